"""Betz, Papaioannou and Straub: ln f_c is normal, with a normal-gamma prior on its parameters."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from corewise import errors, remarks
from corewise.cores.core import MAX_STRENGTH, MIN_STRENGTH
from corewise.errors import InputError
from corewise.printing import display, notation
from corewise.steps import Step, Steps, worked
from corewise.strength import priors
from corewise.strength.mixture import robust_update
from corewise.strength.normal_gamma import NormalGamma
from corewise.strength.priors import BETZ, ETA_0, KAPPA_0
from corewise.strength.result import Rule, result, steps_of
from corewise.strength.sample import ALL_EQUAL, MIN_CORES, Sample, checked, too_few

CONFLICT_LEVEL = 0.05
BASIS = remarks.basis(
    "bayes-source",
    "The Bayesian update is a research method by Betz, Papaioannou and Straub "
    '("Ermittlung der Betondruckfestigkeit in Bestandsbauten"), and no rule of a code. The check '
    "for a conflict between prior and cores, at the 5 % level, is Corewise's.",
)
WITHOUT_PRIOR = remarks.basis(
    "bayes-without-prior", "Without a prior, EN 1990 log-normal is the safer choice."
)


@dataclass(frozen=True)
class Prior:
    """What is known of a concrete before its cores are tested. `Prior()` knows nothing.

    Most priors come from `Prior.from_class`. The strength of one more core has a log-t
    distribution, so it has quantiles but no mean or variance.

    Args:
        gamma: The expected mean of ln f_c, with f_c in MPa on the cylinder basis.
        kappa: How many cores the knowledge of that mean is worth.
        eta: How many cores the knowledge of the scatter is worth.
        xi: The expected standard deviation of ln f_c.

    >>> round(Prior(gamma=3.76, kappa=3, eta=7, xi=0.094).fck, 1)
    35.0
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
        """Return the prior for a documented concrete class.

        Args:
            name: The class, such as "C35/45", "B25", "Bn250", "B225" or "Wb130".
            quality: The building site's, "A" (best) to "C". Only classes before 1972 use it.
            factor: Scales all strengths, for the step from laboratory to structure.
            kappa: How many cores the class is worth for the mean.
            eta: How many cores the class is worth for the scatter.
            conformity: Results of tests during construction, in MPa on the cylinder basis.

        >>> round(Prior.from_class("B25").fck, 1)
        18.3
        """
        description, steps = priors.steps_for_class(name, quality, kappa, eta)
        if conformity is not None:
            tests = checked(conformity)
            steps = priors.with_conformity_tests(steps, tests)
            description += f" with conformity tests (n = {tests.n})"
        if factor != 1:
            steps = priors.with_factor(steps, factor)
            description += f", × {factor:g}"
        return Prior(*priors.parameters(steps), description=description, steps=worked(steps))

    @staticmethod
    def from_quantiles(
        median: float, fck: float, *, kappa: float = KAPPA_0, eta: float = ETA_0
    ) -> "Prior":
        """Return the prior with this median and this 5 % quantile, both in MPa.

        `kappa` and `eta` say how many cores they are worth for the mean and for the scatter.

        >>> round(Prior.from_quantiles(median=43, fck=35).xi, 4)
        0.0941
        """
        steps = priors.steps_for_quantiles(median, fck, kappa, eta)
        description = f"own values (median {median:g} MPa, 5 % quantile {fck:g} MPa)"
        return Prior(*priors.parameters(steps), description=description, steps=worked(steps))

    @property
    def informative(self) -> bool:
        """Whether this prior knows anything."""
        return self.eta > 0

    @property
    def parameters(self) -> NormalGamma:
        """γ, κ, η and ξ, with the formulas that belong to them."""
        return NormalGamma(self.gamma, self.kappa, self.eta, self.xi)

    @property
    def fck(self) -> float:
        """The 5 % quantile in MPa."""
        return float(self.quantile(0.05))

    def quantile(self, p: ArrayLike) -> Any:
        """Return the strength in MPa that one more core falls below with probability `p`.

        >>> print(Prior.from_class("C35/45").quantile([0.05, 0.5]).round(1))
        [35. 43.]
        """
        p = _numbers(p, "probability")
        if not np.all((p > 0) & (p < 1)):
            raise InputError("A quantile needs a probability between 0 and 1, such as 0.05.")
        with np.errstate(over="ignore"):
            return np.exp(self._distribution.log_quantile(p))

    def cdf(self, x: ArrayLike) -> Any:
        """Return the probability that one more core is weaker than `x` MPa.

        >>> print(Prior.from_class("C35/45").cdf(35).round(2))
        0.05
        """
        with np.errstate(divide="ignore"):
            log_strength = np.log(np.maximum(_numbers(x, "strength"), 0))
        return self._distribution.cdf_of_log(log_strength)

    def pdf(self, x: ArrayLike) -> Any:
        """Return the probability density of one more core's strength at `x` MPa, in 1/MPa.

        >>> print(Prior.from_class("C35/45").pdf(43).round(3))
        0.082
        """
        return self._distribution.pdf(_numbers(x, "strength"))

    def interval(self, level: float = 0.90) -> tuple[float, float]:
        """Return where the concrete's true 5 % quantile lies with probability `level`, in MPa.

        This is Corewise's extension.

        >>> low, high = Prior.from_class("C35/45").interval()
        >>> round(low), round(high)
        (31, 40)
        """
        tail = (1 - errors.number(level, "The interval's probability", 0.01, 0.999)) / 2
        low, high = np.exp([self._distribution.log_of_true_fck(p) for p in (tail, 1 - tail)])
        return float(low), float(high)

    def probability_of_reaching(self, required: float) -> float:
        """Return the probability that the true 5 % quantile is at least `required` MPa.

        This is Corewise's extension.

        >>> round(Prior.from_class("C35/45").probability_of_reaching(30), 2)
        0.97
        """
        errors.number(required, "The required strength", MIN_STRENGTH, MAX_STRENGTH, "MPa")
        return self._distribution.true_fck_above(math.log(required))

    def update(self, values: Iterable[float]) -> "Posterior":
        """Return what is known after these cores, by the update of Betz et al.

        `values` are in MPa on the cylinder basis. The result's `notes` warn if they contradict
        the prior. For an update that then gives way, use `estimate` with "bayes-robust".

        >>> round(Prior.from_class("C35/45").update([43.5, 47.4, 53.2]).fck, 1)
        37.3
        """
        sample = checked(values)
        if sample.values.max() > 1.5 * MAX_STRENGTH or sample.lowest < 0.25 * MIN_STRENGTH:
            raise InputError("These are not concrete strengths in MPa. Check the unit.")
        rule = bayes(sample, self)
        if not rule.steps:
            raise InputError(rule.out_of_range[0])
        return Posterior(
            *map(float, self.parameters.updated(sample)),
            description=f"{self.description or 'no prior'}, then {notation.cores(sample.n)}",
            steps=steps_of(sample, rule, BETZ),
            notes=tuple(note for note in rule.notes if note is not BASIS),
        )

    @property
    def _distribution(self) -> NormalGamma:
        if not self.informative:
            raise InputError("A prior that knows nothing has no distribution. Update it first.")
        return self.parameters

    def _repr_html_(self) -> str:
        if not self.informative:
            return display.summary("No prior knowledge")
        low, high = self.interval()
        rows = {
            "Median": f"{self.quantile(0.5):.1f} MPa",
            "90 % interval of the true 5 % quantile": f"{low:.1f} to {high:.1f} MPa",
            "γ, κ, η, ξ": f"{self.gamma:.4f}, {self.kappa:.4g}, {self.eta:.4g}, {self.xi:.4f}",
        }
        title = f"f_ck = {self.fck:.1f} MPa from {self.description or 'own values'}"
        return display.summary(title, rows, getattr(self, "notes", ()))


@dataclass(frozen=True)
class Posterior(Prior):
    """What is known after cores. It can be updated again. `notes` warn of a conflict."""

    notes: tuple[str, ...] = field(default=(), kw_only=True)


def bayes(sample: Sample, prior: Prior | None = None) -> Rule:
    """Return the 5 % quantile of the next core, given the prior and these cores."""
    prior = prior or Prior()
    if not prior.informative and sample.n < MIN_CORES:
        reason = f"{too_few(sample.n)} Drill more, or give a prior."
        return Rule([], [remarks.caution("too-few-cores", reason)])
    if not prior.informative and sample.single and sample.all_equal:
        return Rule([], [ALL_EQUAL])
    after = prior.parameters.updated(sample)
    steps = [
        *priors.as_steps(prior.parameters),
        *update_steps(after),
        result("exp(gamma - t(0.95, eta)*tau)", np.exp(after.log_quantile(0.05))),
    ]
    notes = conflicts(prior, sample) if prior.informative else [WITHOUT_PRIOR]
    return Rule(steps, notes=[*notes, BASIS], needs_scatter=False)


def update_steps(
    after: NormalGamma,
    prior_symbols: Sequence[str] = ("gamma_0", "kappa_0", "eta_0", "xi_0"),
    suffix: str = "",
) -> list[Step]:
    """Write out an update that led to `after`. `suffix` is added to each new symbol."""
    gamma_0, kappa_0, eta_0, xi_0 = prior_symbols
    gamma, kappa, eta, xi, tau = (f"{name}{suffix}" for name in (*NormalGamma._fields, "tau"))
    mean = f"({kappa_0}*{gamma_0} + n*m_y)/{kappa}"
    squares = f"{eta_0}*{xi_0}**2 + (n - 1)*s_y**2 + n*{kappa_0}*(m_y - {gamma_0})**2/{kappa}"
    return [
        Step(kappa, f"{kappa_0} + n", after.kappa, "", "Weight of the mean"),
        Step(eta, f"{eta_0} + n", after.eta, "", "Weight of the scatter"),
        Step(gamma, mean, after.gamma, "", "Updated mean", digits=5),
        Step(xi, f"sqrt(({squares})/{eta})", after.xi, "", "Updated scatter"),
        Step(tau, f"{xi}*sqrt(1 + 1/{kappa})", after.tau, "", "Predicted scatter"),
    ]


def conflicts(prior: Prior, sample: Sample) -> list[str]:
    """Return the caution "prior-conflict" if one sample contradicts the prior, or else nothing."""
    sentence = contradiction(prior, sample) if sample.single else ""
    if not sentence:
        return []
    robust = robust_update(prior.parameters, sample).fck
    remedy = (
        "Check the records. Use the cores alone, or the robust update, which gives "
        f"{robust:.1f} MPa."
    )
    return [remarks.caution("prior-conflict", f"{sentence} {remedy}")]


def contradiction(prior: Prior, sample: Sample) -> str:
    """Say how the cores contradict the prior, or return "" if they do not."""
    ways = []
    if differs_in_mean(prior, sample):
        ways.append("are weaker" if sample.log_mean < prior.gamma else "are stronger")
    if scatters_more(prior, sample):
        ways.append("scatter more")
    if not ways:
        return ""
    return f"The cores contradict the prior: they {' and '.join(ways)} than it expects."


def differs_in_mean(prior: Prior, sample: Sample) -> bool:
    """Test the cores' mean against the prior, by a two-sided t test at the 5 % level."""
    t = (sample.log_mean - prior.gamma) / (prior.xi * math.sqrt(1 / prior.kappa + 1 / sample.n))
    return bool(2 * special.stdtr(prior.eta, -abs(t)) < CONFLICT_LEVEL)


def scatters_more(prior: Prior, sample: Sample) -> bool:
    """Test the cores' scatter against the prior, by a one-sided F test at the 5 % level."""
    ratio = (sample.log_sd / prior.xi) ** 2
    return sample.n > 1 and bool(special.fdtrc(sample.n - 1, prior.eta, ratio) < CONFLICT_LEVEL)


def _numbers(values: ArrayLike, what: str) -> Any:
    array = np.asarray(values)
    if array.dtype.kind not in "fiu" or np.isnan(array).any():
        raise InputError(f"The {what} is not a number. Give a number or an array of numbers.")
    return array.astype(float)
