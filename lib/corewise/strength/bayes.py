"""Betz, Papaioannou and Straub: ln f_c is normal, with a normal-gamma prior on its parameters."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from corewise import errors
from corewise.cores.core import MAX_STRENGTH, MIN_STRENGTH
from corewise.errors import InputError
from corewise.printing import display, notation
from corewise.steps import Step, Steps, worked
from corewise.strength import priors
from corewise.strength.priors import ETA_0, KAPPA_0, Parameters
from corewise.strength.result import Rule, result, steps_of
from corewise.strength.sample import ALL_EQUAL, MIN_CORES, Z_95, Sample, checked, too_few

CONFLICT_LEVEL = 0.05


@dataclass(frozen=True)
class Prior:
    """What is known of a concrete. `Prior()` knows nothing.

    `gamma` and `xi` are the expected mean and standard deviation of ln f_c (f_c in MPa);
    `kappa` and `eta` say how many cores that knowledge is worth for each. The strength of one
    more core is log-t distributed, so it has quantiles but no mean or variance.
    """

    gamma: float = 0.0
    kappa: float = 0.0
    eta: float = 0.0
    xi: float = 0.0
    description: str = field(default="", kw_only=True)
    steps: Steps = field(default=Steps(), kw_only=True, repr=False, compare=False)

    def __post_init__(self) -> None:
        if self.kappa == 0 and self.eta == 0:
            return
        priors.check_weights(self.kappa, self.eta)
        errors.number(self.gamma, "γ_0, the logarithm of the median strength in MPa,", -1.5, 6)
        errors.number(self.xi, "ξ_0, the scatter of the logarithms,", 1e-12, 10)

    @staticmethod
    def from_class(
        name: str,
        *,
        quality: str = "B",
        factor: float = 1.0,
        kappa: float = KAPPA_0,
        eta: float = ETA_0,
        conformity: Iterable[float] | None = None,
    ) -> "Prior":
        """The prior for a class such as "C35/45", "B25", "Bn250", "B225" or "Wb130".

        `quality` is the site's, "A" (best) to "C", for classes before 1972. `factor` scales all
        strengths, for the step from laboratory to structure. `conformity` holds the results of
        tests during construction, on the cylinder basis.
        """
        description, steps = priors.of_class(name, quality, kappa, eta)
        if conformity is not None:
            tests = checked(conformity)
            after = Prior(*priors.parameters(steps))._updated(tests)
            steps = priors.after_conformity(steps, *(step.value for step in after))
            description += f" with conformity tests (n = {tests.n}; our extension)"
        if factor != 1:
            steps = priors.scaled(steps, factor)
            description += f", × {factor:g}"
        steps = worked(steps)
        return Prior(*priors.parameters(steps), description=description, steps=steps)

    @staticmethod
    def from_quantiles(
        median: float, fck: float, *, kappa: float = KAPPA_0, eta: float = ETA_0
    ) -> "Prior":
        """The prior with this median and this 5 % quantile, in MPa."""
        steps = worked(priors.of_quantiles(median, fck, kappa, eta))
        description = f"own values (median {median:g} MPa, 5 % quantile {fck:g} MPa)"
        return Prior(*priors.parameters(steps), description=description, steps=steps)

    @property
    def informative(self) -> bool:
        return self.eta > 0

    @property
    def fck(self) -> float:
        """The 5 % quantile in MPa."""
        return float(self.quantile(0.05))

    def quantile(self, p: ArrayLike) -> Any:
        """The strength in MPa that a further core falls below with probability `p`."""
        p = _numbers(p, "probability")
        if not np.all((p > 0) & (p < 1)):
            raise InputError("A quantile needs a probability between 0 and 1, such as 0.05.")
        with np.errstate(over="ignore"):
            return np.exp(self.gamma + self._tau * special.stdtrit(self.eta, p))

    def cdf(self, x: ArrayLike) -> Any:
        """The probability that a further core is weaker than `x` MPa."""
        with np.errstate(divide="ignore"):
            logarithm = np.log(np.maximum(_numbers(x, "strength"), 0))
        return special.stdtr(self.eta, (logarithm - self.gamma) / self._tau)

    def pdf(self, x: ArrayLike) -> Any:
        """The probability density at `x` MPa."""
        x = _numbers(x, "strength")
        # The formula has a pole at 0, which holds no probability.
        x = np.where(x > 0, x, np.inf)
        t = (np.log(x) - self.gamma) / self._tau
        scale = math.sqrt(self.eta) * special.beta(0.5, self.eta / 2) * self._tau
        return np.exp(-(self.eta + 1) / 2 * np.log1p(t**2 / self.eta)) / (scale * x)

    def interval(self, level: float = 0.90) -> tuple[float, float]:
        """Where the concrete's true 5 % quantile lies, with this probability. Our extension."""
        tail = (1 - errors.number(level, "The interval's probability", 0.01, 0.999)) / 2
        t = special.nctdtrit(self.eta, self._shift, [1 - tail, tail])
        low, high = np.exp(self.gamma - self.xi * t / math.sqrt(self.kappa))
        return float(low), float(high)

    def probability_of_reaching(self, required: float) -> float:
        """That the concrete's true 5 % quantile is at least `required` MPa. Our extension."""
        errors.number(required, "The required strength", MIN_STRENGTH, MAX_STRENGTH, "MPa")
        shift = self._shift
        t = (self.gamma - math.log(required)) * math.sqrt(self.kappa) / self.xi
        probability = float(special.nctdtr(self.eta, shift, t))
        # SciPy gives NaN far out in the tails, where the answer is 0 or 1 to every digit.
        return float(t > shift) if math.isnan(probability) else min(max(probability, 0.0), 1.0)

    def update(self, values: Iterable[float]) -> "Posterior":
        """What is known after these cores (MPa, cylinder basis)."""
        sample = checked(values)
        if sample.values.max() > 1.5 * MAX_STRENGTH or sample.lowest < 0.25 * MIN_STRENGTH:
            raise InputError("These are not concrete strengths in MPa. Check the unit.")
        rule = bayes(sample, self)
        if not rule.steps:
            raise InputError(rule.out_of_range[0])
        return Posterior(
            *(float(step.value) for step in self._updated(sample)),
            description=f"{self.description or 'no prior'}, then {notation.cores(sample.n)}",
            steps=steps_of(sample, rule, "Betz et al."),
            notes=tuple(rule.notes),
        )

    def _updated(self, sample: Sample) -> list[Step]:
        """γ, κ, η and ξ after the cores. (n − 1)·s_y² is the paper's n·S²."""
        n, m_y = sample.n, sample.log_mean
        kappa, eta = self.kappa + n, self.eta + n
        squares = (
            self.eta * self.xi**2
            + (n - 1) * sample.log_sd**2
            + n * self.kappa * (m_y - self.gamma) ** 2 / kappa
        )
        xi = "sqrt((eta_0*xi_0**2 + (n - 1)*s_y**2 + n*kappa_0*(m_y - gamma_0)**2/kappa)/eta)"
        gamma = (self.kappa * self.gamma + n * m_y) / kappa
        return [
            Step("gamma", "(kappa_0*gamma_0 + n*m_y)/kappa", gamma, "", "Updated mean", digits=5),
            Step("kappa", "kappa_0 + n", kappa, "", "Weight of the mean"),
            Step("eta", "eta_0 + n", eta, "", "Weight of the scatter"),
            Step("xi", xi, np.sqrt(squares / eta), "", "Updated scatter"),
        ]

    @property
    def _tau(self) -> float:
        return float(_tau(self.xi, self._known_kappa))

    @property
    def _shift(self) -> float:
        return Z_95 * math.sqrt(self._known_kappa)

    @property
    def _known_kappa(self) -> float:
        if not self.informative:
            raise InputError("A prior that knows nothing has no distribution. Update it first.")
        return self.kappa

    def _repr_html_(self) -> str:
        if not self.informative:
            return display.summary("No prior knowledge")
        rows = {
            "Median": f"{self.quantile(0.5):.1f} MPa",
            "90 % interval of the true 5 % quantile": "{:.1f} to {:.1f} MPa".format(
                *self.interval()
            ),
            "γ, κ, η, ξ": f"{self.gamma:.4f}, {self.kappa:.4g}, {self.eta:.4g}, {self.xi:.4f}",
        }
        title = f"f_ck = {self.fck:.1f} MPa from {self.description or 'own values'}"
        return display.summary(title, rows, getattr(self, "notes", ()))


@dataclass(frozen=True)
class Posterior(Prior):
    """A prior after cores; it can be updated again. `notes` warn if the two disagree."""

    notes: tuple[str, ...] = field(default=(), kw_only=True)


def bayes(sample: Sample, prior: Prior | None = None) -> Rule:
    """The 5 % quantile of the next core, given the prior and these cores."""
    prior = prior or Prior()
    if not prior.informative and sample.n < MIN_CORES:
        return Rule([], [f"{too_few(sample.n)} Drill more, or give a prior."])
    if not prior.informative and sample.single and sample.all_equal:
        return Rule([], [ALL_EQUAL])
    gamma, kappa, eta, xi = prior._updated(sample)
    tau = Step("tau", "xi*sqrt(1 + 1/kappa)", _tau(xi.value, kappa.value), "", "Predicted scatter")
    fck = np.exp(gamma.value - special.stdtrit(eta.value, 0.95) * tau.value)
    given = priors.as_steps(Parameters(prior.gamma, prior.kappa, prior.eta, prior.xi))
    final = result("exp(gamma - t(0.95, eta)*tau)", fck)
    rule = Rule([*given, kappa, eta, gamma, xi, tau, final], needs_scatter=False)
    if not prior.informative:
        note = "Without a prior, EN 1990 log-normal is the safer choice."
        return replace(rule, notes=[note])
    return replace(rule, notes=conflicts(prior, sample)) if sample.single else rule


def conflicts(prior: Prior, sample: Sample) -> list[str]:
    """Our check, at the 5 % level, of whether the prior could have produced these cores."""
    found = []
    t = (sample.log_mean - prior.gamma) / (prior.xi * math.sqrt(1 / prior.kappa + 1 / sample.n))
    if 2 * special.stdtr(prior.eta, -abs(t)) < CONFLICT_LEVEL:
        found.append(f"are {'weaker' if t < 0 else 'stronger'}")
    ratio = (sample.log_sd / prior.xi) ** 2
    if sample.n > 1 and special.fdtrc(sample.n - 1, prior.eta, ratio) < CONFLICT_LEVEL:
        found.append("scatter more")
    if not found:
        return []
    return [
        f"The cores contradict the prior: they {' and '.join(found)} than it expects (our check, "
        "at the 5 % level). Check the records, and rely on the cores alone if in doubt."
    ]


def _tau(xi: Any, kappa: float) -> Any:
    return xi * math.sqrt(1 + 1 / kappa)


def _numbers(values: ArrayLike, what: str) -> Any:
    array = np.asarray(values)
    if array.dtype.kind not in "fiu" or np.isnan(array).any():
        raise InputError(f"The {what} is not a number. Give a number or an array of numbers.")
    return array.astype(float)
