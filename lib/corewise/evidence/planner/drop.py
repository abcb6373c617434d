"""Where further cores lower the chance of reaching the required strength, and why."""

from collections import Counter
from dataclasses import dataclass

import numpy as np
import pandas as pd

from corewise.evidence.planner.forecast import WANTED, Forecast
from corewise.strength.classes import reaches
from corewise.strength.result import Estimate

# A smaller fall of the chance needs no explanation.
NOTICEABLE = 0.05
# So many of the runs that stop reaching the required strength are asked for the cause.
_RUNS_ASKED = 9


@dataclass(frozen=True)
class RuleChange:
    """The names of the method before and after. They are equal if only its formula changes."""

    old: str
    new: str


@dataclass(frozen=True)
class Drop:
    """The chance falls from `before`, with `start` further cores, to `after`, with `end`.

    `change` is None where the rule stays the same, and the further cores themselves are the cause.
    """

    start: int
    end: int
    before: float
    after: float
    change: RuleChange | None


def find_drop(forecast: Forecast, required: float, chances: pd.Series) -> Drop | None:
    """Return the steepest drop where the rule changes, or else the deepest drop, if there is one.

    `chances` is indexed by the number of further cores, and may start at 0. Without a change of
    rule, a drop counts only if it ends below the chance that a plan aims for.
    """
    falls = chances.shift() - chances
    falls = falls[falls >= NOTICEABLE]
    for end in falls.sort_values(ascending=False).index:
        if change := _rule_change(forecast, required, end):
            return Drop(end - 1, end, chances[end - 1], chances[end], change)

    below_peak = (chances.cummax() - chances)[chances < WANTED]
    if below_peak.empty or below_peak.max() < NOTICEABLE:
        return None
    end = below_peak.idxmax()
    start = chances.loc[:end].idxmax()
    return Drop(start, end, chances[start], chances[end], None)


def _rule_change(forecast: Forecast, required: float, extra: int) -> RuleChange | None:
    """Return the change of rule in most of the runs that the last of `extra` cores makes fail."""
    is_lost = ~reaches(forecast.outcomes[extra], required)
    if extra > 1:
        is_lost &= reaches(forecast.outcomes[extra - 1], required)
    changes = Counter(
        _change(forecast.estimate_of_run(run, extra - 1), forecast.estimate_of_run(run, extra))
        for run in np.flatnonzero(is_lost)[:_RUNS_ASKED]
    )
    return changes.most_common(1)[0][0]


def _change(before: Estimate, after: Estimate) -> RuleChange | None:
    same_formulas = [step.formula for step in before.steps] == [s.formula for s in after.steps]
    if before.method == after.method and same_formulas:
        return None
    return RuleChange(before.name, after.name)
