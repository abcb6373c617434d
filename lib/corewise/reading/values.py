"""The cells of one column as values in MPa, mm, kN or g."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from corewise.cores.core import Basis
from corewise.errors import InputError
from corewise.printing.notation import listed
from corewise.reading import cells, headers, words
from corewise.reading.cells import Number
from corewise.reading.choices import Unsettled
from corewise.reading.column import Column
from corewise.reading.grid import Cell, Row, Sheet, as_text, quoted
from corewise.reading.units import QUANTITIES, Quantity, plain

# Below this (MPa), "4,130" without a unit is as likely to be psi with a thousands separator.
LOWEST_USUAL_STRENGTH = 15


@dataclass(frozen=True)
class Values:
    values: list[float | None]
    unit: str
    notes: list[str]


def decimal_mark(sheet: Sheet, rows: Sequence[Row], columns: Sequence[Column]) -> str | None:
    """The one that these columns use wherever a number can be read in one way only."""
    found = map(cells.number, {row.at(column.index) for column in columns for row in rows})
    marks = {number.mark for number in found if number and number.as_thousands is None} - {None}
    return marks.pop() if len(marks) == 1 else "." if not marks and sheet.separator == "," else None


def read_numbers(
    sheet: Sheet,
    rows: Sequence[Row],
    column: Column,
    meaning: str,
    unit: str | None,
    decimal: str | None,
) -> Values:
    """`unit` is the column's, if known; one inside a cell outranks it."""
    quantity = QUANTITIES[meaning]
    if unit is not None and unit not in quantity.units:
        raise Unsettled(
            f'Column {column.name} is in "{unit}", which is no unit of {quantity.what} that '
            f"Corewise knows. Choose one of: {', '.join(quantity.units)}.",
            "units",
            meaning,
        )

    def place(row: Row) -> str:
        return sheet.place(row.number, column.header or column.label.split()[1])

    numbers = [cells.number(row.at(column.index)) for row in rows]
    for i, row in enumerate(rows):
        cell, number = row.at(column.index), numbers[i]
        if number is None and not (cells.is_blank(cell) or cells.is_failed(cell)):
            number = numbers[i] = _readings(cell, meaning) or _refuse_text(place(row), cell)
        if number and number.unit and number.unit not in quantity.units:
            raise InputError(
                f"{place(row)}: {quoted(cell)} is not {quantity.what}. Correct the cell."
            )
    present = [(row, number) for row, number in zip(rows, numbers, strict=True) if number]
    in_cells = {number.unit for _, number in present}
    stated = unit or (min(in_cells - {None}) if len(in_cells - {None}) == 1 else None)  # type: ignore[type-var]
    either = next((n for _, n in present if n.as_thousands is not None), None)
    marks = (
        [decimal]
        if decimal or not either
        else [either.mark, {".": ",", ",": "."}[either.mark or "."]]
    )
    readings = [
        (guess, [_value(number, quantity, guess, mark) for number in numbers])
        for guess in ([stated] if stated else quantity.assumed)
        for mark in marks
    ]
    fitting = [r for r in readings if all(_fits(value, quantity) for value in r[1])]
    used, values = fitting[0] if fitting else readings[0]
    if either and len(marks) > 1 and fitting:
        row = next(row for row, number in present if number is either)
        could_be_psi = meaning == "strength" and not stated and either.value < LOWEST_USUAL_STRENGTH
        if sum(r[0] == used for r in fitting) > 1 or (could_be_psi and either.mark == ","):
            raise Unsettled(
                f"{place(row)}: {quoted(row.at(column.index))} may be {either.value:g} or "
                f"{either.as_thousands:g}. Choose the decimal mark.",
                "decimal",
            )
    for row, number, value in zip(rows, numbers, values, strict=True):
        if number and value is not None and not _fits(value, quantity):
            _refuse_value(place(row), value, number.unit or used, meaning)

    notes = []
    base = quantity.assumed[0]
    if base and not stated and None in in_cells:
        notes.append(f"No unit is given for {column.name}: {used} was assumed.")
    if others := sorted({found or used for found in in_cells} - {base}):
        notes.append(f"The values in {column.name} were converted from {listed(others)} to {base}.")
    if marked := [sheet.row_label(row.number) for row, number in present if number.footnote]:
        notes.append(
            f"A footnote mark in {column.name} was passed over: {listed(marked)}. "
            "Read the footnote."
        )
    return Values(values, used, notes)


def _value(
    number: Number | None, quantity: Quantity, unit: str, decimal: str | None
) -> float | None:
    if number is None:
        return None
    grouped = number.as_thousands is not None and number.mark != decimal
    value = (number.as_thousands or 0) if grouped else number.value
    scale = quantity.units[number.unit or unit]
    # 675900 N is 675.9 kN, not 675.9000000000001.
    return value if scale == 1 else float(f"{value * scale:.12g}")


def _fits(value: float | None, quantity: Quantity) -> bool:
    return value is None or quantity.low <= value <= quantity.high


def _readings(cell: Cell, meaning: str) -> Number | None:
    """The mean of readings such as "99.8 / 100.1". "100/200" is a diameter and a height."""
    found = [
        cells.number(part.strip()) for part in re.split("[/;]", as_text(cell)[: cells.LONGEST])
    ]
    values = [number.value for number in found if number]
    if meaning not in ("diameter", "height") or len(values) < len(found) or not found[-1]:
        return None
    alike = max(values) < 1.05 * min(values)
    return Number(sum(values) / len(values), unit=found[-1].unit) if alike else None


def _refuse_text(place: str, cell: Cell) -> Number:
    if cells.is_date(cell):
        cause = "is a date or a time, perhaps made of a number by a spreadsheet. Type the number"
    elif re.match("[<>≤≥]", as_text(cell)):
        cause = 'is a bound, not a result. Enter the measured value, or "-" for none'
    else:
        cause = 'is not a number. Enter one, or "-" for none'
    raise InputError(f"{place}: {quoted(cell)} {cause}.")


def _refuse_value(place: str, value: float, unit: str, meaning: str) -> None:
    quantity = QUANTITIES[meaning]
    shown = value / quantity.units[unit]
    start = f"{place}: {f'{shown:.6g} {unit}'.strip()} is not {quantity.what}"
    if not (math.isfinite(value) and value > 0):
        raise InputError(f'{start}. Enter a positive number, or "-" for none.')
    start += f" ({f'{quantity.low:g} to {quantity.high:g} {quantity.assumed[0]}'.strip()})"
    likely = [u for u, scale in quantity.units.items() if _fits(shown * scale, quantity)]
    if not likely:
        raise InputError(f"{start}. Correct the cell.")
    raise Unsettled(
        f"{start}. If the column is in {' or '.join(likely[:2])}, choose that unit; otherwise "
        "correct the cell.",
        "units",
        meaning,
    )


def rebar(cell: Cell) -> bool | None:
    """Whatever is not a no, such as "x" or "Ø8", is a yes."""
    text = plain(as_text(cell))
    if text == "x" or cell in ("+", "✓", "✔"):
        return True
    if re.match(rf"({words.NO})\b", text):
        return False
    return None if cells.is_blank(cell) else True


def basis(place: str, cell: Cell) -> Basis | None:
    if cells.is_blank(cell):
        return None
    said = headers.understand(cell).basis
    if said not in ("cylinder", "cube"):
        raise InputError(f'{place}: {quoted(cell)} is no basis. Enter "cylinder" or "cube".')
    return "cylinder" if said == "cylinder" else "cube"
