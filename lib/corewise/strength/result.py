"""What an estimator returns, for one sample or many, and what the user gets for one."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from corewise.printing import display
from corewise.steps import Step, Steps, worked
from corewise.strength.sample import Sample


@dataclass(frozen=True)
class Rule:
    """An estimator's steps; the last is the characteristic strength. No steps, no value."""

    steps: Sequence[Step]
    out_of_range: Sequence[str] = ()
    notes: Sequence[str] = ()
    # Where the result is the lowest of several terms, those terms.
    terms: Sequence[Step] = ()
    # False where a floor or outside knowledge supplies a scatter that the cores do not show.
    needs_scatter: bool = True

    @property
    def fck(self) -> Any:
        return self.steps[-1].value

    def but(self, reason: str, when: object) -> "Rule":
        """This rule, out of its range for `reason` if `when` is true."""
        return replace(self, out_of_range=[*self.out_of_range, reason]) if when else self


def result(formula: str, value: Any, label: str = "Characteristic strength") -> Step:
    return Step("f_ck_is", formula, value, "MPa", label)


def only(term: Step, given: Sequence[Step]) -> Rule:
    """A rule with a single term, whose scatter has a floor."""
    final = replace(term, symbol="f_ck_is")
    return Rule([*given, final], terms=[final], needs_scatter=False)


def lower_of(first: Step, second: Step, given: Sequence[Step]) -> Rule:
    lower = result(
        f"min({first.symbol}, {second.symbol})",
        np.minimum(first.value, second.value),
        "The lower of the two",
    )
    return Rule([*given, first, second, lower], terms=[first, second], needs_scatter=False)


def either(condition: Any, if_true: Rule, if_false: Rule) -> Rule:
    """The rule that `condition` picks. Many samples may pick both, and then only values remain."""
    if np.ndim(condition) == 0:
        return if_true if condition else if_false
    reasons = [reason for reason in if_true.out_of_range if reason in if_false.out_of_range]
    return Rule([result("", np.where(condition, if_true.fck, if_false.fck))], reasons)


def k_n(sample: Sample) -> Step:
    label = "Factor for the 5 % quantile"
    return Step("k_n", "t(0.95, n - 1)*sqrt(1 + 1/n)", sample.k_n, "", label, "EN 1990 annex D")


def steps_of(sample: Sample, rule: Rule, source: str = "") -> Steps:
    """The rule's steps for a single sample, led by the statistics that they use."""
    statistics = [
        Step("n", "", sample.n, "", "Number of results"),
        Step("m", "", sample.mean, "MPa", "Mean"),
        Step("s", "", sample.sd, "MPa", "Standard deviation"),
        Step("m_y", "", sample.log_mean, "", "Mean of the logarithms", digits=5),
        Step("s_y", "", sample.log_sd, "", "Standard deviation of the logarithms"),
        Step("f_low", "", sample.lowest, "MPa", "Lowest result"),
    ]
    used = {"n", *re.findall(r"\w+", " ".join(step.formula for step in rule.steps))}
    *steps, final = rule.steps
    final = replace(final, source=final.source or source)
    return worked([*(s for s in statistics if s.symbol in used), *steps, final])


@dataclass(frozen=True)
class Estimate:
    """One method's characteristic strength in MPa. `fck` is None where the method gives none.

    Where `applicable` is false, the first of the `notes` says why.
    """

    method: str
    name: str
    fck: float | None
    applicable: bool
    notes: list[str]
    steps: Steps = field(default=Steps(), repr=False)
    governed_by: str = ""

    def _repr_html_(self) -> str:
        value = "no value" if self.fck is None else f"f_ck,is = {self.fck:.1f} MPa"
        limit = "" if self.applicable or self.fck is None else " (outside the method's range)"
        return display.summary(f"{self.name}: {value}{limit}", notes=self.notes)
