"""The model's random variables on one fixed set of Sobol points."""

from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy import special

from corewise.carbonation import model
from corewise.carbonation.model import Climate

Array = NDArray[np.floating]

DESIGN_POINTS = 2**16
UPDATE_POINTS = 2**18

# The variables in the order of their Sobol dimensions. Each is drawn this much wider than it is,
# and weighted back. Plain points would leave the tail almost empty that decides a β above 4.
_MODEL_WIDENING = {
    "b_w": 1.4,
    "rh": 1.3,
    "r_acc": 1.3,
    "factor": 1.3,
    "co2": 1.0,
    "mix": 1.0,
    "b_c": 1.0,
    "offset": 1.0,
}
_UPDATE_WIDENING = {
    "model": 1.0,
    "local_cov": 1.3,
    "exponent": 1.0,
    "cover_variance": 1.0,
    "local": 1.0,
}


@dataclass(frozen=True, eq=False)
class Points:
    """Standard normal values `z` by variable, and the weights that go with them.

    Two variables are not normal. The humidity needs the logarithm of a standard exponential
    variable, and the choice among mixes a uniform one.
    """

    z: dict[str, Array]
    weight: Array
    log_exponential_rh: Array
    uniform_mix: Array


@cache
def points(count: int) -> Points:
    """Draw the fixed Sobol points. More than `DESIGN_POINTS` have an update's variables too."""
    from scipy.stats import qmc  # scipy.stats takes half a second to load

    widening = _MODEL_WIDENING | _UPDATE_WIDENING if count > DESIGN_POINTS else _MODEL_WIDENING
    sobol = qmc.Sobol(len(widening), bits=30, rng=2015).random(count)
    sobol += 2.0**-31  # keeps every point off zero, which has no normal quantile
    uniform = dict(zip(widening, sobol.T, strict=True))
    uniform_mix = uniform.pop("mix").copy()
    z = {name: widening[name] * special.ndtri(values) for name, values in uniform.items()}

    # The true density over the widened one.
    weight = np.exp(sum((widening[name] ** -2 - 1) / 2 * values**2 for name, values in z.items()))
    # Single precision is far finer than the points lie, and twice as quick. Sums stay in double.
    return Points(
        z={name: values.astype(np.float32) for name, values in z.items()},
        weight=weight / weight.sum(),
        log_exponential_rh=np.log(-special.log_ndtr(z["rh"])).astype(np.float32),
        uniform_mix=uniform_mix,
    )


@lru_cache(maxsize=8)
def humidity_factors(rh: float, rh_sd: float, count: int) -> Array | float:
    """Return k_e at each point, or one value for a constant humidity."""
    if rh_sd < 0.01:
        return model.humidity_factor(rh)
    shape, scale = map(float, model.dryness_weibull(rh, rh_sd))
    dryness = scale * np.exp(points(count).log_exponential_rh / shape)
    return model.humidity_factor(np.maximum(100 - dryness, 0))


@lru_cache(maxsize=8)
def power_law(
    mixes: tuple[float, ...], climate: Climate, curing_days: float, count: int
) -> tuple[Array, Array]:
    """Return each point's depth after one year and its exponent: x_c = depth · t^exponent."""
    drawn = points(count)
    z = drawn.z
    means = np.array(mixes, np.float32)
    mix = (drawn.uniform_mix * len(mixes)).astype(np.intp) if len(mixes) > 1 else 0
    r_acc = means[mix] + model.r_acc_sd(means)[mix] * z["r_acc"]
    rate = model.rate(
        model.natural_resistance(
            r_acc, model.TEST_FACTOR.at(z["factor"]), model.TEST_OFFSET.at(z["offset"])
        ),
        co2=climate.co2 + model.CO2.sd * z["co2"],
        k_e=humidity_factors(climate.rh, climate.rh_sd, count),
        k_c=model.curing_factor(curing_days, model.CURING_EXPONENT.at(z["b_c"])),
    )
    w = model.wetting_exponent(climate.wetting, model.WEATHER_EXPONENT.at(z["b_w"]))
    return rate * model.weather_factor(1, w), 0.5 - w
