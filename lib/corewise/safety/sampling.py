"""Very small failure probabilities, by importance sampling of the demand with Sobol points.

q is the mean of F_c(demand), so the concrete is integrated exactly. The other variables are
sampled around the design points of all reliability levels at once, from the median out to
β = 10. One weighted sample therefore serves every concrete, also a heavy-tailed one that fails
both under an everyday load and under a rare one.
"""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
from scipy.special import ndtri

from corewise.safety.inputs import ReliabilityInputs
from corewise.safety.limit_state import VARIABLES, Array, demand, worst_points

Cdf = Callable[[Array], Array]

RADII = np.linspace(0, 10, 9)
REPLICATES = 8  # independent scramblings, whose spread gives the sampling error
POINTS = (256, 2048)  # per design point and replicate; the second if the first falls short
WANTED_ERROR = 0.007
SMALLEST_Q = 1e-19  # β = 9: the design points reach no further with room to spare


def probability(column: ReliabilityInputs, cdf: Cdf) -> tuple[float, float]:
    """q and its relative standard error, for a concrete with the distribution function `cdf`."""
    for points in POINTS:
        demands, weights = weighted_demands(column, points)
        estimates = (cdf(demands) * weights).sum(axis=1)
        q = float(estimates.mean())
        if q < SMALLEST_Q / 10:
            return q, 1.0
        error = float((estimates / q).std(ddof=1) / np.sqrt(REPLICATES))
        if error <= WANTED_ERROR:
            break
    return min(q, 1.0), error


@lru_cache(maxsize=6)
def weighted_demands(column: ReliabilityInputs, points: int) -> tuple[Array, Array]:
    """Demands in MPa and their probabilities, one row per replicate."""
    centres = _centres(column)
    normal = standard_points(points * len(centres))
    shifts = np.repeat(centres.T, points, axis=1)
    half_squares = (centres**2).sum(axis=1, keepdims=True) / 2
    demands, weights = [], []
    for replicate in normal:
        u = replicate + shifts
        demands.append(demand(column, u))
        # The true density over that of the whole mixture, which keeps every weight bounded.
        weights.append(1 / (points * np.exp(centres @ u - half_squares).sum(axis=0)))
    return np.array(demands), np.array(weights)


@lru_cache(maxsize=2)
def standard_points(count: int) -> Array:
    """Standard normal Sobol points (replicate, variable, point), the same on every call."""
    from scipy.stats import qmc

    rng = np.random.default_rng(80)
    power = (count - 1).bit_length()
    uniform = [
        qmc.Sobol(len(VARIABLES), rng=rng).random_base2(power)[:count].T for _ in range(REPLICATES)
    ]
    return ndtri(np.maximum(uniform, 1e-12))


def _centres(column: ReliabilityInputs) -> Array:
    """The distinct design points, one per row, with the origin first."""
    points, _ = worst_points(column, RADII)
    kept = [np.zeros(len(VARIABLES))]
    for point in points.reshape(len(VARIABLES), -1).T:
        if np.linalg.norm(kept - point, axis=1).min() > 1:
            kept.append(point)
    return np.array(kept)
