"""From a weighted sample of fronts and a cover to β, service life and bands of depth."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, replace
from functools import cache, cached_property
from typing import Any

import numpy as np
import scipy  # loads its slow solvers only when they are first used
from scipy import special

from corewise.carbonation.sampling import DESIGN_POINTS, Array
from corewise.errors import InputError, number

USUAL_LIFE = 50
HORIZON = 200
HIGHEST_SHOWN_BETA = 5

# Φ is read from a table, four times as fast as computing it. No point's argument moves by more
# than half a step, so neither does β by much more, and the order of any two results is kept.
_STEP = 2.0**-11
_REACH = 9
_LARGEST_BETA = 8
_NODES_PER_E = 2
_BINS = 2048
_BLOCK = 2**15  # points summed at a time, which then stay in the processor's cache
_ENOUGH_TO_DRAW = 8000


@cache
def _phi() -> Array:
    return special.ndtr(np.arange(-_REACH, _REACH + _STEP, _STEP) + _STEP / 2)


@dataclass(frozen=True, eq=False)
class Forecast:
    """Point i has the mean depth first_year[i] · t^exponent[i], and the weights add up to 1.

    The depth at one place scatters about that mean with the coefficient of variation
    `local_cov`; `local_z` is one standard normal draw of that scatter per point.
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
        return 1 / _sum_of_products(self.weight, self.weight)

    def subset(self, which: Any) -> "Forecast":
        """The points that a mask or a slice picks."""
        values = (getattr(self, field.name) for field in fields(self))
        # A mask would be searched again for every field.
        which = which if isinstance(which, slice) else np.flatnonzero(which)
        picked = Forecast(*(value[which] if np.ndim(value) else value for value in values))
        return replace(picked, weight=picked.weight / picked.weight.sum())

    @cached_property
    def _sketch(self) -> "Forecast":
        """Few enough points to draw curves quickly. Leading Sobol points are spread evenly too."""
        share = _ENOUGH_TO_DRAW / self.effective_sample
        return self.subset(slice(max(math.ceil(share * len(self.weight)), DESIGN_POINTS // 2)))

    def mean_depths(self, age: float) -> Array:
        return _depths(self.first_year, self.exponent, age)

    @cached_property
    def _single(self) -> list[Any]:
        """In single precision, which is ample for the table of Φ and twice as fast."""
        local_variance = 0.0 if self.local_cov is None else self.local_cov**2
        # The floor turns Φ into a step for a cover without scatter.
        values = self.first_year, self.exponent, self.cover_variance + 1e-12, local_variance
        return [np.asarray(value, np.float32) for value in values]

    @cached_property
    def _known(self) -> dict[float, float]:
        """Answer, table and steps all ask for the same few ages."""
        return {}

    def probability(self, age: float) -> float:
        """That the front has reached the steel."""
        if age not in self._known:
            blocks = (slice(i, i + _BLOCK) for i in range(0, len(self.weight), _BLOCK))
            self._known[age] = min(sum(self._reached(age, block) for block in blocks), 1.0)
        return self._known[age]

    def _reached(self, age: float, block: slice) -> float:
        first_year, exponent, variance, local_variance = (
            value[block] if value.ndim else value for value in self._single
        )
        depth = _depths(first_year, exponent, age)
        if self.local_cov is not None:
            variance = variance + local_variance * depth**2
        place = (depth - float(self.cover)) / (np.sqrt(variance) * _STEP) + _REACH / _STEP
        return _sum_of_products(_phi().take(place.astype(np.intp), mode="clip"), self.weight[block])

    def beta(self, age: float) -> float:
        return min(max(-float(special.ndtri(self.probability(age))), -_LARGEST_BETA), _LARGEST_BETA)

    def service_life(self, target_beta: float) -> float:
        """0 if β is below the target within a year, and infinity if not within the horizon."""
        target_beta = _target(target_beta)
        low, high = (
            (USUAL_LIFE, HORIZON) if self.beta(USUAL_LIFE) > target_beta else (1, USUAL_LIFE)
        )
        if self.beta(low) < target_beta:
            return 0.0
        if self.beta(high) > target_beta:
            return math.inf
        # β is nearly straight over the fourth root of the age, which saves steps.
        root = _root(lambda x: self.beta(round(x**4, 9)) - target_beta, low**0.25, high**0.25, 5e-5)
        return root**4

    def required_cover(self, years: float, target_beta: float) -> float:
        years = number(years, "The service life", 1, HORIZON, "years")
        target_beta = _target(target_beta)
        margin = cache(lambda cover: replace(self, cover=cover).beta(years) - target_beta)
        enough = 100.0
        while margin(enough) < 0:
            enough *= 2
        return 0.0 if margin(0.0) >= 0 else _root(margin, 0.0, enough, 1e-3)

    def depth_quantiles(self, age: float, shares: Sequence[float]) -> Array:
        """Of the depth at one place. A fine histogram spares sorting the points."""
        depths = self.mean_depths(age)
        if self.local_cov is not None:
            depths *= np.maximum(1 + self.local_cov * self.local_z, 0)
        width = 8 * _sum_of_products(depths, self.weight) / _BINS or 1e-12
        depths /= width
        counts = np.bincount(np.minimum(depths, _BINS).astype(np.intp), self.weight)
        return width * np.interp(shares, np.r_[0, counts.cumsum()], np.arange(len(counts) + 1))

    def beta_curve(self, ages: Array) -> Array:
        return _through_nodes(self._sketch.beta, ages, _NODES_PER_E)

    def depth_curves(self, ages: Array, shares: Sequence[float]) -> Array:
        """One column per share. Depth is close to a power of age, so few nodes will do."""
        quantiles = self._sketch.depth_quantiles
        return np.exp(_through_nodes(lambda age: np.log(quantiles(age, shares) + 1e-9), ages, 1))


def _root(function: Callable[[float], float], low: float, high: float, tolerance: float) -> float:
    # SciPy leaves its first argument in a reference cycle, which must not hold a forecast's points.
    return scipy.optimize.brentq(lambda x, f: f(x), low, high, (function,), xtol=tolerance)


def _sum_of_products(one: Array, other: Array) -> float:
    """`@` would wake the threads of BLAS, which takes longer than the sum."""
    return float(np.einsum("i,i", one, other))


def _depths(first_year: Array, exponent: Array, age: float) -> Array:
    return first_year * np.exp(exponent * math.log(age)) if age else 0 * first_year


def _through_nodes(function: Callable[[float], Any], ages: Array, nodes_per_e: float) -> Array:
    """A monotone cubic in ln t through the sums at a few ages, for drawing ascending `ages`."""
    logs = np.log(ages)
    nodes = np.linspace(logs[0], logs[-1], 2 + math.ceil(nodes_per_e * (logs[-1] - logs[0])))
    return scipy.interpolate.PchipInterpolator(nodes, [function(t) for t in np.exp(nodes)])(logs)


def _target(beta: float) -> float:
    return number(beta, "The target β", 0, HIGHEST_SHOWN_BETA)


class Forecasting:
    """What can be asked of a member, before or after an inspection."""

    @property
    def forecast(self) -> Forecast:
        raise NotImplementedError

    def beta(self, age: Any) -> Any:
        """The reliability index against depassivation, for one age in years or an array."""
        return _each(self.forecast.beta, age)

    def probability(self, age: Any) -> Any:
        """The expected share of the steel that the front has reached."""
        return _each(self.forecast.probability, age)

    def depth(self, age: Any, quantile: float = 0.5) -> Any:
        """The depth in mm that this share of the surface stays below."""
        shares = [number(quantile, "The quantile", 0.001, 0.999)]
        forecast = self.forecast
        return _each(lambda t: float(forecast.depth_quantiles(t, shares)[0]), age)

    def service_life(self, target_beta: float) -> float:
        """The age at which β falls to the target: 0 if under a year, infinity if over 200."""
        return self.forecast.service_life(target_beta)


def _each(function: Callable[[float], float], ages: Any) -> Any:
    try:
        given = np.asarray(ages, dtype=float)
    except (TypeError, ValueError):
        raise InputError("An age is not a number. Give ages in years.") from None
    values = [function(number(age, "The age", 0, 1000, "years")) for age in given.flat]
    return np.reshape(values, given.shape) if given.ndim else values[0]


def beta_text(beta: float) -> str:
    if abs(beta) > HIGHEST_SHOWN_BETA:
        return f"> {HIGHEST_SHOWN_BETA}" if beta > 0 else f"< −{HIGHEST_SHOWN_BETA}"
    return f"{beta:z.2f}".replace("-", "−")


def share_text(probability: float) -> str:
    percent = 100 * probability
    if not 0.1 <= percent <= 99:
        return "under 0.1 %" if percent < 0.1 else "over 99 %"
    return f"{percent:.1f} %" if percent < 9.95 else f"{percent:.0f} %"


def years_text(years: float) -> str:
    return "1 year" if years == 1 else f"{years:g} years"


def life_text(life: float) -> str:
    if life == math.inf:
        return f"over {HORIZON} years"
    return "under 1 year" if life < 1 else years_text(round(life))
