"""What a file says of the cores' past: their age when tested, and dry storage."""

from collections.abc import Sequence
from datetime import date
from itertools import pairwise

from corewise.reading.cells import EMPTY, Cell, Row
from corewise.reading.columns.column import Assignment, Column, meant
from corewise.reading.phrases import labels
from corewise.reading.phrases.labels import PERIODS
from corewise.reading.rows.selection import CoreRow
from corewise.reading.tables.table import LETTERHEAD_ROWS, Table

Age = tuple[float, str] | None


def ages(table: Table, found: Assignment, cores: Sequence[CoreRow]) -> list[Age]:
    """From their column, from two dates, from the names, or from what heads their rows."""
    if found["age"]:
        column = found["age"][0]
        unit = next((unit for unit in PERIODS if unit in column.said.topics), None)
        cells = [core.row.at(column.index) for core in cores]
        if all(a is not b for a, b in pairwise(cell for cell in cells if cell is not EMPTY)):
            # Each is given once, for the rows below it too.
            for i in range(1, len(cells)):
                cells[i] = cells[i - 1] if cells[i] is EMPTY else cells[i]
        return [_age(cell, unit) for cell in cells]
    if found["dates"]:
        # Read the wrong way round, days become months, and some ages negative or long.
        options = [_between(found["dates"], cores, day_first) for day_first in (True, False)]
        days = min(options, key=lambda d: (d.count(None), max(filter(None, d), default=0)))
        return list(map(_in_days, days))
    if 2 * sum(bool(core.label.age) for core in cores) > len(cores):
        return [_in_days(core.label.age) for core in cores]
    stated = _age(table.stated["age"], None) if "age" in table.stated else None
    age = stated or _in_days(table.title.age or Cell(table.sheet.name).age)
    by_row = {}
    for row in table.rows:
        by_row[row.number] = age = (None if row.filled[1:] else _in_days(row.first.age)) or age
    return [by_row[core.row.number] for core in cores]


def _in_days(days: float | None) -> Age:
    return (days, "days") if days else None


def _age(cell: Cell, unit: str | None) -> Age:
    """Without a unit it is taken for days, and not called so."""
    if not cell.number:
        return _in_days(labels.age(cell.text, cell.words))
    days = cell.number.value * PERIODS[unit or "days"]
    return (days, unit or "") if 0 < days < 1e6 else None


def _between(dates: list[Column], cores: Sequence[CoreRow], day_first: bool) -> list[int | None]:
    def day(core: CoreRow, column: Column) -> date | None:
        return labels.as_date(core.row.at(column.index).text, day_first)

    pairs = ((day(core, dates[0]), day(core, dates[1])) for core in cores)
    return [(end - start).days if start and end and end > start else None for start, end in pairs]


def stored_dry(table: Table, unread: list[Column], rows: Sequence[Row]) -> list[bool]:
    if storage := meant(unread, "storage"):
        return [_says_dry(row.at(storage[0].index)) for row in rows]
    own = {row.number for row in rows}
    around = table.sheet.rows[:LETTERHEAD_ROWS] + table.rows[-10:]
    cells = (cell for row in around if row.number not in own for cell in row.cells[:20])
    dry = any("dry_storage" in cell.words.topics for cell in cells if not cell.number)
    return [dry or ("storage" in table.stated and _says_dry(table.stated["storage"]))] * len(rows)


def _says_dry(cell: Cell) -> bool:
    return bool(cell.words.topics & {"dry", "dry_storage"})
