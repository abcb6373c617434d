"""The calibration: a straight line from readings to strength, with its uncertainty."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import special

from corewise.indirect.survey import Survey
from corewise.strength.sample import Floats

QUANTILE = 0.05


@dataclass(frozen=True)
class Sums:
    """Means, and sums of squares and products about them, of readings x and strengths y."""

    x_mean: Any
    y_mean: Any
    xx: Any
    xy: Any
    yy: Any

    def residual(self, slope: Any) -> Any:
        """The sum of the squared distances from a line through the means."""
        return np.maximum(self.yy - slope * (2 * self.xy - slope * self.xx), 0)


def sums(survey: Survey, log: bool) -> Sums:
    x, y = (np.log(v) if log else v for v in (survey.at_cores, survey.strengths))
    x_mean, y_mean = x.mean(axis=-1), y.mean(axis=-1)
    dx, dy = x - each(x_mean), y - each(y_mean)
    return Sums(x_mean, y_mean, np.vecdot(dx, dx), np.vecdot(dx, dy), np.vecdot(dy, dy))


@dataclass(frozen=True)
class Line:
    """A new core scatters about it as Student's t. With `log`, both axes are logarithmic.

    `slope_variance` is in units of the scatter squared. `factor` widens each margin.
    """

    log: bool
    n: int
    sums: Sums
    slope: Any
    slope_variance: Any
    scatter: Any
    dof: float
    factor: float = 1.0

    @property
    def intercept(self) -> Any:
        return self.sums.y_mean - self.slope * self.sums.x_mean

    def predictive(self, readings: Floats) -> tuple[Floats, Floats]:
        """Centre and scale of a new core at each location, on the line's own axis."""
        dx = (np.log(readings) if self.log else readings) - each(self.sums.x_mean)
        leverage = 1 / self.n + each(self.slope_variance) * dx**2
        centre = each(self.sums.y_mean) + each(self.slope) * dx
        return centre, each(self.scatter) * np.sqrt(1 + leverage)

    def strength(self, readings: Floats, quantile: float = 0.5) -> Floats:
        """In MPa, at each location."""
        centre, scale = self.predictive(readings)
        value = centre + self.factor * special.stdtrit(self.dof, quantile) * scale
        return np.exp(value) if self.log else value

    def mixed_quantile(self, readings: Floats) -> Any:
        """The 5 % quantile of a core from any one of these locations, on the line's own axis."""
        from scipy.optimize import elementwise  # Slow to import.

        centre, scale = self.predictive(readings)
        shape = centre.shape[:-1]
        centre, scale = (a.reshape(-1, a.shape[-1]) for a in (centre, scale))

        def excess(value: Floats, row: Any) -> Floats:
            below = special.stdtr(self.dof, (each(value) - centre[row]) / scale[row])
            return below.mean(axis=-1) - QUANTILE

        own = centre + special.stdtrit(self.dof, QUANTILE) * scale
        bracket = own.min(axis=-1) - 1e-6, own.max(axis=-1) + 1e-6
        root = elementwise.find_root(
            excess, bracket, args=(np.arange(len(own)),), tolerances={"xatol": 1e-9}
        )
        return root.x.reshape(shape)[()]


def each(value: Any) -> Floats:
    """One value per survey, set against a further axis of that survey."""
    return np.asarray(value)[..., None]
