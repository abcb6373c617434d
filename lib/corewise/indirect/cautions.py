"""Why a survey gives no result or lies outside a method's range, and what to know about it."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pandas as pd

from corewise.cores.core import MAX_STRENGTH, MIN_STRENGTH
from corewise.indirect.line import Line, sums
from corewise.indirect.survey import FEW_LOCATIONS, REBOUND, TESTS, Survey
from corewise.printing import notation
from corewise.strength.en13791 import SMALL_DIAMETER, least_cores
from corewise.strength.result import Rule
from corewise.strength.sample import ALL_EQUAL, MIN_CORES, Sample

# Below this a result prints as 0.0 MPa.
NO_STRENGTH = 0.05
# A sum of products below this is rounding noise about a level line.
_LEVEL = 1e-12
# A weak core that raises the result by more than this share is worth a caution.
_NOTICEABLE = 0.02
# Beyond this leverage the other cores hardly say what a core should have given.
_MOST_LEVERAGE = 0.75
_CAN_RISE = (
    "Check the cores at the highest readings: a weaker one flattens the line, and can raise the "
    "result."
)
HAMMER = (
    "A hammer feels only the surface, which carbonation hardens. DIN A20 allows it up to 5 mm of "
    "carbonation, and Weber (2019) advises against indirect tests on old concrete."
)


def _too_few(survey: Survey, least: int) -> str:
    small = f"Some cores are under {SMALL_DIAMETER:g} mm in diameter. " * (
        least > least_cores(None)
    )
    return (
        f"{small}At least {least} cores with a {survey.name} are needed, and there "
        f"{'is' if survey.n == 1 else 'are'} {survey.n}."
    )


def no_value(survey: Survey, least: int, by_code: bool) -> str | None:
    name = survey.name
    if not survey.m:
        return f"No location has a {name}. Add a survey, or use a method for cores alone."
    if survey.n < MIN_CORES:
        return f"{_too_few(survey, least)} Readings alone give no strength."
    if not survey.varies:
        return (
            f"The {name} is equal at all locations, so it says nothing about the strength. Check "
            "that each location's own reading was entered."
        )
    return _equal_at_cores(survey) if by_code else None


def _equal_at_cores(survey: Survey) -> str | None:
    if not Sample(survey.at_cores).all_equal:
        return None
    return (
        f"All cores have an equal {survey.name}, so they calibrate nothing. Drill at the lowest "
        "and the highest readings."
    )


def unused(locations: pd.DataFrame, survey: Survey) -> list[str]:
    return [
        f"The result rests on the {survey.name}, and leaves out the {test.name}."
        for test in TESTS.values()
        if test != survey.test and locations[test.id].count()
    ]


def outside(survey: Survey, least: int) -> list[str]:
    reasons = []
    every = np.concatenate([survey.strengths, survey.unpaired])
    if every.mean() < MIN_STRENGTH or every.max() > MAX_STRENGTH:
        reasons.append(
            f"Concrete lies between {MIN_STRENGTH:g} and {MAX_STRENGTH:g} MPa. Check the unit."
        )
    if survey.n < least:
        reasons.append(_too_few(survey, least))
    if survey.cores.all_equal:
        reasons.append(ALL_EQUAL)
    elif equal := _equal_at_cores(survey):
        reasons.append(equal)
    elif min(sums(survey, log).xy for log in (False, True)) < _LEVEL:
        reasons.append(
            f"The {survey.name} does not follow the strength: the cores get no stronger as the "
            "readings rise. Check that cores and readings are matched, drill more, or use the "
            "cores alone."
        )
    if survey.m == survey.n:
        reasons.append(
            f"Only the {survey.n:,} cored locations have a {survey.name}, so the survey adds "
            "nothing. Survey further locations, or use the cores alone."
        )
    return reasons


def about_survey(survey: Survey) -> list[str]:
    cautions = [HAMMER] if survey.test == REBOUND else []
    if survey.n < survey.m < FEW_LOCATIONS:
        cautions.append(
            f"{survey.m} locations show little of a region's scatter. The method was judged on "
            f"surveys of {FEW_LOCATIONS} and more."
        )
    if count := survey.unpaired.size:
        cautions.append(
            f"The calibration leaves out {notation.cores(count)} without a {survey.name}, "
            f"{'of' if count == 1 else 'the weakest of'} {survey.unpaired.min():.1f} MPa."
        )
    return cautions


def about_line(survey: Survey, line: Line, rule: Callable[[Survey], Rule], fck: float) -> list[str]:
    cautions = []
    correlation = line.sums.xy / np.sqrt(line.sums.xx * line.sums.yy)
    # Up to here least squares leaves no less scatter than the cores have about their mean.
    if correlation**2 <= 1 / (survey.n - 1):
        cautions.append(
            f"The {survey.name} hardly follows the strength of these cores (correlation "
            f"{correlation:.2f}), so they do not confirm the calibration. Compare with the cores "
            "alone."
        )
    return [*cautions, _flattened(survey, line, rule, fck) or _CAN_RISE]


def _flattened(
    survey: Survey, line: Line, rule: Callable[[Survey], Rule], fck: float
) -> str | None:
    """A weak core at a high reading flattens the line, and so lifts the weak end of the survey."""
    fitted, scale = line.predictive(survey.at_cores)
    observed = np.log(survey.strengths) if line.log else survey.strengths
    # The distance below the line of the other cores is the residual over 1 − leverage.
    short = (fitted - observed) / np.maximum(2 - (scale / line.scatter) ** 2, 1 - _MOST_LEVERAGE)
    pull = np.maximum(short, 0) * (fitted - line.sums.y_mean)
    if pull.max() <= 0:
        return None
    core, strengths = pull.argmax(), survey.strengths.copy()
    strengths[core] = (np.exp if line.log else float)(observed[core] + short[core])
    mended = rule(replace(survey, strengths=strengths)).fck
    if fck <= (1 + _NOTICEABLE) * mended:
        return None
    value = f"{mended:.1f} MPa" if mended >= NO_STRENGTH else "no strength"
    return (
        f"The core of {survey.strengths[core]:.1f} MPa is weak for its {survey.name}, which "
        f"flattens the line and raises the result. Were it {strengths[core]:.1f} MPa, the method "
        f"would give {value}. If it matters, take the lower. This check is ours."
    )
