"""A header that runs over several rows: merged cells, symbols, units, column numbers."""

from corewise.reading.cells import EMPTY, Cell, Row, cell_of
from corewise.reading.phrases.headers import READINGS, RESULTS
from corewise.reading.phrases.units import known_unit
from corewise.reading.tables.table import result_columns


def whole_header(rows: list[Row], at: int) -> tuple[list[Cell], int]:
    """A header joined with its further rows, and how many rows it has."""
    header = list(rows[at].cells)
    if at and len(rows[at - 1].filled) > 1 and not rows[at - 1].has_number:
        upper = [rows[at - 1].at(i) for i in range(len(header))]
        if any(own is EMPTY and up.said.meaning for own, up in zip(header, upper, strict=True)):
            header = _joined(upper, header)
    used = 1
    for row in rows[at + 1 : at + 4]:
        lower = [row.at(i) for i in range(max(len(header), len(row.cells)))]
        counts = _counts(row)
        if (
            counts
            and len(row.filled) >= max(len(header) - header.count(EMPTY), 3)
            and header[row.filled[0]].said.meaning != "rebound"
        ):
            # Russian forms number their columns under the header.
            return header, used + 1
        if not _continues(header, lower):
            break
        header, used = _joined(header + [EMPTY] * (len(lower) - len(header)), lower), used + 1
    return header, used


def _counts(row: Row) -> bool:
    return all(row.cells[i].text == str(n) for n, i in enumerate(row.filled, start=1))


def _continues(header: list[Cell], lower: list[Cell]) -> bool:
    filled = [i for i, cell in enumerate(lower) if cell is not EMPTY]
    numbers = [lower[i].text for i in filled if lower[i].number]
    counting = len(numbers) > 4 and numbers == [str(n + 1) for n in range(len(numbers))]
    if not (counting or set(numbers) <= {"1", "2", "3", "4"}):
        return False
    if any(lower[i].number for i in result_columns(header)):
        return False
    first = next((i for i, cell in enumerate(header) if cell is not EMPTY), 0)
    if any(lower[i].is_unit and (len(lower[i].text) > 1 or i != first) for i in filled):
        # Otherwise this is the header itself, below a title that mentions a strength.
        own = [i for i in filled if lower[i].said.meaning in RESULTS and not lower[i].is_unit]
        return lower[first] is EMPTY or all(
            i < len(header) and header[i].said.is_foreign for i in own
        )
    under_merged = any(i >= len(header) or header[i] is EMPTY for i in filled)
    symbols = all(len(lower[i].text) < 8 and lower[i].said.meaning for i in filled)
    return len(filled) > 1 and lower[first] is EMPTY and (under_merged or symbols)


def _joined(upper: list[Cell], lower: list[Cell]) -> list[Cell]:
    """A merged cell has its text in its first column only; it holds for the readings below it."""
    joined, group = [], EMPTY
    for top, bottom in zip(upper, lower, strict=True):
        bottom = EMPTY if bottom.is_blank else bottom
        group = top if top is not EMPTY or bottom is EMPTY else group
        outer, inner = group.said, bottom.said
        # "Date" over "Tested" is a date, and "Rebound" over "Median" a rebound number.
        binding = outer.meaning in RESULTS or (
            outer.meaning in ("date", *READINGS) and (top is not EMPTY or inner.rank)
        )
        if bottom.is_unit:
            text = f"{group.text} [{bottom.text.strip('[]()')}]"
        elif inner.meaning not in (None, outer.meaning) and not (inner.is_foreign or binding):
            # "Dimensions [mm]" over "d" and "h" lends its unit and no more.
            lent = outer.unit and known_unit(outer.unit) and not inner.unit
            text = f"{bottom.text} [{outer.unit}]" if lent else bottom.text
        else:
            text = f"{group.text} {bottom.text}"
        joined.append(top if bottom is EMPTY else cell_of(text.strip()))
    return joined
