"""The front with every variable at its mean: x_k, and its factors in the nomogram's order."""

import math

from corewise.carbonation import model
from corewise.carbonation.member import Member
from corewise.carbonation.tables import SOURCE
from corewise.errors import number
from corewise.steps import Step


def depth_factors(member: Member, years: float) -> dict[str, float]:
    """Return the factors whose product is x_k in mm, by their names (Eqs. 22–31)."""
    climate = member.climate
    return {
        "Laboratory rate": member.concrete.rate,
        "CO₂": math.sqrt(climate.co2 / model.LAB_CO2),
        "Curing": math.sqrt(model.curing_factor(member.curing_days)),
        "Humidity": math.sqrt(model.humidity_factor(climate.rh)),
        "Wetting": float(model.weather_factor(years, model.wetting_exponent(climate.wetting))),
        "Service life": math.sqrt(years),
    }


def characteristic_depth(member: Member, years: float) -> float:
    """Return the carbonation depth x_k in mm, with every variable of the model at its mean.

    Args:
        member: Its concrete, climate and curing count. Its cover does not.
        years: The age.

    >>> from corewise import carbonation
    >>> member = carbonation.Member.from_exposure("XC4", r_acc=25240, cover=40)
    >>> round(carbonation.characteristic_depth(member, years=50), 1)
    19.9
    """
    years = number(years, "The age", 1, 1000, "years")
    return math.prod(depth_factors(member, years).values())


def depth_steps(member: Member, years: float, age_symbol: str, age_label: str) -> list[Step]:
    """Return the steps to x_k at an age of `years`, which gets this symbol and label."""
    climate, r_acc = member.climate, member.concrete.r_acc
    unit = "(mm²/yr)/(kg/m³)"
    w = model.wetting_exponent(climate.wetting)
    if not climate.wetting:
        wetting = [Step("w", "", 0, label="No rain reaches the face")]
    else:
        wetting = [
            Step("ToW", "", climate.tow, label="Share of rain days"),
            Step("p_SR", "", climate.p_sr, label="Probability of driving rain"),
            Step("w", f"(p_SR*ToW)**{model.WEATHER_EXPONENT.mean}/2", w, label="Wetting exponent"),
        ]
    return [
        Step(age_symbol, "", years, "years", age_label),
        Step("R_ACC", "", r_acc, unit, "Mean inverse resistance, accelerated test"),
        Step(
            "R_NAC",
            f"{model.TEST_FACTOR.mean}*R_ACC + {model.TEST_OFFSET.mean}",
            model.natural_resistance(r_acc),
            unit,
            "The same in natural air",
            f"{SOURCE}, Eqs. 9–18",
        ),
        Step("RH", "", climate.rh, "", "Mean air humidity in %"),
        Step(
            "k_e",
            f"((1 - (RH/100)**5)/(1 - {model.LAB_RH / 100}**5))**2.5",
            model.humidity_factor(climate.rh),
            label="Humidity factor",
        ),
        Step("t_c", "", member.curing_days, "days", "Curing"),
        Step(
            "k_c",
            f"(t_c/{model.LAB_CURING_DAYS})**({model.CURING_EXPONENT.mean})",
            model.curing_factor(member.curing_days),
            label="Curing factor",
        ),
        *wetting,
        Step(
            "W",
            f"({model.REFERENCE_AGE}/{age_symbol})**w",
            model.weather_factor(years, w),
            label="Weather factor",
        ),
        Step("C_s", "", climate.co2, "kg/m³", "CO₂ in the air"),
        Step(
            "x_k",
            f"sqrt(2*k_e*k_c*R_NAC*C_s*{age_symbol})*W",
            characteristic_depth(member, years),
            "mm",
            "Depth with every variable at its mean",
        ),
    ]
