"""Partial factors for the materials of an existing structure, by the methods of fib Bulletin 80."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import get_args

from corewise import remarks
from corewise.errors import choice, number
from corewise.printing import display
from corewise.remarks import Remark
from corewise.safety.inputs import Distribution
from corewise.safety.target import BETA_NEW, BULLETIN
from corewise.steps import Step, Steps, worked
from corewise.strength.sample import Z_95

# Sensitivity factors of the resistance (R) and the load effect (E): dominant, and not dominant.
ALPHA_R, ALPHA_R_OTHER = 0.8, 0.32
ALPHA_E, ALPHA_E_OTHER = -0.7, -0.28
MAX_BETA, MAX_COV = 8, 2

SENSITIVITY_RANGE = remarks.basis(
    "sensitivity-range",
    f"The fib methods take the sensitivity factor α_R = {ALPHA_R}. It holds for "
    "0.16 ≤ σ_E/σ_R < 7.6, where σ_E and σ_R are the standard deviations of load effect and "
    "resistance. Corewise does not know your loads, and so cannot check this.",
)


@dataclass(frozen=True)
class Material:
    """The Bulletin's constants for one material. "New" stands for the design of new structures."""

    gamma_new: float
    cov_new: float
    dvm_model_cov: float
    dvm_model_cov_surveyed: float
    dvm_fixed_factors: tuple[float, float]  # for the model, and for the geometry
    apfm_model_covs: tuple[float, float]
    apfm_min_cov: float


MATERIALS = {
    "concrete": Material(
        gamma_new=1.5,
        cov_new=0.15,
        dvm_model_cov=0.14,
        dvm_model_cov_surveyed=0.08,
        dvm_fixed_factors=(1.10, 1.10),
        apfm_model_covs=(0.075, 0.075),
        apfm_min_cov=0.075,  # half of cov_new
    ),
    "steel": Material(
        gamma_new=1.15,
        cov_new=0.05,
        dvm_model_cov=0.06,
        dvm_model_cov_surveyed=0.02,
        dvm_fixed_factors=(1.025, 1.05),
        apfm_model_covs=(0.02, 0.04),
        apfm_min_cov=0.04,  # 0.8 of cov_new
    ),
}
NAMES = {"dvm": "Design value method", "apfm": "Adjusted partial factor method"}
_SYMBOLS = {"concrete": "gamma_c", "steel": "gamma_s"}


@dataclass(frozen=True)
class Factor:
    """A partial factor with its worked steps.

    `gamma` is None where the formula has no value. If the method is not `applicable`, `notes`
    say why.
    """

    method: str
    material: str
    gamma: float | None
    applicable: bool
    notes: tuple[Remark, ...]
    working: tuple[Step, ...] = field(repr=False)

    @cached_property
    def steps(self) -> Steps:
        """The calculation, with the numbers put into each formula."""
        return worked(self.working)

    def _repr_html_(self) -> str:
        value = "no value" if self.gamma is None else f"γ_{self.material[0]} = {self.gamma:.3f}"
        return display.summary(f"{NAMES[self.method]}, {self.material}: {value}", notes=self.notes)


def dvm(
    material: str,
    beta: float,
    cov: float,
    *,
    distribution: str = "lognormal",
    surveyed: bool = False,
    fixed_model_factor: bool = False,
) -> Factor:
    """Calculate a partial factor by the design value method of fib Bulletin 80.

    The method takes α_R = 0.8, which holds for 0.16 ≤ σ_E/σ_R < 7.6.

    Args:
        material: "concrete" or "steel".
        beta: The target reliability index.
        cov: The strength's coefficient of variation V, such as 0.08. It is used as given.
        distribution: Of the strength: "lognormal" or "normal".
        surveyed: Whether the geometry was measured, which lowers the model factor γ_Rd.
        fixed_model_factor: Whether to take a γ_Rd that does not depend on β.

    Returns:
        The factor `.gamma`, with `.applicable`, `.notes` and `.steps`.

    >>> from corewise import safety
    >>> round(safety.dvm("concrete", beta=2.8, cov=0.08).gamma, 3)
    1.189
    """
    steps = _input_steps(material, beta, cov, distribution)
    if reason := _why_no_factor(beta, cov, distribution):
        return Factor("dvm", material, None, False, (reason,), tuple(steps))

    if fixed_model_factor:
        steps.append(_fixed_model_factor(MATERIALS[material], surveyed))
    else:
        steps += _dvm_model_factor(MATERIALS[material], beta, surveyed)
    gamma_rd = steps[-1]
    gamma_m = _strength_factor(beta, cov, distribution)
    gamma = gamma_rd.value * gamma_m.value
    steps += [gamma_m, Step(_SYMBOLS[material], "gamma_Rd * gamma_m", gamma, label=NAMES["dvm"])]
    return Factor("dvm", material, gamma, True, _caution_if_below_one(gamma), tuple(steps))


def apfm(material: str, beta: float, cov: float, *, distribution: str = "lognormal") -> Factor:
    """Calculate a partial factor by the adjusted partial factor method of fib Bulletin 80.

    The method scales the factor for new structures to another β and V. More scatter than new
    design assumes gives a higher factor than for new structures. Like `dvm`, it takes α_R = 0.8.

    Args:
        material: "concrete" or "steel".
        beta: The target reliability index.
        cov: The strength's coefficient of variation V. The method holds from 0.075 for concrete,
            and from 0.04 for steel.
        distribution: Of the strength: "lognormal" or "normal".

    Returns:
        The factor `.gamma`, with `.applicable`, `.notes` and `.steps`.

    >>> from corewise import safety
    >>> round(safety.apfm("steel", beta=2.8, cov=0.04).gamma, 3)
    1.077
    """
    steps = _input_steps(material, beta, cov, distribution)
    if reason := _why_no_factor(beta, cov, distribution):
        return Factor("apfm", material, None, False, (reason,), tuple(steps))

    constants = MATERIALS[material]
    gamma_rd = _apfm_model_factor(constants, beta)
    gamma_rd_new = _apfm_model_factor(constants, BETA_NEW, suffix="_new")
    gamma_m = _strength_factor(beta, cov, distribution)
    gamma_m_new = _strength_factor(BETA_NEW, constants.cov_new, distribution, suffix="_new")
    omega = gamma_rd.value / gamma_rd_new.value * gamma_m.value / gamma_m_new.value
    gamma = omega * constants.gamma_new
    ratio = "gamma_Rd * gamma_m / (gamma_Rd_new * gamma_m_new)"
    steps += [
        Step("beta_new", "", BETA_NEW, label="Target in new design", source=BULLETIN),
        Step("V_new", "", constants.cov_new, label="Scatter in new design", source=BULLETIN),
        gamma_rd,
        gamma_rd_new,
        gamma_m,
        gamma_m_new,
        Step("omega", ratio, omega, label="Adjustment", source=BULLETIN),
        Step(_SYMBOLS[material], f"omega * {constants.gamma_new}", gamma, label=NAMES["apfm"]),
    ]

    # Rounded, so that the noise of floating point cannot put a V at the limit out of range.
    if round(cov, 9) < constants.apfm_min_cov:
        reason = remarks.caution(
            "apfm-out-of-range",
            f"The adjusted partial factor method holds for {material} from "
            f"V = {constants.apfm_min_cov:g}, and V is {cov:.3g}. Raise the minimum coefficient "
            "of variation, or take the design value method.",
        )
        return Factor("apfm", material, gamma, False, (reason,), tuple(steps))
    return Factor("apfm", material, gamma, True, _caution_if_below_one(gamma), tuple(steps))


def load_model_factor(beta: float, cov: float, dominant: bool = False) -> Step:
    """Calculate γ_Sd for a load-effect model whose coefficient of variation is `cov`."""
    alpha = ALPHA_E if dominant else ALPHA_E_OTHER
    return Step(
        "gamma_Sd",
        f"1 + {-alpha} * beta * V_theta_E",
        1 - alpha * beta * cov,
        label="Factor for the load-effect model",
        source=BULLETIN,
    )


def _input_steps(material: str, beta: float, cov: float, distribution: str) -> list[Step]:
    """Check the arguments, and return β and V as the first steps."""
    choice(material, MATERIALS, "material")
    choice(distribution, get_args(Distribution), "distribution")
    beta = number(beta, "The target β", 0.5, MAX_BETA)
    cov = number(cov, "The coefficient of variation (0.08 for 8 %)", 0.001, MAX_COV)
    return [
        Step("beta", "", beta, label="Target reliability index"),
        Step("V", "", cov, label=f"Coefficient of variation of the {material}"),
    ]


def _strength_factor(beta: float, cov: float, distribution: str, suffix: str = "") -> Step:
    """Calculate γ_m, the characteristic strength over the design strength.

    The `suffix` "_new" marks the symbols of new design.
    """
    b, v = f"beta{suffix}", f"V{suffix}"
    if distribution == "normal":
        formula = f"(1 - {Z_95} * {v}) / (1 - {ALPHA_R} * {b} * {v})"
        value = (1 - Z_95 * cov) / (1 - ALPHA_R * beta * cov)
    else:
        formula = f"exp({ALPHA_R} * {b} * {v} - {Z_95} * {v})"
        value = math.exp(ALPHA_R * beta * cov - Z_95 * cov)
    label = "The same in new design" if suffix else "Factor for the scatter of the strength"
    return Step(f"gamma_m{suffix}", formula, value, label=label, source=BULLETIN)


def _dvm_model_factor(material: Material, beta: float, surveyed: bool) -> list[Step]:
    """Return the steps to a γ_Rd that follows β."""
    if surveyed:
        v_theta, label = material.dvm_model_cov_surveyed, "Scatter of the model, geometry surveyed"
    else:
        v_theta, label = material.dvm_model_cov, "Scatter of the model and geometry"
    return [
        Step("V_theta", "", v_theta, label=label, source=BULLETIN),
        Step(
            "gamma_Rd",
            f"exp({ALPHA_R_OTHER} * beta * V_theta)",
            math.exp(ALPHA_R_OTHER * beta * v_theta),
            label="Factor for the resistance model",
            source=BULLETIN,
        ),
    ]


def _fixed_model_factor(material: Material, surveyed: bool) -> Step:
    """Return the γ_Rd that does not follow β. A surveyed geometry needs no factor."""
    for_model, for_geometry = material.dvm_fixed_factors
    if surveyed:
        formula, value = f"{for_model}", for_model
    else:
        formula, value = f"{for_model} * {for_geometry}", for_model * for_geometry
    label = "Factor for the resistance model"
    return Step("gamma_Rd", formula, value, label=label, source=BULLETIN)


def _apfm_model_factor(material: Material, beta: float, suffix: str = "") -> Step:
    covs = material.apfm_model_covs
    terms = " * ".join(f"(1 - {ALPHA_R_OTHER} * beta{suffix} * {v})" for v in covs)
    value = 1 / math.prod(1 - ALPHA_R_OTHER * beta * v for v in covs)
    label = "The same in new design" if suffix else "Factor for the resistance model and geometry"
    return Step(f"gamma_Rd{suffix}", f"1 / ({terms})", value, label=label, source=BULLETIN)


def _why_no_factor(beta: float, cov: float, distribution: str) -> Remark | None:
    """Return the reason if a normal distribution puts either strength at or below zero."""
    if distribution != "normal" or max(ALPHA_R * beta, Z_95) * cov < 1 - 1e-9:
        return None
    return remarks.caution(
        "normal-form-has-no-factor",
        f"With V = {cov:.3g} and β = {beta:.2f}, a normal distribution puts the strength at or "
        "below zero, so there is no factor. Take the log-normal distribution.",
    )


def _caution_if_below_one(gamma: float) -> tuple[Remark, ...]:
    if gamma >= 1:
        return ()
    caution = remarks.caution(
        "factor-below-one",
        f"The formula gives γ = {gamma:.3f}: at so low a target, the design strength lies above "
        "the characteristic one. Corewise uses no factor below 1, which is its own limit. "
        "Check the target.",
    )
    return (caution,)
