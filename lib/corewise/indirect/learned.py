"""Our research method: the cores give the level, and real surveys help with slope and scatter.

`learned.json` holds the parameters, which `python -m corewise.indirect.refit` fits.
"""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from corewise.indirect.en13791 import margin_of
from corewise.indirect.line import Line, Sums, each, sums
from corewise.indirect.survey import Survey
from corewise.steps import Step
from corewise.strength.learned import PIVOT
from corewise.strength.result import Rule, result
from corewise.strength.sample import Floats, Sample

FILE = Path(__file__).with_suffix(".json")
USUAL_SPREAD = 0.1
# A location is far from the cores if its reading suggests this many times more or less strength.
FAR = 2.0
_FITTED = "Our fit to published surveys"


@dataclass(frozen=True)
class Fit:
    """What published surveys say about the line of ln f on ln x.

    At 30 MPa, and where ln x has the usual spread, each test has about its `slope`, with that
    `weight`, and the scatter is about `xi`, worth `eta` degrees of freedom. Slope and scatter vary
    with strength to the power `by_strength`, and the slope with the spread to the power
    `by_spread`. `factor` adjusts the margin to real lower tails. `weakest` and `strongest` are the
    extreme geometric means of the sets, in MPa.
    """

    slope: Sequence[float]
    weight: Sequence[float]
    eta: float
    xi: float
    by_strength: float = 0.0
    by_spread: float = 0.0
    factor: float = 1.0
    weakest: float = 0.0
    strongest: float = np.inf


@dataclass(frozen=True)
class Update:
    """The conjugate prior for one survey, and what its cores make of it."""

    level: Any
    usual_slope: Floats
    weight: Floats
    usual_scatter: Any
    leverage: Floats
    pull: Floats
    slope: Floats
    squares: Any


@cache
def shipped(test: str) -> Fit:
    return Fit(**json.loads(FILE.read_text())[test])


def update(s: Sums, spread: Floats, fit: Fit) -> Update:
    """`spread` is the standard deviation of each test's ln x over the whole survey."""
    level = np.exp(fit.by_strength * (s.y_mean - np.log(PIVOT)))
    width = (spread / USUAL_SPREAD) ** fit.by_spread
    usual, weight = np.array(fit.slope) * width * each(level), np.array(fit.weight) / width**2
    leverage, pull = s.xx + each(weight) * np.eye(len(fit.slope)), weight * usual + s.xy
    slope, xi = np.linalg.solve(leverage, each(pull))[..., 0], fit.xi * level
    squares = fit.eta * xi**2 + s.yy + np.vecdot(weight, usual**2) - np.vecdot(slope, pull)
    return Update(level, usual, weight, xi, leverage, pull, slope, squares)


def line(survey: Survey, fit: Fit | None = None) -> Line:
    """Other surveys may raise the scatter that the cores show about the line, never lower it."""
    fit, s, n = fit or shipped(survey.test), sums(survey, log=True), survey.n
    new, dof = update(s, Sample(survey.readings).log_sd, fit), fit.eta + n - 1
    scatter = np.sqrt(np.maximum(new.squares / dof, s.residual(new.slope) / (n - 1)))
    return Line(True, n, s, new.slope, np.linalg.inv(new.leverage), scatter, dof, fit.factor)


def centre_and_quantile(survey: Survey, fitted: Line) -> tuple[Any, Any]:
    """Of ln f over the whole survey, before the factor."""
    centre = fitted.predictive(survey.readings)[0].mean(axis=-1)
    return centre, fitted.mixed_quantile(survey.readings)


def rule(survey: Survey, fit: Fit | None = None) -> Rule:
    fit = fit or shipped(survey.test)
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
    reasons = _outside(survey, fitted, fit, fck)
    return Rule(steps, reasons, ["Our research method, not a rule of any code."])


def _line_steps(survey: Survey, fitted: Line, fit: Fit) -> list[Step]:
    s, spread = fitted.sums, Sample(survey.readings).log_sd
    new, symbols = update(s, spread, fit), [test.symbol for test in survey.tests]
    level = f"(exp(m_y)/{PIVOT:g})**({fit.by_strength:g})"
    steps = [
        Step("n", "", survey.n, "", "Cores with a reading"),
        Step("m", "", survey.m, "", "Surveyed locations, the cored ones among them"),
        Step("m_y", "", s.y_mean, "", "Mean of the cores' ln f", digits=5),
        Step("S_y", "", s.yy, "", "Their sum of squares about it"),
        Step("g", level, new.level, "", "Weaker concrete scatters more", _FITTED),
        Step("xi", f"{fit.xi:g}*g", new.usual_scatter, "", "Usual scatter", _FITTED),
        Step("eta", "", fit.eta, "", "Its weight", _FITTED),
    ]
    for i, x in enumerate(symbols):
        width = f"(s_{x}/{USUAL_SPREAD:g})"
        usual = f"{fit.slope[i]:g}*g*{width}**({fit.by_spread:g})"
        weight = f"{fit.weight[i]:g}*{width}**({0 - 2 * fit.by_spread:g})"
        steps += [
            Step(f"s_{x}", "", spread[i], "", f"Standard deviation of ln {x} over the survey"),
            Step(f"b_0_{x}", usual, new.usual_slope[i], "", f"Usual slope on ln {x}", _FITTED),
            Step(f"w_{x}", weight, new.weight[i], "", "Its weight", _FITTED),
            Step(f"S_{x}", "", s.xx[i, i], "", f"Sum of squares of the cores' ln {x}"),
            Step(f"S_{x}y", "", s.xy[i], "", f"Sum of products of their ln {x} and ln f"),
            Step(f"L_{x}", f"w_{x} + S_{x}", new.leverage[i, i], "", "Weight of both"),
            Step(f"p_{x}", f"w_{x}*b_0_{x} + S_{x}y", new.pull[i], "", "Weighted slope of both"),
        ]
    slopes = [f"p_{x}/L_{x}" for x in symbols]
    if len(symbols) == 2:
        steps.append(Step("S_VR", "", s.xx[0, 1], "", "Sum of products of their ln V and ln R"))
        slopes = [f"(L_{o}*p_{x} - S_VR*p_{o})/(L_V*L_R - S_VR**2)" for x, o in ("VR", "RV")]
    terms = "".join(f" + w_{x}*b_0_{x}**2 - b_{x}*p_{x}" for x in symbols)
    return [
        *steps,
        *(
            Step(f"b_{x}", formula, slope, "", f"Slope of ln f on ln {x}")
            for x, formula, slope in zip(symbols, slopes, new.slope, strict=True)
        ),
        Step("nu", "eta + n - 1", fitted.dof, "", "Degrees of freedom"),
        Step("Q", f"eta*xi**2 + S_y{terms}", new.squares, "", "Usual and observed squares"),
        Step("S_r", "", s.residual(new.slope), "", "Sum of the cores' squared residuals"),
        Step("s", "sqrt(max(Q/nu, S_r/(n - 1)))", fitted.scatter, "", "Scatter about the line"),
    ]


def _outside(survey: Survey, fitted: Line, fit: Fit, fck: float) -> list[str]:
    reasons = []
    level = round(float(np.exp(fitted.sums.y_mean)), 1)
    if not fit.weakest <= level <= fit.strongest:
        reasons.append(
            f"Published surveys cover concretes of {fit.weakest:.1f} to {fit.strongest:.1f} MPa "
            f"(geometric mean), and these cores have {level:.1f} MPa."
        )
    # A wide survey flattens the fitted slope, which must not hide how far it reaches.
    slope = np.maximum(fitted.slope, fit.slope)
    cored, everywhere = (slope @ np.log(x) for x in (survey.at_cores, survey.readings))
    beyond = np.maximum(cored.min() - everywhere, everywhere - cored.max())
    if far := np.count_nonzero(beyond > np.log(FAR)):
        reasons.append(
            f"At {far:,} of {survey.m:,} locations the readings lie far outside the cored range: "
            "they suggest under half or over twice the strength. Check them, and drill at the "
            "lowest and the highest."
        )
    weakest = survey.unpaired.min(initial=np.inf)
    if weakest + margin_of(weakest).value < fck:
        reasons.append(
            f"A core without a reading has only {weakest:.1f} MPa, well below the result, which "
            "cannot take it into account. Add its reading, or use the cores alone."
        )
    return reasons
