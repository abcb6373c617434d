"""The Shapiro-Wilk test, by Royston's approximations.

SciPy's takes one sample at a time, and importing it would double the command line's time. The
tests compare this one with it.
"""

from typing import Any

import numpy as np
from numpy.polynomial.polynomial import polyval
from scipy import special

from corewise.strength.sample import Floats, Sample

# Royston's corrections to the outermost weight and to the next one: polynomials in 1/√n, with the
# lowest power first.
_CORRECTIONS = (
    (0, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056),
    (0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633),
)
# The p-value takes the logarithm of 1 − W.
_LARGEST_W = 1 - 1e-15


def shapiro(values: Floats) -> tuple[float, float]:
    """Return the statistic W and the p-value of at least three values that are not all equal."""
    w = min(float(shapiro_w(np.sort(values - values.mean()))), _LARGEST_W)
    return w, float(shapiro_p(w, len(values)))


def shapiro_w(ordered: Floats) -> Floats:
    """Return the statistic W of one sorted sample, or of many along the last axis."""
    n = ordered.shape[-1]
    return (ordered @ _weights(n)) ** 2 / ((n - 1) * Sample(ordered).sd ** 2)


def shapiro_p(w: Any, n: int) -> Any:
    """Return the p-value that belongs to W in a sample of `n`. `w` may be an array."""
    w = np.minimum(w, _LARGEST_W)
    if n == 3:
        return np.clip(6 / np.pi * np.arcsin(np.sqrt(w)) - 2, 0, 1)
    if n <= 11:
        y = -np.log(0.459 * n - 2.273 - np.log1p(-w))
        mean = polyval(n, (0.5440, -0.39978, 0.025054, -0.0006714))
        log_sd = polyval(n, (1.3822, -0.77857, 0.062767, -0.0020322))
    else:
        y = np.log1p(-w)
        mean = polyval(np.log(n), (-1.5861, -0.31082, -0.083751, 0.0038915))
        log_sd = polyval(np.log(n), (-0.4803, -0.082676, 0.0030302))
    return special.ndtr((mean - y) / np.exp(log_sd))


def normal_scores(n: int) -> Floats:
    """Return Blom's approximation of the expected standard normal order statistics."""
    return special.ndtri((np.arange(1, n + 1) - 0.375) / (n + 0.25))


def _weights(n: int) -> Floats:
    """Return Royston's weights: the normal scores, corrected at both ends, with a length of 1."""
    scores = normal_scores(n)
    weights = scores / np.linalg.norm(scores)
    if n == 3:
        return weights
    count = 2 if n > 5 else 1
    corrections = [polyval(n**-0.5, polynomial) for polynomial in _CORRECTIONS[:count]]
    outer = weights[::-1][:count] + corrections
    inner = weights[count:-count]
    inner = inner / np.linalg.norm(inner) * np.sqrt(1 - 2 * outer @ outer)
    return np.concatenate([-outer, inner, outer[::-1]])
