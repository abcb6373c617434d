"""The table of indirect methods, and one survey through one of them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import pandas as pd

from corewise.cores.core import MAX_STRENGTH, MIN_STRENGTH
from corewise.indirect import en13791, learned
from corewise.indirect.inputs import IndirectInputs
from corewise.indirect.line import Line, sums
from corewise.indirect.survey import FEW_LOCATIONS, REBOUND, TESTS, Survey, survey_of
from corewise.printing import notation
from corewise.steps import worked
from corewise.strength.en13791 import SMALL_DIAMETER, least_cores
from corewise.strength.result import Estimate, Rule
from corewise.strength.sample import ALL_EQUAL, MIN_CORES, Sample

CODE, LEARNED = "en13791-indirect", "learned-indirect"
# Below this a result prints as 0.0 MPa.
_NO_STRENGTH = 0.05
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


@dataclass(frozen=True)
class Method:
    """`by_code` marks the forms that need as many cores as EN 13791 does."""

    rule: Callable[[Survey], Rule]
    line: Callable[[Survey], Line]
    name: str
    source: str
    by_code: bool

    def least_pairs(self, diameter: float | None = None) -> int:
        return least_cores(diameter) if self.by_code else MIN_CORES


METHODS = {
    CODE: Method(
        en13791.rule, en13791.line, "EN 13791 with survey", "EN 13791:2019, 8.2", by_code=True
    ),
    f"{CODE}-lognormal": Method(
        partial(en13791.rule, log=True),
        partial(en13791.line, log=True),
        "EN 13791 with survey, log-normal",
        "ReCreate project",
        by_code=True,
    ),
    LEARNED: Method(
        learned.rule,
        learned.line,
        "Learned with survey (our research)",
        "Our research method",
        by_code=False,
    ),
}


def of_locations(
    locations: pd.DataFrame,
    inputs: IndirectInputs,
    method: str,
    diameter: float | None = None,
    unpaired: Iterable[float] = (),
) -> Estimate:
    """A region's result. `unpaired` are the strengths of its cores that are not in `locations`."""
    survey = survey_for(locations, inputs, method, unpaired)
    found = of_survey(survey, method, diameter)
    if found.fck is None:
        return found
    return replace(found, notes=[*found.notes, *_unused(locations, survey)])


def survey_for(
    locations: pd.DataFrame, inputs: IndirectInputs, method: str, unpaired: Iterable[float] = ()
) -> Survey:
    """The readings that this method uses, which are the same for every method."""
    return survey_of(locations, inputs.test, list(unpaired))


def of_survey(survey: Survey, method: str, diameter: float | None = None) -> Estimate:
    entry = METHODS[method]
    least = entry.least_pairs(diameter)
    if reason := _no_value(survey, entry, least):
        return Estimate(method, entry.name, None, False, [reason])

    rule = entry.rule(survey)
    reasons = [*_outside(survey, least), *rule.out_of_range]
    fck = float(rule.fck) if rule.fck >= _NO_STRENGTH else None
    if fck is None:
        value = f"{rule.fck:z.1f}".replace("-", "−")
        reasons.insert(
            0,
            f"The formula gives {value} MPa, which is no strength: the concrete scatters too much "
            "for it, or the survey reaches too far beyond the cores. Use another method, or drill "
            "more.",
        )
    direction = [] if reasons or fck is None else [_flattened(survey, entry, fck) or _CAN_RISE]
    *steps, final = rule.steps
    return Estimate(
        method,
        entry.name,
        fck,
        not reasons,
        [*reasons, *rule.notes, *_cautions(survey), *direction],
        worked([*steps, replace(final, source=entry.source)]),
        min(rule.terms, key=lambda term: term.value).label if rule.terms else "",
    )


def cores_only_caution(locations: pd.DataFrame, inputs: IndirectInputs) -> str | None:
    """For a result from the cores alone, in a region that was surveyed beyond its cores."""
    survey = survey_of(locations, inputs.test)
    if not 0 < survey.n < survey.m:
        return None
    caution = (
        "If the survey decided where to drill, the cores are no random sample, which a method for "
        "cores alone assumes."
    )
    weaker = np.count_nonzero(survey.readings < survey.at_cores.min())
    # Random cores miss this much of the weak end in under 5 % of surveys.
    if (1 - weaker / survey.m) ** survey.n < 0.05:
        caution += (
            f" {weaker:,} of {survey.m:,} locations have a lower {survey.name} than any core, "
            "so the cores probably flatter the region."
        )
    return caution


def _too_few(survey: Survey, least: int) -> str:
    small = f"Some cores are under {SMALL_DIAMETER:g} mm in diameter. " * (
        least > least_cores(None)
    )
    return (
        f"{small}At least {least} cores with a {survey.name} are needed, and there "
        f"{'is' if survey.n == 1 else 'are'} {survey.n}."
    )


def _no_value(survey: Survey, entry: Method, least: int) -> str | None:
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
    return _equal_at_cores(survey) if entry.by_code else None


def _equal_at_cores(survey: Survey) -> str | None:
    if not Sample(survey.at_cores).all_equal.all():
        return None
    return (
        f"All cores have an equal {survey.name}, so they calibrate nothing. Drill at the lowest "
        "and the highest readings."
    )


def _unused(locations: pd.DataFrame, survey: Survey) -> list[str]:
    return [
        f"The result rests on the {survey.name}, and leaves out the {test.name}."
        for test in TESTS.values()
        if test.id != survey.test and locations[test.id].count()
    ]


def _outside(survey: Survey, least: int) -> list[str]:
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


def _cautions(survey: Survey) -> list[str]:
    cautions = [HAMMER] if REBOUND in survey.tests else []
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


def _flattened(survey: Survey, entry: Method, fck: float) -> str | None:
    """A weak core at a high reading flattens the line, and so lifts the weak end of the survey."""
    line = entry.line(survey)
    fitted, scale = line.predictive(survey.at_cores)
    observed = np.log(survey.strengths) if line.log else survey.strengths
    # The distance below the line of the other cores is the residual over 1 − leverage.
    short = (fitted - observed) / np.maximum(2 - (scale / line.scatter) ** 2, 1 - _MOST_LEVERAGE)
    pull = np.maximum(short, 0) * (fitted - line.sums.y_mean)
    if pull.max() <= 0:
        return None
    core, strengths = pull.argmax(), survey.strengths.copy()
    strengths[core] = (np.exp if line.log else float)(observed[core] + short[core])
    mended = entry.rule(replace(survey, strengths=strengths)).fck
    if fck <= (1 + _NOTICEABLE) * mended:
        return None
    value = f"{mended:.1f} MPa" if mended >= _NO_STRENGTH else "no strength"
    return (
        f"The core of {survey.strengths[core]:.1f} MPa is weak for its {survey.name}, which "
        f"flattens the line and raises the result. Were it {strengths[core]:.1f} MPa, the method "
        f"would give {value}. If it matters, take the lower. This check is ours."
    )
