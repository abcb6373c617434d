"""Our research method: the cores give the level, and real surveys help with slope and scatter."""

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from corewise.indirect.en13791 import margin_of
from corewise.indirect.line import Line, sums
from corewise.indirect.survey import Survey
from corewise.steps import Step
from corewise.strength.result import Rule, result

FILE = Path(__file__).with_suffix(".json")
# A location is far from the cores if its reading suggests this many times more or less strength.
FAR = 2.0
_FITTED = "Our fit to published surveys"


@dataclass(frozen=True)
class Fit:
    """The usual `slope` of ln f on ln x and its `weight`; the usual scatter `xi` and its `eta`."""

    slope: float
    weight: float
    eta: float
    xi: float


@cache
def shipped(test: str) -> Fit:
    return Fit(**json.loads(FILE.read_text())[test])


def line(survey: Survey, fit: Fit | None = None) -> Line:
    fit, s = fit or shipped(survey.test.id), sums(survey, log=True)
    leverage, dof = fit.weight + s.xx, fit.eta + survey.n - 1
    slope = (fit.weight * fit.slope + s.xy) / leverage
    squares = fit.eta * fit.xi**2 + s.yy + fit.weight * fit.slope**2 - leverage * slope**2
    return Line(True, survey.n, s, slope, leverage, np.sqrt(squares / dof), dof)


def rule(survey: Survey, fit: Fit | None = None) -> Rule:
    fit = fit or shipped(survey.test.id)
    fitted = line(survey, fit)
    quantile = fitted.mixed_quantile(survey.readings)
    steps = [
        Step("n", "", survey.n, "", "Cores with a reading"),
        Step("y_05", "", quantile, "", "5 % quantile of ln f over all locations", _FITTED),
        result("exp(y_05)", np.exp(quantile)),
    ]
    reasons = _outside(survey, fitted, fit, np.exp(quantile)) if survey.cores.single else []
    return Rule(steps, reasons, ["Our research method, not a rule of any code."])


def _outside(survey: Survey, fitted: Line, fit: Fit, fck: float) -> list[str]:
    reasons = []
    reach = FAR ** (1 / max(fitted.slope, fit.slope))
    low, high = survey.at_cores.min(), survey.at_cores.max()
    if far := np.count_nonzero((survey.readings < low / reach) | (survey.readings > high * reach)):
        reasons.append(
            f"At {far:,} of {survey.m:,} locations the reading lies far outside the cored range of "
            f"{f'{low:g} to {high:g} {survey.test.unit}'.strip()}. Drill at the lowest and the "
            "highest readings."
        )
    if survey.unpaired.size and (weakest := survey.unpaired.min()) + margin_of(weakest).value < fck:
        reasons.append(
            f"A core without a reading has only {weakest:.1f} MPa, well below the result, which "
            "cannot take it into account. Add its reading, or use the cores alone."
        )
    return reasons
