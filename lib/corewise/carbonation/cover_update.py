"""The cover after it has been measured. This update is Corewise's own."""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy import special

from corewise import remarks
from corewise.carbonation.readings import Readings
from corewise.carbonation.sampling import Array
from corewise.remarks import Remark
from corewise.steps import Step

# The drawing's mean cover and its variance count as so many readings.
MEAN_WEIGHT = 3
VARIANCE_WEIGHT = 4
# The table of χ² runs over standard normal values from −6 to 6.
_Z_RANGE, _ENTRIES_PER_Z = 6, 512


@dataclass(frozen=True)
class CoverUpdate:
    """The cover at one location, in mm. It follows Student's t.

    The drawing's `nominal` cover counts as `mean_weight` readings. It may lower the readings'
    mean, never raise it, and its distance from them adds no scatter.
    """

    nominal: float
    assumed_sd: float
    readings: Readings
    mean_weight: float

    @property
    def mean(self) -> float:
        """The mean cover m_a."""
        n, measured = self.readings.known_count(), self.readings.mean
        return min(measured, (self.mean_weight * self.nominal + n * measured) / self._kappa)

    @property
    def squares(self) -> float:
        """The sum of squares S, from the assumed and the measured scatter."""
        n = self.readings.known_count()
        return VARIANCE_WEIGHT * self.assumed_sd**2 + (n - 1) * self.readings.sd**2

    @property
    def scale(self) -> float:
        """The scale of Student's t."""
        return math.sqrt((1 + 1 / self._kappa) * self.squares / self._nu)

    def variances(self, z: Array) -> Array:
        """Return the variance (1 + 1/κ)·S/q, with q ~ χ²(ν), at the standard normal values `z`."""
        index = (z * _ENTRIES_PER_Z + _Z_RANGE * _ENTRIES_PER_Z).astype(np.intp)
        return self.scale**2 * self._nu * _inverse_chi_square(self._nu).take(index, mode="clip")

    @property
    def cautions(self) -> list[Remark]:
        """The cautions on readings that disagree with the drawing or with the assumed scatter."""
        cautions = []
        if self._is_far_from_drawing:
            text = (
                f"The measured cover averages {self.readings.mean:.1f} mm, far from the nominal "
                f"{self.nominal:g} mm. The forecast uses {self.mean:.1f} mm. Check the drawing, "
                "and that the readings are of the outermost bars."
            )
            cautions.append(remarks.caution("cover-far-from-drawing", text))
        if self._scatters_more_than_assumed:
            text = (
                f"The measured covers scatter by {self.readings.sd:.1f} mm, far more than the "
                f"assumed {self.assumed_sd:g} mm. Scatter counts to both sides, so even a very "
                "deep reading shortens the life. Check that all are of one layer of bars."
            )
            cautions.append(remarks.caution("covers-scatter-widely", text))
        return cautions

    @property
    def steps(self) -> list[Step]:
        """The steps to mean and scale. They follow steps for c_nom and sigma_a."""
        mean = "min(a, (n_0*c_nom + n*a)/(n_0 + n))"
        squares = f"{VARIANCE_WEIGHT}*sigma_a**2 + (n - 1)*s_a**2"
        scale = f"sqrt((1 + 1/(n_0 + n))*S/({VARIANCE_WEIGHT} + n))"
        return [
            Step("n", "", self.readings.n, label="Measured covers"),
            Step("a", "", self.readings.mean, "mm", "Their mean"),
            Step("s_a", "", self.readings.sd, "mm", "Their standard deviation"),
            Step("n_0", "", self.mean_weight, label="Readings that the nominal cover counts as"),
            Step("m_a", mean, self.mean, "mm", "Mean cover", "Corewise's extension"),
            Step("S", squares, self.squares, "mm²", "Sum of squares"),
            Step("s_t", scale, self.scale, "mm", "Scale of the local cover (Student's t)"),
        ]

    @property
    def _kappa(self) -> float:
        return self.mean_weight + self.readings.known_count()

    @property
    def _nu(self) -> float:
        return VARIANCE_WEIGHT + self.readings.known_count()

    @property
    def _is_far_from_drawing(self) -> bool:
        if not self.mean_weight:
            return False
        n = self.readings.known_count()
        standard_error = self.assumed_sd * math.sqrt(1 / self.mean_weight + 1 / n)
        return abs(self.readings.mean - self.nominal) > 2 * standard_error

    @property
    def _scatters_more_than_assumed(self) -> bool:
        """The χ² test at the 5 % level."""
        freedom = self.readings.known_count() - 1
        if freedom == 0:
            return False
        return freedom * self.readings.sd**2 > self.assumed_sd**2 * special.chdtri(freedom, 0.05)


@cache
def _inverse_chi_square(nu: float) -> Array:
    """Tabulate 1/q over z. Exact quantiles at every point would take a quarter of a second."""
    coarse_z = np.linspace(-_Z_RANGE, _Z_RANGE, 193)
    log_q = np.log(special.chdtri(nu, special.ndtr(coarse_z)))
    fine_z = (np.arange(2 * _Z_RANGE * _ENTRIES_PER_Z) + 0.5) / _ENTRIES_PER_Z - _Z_RANGE
    return np.exp(-np.interp(fine_z, coarse_z, log_q)).astype(np.float32)
