"""EN 13791: the edition of 2019, and two earlier versions."""

import math
from typing import Any

import numpy as np

from corewise import remarks
from corewise.cores.checks import DIAMETER_TOLERANCE
from corewise.remarks import Remark
from corewise.steps import Step
from corewise.strength.result import Rule, k_n, lower_of, only
from corewise.strength.sample import Sample, too_few

MIN_COV = 0.08
# Diameters in mm: thinner cores than the first count for less, and than the second for nothing.
SMALL_DIAMETER = 75.0
LEAST_DIAMETER = 50.0
MARGIN = 4.0
# The widest range of the strengths in a small region, as a share of their mean.
SMALL_RANGE = 0.15
SMALL_REGION = "one to three members and at most 10 m³"

TOO_THIN = remarks.caution(
    "too-thin",
    f"Some cores are under {LEAST_DIAMETER:g} mm in diameter, which neither EN 13791 nor A20 "
    "covers. Drill larger ones.",
)
THIN_CORES = remarks.caution(
    "thin-cores", f"Some cores are under {SMALL_DIAMETER:g} mm in diameter."
)
_LOGNORMAL_USE = remarks.basis(
    "lognormal-in-en13791",
    "Using Weber's log-normal form and its floor within EN 13791 is Corewise's choice.",
)


def is_thinner(diameter: float | None, nominal: float = LEAST_DIAMETER) -> bool:
    """Say whether a known diameter falls short of `nominal` by more than the tolerance."""
    return diameter is not None and diameter + DIAMETER_TOLERANCE < nominal


def least_cores(diameter: float | None) -> int:
    """Return the number of cores that EN 13791 needs when this is the smallest diameter."""
    return 12 if is_thinner(diameter, SMALL_DIAMETER) else 8


def en13791(sample: Sample, diameter: float | None = None) -> Rule:
    """Take the lower of a statistical estimate and the weakest core plus a margin."""
    return _capped_by_weakest(sample, *normal_term(sample), diameter)


def en13791_lognormal(sample: Sample, diameter: float | None = None) -> Rule:
    """Apply EN 13791 with the statistical estimate made on the logarithms."""
    return _capped_by_weakest(sample, *lognormal_term(sample), diameter).noting(_LOGNORMAL_USE)


def en13791_small(sample: Sample, diameter: float | None = None) -> Rule:
    """Take the weakest core of a small test region, if the cores lie close together (8.1(7))."""
    highest = Step("f_high", "", sample.highest, "MPa", "Highest result")
    label = f"Range over the mean, at most {SMALL_RANGE}"
    spread = Step("r", "(f_high - f_low)/m", sample.relative_range, "", label, digits=3)
    rule = only(Step("f_1", "f_low", sample.lowest, "MPa", "Weakest core"), [highest, spread])
    rule = rule.noting(_small_region_conditions(diameter))
    rule = rule.but(THIN_CORES, when=is_thinner(diameter, SMALL_DIAMETER))
    if sample.single and not close_together(sample):
        # Rounded up, so that a range just over the limit does not print as the limit.
        percent = math.ceil(1000 * sample.relative_range) / 10
        reason = (
            f"The cores' range is {percent:g} % of their mean, and {100 * SMALL_RANGE:g} % is "
            "allowed."
        )
        rule = rule.but(remarks.caution("range-too-wide", reason))
    return rule


def _small_region_conditions(diameter: float | None) -> Remark:
    condition = f"This rule needs a test region of {SMALL_REGION}"
    if diameter is not None:
        return remarks.basis("small-region-conditions", f"{condition}.")
    return remarks.caution(
        "small-region-conditions",
        f"{condition}, and cores of {SMALL_DIAMETER:g} mm or more. Check their diameter.",
    )


def close_together(sample: Sample) -> Any:
    """Say whether the strengths' range is narrow enough for the rule for a small region."""
    return sample.relative_range <= SMALL_RANGE + 1e-12


def normal_term(sample: Sample) -> tuple[Step, list[Step]]:
    """Return the statistical estimate, and the steps that lead to it."""
    floored = np.maximum(sample.sd, MIN_COV * sample.mean)
    s = Step("s_d", f"max(s, {MIN_COV}*m)", floored, "MPa", "Scatter, at least 8 % of the mean")
    value = sample.mean - sample.k_n * floored
    return Step("f_1", "m - k_n*s_d", value, "MPa", "Statistical estimate"), [k_n(sample), s]


def lognormal_term(sample: Sample) -> tuple[Step, list[Step]]:
    """Return the statistical estimate on the logarithms, and the steps that lead to it."""
    floored = np.maximum(sample.log_sd, MIN_COV)
    s = Step("s_d", f"max(s_y, {MIN_COV})", floored, "", "Scatter, at least 0.08", "Weber 2019")
    value = np.exp(sample.log_mean - sample.k_n * floored)
    term = Step("f_1", "exp(m_y - k_n*s_d)", value, "MPa", "Statistical estimate")
    return term, [k_n(sample), s]


def margin_of(lowest: Any) -> Step:
    """Return the margin M, by which the result may exceed the lowest strength."""
    label = "Margin: 1, and 2, 3, 4 MPa from a lowest result of 12, 16, 20 MPa"
    return Step("M", "", 1.0 + (lowest >= 12) + (lowest >= 16) + (lowest >= 20), "MPa", label)


def weakest_plus_4(sample: Sample) -> Step:
    """Return the weakest core plus the fixed margin of the earlier rules."""
    value = sample.lowest + MARGIN
    return Step("f_2", f"f_low + {MARGIN:g}", value, "MPa", "Weakest core plus a margin")


def _capped_by_weakest(
    sample: Sample, term: Step, given: list[Step], diameter: float | None
) -> Rule:
    margin = margin_of(sample.lowest)
    cap = sample.lowest + margin.value
    weakest = Step("f_2", "f_low + M", cap, "MPa", "Weakest core plus a margin")
    rule = lower_of(term, weakest, [*given, margin]).but(TOO_THIN, when=is_thinner(diameter))

    least = least_cores(diameter)
    reason = too_few(sample.n, least)
    if is_thinner(diameter, SMALL_DIAMETER):
        reason = remarks.caution(reason.id, f"{THIN_CORES} {reason}")
    return rule.but(reason, when=sample.n < least)


def en13791_2008(sample: Sample, diameter: float | None = None) -> Rule:
    """Take approach A from 15 cores, and a fixed deduction from the mean below that."""
    if sample.n >= 15:
        given = Step("s_d", "max(s, 2)", np.maximum(sample.sd, 2), "MPa", "Scatter, at least 2 MPa")
        value = sample.mean - 1.48 * given.value
        term = Step("f_1", "m - 1.48*s_d", value, "MPa", "Statistical estimate")
    else:
        deduction = _deduction_of_2008(sample.n)
        given = Step("k", "", deduction, "MPa", "Deduction for this number of cores")
        term = Step("f_1", "m - k", sample.mean - deduction, "MPa", "Mean less a fixed deduction")
    rule = lower_of(term, weakest_plus_4(sample), [given]).but(TOO_THIN, when=is_thinner(diameter))
    return rule.noting(remarks.caution("withdrawn", "Withdrawn, and known to overestimate."))


def _deduction_of_2008(n: int) -> int:
    if n <= 6:
        return 7
    if n <= 9:
        return 6
    return 5


def en13791_draft2016(sample: Sample, diameter: float | None = None) -> Rule:
    """Take the statistical estimate with a scatter of at least 3 MPa."""
    s = Step("s_d", "max(s, 3)", np.maximum(sample.sd, 3), "MPa", "Scatter, at least 3 MPa")
    value = sample.mean - sample.k_n * s.value
    term = Step("f_1", "m - k_n*s_d", value, "MPa", "Statistical estimate")
    rule = only(term, [k_n(sample), s]).but(TOO_THIN, when=is_thinner(diameter))
    return rule.noting(remarks.caution("withdrawn", "Superseded by the 2019 edition."))
