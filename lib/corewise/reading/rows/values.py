"""The cells of one column as values in MPa, mm, kN, g or km/s."""

import math
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from corewise.cores.core import Basis
from corewise.errors import InputError
from corewise.printing.notation import listed
from corewise.reading.cells import EMPTY, Cell, Row, Sheet
from corewise.reading.choices import WITH_UNITS, Unsettled
from corewise.reading.columns.column import Column
from corewise.reading.phrases.numerals import Number
from corewise.reading.phrases.units import QUANTITIES, Quantity

# Below this (MPa), "4,130" without a unit is as likely to be psi with a thousands separator.
LOWEST_USUAL_STRENGTH = 15


@dataclass(frozen=True)
class Values:
    values: list[float | None]
    unit: str
    notes: list[str]


def decimal_mark(sheet: Sheet, rows: Sequence[Row], columns: Sequence[Column]) -> str | None:
    """The one that these columns use wherever a number can be read in one way only."""
    found = (cell.number for cell in {row.at(column.index) for column in columns for row in rows})
    marks = {number.mark for number in found if number and number.as_thousands is None} - {None}
    return marks.pop() if len(marks) == 1 else "." if not marks and sheet.separator == "," else None


def read_numbers(
    sheet: Sheet,
    rows: Sequence[Row],
    column: Column,
    meaning: str,
    unit: str | None,
    decimal: str | None,
    untested: Collection[int] = (),
) -> Values:
    """`unit` is the column's, if known; one inside a cell outranks it.

    In the rows whose numbers are `untested`, a 0 is what a formula makes of empty cells.
    """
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

    numbers, zeros = [], []
    for row in rows:
        cell = row.at(column.index)
        number = cell.number
        if number is None and not (cell is EMPTY or cell.is_blank or cell.is_failed):
            number = _readings(cell, meaning) or _refuse_text(place(row), cell)
        if number and number.value == 0 and row.number in untested:
            number = None
            zeros.append(sheet.row_label(row.number))
        numbers.append(number)
        if number and number.unit and number.unit not in quantity.units:
            raise InputError(f"{place(row)}: {cell} is not {quantity.what}. Correct the cell.")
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
    fitting = [r for r in readings if all(map(quantity.fits, r[1]))]
    used, values = max(readings, key=lambda reading: sum(map(quantity.fits, reading[1])))
    if either and len(marks) > 1 and fitting:
        row = next(row for row, number in present if number is either)
        could_be_psi = meaning == "strength" and not stated and either.value < LOWEST_USUAL_STRENGTH
        if sum(r[0] == used for r in fitting) > 1 or (could_be_psi and either.mark == ","):
            raise Unsettled(
                f"{place(row)}: {row.at(column.index)} may be {either.value:g} or "
                f"{either.as_thousands:g}. Choose the decimal mark.",
                "decimal",
            )
    for row, number, value in zip(rows, numbers, values, strict=True):
        if number and value is not None and not quantity.fits(value):
            _refuse_value(place(row), value, number.unit or used, meaning)

    notes = [f"A 0 in {column.name} was taken as no result: {listed(zeros)}."] if zeros else []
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


def _readings(cell: Cell, meaning: str) -> Number | None:
    """The mean of readings such as "99.8 / 100.1". "100/200" is a diameter and a height."""
    values = [number.value for number in cell.numbers]
    if not (values and meaning in ("diameter", "height") and re.search("[/;]", cell.text)):
        return None
    alike = max(values) < 1.05 * min(values)
    return Number(sum(values) / len(values), unit=cell.numbers[-1].unit) if alike else None


def _refuse_text(place: str, cell: Cell) -> Number:
    if cell.is_date:
        cause = "is a date or a time, perhaps made of a number by a spreadsheet. Type the number"
    elif re.match("[<>≤≥]", cell.text):
        cause = 'is a bound, not a result. Enter the measured value, or "-" for none'
    else:
        cause = 'is not a number. Enter one, or "-" for none'
    raise InputError(f"{place}: {cell} {cause}.")


def _refuse_value(place: str, value: float, unit: str, meaning: str) -> None:
    quantity = QUANTITIES[meaning]
    shown = value / quantity.units[unit]
    start = f"{place}: {f'{shown:.6g} {unit}'.strip()} is not {quantity.what}"
    if not (math.isfinite(value) and value > 0):
        raise InputError(f'{start}. Enter a positive number, or "-" for none.')
    start += f" ({f'{quantity.low:g} to {quantity.high:g} {quantity.assumed[0]}'.strip()})"
    likely = [u for u, scale in quantity.units.items() if quantity.fits(shown * scale)]
    if not likely or meaning not in WITH_UNITS:
        raise InputError(f"{start}. Correct the cell.")
    raise Unsettled(
        f"{start}. If the column is in {' or '.join(likely[:2])}, choose that unit; otherwise "
        "correct the cell.",
        "units",
        meaning,
    )


def rebar(cell: Cell) -> bool | None:
    """Whatever is not a no, such as "x" or "Ø8", is a yes."""
    if cell.text.lower() in ("x", "+", "✓", "✔"):
        return True
    if cell.words.starts_with("no") or cell.words.words[:1] == ["0"]:
        return False
    return None if cell.is_blank else True


def basis(place: str, cell: Cell) -> Basis | None:
    if cell.is_blank:
        return None
    said = cell.said.basis
    if said not in ("cylinder", "cube"):
        raise InputError(f'{place}: {cell} is no basis. Enter "cylinder" or "cube".')
    return "cylinder" if said == "cylinder" else "cube"
