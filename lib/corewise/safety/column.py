"""One idealised column in compression, after Derechennik and Tur."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Protocol

import numpy as np
import pandas as pd
from scipy.special import ndtr, ndtri

from corewise.errors import InputError, number
from corewise.printing import display, notation
from corewise.safety import limit_state, sampling
from corewise.safety.inputs import ReliabilityInputs
from corewise.safety.limit_state import VARIABLES

LARGEST_ERROR = 0.05
FIT_POINTS = 6
# The range of f_ck in MPa in which the strength for a target is sought.
WEAKEST, STRONGEST = 1, 200
CONCRETE_STRENGTH = "Concrete strength"


class CannotFail(InputError):
    """The column is too safe for its β to be calculated. Unlike other errors, this is good news."""


class StrengthDistribution(Protocol):
    """A distribution of the concrete's strength, such as a Bayesian update."""

    def cdf(self, x: Any, /) -> Any:
        """Return the probability of a strength below `x` MPa."""


def probability_text(q: float) -> str:
    """Write a probability as 0.25 or as 4.4·10⁻⁷."""
    if q >= 0.01:
        return f"{q:.2f}"
    mantissa, exponent = f"{q:.1e}".split("e")
    return f"{mantissa}·{power_of_ten_text(int(exponent))}"


def power_of_ten_text(exponent: int) -> str:
    """Write a power of ten, such as 10⁻⁷."""
    return f"10{notation.superscript(exponent)}" if exponent else "1"


@dataclass(frozen=True)
class Failure:
    """A failure probability `q`, with the relative standard `error` of its sampling."""

    q: float
    error: float

    @property
    def beta(self) -> float:
        """The reliability index, −Φ⁻¹(q)."""
        return -float(ndtri(self.q))

    def _repr_html_(self) -> str:
        answer = f"q = {probability_text(self.q)}, β = {self.beta:.2f}"
        return display.summary(answer, {"Sampling error of q": f"{100 * self.error:.2f} %"})


@dataclass(frozen=True)
class FittedLine:
    """The line lg q = a − b·f_ck. `misfit` is its largest error in lg q where it was fitted."""

    a: float
    b: float
    misfit: float

    def strength_for(self, q: float) -> float:
        """Return the f_ck in MPa at which the line gives the failure probability `q`."""
        return (self.a - math.log10(number(q, "The probability", 1e-30, 1))) / self.b


class Column(ReliabilityInputs):
    """The idealised column of Derechennik and Tur, which fails in pure compression.

    Without arguments it is the published column. The methods take its concrete either as `fck`
    in MPa (a normal distribution, with `margin` and `strength_sd`), or as `strength`, which is any
    distribution with a `cdf`. They raise InputError if the column cannot stand or cannot fail.

    Args:
        width, depth: The section's mean sizes in m.
        permanent, variable: The mean loads in kN. The variable one is the largest in 50 years.
        fy, steel_ratio: The mean yield strength in MPa, and the reinforcement ratio.
        resistance_model, load_model: The mean model factors.
        width_cov, ...: Each of these but `steel_ratio` has a coefficient of variation.
        margin, strength_sd: The mean strength less f_ck, and its standard deviation, in MPa.
        fit_from, fit_to: The range of f_ck in MPa that `line` fits.

    >>> from corewise import safety
    >>> round(safety.Column().failure(fck=30).beta, 2)
    4.92
    >>> round(safety.Column().strength_for(beta=3.8), 1)
    22.4
    """

    def failure_probability(
        self, fck: float | None = None, *, strength: StrengthDistribution | None = None
    ) -> float:
        """Return the probability q that the column fails within 50 years."""
        return self.failure(fck, strength=strength).q

    def failure(
        self, fck: float | None = None, *, strength: StrengthDistribution | None = None
    ) -> Failure:
        """Return the failure probability `.q`, with its `.beta` and its sampling `.error`."""
        cdf = self._concrete_cdf(fck, strength)
        if strength is None:
            q, error = normal_model_probability(self, fck)
        else:
            q, error = sampling.failure_probability(self, cdf)

        if q < sampling.SMALLEST_Q:
            raise CannotFail(
                "For practical purposes this column cannot fail: β is above 9, further than the "
                "calculation reaches. Raise the loads or make the section smaller."
            )
        if q >= 0.5:
            raise InputError(
                "This column cannot stand: it is more likely to fail than to hold. Lower the "
                "loads or enlarge the section."
            )
        if math.isnan(error) or error > LARGEST_ERROR:
            raise InputError(
                f"The sampling did not settle (error {100 * error:.0f} %), so there is no failure "
                "probability to trust. Bring the coefficients of variation nearer to usual values."
            )
        return Failure(q, error)

    def line(self) -> FittedLine:
        """Fit lg q = a − b·f_ck from `fit_from` to `fit_to`. ALSR takes `.b` as its slope."""
        if self.fit_to < self.fit_from + 1:
            raise InputError(
                "The fit needs a range of f_ck. End it at least 1 MPa above its start."
            )
        strengths = np.linspace(self.fit_from, self.fit_to, FIT_POINTS)
        try:
            lg_q = np.log10([self.failure_probability(fck) for fck in strengths])
        except InputError as error:
            raise InputError(
                f"No line can be fitted from f_ck = {self.fit_from:g} to {self.fit_to:g} MPa, "
                "because the column has no usable failure probability in part of that range. "
                "Move the range of the fit to where the curve is."
            ) from error
        slope, intercept = np.polyfit(strengths, lg_q, 1)
        misfit = np.abs(intercept + slope * strengths - lg_q).max()
        return FittedLine(a=float(intercept), b=-float(slope), misfit=float(misfit))

    def strength_for(self, beta: float) -> float:
        """Find the f_ck in MPa at which the column reaches `beta`, by the curve, not the line."""
        from scipy.optimize import brentq  # slow to load

        beta = number(beta, "The target β", 0.5, 8)

        def beta_above_target(fck: float) -> float:
            q, _ = normal_model_probability(self, fck)
            return -float(ndtri(np.clip(q, 1e-30, 0.9))) - beta

        if beta_above_target(WEAKEST) >= 0:
            raise InputError(f"This column reaches β = {beta:.2f} with any concrete.")
        if beta_above_target(STRONGEST) < 0:
            raise InputError(f"No concrete up to {STRONGEST} MPa gives this column β = {beta:.2f}.")
        fck = float(brentq(beta_above_target, WEAKEST, STRONGEST, xtol=0.01))
        self.failure(fck)  # raises if the sampling is not to be trusted there
        return fck

    def sensitivities(
        self, fck: float | None = None, *, strength: StrengthDistribution | None = None
    ) -> pd.DataFrame:
        """Tabulate the most likely failure: each variable's share α², its α, and its value."""
        self.failure(fck, strength=strength)  # raises if the column has no failure to describe
        point = limit_state.design_point(self, self._concrete_cdf(fck, strength))
        table = pd.DataFrame(
            {
                "Variable": [CONCRETE_STRENGTH, *(variable.name for variable in VARIABLES)],
                "Share (%)": [100 * alpha**2 for alpha in point.alphas],
                "α": point.alphas,
                "At failure": point.values,
                "Unit": ["MPa", *(variable.unit for variable in VARIABLES)],
            }
        )
        return table.sort_values("Share (%)", ascending=False, ignore_index=True)

    def _concrete_cdf(
        self, fck: float | None, strength: StrengthDistribution | None
    ) -> limit_state.Cdf:
        """Check the arguments, and return the concrete's distribution function."""
        if self.permanent + self.variable == 0:
            raise InputError("This column cannot fail: it carries no load. Enter a load above 0.")
        if (fck is None) == (strength is None):
            raise InputError("Give the concrete either as fck or as strength, a distribution.")
        if strength is None:
            mean = number(fck, "f_ck", 0.1, STRONGEST, "MPa") + self.margin
            return lambda x: ndtr((x - mean) / self.strength_sd)
        if not callable(getattr(strength, "cdf", None)):
            raise InputError("strength must be a distribution with a cdf. For a number use fck.")
        return strength.cdf


@lru_cache(maxsize=2048)
def normal_model_probability(column: Column, fck: float) -> tuple[float, float]:
    """Estimate q and its error for a normal concrete with this f_ck.

    It is cached, because the column's curve stays the same while cores, prior or target change.
    """
    return sampling.failure_probability(column, column._concrete_cdf(fck, None))
