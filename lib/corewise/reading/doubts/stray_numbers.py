"""Every number is accounted for: each one that could be a strength is a core or a summary."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from corewise.reading.address import CellAddress, address_of
from corewise.reading.cells import EMPTY, Cell, Row, Sheet, cell_of
from corewise.reading.doubts import summaries
from corewise.reading.doubts.inquiry import Inquiry, Suspicion, subject_on
from corewise.reading.phrases import labels
from corewise.reading.rows import read_rows
from corewise.reading.rows.entry import Entry, TableReading, value_columns
from corewise.reading.rows.patterns import SIZES
from corewise.reading.rows.selection import CoreRow
from corewise.reading.sheets.grid import quoted

CHECK = "stray-number"
# A number could be a result if it is within these multiples of the lowest and the highest.
LOWEST_SHARE, HIGHEST_SHARE = 0.2, 3
_OPTIONS = {"leave": "Leave it out", "count": "Count it as a core"}
# A number that stands alone in a text: no part of "K1", "28d", "12504-1", "C30/37" or a date.
_NUMBER_IN_TEXT = re.compile(r"(?<![\w/-])(?<!\d[.,])\d+(?:[.,]\d+)?(?![\w/%°-]|[.,:]\d)")
_LONGEST_TEXT = 500


class _Stray(NamedTuple):
    """A cell of the file that was not read, in its row of the file."""

    address: CellAddress
    row: Row
    cell: Cell


def check(inquiry: Inquiry) -> None:
    """Doubt each unread number in the column of the results, or in pasted text."""
    draft = inquiry.draft
    if inquiry.choices.survey:
        return
    by_sheet = defaultdict(list)
    for reading in draft.all_tables:
        by_sheet[reading.table.sheet.name].append(reading)
    counted: dict[Entry, list[Entry]] = defaultdict(list)
    for sheet in draft.sheets:
        results = _Results(sheet, by_sheet[sheet.name])
        for stray in results.unread_cells() if results.entries else ():
            if not (numbers := results.possible_results(stray)):
                continue
            reading, neighbour = results.nearest_core(stray)
            sentence = _sentence(stray, numbers)
            if results.equals_mean(stray):
                sentence += " It equals the mean of the cores above it."
            suspicion = Suspicion(CHECK, sentence, [stray.address], [neighbour])
            subject = subject_on(sheet, f"cell {stray.address.label}")
            if inquiry.ask(suspicion, subject, _OPTIONS) == "count":
                counted[neighbour] += _as_cores(stray, numbers, reading, neighbour, inquiry)
    draft.insert(counted)
    inquiry.confirmed.update(entry for entries in counted.values() for entry in entries)


class _Results:
    """The results that were read from one sheet, to hold its other cells against."""

    def __init__(self, sheet: Sheet, tables: list[TableReading]) -> None:
        self.sheet, self.tables = sheet, tables
        pairs = [
            (reading, entry)
            for reading in tables
            for entry in reading.entries
            if entry.is_tested and entry.value_cell.number
        ]
        self.entries = sorted(pairs, key=lambda pair: pair[1].row)
        self.turned = bool(pairs) and pairs[0][1].sheet.turned
        self.values = [e.value_cell.number.value for _, e in pairs if e.value_cell.number]
        self.lowest, self.highest = min(self.values, default=0), max(self.values, default=0)
        self.have_decimals = 2 * sum(bool(value % 1) for value in self.values) >= len(self.values)
        self.is_pasted = any(_is_pasted(reading) for reading in tables)
        self.skipped = {row: why for reading in tables for row, why in reading.skipped.items()}
        self.count_of_means = sum(why == "equals-mean" for why in self.skipped.values())
        self.table_rows = {row.number: row for reading in tables for row in reading.table.rows}

    def _row_number(self, address: CellAddress) -> int:
        """Return the number of the table's row in which a cell stands."""
        return address.column if self.turned else address.row

    def equals_mean(self, stray: _Stray) -> bool:
        """Say whether a cell's row was skipped because it holds the mean of the cores above."""
        return self.skipped.get(self._row_number(stray.address)) == "equals-mean"

    def unread_cells(self) -> Iterator[_Stray]:
        """Yield the cells in line with the results that are no result. In a paste, all texts."""
        lines = {e.address().row if self.turned else e.address().column for _, e in self.entries}
        read_rows = {entry.row for reading in self.tables for entry in reading.entries}
        # The columns that a header has since given to another quantity, such as splitting strength.
        foreign: set[int] = set()
        for row in self.sheet.rows:
            if row.number in read_rows and not (self.turned or self.is_pasted):
                foreign.clear()
                continue
            is_further_list = self._is_further_list(row)
            for index in row.filled:
                cell, address = row.cells[index], address_of(self.sheet, row.number, index)
                line = address.row if self.turned else address.column
                is_unread = self._row_number(address) not in read_rows
                if (
                    not cell.number
                    and row.number not in self.table_rows
                    and cell.parsed_header.is_foreign
                ):
                    foreign.add(address.column)
                elif line in lines and is_unread:
                    if address.column not in foreign:
                        yield _Stray(address, row, cell)
                elif line not in lines and (is_further_list if cell.number else self.is_pasted):
                    yield _Stray(address, row, cell)

    def _is_further_list(self, row: Row) -> bool:
        """Say whether a line beside the results' line has a label of no meaning, as "Also:" is."""
        label = row.first
        if not (self.turned and label.text.endswith(":")) or label.summary:
            return False
        is_letterhead = labels.is_letterhead_alone(label.words)
        return label.parsed_header.meaning in (None, "core", "region") and not is_letterhead

    def possible_results(self, stray: _Stray) -> list[Cell]:
        """Return the numbers in an unread cell that look like the results, and have no reason."""
        numbers = [stray.cell] if stray.cell.number else _numbers_in(stray.cell.text)
        numbers = [number for number in numbers if self._looks_like_result(number, stray)]
        if not numbers or self._has_other_meaning(stray):
            return []
        reason = self.skipped.get(self._row_number(stray.address))
        if reason not in (None, "equals-mean") and stray.cell.number:
            return [] if self._is_statistic(stray, stray.cell.number.value) else numbers
        return numbers

    def _looks_like_result(self, number: Cell, stray: _Stray) -> bool:
        value = number.number.value if number.number else 0
        if not LOWEST_SHARE * self.lowest <= value <= HIGHEST_SHARE * self.highest:
            return False
        if stray.cell.number and self._row_number(stray.address) in self.table_rows:
            return True
        # Elsewhere there are many numbers, such as that of a report, so it takes a second sign.
        if self.have_decimals:
            return bool(re.search(r"[.,]\d", number.text))
        return self.is_pasted and stray.cell.text.endswith(number.text)

    def _has_other_meaning(self, stray: _Stray) -> bool:
        """Say whether an earlier stage has recognised the number as a summary or another value."""
        number = self._row_number(stray.address)
        reason = self.skipped.get(number)
        if reason == "summary":
            return not self._is_named_like_a_core(stray)
        if reason == "equals-mean":
            return self._has_second_sign_of_mean(stray)
        if reason in ("other-test", "answer"):
            return True
        if stray.cell.number:
            label = self.table_rows.get(number, stray.row).first
        else:
            label = cell_of(stray.cell.text.partition(":")[0])
            if label.parsed_header.meaning in SIZES and label.parsed_header.rank == 0:
                return True
        return not label.number and bool(label.summary or label.parsed_header.is_foreign)

    def _has_second_sign_of_mean(self, stray: _Stray) -> bool:
        """Say whether more than its value, which a core may have by chance, makes a row a mean.

        It has fewer cells than the core above it, or a summary follows, or other blocks end alike.
        """
        row = self.table_rows[self._row_number(stray.address)]
        has_gaps = len(row.filled) < len(self.nearest_core(stray)[1].source.filled)
        is_followed = self.skipped.get(row.number + 1) in ("summary", "after-summary")
        return has_gaps or is_followed or self.count_of_means > 1

    @cached_property
    def _name_patterns(self) -> set[tuple[str, str]]:
        names = {entry.name for _, entry in self.entries if re.search(r"\d", entry.name)}
        return {(labels.stem(name), labels.shape(name)) for name in names if labels.stem(name)}

    def _is_named_like_a_core(self, stray: _Stray) -> bool:
        row = self.table_rows[self._row_number(stray.address)]
        columns = self.nearest_core(stray)[0].assignment["core"]
        names = [row.at(column.index).text for column in columns]
        return any((labels.stem(name), labels.shape(name)) in self._name_patterns for name in names)

    @cached_property
    def _statistics(self) -> dict[str | None, list[float]]:
        """The usual statistics of each region, and under None those of the whole sheet."""
        values: dict[str | None, list[float]] = defaultdict(list)
        for _, entry in self.entries:
            if number := entry.value_cell.number:
                values[entry.region].append(number.value)
        values[None] = self.values
        return {region: summaries.usual_statistics(own) for region, own in values.items()}

    def _is_statistic(self, stray: _Stray, value: float) -> bool:
        """Say whether a skipped number sums up the cores above it."""
        above = self.nearest_core(stray)[1]
        of_region, of_sheet = self._statistics[above.region], self._statistics[None]
        if self.skipped[self._row_number(stray.address)] != "text":
            return summaries.is_among(value, of_region + of_sheet)
        # Without a summary's label on it or above it, only a mean below its cores is sure.
        is_below = above is self._last_cores[above.region]
        return is_below and summaries.is_among(value, of_region[:1] + of_sheet[:1])

    @cached_property
    def _last_cores(self) -> dict[str, Entry]:
        return {entry.region: entry for _, entry in self.entries}

    def nearest_core(self, stray: _Stray) -> tuple[TableReading, Entry]:
        """Return the last core before a cell, or else the first after it, with its table."""
        row = self._row_number(stray.address)
        after = bisect_right(self.entries, row, key=lambda pair: pair[1].row)
        return self.entries[max(after - 1, 0)]


def _is_pasted(reading: TableReading) -> bool:
    """Say whether a table is no more than a list of numbers, with or without a label."""
    table = reading.table
    return not table.header_row or len(table.headers) - table.headers.count(EMPTY) == 1


def _numbers_in(text: str) -> list[Cell]:
    """Return the numbers in a text. Those before a colon belong to its label."""
    after_label = text[:_LONGEST_TEXT].split(":", 1)[-1]
    return [Cell(number) for number in _NUMBER_IN_TEXT.findall(after_label)]


def _sentence(stray: _Stray, numbers: list[Cell]) -> str:
    address = stray.address
    where = f"Cell {address.label}" + (f' of sheet "{address.sheet}"' if address.sheet else "")
    what = " and ".join(number.text for number in numbers)
    if not stray.cell.number:
        what += f" within {quoted(stray.cell.text)}"
    elif not stray.row.first.number:
        what += f" beside {quoted(stray.row.first.text)}"
    return f"{where} holds {what}. That could be a core's result, but it was not counted."


def _as_cores(
    stray: _Stray, numbers: list[Cell], reading: TableReading, neighbour: Entry, inquiry: Inquiry
) -> list[Entry]:
    """Read stray numbers as cores, in the region of their neighbour."""
    table, assignment = reading.table, reading.assignment
    columns = value_columns(assignment)
    row_number = stray.address.column if table.sheet.turned else stray.address.row
    in_line = (c for c in columns if address_of(table.sheet, row_number, c.index) == stray.address)
    column = next(in_line, columns[0])
    if stray.cell.number and not table.sheet.turned:
        rows = [stray.row]
    else:
        rows = [Row(row_number, [EMPTY] * column.index + [number]) for number in numbers]
    region = neighbour.region
    if assignment["strength"]:
        assignment = assignment | {"strength": [column]}
    name_columns = [own.index for own in assignment["core"]]
    core_rows = [CoreRow(row, region, next(map(row.at, name_columns), EMPTY)) for row in rows]
    entries = read_rows(table, assignment, core_rows, inquiry.choices).entries
    return [replace(entry, dry=neighbour.dry) for entry in entries]
