"""The planner's answer for a region, in sentences and a table."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from corewise.evidence.inputs import PlannerInputs
from corewise.evidence.planner import simulation
from corewise.evidence.planner.drop import Drop, find_drop
from corewise.evidence.planner.forecast import WANTED, Forecast
from corewise.evidence.record import study
from corewise.printing import notation
from corewise.project.region import Region
from corewise.steps import Step, Steps, worked
from corewise.strength import classes
from corewise.strength.bayes import Prior
from corewise.strength.classes import reaches
from corewise.strength.en13791 import TOO_THIN, is_thinner
from corewise.strength.methods import METHODS
from corewise.strength.mixture import Mixture
from corewise.strength.rule_sets import RULE_SETS

FORMATS = {"Chance (%)": ".0f"}
_WANTED = f"{100 * WANTED:.0f} %"
# Above this share of simulated cores at the limits of concrete, the belief is too vague to trust.
_VAGUE = 0.01
# Probabilities this close differ by the noise of the simulation.
_SAME = 0.01


def advise(region: Region) -> "Advice":
    """Plan further cores for a region. Raises InputError if it has neither cores nor a class."""
    inputs = region.settings.planner or PlannerInputs()
    prior = region.prior
    if prior is None and inputs.strength_class:
        prior = Prior.from_class(inputs.strength_class, quality=inputs.quality)
    cores = region.strengths if inputs.use_cores else region.strengths[:0]
    method = inputs.method or region.settings.methods.headline
    if method not in METHODS:
        method = study.HEADLINE
    forecast = Forecast(cores, method, {**region.options, "prior": prior})
    return Advice(region, forecast, own_method=inputs.method is not None)


def percent(probability: float) -> str:
    """Write a probability in per cent, rounded down so that 79.6 % does not pass for 80 %."""
    if _whole_percent(probability) < 1:
        return "under 1 %"
    if probability > 0.99:
        return "over 99 %"
    return f"{_whole_percent(probability):.0f} %"


def _whole_percent(probability: Any) -> Any:
    return np.floor(100 * probability + 1e-9)


@dataclass(frozen=True)
class Advice:
    """How many cores to drill. `own_method` says that a method was chosen for the plan alone."""

    region: Region
    forecast: Forecast
    own_method: bool

    @cached_property
    def required(self) -> float:
        """The required strength in MPa. Where none is entered, a strength class stands in."""
        if self.region.settings.required is not None:
            return self.region.settings.required
        levels = list(classes.EUROCODE.values())
        if self.now is None:
            expected = self.forecast.belief.fck
            return max((level for level in levels if reaches(expected, level)), default=levels[0])
        return min((level for level in levels if not reaches(self.now, level)), default=levels[-1])

    @property
    def now(self) -> float | None:
        """What the plan's method gives for the cores so far, in MPa."""
        return self.forecast.now.fck if self.forecast.now else None

    @cached_property
    def rows(self) -> pd.DataFrame:
        """The rows of `plan` at which the method applies."""
        table = self.forecast.table(self.required)
        return table[table["applicable"]]

    @cached_property
    def is_reached(self) -> bool:
        """Whether the region's card says "reached", for the result that this plan is about."""
        if not self.forecast.cores.size or (self.own_method and not self.now_governs):
            return False
        return self.region.card.reached == "yes"

    @cached_property
    def needed(self) -> int | None:
        """The fewest further cores with a chance of 80 %, or 0 if the value is high enough now."""
        if self.is_reached or self._is_high_enough_now:
            return 0
        enough = self.rows.index[self.rows["probability"] >= WANTED]
        return int(enough[0]) if len(enough) else None

    @cached_property
    def true_chance(self) -> float:
        """The probability that the concrete's true 5 % quantile is at least the required one."""
        return self.forecast.belief.probability_of_reaching(self.required)

    @cached_property
    def drop(self) -> Drop | None:
        """Where more cores lower the chance, if they do."""
        chances = self.rows["probability"]
        if self._is_high_enough_now and len(chances):
            chances = pd.concat([pd.Series({0: 1.0}), chances])
        return find_drop(self.forecast, self.required, chances)

    @property
    def sentence(self) -> str:
        """The answer."""
        if self.needed == 0:
            return self._without_drilling()
        chances, goal = self.rows["probability"], f"f_ck,is ≥ {self.required:g} MPa"
        if self.needed:
            chance = percent(chances[self.needed])
            return f"Drill {self._count(self.needed)}: the chance of {goal} is then {chance}."
        if chances.empty and is_thinner(self.region.diameter):
            return f"There is no plan with these cores. {TOO_THIN}"
        if chances.empty:
            name = study.name_of(self.forecast.method)
            return f"{name} does not apply to this many cores. Choose another method."
        if chances.iloc[-1] > chances.max() - _SAME:
            best = f"{percent(chances.iloc[-1])} with {self._count(chances.index[-1])}"
        else:
            best = f"at best {percent(chances.max())}, with {self._count(chances.idxmax())}"
        if self.true_chance < WANTED:
            return f"No number of cores gives an {_WANTED} chance of {goal}: it is {best}."
        return f"An {_WANTED} chance of {goal} is beyond this plan: it is {best}."

    @property
    def detail(self) -> str:
        """Where the region stands today, and what its concrete probably has."""
        sentences = []
        if self.needed == 0 and not self.is_reached:
            sentences += [self.region.card.strength, *self.region.card.verdicts]
        elif self.is_doubted:
            sentences.append(self.region.card.strength)
        elif self.needed != 0 and self.forecast.now:
            cores = notation.cores(self.forecast.cores.size)
            sentences.append(
                f"So far {self.forecast.now.name} gives {self.now:.1f} MPa from {cores}."
            )
        if not self.is_doubted:
            sentences.append(
                f"The chance that the concrete's true 5 % quantile is at least {self.required:g} "
                f"MPa is {percent(self.true_chance)}."
            )
        return " ".join(sentences)

    @property
    def drop_explained(self) -> str:
        """Why more cores lower the chance, or "" if they do not."""
        drop = self.drop
        if drop is None:
            return ""
        to = f"to {percent(drop.after)} with {self._count(drop.end)}"
        start = f"from {percent(drop.before)} with {self._count(drop.start)} " if drop.start else ""
        total = notation.cores(self.forecast.cores.size + drop.end)
        if drop.change is None:
            cause = "Further cores can turn out weaker, or scatter more, than those so far."
        elif drop.change.old == drop.change.new:
            cause = f"With {total} in all, {drop.change.new} changes to a formula that gives less."
        else:
            cause = (
                f"With {total} in all, {drop.change.new} takes over from {drop.change.old}, and "
                "gives less for this concrete."
            )
        return f"The chance drops {start}{to}. {cause}"

    @property
    def caption(self) -> str:
        """What was simulated, and what was applied to it."""
        forecast = self.forecast
        knowledge = "the scatter of real structures"
        if forecast.prior is not None:
            knowledge = forecast.prior.description
        if forecast.cores.size:
            knowledge = f"{notation.cores(forecast.cores.size)} and {knowledge}"
        method = study.name_of(forecast.method)
        if forecast.method == study.HEADLINE:
            method = f"the rule set {RULE_SETS[self.region.rules].name}"
        return f"{simulation.RUNS:,} runs from {knowledge}, rated by {method}."

    @property
    def table(self) -> pd.DataFrame:
        """A row per number of further cores."""
        rows = self.rows
        further = {"Further cores": rows.index} if self.forecast.cores.size else {}
        return pd.DataFrame(
            {
                **further,
                "Cores in all": rows["cores"],
                "Chance (%)": _whole_percent(rows["probability"]).clip(upper=99),
                "f_ck,is at 5 % (MPa)": rows["low"],
                "Median f_ck,is (MPa)": rows["median"],
                "f_ck,is at 95 % (MPa)": rows["high"],
            }
        ).reset_index(drop=True)

    @property
    def steps(self) -> Steps:
        """What is believed of the further cores, and the chance as a count of runs."""
        steps = _belief_steps(self.forecast.belief)
        if len(self.rows):
            extra = self.needed or self.rows["probability"].idxmax()
            chance = self.rows.at[extra, "probability"]
            label = f"Runs with at least {self.required:g} MPa after {self._count(extra)}"
            steps += [
                Step("N", "", simulation.RUNS, "", "Simulated runs"),
                Step("N_r", "", round(chance * simulation.RUNS), "", label),
                Step("P", "N_r/N", chance, "", "Chance"),
            ]
        return worked(steps)

    @property
    def _is_high_enough_now(self) -> bool:
        return self.now is not None and reaches(self.now, self.required)

    @property
    def now_governs(self) -> bool:
        """Whether the value for the cores so far is the region's governing result."""
        now = self.forecast.now
        return now is not None and (now.method, now.fck) == (self.region.method, self.region.fck)

    @property
    def is_doubted(self) -> bool:
        """Whether the card has evidence against the cores that this plan starts from."""
        if not self.forecast.cores.size or self.region.fck is None:
            return False
        return bool(self.region.card.objection or self.region.card.qualified)

    def _without_drilling(self) -> str:
        goal = f"the required {self.required:g} MPa"
        if self.is_reached:
            return f"No more cores are needed: f_ck,is = {self.region.fck:.1f} MPa reaches {goal}."
        if self.now_governs and self.is_doubted:
            return "More cores may be needed: there is evidence against the result so far."
        name = self.forecast.now.name if self.forecast.now else ""
        return f"For comparison, {name} gives {self.now:.1f} MPa so far, which is not below {goal}."

    def _count(self, extra: int) -> str:
        cores = notation.cores(extra)
        return cores.replace(" ", " more ") if self.forecast.cores.size else cores


def _belief_steps(belief: Prior | Mixture) -> list[Step]:
    if isinstance(belief, Mixture):
        return [
            Step("w", "", belief.weight, "", "Weight left to the record by the robust update"),
            Step("f_50", "", belief.quantile(0.5), "MPa", "Median of a further core"),
        ]
    return [
        Step("gamma", "", belief.gamma, "", "Expected mean of the logarithms", digits=5),
        Step("kappa", "", belief.kappa, "", "Its weight, in cores"),
        Step("xi", "", belief.xi, "", "Expected scatter of the logarithms"),
        Step("eta", "", belief.eta, "", "Its weight, in degrees of freedom"),
        Step("f_50", "exp(gamma)", math.exp(belief.gamma), "MPa", "Median of a further core"),
    ]
