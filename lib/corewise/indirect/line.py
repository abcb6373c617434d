"""The calibration: a straight line from reading to strength, with its uncertainty."""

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


def sums(survey: Survey, log: bool) -> Sums:
    x, y = (np.log(v) if log else v for v in (survey.at_cores, survey.strengths))
    x_mean, y_mean = x.mean(axis=-1), y.mean(axis=-1)
    dx, dy = x - x_mean[..., None], y - y_mean[..., None]
    return Sums(x_mean, y_mean, (dx * dx).sum(-1), (dx * dy).sum(-1), (dy * dy).sum(-1))


@dataclass(frozen=True)
class Line:
    """A new core scatters about it as Student's t. With `log`, both axes are logarithmic.

    `leverage` is the sum of squares that pins the slope down.
    """

    log: bool
    n: int
    sums: Sums
    slope: Any
    leverage: Any
    scatter: Any
    dof: float

    @property
    def intercept(self) -> Any:
        return self.sums.y_mean - self.slope * self.sums.x_mean

    def predictive(self, readings: Floats) -> tuple[Floats, Floats]:
        """Centre and scale of a new core at each reading, on the line's own axes."""
        dx = (np.log(readings) if self.log else readings) - _each(self.sums.x_mean)
        centre = _each(self.sums.y_mean) + _each(self.slope) * dx
        return centre, _each(self.scatter) * np.sqrt(1 + 1 / self.n + dx**2 / _each(self.leverage))

    def strength(self, readings: Floats, quantile: float = 0.5) -> Floats:
        """In MPa, at each reading."""
        centre, scale = self.predictive(readings)
        value = centre + special.stdtrit(self.dof, quantile) * scale
        return np.exp(value) if self.log else value

    def mixed_quantile(self, readings: Floats) -> Any:
        """The 5 % quantile of a core from any one of these locations, on the line's own axis."""
        from scipy.optimize import elementwise  # Slow to import.

        centre, scale = self.predictive(readings)
        shape = centre.shape[:-1]
        centre, scale = (a.reshape(-1, a.shape[-1]) for a in (centre, scale))

        def excess(value: Floats, row: Any) -> Floats:
            below = special.stdtr(self.dof, (_each(value) - centre[row]) / scale[row])
            return below.mean(axis=-1) - QUANTILE

        own = centre + special.stdtrit(self.dof, QUANTILE) * scale
        bracket = own.min(axis=-1) - 1e-6, own.max(axis=-1) + 1e-6
        root = elementwise.find_root(
            excess, bracket, args=(np.arange(len(own)),), tolerances={"xatol": 1e-9}
        )
        return root.x.reshape(shape)[()]


def _each(value: Any) -> Floats:
    """One value per survey, set against all of that survey's locations."""
    return np.asarray(value)[..., None]
