"""A header that runs over several rows, its *tiers*: merged cells, symbols, units, numbers."""

from corewise.reading.cells import EMPTY, Cell, Row, cell_of
from corewise.reading.phrases.headers import READINGS, RESULTS
from corewise.reading.phrases.units import STRESS, known_unit
from corewise.reading.tables.table import LETTERHEAD_ROWS, result_columns

MOST_LOWER_TIERS = 3

# No kind of strength has one of these as a subheading.
_NAMES_AND_SIZES = ("region", "core", "diameter", "height", "mass")


def whole_header(rows: list[Row], index: int, is_stated: bool = False) -> tuple[list[Cell], int]:
    """Return the header in `rows[index]` joined with its other tiers, and the index after it.

    is_stated: the user chose this row, so the row above it changes none of its meanings.
    """
    header = list(rows[index].cells)
    if has_upper_tier(rows, index):
        upper = [rows[index - 1].at(i) for i in range(len(header))]
        joined = _join_tiers(upper, header)
        header = list(map(_with_own_meaning, header, joined)) if is_stated else joined
    end = index + 1
    for row in rows[end : end + MOST_LOWER_TIERS]:
        if _numbers_the_columns(row, header):
            return header, end + 1
        lower = [row.at(i) for i in range(max(len(header), len(row.cells)))]
        if not _is_lower_tier(header, lower):
            break
        header = _join_tiers(header + [EMPTY] * (len(lower) - len(header)), lower)
        end += 1
    return header, end


def has_upper_tier(rows: list[Row], index: int) -> bool:
    """Whether the row above a header names a column that has values, but no header in that row."""
    if index == 0 or len(rows[index - 1].filled) < 2 or rows[index - 1].has_number:
        return False
    above, body = rows[index - 1], rows[index + 1 : index + LETTERHEAD_ROWS]
    return any(
        cell is EMPTY
        and above.at(i).parsed_header.meaning
        and any(row.at(i) is not EMPTY for row in body)
        for i, cell in enumerate(rows[index].cells)
    )


def _with_own_meaning(own: Cell, joined: Cell) -> Cell:
    return joined if own.parsed_header.meaning in (None, joined.parsed_header.meaning) else own


def counts_from_one(cells: list[Cell]) -> bool:
    """Whether these cells are 1, 2, 3 and so on."""
    return all(cell.text == str(count) for count, cell in enumerate(cells, start=1))


def _numbers_the_columns(row: Row, header: list[Cell]) -> bool:
    """Russian forms number their columns under the header. A hammer's form numbers its blows."""
    if len(row.filled) < max(len(header) - header.count(EMPTY), 3):
        return False
    if not counts_from_one([row.cells[i] for i in row.filled]):
        return False
    first = row.filled[0]
    return first >= len(header) or header[first].parsed_header.meaning != "rebound"


def _is_lower_tier(header: list[Cell], lower: list[Cell]) -> bool:
    """Whether the row below a header holds its units, its symbols or its subheadings."""
    if _has_values(header, lower):
        return False
    filled = [i for i, cell in enumerate(lower) if cell is not EMPTY]
    first = next((i for i, cell in enumerate(header) if cell is not EMPTY), 0)
    # A single letter in the first column is rather a core's name than a unit.
    if any(lower[i].is_unit and (len(lower[i].text) > 1 or i != first) for i in filled):
        # A row that names a result may be the header itself, below a title that mentions one.
        under_foreign = all(
            i < len(header) and header[i].parsed_header.is_foreign for i in _worded_results(lower)
        )
        return lower[first] is EMPTY or under_foreign
    under_merged = any(i >= len(header) or header[i] is EMPTY for i in filled)
    are_symbols = all(len(lower[i].text) < 8 and lower[i].parsed_header.meaning for i in filled)
    return len(filled) > 1 and lower[first] is EMPTY and (under_merged or are_symbols)


def _has_values(header: list[Cell], lower: list[Cell]) -> bool:
    """Whether a row has other numbers than those that count readings, such as 1, 2, 3."""
    if any(lower[i].number for i in result_columns(header)):
        return True
    numbers = [cell for cell in lower if cell.number]
    count_blows = len(numbers) > 4 and counts_from_one(numbers)
    return not (count_blows or {cell.text for cell in numbers} <= {"1", "2", "3", "4"})


def _worded_results(cells: list[Cell]) -> list[int]:
    """Return the indices of the cells that name a strength or a load by more than a unit."""
    return [i for i in result_columns(cells) if not cells[i].is_unit]


def _join_tiers(upper: list[Cell], lower: list[Cell]) -> list[Cell]:
    """Join two rows of a header. A merged cell has its text in its first column only."""
    lower = [EMPTY if cell.is_blank else cell for cell in lower]
    joined: list[Cell] = []
    for columns in _merged_ranges(upper, lower):
        top, below = upper[columns.start], lower[columns.start : columns.stop]
        if _is_title(top, columns, lower):
            joined += [_under_title(top, cell) for cell in below]
        else:
            joined += [_under_group(top, cell, i == 0) for i, cell in enumerate(below)]
    return joined


def _merged_ranges(upper: list[Cell], lower: list[Cell]) -> list[range]:
    """Return the columns that each upper cell spans: up to the next, or to an empty column."""
    starts = [i for i, top in enumerate(upper) if i == 0 or top is not EMPTY or lower[i] is EMPTY]
    return list(map(range, starts, [*starts[1:], len(upper)]))


def _is_title(top: Cell, columns: range, lower: list[Cell]) -> bool:
    """Whether a cell such as "Strength of cores" is the table's title, and heads no column.

    The lower row then names a result by itself, and the cell spans its first column, or columns
    that cannot be kinds of strength.
    """
    if top.parsed_header.meaning not in (*RESULTS, *READINGS, "date", "estimate"):
        return False
    if not _worded_results(lower) or len(columns) < 2:
        return False
    first = next(i for i, cell in enumerate(lower) if cell is not EMPTY)
    if first in columns and all(cell is not EMPTY for cell in lower[: columns.start]):
        return not lower[first].is_unit and lower[first].parsed_header.meaning not in RESULTS
    return any(
        lower[i].parsed_header.meaning in _NAMES_AND_SIZES and not lower[i].is_unit for i in columns
    )


def _under_title(title: Cell, cell: Cell) -> Cell:
    """A title lends its unit to the strength, and no more."""
    unit, own = title.parsed_header.unit, cell.parsed_header
    if unit in STRESS and own.meaning == "strength" and not own.unit:
        return cell_of(f"{cell.text} [{unit}]")
    return cell


def _under_group(group: Cell, cell: Cell, is_first: bool) -> Cell:
    """Join a cell with the one above it, which may span several columns from the first."""
    if cell is EMPTY:
        return group
    if cell.is_unit:
        return cell_of(f"{group.text} [{cell.text.strip('[]()')}]")
    outer, inner = group.parsed_header, cell.parsed_header
    # "Date" over "Tested" is a date, and "Rebound" over "Median" a rebound number.
    group_decides = outer.meaning in RESULTS or (
        outer.meaning in ("date", *READINGS) and (is_first or inner.rank)
    )
    if group_decides or inner.is_foreign or inner.meaning in (None, outer.meaning):
        return cell_of(f"{group.text} {cell.text}")
    # "Dimensions [mm]" over "d" and "h" lends its unit and no more.
    if outer.unit and known_unit(outer.unit) and not inner.unit:
        return cell_of(f"{cell.text} [{outer.unit}]")
    return cell_of(cell.text)
