"""Partial factors for the materials of an existing structure, by the methods of fib Bulletin 80."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import get_args

from corewise.errors import choice, number
from corewise.printing import display
from corewise.safety.inputs import Distribution
from corewise.safety.target import BETA_NEW, BULLETIN
from corewise.steps import Step, Steps, worked
from corewise.strength.sample import Z_95

ALPHA_R, ALPHA_R_OTHER = 0.8, 0.32  # sensitivity of the dominant resistance, and of the others
ALPHA_E, ALPHA_E_OTHER = -0.7, -0.28
MAX_BETA, MAX_COV = 8, 2


@dataclass(frozen=True)
class Material:
    gamma_new: float
    cov_new: float
    least_cov_ratio: float  # V over `cov_new`, below which the APFM is out of range
    model_cov: float  # DVM
    model_cov_surveyed: float
    fixed_factors: tuple[float, float]  # DVM: for the model and for the geometry
    apfm_covs: tuple[float, float]


MATERIALS = {
    "concrete": Material(1.5, 0.15, 0.5, 0.14, 0.08, (1.10, 1.10), (0.075, 0.075)),
    "steel": Material(1.15, 0.05, 0.8, 0.06, 0.02, (1.025, 1.05), (0.02, 0.04)),
}
NAMES = {"dvm": "Design value method", "apfm": "Adjusted partial factor method"}


@dataclass(frozen=True)
class Factor:
    """`gamma` is None where the formula has no value. If not `applicable`, `notes` say why."""

    method: str
    material: str
    gamma: float | None
    applicable: bool
    notes: tuple[str, ...]
    working: tuple[Step, ...] = field(repr=False)

    @cached_property
    def steps(self) -> Steps:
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
    """The design value method for "concrete" or "steel".

    `cov` is the strength's coefficient of variation and is used as given. `surveyed` says that the
    geometry was measured. `fixed_model_factor` takes a γ_Rd that does not depend on β.
    """
    steps = _given(material, beta, cov, distribution)
    constants = MATERIALS[material]
    if distribution == "normal" and (reason := _normal_fails(beta, cov)):
        return Factor("dvm", material, None, False, (reason,), tuple(steps))
    scatter = _scatter(beta, cov, distribution)
    if fixed_model_factor:
        first, second = constants.fixed_factors
        formula = f"{first}" if surveyed else f"{first} * {second}"
        model = first if surveyed else first * second
    else:
        v = constants.model_cov_surveyed if surveyed else constants.model_cov
        label = "Scatter of the model" + (", geometry surveyed" if surveyed else " and geometry")
        steps.append(Step("V_theta", "", v, label=label, source=BULLETIN))
        formula, model = (
            f"exp({ALPHA_R_OTHER} * beta * V_theta)",
            math.exp(ALPHA_R_OTHER * beta * v),
        )
    gamma = model * scatter.value
    steps += [
        Step("gamma_Rd", formula, model, label="Factor for the resistance model", source=BULLETIN),
        scatter,
        Step(f"gamma_{material[0]}", "gamma_Rd * gamma_m", gamma, label=NAMES["dvm"]),
    ]
    return Factor("dvm", material, gamma, True, _below_one(gamma), tuple(steps))


def apfm(material: str, beta: float, cov: float, *, distribution: str = "lognormal") -> Factor:
    """The adjusted partial factor method: the factor for new structures, scaled to β and `cov`.

    Scatter above what new design assumes gives a factor above the one for new structures.
    """
    steps = _given(material, beta, cov, distribution)
    new = MATERIALS[material]
    if distribution == "normal" and (reason := _normal_fails(beta, cov)):
        return Factor("apfm", material, None, False, (reason,), tuple(steps))
    parts = [
        _apfm_model(beta, new),
        _apfm_model(BETA_NEW, new, "_new"),
        _scatter(beta, cov, distribution),
        _scatter(BETA_NEW, new.cov_new, distribution, "_new"),
    ]
    model, model_new, scatter, scatter_new = (step.value for step in parts)
    omega = model / model_new * scatter / scatter_new
    gamma = omega * new.gamma_new
    steps += [
        Step("beta_new", "", BETA_NEW, label="Target in new design", source=BULLETIN),
        Step("V_new", "", new.cov_new, label="Scatter assumed in new design", source=BULLETIN),
        *parts,
        Step(
            "omega",
            "gamma_Rd * gamma_m / (gamma_Rd_new * gamma_m_new)",
            omega,
            label="Adjustment",
            source=BULLETIN,
        ),
        Step(f"gamma_{material[0]}", f"omega * {new.gamma_new}", gamma, label=NAMES["apfm"]),
    ]
    # Rounded, because 0.04/0.05 falls just short of 0.8 in floating point.
    if round(cov / new.cov_new, 9) < new.least_cov_ratio:
        reason = (
            f"The adjusted partial factor method holds for {material} from "
            f"V = {new.least_cov_ratio * new.cov_new:g}, and V is {cov:.3g}. Raise the least V or "
            "take the design value method."
        )
        return Factor("apfm", material, gamma, False, (reason,), tuple(steps))
    return Factor("apfm", material, gamma, True, _below_one(gamma), tuple(steps))


def load_model_factor(beta: float, cov: float, dominant: bool = False) -> Step:
    """γ_Sd, for a load-effect model whose coefficient of variation is `cov`."""
    alpha = ALPHA_E if dominant else ALPHA_E_OTHER
    return Step(
        "gamma_Sd",
        f"1 + {-alpha} * beta * V_theta_E",
        1 - alpha * beta * cov,
        label="Factor for the load-effect model",
        source=BULLETIN,
    )


def _given(material: str, beta: float, cov: float, distribution: str) -> list[Step]:
    choice(material, MATERIALS, "material")
    choice(distribution, get_args(Distribution), "distribution")
    beta = number(beta, "The target β", 0.5, MAX_BETA)
    cov = number(cov, "The coefficient of variation (0.08 for 8 %)", 0.001, MAX_COV)
    return [
        Step("beta", "", beta, label="Target reliability index"),
        Step("V", "", cov, label=f"Coefficient of variation of the {material}"),
    ]


def _scatter(beta: float, cov: float, distribution: str, case: str = "") -> Step:
    """The characteristic strength over the design strength."""
    b, v = f"beta{case}", f"V{case}"
    if distribution == "normal":
        formula = f"(1 - {Z_95} * {v}) / (1 - {ALPHA_R} * {b} * {v})"
        value = (1 - Z_95 * cov) / (1 - ALPHA_R * beta * cov)
    else:
        formula = f"exp({ALPHA_R} * {b} * {v} - {Z_95} * {v})"
        value = math.exp(ALPHA_R * beta * cov - Z_95 * cov)
    label = "The same in new design" if case else "Factor for the scatter of the strength"
    return Step(f"gamma_m{case}", formula, value, label=label, source=BULLETIN)


def _apfm_model(beta: float, material: Material, case: str = "") -> Step:
    terms = " * ".join(f"(1 - {ALPHA_R_OTHER} * beta{case} * {v})" for v in material.apfm_covs)
    value = 1 / math.prod(1 - ALPHA_R_OTHER * beta * v for v in material.apfm_covs)
    label = "The same in new design" if case else "Factor for the resistance model and geometry"
    return Step(f"gamma_Rd{case}", f"1 / ({terms})", value, label=label, source=BULLETIN)


def _normal_fails(beta: float, cov: float) -> str | None:
    if max(ALPHA_R * beta, Z_95) * cov < 1 - 1e-9:
        return None
    return (
        f"With V = {cov:.3g} and β = {beta:.2f}, a normal distribution puts the strength at or "
        "below zero, so there is no factor. Take the log-normal distribution."
    )


def _below_one(gamma: float) -> tuple[str, ...]:
    if gamma >= 1:
        return ()
    return (
        f"The formula gives γ = {gamma:.3f}: at so low a target the design strength lies above "
        "the characteristic one. Corewise uses no factor below 1; that limit is ours.",
    )
