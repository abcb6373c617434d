"""A concrete's inverse carbonation resistance, from whatever is known about it."""

import math
from dataclasses import dataclass
from typing import Any, Self, get_args

import numpy as np

from corewise.carbonation import model, tables
from corewise.carbonation.inputs import Cement, ConcreteInputs, ResistanceClass
from corewise.errors import InputError, choice, number

CEMENTS: tuple[str, ...] = get_args(Cement)
CLASS_DEPTHS: dict[str, int] = {name: int(name[2:]) for name in get_args(ResistanceClass)}
CLASS_YEARS = 50
CLASS_MARGIN = 10  # mm from a class's mean depth to its limit (Eq. 35)
USUAL_W_C = (0.45, 0.50, 0.55, 0.60, 0.65)


@dataclass(frozen=True)
class Concrete:
    """The mean R_ACC of each mix that it may be, all equally likely, and a sentence on why.

    `question` is asked of a value that looks like one in another unit.
    """

    mixes: tuple[float, ...]
    basis: str
    question: str = ""

    @property
    def r_acc(self) -> float:
        return float(np.mean(self.mixes))

    @property
    def rate(self) -> float:
        """The laboratory rate k_NAC in mm/√year."""
        return _rate(self.r_acc)

    @classmethod
    def from_resistance(cls, r_acc: float) -> Self:
        r_acc = number(r_acc, "The inverse resistance R_ACC", 1, 250_000, "(mm²/year)/(kg/m³)")
        question = (
            f"Is R_ACC = {r_acc:g} in 10⁻¹¹ (m²/s)/(kg/m³)? Then enter {r_acc * model.R_UNIT:.0f}, "
            "the same in (mm²/year)/(kg/m³). If the concrete is really denser than any tabulated "
            "mix, describe it by its laboratory rate."
        )
        return cls(
            (r_acc,),
            f"The concrete's inverse resistance R_ACC of {r_acc:,.0f} (mm²/year)/(kg/m³) "
            f"corresponds to a laboratory rate of {_rate(r_acc):.1f} mm/√year.",
            question if r_acc < model.R_UNIT else "",
        )

    @classmethod
    def from_rate(cls, rate: float) -> Self:
        """From the rate k_NAC of the natural test, in mm/√year."""
        rate = number(rate, "The laboratory rate", 0.68, 20, "mm/√year")
        basis = f"The concrete has a laboratory rate of {rate:.1f} mm/√year."
        return cls((model.r_acc_from_rate(rate),), basis)

    @classmethod
    def from_class(cls, name: str) -> Self:
        depth = CLASS_DEPTHS[choice(name, CLASS_DEPTHS, "resistance class")]
        rate = (depth - CLASS_MARGIN) / math.sqrt(CLASS_YEARS)
        basis = f"The proposed class {name} has a mean laboratory rate of {rate:.1f} mm/√year."
        return cls((model.r_acc_from_rate(rate),), basis)

    @classmethod
    def from_mix(cls, cement: str | None = None, w_c: float | None = None) -> Self:
        """Either may be unknown, which widens the result. Additions count fully as binder."""
        if cement is not None:
            choice(cement, CEMENTS, "cement")
        if w_c is not None:
            number(w_c, "The w/c ratio", 0.3, 1)
        if cement is not None and w_c is not None:
            return cls(*_known_mix(cement, w_c))
        if cement is not None:
            mixes = [_fitted(cement, ratio) for ratio in USUAL_W_C]
            over = (
                f"The w/c ratio is unknown, so the prior spans {cement} with w/c "
                f"{USUAL_W_C[0]} to {USUAL_W_C[-1]} by our fit to published rates"
            )
        elif w_c is not None:
            mixes = [_fitted(name, w_c) for name in CEMENTS]
            over = (
                f"The cement is unknown, so the prior spans {CEMENTS[0]} to {CEMENTS[-1]} with "
                f"w/c {w_c:.2f} by our fit to published rates"
            )
        else:
            mixes = [row[tables.R_ACC] for row in tables.rows("resistances")]
            over = f"The concrete is unknown, so the prior spans all {len(mixes)} tabulated mixes"
        rates = f"{_rate(min(mixes)):.1f} to {_rate(max(mixes)):.1f} mm/√year in the laboratory"
        return cls(tuple(mixes), f"{over} ({rates}).")

    @classmethod
    def from_inputs(cls, inputs: ConcreteInputs) -> Self:
        match inputs.known_by:
            case "mix":
                return cls.from_mix(inputs.cement, inputs.w_c)
            case "class" if inputs.resistance_class:
                return cls.from_class(inputs.resistance_class)
            case "rate" if inputs.rate:
                return cls.from_rate(inputs.rate)
            case "r_acc" if inputs.r_acc:
                return cls.from_resistance(inputs.r_acc)
        what = {"class": "resistance class", "rate": "laboratory rate", "r_acc": "R_ACC"}
        raise InputError(
            f"Enter the concrete's {what[inputs.known_by]}, or describe it by cement and w/c, "
            "which may be unknown."
        )


def _rate(r_acc: float) -> float:
    return float(model.rate(model.natural_resistance(r_acc)))


def _fit(cement: str) -> dict[str, Any]:
    return next(row for row in tables.rows("rate_fits") if row["cement"] == cement)


def _fitted(cement: str, w_c: float) -> float:
    fit = _fit(cement)
    if not fit["w_b_min"] <= w_c <= fit["w_b_max"]:
        raise InputError(
            f"The rates of {cement} are known for w/c from {fit['w_b_min']:.2f} to "
            f"{fit['w_b_max']:.2f}, not for {w_c:g}. Leave the w/c ratio out, or describe the "
            "concrete by its laboratory rate."
        )
    rate = fit["k_nac_at_w_b_0_5_mm_per_sqrt_yr"] * (w_c / 0.5) ** fit["exponent"]
    return model.r_acc_from_rate(rate)


def _known_mix(cement: str, w_c: float) -> tuple[tuple[float], str]:
    fitted = _fitted(cement, w_c)
    mix = f"{cement} with w/c {w_c:.2f}"
    for row in tables.rows("resistances"):
        if row["cement"] == cement and math.isclose(row["w_c"], w_c):
            r_acc = row[tables.R_ACC]
            return (r_acc,), (
                f"{mix} has a tabulated laboratory rate of {_rate(r_acc):.1f} mm/√year. "
                f"Our fit, which serves the mixes in between, would give {_rate(fitted):.1f}."
            )
    return (fitted,), (
        f"{mix} is not tabulated. Its laboratory rate of {_rate(fitted):.1f} mm/√year comes from "
        "our fit to published rates."
    )
