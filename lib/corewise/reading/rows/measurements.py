"""The selected rows of a table as entries: their numbers, reinforcement, basis and remark."""

import statistics
from collections.abc import Sequence
from functools import cache

from corewise.errors import InputError
from corewise.reading.cells import Row
from corewise.reading.choices import OF_READINGS, Choices
from corewise.reading.columns.column import Assignment, Column
from corewise.reading.columns.stated_units import unit_of
from corewise.reading.phrases.units import LENGTH
from corewise.reading.rows import readings, values
from corewise.reading.rows.entry import Entry, TableReading, value_columns
from corewise.reading.rows.selection import CoreRow
from corewise.reading.tables.table import Table

# Readings of one size that differ by more than this are not readings of one size.
READINGS_SPREAD = 1.1
_MEASURED = ("strength", "diameter", "height", "load", "mass", "h_over_d", "factor")


def read_rows(
    table: Table, assignment: Assignment, core_rows: Sequence[CoreRow], choices: Choices
) -> TableReading:
    """Read an entry from each of these rows, by the columns in `assignment`."""
    value_index = value_columns(assignment)[0].index
    entries = [
        Entry(table.sheet, row, value_index, region, label.text) for row, region, label in core_rows
    ]
    reader = _NumberReader(table, assignment, [entry.source for entry in entries], choices)
    for meaning in _MEASURED:
        if assignment[meaning]:
            for entry, numbers in zip(entries, reader.read(meaning, meaning), strict=True):
                if numbers:
                    entry.numbers[meaning] = _mean(numbers, entry, meaning)
    if assignment["edge"]:
        for entry, edges in zip(entries, reader.read("edge", "edge"), strict=True):
            entry.edges = tuple(edges)
    reading_notes = readings.add_readings(entries, assignment, reader.read, choices)
    _add_texts(entries, assignment)
    return TableReading(table, assignment, entries, reader.units, reader.notes + reading_notes)


def basis_by_header(column: Column) -> str | None:
    """Return the basis that the header of a column of strengths gives, as `Entry.basis` has it."""
    if column.parsed_header.basis == "cylinder" and "converted" not in column.topics:
        return "headed"
    return column.parsed_header.basis


class _NumberReader:
    """Reads the numeric columns of some rows, and collects their units and notes."""

    def __init__(
        self, table: Table, assignment: Assignment, rows: list[Row], choices: Choices
    ) -> None:
        self.table, self.assignment, self.rows, self.choices = table, assignment, rows, choices
        numeric = [c for meaning in (*_MEASURED, *OF_READINGS) for c in assignment[meaning]]
        self.usual_mark = choices.decimal or values.decimal_mark(table.sheet, rows, numeric)
        self.untested = _rows_without_load(rows, assignment["load"])
        self.units: dict[str, str] = {}
        self.notes: list[str] = []

    def read(self, meaning: str, quantity: str) -> list[list[float]]:
        """Return, row by row, the values in all columns of this meaning."""
        sheet, columns = self.table.sheet, self.assignment[meaning]
        by_row: list[list[float]] = [[] for _ in self.rows]
        for column in columns:
            mark = self.usual_mark or values.decimal_mark(sheet, self.rows, [column])
            unit = unit_of(self.table, self.assignment, column, meaning, self.choices)
            rows = self.rows
            if quantity in ("blow", "edge") and len(columns) == 1:
                rows = _take_lists(rows, column, LENGTH.get(unit or "", 1), by_row)
            cells = values.ColumnCells(sheet, rows, column, quantity)
            result = values.read_numbers(cells, unit, mark, self._no_result_rules(meaning))
            for numbers, value in zip(by_row, result.values, strict=True):
                if value is not None:
                    numbers.append(value)
            self.units[meaning] = result.unit
            self.notes += result.notes
        return by_row

    def _no_result_rules(self, meaning: str) -> values.NoResult:
        """Say in which rows a 0 or an error is only what a formula makes of empty cells."""
        if meaning in OF_READINGS:
            return values.NoResult({row.number for row in self.rows}, self.untested)
        return values.NoResult(self.untested, self.untested)


def _rows_without_load(rows: list[Row], columns: list[Column]) -> set[int]:
    """Return the numbers of the rows with no load or a load of 0, in a table that has loads.

    In a table without loads, a strength of 0 may be a core that crumbled, so it is refused.
    """
    if not columns:
        return set()
    loads = (row.at(columns[0].index).number for row in rows)
    lacking = {row.number for row, n in zip(rows, loads, strict=True) if not (n and n.value)}
    return lacking if len(lacking) < len(rows) else set()


def _take_lists(
    rows: list[Row], column: Column, scale: float, by_row: list[list[float]]
) -> list[Row]:
    """Put cells with three or more numbers into `by_row`. Return the rows, with those emptied."""
    rest = []
    for row, taken in zip(rows, by_row, strict=True):
        numbers = row.at(column.index).numbers
        if len(numbers) > 2:
            taken += [n.value * LENGTH.get(numbers[-1].unit or "", scale) for n in numbers]
        rest.append(Row(row.number, []) if taken else row)
    return rest


def _mean(numbers: list[float], entry: Entry, meaning: str) -> float:
    if len(numbers) == 1:
        return numbers[0]
    if max(numbers) > READINGS_SPREAD * min(numbers):
        raise InputError(
            f"{entry.where}: the readings of the {meaning} run from {min(numbers):g} to "
            f"{max(numbers):g} mm, too far apart to average. Correct them, or choose one column."
        )
    return round(statistics.fmean(numbers), 9)


def _add_texts(entries: list[Entry], assignment: Assignment) -> None:
    """Add what the rows say in words: a failed test, the basis, reinforcement and a remark."""
    has_rebar = cache(values.has_rebar)
    for entry in entries:
        row = entry.source
        for column in assignment["strength"]:
            if "strength" in entry.numbers:
                entry.basis = basis_by_header(column)
            else:
                entry.failed = row.at(column.index).is_failed
        for column in assignment["rebar"]:
            if row.at(column.index).is_error:
                values.refuse_text(entry.where, row.at(column.index))
            entry.rebar = has_rebar(row.at(column.index))
        for column in assignment["basis"]:
            entry.basis = values.read_basis(entry.where, row.at(column.index)) or entry.basis
        if assignment["remark"]:
            cells = (row.at(column.index) for column in assignment["remark"])
            entry.remark = "; ".join(cell.text for cell in cells if not cell.is_blank)
