"""The four routes from a characteristic strength to the value that goes into a check."""

from dataclasses import dataclass, replace

from corewise import remarks
from corewise.remarks import Remark
from corewise.safety import factors
from corewise.safety.concrete import TestedConcrete
from corewise.safety.inputs import AssessmentInputs
from corewise.steps import Step, Steps, worked

# γ_C = 1.5 covers the step from specimen to structure, which a core has already made.
SPECIMEN_TO_STRUCTURE = 0.85

ROUTES = {
    "code": "Factors for new structures",
    "dvm": factors.NAMES["dvm"],
    "apfm": factors.NAMES["apfm"],
    "own": "Your own factors",
}


@dataclass(frozen=True)
class Value:
    """One material's assessment value by one route.

    `strength` is that value in MPa. It is None where the route does not hold, and so is `gamma`.
    `characteristic` is the strength that enters, and `applied` what it is divided by: `gamma`, less
    any relief for cores.
    """

    route: str
    gamma: float | None
    strength: float | None
    notes: tuple[str, ...] = ()
    steps: Steps = Steps()  # noqa: RUF009 (a tuple)
    applied: float | None = None
    characteristic: float | None = None


def factor(
    inputs: AssessmentInputs, route: str, material: str, beta: float, cov: float | None
) -> Value:
    """Return a material's partial factor by one route, as a Value without a strength."""
    if route == "code":
        gamma = factors.MATERIALS[material].gamma_new
    elif route == "own":
        gamma = inputs.own_gamma_c if material == "concrete" else inputs.own_gamma_s
    else:
        return _fib_factor(inputs, route, material, beta, cov)
    step = Step(f"gamma_{material[0]}", "", gamma, label=ROUTES[route])
    return Value(route, gamma, None, steps=Steps([step]))


def _fib_factor(
    inputs: AssessmentInputs, route: str, material: str, beta: float, cov: float | None
) -> Value:
    """Return the factor by a method of fib Bulletin 80: only in its range, and at least 1."""
    if cov is None:
        reason = "The modified factors need V from at least 3 cores."
        return Value(route, None, None, (remarks.caution("no-scatter-known", reason),))
    if cov > factors.MAX_COV:
        reason = (
            f"The {material} scatters too much for a partial factor: V is {cov:.2f}. Check the "
            "results, or split the region."
        )
        return Value(route, None, None, (remarks.caution("scatter-beyond-factors", reason),))

    if route == "apfm":
        modified = factors.apfm(material, beta, cov, distribution=inputs.distribution)
    else:
        modified = factors.dvm(
            material,
            beta,
            cov,
            distribution=inputs.distribution,
            surveyed=inputs.surveyed,
            fixed_model_factor=inputs.fixed_model_factor,
        )
    if modified.gamma is None or not modified.applicable:
        return Value(route, None, None, modified.notes)
    *steps, final = modified.working
    if modified.gamma < 1:
        formula = f"max({final.formula}, 1)"
        final = replace(final, formula=formula, value=1.0, source="Corewise's limit of 1")
    return Value(route, max(modified.gamma, 1.0), None, modified.notes, Steps([*steps, final]))


def concrete(inputs: AssessmentInputs, route: str, beta: float, tested: TestedConcrete) -> Value:
    """Return the concrete's assessment value f_ca by one route."""
    cov = None if tested.cov is None else max(tested.cov, inputs.min_cov_concrete)
    value = factor(inputs, route, "concrete", beta, cov)
    if value.gamma is None:
        return value

    strength = Step("f_ck_is", "", tested.fck, "MPa", "Characteristic in-situ strength")
    if route == "code":
        steps, label = _relieved_for_cores(value.gamma, tested), "Assessment value"
        if tested.fck_without_bonus is not None and tested.fck_without_bonus < tested.fck:
            reduced = f"The update with the documented class times {SPECIMEN_TO_STRUCTURE}"
            strength = Step("f_ck", "", tested.fck_without_bonus, "MPa", reduced, "Weber 7.7.1")
            value = replace(value, notes=(_no_bonus_for_records(tested),))
        applied = steps[-1].value
    else:
        steps, applied = list(value.steps), value.gamma
        label = f"Assessment value; no further {SPECIMEN_TO_STRUCTURE} with a modified factor"

    fca = inputs.alpha_cc * strength.value / applied
    steps += [
        strength,
        Step("alpha_cc", "", inputs.alpha_cc, label="Factor for sustained load"),
        Step("f_ca", f"alpha_cc * {strength.symbol} / gamma_c", fca, "MPa", label),
    ]
    return replace(
        value, strength=fca, steps=worked(steps), applied=applied, characteristic=strength.value
    )


def _relieved_for_cores(gamma_new: float, tested: TestedConcrete) -> list[Step]:
    """Return the steps from the factor for new structures to the one for cores."""
    floor = tested.rule_set.least_gamma_c
    formula, gamma = f"{SPECIMEN_TO_STRUCTURE} * gamma_new", SPECIMEN_TO_STRUCTURE * gamma_new
    if floor > gamma:
        formula, gamma = f"max({formula}, {floor:g})", floor
    label = f"Factor applied; the {SPECIMEN_TO_STRUCTURE} because cores test the structure"
    return [
        Step("gamma_new", "", gamma_new, label=ROUTES["code"]),
        Step("gamma_c", formula, gamma, label=label, source=tested.rule_set.gamma_c_source),
    ]


def _no_bonus_for_records(tested: TestedConcrete) -> Remark:
    return remarks.caution(
        "no-bonus-for-records",
        f"The lower γ_c is earned by cores, not by records. So the check takes the update with the "
        f"documented class times {SPECIMEN_TO_STRUCTURE}: enter {tested.fck_without_bonus:.1f} MPa "
        f"there, not {tested.fck:.1f} MPa.",
    )


def steel(inputs: AssessmentInputs, route: str, beta: float, cov: float, fyk: float) -> Value:
    """Return the reinforcement's assessment value f_ya by one route."""
    value = factor(inputs, route, "steel", beta, cov)
    if value.gamma is None:
        return value
    fya = fyk / value.gamma
    steps = [
        *value.steps,
        Step("f_yk", "", fyk, "MPa", "Characteristic yield strength"),
        Step("f_ya", "f_yk / gamma_s", fya, "MPa", "Assessment value"),
    ]
    return replace(
        value, strength=fya, steps=worked(steps), applied=value.gamma, characteristic=fyk
    )
