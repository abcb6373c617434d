"""Weighting the model's fronts by what an inspection found: von Greve-Dierfeld's way, and ours."""

import math
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from scipy import special

from corewise.carbonation.forecast import Forecast
from corewise.carbonation.inputs import ScatterInputs
from corewise.carbonation.readings import Readings
from corewise.carbonation.sampling import Array, points
from corewise.errors import InputError, number

SMALLEST_EFFECTIVE_SAMPLE = 500
# As how many readings the drawing's mean cover and its variance count.
COVER_MEAN_WEIGHT = 3
COVER_VARIANCE_WEIGHT = 4
# Points this much lighter than the heaviest cannot move a β of 5, even all together.
_NEGLIGIBLE = 1e-11

_DEFAULT = ScatterInputs()


@dataclass(frozen=True)
class Scatter:
    """What the recommended update assumes. The defaults are judgement, not calibration."""

    model_sd: float = _DEFAULT.model_sd
    exponent_sd: float = _DEFAULT.exponent_sd
    local_cov: float = _DEFAULT.local_cov
    local_cov_sd: float = _DEFAULT.local_cov_sd
    reading_sd: float = _DEFAULT.reading_sd

    def __post_init__(self) -> None:
        number(self.model_sd, "The model uncertainty", 0, 1)
        number(self.exponent_sd, "The uncertainty of the time exponent", 0, 0.2)
        number(self.local_cov, "The local coefficient of variation", 0.01, 1)
        number(self.local_cov_sd, "The uncertainty of the local scatter", 0, 1)
        number(self.reading_sd, "The error of a reading", 0.1, 10, "mm")


@dataclass(frozen=True)
class Survey:
    age: float
    depths: Readings


@dataclass(frozen=True)
class CoverUpdate:
    """The cover at one place follows Student's t."""

    mean: float
    kappa: float
    nu: float
    squares: float

    @property
    def scale(self) -> float:
        return float(np.sqrt((1 + 1 / self.kappa) * self.squares / self.nu))

    def variances(self, z: Array) -> Array:
        """(1 + 1/κ)·S/q with q ~ χ²(ν), at the standard normal values `z`."""
        table = _inverse_chi_square(self.nu)
        return self.scale**2 * self.nu * table.take((z * 512 + 3072).astype(np.intp), mode="clip")


@cache
def _inverse_chi_square(nu: float) -> Array:
    """1/q from z = −6 to 6. Exact quantiles at every point would take a quarter of a second."""
    coarse = np.linspace(-6, 6, 193)
    logs = np.log(special.chdtri(nu, special.ndtr(coarse)))
    return np.exp(-np.interp((np.arange(6144) + 0.5) / 512 - 6, coarse, logs)).astype(np.float32)


def update_cover(nominal: float, sd: float, covers: Readings, mean_weight: float) -> CoverUpdate:
    """The drawing may lower the readings' mean, never raise it, and adds no scatter to them."""
    n = _count(covers)
    kappa = mean_weight + n
    mean = min(covers.mean, (mean_weight * nominal + n * covers.mean) / kappa)
    squares = COVER_VARIANCE_WEIGHT * sd**2 + (n - 1) * covers.sd**2
    return CoverUpdate(mean, kappa, COVER_VARIANCE_WEIGHT + n, squares)


def cover_warnings(nominal: float, sd: float, covers: Readings, mean_weight: float) -> list[str]:
    """Where the readings disagree with the drawing or with the assumed scatter."""
    n, found = _count(covers), []
    if mean_weight and abs(covers.mean - nominal) > 2 * sd * np.sqrt(1 / mean_weight + 1 / n):
        mean = update_cover(nominal, sd, covers, mean_weight).mean
        found.append(
            f"The measured cover averages {covers.mean:.1f} mm, far from the nominal {nominal:g} "
            f"mm. The forecast uses {mean:.1f} mm. Check the drawing, and that the readings are "
            "of the outermost bars."
        )
    if n > 1 and covers.sd > 0 and (n - 1) * covers.sd**2 > sd**2 * special.chdtri(n - 1, 0.05):
        found.append(
            f"The measured covers scatter by {covers.sd:.1f} mm, far more than the assumed "
            f"{sd:g} mm. Scatter counts to both sides, so even a very deep reading shortens the "
            "life. Check that all are of one layer of bars."
        )
    return found


def source_likelihood(prior: Forecast, surveys: tuple[Survey, ...]) -> Array:
    """ln L of Eqs. 19–21: each survey is one normal variable, however many readings it has."""
    total = np.zeros_like(prior.first_year)
    for survey in surveys:
        if survey.depths.sd == 0:
            raise InputError(
                "Von Greve-Dierfeld's update needs at least two different depths in each survey. "
                "Add readings, or use the recommended update."
            )
        total -= ((prior.mean_depths(survey.age) - survey.depths.mean) / survey.depths.sd) ** 2 / 2
    return total


def with_scatter(prior: Forecast, first_age: float, scatter: Scatter) -> Forecast:
    """The recommended model before any reading. It pivots about the age of the first survey."""
    z = points(len(prior.weight)).z
    exponent = np.maximum(prior.exponent + scatter.exponent_sd * z["exponent"], 0)
    shift = scatter.model_sd * z["model"] + (prior.exponent - exponent) * math.log(first_age)
    return replace(
        prior,
        first_year=prior.first_year * np.exp(shift),
        exponent=exponent,
        local_cov=scatter.local_cov * np.exp(scatter.local_cov_sd * z["local_cov"]),
        local_z=z["local"],
    )


def recommended_likelihood(
    prior: Forecast, surveys: tuple[Survey, ...], reading_sd: float
) -> Array:
    """ln L of independent normal readings about each point's mean depth."""
    assert prior.local_cov is not None
    total = np.zeros_like(prior.first_year)
    for survey in surveys:
        depths, n = survey.depths, _count(survey.depths)
        mean = prior.mean_depths(survey.age)
        variance = (prior.local_cov * mean) ** 2 + reading_sd**2
        squares = (n - 1) * depths.sd**2 + n * (depths.mean - mean) ** 2
        total -= (n * np.log(variance) + squares / variance) / 2
    return total


def weighted(prior: Forecast, log_likelihood: Array) -> Forecast:
    """The forecast after the readings."""
    weight = prior.weight * np.exp(np.maximum(log_likelihood - log_likelihood.max(), -80))
    kept = weight > _NEGLIGIBLE * weight.max()
    # Copying the points pays only if many of them go.
    return replace(prior, weight=weight).subset(kept if kept.mean() < 0.5 else slice(None))


def share_shallower(prior: Forecast, survey: Survey, reading_sd: float) -> float:
    """How likely the model thought a mean reading below the one found, before it saw any."""
    # Every leading 2^m of the Sobol points are a balanced set, and these few suffice here.
    head = slice(2**14)
    mean = prior.first_year[head] * survey.age ** prior.exponent[head]
    sd: Array | float = survey.depths.sd
    if prior.local_cov is not None:
        variance = (prior.local_cov[head] * mean) ** 2 + reading_sd**2
        sd = np.sqrt(variance / _count(survey.depths))
    below = special.ndtr((survey.depths.mean - mean) / sd)
    return float(np.average(below, weights=prior.weight[head]))


def _count(readings: Readings) -> int:
    if readings.n is None:
        raise InputError(
            "The recommended update needs the number of readings. Give it, or use "
            "von Greve-Dierfeld's update."
        )
    return readings.n
