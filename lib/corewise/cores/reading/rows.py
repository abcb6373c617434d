"""Which rows of a table are cores, and of which region. Every other row gets into a note."""

import re
import statistics
from collections import defaultdict
from typing import NamedTuple

from corewise.cores.reading import cells, headers, words
from corewise.cores.reading.columns import Assignment, Column
from corewise.cores.reading.grid import Cell, Row, as_text, listed, quoted
from corewise.cores.reading.layout import Table
from corewise.errors import InputError

MEASURED = ("diameter", "height", "h_over_d", "load", "mass")
# A mean printed to one decimal, of values that are printed to one decimal.
MEAN_TOLERANCE = 0.0501

SUMMARY = "Summary rows are not cores and were skipped: {}."
TEXT = "Rows of text were skipped: {}."
CARRIED = "Where the region's cell is empty, the region above it was taken: {}."
LIKE_MEAN = "Read as a core, but equal to the mean of those before it: {}. Delete it if it is one."


class CoreRow(NamedTuple):
    """`region` and `name` are "" where the file gives none."""

    row: Row
    region: str
    name: str


def select(table: Table, found: Assignment, value: Column) -> tuple[list[CoreRow], list[str]]:
    """`value` is the strength's column, or else the load's."""
    sheet = table.sheet
    region_at, name_at = (found[m][0].index if found[m] else None for m in ("region", "core"))
    numeric = [value.index, *(c.index for m in MEASURED for c in found[m])]
    results = [value.index, *(c.index for c in found["load"])]
    values = {*numeric, *(c.index for c in found["strength"])}
    remarks = {
        i for i, text in enumerate(table.headers) if headers.understand(text).meaning == "remark"
    }

    def text(row: Row, index: int | None) -> str:
        return "" if index is None else as_text(row.at(index))

    with_result = [any(cells.number(row.at(i)) for i in results) for row in table.rows]
    valued = [row for row, has in zip(table.rows, with_result, strict=True) if has]
    last = valued[-1].number if valued else 0
    shapes = {_shape(name) for row in valued if (name := text(row, name_at))}
    numbered = sum(bool(re.search(r"\d", text(row, name_at))) for row in valued) > len(valued) / 2
    headed = region_at is None and bool(table.rows) and _is_heading(table.rows[0], shapes)

    cores: list[CoreRow] = []
    skipped: dict[str, list[str]] = defaultdict(list)
    region, block, after_summary, mean_follows = "", [], False, False
    for row, has_result in zip(table.rows, with_result, strict=True):
        name, own_region, cell = text(row, name_at), text(row, region_at), row.at(value.index)
        label = _summary_label(row, name, name_at, values, remarks, value.index, block)
        has_sizes = any(cells.number(row.at(i)) for i in numeric[1:])
        if label is None and has_result:
            unlike = not re.search(r"\d", name) if numbered else bool(shapes) and not name
            if mean_follows or (
                unlike and (_is_mean(cell, block) or (after_summary and not has_sizes))
            ):
                label = name or as_text(cell)
        mean_follows = label is not None and label == cell and not re.search(r"\d", label)
        if label is not None:
            skipped[SUMMARY].append(f"{sheet.row_label(row.number)} {quoted(label)}")
            after_summary = True
            continue
        first = as_text(row.cells[row.filled()[0]])
        is_core = has_result or has_sizes or _lacks_result(row, cell, name, shapes, last)
        if is_core and not (
            first[0].isalpha() and not has_sizes and _is_letterhead(first, row, region_at, name)
        ):
            _check_width(table, row)
            if own_region and own_region not in words.DITTO:
                block = block if own_region == region else []
                region = own_region
            elif region and region_at is not None and cores and cores[-1].region == region:
                skipped[CARRIED].append(sheet.row_label(row.number))
            block = [] if after_summary else block
            if not name and row.number == last and _is_mean(cell, block):
                skipped[LIKE_MEAN].append(sheet.row_label(row.number))
            block.append(cell)
            cores.append(CoreRow(row, region, name))
            after_summary = False
        elif row.number < last and _starts_region(row, own_region, headed, shapes):
            region, block = own_region or heading(row), []
        elif any(
            row.at(i) != "" for i in range(len(row.cells)) if i == value.index or i not in values
        ):
            skipped[TEXT].append(f"{sheet.row_label(row.number)} {quoted(first, 25)}")
    return cores, [sentence.format(listed(places)) for sentence, places in skipped.items()]


def heading(row: Row) -> str:
    """'Wand' from 'Bauteil: Wand'."""
    text = " ".join(as_text(row.cells[i]) for i in row.filled())
    key, _, name = text.partition(":")
    return (
        name.strip()
        if name.strip() and headers.understand(key).meaning == "region"
        else text.rstrip(":")
    )


def _shape(name: str) -> str:
    """ "K12" and "B3" look alike; "Tested by" does not."""
    return re.sub(r"[^\W\d]+", "a", re.sub(r"\d+", "9", name))


def _is_letterhead(first: str, row: Row, region_at: int | None, name: str) -> bool:
    named_twice = region_at is not None and row.at(region_at) != "" and bool(name)
    return not named_twice and headers.is_letterhead(first)


def _is_heading(row: Row, shapes: set[str]) -> bool:
    filled = row.filled()
    text = as_text(row.cells[filled[0]])
    if (
        cells.has_number(row)
        or cells.is_attempt(text)
        or cells.is_blank(text)
        or cells.is_failed(text)
    ):
        return False
    if ":" in text and headers.understand(text.partition(":")[0]).meaning == "region":
        return len(filled) <= 2
    named = headers.names_region(text) and len(text) < 40
    return (
        len(filled) == 1
        and (named or _shape(text) not in shapes)
        and not headers.is_letterhead(text)
    )


def _starts_region(row: Row, own_region: str, headed: bool, shapes: set[str]) -> bool:
    """A line of text does if it stands in the region's column, or if the table starts with one."""
    if not _is_heading(row, set() if own_region else shapes):
        return False
    text = heading(row)
    remark = len(text) > 40 or text[0] in "*(" or text[1:2] == ")"
    return not remark and bool(own_region or headed)


def _lacks_result(row: Row, cell: Cell, name: str, shapes: set[str], last: int) -> bool:
    """Whether a row without a number is a core still: one with no result, or an unreadable one."""
    alone = len(row.filled()) == 1
    if cell == "":
        heading_like = alone and headers.names_region(name) and row.number < last
        return bool(name) and _shape(name) in shapes and not heading_like
    if cells.is_blank(cell):
        return bool(name) or len(as_text(cell)) < 4 or any(map(str.isalpha, as_text(cell)))
    if cells.is_attempt(cell) or (cells.is_failed(cell) and not as_text(cell).startswith("*")):
        return not (
            cells.is_date(cell) and row.number > last and shapes and _shape(name) not in shapes
        )
    if alone:
        text = as_text(cell)
        return (
            row.number < last and len(text) < 20 and not headers.names_region(text) and not shapes
        )
    return _shape(name) in shapes if shapes and row.number > last else row.number < last or not last


def _summary_label(
    row: Row,
    name: str,
    name_at: int | None,
    values: set[int],
    remarks: set[int],
    at: int,
    block: list[Cell],
) -> str | None:
    if name and headers.summary(name):
        return name
    for i, cell in enumerate(row.cells):
        if (
            not isinstance(cell, str)
            or not cell
            or i == name_at
            or cell[0].isdigit()
            and "%" not in cell
        ):
            continue
        kind = headers.summary(cell)
        if not kind or (name and (i > at or i in remarks or kind == "alone")):
            continue
        # Beside a value, "min" may mark the weakest core. A summary repeats an earlier value.
        if i > at and re.match("(?i)min|max|low|high", cell) and row.at(at) not in block:
            continue
        if i == at or i not in values or not cells.is_blank(cell):
            return cell
    return None


def _is_mean(cell: Cell, block: list[Cell]) -> bool:
    found = cells.number(cell)
    earlier = [number.value for number in map(cells.number, block[-500:]) if number]
    if not found or len(earlier) < 3 or len(set(earlier)) == 1:
        return False
    return abs(found.value - statistics.fmean(earlier)) <= MEAN_TOLERANCE


def _check_width(table: Table, row: Row) -> None:
    """With commas or spaces as separators, one too many moves every value after it."""
    separator, width = table.sheet.separator, len(table.headers)
    if separator not in (",", " ") or table.sheet.turned or not table.header_row:
        return
    surplus = any(cell != "" for cell in row.cells[width:])
    if surplus or (separator == " " and 1 < len(row.cells) < width):
        remedy = (
            "A decimal comma, or a comma in a name, needs quotation marks or semicolons between cells."
            if separator == ","
            else "Separate the cells with tabs or semicolons."
        )
        raise InputError(
            f"{table.sheet.place(row.number)} has {len(row.cells)} cells, but the header has "
            f"{width}. {remedy}"
        )
