"""Numbers under no header that names a strength: a bare column, a line, or unknown headers."""

import re
from dataclasses import replace

from corewise.reading.cells import EMPTY, Row, Sheet, cell_of
from corewise.reading.phrases import labels
from corewise.reading.tables.table import LETTERHEAD_ROWS, Table
from corewise.reading.tables.tiers import whole_header


def table_of_numbers(sheet: Sheet) -> list[Table]:
    """Return the table that starts at a sheet's first numbers, if it has any."""
    rows = sheet.rows
    start = next((i for i, row in enumerate(rows) if _has_results(row)), None)
    if start is None:
        # "Lujuudet: 24.1, 41.0" has the form of a letterhead's key, but nothing else is there.
        start = next((i for i, row in enumerate(rows) if _is_labelled_list(row)), None)
    if start is None:
        return []
    if lists := _lists_as_columns(sheet):
        return [lists]
    first = rows[start]
    numeric = [i for i in first.filled if first.cells[i].number]
    while start > 0 and _stands_for_value(rows[start - 1], numeric):
        start -= 1

    index = start - 1
    if index > 0 and rows[index].at(numeric[-1]).is_unit:
        index -= 1
    if index >= 0 and _may_head(rows[index], first):
        headers, end = whole_header(rows, index)
        return [Table(sheet, rows[index].number, headers, rows[end:], letterhead=rows[:index][-1:])]
    table = without_header(sheet, rows[start:])
    return [replace(table, letterhead=[*rows[:start][-1:], *table.letterhead])]


def _has_results(row: Row) -> bool:
    return row.has_number and not row.first.is_letterhead


def _stands_for_value(row: Row, numeric: list[int]) -> bool:
    """Whether a row is a core without a result, or with one that cannot be read."""
    cells = [row.at(i) for i in numeric if row.at(i) is not EMPTY]
    return any(cell.looks_like_value or cell.is_blank or cell.is_failed for cell in cells)


def _may_head(row: Row, first_values: Row) -> bool:
    return not row.has_number and (len(row.filled) > 1 or row.filled == first_values.filled)


def _is_labelled_list(row: Row) -> bool:
    """Whether a row is a label with a colon and several numbers, which may be strengths."""
    return _has_label_of_strengths(row) and sum(bool(cell.number) for cell in row.cells) > 1


def _has_label_of_strengths(row: Row) -> bool:
    label = row.first
    if not label.text.endswith(":"):
        return False
    if label.summary or labels.is_letterhead_alone(label.words):
        return False
    # A sentence may mention an age or a date.
    is_sentence = len(label.words.words) > 3
    meaning = label.parsed_header.meaning
    return meaning in (None, "core", "region") or (is_sentence and meaning in ("age", "date"))


def _lists_as_columns(sheet: Sheet) -> Table | None:
    """Return lines such as "Wall: 28.4, 31.9" and "Slab: 35.2, 30.1" as a column each."""
    lists = [row for row in sheet.rows[:LETTERHEAD_ROWS] if row.has_number]
    if len(lists) < 2 or len(sheet.rows) > LETTERHEAD_ROWS:
        return None
    if not (all(map(_has_label_of_strengths, lists)) and any(map(_is_labelled_list, lists))):
        return None
    # "Core 1: 100, 200, 41.3" lists the properties of one core.
    if any(re.search(r"\d", row.first.text) and not row.first.names_region for row in lists):
        return None
    turned = turn(sheet, lists, min(row.filled[0] for row in lists))
    first, *rows = turned.rows
    headers = [cell_of(label.text.rstrip(":")) for label in first.cells]
    title = [row for row in sheet.rows if row.number < lists[0].number][-1:]
    return Table(turned, first.number, headers, rows, letterhead=title)


def without_header(sheet: Sheet, rows: list[Row]) -> Table:
    """Return these rows as a table. A single line of numbers becomes a column."""
    numeric = [row for row in rows if row.has_number]
    if len(numeric) == 1 and len(numeric[0].filled) > 1:
        line, first = numeric[0], numeric[0].first
        if first.text.endswith(":"):
            # The label stands as the title, which may give the unit or name another test.
            turned = turn(sheet, [line], line.filled[1])
            return Table(turned, 0, [EMPTY], turned.rows, letterhead=[Row(line.number, [first])])
        if first.looks_like_value or first.is_blank:
            turned = turn(sheet, [line], 0)
            return Table(turned, 0, [EMPTY], turned.rows)
    width = max(len(row.cells) for row in rows[:LETTERHEAD_ROWS])
    return Table(sheet, 0, [EMPTY] * width, rows)


def turn(sheet: Sheet, rows: list[Row], first_index: int) -> Sheet:
    """Return the sheet with these rows as its columns, each from its cell at `first_index`."""
    width = max(len(row.cells) for row in rows)
    columns = (
        Row(sheet.column_number(i), [row.at(i) for row in rows]) for i in range(first_index, width)
    )
    return replace(
        sheet,
        rows=[column for column in columns if column.filled],
        columns=tuple(row.number for row in rows),
        turned=True,
    )
