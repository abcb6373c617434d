"""The table of indirect methods, and one survey through one of them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import pandas as pd

from corewise.indirect import cautions, en13791, learned
from corewise.indirect.inputs import IndirectInputs
from corewise.indirect.line import Line
from corewise.indirect.survey import Survey, survey_of
from corewise.steps import worked
from corewise.strength.en13791 import least_cores
from corewise.strength.result import Estimate, Rule
from corewise.strength.sample import MIN_CORES

CODE, LEARNED = "en13791-indirect", "learned-indirect"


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
    survey = survey_of(locations, inputs.test, list(unpaired))
    found = of_survey(survey, method, diameter)
    if found.fck is None:
        return found
    return replace(found, notes=[*found.notes, *cautions.unused(locations, survey)])


def of_survey(survey: Survey, method: str, diameter: float | None = None) -> Estimate:
    entry = METHODS[method]
    least = entry.least_pairs(diameter)
    if reason := cautions.no_value(survey, least, entry.by_code):
        return Estimate(method, entry.name, None, False, [reason])

    rule = entry.rule(survey)
    reasons = [*cautions.outside(survey, least), *rule.out_of_range]
    fck = float(rule.fck) if rule.fck >= cautions.NO_STRENGTH else None
    if fck is None:
        value = f"{rule.fck:z.1f}".replace("-", "−")
        reasons.insert(
            0,
            f"The formula gives {value} MPa, which is no strength: the concrete scatters too much "
            "for it, or the survey reaches too far beyond the cores. Use another method, or drill "
            "more.",
        )
    notes = [*reasons, *rule.notes, *cautions.about_survey(survey)]
    if fck is not None and not reasons:
        notes += cautions.about_line(survey, entry.line(survey), entry.rule, fck)
    *steps, final = rule.steps
    return Estimate(
        method,
        entry.name,
        fck,
        not reasons,
        notes,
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
