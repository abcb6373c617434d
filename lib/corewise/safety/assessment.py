"""From test results and the user's choices to an Assessment."""

from collections.abc import Iterable

from corewise import errors, remarks
from corewise.errors import InputError
from corewise.safety import properties, routes, specimens
from corewise.safety.assessment_result import Assessment
from corewise.safety.concrete import DocumentedStrength, TestedConcrete, documented_value
from corewise.safety.inputs import AssessmentInputs
from corewise.safety.routes import ROUTES
from corewise.safety.scatter import Scatter
from corewise.safety.specimens import Series
from corewise.safety.target import target
from corewise.steps import Step, Steps, worked
from corewise.strength.rule_sets import DEFAULT_RULES, rule_set
from corewise.strength.sample import MIN_CORES, checked


def assess(
    inputs: AssessmentInputs,
    strengths: Iterable[float],
    fck: float | None,
    *,
    rules: str = DEFAULT_RULES,
) -> Assessment:
    """Calculate the values that go into a structural check.

    Faulty reinforcement or splitting tests are reported in the notes, and stop nothing else.

    Args:
        inputs: The target reliability, the route to the partial factors, and further tests.
        strengths: The cores' strengths in MPa, on the cylinder basis.
        fck: Their characteristic in-situ strength in MPa, or None to assess the steel alone.
        rules: The rule set, "germany" or "europe". Europe keeps γ_c at 1.3 or above.

    Returns:
        An assessment with `fca` and `fya` in MPa, the sentences `answer` and `gain`, `notes`,
        a `table` of all routes, and `steps`.

    Example:
        >>> cores = [23.3, 26.2, 20.3, 28.9, 24.7]
        >>> round(assess(AssessmentInputs(), cores, fck=18.5).fca, 1)
        12.3
    """
    chosen_rules = rule_set(rules)
    if fck is None:
        return assess_tested(inputs, None)
    fck = errors.number(fck, "f_ck,is", 0, 400, "MPa")
    cores = checked(strengths)
    cov = float(cores.cov) if cores.n >= MIN_CORES else None
    return assess_tested(inputs, TestedConcrete(fck, float(cores.mean), cores.n, cov, chosen_rules))


def assess_tested(
    inputs: AssessmentInputs,
    tested: TestedConcrete | None,
    documented: DocumentedStrength | None = None,
) -> Assessment:
    """Calculate the assessment values by every route. An own `documented_fck` outranks a class."""
    goal = target(inputs.consequence_class, inputs.years, inputs.level)
    shown = [route for route in ROUTES if route != "own" or inputs.route == "own"]
    if inputs.documented_fck is not None:
        documented = documented_value(inputs.documented_fck)
    bars, splitting, problems = _further_tests(inputs)

    scatter, concrete, steel = {}, {}, {}
    if tested:
        concrete = {route: routes.concrete(inputs, route, goal.beta, tested) for route in shown}
    if tested and tested.cov is not None:
        used = max(tested.cov, inputs.min_cov_concrete)
        scatter["concrete"] = Scatter(tested.n, tested.cov, used, tested.cov_from_survey)
    if bars:
        used = max(bars.cov, inputs.min_cov_steel)
        scatter["steel"] = Scatter(len(bars.values), bars.cov, used)
        for route in shown:
            steel[route] = routes.steel(inputs, route, goal.beta, used, bars.characteristic)

    return Assessment(
        inputs=inputs,
        target=goal,
        tested=tested,
        documented=documented,
        scatter=scatter,
        concrete=concrete,
        steel=steel,
        bars=bars,
        splitting=splitting,
        conversions=_conversions(inputs, tested) if tested else Steps(),
        problems=problems,
    )


def _conversions(inputs: AssessmentInputs, tested: TestedConcrete) -> Steps:
    """Return the steps from the compressive strength to the tensile strength and the modulus."""
    return worked(
        [
            Step("f_ck_is", "", tested.fck, "MPa", "Characteristic in-situ strength"),
            *properties.tensile_strengths(tested.fck),
            Step("f_cm", "", tested.mean, "MPa", "Mean strength of the cores"),
            properties.eurocode_modulus(tested.mean),
            properties.model_code_modulus(tested.mean, inputs.aggregate),
        ]
    )


def _further_tests(inputs: AssessmentInputs) -> tuple[Series | None, Series | None, dict[str, str]]:
    """Evaluate the bars and the splitting tests, and collect what is wrong with them by field."""
    bars, splitting = None, None
    problems: dict[str, str] = {}
    if inputs.yield_strengths:
        try:
            bars = specimens.reinforcement(inputs.yield_strengths)
        except InputError as error:
            problems["yield_strengths"] = remarks.caution("faulty-yield-tests", str(error))
    if inputs.splitting_results:
        try:
            splitting = specimens.splitting(_splitting_strengths(inputs))
        except InputError as error:
            problems["splitting_results"] = remarks.caution("faulty-splitting-tests", str(error))
    return bars, splitting, problems


def _splitting_strengths(inputs: AssessmentInputs) -> list[float]:
    if inputs.splitting_as == "strength":
        return list(inputs.splitting_results)
    size = inputs.splitting_diameter, inputs.splitting_length
    return [specimens.splitting_strength(load, *size) for load in inputs.splitting_results]
