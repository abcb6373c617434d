"""Strengths that no header names: a bare column, a column per region, or a column per core."""

import re
import statistics

from corewise.reading.columns import value_checks
from corewise.reading.columns.column import Assignment, Column, has_sizes, with_meaning
from corewise.reading.phrases.headers import without_unit
from corewise.reading.tables.table import Table

# Such as "A" or "W 2". H is a height, and F, R or Q with a number are loads or blows.
_SHORT_NAME = re.compile(r"[A-GIJ]|(?![FfRrQq])[^\W\d]{1,3} ?\d+")


def find_strengths(table: Table, free: list[Column], assignment: Assignment) -> list[Column]:
    """Return the columns that can hardly be anything but strengths, or none."""
    numeric = [column for column in free if column.is_numeric and not column.is_counter]
    if any(map(value_checks.holds_ticks, numeric)):
        return []
    if not table.header_row:
        title = table.title.parsed_header
        is_of_something_else = title.is_foreign and title.meaning not in ("age", "date")
        return numeric if len(numeric) == 1 and not is_of_something_else else []
    if assignment["rebound"]:
        return []
    per_core = [c for c in with_meaning(numeric, "core") if re.search(r"\d$", c.header)]
    if len(per_core) > 1:
        return per_core
    if assignment["upv"]:
        return []

    unknown = [c for c in numeric if c.header and (c.meaning is None or _header_is_region(c))]
    if per_region := _column_per_region(numeric, unknown):
        return per_region
    if has_sizes(assignment) or unknown != numeric:
        return []
    return unknown if len(free) == 1 or _look_like_strengths(unknown) else []


def _header_is_region(column: Column) -> bool:
    """The header "Bereich 2" names a region, but "Bereich" heads a column of such names."""
    header = column.parsed_header
    heads_names = header.rank == 0 or "identifier" in header.topics or " " not in header.words
    return header.meaning in ("region", "core") and "place" in header.topics and not heads_names


def _column_per_region(numeric: list[Column], unknown: list[Column]) -> list[Column]:
    # "B" and "V1" are symbols, but among their like they are names.
    symbols = [
        column
        for column in with_meaning(numeric, "width", "upv")
        if column.parsed_header.rank > 0 and not column.parsed_header.unit
    ]
    if len(unknown + symbols) == len(numeric) > 1 and are_regions(numeric):
        return numeric
    return unknown if are_regions(unknown) else []


def are_regions(columns: list[Column]) -> bool:
    """Whether all headers name parts of a structure, or all are short names such as "A"."""
    if all("place" in column.topics for column in columns):
        return True
    return all(
        _SHORT_NAME.fullmatch(without_unit(column.header))
        and column.meaning in (None, "strength", "core", "region", "width", "upv")
        for column in columns
    )


def _look_like_strengths(columns: list[Column]) -> bool:
    """Ages, years and rebound numbers are whole, and densities are of another size."""
    if len(columns) < 2:
        return False
    medians = [statistics.median(column.numbers) for column in columns]
    have_decimals = all(any(value % 1 for value in column.numbers) for column in columns)
    return have_decimals and max(medians) < 4 * min(medians)
