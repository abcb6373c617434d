"""What a prior does to a region's result, in all and core by core."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from corewise import remarks
from corewise.evidence.record import study, with_prior
from corewise.findings.methods import as_comparison
from corewise.printing import notation
from corewise.project.cautions import OPEN_DOUBT
from corewise.project.lower_values import WEAKER_SURVEY
from corewise.project.region import Region
from corewise.screening.regions import REGIONS_DIFFER
from corewise.steps import Step
from corewise.strength import bayes, bayes_robust, learned
from corewise.strength.bayes import Prior
from corewise.strength.estimation import estimate_sample
from corewise.strength.methods import METHODS
from corewise.strength.mixture import Mixture, robust_update
from corewise.strength.priors import EXTENSION
from corewise.strength.sample import Floats, Sample

PRIOR, ALONE = "Prior", "Cores alone"
BETZ, ROBUST = "Bayesian update", "Robust update"
METHOD_OF = {ALONE: "bayes", BETZ: "bayes", ROBUST: "bayes-robust"}
CERTAINTY = remarks.basis(
    "bayes-certainty",
    "The interval of the true 5 % quantile, and its chance of being at least the required "
    "strength, are Corewise's extensions of the Bayesian update.",
)
PRIOR_EXTENSIONS = remarks.basis(
    "prior-extensions",
    "For old classes, the factor 0.773, its uncertainty of 10 % and the sites' scatter are from "
    "Betz et al. The formulas that turn that scatter into γ_0 and ξ_0, the widening of the prior "
    "and the use of conformity tests are Corewise's.",
)
# These cautions on the governing result speak against any value from the same cores.
_ON_EVERY_VALUE = (OPEN_DOUBT, WEAKER_SURVEY, REGIONS_DIFFER)
# The path has no more than about so many points.
_POINTS = 60


@dataclass(frozen=True, eq=False)
class Comparison:
    """The prior, the cores alone and both updates, for the first `count` cores of a region."""

    whole: Region
    count: int

    @cached_property
    def region(self) -> Region:
        """The region with only the cores that are used so far."""
        return self.whole if self.count == self.whole.n else self.whole.first(self.count)

    @cached_property
    def distributions(self) -> dict[str, Prior | Mixture]:
        """Those of the four that exist, by name."""
        region, prior = self.region, self.region.prior
        by_name: dict[str, Prior | Mixture] = {PRIOR: prior} if prior else {}
        if region.n and bayes.bayes(region.sample).steps:
            by_name[ALONE] = Prior().update(region.strengths)
        if prior and region.posterior:
            by_name[BETZ] = region.posterior
            by_name[ROBUST] = robust_update(prior.parameters, region.sample)
        return by_name

    @cached_property
    def governing(self) -> str | None:
        """The name of the distribution that gives the governing result, if one does."""
        if self.region is not self.whole or not self.whole.governing:
            return None
        method = self.whole.governing.estimate.method
        candidates = [name for name in (BETZ, ROBUST, ALONE) if name in self.distributions]
        return next((name for name in candidates if METHOD_OF[name] == method), None)

    @cached_property
    def leading(self) -> str | None:
        """The name of the distribution to answer with: the robust one, if there is a conflict."""
        if ROBUST not in self.distributions:
            return next(iter(self.distributions), None)
        if self.governing == ROBUST or self._contradiction:
            return ROBUST
        return BETZ

    def steps(self, name: str) -> list[Step]:
        """Return the worked steps of an update. Its result is called f_ck,is only if it governs."""
        options = {"prior": self.region.prior}
        steps = estimate_sample(self.region.sample, METHOD_OF[name], options).steps
        return list(steps) if name == self.governing else as_comparison(steps)

    @property
    def sentence(self) -> str:
        """The answer. Its value is called f_ck,is only if it governs."""
        cores = notation.cores(self.count)
        if self.count < self.whole.n:
            cores = f"the first {self.count:,} of {notation.cores(self.whole.n)}"
        if self.leading is None:
            return f"There is no result from {cores} alone."
        value = f"{self.distributions[self.leading].fck:.1f} MPa"
        if self.leading == PRIOR:
            return f"For comparison, the prior alone gives {value}, before any core."
        method = "the robust update" if self.leading == ROBUST else "the Bayesian update"
        source = f"{cores} alone" if self.leading == ALONE else f"{cores} and the prior"
        if self.leading == self.governing:
            return f"f_ck,is = {value} from {source}, by {method}."
        return f"For comparison, {method} gives {value} from {source}."

    @property
    def detail(self) -> str:
        """How far the cores believe the record, and which method governs instead."""
        if self.leading is None:
            return "Without a prior, it needs three cores that differ. Drill more, or give a prior."
        sentences = []
        if isinstance(mixture := self.distributions.get(ROBUST), Mixture):
            weight = bayes_robust.weight_in_words(mixture.weight)
            sentences.append(f"The cores leave the record a weight of {weight}; 50 % is undecided.")
        if self.whole.governing and self.leading != self.governing:
            sentences.append(f"The governing method is {self.whole.governing.estimate.name}.")
        return " ".join(sentences)

    @property
    def cautions(self) -> list[str]:
        """The cautions on the values that are shown, each said once."""
        cautions: list[str] = [
            caution
            for caution in self.whole.strength_cautions
            if self.governing or caution.id in _ON_EVERY_VALUE
        ]
        if ROBUST not in self.distributions or self.governing == ROBUST:
            return cautions
        if self._contradiction and not self.governing:
            remedy = "Check that the record belongs to this concrete."
            cautions.append(remarks.caution("prior-gave-way", f"{self._contradiction} {remedy}"))
        for reason in learned.shipped().outside(self.region.sample):
            sentence = f"The robust update is outside its range. {reason}"
            cautions.append(remarks.caution("outside-database", sentence))
        return cautions

    @property
    def basis(self) -> list[str]:
        """The standing facts about the methods that are shown."""
        if self.region.prior is None:
            return [bayes.BASIS, bayes.WITHOUT_PRIOR, CERTAINTY]
        sentences: list[str] = [bayes.BASIS, bayes_robust.BASIS, CERTAINTY]
        if any(step.source == EXTENSION for step in self.region.prior.steps):
            sentences.append(PRIOR_EXTENSIONS)
        return sentences

    @property
    def table(self) -> pd.DataFrame:
        """A row per distribution."""
        return pd.DataFrame([self._row(name) for name in self.distributions])

    def _row(self, name: str) -> dict[str, object]:
        distribution = self.distributions[name]
        low, high = distribution.interval()
        row: dict[str, object] = {
            "Knowledge": name,
            "Use": "governs" if name == self.governing else "comparison",
            "5 % quantile (MPa)": float(distribution.fck),
            "Median (MPa)": float(distribution.quantile(0.5)),
            "True 5 % quantile, 90 % interval (MPa)": f"{low:.1f} to {high:.1f}",
        }
        if required := self.whole.settings.required:
            chance = distribution.probability_of_reaching(required)
            row[f"Chance that it is at least {required:g} MPa"] = _percent(chance)
        return row

    @cached_property
    def _contradiction(self) -> str:
        prior = self.region.prior
        return bayes.contradiction(prior, self.region.sample) if prior else ""


def describe_prior(region: Region) -> str:
    """Say what the region's prior is made from."""
    if region.prior is None:
        return ""
    inputs = region.settings.prior
    sentences = [f"Prior: {region.prior.description}."]
    if inputs.conformity and inputs.conformity_basis and inputs.by_class:
        tests = ", ".join(f"{value:g}" for value in inputs.conformity)
        sentences.append(f"Conformity tests, on the {inputs.conformity_basis} basis: {tests} MPa.")
    if inputs.known in ("1972", "1916"):
        sentences.append("An old class knows nothing of later hardening, so it is often too low.")
    return " ".join(sentences)


def track_record() -> list[str]:
    """Say how both updates fare on real structures, and what their weak side is."""
    n = with_prior.SIZES[0]
    error = 100 * with_prior.means(with_prior.DOCUMENTED, n)["error"]
    below = 100 * with_prior.means(with_prior.OVERSTATED, n)["cores_below"]
    return [
        f"With {n} cores from real structures and their documented class, the mean error is "
        f"{error['bayes']:.0f} % for the Bayesian update, {error['bayes-robust']:.0f} % for the "
        f"robust update and {error[study.HEADLINE]:.0f} % for the rule set Germany.",
        f"If the class promises a quarter too much, {below['bayes']:.0f} % of the other cores are "
        f"weaker than the Bayesian update says, and {below['bayes-robust']:.0f} % are weaker than "
        "the robust update says. 5 % would be right.",
    ]


def path(prior: Prior | None, values: Floats) -> pd.DataFrame:
    """Return the 5 % quantile after the first 0, 1, 2 … cores, by each way of updating."""
    priors = {ALONE: None} if prior is None else {ALONE: None, BETZ: prior, ROBUST: prior}
    rows = [] if prior is None else [(0, BETZ, prior.fck)]
    for count in _counts(len(values)):
        sample = Sample(values[:count])
        for name, its_prior in priors.items():
            rule = METHODS[METHOD_OF[name]].apply(sample, prior=its_prior)
            if rule.steps:
                rows.append((count, name, float(rule.fck)))
    return pd.DataFrame(rows, columns=["cores", "name", "fck"])


def _counts(n: int) -> list[int]:
    if n <= _POINTS:
        return list(range(1, n + 1))
    return np.unique(np.geomspace(1, n, _POINTS).round().astype(int)).tolist()


def _percent(probability: float) -> str:
    if probability < 0.001:
        return "under 0.1 %"
    if probability > 0.999:
        return "over 99.9 %"
    return f"{100 * probability:.1f} %"
