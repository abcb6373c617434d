"""Weighting the model's fronts by measured depths: von Greve-Dierfeld's way, and Corewise's."""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from corewise.carbonation.forecast import Forecast
from corewise.carbonation.inputs import ScatterInputs
from corewise.carbonation.readings import Readings
from corewise.carbonation.sampling import Array, points
from corewise.errors import InputError, number

SMALLEST_EFFECTIVE_SAMPLE = 500
# Points this much lighter than the heaviest cannot move a β of 5, even all together.
_NEGLIGIBLE_WEIGHT = 1e-11

_DEFAULT = ScatterInputs()


@dataclass(frozen=True)
class Scatter:
    """The uncertainties that Corewise's update assumes. The defaults are not calibrated.

    Args:
        model_sd: The standard deviation of the logarithm of the model's error factor.
        exponent_sd: The standard deviation that is added to the exponent of time.
        local_cov: The median coefficient of variation of the depth from location to location.
        local_cov_sd: The standard deviation of that coefficient's logarithm.
        reading_sd: The error of one reading, in mm.

    >>> from corewise import carbonation
    >>> carbonation.Scatter(local_cov=0.4).reading_sd
    1.0
    """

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
    """The carbonation depths that were measured at one age, in years."""

    age: float
    depths: Readings


def source_likelihood(prior: Forecast, surveys: tuple[Survey, ...]) -> Array:
    """Return ln L by Eqs. 19–21, where a survey is one normal variable whatever its size."""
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
    """Add the uncertainties of Corewise's update to the model's fronts.

    A change of the exponent turns a front about `first_age`, the age at the first survey.
    """
    z = points(len(prior.weight)).z
    exponent = np.maximum(prior.exponent + scatter.exponent_sd * z["exponent"], 0)
    log_factor = scatter.model_sd * z["model"] + (prior.exponent - exponent) * math.log(first_age)
    return replace(
        prior,
        first_year=prior.first_year * np.exp(log_factor),
        exponent=exponent,
        local_cov=scatter.local_cov * np.exp(scatter.local_cov_sd * z["local_cov"]),
        local_z=z["local"],
    )


def recommended_likelihood(
    prior: Forecast, surveys: tuple[Survey, ...], reading_sd: float
) -> Array:
    """Return ln L of independent normal readings about each point's mean depth."""
    assert prior.local_cov is not None
    total = np.zeros_like(prior.first_year)
    for survey in surveys:
        depths, n = survey.depths, survey.depths.known_count()
        mean = prior.mean_depths(survey.age)
        variance = (prior.local_cov * mean) ** 2 + reading_sd**2
        squares = (n - 1) * depths.sd**2 + n * (depths.mean - mean) ** 2
        total -= (n * np.log(variance) + squares / variance) / 2
    return total


def weighted(prior: Forecast, log_likelihood: Array) -> Forecast:
    """Weight the fronts by their likelihood, which gives the forecast after the readings."""
    weight = prior.weight * np.exp(np.maximum(log_likelihood - log_likelihood.max(), -80))
    kept = weight > _NEGLIGIBLE_WEIGHT * weight.max()
    # Copying the points pays only if many of them go.
    return replace(prior, weight=weight).subset(kept if kept.mean() < 0.5 else slice(None))


def share_shallower(prior: Forecast, survey: Survey, reading_sd: float) -> float:
    """Return the prior's probability of a mean reading below the one that the survey gave."""
    # The first 2^m Sobol points are a balanced set for every m, and these few suffice here.
    first = slice(2**14)
    mean = prior.first_year[first] * survey.age ** prior.exponent[first]
    sd: Array | float = survey.depths.sd
    if prior.local_cov is not None:
        variance = (prior.local_cov[first] * mean) ** 2 + reading_sd**2
        sd = np.sqrt(variance / survey.depths.known_count())
    below = special.ndtr((survey.depths.mean - mean) / sd)
    return float(np.average(below, weights=prior.weight[first]))
