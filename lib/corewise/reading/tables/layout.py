"""Where the tables on a sheet are: under headers, across, side by side, or bare numbers."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise

from corewise.reading.cells import EMPTY, Cell, Row, Sheet
from corewise.reading.choices import Choices, Unsettled
from corewise.reading.languages import plain
from corewise.reading.phrases.headers import READINGS, RESULTS
from corewise.reading.sheets.grid import MAX_CELLS
from corewise.reading.tables.table import (
    DOUBTFUL,
    LETTERHEAD_ROWS,
    NAMED,
    UNNAMED,
    Table,
    result_columns,
)
from corewise.reading.tables.tiers import whole_header


@dataclass(frozen=True)
class Sought:
    """The meanings that mark a table's header, and the headers that the user has chosen."""

    results: tuple[str, ...]
    asked: frozenset[str] = frozenset()

    def is_asked(self, cell: Cell) -> bool:
        return bool(self.asked) and plain(cell.text) in self.asked

    def columns(self, table: Table) -> list[int]:
        return result_columns(table.headers, self.results)


def tables_on(sheet: Sheet, choices: Choices) -> list[Table]:
    if choices.header_row == 0:
        return [_headerless(sheet, sheet.rows)] if sheet.rows else []
    results = READINGS if choices.survey else RESULTS
    asked = frozenset(plain(choices.columns[m]) for m in results if m in choices.columns)
    sought = Sought(results, asked - {""})
    tables = _under_headers(sheet, choices, sought)
    # "D" and "F" may be diameter and load, or the names of cores that run across.
    sure = (t for t in tables if t.certainty == NAMED and not _is_lettered(t, sought))
    if choices.header_row is None and not any(sure):
        tables = _turned(sheet, sought) or tables or _surveys(sheet, choices) or _unnamed(sheet)
    return [part for table in tables for part in _side_by_side(table, sought)]


def _is_lettered(table: Table, sought: Sought) -> bool:
    return {len(table.headers[i].text) for i in sought.columns(table)} == {1}


def _surveys(sheet: Sheet, choices: Choices) -> list[Table]:
    """No header names a strength, but one in words names readings. A strength may be beside."""
    found = _under_headers(sheet, choices, Sought(READINGS))
    return [
        replace(table, certainty=UNNAMED)
        for table in found
        if table.certainty == NAMED
        and any(h.said.meaning in READINGS and not h.said.rank for h in table.headers)
    ]


def _under_headers(sheet: Sheet, choices: Choices, sought: Sought) -> list[Table]:
    rows = sheet.rows
    first = 0
    if choices.header_row:
        first = next((i for i, row in enumerate(rows) if row.number == choices.header_row), -1)
        if first < 0:
            if sheet.name and not choices.sheet:
                return []
            raise Unsettled(
                f"{sheet.place(choices.header_row)} is empty. Choose the row with the headers.",
                "header_row",
            )
    found: list[Table] = []
    current: Table | None = None
    at = first
    while at < len(rows):
        chosen = bool(choices.header_row) and at == first
        if chosen or _is_header(rows, at, current, sought):
            header, used = whole_header(rows, at)
            above = _letterhead(rows, at, current, sought)
            current = Table(
                sheet, rows[at].number, header, [], NAMED if chosen else DOUBTFUL, above
            )
            found.append(current)
            at += used
            continue
        if current and (rows[at].number in sheet.breaks or _ends(rows[at], current, sought)):
            current = Table(sheet, rows[at].number, rows[at].cells, [])
            found.append(current)
        elif current:
            current.rows.append(rows[at])
        at += 1
    return [_rated(table, sought) for table in found if _has_values(table, sought)]


def _letterhead(rows: list[Row], at: int, before: Table | None, sought: Sought) -> list[Row]:
    """The rows above a header, back to the last result of the table before."""
    above = rows[max(at - LETTERHEAD_ROWS // 2, 0) : at]
    if before and (columns := sought.columns(before)):
        valued = (row for row in reversed(before.rows) if row.at(columns[0]).number)
        last = next((row.number for row in valued), before.header_row)
        return [row for row in above if row.number > last]
    return above


def _has_values(table: Table, sought: Sought) -> bool:
    """Numbers, or something that stands where a result belongs."""
    columns = sought.columns(table)
    return any(
        row.has_number or any(row.at(i).is_attempt or row.at(i).numbers for i in columns)
        for row in table.rows
    )


def _rated(table: Table, sought: Sought) -> Table:
    if table.certainty != DOUBTFUL:
        return table
    said = [header.said for header in table.headers if header is not EMPTY]
    columns = sought.columns(table)
    values = sum(any(row.at(i).number for i in columns) for row in table.rows[:LETTERHEAD_ROWS])
    clear = len(said) == 1 or sum(bool(h.meaning) + bool(h.unit) for h in said) > 1
    named = any(map(sought.is_asked, table.headers))
    return replace(table, certainty=NAMED) if clear or named or values > 2 else table


def _is_header(rows: list[Row], at: int, current: Table | None, sought: Sought) -> bool:
    row = rows[at]
    numbers = row.has_number and not _numbers_blows(row)
    if numbers and (current or at > LETTERHEAD_ROWS):
        return False
    if any(map(sought.is_asked, row.cells)):
        return True
    meanings = [cell.said.meaning for cell in row.cells]
    known = {"other" if c.said.is_foreign else c.said.meaning for c in row.cells} - {None}
    if row.has_number and not numbers and sought.results == READINGS:
        return True
    if set(sought.results).isdisjoint(meanings) or (numbers and len(known) < 3):
        return False
    filled = row.filled
    if row.first.text.upper() in ("F", "P") and "diameter" not in meanings and filled[1:]:
        return False
    if len(filled) == 1:
        # A title is told from the header of a single column by what stands below it.
        later = rows[at + 1 : at + LETTERHEAD_ROWS]
        below = next((r for r in later if r.has_number or r.filled[1:]), None)
        return below.filled == filled if below else current is None
    if row.first.text.endswith(":") and len(known) < 2:
        return False
    if all(row.cells[i].is_unit or row.cells[i].is_blank for i in filled):
        return False
    # A core without a result may have a remark such as "no strength".
    results = [row.at(i) for i in sought.columns(current)] if current else []
    lacking = any(cell.is_failed or cell.is_blank for cell in results)
    mostly_known = len(filled) - sum(m is not None for m in meanings) < len(filled) / 2
    return not (lacking and current and current.rows) or (mostly_known and len(known) > 2)


def _numbers_blows(row: Row) -> bool:
    """Such as "Point, 1, 2, ... 9, Median"."""
    if len(row.cells) < 10:
        return False
    numbers = [cell.text for cell in row.cells if cell.number]
    counting = numbers == [str(n + 1) for n in range(len(numbers))]
    return counting and len(numbers) >= 9 and bool(row.first.said.meaning)


def _ends(row: Row, table: Table, sought: Sought) -> bool:
    """Whether `row` is the header of another table, such as one of splitting strengths."""
    if not table.rows or row.has_number:
        return False
    under = [row.at(i) for i in sought.columns(table)]
    if any(cell.is_failed or (cell is not EMPTY and cell.is_blank) for cell in under):
        return False
    said = [c.said for c in row.cells if not c.summary and not re.search(r"[\d:]$", c.text)]
    foreign = sum(
        h.is_foreign or (h.meaning in RESULTS and sought.results != RESULTS) for h in said
    )
    return foreign > 1 or (foreign == 1 and any(h.meaning == "core" for h in said))


def _turned(sheet: Sheet, sought: Sought) -> list[Table]:
    """Cores across and properties down: a row starts with a strength's name and has numbers."""
    if len(sheet.rows) > 2 * LETTERHEAD_ROWS:
        return []

    def is_result(row: Row) -> bool:
        said = row.first.said
        # "R1" down the first column names a location.
        named = said.meaning in sought.results and not (said.meaning in READINGS and said.rank)
        return (named or sought.is_asked(row.first)) and row.has_number

    result = next(filter(is_result, sheet.rows), None)
    if result is None or not any(r.first.said.meaning and r.first.text[1:] for r in sheet.rows):
        return []
    left, *values = result.filled
    # The letterhead is narrower than the table. A region may be named once for several cores.
    rows = [
        row
        for row in sheet.rows
        if len(row.filled) > min(len(values) // 2, 2)
        or (row.filled[1:] and row.at(left).said.meaning in ("region", "rebar"))
    ]
    width = max(len(row.cells) for row in rows)
    if width * len(rows) > MAX_CELLS:
        return []
    across = [Row(sheet.column_number(i), [row.at(i) for row in rows]) for i in range(left, width)]
    numbers = tuple(row.number for row in rows)
    turned = replace(sheet, rows=[r for r in across if r.filled], columns=numbers, turned=True)
    header, used = whole_header(turned.rows, 0)
    certainty = NAMED if len(values) > 1 else DOUBTFUL
    return [Table(turned, turned.rows[0].number, header, turned.rows[used:], certainty)]


def _unnamed(sheet: Sheet) -> list[Table]:
    """Numbers under no header that names a strength."""
    rows = sheet.rows
    start = next(
        (i for i, r in enumerate(rows) if r.has_number and not r.first.is_letterhead), None
    )
    if start is None:
        return []
    first = rows[start]
    numeric = [i for i in first.filled if first.cells[i].number]
    # A first core without a result, or with one that cannot be read, is no header.
    while start and _stands_for_value(rows[start - 1], numeric):
        start -= 1
    at = start - 1 - (start > 1 and rows[start - 1].at(numeric[-1]).is_unit)
    if (
        at >= 0
        and not rows[at].has_number
        and (rows[at].filled[1:] or rows[at].filled == first.filled)
    ):
        header, used = whole_header(rows, at)
        return [Table(sheet, rows[at].number, header, rows[at + used :], letterhead=rows[:at][-1:])]
    return [replace(_headerless(sheet, rows[start:]), letterhead=rows[:start][-1:])]


def _stands_for_value(row: Row, numeric: list[int]) -> bool:
    found = [row.at(i) for i in numeric if row.at(i) is not EMPTY]
    return any(cell.is_attempt or cell.is_blank or cell.is_failed for cell in found)


def _headerless(sheet: Sheet, rows: list[Row]) -> Table:
    """A single line of numbers is read as a column."""
    numeric = [row for row in rows if row.has_number]
    if len(numeric) == 1 and len(numeric[0].filled) > 1:
        line = numeric[0]
        labelled = line.first.text.endswith(":")
        if line.first.is_attempt or line.first.is_blank or labelled:
            across = [Row(sheet.column_number(i), [line.cells[i]]) for i in line.filled[labelled:]]
            turned = replace(sheet, rows=across, columns=(line.number,), turned=True)
            return Table(turned, 0, [EMPTY], across)
    return Table(sheet, 0, [EMPTY] * max(len(row.cells) for row in rows[:LETTERHEAD_ROWS]), rows)


def _side_by_side(table: Table, sought: Sought) -> list[Table]:
    """The same columns several times over, each group under a name of its own."""
    starts = table.above.filled if table.above else []
    if not table.above or not 1 < len(starts) <= min(len(sought.columns(table)), LETTERHEAD_ROWS):
        return [table]
    spans = [range(a, b) for a, b in pairwise([*starts, len(table.headers)])]
    groups = {tuple(h.text for h in table.headers[s.start : s.stop] if h.text) for s in spans}
    titles = [table.above.cells[i] for i in starts]
    if len(groups) > 1 or any(t.number or (t.said.is_foreign and not t.said.rank) for t in titles):
        return [table]
    parts = []
    for span, title in zip(spans, titles, strict=True):
        keep = [i < starts[0] or i in span for i in range(len(table.headers))]
        rows = [
            Row(row.number, [row.at(i) if kept else EMPTY for i, kept in enumerate(keep)])
            for row in table.rows
            if any(row.at(i) is not EMPTY for i in span)
        ]
        header = [h if kept else EMPTY for h, kept in zip(table.headers, keep, strict=True)]
        above = Row(table.above.number, [title])
        parts.append(replace(table, headers=header, rows=rows, letterhead=[above]))
    return parts
