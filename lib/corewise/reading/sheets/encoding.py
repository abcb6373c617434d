"""A text file's bytes to its text."""

import codecs
import re
import unicodedata

from corewise import remarks
from corewise.reading.choices import Unsettled
from corewise.reading.languages import lexicon, plain, wording

SAMPLE_BYTES = 200_000
MOST_PHRASES = 400
USUAL_PAGE = "cp1252"
UNREADABLE = "\ufffd"

# UTF-32 first: its little-endian mark starts like that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"), (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
)  # fmt: skip


def decode(data: bytes, encoding: str | None) -> tuple[str, tuple[str, ...]]:
    """Return the text of a file, and a note if its encoding had to be guessed."""
    encoding = encoding or _evident_encoding(data)
    try:
        return data.decode(encoding or "utf-8"), ()
    except (UnicodeError, LookupError):
        if encoding:
            raise Unsettled(
                f"This file cannot be read as {encoding} text. Choose its encoding, if it is text.",
                "encoding",
            ) from None
    mended = data.decode("utf-8", errors="replace")
    if _is_mostly_utf8(mended[:SAMPLE_BYTES]):
        note = f"Some bytes are not UTF-8 like the rest. Check the names for a {UNREADABLE}."
        return mended, (remarks.reading("stray-bytes", note),)
    pages = sorted(set(lexicon().code_pages.values()))
    page = max(pages, key=lambda page: _rate_code_page(data, page))
    name = page.replace("cp", "Windows-")
    note = f"The text was read as {name}. If names look wrong, choose another encoding."
    return data.decode(page, errors="replace"), (remarks.reading("code-page-guessed", note),)


def _evident_encoding(data: bytes) -> str | None:
    """Return the encoding that a byte-order mark shows, or the zero bytes of UTF-16."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:2000].rstrip(b"\0")
    if start.count(0) <= len(start) / 8:
        return None
    return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"


def _is_mostly_utf8(text: str) -> bool:
    """Whether at most half of the characters beyond ASCII are unreadable, and some are."""
    beyond_ascii = sum(not character.isascii() for character in text)
    return 0 < text.count(UNREADABLE) <= beyond_ascii / 2


def _rate_code_page(data: bytes, page: str) -> tuple[int, int, bool]:
    """Rate how much sense the text makes in a code page.

    First count known words less garbled ones, then the words of languages that use this page.
    """
    text = data[:SAMPLE_BYTES].decode(page, errors="replace")
    phrases = list(dict.fromkeys(re.findall(r"[^\d\t\r\n,;|]{2,80}", text)))[:MOST_PHRASES]
    code_pages = lexicon().code_pages
    known = native = garbled = 0
    for phrase in phrases:
        matches = wording(plain(phrase)).matches
        known += len({match.start for match in matches})
        native += len({m.start for m in matches if code_pages.get(m.entry.language) == page})
        garbled += sum(map(_is_garbled, re.findall(r"[^\W\d_]{2,}", phrase)))
    return known - garbled, native, page == USUAL_PAGE


def _is_garbled(word: str) -> bool:
    """Whether a word mixes alphabets, or is a Latin one with an accent on every letter."""
    scripts = {unicodedata.name(c, "").partition(" ")[0] for c in word if c.isalpha()}
    return len(scripts) > 1 or (scripts == {"LATIN"} and not any(map(str.isascii, word)))
