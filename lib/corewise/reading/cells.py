"""What one cell says: a number with its unit and footnote mark, or that there is none."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from corewise.reading import words
from corewise.reading.grid import Cell, Row
from corewise.reading.units import known_unit, plain

LONGEST = 60

_FOOTNOTE = re.compile(
    r"(?<![mмn])\s*(?:[*†‡]+\d?\)?|⁽?[¹²³⁴-⁹ᵃᵇᶜ]+[⁾)]?)$|\s*\*+\)?$"
    r"|\s*(?:\([\da-c*]\)|\[[\da-c]\]|[a-c]\))$|\s\d\)$"
)
_NUMBER = re.compile(
    r"[Øø⌀]? ?([+-]?(?:\d[\d.,' ]*\d|\d|[.,]\d+)(?:[eE][+-]?\d+)?)\.? ?(\D.*)?", re.A
)
_SIMPLE = re.compile(r"[+-]?(?:\d+|\d*([.,])\d+)(?:[eE][+-]?\d+)?")
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}([.,' ])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d+))?")
_DATE = re.compile(
    rf"\d{{1,4}}([./-])\d\d?\1\d{{1,4}}|\d\d?:\d\d|\d\d?[. -]+({words.MONTHS})"
    rf"|({words.MONTHS})\w*[. -]+\d",
    re.I,
)
_SIGNS = str.maketrans({"−": "-", "’": "'", "″": '"'})
_BLANK, _FAILED = re.compile(words.BLANK), re.compile(words.FAILED)


class Number(NamedTuple):
    """`mark` is the decimal mark shown. "4,130" has a second reading, in `as_thousands`."""

    value: float
    mark: str | None = None
    as_thousands: float | None = None
    unit: str | None = None
    footnote: bool = False


def number(cell: Cell) -> Number | None:
    if not isinstance(cell, str):
        return Number(cell)
    if not 0 < len(cell) <= LONGEST or (cell[0].isalpha() and cell[0] not in "Øø"):
        return None
    return _parsed(cell)


@lru_cache(maxsize=8192)
def _parsed(text: str) -> Number | None:
    # The mark goes first: normalising would turn 31.2¹ into 31.21.
    bare = _FOOTNOTE.sub("", text)
    footnote = bare != text
    if not bare.isascii():
        if re.search(r"[\d\s][¹²³⁰⁴-⁹₀-₉]", bare):
            return None
        bare = unicodedata.normalize("NFKC", bare.translate(_SIGNS))
    match = _NUMBER.fullmatch(bare.lstrip("'"))
    if not match:
        return None
    digits, unit = match[1], known_unit(match[2]) if match[2] else None
    if match[2] and not (unit and match[2][0] not in "-/+<>"):
        return None
    if simple := _SIMPLE.fullmatch(digits):
        other = float(re.sub("[.,]", "", digits)) if _EITHER.fullmatch(digits) else None
        return Number(float(digits.replace(",", ".")), simple[1], other, unit, footnote)
    if grouped := _GROUPED.fullmatch(digits):
        value = float(f"{grouped[1].replace(grouped[2], '')}.{grouped[4] or 0}")
        mark = grouped[3] or {",": ".", ".": ","}.get(grouped[2])
        return Number(value, mark, None, unit, footnote)
    return None


def has_number(row: Row) -> bool:
    return any(map(number, row.cells))


def is_blank(cell: Cell) -> bool:
    """Empty, or a dash, "n/a" and the like."""
    return cell == "" or (_is_words(cell) and bool(_BLANK.fullmatch(plain(str(cell)).strip("/"))))


def is_failed(cell: Cell) -> bool:
    """Such as "broken": the test does not count. A number beside the word is left to the user."""
    return _is_words(cell) and bool(_FAILED.search(plain(str(cell))))


def _is_words(cell: Cell) -> bool:
    if not isinstance(cell, str) or len(cell) > LONGEST or "∞" in cell or "##" in cell:
        return False
    return not re.search(r"\d", cell.replace("DIV/0", ""))


def is_date(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_DATE.match(cell))


def is_attempt(cell: Cell) -> bool:
    """Whether this was meant as a value, readable or not, and is no remark: "<5", "41..3"."""
    if not isinstance(cell, str) or number(cell) or is_date(cell):
        return True
    pattern = r"(ca\.?|approx\.?|[<>≤≥~≈=(±+-])*\s*(\d[^\s)]*\)?( ?\S{1,6})?|inf(inity)?|∞)"
    return len(cell) <= 20 and bool(re.fullmatch(pattern, cell, re.I)) and cell[1:2] != ")"
