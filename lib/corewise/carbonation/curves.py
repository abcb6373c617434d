"""An existing structure's forecasts over time, as tables to draw."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import special

from corewise.carbonation.forecast import HORIZON, Forecast
from corewise.carbonation.inputs import ExistingInputs
from corewise.carbonation.sampling import Array
from corewise.carbonation.updating import Survey

BAND = (0.05, 0.5, 0.95)


@dataclass(frozen=True, eq=False)
class Curves:
    """The data of the two charts over time. Ages are in years, depths in mm.

    Attributes:
        beta: The columns age, forecast and beta.
        front: The columns age, low, median and high, for the forecast named `front_of`.
        cover: The cover's 5 % quantile, median and 95 % quantile.
        readings: The single readings, with the columns age and depth.
        summaries: The surveys without single readings, with the columns age, mean and sd.
    """

    beta: pd.DataFrame
    front: pd.DataFrame
    front_of: str
    cover: tuple[float, ...]
    readings: pd.DataFrame
    summaries: pd.DataFrame


def curves(
    forecasts: dict[str, Forecast],
    front_of: str,
    inputs: ExistingInputs,
    age: float,
    surveys: Sequence[Survey],
    life: float | None,
) -> Curves:
    """Tabulate β of all forecasts, the front and cover of one, and the measured depths."""
    ages = _ages_to_draw(age, life)
    beta = pd.DataFrame(
        {
            "age": np.tile(ages, len(forecasts)),
            "forecast": np.repeat(list(forecasts), len(ages)),
            "beta": np.concatenate([forecast.beta_curve(ages) for forecast in forecasts.values()]),
        }
    )
    low, median, high = forecasts[front_of].depth_curves(ages, BAND).T

    readings = {(inputs.earlier.age, depth) for depth in inputs.earlier.depths}
    readings |= {(inputs.age, depth) for depth in inputs.depths}
    ages_with_readings = {reading_age for reading_age, _ in readings}
    summaries = [
        (survey.age, survey.depths.mean, survey.depths.sd)
        for survey in surveys
        if survey.age not in ages_with_readings
    ]
    return Curves(
        beta=beta,
        front=pd.DataFrame({"age": ages, "low": low, "median": median, "high": high}),
        front_of=front_of,
        cover=_cover_band(forecasts[front_of]),
        readings=pd.DataFrame(sorted(readings), columns=["age", "depth"]),
        summaries=pd.DataFrame(summaries, columns=["age", "mean", "sd"]),
    )


def _ages_to_draw(age: float, life: float | None) -> Array:
    """Return ages up to 100, 150 or 200 years, so that today and the end of life are in view."""
    latest = max(age, life) if life and life < math.inf else age
    end = min(max(100, 50 * math.ceil(1.1 * latest / 50)), HORIZON)
    return np.array([1, 2, 3, 5, 7, *range(10, end + 1, 5)], dtype=float)


def _cover_band(forecast: Forecast) -> tuple[float, ...]:
    """Return a normal band with the cover's variance, which is close enough to Student's t."""
    sd = math.sqrt(float(np.sum(forecast.weight * forecast.cover_variance)))
    return tuple(max(forecast.cover + sd * float(special.ndtri(share)), 0) for share in BAND)
