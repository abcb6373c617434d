"""A text file's bytes to its text."""

import codecs
import re
import unicodedata

from corewise.reading.choices import Unsettled
from corewise.reading.languages import lexicon, plain, wording

SAMPLE = 200_000
MOST_PHRASES = 400
USUAL_PAGE = "cp1252"

# UTF-32 first: its little-endian mark starts like that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"), (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
)  # fmt: skip


def decode(data: bytes, encoding: str | None) -> tuple[str, tuple[str, ...]]:
    """The text, and a note if its encoding was guessed."""
    encoding = encoding or next((name for mark, name in _MARKS if data.startswith(mark)), None)
    head = data[:2000].rstrip(b"\0")
    if not encoding and head.count(0) > len(head) / 8:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding or "utf-8"), ()
    except (UnicodeError, LookupError):
        if encoding:
            raise Unsettled(
                f"This file cannot be read as {encoding} text. Choose its encoding, if it is text.",
                "encoding",
            ) from None
    mended = data.decode("utf-8", errors="replace")
    start = mended[:SAMPLE]
    if sum(not char.isascii() for char in start) >= 2 * start.count("\ufffd") > 0:
        return mended, ("Some bytes are not UTF-8 like the rest. Check the names for a \ufffd.",)
    page = max(sorted(set(lexicon().code_pages.values())), key=lambda page: _sense(data, page))
    name = page.replace("cp", "Windows-")
    note = f"The text was read as {name}. If names look wrong, choose another encoding."
    return data.decode(page, errors="replace"), (note,)


def _sense(data: bytes, page: str) -> tuple[int, int, bool]:
    """Known words less garbled ones; then the words of languages that use this code page."""
    text = data[:SAMPLE].decode(page, errors="replace")
    phrases = list(dict.fromkeys(re.findall(r"[^\d\t\r\n,;|]{2,80}", text)))[:MOST_PHRASES]
    known = own = garbled = 0
    for phrase in phrases:
        matches = wording(plain(phrase)).matches
        known += len({match.start for match in matches})
        own += len({m.start for m in matches if lexicon().code_pages.get(m.entry.language) == page})
        garbled += sum(map(_is_garbled, re.findall(r"[^\W\d_]{2,}", phrase)))
    return known - garbled, own, page == USUAL_PAGE


def _is_garbled(word: str) -> bool:
    """A word mixes no alphabets, and a Latin one has some plain letter."""
    scripts = {unicodedata.name(c, "").partition(" ")[0] for c in word if c.isalpha()}
    return len(scripts) > 1 or (scripts == {"LATIN"} and not any(map(str.isascii, word)))
