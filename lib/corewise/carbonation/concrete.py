"""A concrete's inverse carbonation resistance, from whatever is known about it."""

import math
from dataclasses import dataclass
from typing import Self, get_args

import numpy as np

from corewise import remarks
from corewise.carbonation import model, tables
from corewise.carbonation.inputs import Cement, ConcreteInputs, ResistanceClass
from corewise.errors import InputError, choice, number
from corewise.remarks import Remark

CEMENTS: tuple[str, ...] = get_args(Cement)
CLASS_DEPTHS: dict[str, int] = {name: int(name[2:]) for name in get_args(ResistanceClass)}
CLASS_YEARS = 50
CLASS_MARGIN = 10  # mm from a class's mean depth to its limit (Eq. 35)
USUAL_W_C = (0.45, 0.50, 0.55, 0.60, 0.65)
_FIT = "Corewise's fit to published rates"


@dataclass(frozen=True)
class Concrete:
    """A concrete's resistance to carbonation. Make it with one of the `from_` methods.

    `mixes` holds the mean R_ACC of each mix that it may be, all equally likely. `basis` says in
    a sentence where they come from. `question` is a caution on a value that looks like one in
    another unit, or "".

    >>> from corewise import carbonation
    >>> round(carbonation.Concrete.from_mix("CEM III/B", w_c=0.6).rate, 1)
    6.8
    """

    mixes: tuple[float, ...]
    basis: str
    question: str = ""

    @property
    def r_acc(self) -> float:
        """The mean inverse resistance in (mm²/year)/(kg/m³). A larger one is a worse concrete."""
        return float(np.mean(self.mixes))

    @property
    def rate(self) -> float:
        """The laboratory rate k_NAC in mm/√year."""
        return _rate(self.r_acc)

    @classmethod
    def from_resistance(cls, r_acc: float) -> Self:
        """Make a concrete from R_ACC of the accelerated test, in (mm²/year)/(kg/m³)."""
        r_acc = number(r_acc, "The inverse resistance R_ACC", 1, 250_000, "(mm²/year)/(kg/m³)")
        basis = remarks.basis(
            "concrete-from-resistance",
            f"The concrete's inverse resistance R_ACC of {r_acc:,.0f} (mm²/year)/(kg/m³) "
            f"corresponds to a laboratory rate of {_rate(r_acc):.1f} mm/√year.",
        )
        if r_acc >= model.R_UNIT:
            return cls((r_acc,), basis)
        question = remarks.caution(
            "resistance-unit",
            f"Is R_ACC = {r_acc:g} in 10⁻¹¹ (m²/s)/(kg/m³)? Then enter {r_acc * model.R_UNIT:.0f}, "
            "the same in (mm²/year)/(kg/m³). If the concrete is really denser than any tabulated "
            "mix, describe it by its laboratory rate.",
        )
        return cls((r_acc,), basis, question)

    @classmethod
    def from_rate(cls, rate: float) -> Self:
        """Make a concrete from the rate k_NAC of the natural test, in mm/√year."""
        rate = number(rate, "The laboratory rate", 0.68, 20, "mm/√year")
        text = f"The concrete has a laboratory rate of {rate:.1f} mm/√year."
        return cls((model.r_acc_from_rate(rate),), remarks.basis("concrete-from-rate", text))

    @classmethod
    def from_class(cls, name: str) -> Self:
        """Make the mean concrete of a proposed resistance class, "RC20" to "RC60"."""
        depth = CLASS_DEPTHS[choice(name, CLASS_DEPTHS, "resistance class")]
        rate = (depth - CLASS_MARGIN) / math.sqrt(CLASS_YEARS)
        text = f"The proposed class {name} has a mean laboratory rate of {rate:.1f} mm/√year."
        return cls((model.r_acc_from_rate(rate),), remarks.basis("concrete-from-class", text))

    @classmethod
    def from_mix(cls, cement: str | None = None, w_c: float | None = None) -> Self:
        """Make a concrete from its mix. What is left out is unknown, and widens the result.

        Args:
            cement: "CEM I", "CEM II/A", "CEM II/B", "CEM III/A" or "CEM III/B".
            w_c: The water/cement ratio. Additions count fully as binder.
        """
        if cement is not None:
            choice(cement, CEMENTS, "cement")
        if w_c is not None:
            number(w_c, "The w/c ratio", 0.3, 1)
        if cement is not None and w_c is not None:
            r_acc, basis = _known_mix(cement, w_c)
            return cls((r_acc,), basis)

        if cement is not None:
            mixes = [_fitted_resistance(cement, ratio) for ratio in USUAL_W_C]
            remark_id, unknown = "w-c-unknown", "w/c ratio"
            span = f"{cement} with w/c {USUAL_W_C[0]} to {USUAL_W_C[-1]}, by {_FIT}"
        elif w_c is not None:
            mixes = [_fitted_resistance(name, w_c) for name in CEMENTS]
            remark_id, unknown = "cement-unknown", "cement"
            span = f"{CEMENTS[0]} to {CEMENTS[-1]} with w/c {w_c:.2f}, by {_FIT}"
        else:
            mixes = [row[tables.R_ACC] for row in tables.rows("resistances")]
            remark_id, unknown = "concrete-unknown", "concrete"
            span = f"all {len(mixes)} tabulated mixes, which is Corewise's choice"
        rates = f"{_rate(min(mixes)):.1f} to {_rate(max(mixes)):.1f} mm/√year in the laboratory"
        text = f"The {unknown} is unknown, so the forecast allows for {span} ({rates})."
        return cls(tuple(mixes), remarks.basis(remark_id, text))

    @classmethod
    def from_inputs(cls, inputs: ConcreteInputs) -> Self:
        """Make the concrete that a project describes. Raise InputError if a value is missing."""
        match inputs.known_by:
            case "mix":
                return cls.from_mix(inputs.cement, inputs.w_c)
            case "class" if inputs.resistance_class:
                return cls.from_class(inputs.resistance_class)
            case "rate" if inputs.rate:
                return cls.from_rate(inputs.rate)
            case "r_acc" if inputs.r_acc:
                return cls.from_resistance(inputs.r_acc)
        missing = {"class": "resistance class", "rate": "laboratory rate", "r_acc": "R_ACC"}
        raise InputError(
            f"Enter the concrete's {missing[inputs.known_by]}, or describe it by cement and w/c, "
            "which may be unknown."
        )


def _rate(r_acc: float) -> float:
    return float(model.rate(model.natural_resistance(r_acc)))


def _fitted_resistance(cement: str, w_c: float) -> float:
    """Return R_ACC from the power law in w/c that was fitted to this cement's rates."""
    fit = next(row for row in tables.rows("rate_fits") if row["cement"] == cement)
    if not fit["w_b_min"] <= w_c <= fit["w_b_max"]:
        raise InputError(
            f"The rates of {cement} are known for w/c from {fit['w_b_min']:.2f} to "
            f"{fit['w_b_max']:.2f}, not for {w_c:g}. Leave the w/c ratio out, or describe the "
            "concrete by its laboratory rate."
        )
    rate = fit["k_nac_at_w_b_0_5_mm_per_sqrt_yr"] * (w_c / 0.5) ** fit["exponent"]
    return model.r_acc_from_rate(rate)


def _known_mix(cement: str, w_c: float) -> tuple[float, Remark]:
    """Return the tabulated R_ACC of a mix, or else the fitted one, and say which it is."""
    fitted = _fitted_resistance(cement, w_c)
    mix = f"{cement} with w/c {w_c:.2f}"
    for row in tables.rows("resistances"):
        if row["cement"] == cement and math.isclose(row["w_c"], w_c):
            text = (
                f"{mix} has a tabulated laboratory rate of {_rate(row[tables.R_ACC]):.1f} "
                f"mm/√year. {_FIT}, which serves the mixes in between, gives {_rate(fitted):.1f}."
            )
            return row[tables.R_ACC], remarks.basis("mix-tabulated", text)
    text = (
        f"{mix} is not tabulated. Its laboratory rate of {_rate(fitted):.1f} mm/√year comes from "
        f"{_FIT}."
    )
    return fitted, remarks.basis("mix-fitted", text)
