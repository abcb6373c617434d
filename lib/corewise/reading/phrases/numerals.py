"""A text as a number, with its unit and footnote mark."""

import re
import unicodedata
from typing import NamedTuple

from corewise.reading.phrases.units import known_unit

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
_SIGNS = str.maketrans({"−": "-", "’": "'", "″": '"'})


class Number(NamedTuple):
    """`mark` is the decimal mark shown. "4,130" has a second reading, in `as_thousands`."""

    value: float
    mark: str | None = None
    as_thousands: float | None = None
    unit: str | None = None
    footnote: bool = False


def number(cell: str | float) -> Number | None:
    if not isinstance(cell, str):
        return Number(cell)
    if not 0 < len(cell) <= LONGEST or (cell[0].isalpha() and cell[0] not in "Øø"):
        return None
    if cell.isascii() and cell.isdigit():
        return Number(float(cell))
    return _parsed(cell)


def _parsed(text: str) -> Number | None:
    # The mark goes first: normalising would turn 31.2¹ into 31.21.
    bare = text if _SIMPLE.fullmatch(text) else _FOOTNOTE.sub("", text)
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


def several(text: str) -> list[Number]:
    """The numbers in a cell such as "99.8 / 100.1", "34 36 35" or "150 x 150 x 150 mm"."""
    if len(text) > 2 * LONGEST or not text[:1].isdigit():
        return []
    parts = re.split(r"\s*[/;x×х]\s*|,?\s+(?=\d)", text)
    found = [number(part) for part in (parts if parts[1:] else text.split(","))]
    return [part for part in found if part] if found[1:] and all(found) else []
