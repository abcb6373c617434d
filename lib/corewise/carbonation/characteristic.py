"""The front with every variable at its mean: x_k, and its factors in the nomogram's order."""

import math

from corewise.carbonation import model
from corewise.carbonation.member import Member
from corewise.carbonation.tables import SOURCE
from corewise.errors import number
from corewise.steps import Step


def factors(member: Member, years: float) -> dict[str, float]:
    """Multiplied together they give x_k in mm (Eqs. 22–31)."""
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
    """x_k in mm."""
    return math.prod(factors(member, number(years, "The age", 1, 1000, "years")).values())


def depth_steps(member: Member, years: float, age: str, age_label: str) -> list[Step]:
    """The steps to x_k at the age whose symbol is `age`."""
    climate, r_acc = member.climate, member.concrete.r_acc
    unit = "(mm²/yr)/(kg/m³)"
    w = model.wetting_exponent(climate.wetting)
    wetting = [Step("w", "", 0, label="No rain reaches the face")]
    if climate.wetting:
        wetting = [
            Step("ToW", "", climate.tow, label="Share of rain days"),
            Step("p_SR", "", climate.p_sr, label="Probability of driving rain"),
            Step("w", f"(p_SR*ToW)**{model.WEATHER_EXPONENT.mean}/2", w, label="Wetting exponent"),
        ]
    return [
        Step(age, "", years, "years", age_label),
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
            f"({model.REFERENCE_AGE}/{age})**w",
            model.weather_factor(years, w),
            label="Weather factor",
        ),
        Step("C_s", "", climate.co2, "kg/m³", "CO₂ in the air"),
        Step(
            "x_k",
            f"sqrt(2*k_e*k_c*R_NAC*C_s*{age})*W",
            characteristic_depth(member, years),
            "mm",
            "Depth with every variable at its mean",
        ),
    ]
