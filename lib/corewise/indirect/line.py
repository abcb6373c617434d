"""The calibration: a straight line from readings to strength, with its uncertainty."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import special

from corewise.indirect.survey import Survey
from corewise.strength.sample import Floats, Sample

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
        """Return the sum of the squared distances from a line through the means."""
        return np.maximum(self.yy - slope * (2 * self.xy - slope * self.xx), 0)


def sums(survey: Survey, log: bool) -> Sums:
    """Return the sums over the cores with a reading; with `log`, over their logarithms."""
    x, y = survey.at_cores, survey.strengths
    if log:
        x, y = np.log(x), np.log(y)
    x_mean, y_mean = x.mean(axis=-1), y.mean(axis=-1)
    dx, dy = x - per_survey(x_mean), y - per_survey(y_mean)
    return Sums(x_mean, y_mean, np.vecdot(dx, dx), np.vecdot(dx, dy), np.vecdot(dy, dy))


@dataclass(frozen=True)
class CalibrationLine:
    """A straight line from readings to strengths, about which a new core scatters as Student's t.

    With `log`, both axes are logarithmic. `slope_variance` is in units of the scatter squared.
    `factor` widens each margin.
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
        """The line's value at a reading of 0, on its own axes."""
        return self.sums.y_mean - self.slope * self.sums.x_mean

    def predictive(self, readings: Floats) -> tuple[Floats, Floats]:
        """Return centre and scale of a new core at each location, on the line's own axis."""
        dx = (np.log(readings) if self.log else readings) - per_survey(self.sums.x_mean)
        leverage = 1 / self.n + per_survey(self.slope_variance) * dx**2
        centre = per_survey(self.sums.y_mean) + per_survey(self.slope) * dx
        return centre, per_survey(self.scatter) * np.sqrt(1 + leverage)

    def strength(self, readings: Floats, quantile: float = 0.5) -> Floats:
        """Return this quantile of a new core's strength at each location, in MPa."""
        centre, scale = self.predictive(readings)
        value = centre + self.factor * special.stdtrit(self.dof, quantile) * scale
        return np.exp(value) if self.log else value

    def predicted_cov(self, readings: Floats) -> float:
        """Return the coefficient of variation of the strength over all locations of one survey.

        It joins the scatter of the line's values with the scatter about the line.
        """
        values = Sample(self.predictive(readings)[0])
        overall = np.hypot(self.scatter, values.sd)
        return float(np.sqrt(np.expm1(overall**2)) if self.log else overall / values.mean)

    def mixed_quantile(self, readings: Floats) -> Any:
        """Return the 5 % quantile of a core from any of these locations, on the line's own axis."""
        from scipy.optimize import elementwise  # Slow to import.

        centre, scale = self.predictive(readings)
        shape = centre.shape[:-1]
        centre, scale = (a.reshape(-1, a.shape[-1]) for a in (centre, scale))

        def excess(value: Floats, row: Any) -> Floats:
            below = special.stdtr(self.dof, (per_survey(value) - centre[row]) / scale[row])
            return below.mean(axis=-1) - QUANTILE

        own = centre + special.stdtrit(self.dof, QUANTILE) * scale
        bracket = own.min(axis=-1) - 1e-6, own.max(axis=-1) + 1e-6
        root = elementwise.find_root(
            excess, bracket, args=(np.arange(len(own)),), tolerances={"xatol": 1e-9}
        )
        return root.x.reshape(shape)[()]


def per_survey(value: Any) -> Floats:
    """Add an axis to one value per survey, so that it combines with that survey's locations."""
    return np.asarray(value)[..., None]
