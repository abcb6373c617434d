"""The idealised column, built of one region's concrete and held against its target."""

import math
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import TypeVar

import pandas as pd
from scipy.special import ndtr

from corewise.errors import InputError
from corewise.findings.assessment import CONTRADICTED, objection
from corewise.printing.digits import decimals_apart
from corewise.project.region import Region
from corewise.safety.column import CannotFail, Column, Failure, Line, scientific
from corewise.safety.inputs import AssessmentInputs, ReliabilityInputs
from corewise.safety.limit_state import SOURCE, at_the_means
from corewise.safety.target import Target, target
from corewise.steps import Step, Steps, worked
from corewise.strength.bayes import Posterior
from corewise.strength.estimation import estimate
from corewise.strength.result import Estimate

SCOPE = (
    "This is one idealised column in pure compression, not a check of your structure. It shows "
    "how strength and its uncertainty act on reliability."
)
LOAD_YEARS = 50
BAYESIAN, NORMAL = "Bayesian distribution", "Normal model, at the governing result"
# Of `Reliability.table` and `Reliability.sensitivities`.
FORMATS = {"q": ".2e", "Sampling error (%)": ".1f", "β": ".2f", "Share (%)": ".1f", "α": ".2f"}

T = TypeVar("T")


@dataclass(frozen=True)
class Reliability:
    """`bayesian` uses the region's own distribution; `normal` the column's, at the region's f_ck.

    `needed` is the f_ck that meets the target. Where a result is None, `problems` says why.
    `objection` and `cautions` come with the region's governing result.
    """

    column: Column
    target: Target
    strengths: tuple[float, ...]
    fck: float | None
    posterior: Posterior | None
    bayesian: Failure | None
    normal: Failure | None
    line: Line | None
    needed: float | None
    problems: dict[str, InputError]
    objection: str = ""
    cautions: tuple[str, ...] = ()

    @property
    def target_q(self) -> float:
        return float(ndtr(-self.target.beta))

    @property
    def deciding(self) -> str | None:
        """The case with the lower β. None if a case without a β may be the worse one."""
        if self._obstacle or not self.cases:
            return None
        return min(self.cases, key=lambda case: case[2].beta)[0]

    @property
    def bold(self) -> list[int]:
        """The row of `table` that the answer is about."""
        return [i for i, (name, _, _) in enumerate(self.cases) if name == self.deciding]

    @property
    def answer(self) -> str:
        goal = self.target.beta
        if self._obstacle:
            return self._problem(self._obstacle)
        if failure := self.bayesian if self.deciding == BAYESIAN else self.normal:
            concrete = "this region's Bayesian distribution"
            if self.deciding == NORMAL:
                concrete = f"the normal model at f_ck,is = {self.fck:.1f} MPa"
            if len(self.cases) > 1:
                concrete += ", the less favourable case"
            digits = self._digits
            reached = f"β = {failure.beta:.{digits}f} (q = {scientific(failure.q)})"
            lead, aim = f"With {concrete}, the idealised column", f"the target of {goal:.{digits}f}"
            if failure.beta < goal:
                return f"{lead} reaches {reached} and falls short of {aim}."
            if doubt := self.objection or (CONTRADICTED if self._conflict else ""):
                return f"{lead} would reach {reached} against {aim}, but {doubt}."
            return f"{lead} reaches {reached} and meets {aim}."
        if self.needed is not None:
            return (
                f"The idealised column needs f_ck = {self.needed:.1f} MPa to reach β = {goal:.2f}."
            )
        return self._problem("needed")

    @property
    def formats(self) -> dict[str, str]:
        return FORMATS | {"β": f".{self._digits}f"}

    @property
    def _digits(self) -> int:
        """Of β: enough to show a near miss."""
        goal = self.target.beta
        return max((decimals_apart(f.beta, goal, 2) for _, _, f in self.cases), default=2)

    @property
    def _obstacle(self) -> str | None:
        """The key of the problem that leaves the answer open."""
        keys = [key for key in ("bayesian", "normal") if key in self.problems]
        grave = [key for key in keys if not isinstance(self.problems[key], CannotFail)]
        return next(iter(grave if self.cases else grave or keys), None)

    def _problem(self, key: str) -> str:
        """Named by its case, unless the other case has it too."""
        text = str(self.problems[key])
        same = [k for k in ("bayesian", "normal") if str(self.problems.get(k)) == text]
        if same == ["normal"]:
            return f"With the normal model at f_ck,is = {self.fck:.1f} MPa: {text}"
        return f"With the Bayesian distribution: {text}" if same == ["bayesian"] else text

    @property
    def _conflict(self) -> tuple[str, ...]:
        with_prior = self.posterior and self.posterior.eta > len(self.strengths)
        return self.posterior.notes if self.posterior and with_prior else ()

    @property
    def basis(self) -> str:
        """Where the target and the region's distribution come from."""
        source = f" Bayesian distribution: {self.posterior.description}." if self.posterior else ""
        return self.target.sentence + source

    @property
    def notes(self) -> tuple[str, ...]:
        problems = [self._problem(key) for key in self.problems]
        found = [*self.cautions, *(p for p in problems if p != self.answer), *self._conflict]
        found += self._tail_notes()
        if self.target.lowered:
            found.append(
                "This lowered target needs an undamaged structure and the authority's consent."
            )
        if self.target.years != LOAD_YEARS:
            side = "safe" if self.target.years < LOAD_YEARS else "unsafe"
            found.append(
                f"The published variable load is a {LOAD_YEARS}-year maximum, which is on the "
                f"{side} side for a remaining life of {self.target.years:g} years."
            )
        return tuple(dict.fromkeys(found))

    @cached_property
    def alsr(self) -> Estimate | None:
        """The region's strength by ALSR, with this column's slope."""
        with suppress(InputError):
            if self.line:
                return estimate(self.strengths, method="alsr", slope=self.line.b)
        return None

    @property
    def line_sentences(self) -> tuple[str, ...]:
        """The fitted line, and ALSR with its slope."""
        if not self.line:
            return ()
        span = f"f_ck = {self.column.fit_from:g} to {self.column.fit_to:g} MPa"
        found = [f"From {span} the column follows lg q = {_equation(self.line)}."]
        if self.line.misfit > 0.1:
            factor = 10**self.line.misfit
            found.append(f"The line misses q by up to a factor of {factor:.1f}; narrow the fit.")
        if self.alsr and self.alsr.applicable and self.alsr.fck is not None:
            found.append(
                f"With this slope, ALSR gives this region f_ck,is = {self.alsr.fck:.1f} MPa."
            )
        elif self.alsr:
            found.append(f"ALSR gives no value for this region. {self.alsr.notes[0]}")
        elif self.strengths:
            found.append("ALSR gives no value for these cores with this slope.")
        return tuple(found)

    @cached_property
    def curve(self) -> pd.DataFrame:
        """fck, q and beta around all that is marked on it, wherever the column has a q."""
        marks = [self.column.fit_from, self.column.fit_to, *filter(None, (self.fck, self.needed))]
        low, high = max(min(marks) - 8, 1), min(max(marks) + 6, 200)
        rows, step = [], math.ceil((high - low) / 25)
        # Whole multiples of the step, which the column has met before if only a mark has moved.
        for fck in range(math.ceil(low / step) * step, math.floor(high) + 1, step):
            with suppress(InputError):
                failure = self.column.failure(fck)
                rows.append((fck, failure.q, failure.beta))
        return pd.DataFrame(rows, columns=["fck", "q", "beta"])

    @cached_property
    def sensitivities(self) -> pd.DataFrame | None:
        """For the concrete that the answer is about."""
        if self.deciding == BAYESIAN:
            return _sensitivities(self.column, None, self.posterior)
        return _sensitivities(self.column, self.fck, None) if self.deciding else None

    @property
    def table(self) -> pd.DataFrame:
        rows = []
        for name, fck, failure in self.cases:
            verdict = "Met" if failure.beta >= self.target.beta else "Not met"
            rows.append((name, fck, failure.q, 100 * failure.error, failure.beta, verdict))
        columns = ["Concrete", "5 % quantile (MPa)", "q", "Sampling error (%)", "β", "Target"]
        return pd.DataFrame(rows, columns=columns)

    @property
    def steps(self) -> dict[str, Steps]:
        found = {"Target reliability": self.target.steps, "The column": at_the_means(self.column)}
        for name, _, failure in self.cases:
            label = f"Chance that f_c is below f_req, sampled to ±{100 * failure.error:.1f} %"
            found[name] = worked(
                [
                    Step("q", "", failure.q, label=label, digits=3),
                    Step("beta", "-Phi_inv(q)", failure.beta, label="Reliability index", digits=3),
                ]
            )
        on_line = self.line.strength_for(self.target_q) if self.line else 0
        if self.line and self.column.fit_from <= on_line <= self.column.fit_to:
            found["Strength needed for the target, by the fitted line"] = worked(
                [
                    Step("a", "", self.line.a, label="Intercept, fitted to lg q"),
                    Step("b", "", self.line.b, "per MPa", "Slope, fitted to lg q"),
                    Step("beta", "", self.target.beta, label="Target"),
                    Step("q_0", "Phi(-beta)", self.target_q, label="Its failure probability"),
                    Step("f_ck", "(a - lg(q_0)) / b", on_line, "MPa", "Strength needed", SOURCE),
                ]
            )
        if self.alsr and self.alsr.applicable and self.alsr.steps:
            found["ALSR with this column's slope"] = self.alsr.steps
        return found

    @property
    def cases(self) -> list[tuple[str, float, Failure]]:
        """Name, 5 % quantile and result of each concrete that has one."""
        cases = []
        if self.bayesian and self.posterior:
            cases.append((BAYESIAN, self.posterior.fck, self.bayesian))
        if self.normal and self.fck:
            cases.append((NORMAL, self.fck, self.normal))
        return cases

    def _tail_notes(self) -> list[str]:
        if self.sensitivities is None:
            return []
        at_failure = self.sensitivities.set_index("Variable").loc["Concrete strength", "At failure"]
        if at_failure <= 0:
            return [
                "Here the column fails mainly where the normal distribution gives a strength "
                "below zero, so q is a product of that model and too high."
            ]
        if self.deciding == BAYESIAN and self.strengths and at_failure < min(self.strengths) / 2:
            return [
                f"The most likely failure has concrete of {at_failure:.1f} MPa, less than half of "
                f"the weakest core ({min(self.strengths):.1f} MPa). So β rests on the far tail of "
                "the Bayesian distribution, which is heavy while little is known. More cores or a "
                "sound prior can change it a great deal."
            ]
        return []


def of_region(region: Region) -> Reliability:
    """With the cautions on the region's governing result."""
    inputs = region.settings.reliability or ReliabilityInputs()
    assessment = region.settings.assessment or AssessmentInputs()
    found = reliability(inputs, assessment, region.strengths, region.fck, region.posterior)
    return replace(found, objection=objection(region), cautions=tuple(region.warnings))


def reliability(
    inputs: ReliabilityInputs,
    assessment: AssessmentInputs,
    strengths: Iterable[float],
    fck: float | None,
    posterior: Posterior | None,
) -> Reliability:
    """The column with a region's concrete. `assessment` supplies the target."""
    goal = target(assessment.consequence_class, assessment.years, assessment.level)
    column = Column(**inputs.model_dump())
    problems: dict[str, InputError] = {}

    def attempt(key: str, job: Callable[[], T]) -> T | None:
        try:
            return job()
        except InputError as error:
            problems[key] = type(error)(str(error))  # without the traceback and its arrays
            return None

    bayesian = attempt("bayesian", lambda: _failure(column, posterior)) if posterior else None
    normal = attempt("normal", lambda: column.failure(fck)) if fck else None
    line = attempt("line", column.line)
    needed = attempt("needed", lambda: column.strength_for(goal.beta))
    cores = tuple(map(float, strengths))
    return Reliability(
        column, goal, cores, fck, posterior, bayesian, normal, line, needed, problems
    )


@lru_cache(maxsize=128)
def _failure(column: Column, posterior: Posterior) -> Failure:
    return column.failure(strength=posterior)


@lru_cache(maxsize=128)
def _sensitivities(column: Column, fck: float | None, posterior: Posterior | None) -> pd.DataFrame:
    return column.sensitivities(fck, strength=posterior)


def _equation(line: Line) -> str:
    return f"{line.a:.2f} − {line.b:.3f}·f_ck".replace("-", "−")
