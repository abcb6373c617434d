"""A density that assumes no model. It describes a large sample; its quantile is no f_ck,is."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from corewise.strength.sample import Floats, Sample

Kernel = Literal["gaussian", "epanechnikov", "triangular", "uniform"]
# statsmodels' name, and the scale that gives the kernel a standard deviation of 1.
_KERNELS = {
    "gaussian": ("gau", 1.0),
    "epanechnikov": ("epa", 5**0.5),
    "triangular": ("tri", 6**0.5),
    "uniform": ("uni", 3**0.5),
}


@dataclass(frozen=True, eq=False)
class KernelDensity:
    """A kernel density on a grid of `strengths`, with its bandwidth and 5 % quantile in MPa."""

    bandwidth: float
    strengths: Floats
    density: Floats
    quantile: float


def kernel_density(sample: Sample, kernel: Kernel = "gaussian", width: float = 1) -> KernelDensity:
    """Fit a kernel density to the sample. `width` is a factor on Silverman's bandwidth."""
    from statsmodels.nonparametric.kde import KDEUnivariate

    bandwidth = width * _silverman_bandwidth(sample)
    name, scale = _KERNELS[kernel]
    fit = KDEUnivariate(sample.values).fit(
        kernel=name, bw=scale * bandwidth, fft=kernel == "gaussian", gridsize=1024, cut=5 / scale
    )
    density = np.maximum(fit.density, 0)
    share_below = (np.cumsum(density) - density / 2) / density.sum()
    quantile = float(np.interp(0.05, share_below, fit.support))
    return KernelDensity(bandwidth, fit.support, density, quantile)


def _silverman_bandwidth(sample: Sample) -> float:
    """Return 0.9·min(s, IQR/1.34)·n^(−1/5). Where ties make the IQR zero, s stands alone."""
    lower, upper = np.quantile(sample.values, [0.25, 0.75])
    spread = sample.sd
    if upper > lower:
        spread = min(spread, (upper - lower) / 1.34)
    return float(0.9 * spread * sample.n**-0.2)
