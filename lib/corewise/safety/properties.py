"""Tensile strength and modulus from the compressive strength, beside tests on old concrete."""

import math
from functools import cache
from importlib.resources import files

import pandas as pd

from corewise.cores.conversion import CUBE_FACTOR
from corewise.safety.specimens import SPLITTING_TO_AXIAL
from corewise.steps import Step
from corewise.strength.classes import MEAN_MARGIN

EUROCODE = "EN 1992-1-1"
AGGREGATE_FACTORS = {"basalt": 1.2, "quartzite": 1.0, "limestone": 0.9, "sandstone": 0.7}


def mean_tensile_strength(fck: float) -> Step:
    if fck <= 50:
        formula, value = "0.30 * f_ck_is ** (2 / 3)", 0.30 * fck ** (2 / 3)
    else:
        formula = f"2.12 * ln(1 + (f_ck_is + {MEAN_MARGIN}) / 10)"
        value = 2.12 * math.log(1 + (fck + MEAN_MARGIN) / 10)
    return Step("f_ctm", formula, value, "MPa", "Mean tensile strength", EUROCODE)


def tensile_strengths(fck: float) -> list[Step]:
    """The mean, its two quantiles, and the lower quantile that BAW takes."""
    mean = mean_tensile_strength(fck)
    lower, upper = "Tensile strength, 5 % quantile", "Tensile strength, 95 % quantile"
    return [
        mean,
        Step("f_ctk_05", "0.7 * f_ctm", 0.7 * mean.value, "MPa", lower, EUROCODE),
        Step("f_ctk_95", "1.3 * f_ctm", 1.3 * mean.value, "MPa", upper, EUROCODE),
        Step(
            "f_ctk_BAW", "0.105 * f_ck_is ** (2 / 3)", 0.105 * fck ** (2 / 3), "MPa", lower, "BAW"
        ),
    ]


def eurocode_modulus(fcm: float) -> Step:
    value = 22000 * (fcm / 10) ** 0.3
    return Step("E_cm", "22000 * (f_cm / 10) ** 0.3", value, "MPa", "Modulus", EUROCODE, digits=3)


def model_code_modulus(fcm: float, aggregate: str) -> Step:
    alpha = AGGREGATE_FACTORS[aggregate]
    formula = f"21500 * {alpha} * (f_cm / 10) ** (1 / 3)"
    value = 21500 * alpha * (fcm / 10) ** (1 / 3)
    return Step("E_ci", formula, value, "MPa", f"Modulus, {aggregate}", "Model Code 2010", digits=3)


@cache
def measured(name: str) -> pd.DataFrame:
    """Weber's tests ("tensile" or "emodulus"): set, fcm on the cylinder basis, value, predicted.

    `predicted` is the Eurocode's conversion from the mean strength of the same concrete.
    """
    with (files("corewise.safety") / "data" / f"{name}.csv").open() as file:
        frame = pd.read_csv(file, header=0, names=["set", "core", "value", "fcm"])
    frame["fcm"] *= CUBE_FACTOR
    if name == "tensile":
        frame["value"] *= SPLITTING_TO_AXIAL
    frame["predicted"] = [predicted(name, fcm) for fcm in frame["fcm"]]
    return frame


def predicted(name: str, fcm: float) -> float:
    step = mean_tensile_strength(fcm - MEAN_MARGIN) if name == "tensile" else eurocode_modulus(fcm)
    return float(step.value)


@cache
def roughness() -> str:
    """How far the conversions are from the measurements, and what to do about it."""
    spans = []
    for name, what in (("tensile", "tensile strength"), ("emodulus", "modulus")):
        sets = measured(name).groupby("set")[["value", "predicted"]].mean()
        ratio = sets["value"] / sets["predicted"]
        spans.append(f"{ratio.min():.1f} to {ratio.max():.1f} times the Eurocode's {what}")
    return (
        "For old concrete these conversions are rough: the sets of cores that Weber (2019) tested "
        f"averaged {' and '.join(spans)}. Test them where the check depends on them."
    )
