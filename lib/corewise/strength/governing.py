"""The one value that Corewise puts first, and how firm it is."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from corewise.printing import notation
from corewise.strength import a20, classes
from corewise.strength.en13791 import (
    TOO_THIN,
    en13791,
    en13791_lognormal,
    is_thinner,
    least_cores,
    lognormal_term,
)
from corewise.strength.estimation import estimate_sample
from corewise.strength.methods import METHODS
from corewise.strength.result import Estimate, Rule, either, only
from corewise.strength.rule_sets import rule_set_of, with_rules
from corewise.strength.sample import HIGH_COV, MIN_CORES, Sample

# Leaving out a core moves the result smoothly with that core's rank, so in a large sample
# this many evenly spaced ranks, the extremes among them, find the range.
_RANKS = 60


def default_methods(sample: Sample, options: Mapping[str, Any]) -> tuple[Any, str, str]:
    c = rule_set_of(options).choose(sample, options)
    return c.condition, c.if_true, c.if_false


def governing_rule(sample: Sample, **options: Any) -> Rule:
    """The rule set's choice for one sample or many."""
    condition, *methods = default_methods(sample, options)
    if np.ndim(condition) == 0:
        return METHODS[methods[0 if condition else 1]].apply(sample, **with_rules(options))
    return either(condition, *(METHODS[m].apply(sample, **with_rules(options)) for m in methods))


@dataclass(frozen=True)
class GoverningResult:
    """`chosen` is the user's own choice of method, and None for that of the rule set.

    `given` is a result from more than the cores, which the user has chosen instead.
    """

    sample: Sample
    chosen: str | None
    options: Mapping[str, Any]
    given: Estimate | None = None

    @cached_property
    def estimate(self) -> Estimate:
        if self.given:
            return self.given
        condition, if_so, otherwise = default_methods(self.sample, self.options)
        method = self.chosen or (if_so if condition else otherwise)
        return estimate_sample(self.sample, method, with_rules(self.options))

    @property
    def cautions(self) -> list[str]:
        """What the method and its choice give reason for."""
        found, switch = self.estimate, self._switch
        # A20's own note speaks of the same jump, without the log-normal form.
        notes = [note for note in found.notes if not (switch and "A20 jumps" in note)]
        thin = [TOO_THIN] if is_thinner(self.options.get("diameter")) else []
        return list(dict.fromkeys([*notes, *thin, *filter(None, [switch])]))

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
            rule = governing_rule(others, **self.options)
        else:
            rule = METHODS[self.chosen].apply(others, **with_rules(self.options))
        return np.maximum(rule.fck, 0) if rule.steps else np.zeros(others.values.shape[:-1])

    @cached_property
    def leave_one_out(self) -> tuple[float, float] | None:
        """The lowest and highest result when any one core is left out."""
        n = self.sample.n
        if n <= MIN_CORES or self.estimate.fck is None or self.given:
            return None
        ranks = np.unique(np.linspace(0, n - 1, min(n, _RANKS)).round().astype(int))
        results = self.rate(Sample(np.array([np.delete(self.sample.ordered, i) for i in ranks])))
        return float(results.min()), float(results.max())

    @property
    def _why(self) -> str:
        if self.given:
            alone = GoverningResult(self.sample, None, self.options).estimate
            value = "no f_ck,is" if alone.fck is None else f"{alone.fck:.1f} MPa"
            return f"You chose this method. From the cores alone, {alone.name} gives {value}."
        if self.chosen is not None:
            return "You chose this method."
        diameter, method = self.options.get("diameter"), self.estimate.method
        least = least_cores(diameter)
        if is_thinner(diameter):
            return "No code's rule covers cores this thin."
        if method == "en13791-small":
            return f"EN 13791 needs {least} cores, except in a region that you have declared small."
        if method == "en1990-lognormal":
            why = f"EN 13791 needs {least} cores and has no rule for fewer"
            if self.options.get("small"):
                reason = METHODS["en13791-small"].apply(self.sample, **self.options).out_of_range
                why = f"The rule for a small region does not apply. {reason[0]} Otherwise {why}"
            return f"{why}, so EN 1990 stands in. That choice is ours."
        why = f"EN 13791 applies from {least} cores"
        if self.sample.n < least:
            why = f"EN 13791 needs {least} cores, so its German amendment A20 applies"
        if self.sample.scatters_widely:
            why += f", in the log-normal form because v = {self.sample.cov:.3f} exceeds 0.20"
        return f"{why}."

    @property
    def _switch(self) -> str | None:
        """Both values, near v = 0.20 and wherever one weak core tips v over it to a higher one."""
        sample, (is_wide, wide, _) = self.sample, default_methods(self.sample, self.options)
        if self.chosen or wide == "en13791-small" or sample.n < MIN_CORES:
            return None
        if wide == "a20-lognormal":
            below = a20.rule_b(sample) if sample.n < a20.RULE_A_FROM else a20.rule_a(sample)
            above = only(*lognormal_term(sample))
        else:
            below, above = en13791(sample), en13791_lognormal(sample)
        mended = Sample(np.append(sample.ordered[1:], sample.mean))
        tipped = is_wide and not mended.scatters_widely and above.fck > below.fck
        if abs(sample.cov - HIGH_COV) <= a20.NEAR_THE_JUMP:
            where = f"v = {sample.cov:.3f} is close to 0.20"
        elif tipped:
            where = f"One weak core takes v = {sample.cov:.3f} over 0.20"
        else:
            return None
        low, high = (f"{r.fck:.1f} MPa" if r.fck > 0 else "no strength" for r in (below, above))
        return (
            f"{where}, where the rule jumps: these cores give {low} by the rule for v up to 0.20, "
            f"and {high} by the log-normal one for more. If it matters, take the lower."
        )

    @property
    def _firmness(self) -> str:
        if self.given:
            return ""
        if self.leave_one_out is None:
            return "No core can be left out to see how firm this is." if self.estimate.fck else ""
        low, high = (f"{value:.1f}" for value in self.leave_one_out)
        if low == "0.0":
            return "Leaving out a single core can leave no strength at all."
        return f"Leaving out any one core gives {high if low == high else f'{low} to {high}'} MPa."
