"""What a file says of the cores' past: their age when tested, and dry storage."""

from collections.abc import Sequence

from corewise import remarks
from corewise.printing.notation import listed
from corewise.reading.cells import EMPTY, Cell, Row
from corewise.reading.choices import Choices
from corewise.reading.columns.column import Assignment, Column, with_meaning
from corewise.reading.phrases import labels
from corewise.reading.phrases.labels import PERIODS
from corewise.reading.rows.entry import Age, Entry, TableReading
from corewise.reading.rows.selection import CoreRow
from corewise.reading.tables.table import LETTERHEAD_ROWS, Table


def add_history(
    reading: TableReading, core_rows: Sequence[CoreRow], unread: list[Column], choices: Choices
) -> list[str]:
    """Give each entry its age, and say whether it was stored dry. Return the notes."""
    table, assignment, entries = reading.table, reading.assignment, reading.entries
    rows = [entry.source for entry in entries]
    for entry, is_dry in zip(entries, _stored_dry(table, unread, rows), strict=True):
        entry.dry = is_dry
    if "age" in choices.columns and not assignment["age"]:
        return []
    for entry, age in zip(entries, _ages(table, assignment, core_rows), strict=True):
        entry.age = age
    return _notes_on_carried_ages(entries, assignment["age"])


def filled_down(rows: Sequence[Row], column: Column) -> list[Cell]:
    """Return the column's cells in these rows. An empty cell continues the one above."""
    cells = []
    above = EMPTY
    for row in rows:
        cell = row.at(column.index)
        if cell is not EMPTY and (cell.number or not cell.is_ditto):
            above = cell
        cells.append(above)
    return cells


def _ages(table: Table, assignment: Assignment, core_rows: Sequence[CoreRow]) -> list[Age | None]:
    """Return the ages: from their column, from two dates, from the names, or from headings."""
    rows = [core_row.row for core_row in core_rows]
    if assignment["age"]:
        column = assignment["age"][0]
        unit = next((unit for unit in PERIODS if unit in column.topics), None)
        return [_age_in_cell(cell, unit) for cell in filled_down(rows, column)]
    if assignment["dates"]:
        return _ages_by_dates(rows, *assignment["dates"])
    in_names = [_in_days(core_row.label.age) for core_row in core_rows]
    if 2 * sum(map(bool, in_names)) > len(in_names):
        return in_names
    return _ages_by_headings(table, rows)


def _notes_on_carried_ages(entries: list[Entry], columns: list[Column]) -> list[str]:
    carried = [
        entry.row_label
        for column in columns[:1]
        for entry in entries
        if entry.age and entry.source.at(column.index) is EMPTY
    ]
    text = f"Where the age's cell is empty, the age above it was taken: {listed(carried)}."
    return [remarks.reading("age-carried-down", text)] if carried else []


def _in_days(days: float | None) -> Age | None:
    return Age(days, "days") if days else None


def _age_in_cell(cell: Cell, unit: str | None) -> Age | None:
    """Return the age in a cell. A number without a unit is taken for days, but not called so."""
    if not cell.number:
        return _in_days(labels.age(cell.text, cell.words))
    days = cell.number.value * PERIODS[unit or "days"]
    return Age(days, unit or "") if 0 < days < 1e6 else None


def _ages_by_dates(rows: list[Row], cast: Column, tested: Column) -> list[Age | None]:
    pairs = list(zip(filled_down(rows, cast), filled_down(rows, tested), strict=True))
    # Read the wrong way round, days become months, and some ages negative or long.
    options = [[_days_between(*pair, day_first) for pair in pairs] for day_first in (True, False)]
    best = min(options, key=lambda days: (days.count(None), max(filter(None, days), default=0)))
    return list(map(_in_days, best))


def _days_between(first: Cell, last: Cell, day_first: bool) -> int | None:
    start, end = labels.as_date(first.text, day_first), labels.as_date(last.text, day_first)
    if start and end and end > start:
        return (end - start).days
    return None


def _ages_by_headings(table: Table, rows: list[Row]) -> list[Age | None]:
    """Return the age that the letterhead, the title, the sheet's name or a line of text gives."""
    age = _age_in_cell(table.letterhead_values.get("age", EMPTY), None)
    age = age or _in_days(table.title.age or Cell(table.sheet.name).age)
    by_row = {}
    for row in table.rows:
        if len(row.filled) == 1:
            age = _in_days(row.first.age) or age
        by_row[row.number] = age
    return [by_row[row.number] for row in rows]


def _stored_dry(table: Table, unread: list[Column], rows: Sequence[Row]) -> list[bool]:
    """Say for each row whether its own cell, or the text around the table, says dry storage."""
    if storage := with_meaning(unread, "storage"):
        return [_says_dry(row.at(storage[0].index)) for row in rows]
    own = {row.number for row in rows}
    around = table.sheet.rows[:LETTERHEAD_ROWS] + table.rows[-10:]
    cells = (cell for row in around if row.number not in own for cell in row.cells[:20])
    in_text = any("dry_storage" in cell.words.topics for cell in cells if not cell.number)
    return [in_text or _says_dry(table.letterhead_values.get("storage", EMPTY))] * len(rows)


def _says_dry(cell: Cell) -> bool:
    return bool(cell.words.topics & {"dry", "dry_storage"})
