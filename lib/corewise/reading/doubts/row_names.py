"""What a table calls its rows, even if the header of that column is an unknown word."""

from corewise.reading.columns.column import Column
from corewise.reading.rows.entry import Entry, TableReading
from corewise.reading.rows.patterns import has_digit

LEAST_NAMES = 3


def row_names(reading: TableReading) -> dict[Entry, str]:
    """Return the name of each entry's row, or "" for a row without one."""
    columns = reading.assignment["core"] + reading.assignment["place"]
    if not columns:
        first_value = min(entry.value_index for entry in reading.entries)
        columns = [c for c in reading.unread if c.index < first_value and _numbers_rows(c)][:1]
    return {
        entry: next(filter(None, (entry.source.at(column.index).text for column in columns)), "")
        for entry in reading.entries
    }


def _numbers_rows(column: Column) -> bool:
    """Say whether an unread column holds such as "K1", "K2", or whole numbers from 1 up."""
    if column.meaning or column.parsed_header.unit or any(cell.is_date for cell in column.sample):
        return False
    if column.is_numeric and (column.numbers[0] != 1 or any(n % 1 for n in column.numbers)):
        return False
    numbered = [cell.text for cell in column.sample if has_digit(cell.text)]
    return len(set(numbered)) >= LEAST_NAMES and 2 * len(numbered) > len(column.cells)
