"""What an estimator returns, for one sample or many, and what the user gets for one."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from corewise import remarks
from corewise.printing import display
from corewise.steps import Step, Steps, worked
from corewise.strength.sample import Sample

# Below this a result prints as 0.0 MPa.
NO_STRENGTH = 0.05
# Worse evidence that raises a result by more than this share is worth a caution.
NOTICEABLE = 0.02


@dataclass(frozen=True)
class Rule:
    """An estimator's steps, of which the last is the characteristic strength.

    A rule without steps has no value. `out_of_range` says why it does not apply to the sample.
    """

    steps: Sequence[Step]
    out_of_range: Sequence[str] = ()
    notes: Sequence[str] = ()
    # Where the result is the lowest of several terms, those terms.
    terms: Sequence[Step] = ()
    # False where a floor or outside knowledge supplies a scatter that the cores do not show.
    needs_scatter: bool = True

    @property
    def fck(self) -> Any:
        """The characteristic strength in MPa: a number, or an array for many samples."""
        return self.steps[-1].value

    def but(self, reason: str, when: object = True) -> "Rule":
        """Return this rule, marked as out of its range for `reason` if `when` is true."""
        return replace(self, out_of_range=[*self.out_of_range, reason]) if when else self

    def noting(self, *notes: str) -> "Rule":
        """Return this rule with further notes."""
        return replace(self, notes=[*self.notes, *notes])


def result(formula: str, value: Any, label: str = "Characteristic strength") -> Step:
    """Return the step that ends a rule."""
    return Step("f_ck_is", formula, value, "MPa", label)


def only(term: Step, given: Sequence[Step]) -> Rule:
    """Return a rule with a single term, whose scatter has a floor."""
    final = replace(term, symbol="f_ck_is")
    return Rule([*given, final], terms=[final], needs_scatter=False)


def lower_of(first: Step, second: Step, given: Sequence[Step]) -> Rule:
    """Return a rule whose result is the lower of two terms."""
    lower = result(
        f"min({first.symbol}, {second.symbol})",
        np.minimum(first.value, second.value),
        "The lower of the two",
    )
    return Rule([*given, first, second, lower], terms=[first, second], needs_scatter=False)


def either(condition: Any, if_true: Rule, if_false: Rule) -> Rule:
    """Return the rule that `condition` picks.

    Many samples may pick both rules. Then only the values remain, without their steps.
    """
    if np.ndim(condition) == 0:
        return if_true if condition else if_false
    reasons = [reason for reason in if_true.out_of_range if reason in if_false.out_of_range]
    return Rule([result("", np.where(condition, if_true.fck, if_false.fck))], reasons)


def in_words(fck: float | None) -> str:
    """Return a result for use in a sentence: "18.5 MPa", or "no strength"."""
    if fck is None or fck < NO_STRENGTH:
        return "no strength"
    return f"{fck:.1f} MPa"


def k_n(sample: Sample) -> Step:
    """Return the step for the factor on the scatter when the scatter is unknown."""
    label = "Factor for the 5 % quantile"
    return Step("k_n", "t(0.95, n - 1)*sqrt(1 + 1/n)", sample.k_n, "", label, "EN 1990 annex D")


def steps_of(sample: Sample, rule: Rule, source: str = "") -> Steps:
    """Return the rule's steps for a single sample, led by the statistics that they use."""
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
        if self.fck is None:
            return display.summary(f"{self.name}: no value", notes=self.notes)
        limit = "" if self.applicable else " (outside the method's range)"
        answer = f"{self.name}: f_ck,is = {self.fck:.1f} MPa{limit}"
        return display.summary(answer, notes=self.notes)


def build_estimate(method: str, name: str, rule: Rule, steps: Sequence[Step] = ()) -> Estimate:
    """Turn a rule that was applied to a single sample into the user's result.

    `steps` are the rule's worked steps. A value at or below zero is no strength.
    """
    reasons = list(rule.out_of_range)
    if not rule.steps:
        return Estimate(method, name, None, False, reasons)

    fck = float(rule.fck) if rule.fck >= NO_STRENGTH else None
    if fck is None:
        value = f"{rule.fck:z.1f}".replace("-", "−")
        reason = (
            f"The formula gives {value} MPa, which is no strength: the results scatter too much "
            "for it. Use another method, or drill more."
        )
        reasons.insert(0, remarks.caution("no-strength", reason))
    governing_term = min(rule.terms, key=lambda term: term.value).label if rule.terms else ""
    notes = [*reasons, *rule.notes]
    return Estimate(method, name, fck, not reasons, notes, Steps(steps), governing_term)
