"""The usual table: a row of headers, and a row for each core below it."""

import re
from dataclasses import dataclass, replace

from corewise.reading.cells import EMPTY, Cell, Row, Sheet
from corewise.reading.choices import Choices, Unsettled
from corewise.reading.languages import plain
from corewise.reading.phrases.headers import READINGS, RESULTS
from corewise.reading.tables import tiers
from corewise.reading.tables.table import LETTERHEAD_ROWS, NAMED, POSSIBLE, Table, result_columns


@dataclass(frozen=True)
class Sought:
    """What marks a table's header.

    results: the meanings of which it has one, those of cores or those of a survey.
    chosen: the headers that the user has chosen for these meanings, in their plain spelling.
    """

    results: tuple[str, ...]
    chosen: frozenset[str] = frozenset()

    @classmethod
    def of(cls, choices: Choices) -> "Sought":
        """Return what is sought with these choices."""
        results = READINGS if choices.survey else RESULTS
        chosen = (plain(choices.columns.get(meaning, "")) for meaning in results)
        return cls(results, frozenset(filter(None, chosen)))

    def is_chosen(self, cell: Cell) -> bool:
        """Whether the user has chosen the column with this header."""
        return bool(self.chosen) and plain(cell.text) in self.chosen

    def columns_in(self, table: Table) -> list[int]:
        """Return the indices of a table's columns with results."""
        return result_columns(table.headers, self.results)


def tables_under_headers(sheet: Sheet, choices: Choices, sought: Sought) -> list[Table]:
    """Return a table for each header on a sheet that has values below it."""
    rows = sheet.rows
    start = _index_of_stated_header(sheet, choices) if choices.header_row else 0
    tables: list[Table] = []
    index = start
    while index < len(rows):
        row, current = rows[index], tables[-1] if tables else None
        is_stated = bool(choices.header_row) and index == start
        if is_stated or _starts_table(rows, index, current, choices, sought):
            letterhead = _letterhead(rows, index, current, sought)
            headers, index = tiers.whole_header(rows, index, is_stated)
            certainty = NAMED if is_stated else POSSIBLE
            tables.append(Table(sheet, row.number, headers, [], certainty, letterhead))
            continue
        if current and (row.number in sheet.breaks or _heads_other_test(row, current, sought)):
            tables.append(Table(sheet, row.number, row.cells, []))
        elif current:
            current.rows.append(row)
        index += 1
    if len(tables) > 1 and _is_letterhead(tables[0], sought):
        del tables[0]
    return [_with_certainty(table, sought) for table in tables if _has_values(table, sought)]


def _index_of_stated_header(sheet: Sheet, choices: Choices) -> int:
    """Return the index of the chosen row. In a workbook, a sheet without it has no table."""
    for index, row in enumerate(sheet.rows):
        if row.number == choices.header_row:
            return index
    if sheet.name and not choices.sheet:
        return len(sheet.rows)
    raise Unsettled(
        f"{sheet.describe(choices.header_row or 0)} is empty. Choose the row with the headers.",
        "header_row",
    )


def _starts_table(
    rows: list[Row], index: int, current: Table | None, choices: Choices, sought: Sought
) -> bool:
    """Whether a row is a header. None replaces the stated one before that has had a value."""
    if current and current.header_row == choices.header_row and not _has_values(current, sought):
        is_lower_tier = not current.rows and tiers.has_upper_tier(rows, index)
        if not is_lower_tier:
            return False
    return _is_header(rows, index, current, sought)


def _is_header(rows: list[Row], index: int, current: Table | None, sought: Sought) -> bool:
    """Whether a row names a result, and is no title, remark or line of a letterhead."""
    row = rows[index]
    numbers_blows = row.has_number and _numbers_blows(row)
    has_values = row.has_number and not numbers_blows
    if has_values and (current or index > LETTERHEAD_ROWS):
        return False
    if any(map(sought.is_chosen, row.cells)) or (numbers_blows and sought.results == READINGS):
        return True

    meanings = [cell.parsed_header.meaning for cell in row.cells]
    kinds = {cell.parsed_header.broad_meaning for cell in row.cells} - {None}
    if set(sought.results).isdisjoint(meanings) or (has_values and len(kinds) < 3):
        return False
    if len(row.filled) == 1:
        return _heads_single_column(rows, index, current)
    names_core = row.first.text.upper() in ("F", "P") and "diameter" not in meanings
    is_key = row.first.text.endswith(":") and len(kinds) < 2
    only_units = all(row.cells[i].is_unit or row.cells[i].is_blank for i in row.filled)
    if names_core or is_key or only_units:
        return False
    if current and current.rows and _lacks_result(row, current, sought):
        # A core without a result may have a remark such as "no strength".
        known = sum(meaning is not None for meaning in meanings)
        return known > len(row.filled) / 2 and len(kinds) > 2
    return True


def _numbers_blows(row: Row) -> bool:
    """Whether a row is such as "Point, 1, 2, ... 9, Median"."""
    if len(row.cells) < 10:
        return False
    numbers = [cell for cell in row.cells if cell.number]
    is_counting = len(numbers) >= 9 and tiers.counts_from_one(numbers)
    return is_counting and bool(row.first.parsed_header.meaning)


def _heads_single_column(rows: list[Row], index: int, current: Table | None) -> bool:
    """Tell the header of a single column from a title, by what stands below it."""
    for row in rows[index + 1 : index + LETTERHEAD_ROWS]:
        if row.has_number or len(row.filled) > 1:
            return row.filled == rows[index].filled
    return current is None


def _lacks_result(row: Row, table: Table, sought: Sought) -> bool:
    return any(row.at(i).is_failed or row.at(i).is_blank for i in sought.columns_in(table))


def _heads_other_test(row: Row, table: Table, sought: Sought) -> bool:
    """Whether a row is the header of another table, such as one of splitting strengths."""
    if not table.rows or row.has_number:
        return False
    results = [row.at(i) for i in sought.columns_in(table)]
    if any(cell.is_failed or cell.is_blank for cell in results if cell is not EMPTY):
        return False
    # Names such as "K1" and keys such as "Date:" are no headers.
    headers = [
        cell.parsed_header
        for cell in row.cells
        if not cell.summary and not re.search(r"[\d:]$", cell.text)
    ]
    of_other_test = sum(
        header.is_foreign or (header.meaning in RESULTS and sought.results != RESULTS)
        for header in headers
    )
    meanings = {header.meaning for header in headers}
    # Beside a remark, "Zone A" may be the region of a core without a result.
    names_rows = "core" in meanings or ("region" in meanings and not meanings.isdisjoint(READINGS))
    return of_other_test > 1 or (of_other_test == 1 and names_rows)


def _letterhead(rows: list[Row], index: int, before: Table | None, sought: Sought) -> list[Row]:
    """Return the rows above a header, back to the last result of the table before."""
    above = rows[max(index - LETTERHEAD_ROWS // 2, 0) : index]
    if before and (columns := sought.columns_in(before)):
        with_result = (row for row in reversed(before.rows) if row.at(columns[0]).number)
        last = next((row.number for row in with_result), before.header_row)
        return [row for row in above if row.number > last]
    return above


def _is_letterhead(table: Table, sought: Sought) -> bool:
    """Whether the first "header" is a title: a key or a number stands under it, but no result."""
    columns = sought.columns_in(table)
    if table.certainty == NAMED or not columns or len(table.rows) > LETTERHEAD_ROWS // 6:
        return False
    results = (row.at(i) for row in table.rows for i in columns if row.at(i) is not EMPTY)
    if any(c.looks_like_value or c.numbers or c.is_blank or c.is_failed for c in results):
        return False
    return all(row.first.is_letterhead for row in table.rows if row.has_number)


def _has_values(table: Table, sought: Sought) -> bool:
    """Whether it has numbers, or something like a value where a result belongs."""
    columns = sought.columns_in(table)
    return any(
        row.has_number or any(row.at(i).looks_like_value or row.at(i).numbers for i in columns)
        for row in table.rows
    )


def _with_certainty(table: Table, sought: Sought) -> Table:
    """Raise a POSSIBLE table to NAMED if its other headers, or its values, bear it out."""
    if table.certainty != POSSIBLE:
        return table
    headers = [cell.parsed_header for cell in table.headers if cell is not EMPTY]
    signs = sum(bool(header.meaning) + bool(header.unit) for header in headers)
    columns = sought.columns_in(table)
    results = sum(any(row.at(i).number for i in columns) for row in table.rows[:LETTERHEAD_ROWS])
    if len(headers) == 1 or signs > 1 or results > 2 or any(map(sought.is_chosen, table.headers)):
        return replace(table, certainty=NAMED)
    return table
