"""Where the tables on a sheet are: under headers, across, side by side, or bare numbers."""

from dataclasses import replace
from itertools import pairwise

from corewise.reading.cells import EMPTY, Row, Sheet
from corewise.reading.choices import Choices
from corewise.reading.phrases.headers import READINGS
from corewise.reading.sheets.grid import MAX_CELLS
from corewise.reading.tables import unnamed
from corewise.reading.tables.headed import Sought, tables_under_headers
from corewise.reading.tables.table import LETTERHEAD_ROWS, NAMED, POSSIBLE, UNNAMED, Table
from corewise.reading.tables.tiers import whole_header


def tables_on(sheet: Sheet, choices: Choices) -> list[Table]:
    """Return the tables on a sheet, in the first layout that fits."""
    if choices.header_row == 0:
        return [unnamed.without_header(sheet, sheet.rows)] if sheet.rows else []
    sought = Sought.of(choices)
    tables = tables_under_headers(sheet, choices, sought)
    if choices.header_row is None and not any(_is_sure(table, sought) for table in tables):
        tables = (
            _table_across(sheet, sought)
            or tables
            or _tables_with_readings(sheet, choices)
            or unnamed.table_of_numbers(sheet)
        )
    return [part for table in tables for part in _split_side_by_side(table, sought)]


def _is_sure(table: Table, sought: Sought) -> bool:
    """A lone "F" may head the loads, or name one of the cores that run across."""
    lengths = {len(table.headers[i].text) for i in sought.columns_in(table)}
    return table.certainty == NAMED and lengths != {1}


def _tables_with_readings(sheet: Sheet, choices: Choices) -> list[Table]:
    """Return the tables whose headers name readings in words. A strength may be beside them."""

    def names_readings(table: Table) -> bool:
        headers = (cell.parsed_header for cell in table.headers)
        return any(header.meaning in READINGS and header.rank == 0 for header in headers)

    return [
        replace(table, certainty=UNNAMED)
        for table in tables_under_headers(sheet, choices, Sought(READINGS))
        if table.certainty == NAMED and names_readings(table)
    ]


def _table_across(sheet: Sheet, sought: Sought) -> list[Table]:
    """Return the table with cores across and properties down, turned, if the sheet has one."""
    if len(sheet.rows) > 2 * LETTERHEAD_ROWS:
        return []
    results = next((row for row in sheet.rows if _is_row_of_results(row, sought)), None)
    labels = (row.first for row in sheet.rows)
    if not results or not any(len(c.text) > 1 and c.parsed_header.meaning for c in labels):
        return []
    label_index, value_count = results.filled[0], len(results.filled) - 1

    def is_in_table(row: Row) -> bool:
        """The letterhead is narrower. But a region may be named once for several cores."""
        if row.at(label_index).parsed_header.meaning in ("region", "rebar") and len(row.filled) > 1:
            return True
        return len(row.filled) > min(value_count // 2, 2)

    rows = list(filter(is_in_table, sheet.rows))
    if max(len(row.cells) for row in rows) * len(rows) > MAX_CELLS:
        return []
    turned = unnamed.turn(sheet, rows, label_index)
    headers, end = whole_header(turned.rows, 0)
    certainty = NAMED if value_count > 1 else POSSIBLE
    return [Table(turned, turned.rows[0].number, headers, turned.rows[end:], certainty)]


def _is_row_of_results(row: Row, sought: Sought) -> bool:
    label = row.first.parsed_header
    # "R1" down the first column names a location.
    is_symbol_of_reading = label.meaning in READINGS and label.rank > 0
    names_result = label.meaning in sought.results and not is_symbol_of_reading
    return row.has_number and (names_result or sought.is_chosen(row.first))


def _split_side_by_side(table: Table, sought: Sought) -> list[Table]:
    """Split a table that has the same columns several times, each group under its own title."""
    above = table.row_above
    most_groups = min(len(sought.columns_in(table)), LETTERHEAD_ROWS)
    if not above or not 1 < len(above.filled) <= most_groups:
        return [table]
    groups = [range(start, end) for start, end in pairwise([*above.filled, len(table.headers)])]
    headers = {tuple(h.text for h in table.headers[g.start : g.stop] if h.text) for g in groups}
    titles = [above.cells[i] for i in above.filled]
    # A foreign word, such as "Rebound", is no title. A symbol, such as "B", may be one.
    are_titles = not any(
        title.number or (title.parsed_header.is_foreign and title.parsed_header.rank == 0)
        for title in titles
    )
    if len(headers) > 1 or not are_titles:
        return [table]
    return [_only_columns(table, group, above) for group in groups]


def _only_columns(table: Table, group: range, titles: Row) -> Table:
    """Return the table with one group of columns, and those left of the first title."""
    kept = [i < titles.filled[0] or i in group for i in range(len(table.headers))]
    rows = [
        Row(row.number, [row.at(i) if keep else EMPTY for i, keep in enumerate(kept)])
        for row in table.rows
        if any(row.at(i) is not EMPTY for i in group)
    ]
    headers = [cell if keep else EMPTY for cell, keep in zip(table.headers, kept, strict=True)]
    title = Row(titles.number, [titles.cells[group.start]])
    return replace(table, headers=headers, rows=rows, letterhead=[title])
