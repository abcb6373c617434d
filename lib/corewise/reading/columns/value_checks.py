"""What the numbers in a column say about its meaning. A header alone is weak evidence."""

import math
import statistics
from itertools import pairwise

from corewise.reading.cells import Cell
from corewise.reading.choices import Choices, Unsettled
from corewise.reading.columns.column import Assignment, Column
from corewise.reading.phrases.units import QUANTITIES, Quantity, known_unit

LOAD_TOLERANCE = 0.02
# A spreadsheet's day numbers for the years 1982 to 2064.
FIRST_SERIAL_DATE, LAST_SERIAL_DATE = 30_000, 60_000
# Crushed cores scatter about a hammer's curve far more than this correlation allows.
CURVE_CORRELATION, CURVE_POINTS = 0.99, 4

# A value, or None, for each of a column's `cells`.
Values = list[float | None]


def plausible_values(column: Column, meaning: str, choices: Choices) -> Values:
    """Return a column's values in MPa, mm, kN or g, and None for those that are not plausible."""
    unit = known_unit(choices.units.get(meaning, "")) or column.parsed_header.unit
    return [_plausible_value(cell, QUANTITIES[meaning], unit) for cell in column.cells]


def _plausible_value(cell: Cell, quantity: Quantity, column_unit: str | None) -> float | None:
    """Try each unit and each decimal mark that the cell leaves open."""
    if not (number := cell.number):
        return None
    stated = number.unit or column_unit
    for unit in [stated] if stated else quantity.assumed:
        for written in filter(None, (number.value, number.as_thousands)):
            if quantity.fits(value := written * quantity.units.get(unit, 0)):
                return value
    return None


def mean_values(assignment: Assignment, meaning: str, choices: Choices) -> Values:
    """Return for each row the mean of its plausible values in the columns of a meaning."""
    columns = (plausible_values(column, meaning, choices) for column in assignment[meaning])
    rows = zip(*columns, strict=True)
    return [statistics.fmean(filter(None, row)) if any(row) else None for row in rows]


def is_plausible(column: Column, meaning: str, choices: Choices) -> bool:
    """Whether most of a column's numbers are plausible for this meaning."""
    return sum(map(bool, plausible_values(column, meaning, choices))) > len(column.numbers) / 2


def corrected_for_dates(column: Column) -> Column:
    """Return the column, as one of dates if it holds dates and its header has no unit."""
    if column.parsed_header.unit or column.meaning not in (*QUANTITIES, "age", None):
        return column
    if column.numbers:
        are_serial = all(FIRST_SERIAL_DATE < value < LAST_SERIAL_DATE for value in column.numbers)
        holds_dates = are_serial and "tested" in column.topics
    else:
        holds_dates = any(cell.is_date for cell in column.sample)
    return column.reinterpreted("date") if holds_dates else column


def holds_ticks(column: Column) -> bool:
    """Whether a column marks or counts the tests that were made, and does not give results."""
    has_unit = column.parsed_header.unit or any(c.number and c.number.unit for c in column.sample)
    highest_tick = 1 if has_unit else 4
    are_whole = not any(value % 1 for value in column.numbers)
    return are_whole and 0 < max(column.numbers, default=0) <= highest_tick


def ratios_to_load(column: Column, assignment: Assignment, choices: Choices) -> Values:
    """Return each of a column's values as a multiple of load over cross-section."""
    size = "diameter" if assignment["diameter"] else "edge"
    if not (assignment["load"] and assignment[size]):
        return [None] * len(column.cells)
    share_of_square = math.pi / 4 if size == "diameter" else 1
    rows = zip(
        plausible_values(column, "strength", choices),
        plausible_values(assignment["load"][0], "load", choices),
        mean_values(assignment, size, choices),
        strict=True,
    )
    ratios: Values = []
    for strength, load, width in rows:
        stress = 1000 * load / (share_of_square * width**2) if load and width else None
        ratios.append(strength / stress if strength and stress else None)
    return ratios


def equals_load(column: Column, assignment: Assignment, choices: Choices) -> bool:
    """Whether a column equals load over cross-section in three rows out of four."""
    ratios = list(filter(None, ratios_to_load(column, assignment, choices)))
    agreeing = sum(abs(ratio - 1) <= LOAD_TOLERANCE for ratio in ratios)
    return bool(ratios) and agreeing >= 0.75 * len(ratios)


def strength_includes_factor(assignment: Assignment, choices: Choices) -> bool:
    """Whether the strengths are load over cross-section times the factor, and not without it."""
    if not (assignment["strength"] and assignment["factor"]):
        return False
    rows = zip(
        ratios_to_load(assignment["strength"][0], assignment, choices),
        plausible_values(assignment["factor"][0], "factor", choices),
        strict=True,
    )
    pairs = [(ratio, factor) for ratio, factor in rows if ratio and factor]
    with_factor = all(abs(ratio / factor - 1) <= LOAD_TOLERANCE for ratio, factor in pairs)
    return with_factor and any(abs(ratio - 1) > LOAD_TOLERANCE for ratio, _ in pairs)


def follows_curve(column: Column, readings: list[Column], speaks_of_cores: bool) -> bool:
    """Whether a column rises with the readings as only a value read off a curve does.

    Where the table speaks of cores, it takes two more points to say so.
    """
    points = []
    for cell, *others in zip(column.cells, *(c.cells for c in readings), strict=True):
        row_readings = [other.number.value for other in others if other.number]
        if row_readings and cell.number:
            points.append((statistics.median(row_readings), cell.number.value))
    points.sort()
    xs, ys = [x for x, _ in points], [y for _, y in points]
    least_points = CURVE_POINTS + 2 if speaks_of_cores else CURVE_POINTS
    if len(set(xs)) < least_points or len(set(ys)) < 2 or not all(0 < v < 1e6 for v in xs + ys):
        return False
    is_rising = all(later >= 0.98 * earlier for earlier, later in pairwise(ys))
    return is_rising and statistics.correlation(xs, ys) > CURVE_CORRELATION


def rows_are_properties(numeric: list[Column], columns: list[Column]) -> bool:
    """Whether `numeric` columns that look like regions are cores, with sizes above a strength."""
    if len(numeric) < 2:
        return False
    labels = (cell for column in columns for cell in column.sample if len(cell.text) > 3)
    if any(cell.parsed_header.meaning in ("diameter", "height", "load", "mass") for cell in labels):
        return True
    cells = zip(*(column.cells for column in numeric), strict=True)
    rows = [[cell.number.value for cell in row if cell.number] for row in cells]
    rows = [row for row in rows if len(row) > 2]
    # Sizes are all but equal from core to core, and of another order than the strengths.
    lowest_row = min(map(max, rows), default=0)
    return any(1.5 * lowest_row < max(row) < 1.02 * min(row) for row in rows)


def check_one_shape(columns: list[Column]) -> None:
    """Ask for the basis per core if a column names both cylinders and cubes."""
    for column in columns:
        if {"cylinder", "cube"} <= {cell.parsed_header.basis for cell in column.sample[:50]}:
            raise Unsettled(
                f"By {column.name}, there are both cylinders and cubes. Choose that column as the "
                'basis per core, or "none" if all strengths are on one basis.',
                "columns",
                "basis",
            )
