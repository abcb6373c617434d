"""The governing result: the one value that Corewise puts first, and how firm it is."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from corewise.strength.en13791 import is_thinner
from corewise.strength.estimation import estimate_sample
from corewise.strength.methods import METHODS
from corewise.strength.result import Estimate, Rule, either, in_words
from corewise.strength.rule_sets import Choice, rule_set_of, with_rules
from corewise.strength.sample import HIGH_COV, MIN_CORES, Sample

# Leaving out a core moves the result smoothly with that core's rank, so in a large sample
# this many evenly spaced ranks, the extremes among them, find the range.
_RANKS = 60


def governing_rule(sample: Sample, **options: Any) -> Rule:
    """Apply the method that the rule set chooses, to one sample or to many.

    Besides the methods' own, `options` may hold `rules` and, for a region declared so, `small`.
    """
    options = with_rules(options)
    choice = rule_set_of(options).choose(sample, options)
    if np.ndim(choice.condition) == 0:
        return METHODS[choice.method].apply(sample, **options)
    if_true = METHODS[choice.if_true].apply(sample, **options)
    if_false = METHODS[choice.if_false].apply(sample, **options)
    return either(choice.condition, if_true, if_false)


@dataclass(frozen=True)
class GoverningResult:
    """The estimate that governs a sample, and why.

    `chosen` is the method that the user chose, or None for the rule set's choice. `given` is the
    estimate of a chosen method that takes more than the cores, namely a survey.
    """

    sample: Sample
    chosen: str | None
    options: Mapping[str, Any]
    given: Estimate | None = None

    @cached_property
    def choice(self) -> Choice:
        """What the rule set chooses for these cores."""
        return rule_set_of(self.options).choose(self.sample, self.options)

    @cached_property
    def estimate(self) -> Estimate:
        """The estimate that governs."""
        if self.given:
            return self.given
        method = self.chosen or self.choice.method
        return estimate_sample(self.sample, method, with_rules(self.options))

    @property
    def explanation(self) -> str:
        """Sentences on why this method governs, which of its terms, and what one core matters."""
        sentences = [self._why_this_method()]
        if term := self.estimate.governed_by:
            sentences.append(f"The {term[0].lower()}{term[1:]} governs.")
        if self.estimate.fck is not None and not self.given:
            sentences.append(self._leave_one_out_sentence())
        return " ".join(sentences)

    def rate(self, others: Sample) -> Any:
        """Apply the same choice to other samples. The result is 0 where there is no strength."""
        if self.chosen is None:
            rule = governing_rule(others, **self.options)
        else:
            rule = METHODS[self.chosen].apply(others, **with_rules(self.options))
        if not rule.steps:
            return np.zeros(others.values.shape[:-1])
        return np.maximum(rule.fck, 0)

    @cached_property
    def leave_one_out(self) -> tuple[float, float] | None:
        """The lowest and the highest result when any one core is left out."""
        n = self.sample.n
        if n <= MIN_CORES or self.estimate.fck is None or self.given:
            return None
        ranks = np.unique(np.linspace(0, n - 1, min(n, _RANKS)).round().astype(int))
        without_one = np.array([np.delete(self.sample.ordered, rank) for rank in ranks])
        results = self.rate(Sample(without_one))
        return float(results.min()), float(results.max())

    def _why_this_method(self) -> str:
        if self.given:
            alone = GoverningResult(self.sample, None, self.options).estimate
            return (
                f"You chose this method. From the cores alone, {alone.name} gives "
                f"{in_words(alone.fck)}."
            )
        if self.chosen is not None:
            return "You chose this method."
        if is_thinner(self.options.get("diameter")):
            return "No code's rule covers cores this thin."
        if self.choice.by_scatter and self.choice.condition:
            return (
                f"{self.choice.reason} The log-normal form is taken because "
                f"v = {self.sample.cov:.3f} exceeds {HIGH_COV:.2f}."
            )
        return self.choice.reason

    def _leave_one_out_sentence(self) -> str:
        if self.leave_one_out is None:
            return "No core can be left out to see how firm this is."
        low, high = (f"{value:.1f}" for value in self.leave_one_out)
        if low == "0.0":
            return "Leaving out a single core can leave no strength at all."
        if low == high:
            return f"Leaving out any one core gives {low} MPa."
        return f"Leaving out any one core gives {low} to {high} MPa."
