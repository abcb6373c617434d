"""The methods that take a survey as well as cores, and one survey through one of them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial

import pandas as pd

from corewise.indirect import cautions, en13791, learned
from corewise.indirect.line import CalibrationLine
from corewise.indirect.survey import Survey, survey_of
from corewise.steps import worked
from corewise.strength.en13791 import least_cores
from corewise.strength.methods import CURRENT, RESEARCH, Method
from corewise.strength.methods import METHODS as CORES_ALONE
from corewise.strength.result import Estimate, Rule, build_estimate
from corewise.strength.sample import MIN_CORES

CODE, LEARNED = "en13791-indirect", "learned-indirect"


@dataclass(frozen=True, kw_only=True)
class SurveyMethod(Method):
    """A method whose rule takes a Survey, and which fits a calibration `line`.

    `by_code` marks the forms that need as many cores as EN 13791 does.
    """

    line: Callable[[Survey], CalibrationLine]
    by_code: bool

    def least_pairs(self, diameter: float | None = None) -> int:
        """Return how many cores with a reading the method needs."""
        return least_cores(diameter) if self.by_code else MIN_CORES


METHODS = {
    CODE: SurveyMethod(
        en13791.rule,
        "EN 13791 with survey",
        CURRENT,
        "EN 13791:2019, 8.2",
        line=en13791.line,
        by_code=True,
    ),
    f"{CODE}-lognormal": SurveyMethod(
        partial(en13791.rule, log=True),
        "EN 13791 with survey, log-normal",
        RESEARCH,
        "ReCreate project",
        line=partial(en13791.line, log=True),
        by_code=True,
    ),
    LEARNED: SurveyMethod(
        learned.rule,
        "Learned with survey (Corewise)",
        RESEARCH,
        "Corewise's research method",
        line=learned.line,
        by_code=False,
    ),
}
ALL_METHODS: dict[str, Method] = {**CORES_ALONE, **METHODS}


def estimate_locations(
    locations: pd.DataFrame,
    test: str | None,
    method_id: str,
    diameter: float | None = None,
    unpaired: Iterable[float] = (),
) -> Estimate:
    """Put a region's locations through one method.

    `test` is as for `survey_of`. `unpaired` are the strengths of cores that are not in `locations`.
    """
    survey = survey_of(locations, test, list(unpaired))
    estimate = estimate_survey(survey, method_id, diameter)
    if estimate.fck is None:
        return estimate
    unused = cautions.about_unused_test(locations, survey)
    return replace(estimate, notes=[*estimate.notes, *unused])


def estimate_survey(survey: Survey, method_id: str, diameter: float | None = None) -> Estimate:
    """Put one survey through one method. `diameter` is that of the smallest core, in mm."""
    method = METHODS[method_id]
    least_pairs = method.least_pairs(diameter)
    if reason := cautions.why_no_value(survey, least_pairs, method.by_code):
        return build_estimate(method_id, method.name, Rule([], [reason]))

    rule = method.rule(survey).noting(*cautions.about_survey(survey))
    reasons = [*cautions.why_out_of_range(survey, least_pairs), *rule.out_of_range]
    *steps, final = rule.steps
    estimate = build_estimate(
        method_id,
        method.name,
        replace(rule, out_of_range=reasons),
        worked([*steps, replace(final, source=method.source)]),
    )
    if estimate.fck is None or not estimate.applicable:
        return estimate
    about_line = cautions.about_line(survey, method.line(survey), method.rule, estimate.fck)
    return replace(estimate, notes=[*estimate.notes, *about_line])
