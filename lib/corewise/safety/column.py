"""One idealised column in compression, after Derechennik and Tur."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Protocol

import numpy as np
import pandas as pd
from pydantic import BaseModel, ValidationError
from scipy.special import ndtr, ndtri

from corewise.errors import InputError, number
from corewise.printing import display, notation
from corewise.safety import limit_state, sampling
from corewise.safety.inputs import ReliabilityInputs

LARGEST_ERROR = 0.05
FIT_POINTS = 6


class CannotFail(InputError):
    """The one reason for having no β that is good news."""


class Concrete(Protocol):
    """A distribution of the strength in MPa, such as a Bayesian update."""

    def cdf(self, x: Any, /) -> Any: ...


def scientific(q: float) -> str:
    """A probability as 4.4·10⁻⁷."""
    if q >= 0.01:
        return f"{q:.2f}"
    mantissa, exponent = f"{q:.1e}".split("e")
    return f"{mantissa}·{power_of_ten(int(exponent))}"


def power_of_ten(exponent: int) -> str:
    return f"10{notation.raised(exponent)}" if exponent else "1"


@dataclass(frozen=True)
class Failure:
    """A failure probability with its relative standard error."""

    q: float
    error: float

    @property
    def beta(self) -> float:
        return -float(ndtri(self.q))

    def _repr_html_(self) -> str:
        answer = f"q = {scientific(self.q)}, β = {self.beta:.2f}"
        return display.summary(answer, {"Sampling error of q": f"{100 * self.error:.2f} %"})


@dataclass(frozen=True)
class Line:
    """lg q = a − b·f_ck, and the most by which it misses lg q inside the fitted range."""

    a: float
    b: float
    misfit: float

    def strength_for(self, q: float) -> float:
        """The f_ck at which the line reaches the failure probability `q`."""
        return (self.a - math.log10(number(q, "The probability", 1e-30, 1))) / self.b


class Column(ReliabilityInputs):
    """The published column, or with any field changed: `Column(width=0.4, variable=1200)`.

    Each method takes the concrete as `fck` (normal, with the column's `margin` and `strength_sd`)
    or as `strength`, any distribution with a `cdf`. A column that cannot stand, or whose failure
    is too remote to compute, raises an InputError.
    """

    def __init__(self, **values: float) -> None:
        try:
            BaseModel.__init__(self, **values)
        except ValidationError as error:
            name = str(error.errors()[0]["loc"][0])
            fields = type(self).model_fields
            if name not in fields:
                known = ", ".join(fields)
                raise InputError(f'A column has no "{name}". It has: {known}.') from None
            low, high = fields[name].metadata
            number(values[name], str(fields[name].title), low.ge, high.le)
            raise

    def failure_probability(
        self, fck: float | None = None, *, strength: Concrete | None = None
    ) -> float:
        """The probability of failure in 50 years."""
        return self.failure(fck, strength=strength).q

    def failure(self, fck: float | None = None, *, strength: Concrete | None = None) -> Failure:
        """The probability of failure with its β and its sampling error."""
        cdf = self._cdf(fck, strength)
        q, error = _normal(self, fck) if strength is None else sampling.probability(self, cdf)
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
        if not error <= LARGEST_ERROR:
            raise InputError(
                f"The sampling did not settle (error {100 * error:.0f} %), so there is no failure "
                "probability to trust. Bring the coefficients of variation nearer to usual values."
            )
        return Failure(q, error)

    def line(self) -> Line:
        """The straight line through lg q between `fit_from` and `fit_to`."""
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
        slope, a = np.polyfit(strengths, lg_q, 1)
        return Line(float(a), -float(slope), float(np.abs(a + slope * strengths - lg_q).max()))

    def strength_for(self, beta: float) -> float:
        """The f_ck in MPa at which the column reaches `beta`, from the curve and not the line."""
        from scipy.optimize import brentq

        beta = number(beta, "The target β", 0.5, 8)

        def excess(fck: float) -> float:
            q, _ = _normal(self, fck)
            return -float(ndtri(np.clip(q, 1e-30, 0.9))) - beta

        if excess(1) >= 0:
            raise InputError(f"This column reaches β = {beta:.2f} with any concrete.")
        if excess(200) < 0:
            raise InputError(f"No concrete up to 200 MPa gives this column β = {beta:.2f}.")
        fck = float(brentq(excess, 1, 200, xtol=0.01))
        self.failure(fck)  # raises if the sampling is not to be trusted there
        return fck

    def sensitivities(
        self, fck: float | None = None, *, strength: Concrete | None = None
    ) -> pd.DataFrame:
        """The most likely way to fail: each variable's value there, its α and its share α²."""
        self.failure(fck, strength=strength)
        cdf = self._cdf(fck, strength)
        radii = np.linspace(0.01, sampling.RADII[-1], 80)
        for _ in range(2):  # the whole ridge first, then closely around its best point
            points, demands = limit_state.ridge(self, radii)
            u_c = np.clip(ndtri(cdf(demands)), -40, 40)
            nearest = int(np.argmin(u_c**2 + radii**2))
            around = [max(nearest - 1, 0), min(nearest + 1, len(radii) - 1)]
            angle = math.atan2(np.ptp(radii[around]), np.ptp(u_c[around]))
            radii = np.linspace(radii[around[0]], radii[around[1]], 60)
        # α is the normal of the limit state, which unlike u/β stays defined as β nears zero.
        direction = limit_state.unit(points[:, nearest])
        alpha = np.array([math.sin(angle), *(-math.cos(angle) * direction)])
        frame = pd.DataFrame(
            {
                "Variable": ["Concrete strength", *limit_state.VARIABLES],
                "Share (%)": 100 * alpha**2,
                "α": alpha,
                "At failure": [demands[nearest], *limit_state.physical(self, points[:, nearest])],
                "Unit": ["MPa", *limit_state.UNITS],
            }
        )
        return frame.sort_values("Share (%)", ascending=False, ignore_index=True)

    def _cdf(self, fck: float | None, strength: Concrete | None) -> sampling.Cdf:
        if self.permanent + self.variable == 0:
            raise InputError("This column cannot fail: it carries no load. Enter a load above 0.")
        if (fck is None) == (strength is None):
            raise InputError("Give the concrete either as fck or as strength, a distribution.")
        if strength is not None:
            if not callable(getattr(strength, "cdf", None)):
                raise InputError(
                    "strength must be a distribution with a cdf. For a number use fck."
                )
            return strength.cdf
        mean = number(fck, "f_ck", 0.1, 200, "MPa") + self.margin
        return lambda x: ndtr((x - mean) / self.strength_sd)


@lru_cache(maxsize=2048)
def _normal(column: Column, fck: float) -> tuple[float, float]:
    """Curve, line and needed strength stay the same while cores, prior or target change."""
    return sampling.probability(column, column._cdf(fck, None))
