"""Fitting a table to the width of a sheet."""

import math
from dataclasses import dataclass, replace
from itertools import zip_longest

from corewise.printing import tables
from corewise.sections.blocks import Table

# What is noted about a core. Beside many other columns there is no room for these.
NOTE_COLUMNS = ("Status", "Remark")
_MOST_COLUMNS_WITH_NOTES = 7
# A table with two columns and more rows than this is set in several parts side by side.
_LONG_LIST = 20
# In characters: a line of a table, the gaps in one part, and the room that its headings need.
_LINE, _GAPS, _LEAST_PART = 108, 8, 21


@dataclass(frozen=True)
class Layout:
    """A table's cells as text.

    `notes` is empty, or has a text for each row, which is printed under that row. `parts` is the
    number of parts that stand side by side.
    """

    columns: list[str]
    rows: list[list[str]]
    notes: tuple[str, ...] = ()
    parts: int = 1

    @property
    def wrapping_columns(self) -> list[str]:
        """The columns whose cells may take several lines."""
        unwrapped = tables.unwrapped_columns(self.columns, self.rows, _LINE)
        return [column for column in self.columns if column not in unwrapped]


def lay_out(table: Table) -> Layout:
    """Return the table's cells, arranged so that they fit a sheet without waste."""
    layout = Layout(list(table.frame.columns), tables.format_rows(table.frame, table.formats))
    if "Core" in layout.columns and len(layout.columns) > _MOST_COLUMNS_WITH_NOTES:
        return _with_notes_under_rows(layout)
    if len(layout.columns) == 2 and len(layout.rows) > _LONG_LIST and not table.bold:
        return _side_by_side(layout)
    return layout


def _with_notes_under_rows(layout: Layout) -> Layout:
    kept = [column for column in layout.columns if column not in NOTE_COLUMNS]
    rows, notes = [], []
    for row in layout.rows:
        cells = dict(zip(layout.columns, row, strict=True))
        rows.append([cells[column] for column in kept])
        note = " · ".join(cells[column] for column in NOTE_COLUMNS if cells.get(column))
        # With the core's name, in case a new sheet begins between the row and its note.
        notes.append(f"{cells['Core']}: {note}" if note else "")
    return Layout(kept, rows, tuple(notes))


def _side_by_side(layout: Layout) -> Layout:
    rows = layout.rows
    width = max(len(name) + len(value) for name, value in rows) + _GAPS
    most_parts = max(_LINE // max(width, _LEAST_PART), 1)
    height = math.ceil(len(rows) / most_parts)
    parts = [rows[start : start + height] for start in range(0, len(rows), height)]
    lines = zip_longest(*parts, fillvalue=["", ""])
    joined = [[cell for row in line for cell in row] for line in lines]
    return replace(layout, columns=layout.columns * len(parts), rows=joined, parts=len(parts))
