"""One plain spelling for each text, so that case, accents and punctuation do not matter."""

import re
import unicodedata

_SIGNS = str.maketrans({"⌀": "ø", "∅": "ø", "φ": "ø", "^": "", "\xad": ""})


def plain(text: str) -> str:
    """Return a text in lower case, without accents, punctuation or line breaks."""
    text = text.replace("#", " no ")
    # A word that is hyphenated at the end of a line is one word, and "strengthMpa" is two.
    text = re.sub(r"-\s*\n\s*", "", text)
    if not text.isascii():
        decomposed = unicodedata.normalize("NFKD", text)
        text = "".join(sign for sign in decomposed if not unicodedata.combining(sign))
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text)
    # By way of capitals, so that a dotless i meets the dotted one.
    text = text.upper().casefold().translate(_SIGNS)
    words = re.sub(r"[^\w/%]+|_", " ", text).split()
    return re.sub(r" ?/ ?", "/", " ".join(words))


def split_words(text: str) -> list[str]:
    """Return the words of a plain text. A run of digits is a word, and so is the percent sign."""
    return re.findall(r"\d+|[^\W\d]+|%", text)
