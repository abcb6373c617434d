"""The core planner: would further cores bring f_ck,is up to a required strength?"""

from collections.abc import Iterable, Mapping, Sized
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from corewise import errors
from corewise.cores.core import MAX_STRENGTH, MIN_STRENGTH
from corewise.errors import InputError
from corewise.evidence.planner import simulation
from corewise.evidence.record import study
from corewise.strength import learned
from corewise.strength.bayes import Prior
from corewise.strength.classes import reaches
from corewise.strength.estimation import OPTION_RANGES, check_prior
from corewise.strength.governing import GoverningResult
from corewise.strength.result import Estimate
from corewise.strength.rule_sets import RULE_SETS, with_rules
from corewise.strength.sample import Floats, Sample, checked

WANTED = 0.80
BAND = (0.05, 0.5, 0.95)


def plan(
    values: Iterable[float],
    required: float,
    *,
    prior: Prior | None = None,
    method: str = study.HEADLINE,
    diameter: float | None = None,
    rules: str = "germany",
) -> pd.DataFrame:
    """What 1 to 20 further cores would give, indexed by their number. Our extension.

    `values` are the cores so far (MPa, cylinder basis), and may be empty if there is a `prior`.
    Without one, the scatter of real structures serves. `probability` is that of f_ck,is reaching
    `required`; `low`, `median` and `high` are the 5, 50 and 95 % quantiles of f_ck,is. Where the
    method does not take that many `cores`, `applicable` is false and the probability is 0.
    """
    is_empty = isinstance(values, Sized) and getattr(values, "ndim", 1) == 1 and len(values) == 0
    cores = np.empty(0) if is_empty else checked(values).values
    errors.number(required, "The required strength", MIN_STRENGTH, MAX_STRENGTH, "MPa")
    errors.choice(method, study.method_ids(), "method")
    if diameter is not None:
        errors.number(diameter, "The diameter", *OPTION_RANGES["diameter"], "mm")
    check_prior(prior)
    known = prior if prior and prior.informative else None
    errors.choice(rules, RULE_SETS, "rule set")
    options = with_rules({"prior": known, "diameter": diameter, "rules": rules})
    return Forecast(cores, method, options).table(required)


@dataclass(frozen=True, eq=False)
class Forecast:
    """`options` are the method's. Their prior, if there is one, also shapes the further cores."""

    cores: Floats
    method: str
    options: Mapping[str, Any]

    def __post_init__(self) -> None:
        if not self.cores.size and self.prior is None:
            raise InputError("There is nothing to plan from. Give cores, or a concrete class.")
        if self.cores.size and (self.cores.max() > MAX_STRENGTH or self.cores.min() < 0.25):
            raise InputError(
                f"Concrete lies between {MIN_STRENGTH:g} and {MAX_STRENGTH:g} MPa, and these "
                "cores do not. Check the unit."
            )

    @property
    def prior(self) -> Prior | None:
        return self.options.get("prior")

    @cached_property
    def belief(self) -> Prior:
        if self.prior is None:
            return simulation.learned_belief(Sample(self.cores), learned.shipped())
        return self.prior.update(self.cores) if self.cores.size else self.prior

    @cached_property
    def now(self) -> Estimate | None:
        """The result from the cores so far, if they give one within the method's range."""
        if not self.cores.size:
            return None
        chosen = None if self.method == study.HEADLINE else self.method
        found = GoverningResult(Sample(self.cores), chosen, self.options).estimate
        return found if found.applicable else None

    @cached_property
    def further(self) -> Floats:
        return simulation.simulate(self.belief)

    @cached_property
    def outcomes(self) -> list[Floats | None]:
        samples = simulation.growing(self.cores, self.further)
        return [simulation.outcomes(sample, self.method, self.options) for sample in samples]

    def table(self, required: float) -> pd.DataFrame:
        rows = [
            (0.0, np.nan, np.nan, np.nan, False)
            if results is None
            else (reaches(results, required).mean(), *_band(results), True)
            for results in self.outcomes
        ]
        extra = pd.RangeIndex(1, len(rows) + 1, name="extra_cores")
        table = pd.DataFrame(rows, extra, ["probability", "low", "median", "high", "applicable"])
        return table.assign(cores=extra + self.cores.size)


def _band(results: Floats) -> Floats:
    return np.sort(results)[[round(share * (results.size - 1)) for share in BAND]]
