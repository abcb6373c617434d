"""From a weighted sample of fronts and a cover to β, service life and bands of depth."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, replace
from functools import cache, cached_property
from typing import Any

import numpy as np
import scipy  # loads its slow solvers only when they are first used
from numpy.typing import ArrayLike
from scipy import special

from corewise.carbonation.sampling import DESIGN_POINTS, Array
from corewise.errors import InputError, number

USUAL_LIFE = 50
HORIZON = 200
HIGHEST_SHOWN_BETA = 5

# Φ is read from a table, four times as fast as computing it. No point's argument moves by more
# than half a step, so neither does β by much more, and the order of any two results is kept.
_PHI_STEP = 2.0**-11
_PHI_RANGE = 9
_LARGEST_BETA = 8
_HISTOGRAM_BINS = 2048
_BLOCK_SIZE = 2**15  # points summed at a time, which then stay in the processor's cache
_EFFECTIVE_POINTS_TO_DRAW = 8000


@cache
def _phi_table() -> Array:
    return special.ndtr(np.arange(-_PHI_RANGE, _PHI_RANGE + _PHI_STEP, _PHI_STEP) + _PHI_STEP / 2)


@dataclass(frozen=True, eq=False)
class Forecast:
    """A weighted sample of carbonation fronts, and the cover that they advance against.

    Point i has the mean depth first_year[i] · t^exponent[i], and the weights add up to 1. The
    depth at one location scatters about that mean with the coefficient of variation `local_cov`.
    `local_z` is one standard normal draw of that scatter per point.
    """

    first_year: Array
    exponent: Array
    weight: Array
    cover: float
    cover_variance: Array | float
    local_cov: Array | None = None
    local_z: Array | float = 0.0

    @cached_property
    def effective_sample(self) -> float:
        """How many equally weighted points the weighted ones are worth."""
        return 1 / _sum_of_products(self.weight, self.weight)

    def subset(self, selection: slice | Array) -> "Forecast":
        """Return the forecast of the points that a slice or a mask selects."""
        # Indices are quicker than a mask, which would be searched again for every field.
        picked = selection if isinstance(selection, slice) else np.flatnonzero(selection)
        values = [getattr(self, field.name) for field in fields(self)]
        subset = Forecast(*(value[picked] if np.ndim(value) else value for value in values))
        return replace(subset, weight=subset.weight / subset.weight.sum())

    def mean_depths(self, age: float) -> Array:
        """Return each point's mean depth in mm at this age."""
        return _depths(self.first_year, self.exponent, age)

    def probability(self, age: float) -> float:
        """Return the probability that the front has reached the steel at this age."""
        if age not in self._probabilities_by_age:
            starts = range(0, len(self.weight), _BLOCK_SIZE)
            parts = (self._block_probability(age, slice(i, i + _BLOCK_SIZE)) for i in starts)
            self._probabilities_by_age[age] = min(sum(parts), 1.0)
        return self._probabilities_by_age[age]

    def beta(self, age: float) -> float:
        """Return the reliability index at this age, within ±8."""
        beta = -float(special.ndtri(self.probability(age)))
        return min(max(beta, -_LARGEST_BETA), _LARGEST_BETA)

    def service_life(self, target_beta: float) -> float:
        """Find the age at which β falls to the target: 0 if under a year, infinity if over 200."""
        target_beta = _checked_target(target_beta)
        if self.beta(USUAL_LIFE) > target_beta:
            earliest, latest = USUAL_LIFE, HORIZON
        else:
            earliest, latest = 1, USUAL_LIFE
        if self.beta(earliest) < target_beta:
            return 0.0
        if self.beta(latest) > target_beta:
            return math.inf

        # β is nearly straight over the fourth root of the age, which saves steps.
        def beta_above_target(fourth_root: float) -> float:
            return self.beta(round(fourth_root**4, 9)) - target_beta

        return _root(beta_above_target, earliest**0.25, latest**0.25, tolerance=5e-5) ** 4

    def required_cover(self, years: float, target_beta: float) -> float:
        """Find the mean cover in mm at which β after `years` equals the target."""
        years = number(years, "The service life", 1, HORIZON, "years")
        target_beta = _checked_target(target_beta)

        @cache
        def beta_above_target(cover: float) -> float:
            return replace(self, cover=cover).beta(years) - target_beta

        if beta_above_target(0.0) >= 0:
            return 0.0
        enough = 100.0
        while beta_above_target(enough) < 0:
            enough *= 2
        return _root(beta_above_target, 0.0, enough, tolerance=1e-3)

    def depth_quantiles(self, age: float, shares: Sequence[float]) -> Array:
        """Return these quantiles of the depth in mm at one location."""
        depths = self.mean_depths(age)
        if self.local_cov is not None:
            depths *= np.maximum(1 + self.local_cov * self.local_z, 0)
        # A fine histogram up to eight times the mean spares sorting the points.
        bin_width = 8 * _sum_of_products(depths, self.weight) / _HISTOGRAM_BINS or 1e-12
        depths /= bin_width
        weights = np.bincount(np.minimum(depths, _HISTOGRAM_BINS).astype(np.intp), self.weight)
        share_below = np.r_[0, weights.cumsum()]
        return bin_width * np.interp(shares, share_below, np.arange(len(share_below)))

    def beta_curve(self, ages: Array) -> Array:
        """Approximate β at ascending ages, closely enough for a chart."""
        return _interpolate_over_age(self._thinned.beta, ages, node_density=2)

    def depth_curves(self, ages: Array, shares: Sequence[float]) -> Array:
        """Approximate `depth_quantiles` at ascending ages for a chart, with a column per share."""
        thinned = self._thinned

        def log_quantiles(age: float) -> Array:
            return np.log(thinned.depth_quantiles(age, shares) + 1e-9)

        # Depth is close to a power of age, so few nodes will do.
        return np.exp(_interpolate_over_age(log_quantiles, ages, node_density=1))

    @cached_property
    def _thinned(self) -> "Forecast":
        """The first points only, which are spread evenly too. They draw curves quickly."""
        share = _EFFECTIVE_POINTS_TO_DRAW / self.effective_sample
        return self.subset(slice(max(math.ceil(share * len(self.weight)), DESIGN_POINTS // 2)))

    @cached_property
    def _single_precision(self) -> list[Any]:
        """The arrays in single precision, which is ample for the table of Φ and twice as fast."""
        local_variance = 0.0 if self.local_cov is None else self.local_cov**2
        # The floor turns Φ into a step for a cover without scatter.
        values = self.first_year, self.exponent, self.cover_variance + 1e-12, local_variance
        return [np.asarray(value, np.float32) for value in values]

    @cached_property
    def _probabilities_by_age(self) -> dict[float, float]:
        """A cache, since answer, table and steps all ask for the same few ages."""
        return {}

    def _block_probability(self, age: float, block: slice) -> float:
        """Sum weight·Φ((depth − cover)/σ) over one block of points."""
        first_year, exponent, variance, local_variance = (
            value[block] if value.ndim else value for value in self._single_precision
        )
        depth = _depths(first_year, exponent, age)
        if self.local_cov is not None:
            variance = variance + local_variance * depth**2
        steps_from_zero = (depth - float(self.cover)) / (np.sqrt(variance) * _PHI_STEP)
        index = (steps_from_zero + _PHI_RANGE / _PHI_STEP).astype(np.intp)
        return _sum_of_products(_phi_table().take(index, mode="clip"), self.weight[block])


class Forecasting:
    """The questions that can be asked of a member, before or after an inspection.

    An `age` is in years. It may be an array, and the result is then an array too.
    """

    @property
    def forecast(self) -> Forecast:
        """The sampled fronts that answer the questions."""
        raise NotImplementedError

    def beta(self, age: ArrayLike) -> Any:
        """Return the reliability index against depassivation at this age."""
        return _at_each_age(self.forecast.beta, age)

    def probability(self, age: ArrayLike) -> Any:
        """Return the expected share of the steel that the front has reached at this age."""
        return _at_each_age(self.forecast.probability, age)

    def depth(self, age: ArrayLike, quantile: float = 0.5) -> Any:
        """Return this quantile of the carbonation depth in mm, by default the median."""
        shares = [number(quantile, "The quantile", 0.001, 0.999)]
        forecast = self.forecast
        return _at_each_age(lambda t: float(forecast.depth_quantiles(t, shares)[0]), age)

    def service_life(self, target_beta: float) -> float:
        """Find the age at which β falls to the target: 0 if under a year, infinity if over 200."""
        return self.forecast.service_life(target_beta)


def _at_each_age(function: Callable[[float], float], ages: ArrayLike) -> Any:
    try:
        given = np.asarray(ages, dtype=float)
    except (TypeError, ValueError):
        raise InputError("An age is not a number. Give ages in years.") from None
    values = [function(number(age, "The age", 0, 1000, "years")) for age in given.flat]
    return np.reshape(values, given.shape) if given.ndim else values[0]


def _root(function: Callable[[float], float], low: float, high: float, tolerance: float) -> float:
    # SciPy leaves its first argument in a reference cycle, which must not hold a forecast's points.
    return scipy.optimize.brentq(lambda x, f: f(x), low, high, (function,), xtol=tolerance)


def _sum_of_products(one: Array, other: Array) -> float:
    # `@` would wake the threads of BLAS, which takes longer than the sum.
    return float(np.einsum("i,i", one, other))


def _depths(first_year: Array, exponent: Array, age: float) -> Array:
    return first_year * np.exp(exponent * math.log(age)) if age else 0 * first_year


def _interpolate_over_age(
    function: Callable[[float], Any], ages: Array, node_density: float
) -> Array:
    """Evaluate `function` at a few nodes, and join them by a monotone cubic in ln t.

    `node_density` is the number of nodes per unit of ln t.
    """
    logs = np.log(ages)
    nodes = np.linspace(logs[0], logs[-1], 2 + math.ceil(node_density * (logs[-1] - logs[0])))
    return scipy.interpolate.PchipInterpolator(nodes, [function(t) for t in np.exp(nodes)])(logs)


def _checked_target(beta: float) -> float:
    return number(beta, "The target β", 0, HIGHEST_SHOWN_BETA)
