"""What the text in a row says about it: a summary, a line of the letterhead, a region's heading."""

import re
from functools import lru_cache

from corewise.reading import cells, headers, words
from corewise.reading.grid import Row, as_text
from corewise.reading.headers import LONGEST
from corewise.reading.units import plain

LONGEST_HEADING = 40

_SUMMARY_START = re.compile(words.SUMMARY_START)
_SUMMARY_ALONE = re.compile(rf"(({words.FILLER}) )*({words.SUMMARY_ALONE})( ({words.FILLER}))*")
_SUMMARY_ONLY = re.compile(rf"{words.SUMMARY_START}( ({words.FILLER}))*")
_SUMMARY_END = re.compile(rf".* {words.SUMMARY_START}( ({words.FILLER}))*")
_LETTERHEAD = re.compile(words.LETTERHEAD)
_LETTERHEAD_ALONE = re.compile(rf"{words.LETTERHEAD}( (no|nr|number|of|von|am|\d+))*")
# What a summary is taken over: "(n = 3)", "of 3 cores", "K1 to K3".
_SCOPE = re.compile(r"(?i)[(\[].*|\bn ?=.*|\b(of|aus|von|из) \d.*|\w*\d ?(-|–|to|bis) ?\w*\d$")
# Most cells are numbers or names like "K12", and are spared the patterns above.
_CORE_NAME = re.compile(r"[^\W\d]{0,2}[ \d.,-]*\d")


def summary(label: str) -> str | None:
    """Gives "sure" for a label such as "Mittelwert Wand A", and "alone" for "Mittel" or "Max"."""
    return None if not label or _CORE_NAME.fullmatch(label) else _summary(label)


@lru_cache(maxsize=4096)
def _summary(label: str) -> str | None:
    text = plain(label[:LONGEST])
    if _SUMMARY_START.match(text) or _SUMMARY_END.fullmatch(text):
        return "sure"
    symbol = re.split(r"\s*[=:(\[]", label[:LONGEST])[0]
    marked = symbol.lower() if symbol != label else symbol
    alone = any(map(_SUMMARY_ALONE.fullmatch, (text, plain(_SCOPE.sub("", label[:LONGEST])))))
    return "alone" if alone or marked in words.SUMMARY_SYMBOLS else None


def is_only_summary(label: str) -> bool:
    """True for "Mean value", but not for "Average zone", which might name a region."""
    return bool(_SUMMARY_ONLY.fullmatch(plain(label[:LONGEST])))


def is_letterhead(label: str) -> bool:
    """Such as "Tested by A. N." or "Machine:". A label like "K1:" is a core's."""
    return _is_key(label) or bool(_LETTERHEAD.match(plain(label[:LONGEST])))


def is_letterhead_key(label: str) -> bool:
    """Stricter, for a row that has a number: "Page" is one, "Page Street" is not."""
    if _CORE_NAME.fullmatch(label):
        return False
    text = plain(label[:LONGEST])
    return label.startswith("# ") or _is_key(label) or bool(_LETTERHEAD_ALONE.fullmatch(text))


def _is_key(label: str) -> bool:
    return label.endswith(":") and not re.search(r"\d", label) and not headers.names_region(label)


def stem(name: str) -> str:
    """The same for "K12" and "K3", but not for "MW 1-3"."""
    return re.split(r"\d", name)[0]


def shape(name: str) -> str:
    """The same for "K12" and "B3", but not for "Tested by"."""
    return re.sub(r"[^\W\d]+", "a", re.sub(r"\d+", "9", name))


def heading(row: Row, shapes: frozenset[str] = frozenset()) -> str | None:
    """The region that a line of text may name: "Wand" or "Bauteil: Wand".

    A text with one of `shapes`, those of the cores' names, is rather a core without a result.
    """
    texts = [as_text(row.cells[i]) for i in row.filled()]
    key, _, name = " ".join(texts).partition(":")
    if len(texts) <= 2 and name.strip() and headers.understand(key).meaning == "region":
        return name.strip()
    text = texts[0]
    if len(texts) > 1 or len(text) > LONGEST_HEADING or text[0] in "*(" or text[1:2] == ")":
        return None
    if (
        cells.is_attempt(text)
        or cells.is_blank(text)
        or cells.is_failed(text)
        or is_letterhead(text)
    ):
        return None
    return text.rstrip(":") if headers.names_region(text) or shape(text) not in shapes else None
