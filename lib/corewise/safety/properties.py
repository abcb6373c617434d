"""Tensile strength and modulus from the compressive strength, and Weber's tests on old concrete."""

import math
from functools import cache
from importlib.resources import files

import pandas as pd

from corewise import remarks
from corewise.cores.conversion import CUBE_FACTOR
from corewise.remarks import Remark
from corewise.safety.specimens import SPLITTING_TO_AXIAL
from corewise.steps import Step
from corewise.strength.classes import MEAN_MARGIN

EUROCODE = "EN 1992-1-1"
AGGREGATE_FACTORS = {"basalt": 1.2, "quartzite": 1.0, "limestone": 0.9, "sandstone": 0.7}
# Measured over calculated f_ctm, as Weber gives it: the formula is applied to f_ck,is.
WEBERS_TENSILE_RATIOS = (0.8, 1.7)

BASIS = (
    remarks.basis(
        "tensile-quantiles",
        "The factors 0.7 and 1.3 for the quantiles of the tensile strength presume a coefficient "
        "of variation of about 0.18. Concrete from before 1940 can scatter far more.",
    ),
    remarks.basis(
        "model-code-exponent",
        "The Model Code's modulus is calculated with the exponent 1/3. Weber (2019) prints it "
        "as 0.3.",
    ),
    remarks.basis(
        "measurements-on-cube-basis",
        "Weber gives his tensile strengths and moduli against compressive strengths on the cube "
        f"basis. The charts multiply these by {CUBE_FACTOR} for the cylinder basis.",
    ),
)


def mean_tensile_strength(fck: float) -> Step:
    """Calculate f_ctm in MPa by EN 1992-1-1."""
    if fck <= 50:
        formula, value = "0.30 * f_ck_is ** (2 / 3)", 0.30 * fck ** (2 / 3)
    else:
        formula = f"2.12 * ln(1 + (f_ck_is + {MEAN_MARGIN}) / 10)"
        value = 2.12 * math.log(1 + (fck + MEAN_MARGIN) / 10)
    return Step("f_ctm", formula, value, "MPa", "Mean tensile strength", EUROCODE)


def tensile_strengths(fck: float) -> list[Step]:
    """Calculate the mean tensile strength, its two quantiles, and BAW's lower quantile."""
    mean = mean_tensile_strength(fck)
    lower, upper = "Tensile strength, 5 % quantile", "Tensile strength, 95 % quantile"
    by_baw = 0.105 * fck ** (2 / 3)
    return [
        mean,
        Step("f_ctk_05", "0.7 * f_ctm", 0.7 * mean.value, "MPa", lower, EUROCODE),
        Step("f_ctk_95", "1.3 * f_ctm", 1.3 * mean.value, "MPa", upper, EUROCODE),
        Step("f_ctk_BAW", "0.105 * f_ck_is ** (2 / 3)", by_baw, "MPa", lower, "BAW"),
    ]


def eurocode_modulus(fcm: float) -> Step:
    """Calculate E_cm in MPa by EN 1992-1-1."""
    value = 22000 * (fcm / 10) ** 0.3
    return Step("E_cm", "22000 * (f_cm / 10) ** 0.3", value, "MPa", "Modulus", EUROCODE, digits=3)


def model_code_modulus(fcm: float, aggregate: str) -> Step:
    """Calculate E_ci in MPa by Model Code 2010, for one of `AGGREGATE_FACTORS`."""
    alpha = AGGREGATE_FACTORS[aggregate]
    formula = f"21500 * {alpha} * (f_cm / 10) ** (1 / 3)"
    value = 21500 * alpha * (fcm / 10) ** (1 / 3)
    return Step("E_ci", formula, value, "MPa", f"Modulus, {aggregate}", "Model Code 2010", digits=3)


@cache
def measured(name: str) -> pd.DataFrame:
    """Read Weber's tests of "tensile" strength (made axial) or of the "emodulus".

    The columns are set, core, value, and fcm, the concrete's mean on the cylinder basis.
    """
    with (files("corewise.safety") / "data" / f"{name}.csv").open() as file:
        tests = pd.read_csv(file, header=0, names=["set", "core", "value", "fcm"])
    tests["fcm"] *= CUBE_FACTOR
    if name == "tensile":
        tests["value"] *= SPLITTING_TO_AXIAL
    return tests


@cache
def modulus_ratios() -> tuple[float, float]:
    """Return the lowest and highest ratio of measured to calculated E_cm among Weber's sets."""
    tests = measured("emodulus")
    tests = tests.assign(calculated=[eurocode_modulus(fcm).value for fcm in tests["fcm"]])
    sets = tests.groupby("set")[["value", "calculated"]].mean()
    ratios = sets["value"] / sets["calculated"]
    return float(ratios.min()), float(ratios.max())


def roughness() -> Remark:
    """Say how far the formulas are from tests on old concrete, and what to do about it."""
    tensile = "{:.1f} to {:.1f}".format(*WEBERS_TENSILE_RATIOS)
    modulus = "{:.1f} to {:.1f}".format(*modulus_ratios())
    return remarks.basis(
        "conversions-are-rough",
        f"For old concrete these formulas are rough. Weber (2019) measured {tensile} times the "
        f"f_ctm that follows from f_ck,is, and his sets of cores average {modulus} times E_cm. "
        "Test these properties where the check depends on them.",
    )
