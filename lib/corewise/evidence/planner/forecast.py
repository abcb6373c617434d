"""What f_ck,is would become with 1 to 20 further cores."""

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
from corewise.strength.bayes import Prior, contradiction
from corewise.strength.classes import reaches
from corewise.strength.estimation import check_prior
from corewise.strength.governing import GoverningResult
from corewise.strength.methods import METHODS
from corewise.strength.mixture import Mixture, robust_update
from corewise.strength.options import check_options
from corewise.strength.result import Estimate
from corewise.strength.rule_sets import DEFAULT_RULES, with_rules
from corewise.strength.sample import Floats, Sample, checked

# The probability of reaching the required strength that a plan aims for.
WANTED = 0.80
BAND = (0.05, 0.5, 0.95)


def plan(
    values: Iterable[float],
    required: float,
    *,
    prior: Prior | None = None,
    method: str = study.HEADLINE,
    diameter: float | None = None,
    rules: str = DEFAULT_RULES,
) -> pd.DataFrame:
    """Simulate what 1 to 20 further cores would give. This is Corewise's extension.

    Args:
        values: The cores so far, in MPa on the cylinder basis. With a `prior`, there may be none.
        required: The f_ck,is that is needed, in MPa.
        prior: What is known beforehand. Without it, the scatter of real structures serves.
        method: The id of the method for old and new cores together. By default the rule set
            chooses.
        diameter: That of the thinnest core, in mm.
        rules: The id of the rule set.

    Returns:
        A row per number of further cores. `probability` is that of f_ck,is reaching `required`.
        `low`, `median` and `high` are the 5, 50 and 95 % quantiles of f_ck,is, in MPa. Where the
        method does not take that many `cores`, `applicable` is false and the probability is 0.

    >>> table = plan([23.3, 26.2, 20.3, 28.9, 24.7], required=17)
    >>> print(table.loc[1, "cores"], table.loc[1, "probability"].round(1))
    6 0.9
    """
    is_empty = isinstance(values, Sized) and getattr(values, "ndim", 1) == 1 and len(values) == 0
    cores = np.empty(0) if is_empty else checked(values).values
    errors.number(required, "The required strength", MIN_STRENGTH, MAX_STRENGTH, "MPa")
    errors.choice(method, [study.HEADLINE, *METHODS], "method")
    check_options({"diameter": diameter})
    check_prior(prior)
    if prior is not None and not prior.informative:
        prior = None
    options = with_rules({"prior": prior, "diameter": diameter, "rules": rules})
    return Forecast(cores, method, options).table(required)


@dataclass(frozen=True, eq=False)
class Forecast:
    """Simulated further cores, and the results that one method would give with them.

    `options` are the method's. Their prior, if there is one, also shapes the further cores.
    """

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
        if self.prior is None and self.method in METHODS and METHODS[self.method].needs_prior:
            raise InputError(
                f"{METHODS[self.method].name} needs a prior. Give a concrete class, or choose "
                "another method."
            )

    @property
    def prior(self) -> Prior | None:
        """What was known before any core."""
        return self.options.get("prior")

    @cached_property
    def belief(self) -> Prior | Mixture:
        """What is known now. A prior that the cores contradict gives way to them."""
        sample = Sample(self.cores)
        if self.prior is None:
            return simulation.learned_belief(sample, learned.shipped())
        if not sample.n:
            return self.prior
        if contradiction(self.prior, sample):
            return robust_update(self.prior.parameters, sample)
        return self.prior.update(self.cores)

    @cached_property
    def now(self) -> Estimate | None:
        """The result from the cores so far, if they give one within the method's range."""
        if not self.cores.size:
            return None
        estimate = self._estimate(self.cores)
        return estimate if estimate.applicable else None

    @cached_property
    def further(self) -> Floats:
        """Simulated strengths, with a row per further core and a column per run."""
        if isinstance(self.belief, Mixture):
            return simulation.simulate_mixture(self.belief)
        return simulation.simulate(self.belief)

    @cached_property
    def outcomes(self) -> dict[int, Floats | None]:
        """Each run's f_ck,is by the number of further cores, or None outside the method's range."""
        samples = simulation.growing(self.cores, self.further)
        return {
            extra: simulation.outcomes(sample, self.method, self.options)
            for extra, sample in enumerate(samples, 1)
        }

    def estimate_of_run(self, run: int, extra: int) -> Estimate:
        """Return one run's result after `extra` further cores, with its worked steps."""
        return self._estimate(np.append(self.cores, self.further[:extra, run]))

    def table(self, required: float) -> pd.DataFrame:
        """Return the table that `plan` describes."""
        rows = [_row(results, required) for results in self.outcomes.values()]
        extra = pd.RangeIndex(1, len(rows) + 1, name="extra_cores")
        table = pd.DataFrame(rows, extra, ["probability", "low", "median", "high", "applicable"])
        return table.assign(cores=extra + self.cores.size)

    def _estimate(self, cores: Floats) -> Estimate:
        chosen = None if self.method == study.HEADLINE else self.method
        return GoverningResult(Sample(cores), chosen, self.options).estimate


def _row(results: Floats | None, required: float) -> tuple[Any, ...]:
    if results is None:
        return 0.0, np.nan, np.nan, np.nan, False
    band = np.sort(results)[[round(share * (results.size - 1)) for share in BAND]]
    return reaches(results, required).mean(), *band, True
