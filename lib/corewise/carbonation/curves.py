"""An existing structure's forecasts over time, as tables to draw."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import special

from corewise.carbonation.forecast import HORIZON, Forecast
from corewise.carbonation.inputs import ExistingInputs
from corewise.carbonation.readings import Readings

BAND = (0.05, 0.5, 0.95)


@dataclass(frozen=True, eq=False)
class Curves:
    """`beta`: age, forecast, beta. `front`: age, low, median, high, of the forecast `front_of`.

    `cover` is its 5 % quantile, median and 95 % quantile. `readings` (age, depth) are single
    readings, and `summaries` (age, mean, sd) surveys that have none.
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
    now: float,
    surveys: list[tuple[float, Readings]],
    life: float | None,
) -> Curves:
    needed = max(now, life if life and life < math.inf else 0)
    last = min(max(100, 50 * math.ceil(1.1 * needed / 50)), HORIZON)
    ages = np.r_[1, 2, 3, 5, 7, 10 : last + 1 : 5].astype(float)
    beta = pd.DataFrame(
        {
            "age": np.tile(ages, len(forecasts)),
            "forecast": np.repeat(list(forecasts), len(ages)),
            "beta": np.concatenate([forecast.beta_curve(ages) for forecast in forecasts.values()]),
        }
    )
    low, median, high = forecasts[front_of].depth_curves(ages, BAND).T
    readings = sorted({(s.age, depth) for s in (inputs.earlier, inputs) for depth in s.depths})
    drawn = {age for age, _ in readings}
    summaries = [(age, found.mean, found.sd) for age, found in surveys if age not in drawn]
    return Curves(
        beta=beta,
        front=pd.DataFrame({"age": ages, "low": low, "median": median, "high": high}),
        front_of=front_of,
        cover=_cover_band(forecasts[front_of]),
        readings=pd.DataFrame(readings, columns=["age", "depth"]),
        summaries=pd.DataFrame(summaries, columns=["age", "mean", "sd"]),
    )


def _cover_band(forecast: Forecast) -> tuple[float, ...]:
    """A normal band with the cover's variance, which is close enough to draw Student's t by."""
    sd = math.sqrt(float(np.sum(forecast.weight * forecast.cover_variance)))
    return tuple(max(forecast.cover + sd * float(special.ndtri(share)), 0) for share in BAND)
