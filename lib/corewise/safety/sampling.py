"""Very small failure probabilities, by importance sampling of the demand with Sobol points.

q is the mean of F_c(demand), so the concrete is integrated exactly. The other variables are
sampled around the design points of all reliability levels at once, from the median out to
β = 10. One weighted sample therefore serves every concrete, also a heavy-tailed one that fails
both under an everyday load and under a rare one.
"""

from functools import lru_cache

import numpy as np
from scipy.special import ndtri

from corewise.safety.inputs import ReliabilityInputs
from corewise.safety.limit_state import LARGEST_RADIUS, VARIABLES, Array, Cdf, demand, demand_peaks

RADII = np.linspace(0, LARGEST_RADIUS, 9)
REPLICATES = 8  # independent scramblings, whose spread gives the sampling error
# Points per design point and replicate. The second number is used if the first is too few.
POINTS = (256, 2048)
WANTED_ERROR = 0.007
SMALLEST_Q = 1e-19  # β = 9, which is safely inside the largest radius


def failure_probability(column: ReliabilityInputs, cdf: Cdf) -> tuple[float, float]:
    """Estimate q and its relative standard error, for the concrete's distribution function."""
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
    """Sample the demand in MPa, and return it with its weights. Each row is a replicate."""
    centres = _sampling_centres(column)
    shifts = np.repeat(centres.T, points, axis=1)
    half_squares = (centres**2).sum(axis=1, keepdims=True) / 2
    demands, weights = [], []
    for replicate in standard_points(points * len(centres)):
        u = replicate + shifts
        demands.append(demand(column, u))
        # The true density over that of the whole mixture, which keeps every weight bounded.
        weights.append(1 / (points * np.exp(centres @ u - half_squares).sum(axis=0)))
    return np.array(demands), np.array(weights)


@lru_cache(maxsize=2)
def standard_points(count: int) -> Array:
    """Draw standard normal Sobol points (replicate, variable, point), the same on every call."""
    from scipy.stats import qmc  # scipy.stats takes half a second to load

    rng = np.random.default_rng(80)
    power = (count - 1).bit_length()
    uniform = [
        qmc.Sobol(len(VARIABLES), rng=rng).random_base2(power)[:count].T for _ in range(REPLICATES)
    ]
    return ndtri(np.maximum(uniform, 1e-12))


def _sampling_centres(column: ReliabilityInputs) -> Array:
    """Return the median and the distinct peaks of the demand, one per row."""
    peaks, _ = demand_peaks(column, RADII)
    centres = [np.zeros(len(VARIABLES))]
    for peak in peaks.reshape(len(VARIABLES), -1).T:
        if np.linalg.norm(centres - peak, axis=1).min() > 1:
            centres.append(peak)
    return np.array(centres)
