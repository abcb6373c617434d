"""The four ways from a characteristic strength to the value that goes into a check."""

from dataclasses import dataclass, replace

from corewise.safety import factors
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
    """One material by one route. `gamma` and `strength` are None where the route does not hold.

    `applied` is what the characteristic strength is divided by: `gamma`, less any relief for cores.
    """

    route: str
    gamma: float | None
    strength: float | None
    notes: tuple[str, ...] = ()
    steps: Steps = Steps()  # noqa: RUF009 (a tuple)
    applied: float | None = None


def factor(
    inputs: AssessmentInputs, route: str, material: str, beta: float, cov: float | None
) -> Value:
    """The partial factor that Corewise would use: in range, and at least 1."""
    symbol = f"gamma_{material[0]}"
    if route in ("code", "own"):
        own = inputs.own_gamma_c if material == "concrete" else inputs.own_gamma_s
        gamma = own if route == "own" else factors.MATERIALS[material].gamma_new
        return Value(route, gamma, None, (), Steps([Step(symbol, "", gamma, label=ROUTES[route])]))
    if cov is None:
        return Value(route, None, None, ("The modified factors need V from at least 3 cores.",))
    if cov > factors.MAX_COV:
        reason = f"The {material} scatters too much for a partial factor: V is {cov:.2f}."
        return Value(route, None, None, (f"{reason} Check the results, or split the region.",))
    if route == "apfm":
        found = factors.apfm(material, beta, cov, distribution=inputs.distribution)
    else:
        found = factors.dvm(
            material,
            beta,
            cov,
            distribution=inputs.distribution,
            surveyed=inputs.surveyed,
            fixed_model_factor=inputs.fixed_model_factor,
        )
    if found.gamma is None or not found.applicable:
        return Value(route, None, None, found.notes)
    steps = list(found.working)
    if found.gamma < 1:
        steps[-1] = replace(
            steps[-1], formula=f"max({steps[-1].formula}, 1)", value=1.0, source="Our limit of 1"
        )
    return Value(route, max(found.gamma, 1.0), None, found.notes, Steps(steps))


def concrete(
    inputs: AssessmentInputs, route: str, beta: float, cov: float | None, fck: float
) -> Value:
    """f_ca. Only the factor for new structures is relieved of the 0.85."""
    found = factor(inputs, route, "concrete", beta, cov)
    if found.gamma is None:
        return found
    applied, steps = found.gamma, list(found.steps)
    label = f"Assessment value; no further {SPECIMEN_TO_STRUCTURE} with a modified factor"
    if route == "code":
        applied, label = SPECIMEN_TO_STRUCTURE * found.gamma, "Assessment value"
        relief = f"Factor applied; the {SPECIMEN_TO_STRUCTURE} because cores test the structure"
        steps = [
            replace(steps[0], symbol="gamma_new"),
            Step("gamma_c", f"{SPECIMEN_TO_STRUCTURE} * gamma_new", applied, label=relief),
        ]
    fca = inputs.alpha_cc * fck / applied
    steps += [
        Step("f_ck_is", "", fck, "MPa", "Characteristic in-situ strength"),
        Step("alpha_cc", "", inputs.alpha_cc, label="Factor for sustained load"),
        Step("f_ca", "alpha_cc * f_ck_is / gamma_c", fca, "MPa", label),
    ]
    return replace(found, strength=fca, steps=worked(steps), applied=applied)


def steel(inputs: AssessmentInputs, route: str, beta: float, cov: float, fyk: float) -> Value:
    """f_ya."""
    found = factor(inputs, route, "steel", beta, cov)
    if found.gamma is None:
        return found
    steps = [
        *found.steps,
        Step("f_yk", "", fyk, "MPa", "Characteristic yield strength"),
        Step("f_ya", "f_yk / gamma_s", fyk / found.gamma, "MPa", "Assessment value"),
    ]
    return replace(found, strength=fyk / found.gamma, steps=worked(steps), applied=found.gamma)
