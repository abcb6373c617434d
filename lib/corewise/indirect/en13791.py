"""EN 13791:2019, 8.2, as others describe it, and the ReCreate project's log-normal form."""

from dataclasses import replace

import numpy as np
from scipy import special

from corewise import remarks
from corewise.indirect.line import QUANTILE, CalibrationLine, sums
from corewise.indirect.survey import Survey
from corewise.remarks import Remark
from corewise.steps import Step
from corewise.strength.en13791 import MIN_COV, margin_of
from corewise.strength.result import Rule, lower_of
from corewise.strength.sample import Sample

MIN_SCATTER = 2.0
MAX_EXTRAPOLATION = 4.0
_OURS = "Corewise's reading"
_SECOND_HAND = remarks.basis(
    "survey-rule-second-hand",
    "This rule of EN 13791 is known only second-hand, from the ReCreate and CSC projects, and "
    "without a published example. Counting the cored locations in the survey, and the cap at the "
    "weakest value plus a margin, are Corewise's reading. Check it against the standard.",
)
_RECREATE = remarks.basis(
    "recreate-form", "The log-normal form is the ReCreate project's, not the standard's."
)


def line(survey: Survey, log: bool = False) -> CalibrationLine:
    """Fit the line by least squares. Where the cores' readings are all equal, it is level."""
    totals, dof = sums(survey, log), survey.n - 2
    slope_variance = 1 / np.where(Sample(survey.at_cores).all_equal, np.inf, totals.xx)
    slope = slope_variance * totals.xy
    scatter = np.maximum(np.sqrt(totals.residual(slope) / dof), _least_scatter(log))
    return CalibrationLine(log, survey.n, totals, slope, slope_variance, scatter, dof)


def _least_scatter(log: bool) -> float:
    return MIN_COV if log else MIN_SCATTER


def rule(survey: Survey, log: bool = False) -> Rule:
    """Take the lower of a statistical estimate over all locations and the weakest plus a margin."""
    fitted, n, m = line(survey, log), survey.n, survey.m
    estimates = Sample(fitted.predictive(survey.readings)[0])
    s_c, s_e = fitted.scatter, estimates.sd
    s = np.hypot(s_c, s_e)
    n_eff = s**4 / (s_c**4 / (n - 2) + s_e**4 / (m - 1))
    k = special.stdtrit(n_eff, 1 - QUANTILE) * np.sqrt(1 + 1 / (n_eff + 1))
    to_mpa = np.exp if log else np.asarray
    low = np.minimum(survey.weakest_core, to_mpa(estimates.lowest))
    margin = margin_of(low)

    x = survey.test.symbol
    if log:
        equation, formula, unit, squared = f"ln f = a + b·ln {x}", "exp(m_e - k*s)", "", ""
    else:
        equation, formula, unit, squared = f"f = a + b·{x}", "m_e - k*s", "MPa", "MPa²"
    floor = _least_scatter(log)
    squares = fitted.sums.residual(fitted.slope)
    given = [
        Step("n", "", n, "", "Cores with a reading"),
        Step("m", "", m, "", "Surveyed locations, the cored ones among them", _OURS),
        Step("a", "", fitted.intercept, unit, f"Least squares for {equation}", digits=5),
        Step("b", "", fitted.slope, "", "Its slope", digits=5),
        Step("S_r", "", squares, squared, "Sum of the squared residuals"),
        Step("s_c", f"max(sqrt(S_r/(n - 2)), {floor:g})", s_c, unit, "Scatter about the line"),
        Step("m_e", "", estimates.mean, unit, "Mean of the line's m values", digits=5),
        Step("s_e", "", s_e, unit, "Their standard deviation"),
        Step("s", "sqrt(s_c**2 + s_e**2)", s, unit, "Overall scatter"),
        Step("n_eff", "s**4/(s_c**4/(n - 2) + s_e**4/(m - 1))", n_eff, "", "Degrees of freedom"),
        Step("k", "t(0.95, n_eff)*sqrt(1 + 1/(n_eff + 1))", k, "", "Factor for the 5 % quantile"),
        Step("f_low", "", low, "MPa", "Weakest core or estimate", _OURS),
        margin,
    ]
    statistical = Step(
        "f_1", formula, to_mpa(estimates.mean - k * s), "MPa", "Statistical estimate"
    )
    weakest = Step("f_2", "f_low + M", low + margin.value, "MPa", "Weakest value plus a margin")
    return replace(
        lower_of(statistical, weakest, given),
        out_of_range=_extrapolated(survey, fitted) if survey.cores.single else (),
        notes=[_RECREATE, _SECOND_HAND] if log else [_SECOND_HAND],
    )


def _extrapolated(survey: Survey, fitted: CalibrationLine) -> list[Remark]:
    """Return a reason if the line is used too far beyond the cores that calibrate it."""
    cored, everywhere = fitted.strength(survey.at_cores), fitted.strength(survey.readings)
    beyond = np.maximum(cored.min() - everywhere, everywhere - cored.max())
    count = np.count_nonzero(beyond > MAX_EXTRAPOLATION)
    if not count:
        return []
    text = (
        f"At {count:,} of {survey.m:,} locations the estimate lies more than "
        f"{MAX_EXTRAPOLATION:g} MPa outside the cored range of {cored.min():.1f} to "
        f"{cored.max():.1f} MPa. Drill at the lowest and the highest readings."
    )
    return [remarks.caution("extrapolated", text)]
