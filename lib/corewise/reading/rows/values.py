"""The cells of one column as values in MPa, mm, kN, g or km/s."""

import math
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple, NoReturn

from corewise import remarks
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
class ColumnCells:
    """The cells of a column in some rows, to be read as the quantity named by `meaning`."""

    sheet: Sheet
    rows: Sequence[Row]
    column: Column
    meaning: str

    @property
    def quantity(self) -> Quantity:
        """The quantity, with its units and its plausible range."""
        return QUANTITIES[self.meaning]

    def where(self, row: Row) -> str:
        """Return such as 'Row 7, column "Druckfestigkeit"', to start a sentence with."""
        return self.sheet.describe(row.number, self.column.header or self.column.label.split()[1])


class NoResult(NamedTuple):
    """The numbers of the rows in which a 0, or a formula's error, means that there is no result."""

    zero_in: Collection[int]
    error_in: Collection[int]


class Values(NamedTuple):
    """A column's values row by row, the unit that the file has them in, and notes."""

    values: list[float | None]
    unit: str
    notes: list[str]


class _Interpretation(NamedTuple):
    """A column's values under one unit and one decimal mark."""

    unit: str
    values: list[float | None]


def decimal_mark(sheet: Sheet, rows: Sequence[Row], columns: Sequence[Column]) -> str | None:
    """Return the decimal mark that these columns use where a number has one reading only."""
    cells = {row.at(column.index) for column in columns for row in rows}
    numbers = (cell.number for cell in cells if cell.number)
    marks = {number.mark for number in numbers if number.mark and number.as_thousands is None}
    if len(marks) == 1:
        return marks.pop()
    if not marks and sheet.separator == ",":
        return "."
    return None


def read_numbers(
    cells: ColumnCells, unit: str | None, decimal: str | None, no_result: NoResult
) -> Values:
    """Read a column's cells as values in the quantity's own unit.

    `unit` and `decimal` are the column's, if they are known. A unit inside a cell outranks `unit`.
    """
    _check_unit(cells, unit)
    numbers, notes = _parse_cells(cells, no_result)
    stated_unit = unit or _only_unit(numbers)
    chosen = _choose_interpretation(cells, numbers, stated_unit, decimal)
    _check_range(cells, numbers, chosen)
    notes += _unit_notes(cells, numbers, stated_unit, chosen.unit)
    notes += _footnote_notes(cells, numbers)
    return Values(chosen.values, chosen.unit, notes)


def _check_unit(cells: ColumnCells, unit: str | None) -> None:
    quantity = cells.quantity
    if unit is not None and unit not in quantity.units:
        raise Unsettled(
            f'Column {cells.column.name} is in "{unit}", which is no unit of {quantity.what} that '
            f"Corewise knows. Choose one of: {', '.join(quantity.units)}.",
            "units",
            cells.meaning,
        )


def _parse_cells(cells: ColumnCells, no_result: NoResult) -> tuple[list[Number | None], list[str]]:
    """Return each row's number or None, and notes on the zeros and errors that were passed over."""
    numbers: list[Number | None] = []
    zeros, errors = [], []
    for row in cells.rows:
        cell = row.at(cells.column.index)
        number = cell.number
        if number is None and cell.is_error and row.number in no_result.error_in:
            errors.append(cells.sheet.row_label(row.number))
        elif number is None and not (cell is EMPTY or cell.is_blank or cell.is_failed):
            number = _mean_of_readings(cell, cells.meaning) or refuse_text(cells.where(row), cell)
        elif number and number.value == 0 and row.number in no_result.zero_in:
            number = None
            zeros.append(cells.sheet.row_label(row.number))
        if number and number.unit and number.unit not in cells.quantity.units:
            what = cells.quantity.what
            raise InputError(f"{cells.where(row)}: {cell} is not {what}. Correct the cell.")
        numbers.append(number)
    notes: list[str] = []
    for id, what, labels in (("zero", "A 0", zeros), ("error", "A formula's error", errors)):
        if labels:
            text = f"{what} in {cells.column.name} was taken as no result: {listed(labels)}."
            notes.append(remarks.reading(f"{id}-is-no-result", text))
    return numbers, notes


def _only_unit(numbers: list[Number | None]) -> str | None:
    """Return the unit inside the cells, if they name exactly one."""
    units = {number.unit for number in numbers if number and number.unit}
    return units.pop() if len(units) == 1 else None


def _choose_interpretation(
    cells: ColumnCells, numbers: list[Number | None], stated_unit: str | None, decimal: str | None
) -> _Interpretation:
    """Choose the unit and decimal mark under which the most values are plausible."""
    quantity = cells.quantity
    # Such as "4,130", which is 4.13 or 4130.
    ambiguous = next((n for n in numbers if n and n.as_thousands is not None), None)
    marks = [decimal]
    if ambiguous and not decimal:
        marks = [",", "."] if ambiguous.mark == "," else [".", ","]
    options = [
        _Interpretation(unit, [_value(number, quantity, unit, mark) for number in numbers])
        for unit in ([stated_unit] if stated_unit else quantity.assumed)
        for mark in marks
    ]
    best = max(options, key=lambda option: sum(map(quantity.fits, option.values)))
    if ambiguous is None or decimal:
        return best
    plausible = [option for option in options if all(map(quantity.fits, option.values))]
    both_marks_fit = sum(option.unit == best.unit for option in plausible) > 1
    may_be_psi = (
        cells.meaning == "strength"
        and not stated_unit
        and ambiguous.mark == ","
        and ambiguous.value < LOWEST_USUAL_STRENGTH
    )
    if both_marks_fit or (plausible and may_be_psi):
        row = cells.rows[numbers.index(ambiguous)]
        raise Unsettled(
            f"{cells.where(row)}: {row.at(cells.column.index)} may be {ambiguous.value:g} or "
            f"{ambiguous.as_thousands:g}. Choose the decimal mark.",
            "decimal",
        )
    return best


def _value(
    number: Number | None, quantity: Quantity, unit: str, decimal: str | None
) -> float | None:
    if number is None:
        return None
    value = number.value
    if number.as_thousands is not None and number.mark != decimal:
        value = number.as_thousands
    scale = quantity.units[number.unit or unit]
    # 675900 N is 675.9 kN, not 675.9000000000001.
    return value if scale == 1 else float(f"{value * scale:.12g}")


def _check_range(cells: ColumnCells, numbers: list[Number | None], chosen: _Interpretation) -> None:
    quantity = cells.quantity
    for row, number, value in zip(cells.rows, numbers, chosen.values, strict=True):
        if number and value is not None and not quantity.fits(value):
            _refuse_value(cells.where(row), value, number.unit or chosen.unit, cells.meaning)


def _unit_notes(
    cells: ColumnCells, numbers: list[Number | None], stated_unit: str | None, used_unit: str
) -> list[str]:
    notes: list[str] = []
    name, own_unit = cells.column.name, cells.quantity.assumed[0]
    in_cells = {number.unit for number in numbers if number}
    if own_unit and not stated_unit and None in in_cells:
        text = f"No unit is given for {name}: {used_unit} was assumed."
        notes.append(remarks.reading("unit-assumed", text))
    if others := sorted({unit or used_unit for unit in in_cells} - {own_unit}):
        text = f"The values in {name} were converted from {listed(others)} to {own_unit}."
        notes.append(remarks.reading("unit-converted", text))
    return notes


def _footnote_notes(cells: ColumnCells, numbers: list[Number | None]) -> list[str]:
    marked = [
        cells.sheet.row_label(row.number)
        for row, number in zip(cells.rows, numbers, strict=True)
        if number and number.footnote
    ]
    if not marked:
        return []
    text = (
        f"A footnote mark in {cells.column.name} was passed over: {listed(marked)}. "
        "Read the footnote."
    )
    return [remarks.reading("footnote", text)]


def _mean_of_readings(cell: Cell, meaning: str) -> Number | None:
    """Return the mean of readings such as "99.8 / 100.1". "100/200" is a diameter and a height."""
    values = [number.value for number in cell.numbers]
    if not (values and meaning in ("diameter", "height") and re.search("[/;]", cell.text)):
        return None
    alike = max(values) < 1.05 * min(values)
    return Number(sum(values) / len(values), unit=cell.numbers[-1].unit) if alike else None


def refuse_text(where: str, cell: Cell) -> NoReturn:
    """Refuse a cell that should hold a value, and say what it holds instead."""
    if cell.is_error:
        cause = 'is the error of a formula. Correct the formula, or enter "-" for no value'
    elif cell.is_date:
        cause = "is a date or a time, perhaps made of a number by a spreadsheet. Type the number"
    elif re.match("[<>≤≥]", cell.text):
        cause = 'is a bound, not a result. Enter the measured value, or "-" for none'
    else:
        cause = 'is not a number. Enter one, or "-" for none'
    raise InputError(f"{where}: {cell} {cause}.")


def _refuse_value(where: str, value: float, unit: str, meaning: str) -> NoReturn:
    quantity = QUANTITIES[meaning]
    as_written = value / quantity.units[unit]
    shown = f"{as_written:.6g} {unit}".strip()
    cause = f"{where}: {shown} is not {quantity.what}"
    if not (math.isfinite(value) and value > 0):
        raise InputError(f'{cause}. Enter a positive number, or "-" for none.')
    cause += f" ({plausible_range(quantity)})"
    likely = [other for other, scale in quantity.units.items() if quantity.fits(as_written * scale)]
    if not likely or meaning not in WITH_UNITS:
        raise InputError(f"{cause}. Correct the cell.")
    raise Unsettled(
        f"{cause}. If the column is in {' or '.join(likely[:2])}, choose that unit; otherwise "
        "correct the cell.",
        "units",
        meaning,
    )


def plausible_range(quantity: Quantity) -> str:
    """Return such as "1 to 200 MPa"."""
    return f"{quantity.low:g} to {quantity.high:g} {quantity.assumed[0]}".strip()


def has_rebar(cell: Cell) -> bool | None:
    """Say whether a cell reports reinforcement. All that is not a no, such as "Ø8", is a yes."""
    if cell.number:
        return cell.number.value != 0
    if cell.text.lower() in ("x", "+", "✓", "✔"):
        return True
    if cell.words.starts_with("no") or cell.words.words[:1] == ["0"]:
        return False
    return None if cell.is_blank else True


def read_basis(where: str, cell: Cell) -> Basis | None:
    """Return the basis that a cell names, or None for an empty one."""
    if cell.is_blank:
        return None
    if cell.parsed_header.basis == "cylinder":
        return "cylinder"
    if cell.parsed_header.basis == "cube":
        return "cube"
    raise InputError(f'{where}: {cell} is no basis. Enter "cylinder" or "cube".')
