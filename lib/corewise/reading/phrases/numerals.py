"""A text as a number, with its unit and footnote mark."""

import re
import unicodedata
from typing import NamedTuple

from corewise.reading.phrases.units import known_unit

LONGEST = 60

# At the end of a number: "*", "¹", "(a)", "a)" or " 1)". The ² of mm² is none.
_FOOTNOTE = re.compile(
    r"(?<![mмn])\s*(?:[*†‡]+\d?\)?|⁽?[¹²³⁴-⁹ᵃᵇᶜ]+[⁾)]?)$|\s*\*+\)?$"
    r"|\s*(?:\([\da-c*]\)|\[[\da-c]\]|[a-c]\))$|\s\d\)$"
)
_DIGITS_AND_UNIT = re.compile(
    r"[Øø⌀]? ?([+-]?(?:\d[\d.,' ]*\d|\d|[.,]\d+)(?:[eE][+-]?\d+)?)\.? ?(\D.*)?", re.A
)
_UNGROUPED = re.compile(r"[+-]?(?:\d+|\d*(?P<mark>[.,])\d+)(?:[eE][+-]?\d+)?")
_DECIMALS_OR_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(
    r"(?P<whole>[+-]?[1-9]\d{0,2}(?P<thousands>[.,' ])\d{3}(?:(?P=thousands)\d{3})*)"
    r"(?:(?!(?P=thousands))(?P<mark>[.,])(?P<decimals>\d+))?"
)
_SIGNS = str.maketrans({"−": "-", "’": "'", "″": '"'})
_OTHER_MARK = {",": ".", ".": ","}


class Number(NamedTuple):
    """A number as a cell gives it.

    mark: the decimal mark that it shows.
    as_thousands: its value if that mark parts thousands, as it may in "4,130".
    """

    value: float
    mark: str | None = None
    as_thousands: float | None = None
    unit: str | None = None
    footnote: bool = False


def parse_number(value: str | float) -> Number | None:
    """Return the number in a cell's value, or None if that is not exactly one number."""
    if not isinstance(value, str):
        return Number(value)
    if not 0 < len(value) <= LONGEST or (value[0].isalpha() and value[0] not in "Øø"):
        return None
    if value.isascii() and value.isdigit():
        return Number(float(value))
    # The footnote mark goes first: normalising would turn 31.2¹ into 31.21.
    text = value if _UNGROUPED.fullmatch(value) else _FOOTNOTE.sub("", value)
    has_footnote = text != value
    if not text.isascii():
        if re.search(r"[\d\s][¹²³⁰⁴-⁹₀-₉]", text):
            return None
        text = unicodedata.normalize("NFKC", text.translate(_SIGNS))
    match = _DIGITS_AND_UNIT.fullmatch(text.lstrip("'"))
    if not match:
        return None
    digits, rest = match.groups()
    unit = known_unit(rest) if rest and rest[0] not in "-/+<>" else None
    if rest and not unit:
        return None
    return _parse_digits(digits, unit, has_footnote)


def _parse_digits(digits: str, unit: str | None, has_footnote: bool) -> Number | None:
    if ungrouped := _UNGROUPED.fullmatch(digits):
        as_thousands = None
        if _DECIMALS_OR_THOUSANDS.fullmatch(digits):
            as_thousands = float(re.sub("[.,]", "", digits))
        value = float(digits.replace(",", "."))
        return Number(value, ungrouped["mark"], as_thousands, unit, has_footnote)
    if grouped := _GROUPED.fullmatch(digits):
        whole = grouped["whole"].replace(grouped["thousands"], "")
        mark = grouped["mark"] or _OTHER_MARK.get(grouped["thousands"])
        return Number(float(f"{whole}.{grouped['decimals'] or 0}"), mark, None, unit, has_footnote)
    return None


def parse_numbers(text: str) -> list[Number]:
    """Return the numbers in a cell such as "99.8 / 100.1", "34 36 35" or "150 x 150 x 150 mm"."""
    if len(text) > 2 * LONGEST or not text[:1].isdigit():
        return []
    parts = re.split(r"\s*[/;x×х]\s*|,?\s+(?=\d)", text)
    if len(parts) == 1:
        parts = text.split(",")
    numbers = [number for part in parts if (number := parse_number(part))]
    return numbers if len(numbers) == len(parts) > 1 else []
