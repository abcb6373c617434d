"""The columns with a specimen's sizes, and those that only look like them."""

import re
import statistics

from corewise.cores import conversion
from corewise.cores.core import Core
from corewise.reading.choices import Choices, Unsettled
from corewise.reading.columns.column import Assignment, Column, with_meaning
from corewise.reading.columns.value_checks import mean_values, plausible_values
from corewise.reading.phrases.headers import AMID_OTHER_WORDS
from corewise.reading.phrases.units import LENGTH

# The diameters of reinforcing bars, in mm. The thinnest usual core has 50 mm.
THINNEST_BAR, THICKEST_BAR = 4, 40
# Laboratories' factors for the shape of a core lie in this range. A ratio may too.
LOWEST_FACTOR, HIGHEST_FACTOR = 0.7, 1.35
# A ratio that is printed to one decimal is within this of height over diameter.
RATIO_TOLERANCE = 0.051
# Two ratios whose factors to the cylinder basis differ by more than this contradict each other.
FACTOR_TOLERANCE = 0.02


def find_edges(free: list[Column]) -> list[Column]:
    """Return the columns with the edges of specimens that have no diameter, as cubes have none."""
    if any(column.numbers for column in with_meaning(free, "diameter")):
        return []
    for column in with_meaning(free, None, "other", "width", "height"):
        # Such as "150 x 150 x 150".
        if any(len(cell.numbers) == 3 and "/" not in cell.text for cell in column.sample[:1]):
            return [column]
    lengths = [column for column in with_meaning(free, "width", "height") if column.numbers]
    are_complete = len(lengths) > 2 or any("edge" in column.topics for column in lengths)
    return lengths if are_complete and with_meaning(lengths, "width") else []


def corrected_for_bars(columns: list[Column], choices: Choices) -> list[Column]:
    """Return the columns, with a new meaning for any "diameter" that is too thin for these cores.

    Given for only some cores, it is that of their bars. Given for all, it may as well be the size
    of their aggregate, and is not read.
    """
    has_rebar = any(column.sample for column in with_meaning(columns, "rebar"))
    corrected = []
    for column in columns:
        if column.meaning == "diameter" and _is_too_thin(column, columns, choices):
            is_of_bars = not has_rebar and _share_filled(column, columns) < 1
            column = column.reinterpreted("rebar" if is_of_bars else "other")
        corrected.append(column)
    return corrected


def _thicknesses(column: Column) -> list[float]:
    """Return the largest number of each cell, in mm: 12 for "12", "Ø12" and "2 x 12"."""
    scale = LENGTH.get(column.parsed_header.unit or "", 1)
    thicknesses = []
    for cell in column.sample:
        if cell.number:
            thicknesses.append(cell.number.value * LENGTH.get(cell.number.unit or "", scale))
        elif figures := re.findall(r"\d{1,4}", cell.text):
            thicknesses.append(max(map(int, figures)) * scale)
    return [thickness for thickness in thicknesses if thickness]


def _is_too_thin(column: Column, columns: list[Column], choices: Choices) -> bool:
    """Whether a column has the sizes of bars, and the other columns say that the cores do not."""
    thicknesses = _thicknesses(column)
    if not thicknesses or min(thicknesses) < THINNEST_BAR or max(thicknesses) > THICKEST_BAR:
        return False
    diameters = with_meaning(columns, "diameter")
    if any(min(_thicknesses(other), default=0) > THICKEST_BAR for other in diameters):
        return True
    # Without a unit, 10 may be a core's diameter in cm.
    if not column.parsed_header.unit or "diameter" in choices.units or "core" in column.topics:
        return False
    if _share_filled(column, columns) <= 0.5:
        return True
    heights = [
        height
        for other in with_meaning(columns, "height")
        for height in filter(None, plausible_values(other, "height", choices))
    ]
    # No core is tested that is this slender.
    return min(thicknesses) * 4 < min(heights, default=0)


def _share_filled(column: Column, columns: list[Column]) -> float:
    """Return the share of the rows with a result in which this column has a size."""
    results = with_meaning(columns, "strength", "load") or columns
    has_size = [
        bool(re.search("[1-9]", cell.text))
        for cell, *others in zip(column.cells, *(c.cells for c in results), strict=True)
        if any(other.number for other in others)
    ]
    return statistics.fmean(has_size) if has_size else 1


def true_ratios(named: list[Column], assignment: Assignment, choices: Choices) -> list[Column]:
    """Return those of the columns headed as height/diameter that are no factor for it.

    A factor is often named after its ratio, as "K(L/D)" is. The sizes tell the two apart. Without
    sizes, such a header over values near 1 is not trusted.
    """
    if agreeing := [column for column in named if _equals_sizes(column, assignment, choices)]:
        return agreeing[:1]
    return [column for column in named if not _may_be_factor(column)]


def _equals_sizes(column: Column, assignment: Assignment, choices: Choices) -> bool:
    pairs = _ratio_pairs(column, assignment, choices)
    return bool(pairs) and all(abs(stated - ratio) <= RATIO_TOLERANCE for stated, ratio in pairs)


def _may_be_factor(column: Column) -> bool:
    if column.parsed_header.rank < AMID_OTHER_WORDS or not column.numbers:
        return False
    return all(LOWEST_FACTOR <= value <= HIGHEST_FACTOR for value in column.numbers if value)


def _ratio_pairs(
    column: Column, assignment: Assignment, choices: Choices
) -> list[tuple[float, float]]:
    """Return the column's value and height over diameter, for each row that has all three."""
    if not (assignment["height"] and assignment["diameter"]):
        return []
    rows = zip(
        plausible_values(column, "h_over_d", choices),
        mean_values(assignment, "height", choices),
        mean_values(assignment, "diameter", choices),
        strict=True,
    )
    return [(ratio, height / width) for ratio, height, width in rows if ratio and height and width]


def check_ratio_against_sizes(assignment: Assignment, choices: Choices) -> None:
    """Ask for the height if the sizes contradict the ratio, as a length before sawing would."""
    if not assignment["h_over_d"] or {"height", "h_over_d"} & set(choices.columns):
        return
    column = assignment["h_over_d"][0]
    for stated, ratio in _ratio_pairs(column, assignment, choices):
        if abs(_factor_for(stated) - _factor_for(ratio)) > FACTOR_TOLERANCE:
            raise Unsettled(
                f"{column.name} is {stated:g} where {assignment['height'][0].name} over "
                f"{assignment['diameter'][0].name} is {ratio:.3g}. Choose the column with the "
                'height as tested, or "none" to go by the ratio.',
                "columns",
                "height",
            )


def _factor_for(ratio: float) -> float:
    return conversion.factor(Core(name="", tested=None, h_over_d=max(ratio, 1)))
