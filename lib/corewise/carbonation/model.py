"""The carbonation front of von Greve-Dierfeld (2015), Eqs. 9–18, for numbers or arrays.

Units: mm, years, days of curing, CO₂ in kg/m³, inverse resistances in (mm²/year)/(kg/m³).
"""

import math
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import numpy as np
import scipy  # loads its slow solvers only when they are first used
from scipy import special

from corewise.carbonation import tables
from corewise.errors import choice, number


class Normal(NamedTuple):
    """A normal distribution."""

    mean: float
    sd: float

    def at(self, z: Any) -> Any:
        """Return the value `z` standard deviations above the mean."""
        return self.mean + self.sd * z


R_UNIT = 315.5  # 1e-11 (m²/s)/(kg/m³)
TEST_FACTOR = Normal(1.25, 0.35)  # ε_t
TEST_OFFSET = Normal(315.5, 48.0)  # k_t
CURING_EXPONENT = Normal(-0.567, 0.024)  # b_c
WEATHER_EXPONENT = Normal(0.446, 0.163)  # b_w
CO2 = Normal(0.00083, 0.0001)  # C_s
LAB_CO2 = 0.00073
LAB_RH = 65
LAB_CURING_DAYS = 7
REFERENCE_AGE = 0.0767  # 28 days
VALID_RH = (45, 90)


def r_acc_sd(mean: Any) -> Any:
    """Return the standard deviation of R_ACC for its mean (Eq. 11)."""
    return R_UNIT * 0.69 * (mean / R_UNIT) ** 0.78


def natural_resistance(
    r_acc: Any, factor: Any = TEST_FACTOR.mean, offset: Any = TEST_OFFSET.mean
) -> Any:
    """Convert R_ACC of the accelerated test to R_NAC in natural air."""
    return np.maximum(factor * r_acc + offset, 0)


def _power(base: Any, exponent: Any) -> Any:
    """Return base**exponent. On sampled points, exp and log are several times quicker."""
    if not (np.ndim(base) or np.ndim(exponent)):
        return base**exponent
    logarithm = np.log(np.maximum(base, 1e-30)) if np.ndim(base) else math.log(base)
    return np.exp(exponent * logarithm)


def humidity_factor(rh: Any) -> Any:
    """Return k_e for a relative humidity in %."""
    return _power((1 - _power(rh / 100, 5)) / (1 - (LAB_RH / 100) ** 5), 2.5)


def curing_factor(days: float, exponent: Any = CURING_EXPONENT.mean) -> Any:
    """Return k_c for so many days of curing."""
    return _power(days / LAB_CURING_DAYS, exponent)


def wetting_exponent(wetting: float, exponent: Any = WEATHER_EXPONENT.mean) -> Any:
    """Return w for `wetting` = p_SR·ToW. It is at most 0.5, or the front would retreat."""
    if wetting == 0:
        return 0.0 * abs(exponent)
    return _power(wetting, np.maximum(exponent, 0)) / 2


def weather_factor(age: float, w: Any) -> Any:
    """Return W at this age, for the wetting exponent `w`."""
    return _power(REFERENCE_AGE / age, w)


def rate(r_nac: Any, co2: Any = LAB_CO2, k_e: Any = 1.0, k_c: Any = 1.0) -> Any:
    """Return the depth per √year without wetting. The defaults give the laboratory's k_NAC."""
    return np.sqrt(2 * k_e * k_c * r_nac * np.maximum(co2, 0))


def r_acc_from_rate(k_nac: float) -> float:
    """Return R_ACC for a laboratory rate in mm/√year (Eq. 30, inverted)."""
    return (k_nac**2 / (2 * LAB_CO2) - TEST_OFFSET.mean) / TEST_FACTOR.mean


def dryness_weibull(rh: float, rh_sd: float) -> tuple[float, float]:
    """Return shape and scale of the Weibull variable 100 − RH."""

    def scatter_mismatch(k: float) -> float:
        ratio = special.gammaln(1 + 2 / k) - 2 * special.gammaln(1 + 1 / k)
        return ratio - np.log1p((rh_sd / (100 - rh)) ** 2)

    # A Weibull variable's coefficient of variation is about 1.28/k for a large k.
    shape = scipy.optimize.brentq(scatter_mismatch, 0.02, 10 + 2 * (100 - rh) / rh_sd)
    return shape, (100 - rh) / special.gamma(1 + 1 / shape)


@dataclass(frozen=True)
class Climate:
    """Air humidity in %, share of rain days, chance that rain hits the face, and mean CO₂."""

    rh: float
    rh_sd: float
    tow: float
    p_sr: float
    co2: float = CO2.mean

    def __post_init__(self) -> None:
        number(self.rh, "The mean relative humidity", 0, 99.9, "%")
        number(self.rh_sd, "The standard deviation of the humidity", 0, 30, "%")
        number(self.tow, "The share of rain days (ToW)", 0, 1)
        number(self.p_sr, "The probability of driving rain (p_SR)", 0, 1)
        number(self.co2, "The CO₂ concentration", 0.0001, 0.1, "kg/m³")

    @property
    def wetting(self) -> float:
        """The share of days on which rain hits the face."""
        return self.p_sr * self.tow


@dataclass(frozen=True)
class ExposureClass:
    """An exposure class with its German design climate (Table 36) and target (Table 21).

    XC1 has no target, and so no partial factor `gamma_f`.
    """

    name: str
    description: str
    climate: Climate
    target_beta: float | None
    gamma_f: float | None


@cache
def exposure_classes() -> dict[str, ExposureClass]:
    """Return XC1 to XC4 by their names."""
    return {
        row["exposure"]: ExposureClass(
            row["exposure"], row["description"], climate_of(row), row["target_beta"], row["gamma_f"]
        )
        for row in tables.rows("exposure_presets")
    }


def exposure_class(name: str) -> ExposureClass:
    """Return the exposure class of this name, or raise InputError."""
    return exposure_classes()[choice(name, exposure_classes(), "exposure class")]


def climate_of(row: dict[str, Any]) -> Climate:
    """Read the climate from a row of one of the source's tables."""
    return Climate(row["rh_mean_pct"], row["rh_sd_pct"], row["tow"], row["p_sr"])
