"""What the numbers in a column say about its meaning. A header alone is weak evidence."""

import math
import statistics
from dataclasses import replace
from itertools import pairwise

from corewise.cores import conversion
from corewise.cores.core import Core
from corewise.reading.cells import Cell
from corewise.reading.choices import Choices, Unsettled
from corewise.reading.columns.column import Assignment, Column
from corewise.reading.phrases.units import QUANTITIES, known_unit

LOAD_TOLERANCE = 0.02
# A spreadsheet's day numbers for the years 1982 to 2064.
SERIAL_DATES = (30_000, 60_000)
# Crushed cores scatter about a hammer's curve far more than this correlation allows.
CURVE_CORRELATION, CURVE_POINTS = 0.99, 4

Numbers = list[float | None]


def measured(column: Column, meaning: str, choices: Choices) -> Numbers:
    """The sample in the quantity's first unit, with None for what is not plausible."""
    quantity = QUANTITIES[meaning]
    stated = known_unit(choices.units.get(meaning, "")) or column.said.unit

    def value(cell: Cell) -> float | None:
        if not (number := cell.number):
            return None
        unit = number.unit or stated
        scales = [quantity.units.get(u, 0) for u in ([unit] if unit else quantity.assumed)]
        options = (v * scale for scale in scales for v in (number.value, number.as_thousands) if v)
        return next(filter(quantity.fits, options), None)

    return list(map(value, column.cells))


def fits(column: Column, meaning: str, choices: Choices) -> bool:
    return 2 * sum(map(bool, measured(column, meaning, choices))) > len(column.numbers)


def overruled(column: Column) -> Column:
    """A column of dates is no measurement, whatever a header without a unit says."""
    said, values = column.said, column.numbers
    serial = "tested" in said.topics and all(SERIAL_DATES[0] < v < SERIAL_DATES[1] for v in values)
    dated = serial if values else any(cell.is_date for cell in column.sample)
    if said.meaning in (*QUANTITIES, "age", None) and dated and not said.unit:
        return replace(column, said=said._replace(meaning="date"))
    return column


def are_ticks(column: Column) -> bool:
    """Marks or counts of the tests that were made, and not their results."""
    values = set(column.numbers)
    with_unit = column.said.unit or any(c.number and c.number.unit for c in column.sample)
    return 0 < max(values, default=0) <= (1 if with_unit else 4) and not any(v % 1 for v in values)


def load_ratios(column: Column, found: Assignment, choices: Choices) -> list[float]:
    """Its values over load by cross-section, for the rows that have all three."""
    size = "diameter" if found["diameter"] else "edge"
    if not (found["load"] and found[size]):
        return []
    shape = math.pi / 4 if size == "diameter" else 1
    rows = zip(
        measured(column, "strength", choices),
        measured(found["load"][0], "load", choices),
        _mean(found, size, choices),
        strict=True,
    )
    return [f * shape * d**2 / (1000 * load) for f, load, d in rows if f and load and d]


def equals_load(column: Column, found: Assignment, choices: Choices) -> bool:
    ratios = load_ratios(column, found, choices)
    agreeing = sum(abs(ratio - 1) <= LOAD_TOLERANCE for ratio in ratios)
    return bool(ratios) and agreeing >= 0.75 * len(ratios)


def follows_curve(column: Column, readings: list[Column], of_cores: bool) -> bool:
    """Whether it rises with the readings as only a value read off a curve does.

    Where the table speaks of cores, it takes more points to say so.
    """
    pairs = []
    for cell, *others in zip(column.cells, *(c.cells for c in readings), strict=True):
        taken = [other.number.value for other in others if other.number]
        if taken and cell.number:
            pairs.append((statistics.median(taken), cell.number.value))
    x, y = zip(*sorted(pairs), strict=True) if pairs else ((), ())
    if (
        len(set(x)) < CURVE_POINTS + 2 * of_cores
        or len(set(y)) < 2
        or not all(0 < v < 1e6 for v in x + y)
    ):
        return False
    rising = all(b >= a * 0.98 for a, b in pairwise(y))
    return rising and statistics.correlation(x, y) > CURVE_CORRELATION


def rows_are_properties(chosen: list[Column], columns: list[Column]) -> bool:
    """Whether what look like a column per region are cores, with their sizes above a strength."""
    if len(chosen) < 2:
        return False
    labels = (cell.said for column in columns for cell in column.sample if len(cell.text) > 3)
    if any(said.meaning in ("diameter", "height", "load", "mass") for said in labels):
        return True
    cells = zip(*(column.cells for column in chosen), strict=True)
    rows = [[cell.number.value for cell in row if cell.number] for row in cells]
    rows = [row for row in rows if len(row) > 2]
    # Sizes are all but equal from core to core, and of another order than the strengths.
    return any(1.5 * min(map(max, rows)) < max(row) < 1.02 * min(row) for row in rows)


def check_slenderness(found: Assignment, choices: Choices) -> None:
    """A length as drilled, beside the ratio as tested, would give the wrong factor."""
    sizes = ("height", "diameter", "h_over_d")
    if not all(found[m] for m in sizes) or {"height", "h_over_d"} & set(choices.columns):
        return

    def factor(ratio: float) -> float:
        return conversion.factor(Core(name="", tested=None, h_over_d=max(ratio, 1)))

    rows = zip(*(_mean(found, meaning, choices) for meaning in sizes), strict=True)
    for height, diameter, ratio in rows:
        if height and diameter and ratio and abs(factor(height / diameter) - factor(ratio)) > 0.02:
            raise Unsettled(
                f"{found['h_over_d'][0].name} is {ratio:g} where {found['height'][0].name} over "
                f"{found['diameter'][0].name} is {height / diameter:.3g}. Choose the column with "
                'the height as tested, or "none" to go by the ratio.',
                "columns",
                "height",
            )


def check_one_shape(columns: list[Column]) -> None:
    """One answer to the question for the basis would be wrong for some of the rows."""
    for column in columns:
        if {"cylinder", "cube"} <= {cell.said.basis for cell in column.sample[:50]}:
            raise Unsettled(
                f"By {column.name}, there are both cylinders and cubes. Choose that column as the "
                'basis per core, or "none" if all strengths are on one basis.',
                "columns",
                "basis",
            )


def _mean(found: Assignment, meaning: str, choices: Choices) -> Numbers:
    rows = zip(*(measured(column, meaning, choices) for column in found[meaning]), strict=True)
    return [statistics.fmean(filter(None, row)) if any(row) else None for row in rows]
