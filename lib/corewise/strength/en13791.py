"""EN 13791: the 2019 edition, whose 8.1 agrees with the 2018 draft followed here, and
two earlier versions.
"""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from corewise.cores.checks import DIAMETER_TOLERANCE
from corewise.steps import Step
from corewise.strength.result import Rule, k_n, lower_of, only
from corewise.strength.sample import Sample, too_few

MIN_COV = 0.08
SMALL_DIAMETER = 75.0
LEAST_DIAMETER = 50.0
MARGIN = 4.0
# The widest range of the strengths in a small region, as a share of their mean.
SMALL_RANGE = 0.15
SMALL_REGION = "one to three members and at most 10 m³"
TOO_THIN = (
    f"Some cores are under {LEAST_DIAMETER:g} mm in diameter, which neither EN 13791 nor A20 "
    "covers. Drill larger ones."
)


def is_thinner(diameter: float | None, nominal: float = LEAST_DIAMETER) -> bool:
    return diameter is not None and diameter + DIAMETER_TOLERANCE < nominal


def least_cores(diameter: float | None) -> int:
    return 12 if is_thinner(diameter, SMALL_DIAMETER) else 8


def en13791(sample: Sample, diameter: float | None = None) -> Rule:
    """The lower of a statistical estimate and the weakest core plus a margin."""
    return _or_weakest(sample, *normal_term(sample), diameter)


def en13791_lognormal(sample: Sample, diameter: float | None = None) -> Rule:
    return _or_weakest(sample, *lognormal_term(sample), diameter)


def en13791_small(sample: Sample, diameter: float | None = None) -> Rule:
    """8.1(7): the weakest core of a small test region, if the cores lie close together."""
    highest = Step("f_high", "", sample.highest, "MPa", "Highest result")
    label = f"Range over the mean, at most {SMALL_RANGE}"
    spread = Step("r", "(f_high - f_low)/m", sample.relative_range, "", label, digits=3)
    rule = only(Step("f_1", "f_low", sample.lowest, "MPa", "Weakest core"), [highest, spread])
    sizes = f", and cores of {SMALL_DIAMETER:g} mm or more" if diameter is None else ""
    rule = replace(rule, notes=[f"This rule needs a test region of {SMALL_REGION}{sizes}."])
    if is_thinner(diameter, SMALL_DIAMETER):
        rule = rule.but(f"Some cores are under {SMALL_DIAMETER:g} mm in diameter.", when=True)
    if sample.single and not close_together(sample):
        share = f"{math.ceil(1000 * sample.relative_range) / 10:g} %"
        reason = f"The cores' range is {share} of their mean, and {100 * SMALL_RANGE:g} % is"
        rule = rule.but(f"{reason} allowed.", when=True)
    return rule


def close_together(sample: Sample) -> Any:
    return sample.relative_range <= SMALL_RANGE + 1e-12


def normal_term(sample: Sample) -> tuple[Step, list[Step]]:
    floored = np.maximum(sample.sd, MIN_COV * sample.mean)
    s = Step("s_d", f"max(s, {MIN_COV}*m)", floored, "MPa", "Scatter, at least 8 % of the mean")
    value = sample.mean - sample.k_n * floored
    return Step("f_1", "m - k_n*s_d", value, "MPa", "Statistical estimate"), [k_n(sample), s]


def lognormal_term(sample: Sample) -> tuple[Step, list[Step]]:
    floored = np.maximum(sample.log_sd, MIN_COV)
    label = "Scatter, at least 0.08"
    s = Step("s_d", f"max(s_y, {MIN_COV})", floored, "", label, "Our reading of the floor")
    value = np.exp(sample.log_mean - sample.k_n * floored)
    term = Step("f_1", "exp(m_y - k_n*s_d)", value, "MPa", "Statistical estimate")
    return term, [k_n(sample), s]


def weakest_plus_4(sample: Sample) -> Step:
    value = sample.lowest + MARGIN
    return Step("f_2", f"f_low + {MARGIN:g}", value, "MPa", "Weakest core plus a margin")


def _or_weakest(sample: Sample, term: Step, given: list[Step], diameter: float | None) -> Rule:
    low = sample.lowest
    label = "Margin: 1, and 2, 3, 4 MPa from a lowest result of 12, 16, 20 MPa"
    margin = Step("M", "", 1.0 + (low >= 12) + (low >= 16) + (low >= 20), "MPa", label)
    weakest = Step("f_2", "f_low + M", low + margin.value, "MPa", "Weakest core plus a margin")
    least = least_cores(diameter)
    reason = too_few(sample.n, least)
    if least > least_cores(None):
        reason = f"Some cores are under {SMALL_DIAMETER:g} mm in diameter. {reason}"
    rule = lower_of(term, weakest, [*given, margin]).but(TOO_THIN, when=is_thinner(diameter))
    return rule.but(reason, when=sample.n < least)


def en13791_2008(sample: Sample, diameter: float | None = None) -> Rule:
    """Approach A from 15 cores, and a fixed deduction from the mean below that."""
    if sample.n >= 15:
        given = Step("s_d", "max(s, 2)", np.maximum(sample.sd, 2), "MPa", "Scatter, at least 2 MPa")
        value = sample.mean - 1.48 * given.value
        term = Step("f_1", "m - 1.48*s_d", value, "MPa", "Statistical estimate")
    else:
        deduction = 7 if sample.n <= 6 else 6 if sample.n <= 9 else 5
        given = Step("k", "", deduction, "MPa", "Deduction for this number of cores")
        term = Step("f_1", "m - k", sample.mean - deduction, "MPa", "Mean less a fixed deduction")
    rule = lower_of(term, weakest_plus_4(sample), [given]).but(TOO_THIN, when=is_thinner(diameter))
    return replace(rule, notes=["Withdrawn, and known to overestimate."])


def en13791_draft2016(sample: Sample, diameter: float | None = None) -> Rule:
    s = Step("s_d", "max(s, 3)", np.maximum(sample.sd, 3), "MPa", "Scatter, at least 3 MPa")
    value = sample.mean - sample.k_n * s.value
    term = Step("f_1", "m - k_n*s_d", value, "MPa", "Statistical estimate")
    rule = only(term, [k_n(sample), s]).but(TOO_THIN, when=is_thinner(diameter))
    return replace(rule, notes=["Superseded by the 2019 edition."])
