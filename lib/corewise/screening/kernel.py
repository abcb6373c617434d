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
    bandwidth: float
    strengths: Floats
    density: Floats
    quantile: float


def kernel_density(sample: Sample, kernel: Kernel = "gaussian", width: float = 1) -> KernelDensity:
    """`width` scales Silverman's bandwidth."""
    from statsmodels.nonparametric.kde import KDEUnivariate

    spread = np.ptp(np.quantile(sample.values, [0.25, 0.75])) / 1.34
    bandwidth = float(width * 0.9 * min(sample.sd, spread or sample.sd) * sample.n**-0.2)
    name, scale = _KERNELS[kernel]
    fit = KDEUnivariate(sample.values).fit(
        kernel=name, bw=scale * bandwidth, fft=name == "gau", gridsize=1024, cut=5 / scale
    )
    density = np.maximum(fit.density, 0)
    below = (np.cumsum(density) - density / 2) / density.sum()
    return KernelDensity(
        bandwidth, fit.support, density, float(np.interp(0.05, below, fit.support))
    )
