"""Our research method: the cores give the level, and real surveys help with slope and scatter.

`learned.json` holds the parameters, which `python -m corewise.indirect.refit` fits.
"""

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from corewise import remarks
from corewise.indirect.line import CalibrationLine, Sums, sums
from corewise.indirect.survey import Survey
from corewise.remarks import Remark
from corewise.steps import Step
from corewise.strength.en13791 import margin_of
from corewise.strength.learned import PIVOT
from corewise.strength.result import Rule, result

FILE = Path(__file__).with_suffix(".json")
# A location is far from the cores if its reading suggests this many times more or less strength.
FAR = 2.0
_FITTED = "Corewise's fit to published surveys"
_RESEARCH = remarks.basis(
    "learned-with-survey",
    "The learned method with a survey is Corewise's research, not a rule of any code.",
)


@dataclass(frozen=True)
class Fit:
    """What published surveys say about the line of ln f on ln x.

    At 30 MPa its slope is about `slope`, with that `weight`, and the scatter is about `xi`, worth
    `eta` degrees of freedom. Both vary with strength to the power `by_strength`. `factor` adjusts
    the margin to real lower tails. `weakest` and `strongest` are the extreme geometric means of
    the sets, in MPa.
    """

    slope: float
    weight: float
    eta: float
    xi: float
    by_strength: float = 0.0
    factor: float = 1.0
    weakest: float = 0.0
    strongest: float = np.inf


@dataclass(frozen=True)
class Update:
    """The conjugate prior for one survey, and what its cores make of it."""

    level: Any
    usual_slope: Any
    usual_scatter: Any
    leverage: Any
    slope: Any
    squares: Any


@cache
def shipped(test: str) -> Fit:
    """Return the parameters that come with Corewise, for "rebound" or "upv"."""
    return Fit(**json.loads(FILE.read_text())[test])


def update(totals: Sums, fit: Fit) -> Update:
    """Combine the usual line for a concrete of this strength with the sums of its cores."""
    level = np.exp(fit.by_strength * (totals.y_mean - np.log(PIVOT)))
    usual_slope, usual_scatter = fit.slope * level, fit.xi * level
    leverage = fit.weight + totals.xx
    slope = (fit.weight * usual_slope + totals.xy) / leverage
    squares = (
        fit.eta * usual_scatter**2 + totals.yy + fit.weight * usual_slope**2 - leverage * slope**2
    )
    return Update(level, usual_slope, usual_scatter, leverage, slope, squares)


def line(survey: Survey, fit: Fit | None = None) -> CalibrationLine:
    """Fit the line. Other surveys may raise the scatter that the cores show, but never lower it."""
    fit = fit or shipped(survey.test.id)
    totals, n = sums(survey, log=True), survey.n
    updated, dof = update(totals, fit), fit.eta + n - 1
    own_variance = totals.residual(updated.slope) / (n - 1)
    scatter = np.sqrt(np.maximum(updated.squares / dof, own_variance))
    slope_variance = 1 / updated.leverage
    return CalibrationLine(True, n, totals, updated.slope, slope_variance, scatter, dof, fit.factor)


def centre_and_quantile(survey: Survey, fitted: CalibrationLine) -> tuple[Any, Any]:
    """Return centre and 5 % quantile of ln f over the whole survey, before the factor."""
    centre = fitted.predictive(survey.readings)[0].mean(axis=-1)
    return centre, fitted.mixed_quantile(survey.readings)


def rule(survey: Survey, fit: Fit | None = None) -> Rule:
    """Take the 5 % quantile of a core from any of the surveyed locations."""
    fit = fit or shipped(survey.test.id)
    fitted = line(survey, fit)
    centre, quantile = centre_and_quantile(survey, fitted)
    fck = np.exp(centre - fit.factor * (centre - quantile))
    final = result("exp(m_e - c*(m_e - y_05))", fck)
    if not survey.cores.single:
        return Rule([final])
    mixture = "5 % quantile of ln f over the m locations, each Student's t(ν) about the line"
    steps = [
        *_line_steps(survey, fitted, fit),
        Step("m_e", "", centre, "", "Mean of the line's m values", digits=5),
        Step("y_05", "", quantile, "", mixture, digits=5),
        Step("c", "", fit.factor, "", "Adjustment to real lower tails", _FITTED),
        final,
    ]
    reasons = _why_out_of_range(survey, fitted, fit, fck)
    return Rule(steps, reasons, [_RESEARCH])


def _line_steps(survey: Survey, fitted: CalibrationLine, fit: Fit) -> list[Step]:
    s, x = fitted.sums, survey.test.symbol
    new, level = update(s, fit), f"(exp(m_y)/{PIVOT:g})**({fit.by_strength:g})"
    return [
        Step("n", "", survey.n, "", "Cores with a reading"),
        Step("m", "", survey.m, "", "Surveyed locations, the cored ones among them"),
        Step("m_y", "", s.y_mean, "", "Mean of the cores' ln f", digits=5),
        Step("S_yy", "", s.yy, "", "Their sum of squares about it"),
        Step("S_zz", "", s.xx, "", f"The same for their ln {x}"),
        Step("S_zy", "", s.xy, "", f"Sum of products of their ln {x} and ln f"),
        Step("g", level, new.level, "", "Weaker concrete scatters more", _FITTED),
        Step("b_0", f"{fit.slope:g}*g", new.usual_slope, "", "Usual slope", _FITTED),
        Step("w", "", fit.weight, "", "Its weight", _FITTED),
        Step("xi", f"{fit.xi:g}*g", new.usual_scatter, "", "Usual scatter", _FITTED),
        Step("eta", "", fit.eta, "", "Its weight", _FITTED),
        Step("L", "w + S_zz", new.leverage, "", "Weight of the usual slope and the cores together"),
        Step("b", "(w*b_0 + S_zy)/L", new.slope, "", f"Slope of ln f on ln {x}"),
        Step("nu", "eta + n - 1", fitted.dof, "", "Degrees of freedom"),
        Step("Q", "eta*xi**2 + S_yy + w*b_0**2 - L*b**2", new.squares, "", "Pooled sum of squares"),
        Step("S_r", "", s.residual(new.slope), "", "Sum of the cores' squared residuals"),
        Step("s", "sqrt(max(Q/nu, S_r/(n - 1)))", fitted.scatter, "", "Scatter about the line"),
    ]


def _why_out_of_range(
    survey: Survey, fitted: CalibrationLine, fit: Fit, fck: float
) -> list[Remark]:
    reasons = []
    level = round(float(np.exp(fitted.sums.y_mean)), 1)
    if not fit.weakest <= level <= fit.strongest:
        text = (
            f"Published surveys cover concretes of {fit.weakest:.1f} to {fit.strongest:.1f} MPa "
            f"(geometric mean), and these cores have {level:.1f} MPa."
        )
        reasons.append(remarks.caution("beyond-published-surveys", text))

    # A flat line must not hide how far the survey reaches.
    slope = max(fitted.slope, fit.slope)
    cored, everywhere = slope * np.log(survey.at_cores), slope * np.log(survey.readings)
    beyond = np.maximum(cored.min() - everywhere, everywhere - cored.max())
    if far := np.count_nonzero(beyond > np.log(FAR)):
        text = (
            f"At {far:,} of {survey.m:,} locations the readings lie far outside the cored range: "
            "they suggest under half or over twice the strength. Check them, and drill at the "
            "lowest and the highest."
        )
        reasons.append(remarks.caution("extrapolated", text))

    weakest = survey.unpaired.min(initial=np.inf)
    if weakest + margin_of(weakest).value < fck:
        text = (
            f"A core without a reading has only {weakest:.1f} MPa, well below the result, which "
            "cannot take it into account. Add its reading, or use the cores alone."
        )
        reasons.append(remarks.caution("weak-core-without-reading", text))
    return reasons
