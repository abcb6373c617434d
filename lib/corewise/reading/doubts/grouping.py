"""The groups into which a column, or the gaps between rows, sort the entries of a table."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from corewise.cores.names import name_key
from corewise.reading.address import CellAddress
from corewise.reading.cells import EMPTY, Cell
from corewise.reading.columns.column import Column
from corewise.reading.doubts.row_names import row_names
from corewise.reading.rows.entry import Entry, TableReading
from corewise.reading.rows.history import filled_down

LONGEST_NAME = 100


class Grouping(NamedTuple):
    """The name of the group of each row, by the row's number.

    `column` is None if no column gives the groups. Then `source` says what does, in a word or two.
    """

    column: Column | None
    group_of: dict[int, str]
    source: str = ""

    def groups(self, entries: Sequence[Entry]) -> dict[str, list[Entry]]:
        """Return these entries by their group."""
        groups = defaultdict(list)
        for entry in entries:
            groups[self.group_of.get(entry.row, "")].append(entry)
        return groups

    def cells(self, entries: Sequence[Entry]) -> list[CellAddress]:
        """Return the cells that put these entries into their groups."""
        if self.column is None:
            return [entry.address() for entry in entries]
        index = self.column.index
        return [entry.address(index) for entry in entries if entry.source.at(index) is not EMPTY]


def by_region(entries: Sequence[Entry]) -> dict[str, list[Entry]]:
    """Return the entries of each region."""
    regions = defaultdict(list)
    for entry in entries:
        regions[entry.region].append(entry)
    return regions


def by_column(reading: TableReading, column: Column) -> Grouping:
    """Group rows by their text in a column. An empty cell continues the one above."""
    # A line of text in that column may head the rows below it, but a summary does not.
    rows = [row for row in reading.table.rows if reading.skipped.get(row.number, "text") == "text"]
    cells = filled_down(rows, column)
    spellings: dict[str, str] = {}
    names = {
        cell: spellings.setdefault(name_key(name := _group_name(cell, column)), name)
        for cell in dict.fromkeys(cells)
    }
    return Grouping(
        column, {row.number: names[cell] for row, cell in zip(rows, cells, strict=True)}
    )


def _group_name(cell: Cell, column: Column) -> str:
    """Return a name that can stand as a region: a text as it is, a number behind its header."""
    header = column.header or column.label
    if cell is EMPTY:
        return f"no {header}"
    return f"{header} {cell.number.value:g}" if cell.number else cell.text


def by_blocks(reading: TableReading) -> Grouping:
    """Group rows into blocks, between which stand empty rows, headings or summaries."""
    sheet = reading.table.sheet
    rows = {row.number: row for row in reading.table.rows}
    group_of: dict[int, str] = {}
    read = {entry.row for entry in reading.entries}
    for number in sorted(read | (rows.keys() - reading.skipped.keys())):
        above = number - 1
        if above in group_of:
            group_of[number] = group_of[above]
        elif reading.skipped.get(above) == "text":
            group_of[number] = rows[above].first.text
        else:
            group_of[number] = f"from {sheet.row_label(number)}"
    return Grouping(None, group_of, "blocks of rows")


def by_names(reading: TableReading) -> list[Grouping]:
    """Group rows by their names without the last number, and again without the first.

    The one joins "Wall-1" with "Wall-2", and the other "K1-28d" with "K2-28d".
    """
    names = {entry.row: name[:LONGEST_NAME] for entry, name in row_names(reading).items()}
    starts = {row: re.sub(r"\d+(?=\D*$)", "…", name) for row, name in names.items()}
    ends = {row: re.sub(r"\d+", "…", name, count=1) for row, name in names.items()}
    return [
        Grouping(
            None, {row: name.strip("… -_./") or "numbers" for row, name in own.items()}, source
        )
        for own, source in ((starts, "start of the names"), (ends, "end of the names"))
    ]
