"""From what the records say to the four parameters of a prior, step by step.

Each function returns all steps so far. A later step with the same symbol replaces an earlier
one, so the parameters are the last values of γ₀, κ₀, η₀ and ξ₀.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from scipy import special

from corewise import errors
from corewise.cores.core import MAX_STRENGTH, MIN_STRENGTH
from corewise.errors import InputError
from corewise.steps import Step
from corewise.strength import classes
from corewise.strength.classes import MEAN_MARGIN
from corewise.strength.en1990 import log_sd

KAPPA_0, ETA_0 = 3.0, 7.0
# From the old 200 mm cube to today's cylinder, and that factor's coefficient of variation.
OLD_CUBE_FACTOR, OLD_CUBE_COV = 0.773, 0.10
# Site quality: the coefficient of variation below a mean of 20 MPa, and the sd in MPa above.
QUALITY = {"A": (0.20, 4.0), "B": (0.28, 5.5), "C": (0.35, 7.5)}
OURS = "Our extension"


class Parameters(NamedTuple):
    gamma: float
    kappa: float
    eta: float
    xi: float


def parameters(steps: Sequence[Step]) -> Parameters:
    last = {step.symbol: float(step.value) for step in steps}
    return Parameters(*(last[f"{name}_0"] for name in Parameters._fields))


def as_steps(prior: Parameters) -> list[Step]:
    return [
        Step("gamma_0", "", prior.gamma, "", "Prior mean of the logarithms", digits=5),
        Step("xi_0", "", prior.xi, "", "Prior scatter of the logarithms"),
        *_weights(prior.kappa, prior.eta),
    ]


def check_weights(kappa: float, eta: float) -> None:
    errors.number(kappa, "κ_0, the weight of the prior mean,", 0.001, 1e6)
    errors.number(eta, "η_0, the weight of the prior scatter,", 1, 1e6)


def of_class(name: str, quality: str, kappa: float, eta: float) -> tuple[str, Sequence[Step]]:
    """A description of the prior, and its steps."""
    check_weights(kappa, eta)
    errors.choice(quality, QUALITY, "site quality")
    known = classes.parse(name)
    if known.era == "1916":
        steps = _of_mean(known.strength, quality, kappa, eta)
        return f"class {known.name}, site quality {quality}", _widened(steps)
    if known.era == "1972":
        value = OLD_CUBE_FACTOR * known.strength
        steps = [
            Step("f_nom", "", known.strength, "MPa", "Nominal cube strength of the class"),
            Step("f_ck", f"{OLD_CUBE_FACTOR}*f_nom", value, "MPa", "On the cylinder basis"),
        ]
    else:
        steps = [Step("f_ck", "", known.strength, "MPa", "Characteristic strength of the class")]
    fck = steps[-1].value
    steps.append(Step("f_cm", f"f_ck + {MEAN_MARGIN}", fck + MEAN_MARGIN, "MPa", "Median"))
    steps += _through(fck + MEAN_MARGIN, fck, kappa, eta)
    return f"class {known.name}", _widened(steps) if known.era == "1972" else steps


def of_quantiles(median: float, fck: float, kappa: float, eta: float) -> list[Step]:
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
        *_through(median, fck, kappa, eta),
    ]


def after_conformity(steps: Sequence[Step], *updated: float) -> Sequence[Step]:
    """Conformity tests move the mean, but understate a structure's scatter and never narrow it."""
    before, after = parameters(steps), Parameters(*updated)
    with_tests = [
        Step("gamma_0", "", after.gamma, "", "Mean, updated with the conformity tests", OURS, 5),
        Step("kappa_0", "", after.kappa, "", "Its weight, with the conformity tests", OURS),
        Step("xi_t", "", after.xi, "", "Scatter, updated with the conformity tests", OURS),
        Step("xi_0", "max(xi_0, xi_t)", max(before.xi, after.xi), "", "The larger scatter", OURS),
    ]
    return _widened([*steps, *with_tests])


def scaled(steps: Sequence[Step], factor: float) -> list[Step]:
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


def _through(median: float, fck: float, kappa: float, eta: float) -> list[Step]:
    xi = math.log(median / fck) / (special.stdtrit(eta, 0.95) * math.sqrt(1 + 1 / kappa))
    formula = "ln(f_cm/f_ck)/(t(0.95, eta_0)*sqrt(1 + 1/kappa_0))"
    return [
        *_weights(kappa, eta),
        Step("gamma_0", "ln(f_cm)", math.log(median), "", "Prior mean", "Betz et al.", digits=5),
        Step("xi_0", formula, xi, "", "Prior scatter, so that 5 % fall below f_ck", "Betz et al."),
    ]


def _of_mean(cube_mean: float, quality: str, kappa: float, eta: float) -> list[Step]:
    mu = OLD_CUBE_FACTOR * cube_mean
    cov, sd = QUALITY[quality]
    label = f"Coefficient of variation for site quality {quality}"
    v = Step("V", "", cov, "", label) if mu < 20 else Step("V", f"{sd}/mu", sd / mu, "", label)
    xi = log_sd(v.value)
    gamma = math.log(mu) - xi**2 / 2
    return [
        Step(
            "f_nom",
            "",
            cube_mean,
            "MPa",
            f"Mean cube strength of the class, kp/cm² × {classes.MPA_PER_KP_CM2}",
        ),
        Step("mu", f"{OLD_CUBE_FACTOR}*f_nom", mu, "MPa", "On the cylinder basis"),
        v,
        *_weights(kappa, eta),
        Step("xi_0", "sqrt(ln(1 + V**2))", xi, "", "Prior scatter", "Betz et al."),
        Step("gamma_0", "ln(mu) - xi_0**2/2", gamma, "", "Prior mean", "Betz et al.", digits=5),
    ]


def _widened(steps: Sequence[Step]) -> list[Step]:
    """An error of conversion hits the whole region alike: it blurs the mean, not the scatter."""
    prior, sigma = parameters(steps), log_sd(OLD_CUBE_COV)
    gamma = prior.gamma - sigma**2 / 2
    kappa = 1 / (1 / prior.kappa + sigma**2 / prior.xi**2)
    uncertainty = f"sqrt(ln(1 + {OLD_CUBE_COV}**2))"
    return [
        *steps,
        Step("sigma", uncertainty, sigma, "", "Uncertainty of the conversion", OURS),
        Step("gamma_0", "gamma_0 - sigma**2/2", gamma, "", "Prior mean, widened", OURS, digits=5),
        Step("kappa_0", "1/(1/kappa_0 + sigma**2/xi_0**2)", kappa, "", "Its weight, widened", OURS),
    ]
