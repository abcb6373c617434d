"""Corewise's research method: the cores give the level, and real structures help with the scatter.

`learned.json` holds the parameters, which `python -m corewise.evidence.refit` fits to the core
database.
"""

import json
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from scipy import special

from corewise import remarks
from corewise.steps import Step
from corewise.strength.result import Rule, result
from corewise.strength.sample import Sample

FILE = Path(__file__).with_suffix(".json")
# The strength in MPa at which the fit states the scatter.
PIVOT = 30.0
BASIS = remarks.basis(
    "learned-source",
    "The learned method is Corewise's research, fitted to the cores of Weber (2019), and no rule "
    "of a code.",
)
_FITTED = "Corewise's fit to the core database"


@dataclass(frozen=True)
class Fit:
    """What the database says about the standard deviation of ln f_c.

    It is about `xi_30` at 30 MPa, varies with strength to the power `slope`, and that knowledge
    is worth `eta` degrees of freedom. `factor` adjusts Student's t to real lower tails.
    `weakest` and `strongest` are the extreme geometric means of the sets, in MPa.
    """

    xi_30: float
    slope: float
    eta: float
    factor: float
    weakest: float
    strongest: float

    def expected_scatter(self, log_mean: Any) -> Any:
        """Return the usual standard deviation of ln f_c for a concrete with this mean of ln f_c."""
        return self.xi_30 * np.exp(self.slope * (log_mean - np.log(PIVOT)))

    def pooled_scatter(self, sample: Sample) -> Any:
        """Average the usual and the observed scatter, each weighted by its degrees of freedom."""
        usual, dof = self.expected_scatter(sample.log_mean), sample.n - 1
        return np.sqrt((self.eta * usual**2 + dof * sample.log_sd**2) / (self.eta + dof))

    def outside(self, sample: Sample) -> list[str]:
        """Return a caution if one sample is weaker or stronger than any set of the database."""
        level = round(float(np.exp(sample.log_mean)), 1)
        if self.weakest <= level <= self.strongest:
            return []
        reason = (
            f"The database covers concretes of {self.weakest:.1f} to {self.strongest:.1f} MPa "
            f"(geometric mean), and these cores have {level:.1f} MPa."
        )
        return [remarks.caution("outside-database", reason)]


@cache
def shipped() -> Fit:
    """Return the fit to the whole database, which comes with Corewise."""
    return Fit(**json.loads(FILE.read_text()))


def learned(sample: Sample) -> Rule:
    """Return the 5 % quantile, with the scatter of real structures as prior knowledge."""
    return replace(with_fit(sample, shipped()), notes=[BASIS])


def with_fit(sample: Sample, fit: Fit) -> Rule:
    """Apply the learned method with this fit, which may raise the scatter but never lower it."""
    n, pooled = sample.n, fit.pooled_scatter(sample)
    tau = np.maximum(pooled, sample.log_sd) * np.sqrt(1 + 1 / n)
    k = fit.factor * special.stdtrit(fit.eta + n - 1, 0.95)
    pooling = "sqrt((eta*xi**2 + (n - 1)*s_y**2)/(eta + n - 1))"
    steps = [
        *scatter_steps(fit, sample),
        Step("s_p", pooling, pooled, "", "Usual and observed scatter, pooled"),
        Step("tau", "max(s_p, s_y)*sqrt(1 + 1/n)", tau, "", "Predicted scatter"),
        Step("k", "c*t(0.95, eta + n - 1)", k, "", "Factor for the 5 % quantile"),
        result("exp(m_y - k*tau)", np.exp(sample.log_mean - k * tau)),
    ]
    return Rule(steps, fit.outside(sample) if sample.single else (), needs_scatter=False)


def scatter_steps(fit: Fit, sample: Sample) -> list[Step]:
    """Return the fit's parameters, and the usual scatter ξ at the strength of these cores."""
    usual = fit.expected_scatter(sample.log_mean)
    return [
        Step("xi_30", "", fit.xi_30, "", f"Usual scatter at {PIVOT:g} MPa", _FITTED),
        Step("b", "", fit.slope, "", "Exponent: weaker concrete scatters more", _FITTED),
        Step("eta", "", fit.eta, "", "Weight of the usual scatter", _FITTED),
        Step("c", "", fit.factor, "", "Adjustment to real lower tails", _FITTED),
        Step("xi", f"xi_30*(exp(m_y)/{PIVOT:g})**b", usual, "", "Usual scatter for m_y"),
    ]
