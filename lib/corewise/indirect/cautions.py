"""Why a survey gives no result or lies outside a method's range, and what to know about it."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pandas as pd

from corewise import remarks
from corewise.indirect.line import CalibrationLine, sums
from corewise.indirect.survey import FEW_LOCATIONS, REBOUND, TESTS, Survey
from corewise.printing import notation
from corewise.remarks import Remark
from corewise.strength.en13791 import THIN_CORES, least_cores
from corewise.strength.result import NOTICEABLE, Rule, in_words
from corewise.strength.sample import ALL_EQUAL, MIN_CORES, NOT_CONCRETE, Sample, is_concrete

# A sum of products below this is rounding noise about a level line.
_LEVEL = 1e-12
# Beyond this leverage the other cores hardly say what a core should have given.
_MOST_LEVERAGE = 0.75

_LINE_CAN_FLATTEN = remarks.basis(
    "line-can-flatten",
    "A weak core at a high reading flattens the line, and can so raise the result. Corewise's "
    "own check finds no core here that raises it by over 2 %.",
)
HAMMER = remarks.caution(
    "hammer-on-carbonation",
    "A hammer feels only the surface, which carbonation hardens. DIN A20 allows it up to 5 mm of "
    "carbonation, and Weber (2019) advises against indirect tests on old concrete.",
)


def why_no_value(survey: Survey, least_pairs: int, by_code: bool) -> Remark | None:
    """Return the reason why no line can be fitted to this survey, if there is one."""
    if not survey.m:
        return remarks.caution(
            "no-survey",
            f"No location has a {survey.name}. Add a survey, or use a method for cores alone.",
        )
    if survey.n < MIN_CORES:
        too_few = _too_few_pairs(survey, least_pairs)
        return remarks.caution(too_few.id, f"{too_few} Readings alone give no strength.")
    if not survey.varies:
        return remarks.caution(
            "readings-equal",
            f"The {survey.name} is equal at all locations, so it says nothing about the strength. "
            "Check that each location's own reading was entered.",
        )
    return _equal_at_cores(survey) if by_code else None


def why_out_of_range(survey: Survey, least_pairs: int) -> list[Remark]:
    """Return the reasons, common to all methods, why a value from this survey does not hold."""
    reasons = []
    if not is_concrete(np.concatenate([survey.strengths, survey.unpaired])):
        reasons.append(NOT_CONCRETE)
    if survey.n < least_pairs:
        reasons.append(_too_few_pairs(survey, least_pairs))
    if reason := _why_no_calibration(survey):
        reasons.append(reason)
    if survey.m == survey.n:
        text = (
            f"Only the {survey.n:,} cored locations have a {survey.name}, so the survey adds "
            "nothing. Survey further locations, or use the cores alone."
        )
        reasons.append(remarks.caution("only-cored-locations", text))
    return reasons


def about_survey(survey: Survey) -> list[Remark]:
    """Return the cautions on the survey itself, whatever the method."""
    cautions = [HAMMER] if survey.test == REBOUND else []
    if survey.n < survey.m < FEW_LOCATIONS:
        text = (
            f"{survey.m} locations show little of a region's scatter. The method was judged on "
            f"surveys of {FEW_LOCATIONS} and more: survey further locations."
        )
        cautions.append(remarks.caution("few-locations", text))
    if count := survey.unpaired.size:
        which = "of" if count == 1 else "the weakest of"
        text = (
            f"The calibration leaves out {notation.cores(count)} without a {survey.name}, "
            f"{which} {survey.unpaired.min():.1f} MPa."
        )
        cautions.append(remarks.caution("cores-without-reading", text))
    return cautions


def about_unused_test(locations: pd.DataFrame, survey: Survey) -> list[Remark]:
    """Return a caution if the locations also have readings of the other test."""
    return [
        remarks.caution(
            "unused-test", f"The result rests on the {survey.name}, and leaves out the {test.name}."
        )
        for test in TESTS.values()
        if test != survey.test and locations[test.id].count()
    ]


def about_line(
    survey: Survey, line: CalibrationLine, rule: Callable[[Survey], Rule], fck: float
) -> list[Remark]:
    """Return the remarks on how well the cores confirm the line that gave `fck`."""
    notes = []
    correlation = line.sums.xy / np.sqrt(line.sums.xx * line.sums.yy)
    # Up to here least squares leaves no less scatter than the cores have about their mean.
    if correlation**2 <= 1 / (survey.n - 1):
        text = (
            f"The {survey.name} hardly follows the strength of these cores (correlation "
            f"{correlation:.2f}), so they do not confirm the calibration. Compare with the cores "
            "alone."
        )
        notes.append(remarks.caution("weak-correlation", text))
    return [*notes, _flattened_by_weak_core(survey, line, rule, fck) or _LINE_CAN_FLATTEN]


def _too_few_pairs(survey: Survey, least_pairs: int) -> Remark:
    verb = "is" if survey.n == 1 else "are"
    text = (
        f"At least {least_pairs} cores with a {survey.name} are needed, and there {verb} "
        f"{survey.n or 'none'}."
    )
    if least_pairs > least_cores(None):
        text = f"{THIN_CORES} {text}"
    return remarks.caution("too-few-pairs", text)


def _equal_at_cores(survey: Survey) -> Remark | None:
    if not Sample(survey.at_cores).all_equal:
        return None
    return remarks.caution(
        "readings-equal-at-cores",
        f"All cores have an equal {survey.name}, so they calibrate nothing. Drill at the lowest "
        "and the highest readings.",
    )


def _why_no_calibration(survey: Survey) -> Remark | None:
    if survey.cores.all_equal:
        return ALL_EQUAL
    if equal := _equal_at_cores(survey):
        return equal
    if min(sums(survey, log).xy for log in (False, True)) >= _LEVEL:
        return None
    return remarks.caution(
        "line-not-rising",
        f"The {survey.name} does not follow the strength: the cores get no stronger as the "
        "readings rise. Check that cores and readings are matched, drill more, or use the "
        "cores alone.",
    )


def _flattened_by_weak_core(
    survey: Survey, line: CalibrationLine, rule: Callable[[Survey], Rule], fck: float
) -> Remark | None:
    """Return a caution if a weak core at a high reading lifts the weak end of the survey.

    The core that flattens the line most is put on the line of the others, to see what it matters.
    """
    fitted, scale = line.predictive(survey.at_cores)
    observed = np.log(survey.strengths) if line.log else survey.strengths
    # The distance below the line of the other cores is the residual over 1 − leverage.
    one_minus_leverage = np.maximum(2 - (scale / line.scatter) ** 2, 1 - _MOST_LEVERAGE)
    shortfall = (fitted - observed) / one_minus_leverage
    flattening = np.maximum(shortfall, 0) * (fitted - line.sums.y_mean)
    if flattening.max() <= 0:
        return None

    core = flattening.argmax()
    on_the_line = observed[core] + shortfall[core]
    strengths = survey.strengths.copy()
    strengths[core] = np.exp(on_the_line) if line.log else on_the_line
    lower = rule(replace(survey, strengths=strengths)).fck
    if fck <= (1 + NOTICEABLE) * lower:
        return None
    return remarks.caution(
        "weak-core-flattens-line",
        f"The core of {survey.strengths[core]:.1f} MPa is weak for its {survey.name}, which "
        f"flattens the line and raises the result. Were it {strengths[core]:.1f} MPa, the method "
        f"would give {in_words(lower)}. If it matters, take the lower.",
    )
