"""The idealised column, built of one region's concrete and compared with its target."""

import math
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TypeVar

import pandas as pd
from scipy.special import ndtr

from corewise import remarks
from corewise.errors import InputError
from corewise.remarks import Remark
from corewise.safety import limit_state
from corewise.safety.column import (
    CONCRETE_STRENGTH,
    STRONGEST,
    WEAKEST,
    CannotFail,
    Column,
    Failure,
    FittedLine,
)
from corewise.safety.inputs import AssessmentInputs, ReliabilityInputs
from corewise.safety.target import Target, target
from corewise.steps import Step, Steps, worked
from corewise.strength.bayes import Posterior
from corewise.strength.estimation import estimate
from corewise.strength.result import Estimate

LOAD_YEARS = 50  # the period of the published variable load
BAYESIAN = "Bayesian distribution"
NORMAL = "Normal model, at the governing result"
ALSR_STEPS = "For comparison: ALSR with this column's slope"

Result = TypeVar("Result")


@dataclass(frozen=True)
class Case:
    """The column with one model of the concrete, whose 5 % quantile is `fck`.

    `posterior` is None for the normal model. If there is no `failure`, `problem` says why.
    """

    name: str
    fck: float
    posterior: Posterior | None
    failure: Failure | None
    problem: InputError | None

    @property
    def beta(self) -> float:
        """The reliability index, for comparing cases.

        It is infinite if the column cannot fail. With any other problem it is minus infinity,
        because a case without a β may be the worse one.
        """
        if self.failure:
            return self.failure.beta
        return math.inf if isinstance(self.problem, CannotFail) else -math.inf


@dataclass(frozen=True)
class Reliability:
    """The column's results for one region. `needed` is the f_ck in MPa that meets the target.

    If `line` or `needed` is None, `line_problem` or `needed_problem` says why.
    """

    column: Column
    target: Target
    strengths: tuple[float, ...]
    cases: tuple[Case, ...]
    line: FittedLine | None
    line_problem: InputError | None
    needed: float | None
    needed_problem: InputError | None

    @property
    def target_q(self) -> float:
        """The failure probability that the target β allows."""
        return float(ndtr(-self.target.beta))

    @property
    def deciding(self) -> Case | None:
        """The least favourable case, or None for a region without any."""
        return min(self.cases, key=lambda case: case.beta, default=None)

    @property
    def posterior(self) -> Posterior | None:
        """The region's Bayesian distribution, if it has one."""
        return next((case.posterior for case in self.cases if case.posterior), None)

    @property
    def prior_conflicts(self) -> list[Remark]:
        """The cautions on a prior that the cores contradict."""
        if self.posterior is None or self.posterior.eta <= len(self.strengths):
            return []  # there is no prior
        return list(remarks.of_kind(self.posterior.notes, "caution"))

    @property
    def notes(self) -> list[Remark]:
        """The cautions and basis remarks on the column's β and its target."""
        notes = [*self.prior_conflicts, self._tail_remark(), self._load_period_remark()]
        if self.target.lowered:
            notes.append(
                remarks.caution(
                    "lowered-target",
                    "The target is lower than for a new structure. Check that the structure is "
                    "undamaged, and get the consent of the building authority.",
                )
            )
        return [note for note in notes if note]

    @cached_property
    def alsr(self) -> Estimate | None:
        """The region's strength by ALSR with this column's slope, if ALSR takes that slope."""
        if self.line is None:
            return None
        try:
            return estimate(self.strengths, method="alsr", slope=self.line.b)
        except InputError:
            return None

    @cached_property
    def curve(self) -> pd.DataFrame:
        """The normal model's fck, q and beta, over a range that holds every marked strength."""
        marked = [self.column.fit_from, self.column.fit_to]
        marked += [case.fck for case in self.cases if case.name == NORMAL]
        if self.needed is not None:
            marked.append(self.needed)
        low, high = max(min(marked) - 8, WEAKEST), min(max(marked) + 6, STRONGEST)
        step = math.ceil((high - low) / 25)
        rows = []
        # Whole multiples of the step are still in the cache when only a mark has moved.
        for fck in range(math.ceil(low / step) * step, math.floor(high) + 1, step):
            with suppress(InputError):
                failure = self.column.failure(fck)
                rows.append((fck, failure.q, failure.beta))
        return pd.DataFrame(rows, columns=["fck", "q", "beta"])

    @cached_property
    def sensitivities(self) -> pd.DataFrame | None:
        """The design point of the deciding case, if that has a β."""
        case = self.deciding
        if case is None or case.failure is None:
            return None
        if case.posterior:
            return _sensitivities(self.column, None, case.posterior)
        return _sensitivities(self.column, case.fck, None)

    @property
    def steps(self) -> dict[str, Steps]:
        """The worked steps, under their headings."""
        steps = {
            "Target reliability": self.target.steps,
            "The column": limit_state.demand_steps(self.column),
        }
        for case in self.cases:
            if case.failure:
                steps[case.name] = _beta_steps(case.failure)
        if self.sensitivities is not None:
            steps["The most likely failure (the design point)"] = _design_point_steps(
                self.sensitivities
            )
        if by_line := self._needed_by_line_steps():
            steps["Strength needed for the target, by the fitted line"] = by_line
        if self.alsr and self.alsr.applicable and self.alsr.steps:
            steps[ALSR_STEPS] = self.alsr.steps
        return steps

    def _needed_by_line_steps(self) -> Steps:
        """The steps are left out if the strength lies outside the fitted range."""
        if self.line is None:
            return Steps()
        fck = self.line.strength_for(self.target_q)
        if not self.column.fit_from <= fck <= self.column.fit_to:
            return Steps()
        source = limit_state.SOURCE
        return worked(
            [
                Step("a", "", self.line.a, label="Intercept, fitted to lg q"),
                Step("b", "", self.line.b, "per MPa", "Slope, fitted to lg q"),
                Step("beta", "", self.target.beta, label="Target"),
                Step("q_0", "Phi(-beta)", self.target_q, label="Its failure probability"),
                Step("f_ck", "(a - lg(q_0)) / b", fck, "MPa", "Strength needed", source),
            ]
        )

    def _tail_remark(self) -> Remark | None:
        """Say if the most likely failure lies far out in the concrete's lower tail.

        Such a tail lowers β. So it can change the decision only where the target is missed.
        """
        case = self.deciding
        if case is None or self.sensitivities is None:
            return None
        remark = remarks.caution if case.beta < self.target.beta else remarks.basis
        at_failure = self.sensitivities.set_index("Variable").loc[CONCRETE_STRENGTH, "At failure"]
        if at_failure <= 0:
            return remark(
                "negative-strength",
                "The column fails mainly where the normal distribution gives a strength below "
                "zero. No concrete has such a strength, so q is too high.",
            )
        if case.posterior and at_failure < min(self.strengths, default=0) / 2:
            return remark(
                "far-tail",
                "The column most likely fails with concrete less than half as strong as the "
                "weakest core. So β rests on the far tail of the Bayesian distribution, which is "
                "heavy while little is known. More cores or a sound prior can change it much.",
            )
        return None

    def _load_period_remark(self) -> Remark | None:
        years = self.target.years
        load = f"The published variable load is the largest in {LOAD_YEARS} years"
        if years < LOAD_YEARS:
            return remarks.basis(
                "load-period-safe", f"{load}, which is on the safe side for a shorter life."
            )
        if years > LOAD_YEARS:
            return remarks.caution(
                "load-period-unsafe",
                f"{load}, which is unsafe for a remaining life of {years:g} years. Enter the "
                'largest load in that time under "Edit the column".',
            )
        return None


def reliability(
    inputs: ReliabilityInputs,
    assessment: AssessmentInputs,
    strengths: Iterable[float],
    fck: float | None,
    posterior: Posterior | None,
) -> Reliability:
    """Rate the column with a region's governing `fck` and with its Bayesian `posterior`.

    Either may be None. `assessment` supplies the target.
    """
    goal = target(assessment.consequence_class, assessment.years, assessment.level)
    column = Column(**inputs.model_dump())
    cases = []
    if posterior:
        failure, problem = _result_or_problem(lambda: _bayesian_failure(column, posterior))
        cases.append(Case(BAYESIAN, posterior.fck, posterior, failure, problem))
    if fck:
        failure, problem = _result_or_problem(lambda: column.failure(fck))
        cases.append(Case(NORMAL, fck, None, failure, problem))
    line, line_problem = _result_or_problem(column.line)
    needed, needed_problem = _result_or_problem(lambda: column.strength_for(goal.beta))
    return Reliability(
        column=column,
        target=goal,
        strengths=tuple(map(float, strengths)),
        cases=tuple(cases),
        line=line,
        line_problem=line_problem,
        needed=needed,
        needed_problem=needed_problem,
    )


def _result_or_problem(calculate: Callable[[], Result]) -> tuple[Result | None, InputError | None]:
    try:
        return calculate(), None
    except InputError as error:
        # A copy, because the error's traceback would keep the sampled arrays in memory.
        return None, type(error)(str(error))


def _beta_steps(failure: Failure) -> Steps:
    label = f"Chance that f_c is below f_req, sampled to ±{100 * failure.error:.1f} %"
    return worked(
        [
            Step("q", "", failure.q, label=label, digits=3),
            Step("beta", "-Phi_inv(q)", failure.beta, label="Reliability index", digits=3),
        ]
    )


def _design_point_steps(sensitivities: pd.DataFrame) -> Steps:
    symbols = {variable.name: variable.symbol for variable in limit_state.VARIABLES}
    symbols[CONCRETE_STRENGTH] = "f_c"
    steps = []
    for row in sensitivities.to_dict("records"):
        name, alpha = row["Variable"], f"{row['α']:z.2f}".replace("-", "−")
        steps.append(
            Step(symbols[name], "", row["At failure"], row["Unit"], f"{name}, α = {alpha}")
        )
    return worked(steps)


@lru_cache(maxsize=128)
def _bayesian_failure(column: Column, posterior: Posterior) -> Failure:
    return column.failure(strength=posterior)


@lru_cache(maxsize=128)
def _sensitivities(column: Column, fck: float | None, posterior: Posterior | None) -> pd.DataFrame:
    return column.sensitivities(fck, strength=posterior)
