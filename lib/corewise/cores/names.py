"""When two names of regions, cores or locations are the same name."""

import re
import unicodedata


def name_key(name: str) -> str:
    """Return a text that is equal for names that differ only in case, spaces or encoding."""
    return " ".join(unicodedata.normalize("NFKC", name).split()).casefold()


def pairing_key(name: str) -> str:
    """Return a text by which a surveyed location finds its core in another table.

    "BK 1", "bk-1" and "BK1" give the same text. "1-11" and "11-1" do not.
    """
    return re.sub(r"(?<=[^\W\d])[\s_.-]+|[\s_.-]+(?=[^\W\d])", "", name_key(name))
