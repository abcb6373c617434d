"""From what the records say to the four parameters of a prior, step by step.

Each function returns all steps so far. A later step with the same symbol replaces an earlier
one, so the parameters are the last values of γ₀, κ₀, η₀ and ξ₀.
"""

import math
from collections.abc import Sequence

from scipy import special

from corewise import errors
from corewise.cores.core import MAX_STRENGTH, MIN_STRENGTH
from corewise.errors import InputError
from corewise.steps import Step
from corewise.strength import classes
from corewise.strength.classes import MEAN_MARGIN
from corewise.strength.en1990 import log_sd
from corewise.strength.normal_gamma import NormalGamma
from corewise.strength.sample import Sample

KAPPA_0, ETA_0 = 3.0, 7.0
# From the old 200 mm cube to today's cylinder, and that factor's coefficient of variation.
# Both are from Betz et al.
OLD_CUBE_FACTOR, OLD_CUBE_COV = 0.773, 0.10
# Site quality: the coefficient of variation below a mean of 20 MPa, and the sd in MPa above.
QUALITY = {"A": (0.20, 4.0), "B": (0.28, 5.5), "C": (0.35, 7.5)}
BETZ, EXTENSION = "Betz et al.", "Corewise's extension"


def parameters(steps: Sequence[Step]) -> NormalGamma:
    """Return the prior that these steps lead to."""
    last = {step.symbol: float(step.value) for step in steps}
    return NormalGamma(*(last[f"{name}_0"] for name in NormalGamma._fields))


def as_steps(prior: NormalGamma) -> list[Step]:
    """Return the prior's four parameters as given values of a calculation."""
    return [
        Step("gamma_0", "", prior.gamma, "", "Prior mean of the logarithms", digits=5),
        Step("xi_0", "", prior.xi, "", "Prior scatter of the logarithms"),
        *_weights(prior.kappa, prior.eta),
    ]


def check_weights(kappa: float, eta: float) -> None:
    """Raise InputError unless κ₀ and η₀ are usable weights."""
    errors.number(kappa, "κ_0, the weight of the prior mean,", 0.001, 1e6)
    errors.number(eta, "η_0, the weight of the prior scatter,", 1, 1e6)


def steps_for_class(name: str, quality: str, kappa: float, eta: float) -> tuple[str, list[Step]]:
    """Return a description of a documented class's prior, and the steps that lead to it."""
    check_weights(kappa, eta)
    errors.choice(quality, QUALITY, "site quality")
    documented = classes.parse(name)
    description = f"class {documented.name}"
    if documented.era == "1916":
        steps = _from_cube_mean(documented.strength, quality, kappa, eta)
        return f"{description}, site quality {quality}", _widened(steps)
    if documented.era == "1972":
        fck = OLD_CUBE_FACTOR * documented.strength
        steps = [
            Step("f_nom", "", documented.strength, "MPa", "Nominal cube strength of the class"),
            Step("f_ck", f"{OLD_CUBE_FACTOR}*f_nom", fck, "MPa", "On the cylinder basis", BETZ),
            *_from_fck(fck, kappa, eta),
        ]
        return description, _widened(steps)
    given = Step("f_ck", "", documented.strength, "MPa", "Characteristic strength of the class")
    return description, [given, *_from_fck(documented.strength, kappa, eta)]


def steps_for_quantiles(median: float, fck: float, kappa: float, eta: float) -> list[Step]:
    """Return the steps to the prior with this median and this 5 % quantile, in MPa."""
    check_weights(kappa, eta)
    errors.number(median, "The median", MIN_STRENGTH, MAX_STRENGTH, "MPa")
    errors.number(fck, "The 5 % quantile", MIN_STRENGTH, MAX_STRENGTH, "MPa")
    if fck >= median:
        raise InputError(
            f"The 5 % quantile ({fck:g} MPa) is not below the median ({median:g} MPa). "
            "Lower the one or raise the other."
        )
    return [
        Step("f_ck", "", fck, "MPa", "5 % quantile"),
        Step("f_cm", "", median, "MPa", "Median"),
        *_from_median_and_fck(median, fck, kappa, eta),
    ]


def with_conformity_tests(steps: Sequence[Step], tests: Sample) -> list[Step]:
    """Update the prior with tests from construction.

    They move the mean. They understate a structure's scatter, so they never narrow it.
    """
    before = parameters(steps)
    after = before.updated(tests)
    xi = max(before.xi, after.xi)
    with_tests = [
        Step("gamma_0", "", after.gamma, "", "Mean with the conformity tests", EXTENSION, digits=5),
        Step("kappa_0", "", after.kappa, "", "Its weight with the conformity tests", EXTENSION),
        Step("xi_t", "", after.xi, "", "Scatter with the conformity tests", EXTENSION),
        Step("xi_0", "max(xi_0, xi_t)", xi, "", "The larger scatter", EXTENSION),
    ]
    return _widened([*steps, *with_tests])


def with_factor(steps: Sequence[Step], factor: float) -> list[Step]:
    """Scale all strengths of the prior by the factor from laboratory to structure."""
    errors.number(factor, "The factor from laboratory to structure", 0.5, 2)
    gamma = parameters(steps).gamma + math.log(factor)
    return [
        *steps,
        Step("k", "", factor, "", "Factor from laboratory to structure"),
        Step("gamma_0", "gamma_0 + ln(k)", gamma, "", "Prior mean with that factor", digits=5),
    ]


def _weights(kappa: float, eta: float) -> list[Step]:
    return [
        Step("kappa_0", "", kappa, "", "Weight of the prior mean"),
        Step("eta_0", "", eta, "", "Weight of the prior scatter"),
    ]


def _from_fck(fck: float, kappa: float, eta: float) -> list[Step]:
    median = Step("f_cm", f"f_ck + {MEAN_MARGIN}", fck + MEAN_MARGIN, "MPa", "Median")
    return [median, *_from_median_and_fck(median.value, fck, kappa, eta)]


def _from_median_and_fck(median: float, fck: float, kappa: float, eta: float) -> list[Step]:
    xi = math.log(median / fck) / (special.stdtrit(eta, 0.95) * math.sqrt(1 + 1 / kappa))
    formula = "ln(f_cm/f_ck)/(t(0.95, eta_0)*sqrt(1 + 1/kappa_0))"
    return [
        *_weights(kappa, eta),
        Step("gamma_0", "ln(f_cm)", math.log(median), "", "Prior mean", BETZ, digits=5),
        Step("xi_0", formula, xi, "", "Prior scatter, so that 5 % fall below f_ck", BETZ),
    ]


def _from_cube_mean(cube_mean: float, quality: str, kappa: float, eta: float) -> list[Step]:
    mu = OLD_CUBE_FACTOR * cube_mean
    cov = _cov_of_site(mu, quality)
    xi = log_sd(cov.value)
    gamma = math.log(mu) - xi**2 / 2
    label = f"Mean cube strength of the class, kp/cm² × {classes.MPA_PER_KP_CM2}"
    return [
        Step("f_nom", "", cube_mean, "MPa", label),
        Step("mu", f"{OLD_CUBE_FACTOR}*f_nom", mu, "MPa", "On the cylinder basis", BETZ),
        cov,
        *_weights(kappa, eta),
        Step("xi_0", "sqrt(ln(1 + V**2))", xi, "", "Prior scatter", EXTENSION),
        Step("gamma_0", "ln(mu) - xi_0**2/2", gamma, "", "Prior mean", EXTENSION, digits=5),
    ]


def _cov_of_site(mean: float, quality: str) -> Step:
    cov, sd = QUALITY[quality]
    label = f"Coefficient of variation for site quality {quality}"
    if mean < 20:
        return Step("V", "", cov, "", label, BETZ)
    return Step("V", f"{sd}/mu", sd / mean, "", label, BETZ)


def _widened(steps: Sequence[Step]) -> list[Step]:
    """Allow for an error of conversion. It is the same for all cores, so it blurs only the mean."""
    prior, sigma = parameters(steps), log_sd(OLD_CUBE_COV)
    gamma = prior.gamma - sigma**2 / 2
    kappa = 1 / (1 / prior.kappa + sigma**2 / prior.xi**2)
    weight = "1/(1/kappa_0 + sigma**2/xi_0**2)"
    return [
        *steps,
        Step("V_conv", "", OLD_CUBE_COV, "", "Coefficient of variation of the conversion", BETZ),
        Step("sigma", "sqrt(ln(1 + V_conv**2))", sigma, "", "The same for ln f_c", EXTENSION),
        Step("gamma_0", "gamma_0 - sigma**2/2", gamma, "", "Mean, widened", EXTENSION, digits=5),
        Step("kappa_0", weight, kappa, "", "Its weight, widened", EXTENSION),
    ]
