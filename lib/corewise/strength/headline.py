"""The one value that Corewise puts first, and how firm it is."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np

from corewise.printing import notation
from corewise.strength import classes
from corewise.strength.en13791 import least_cores
from corewise.strength.estimation import estimate_sample
from corewise.strength.methods import METHODS
from corewise.strength.result import Estimate, Rule, either
from corewise.strength.sample import MIN_CORES, Sample

RuleSet = Literal["germany", "europe"]
RULE_SETS = {"germany": "Germany", "europe": "Europe"}
# Leaving out a core moves the result smoothly with that core's rank, so in a large sample
# this many evenly spaced ranks, the extremes among them, find the range.
_RANKS = 60


def default_methods(n: int, diameter: float | None = None) -> tuple[str, str]:
    """EN 13791 where it applies, otherwise A20: the method for v ≤ 0.20, and for more."""
    method = "en13791" if n >= least_cores(diameter) else "a20"
    return method, f"{method}-lognormal"


def headline_rule(sample: Sample, diameter: float | None = None) -> Rule:
    """The default choice for one sample or many."""
    normal, lognormal = (METHODS[method] for method in default_methods(sample.n, diameter))
    return either(
        sample.scatters_widely,
        lognormal.apply(sample, diameter=diameter),
        normal.apply(sample, diameter=diameter),
    )


@dataclass(frozen=True)
class Headline:
    """`chosen` is the user's own choice of method, and None for the default."""

    sample: Sample
    chosen: str | None
    options: Mapping[str, Any]

    @cached_property
    def estimate(self) -> Estimate:
        methods = default_methods(self.sample.n, self.options.get("diameter"))
        method = self.chosen or methods[int(self.sample.scatters_widely)]
        return estimate_sample(self.sample, method, self.options)

    @property
    def strength_class(self) -> str | None:
        return None if self.estimate.fck is None else classes.reached(self.estimate.fck)

    @property
    def sentence(self) -> str:
        found, cores = self.estimate, notation.cores(self.sample.n)
        if found.fck is None:
            return f"{found.name} gives no f_ck,is for {cores}."
        value = f"f_ck,is = {found.fck:.1f} MPa by {found.name} from {cores}"
        if not found.applicable:
            return f"{value}, outside that method's range."
        name = self.strength_class
        return (
            f"{value}, enough for {name}." if name else f"{value}, below the lowest class, C8/10."
        )

    @property
    def explanation(self) -> str:
        """Why this method, which of its terms governed, and how much one core matters."""
        term = self.estimate.governed_by
        governs = f"The {term[0].lower()}{term[1:]} governs." if term else ""
        return " ".join(filter(None, [self._why, governs, self._firmness]))

    def rate(self, others: Sample) -> Any:
        """The same choice applied to other samples, with 0 where there is no strength."""
        if self.chosen is None:
            rule = headline_rule(others, self.options.get("diameter"))
        else:
            rule = METHODS[self.chosen].apply(others, **self.options)
        return np.maximum(rule.fck, 0) if rule.steps else np.zeros(others.values.shape[:-1])

    @cached_property
    def leave_one_out(self) -> tuple[float, float] | None:
        """The lowest and highest result when any one core is left out."""
        n = self.sample.n
        if n <= MIN_CORES or self.estimate.fck is None:
            return None
        ranks = np.unique(np.linspace(0, n - 1, min(n, _RANKS)).round().astype(int))
        results = self.rate(Sample(np.array([np.delete(self.sample.ordered, i) for i in ranks])))
        return float(results.min()), float(results.max())

    @property
    def _why(self) -> str:
        if self.chosen is not None:
            return "You chose this method."
        least = least_cores(self.options.get("diameter"))
        if self.sample.n >= least:
            why = f"EN 13791 applies from {least} cores"
        else:
            why = f"EN 13791 needs {least} cores, so its German amendment A20 applies"
        if self.sample.scatters_widely:
            why += f", in the log-normal form because v = {self.sample.cov:.3f} exceeds 0.20"
        return f"{why}."

    @property
    def _firmness(self) -> str:
        if self.leave_one_out is None:
            return "No core can be left out to see how firm this is." if self.estimate.fck else ""
        low, high = (f"{value:.1f}" for value in self.leave_one_out)
        if low == "0.0":
            return "Leaving out a single core can leave no strength at all."
        return f"Leaving out any one core gives {high if low == high else f'{low} to {high}'} MPa."
