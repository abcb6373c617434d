"""The planner's answer for a region, as its page shows it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from corewise.cores import checks
from corewise.cores.core import MAX_STRENGTH, MIN_STRENGTH
from corewise.evidence.inputs import PlannerInputs
from corewise.evidence.planner import simulation
from corewise.evidence.planner.calibration import STARTS, by_level
from corewise.evidence.planner.forecast import WANTED, Forecast
from corewise.evidence.record import study
from corewise.printing import notation
from corewise.steps import Step, Steps, worked
from corewise.strength import classes, learned
from corewise.strength.bayes import Prior
from corewise.strength.classes import reaches
from corewise.strength.en13791 import TOO_THIN, is_thinner
from corewise.strength.methods import METHODS
from corewise.strength.rule_sets import RULE_SETS
from corewise.strength.sample import ALL_EQUAL, Floats, Sample

FORMATS = {"Probability (%)": ".0f"}
_WANTED = f"{100 * WANTED:.0f} %"
# Above this share of simulated cores at the limits of concrete, the belief is too vague to trust.
_VAGUE = 0.01
# Probabilities this close differ by the noise of the simulation.
_SAME = 0.01


def advise(
    inputs: PlannerInputs,
    strengths: Floats,
    required: float | None,
    options: Mapping[str, Any],
    headline: str | None = None,
    max_aggregate: float | None = None,
) -> "Advice":
    """`options` hold the region's prior, and `headline` is the method chosen for it, if any.

    Raises InputError where there are neither cores nor a class.
    """
    prior = options.get("prior")
    if prior is None and inputs.strength_class:
        prior = Prior.from_class(inputs.strength_class, quality=inputs.quality)
    cores = strengths if inputs.use_cores else strengths[:0]
    method = inputs.method or (headline if headline in METHODS else None) or study.HEADLINE
    return Advice(Forecast(cores, method, {**options, "prior": prior}), required, max_aggregate)


def percent(probability: float) -> str:
    """Rounded down, so that 79.6 % does not pass for 80 %."""
    whole = _whole(probability)
    return "under 1 %" if whole < 1 else "over 99 %" if probability > 0.99 else f"{whole:.0f} %"


def _whole(probability: Any) -> Any:
    return np.floor(100 * probability + 1e-9)


@dataclass(frozen=True)
class Advice:
    """Where no required strength is `entered`, a strength class stands in."""

    forecast: Forecast
    entered: float | None
    max_aggregate: float | None = None

    @cached_property
    def required(self) -> float:
        if self.entered is not None:
            return self.entered
        levels = list(classes.EUROCODE.values())
        if self.now is None:
            return classes.EUROCODE.get(classes.reached(self.forecast.belief.fck) or "", levels[0])
        return next((level for level in levels if not reaches(self.now, level)), levels[-1])

    @property
    def now(self) -> float | None:
        return self.forecast.now.fck if self.forecast.now else None

    @cached_property
    def rows(self) -> pd.DataFrame:
        """The rows of `plan` at which the method applies."""
        table = self.forecast.table(self.required)
        return table[table["applicable"]]

    @cached_property
    def needed(self) -> int | None:
        """The fewest further cores that reach the required strength with 80 %; 0 if it is met."""
        if self.now is not None and reaches(self.now, self.required):
            return 0
        enough = self.rows.index[self.rows["probability"] >= WANTED]
        return int(enough[0]) if len(enough) else None

    @cached_property
    def truly(self) -> float:
        """The probability that the concrete's true 5 % quantile reaches the required strength."""
        return self.forecast.belief.probability_of_reaching(self.required)

    @property
    def sentence(self) -> str:
        goal, chances = f"{self.required:g} MPa", self.rows["probability"]
        if self.needed == 0:
            return f"No more cores are needed: f_ck,is = {self.now:.1f} MPa already reaches {goal}."
        if self.needed:
            return (
                f"Drill {self._count(self.needed)}: f_ck,is then reaches {goal} with a "
                f"probability of {percent(chances[self.needed])}."
            )
        if chances.empty and is_thinner(self.forecast.options.get("diameter")):
            return f"There is no plan with these cores. {TOO_THIN}"
        if chances.empty:
            name = study.name_of(self.forecast.method)
            return f"{name} does not apply to this many cores. Choose another method."
        best = f"at best {percent(chances.max())} with {self._count(chances.idxmax())}"
        if chances.iloc[-1] > chances.max() - _SAME:
            best = f"{percent(chances.iloc[-1])} with {self._count(chances.index[-1])}"
        if self.truly < WANTED:
            return f"No number of cores gives an {_WANTED} chance of reaching {goal}: it is {best}."
        return f"An {_WANTED} chance of reaching {goal} is beyond this plan: it is {best}."

    @property
    def detail(self) -> str:
        parts = []
        if self.needed != 0 and self.forecast.now:
            cores = notation.cores(self.forecast.cores.size)
            parts.append(f"So far {self.forecast.now.name} gives {self.now:.1f} MPa from {cores}.")
        parts.append(
            f"The concrete's true 5 % quantile reaches {self.required:g} MPa with a probability "
            f"of {percent(self.truly)}."
        )
        later = self.rows["probability"].loc[self.needed :]
        if self.needed is not None and later.min() < WANTED:
            parts.append(
                f"More is not always better: with {self._count(later.idxmin())} the chance is "
                f"only {percent(later.min())}."
            )
        return " ".join(parts)

    @property
    def basis(self) -> str:
        """What was simulated, and what was applied to it."""
        forecast = self.forecast
        prior = "the scatter of real structures"
        if forecast.prior is not None:
            prior = forecast.prior.description or "the prior"
        known = f"{notation.cores(forecast.cores.size)} and " if forecast.cores.size else ""
        method = study.name_of(forecast.method)
        if forecast.method == study.HEADLINE:
            method = f"the rule set {RULE_SETS[forecast.options.get('rules', 'germany')].name}"
        return f"Our extension: {simulation.RUNS:,} runs from {known}{prior}, rated by {method}."

    @property
    def warnings(self) -> list[str]:
        forecast, found = self.forecast, list(getattr(self.forecast.belief, "notes", ()))
        found += forecast.now.notes if forecast.now else []
        if forecast.cores.size:
            cores = Sample(forecast.cores)
            found += [ALL_EQUAL] if cores.n > 1 and cores.all_equal else []
            if forecast.prior is None or forecast.method == study.LEARNED:
                outside = learned.shipped().outside(cores)
                found += [f"{reason} The plan extrapolates its scatter." for reason in outside]
        if self.needed is not None and self.truly < 0.5:
            found.append(
                "The concrete itself more likely falls short than not. A pass then owes more to "
                "the method's leniency at this number of cores than to the concrete."
            )
        found += self._too_few_slim_cores
        held = (forecast.further < 1.001 * MIN_STRENGTH) | (forecast.further > 0.999 * MAX_STRENGTH)
        if held.mean() > _VAGUE:
            found.append(
                f"{100 * held.mean():.0f} % of the simulated cores fell outside {MIN_STRENGTH:g} "
                f"to {MAX_STRENGTH:g} MPa and were held at those limits. Take the plan as rough."
            )
        return found

    @property
    def _too_few_slim_cores(self) -> list[str]:
        diameter = self.forecast.options.get("diameter")
        if self.needed is None or not self.forecast.cores.size:
            return []
        total = self.forecast.cores.size + self.needed
        slim, any_size = (
            checks.count_warning(total, d, self.max_aggregate) for d in (diameter, None)
        )
        return [f"This plan leaves the region short. {slim}"] if slim != any_size else []

    @property
    def notes(self) -> list[str]:
        found = []
        if self.entered is None:
            found.append(
                f"No required strength is entered, so the f_ck of {classes.reached(self.required)} "
                "stands in."
            )
        if self.forecast.prior is None:
            found.append(
                "The plan leans on the scatter of real structures, so its probabilities differ "
                "from those of the Bayesian update."
            )
        if 0 < len(self.rows) < simulation.MAX_EXTRA:
            found.append("Numbers of cores at which the method does not apply are left out.")
        found.append(
            "Fix the number before drilling. Drilling on until the result suits biases it upwards."
        )
        return found

    @property
    def table(self) -> pd.DataFrame:
        rows = self.rows
        further = {"Further cores": rows.index} if self.forecast.cores.size else {}
        return pd.DataFrame(
            {
                **further,
                "Cores in all": rows["cores"],
                "Probability (%)": _whole(rows["probability"]).clip(upper=99),
                "f_ck,is at 5 % (MPa)": rows["low"],
                "Median f_ck,is (MPa)": rows["median"],
                "f_ck,is at 95 % (MPa)": rows["high"],
            }
        ).reset_index(drop=True)

    @property
    def steps(self) -> Steps:
        belief = self.forecast.belief
        steps = [
            Step("gamma", "", belief.gamma, "", "Expected mean of the logarithms", digits=5),
            Step("kappa", "", belief.kappa, "", "Its weight, in cores"),
            Step("xi", "", belief.xi, "", "Expected scatter of the logarithms"),
            Step("eta", "", belief.eta, "", "Its weight, in degrees of freedom"),
            Step("f_50", "exp(gamma)", math.exp(belief.gamma), "MPa", "Median of a further core"),
        ]
        if len(self.rows):
            extra = self.needed or self.rows["probability"].idxmax()
            chance = self.rows.at[extra, "probability"]
            hits = f"Runs that reach {self.required:g} MPa with {self._count(extra)}"
            steps += [
                Step("N", "", simulation.RUNS, "", "Simulated runs", "Our extension"),
                Step("N_r", "", round(chance * simulation.RUNS), "", hits),
                Step("P", "N_r/N", chance, "", "Probability"),
            ]
        return worked(steps)

    def _count(self, extra: int) -> str:
        cores = notation.cores(extra)
        return cores.replace(" ", " more ") if self.forecast.cores.size else cores


def calibration_line() -> str:
    likely, sure = (100 * by_level().at[level, "observed"] for level in (0.8, 0.95))
    return (
        f"On real structures, outcomes given 80 % happened in {likely:.0f} % of cases, and those "
        f"given 95 % in {sure:.0f} % (German rule set, {STARTS[0]} to {STARTS[-1]} cores so "
        "far, no class)."
    )
