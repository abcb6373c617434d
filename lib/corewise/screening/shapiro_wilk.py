"""The Shapiro-Wilk test, by Royston's approximations.

SciPy's takes one sample at a time, and importing it would double the command line's time. The
tests hold this one to it.
"""

import numpy as np
from numpy.polynomial.polynomial import polyval
from scipy import special

from corewise.strength.sample import Floats, Sample


def shapiro(values: Floats) -> tuple[float, float]:
    """W and p of at least three values that are not all equal."""
    n, w = len(values), min(float(shapiro_w(np.sort(values - values.mean()))), 1 - 1e-15)
    if n == 3:
        return w, float(np.clip(6 / np.pi * np.arcsin(np.sqrt(w)) - 2, 0, 1))
    if n <= 11:
        y = -np.log(0.459 * n - 2.273 - np.log1p(-w))
        mean = polyval(n, (0.5440, -0.39978, 0.025054, -0.0006714))
        log_sd = polyval(n, (1.3822, -0.77857, 0.062767, -0.0020322))
    else:
        y = np.log1p(-w)
        mean = polyval(np.log(n), (-1.5861, -0.31082, -0.083751, 0.0038915))
        log_sd = polyval(np.log(n), (-0.4803, -0.082676, 0.0030302))
    return w, float(special.ndtr((mean - y) / np.exp(log_sd)))


def shapiro_w(ordered: Floats) -> Floats:
    """W for many sorted samples at once, with Royston's weights."""
    n = ordered.shape[-1]
    weights = normal_scores(n) / np.linalg.norm(normal_scores(n))
    if n > 3:
        corrections = (
            (-2.706056, 4.434685, -2.071190, -0.147981, 0.221157, 0),
            (-3.582633, 5.682633, -1.752461, -0.293762, 0.042981, 0),
        )[: 2 if n > 5 else 1]
        k = len(corrections)
        outer = weights[: -k - 1 : -1] + [np.polyval(c, n**-0.5) for c in corrections]
        inner = weights[k:-k] * np.sqrt(1 - 2 * outer @ outer) / np.linalg.norm(weights[k:-k])
        weights = np.concatenate([-outer, inner, outer[::-1]])
    return (ordered @ weights) ** 2 / ((n - 1) * Sample(ordered).sd ** 2)


def normal_scores(n: int) -> Floats:
    """Blom's approximation of the expected standard normal order statistics."""
    return special.ndtri((np.arange(1, n + 1) - 0.375) / (n + 0.25))
