"""The idealised column of one region, in sentences and tables."""

import pandas as pd

from corewise import remarks
from corewise.printing.digits import decimals_apart
from corewise.project.region import Region
from corewise.safety.column import probability_text
from corewise.safety.inputs import AssessmentInputs, ReliabilityInputs
from corewise.safety.limit_state import SOURCE
from corewise.safety.reliability import Case, Reliability, reliability
from corewise.safety.target import BULLETIN

SCOPE = (
    "This is one idealised column in pure compression, not a check of your structure. It shows "
    "how strength and its uncertainty act on reliability."
)
COLUMN_SOURCES = remarks.basis(
    "column-sources",
    f"The idealised column is that of {SOURCE}. Its target is from {BULLETIN}, as a paper on it "
    "presents it.",
)
BAYESIAN_COLUMN = remarks.basis(
    "bayesian-column",
    "Giving the column the region's Bayesian distribution as its concrete is Corewise's extension.",
)
MET, NOT_MET, IN_DOUBT = "Met", "Not met", "In doubt"
# A line that misses lg q by more than this is called a poor fit.
_POOR_FIT = 0.1


def of_region(region: Region) -> Reliability:
    """Rate the column with this region's concrete, inputs and target."""
    inputs = region.settings.reliability or ReliabilityInputs()
    assessment = region.settings.assessment or AssessmentInputs()
    return reliability(inputs, assessment, region.strengths, region.fck, region.posterior)


def reservation(region: Region, result: Reliability) -> str:
    """Return a clause on why the target must not be called met, or "" if it may."""
    if region.card.objection:
        return region.card.objection
    if result.prior_conflicts:
        return "the cores contradict the prior"
    if region.governing is None:
        return "there are too few cores for f_ck,is"
    return region.card.qualified


def answer(result: Reliability, reservation: str = "") -> str:
    """Say whether the least favourable case meets the target."""
    case, target = result.deciding, result.target.beta
    if case is None:
        if result.needed is None:
            return str(result.needed_problem)
        return f"The idealised column needs f_ck = {result.needed:.1f} MPa for β = {target:.2f}."
    if case.failure is None:
        if reservation and case.beta > target:
            return f"The column would be too safe to calculate, but {reservation}."
        return _problem(result, case)

    concrete = _concrete(case)
    if len(result.cases) > 1:
        concrete += ", the less favourable case"
    subject = f"With {concrete}, the idealised column"
    decimals = _beta_decimals(result)
    beta = f"β = {case.beta:.{decimals}f} (q = {probability_text(case.failure.q)})"
    goal = f"the target of {target:.{decimals}f}"
    if case.beta < target:
        return f"{subject} has {beta} and falls short of {goal}."
    if reservation:
        return f"{subject} would have {beta} against {goal}, but {reservation}."
    return f"{subject} has {beta} and meets {goal}."


def table(result: Reliability, reservation: str = "") -> pd.DataFrame:
    """Tabulate each case that has a β, against the target."""
    rows = []
    for case in result.cases:
        if case.failure is None:
            continue
        if case.beta < result.target.beta:
            verdict = NOT_MET
        elif reservation:
            verdict = IN_DOUBT
        else:
            verdict = MET
        rows.append(
            (case.name, case.fck, case.failure.q, 100 * case.failure.error, case.beta, verdict)
        )
    columns = ["Concrete", "5 % quantile (MPa)", "q", "Sampling error (%)", "β", "Target"]
    return pd.DataFrame(rows, columns=columns)


def table_formats(result: Reliability) -> dict[str, str]:
    """Return the number formats of `table`."""
    return {"q": ".2e", "Sampling error (%)": ".1f", "β": f".{_beta_decimals(result)}f"}


def table_caption(result: Reliability) -> str:
    """Say where the target and the Bayesian distribution come from."""
    if result.posterior is None:
        return result.target.sentence
    return f"{result.target.sentence} Bayesian distribution: {result.posterior.description}."


def further_problems(result: Reliability) -> list[str]:
    """Say why other results are missing than the one that the answer is about."""
    problems = [_problem(result, case) for case in result.cases if case.problem]
    if result.needed_problem:
        problems.append(str(result.needed_problem))
    return [problem for problem in dict.fromkeys(problems) if problem != answer(result)]


def line_text(result: Reliability) -> str:
    """Describe the fitted line, and what ALSR gives with its slope."""
    line, column = result.line, result.column
    if line is None:
        return str(result.line_problem)
    equation = f"lg q = {line.a:.2f} − {line.b:.3f}·f_ck".replace("-", "−")
    sentences = [
        f"From f_ck = {column.fit_from:g} to {column.fit_to:g} MPa the column follows {equation}."
    ]
    if line.misfit > _POOR_FIT:
        sentences.append(
            f"The line misses q by up to a factor of {10**line.misfit:.1f}, so narrow the fit."
        )
    if result.strengths:
        sentences.append(_alsr_sentence(result))
    return " ".join(sentences)


def _alsr_sentence(result: Reliability) -> str:
    alsr = result.alsr
    no_value = "ALSR, which is only for comparison, gives these cores no value with this slope."
    if alsr is None:
        return no_value
    if not alsr.applicable or alsr.fck is None:
        return f"{no_value} {alsr.notes[0]}"
    return f"For comparison only, ALSR with this slope gives these cores {alsr.fck:.1f} MPa."


def _concrete(case: Case) -> str:
    if case.posterior:
        return "this region's Bayesian distribution"
    return f"the normal model at f_ck,is = {case.fck:.1f} MPa"


def _problem(result: Reliability, case: Case) -> str:
    """Say why a case has no β. The case is named unless another has the same problem."""
    others = [other for other in result.cases if other is not case]
    if any(str(other.problem) == str(case.problem) for other in others):
        return str(case.problem)
    return f"With {_concrete(case)}: {case.problem}"


def _beta_decimals(result: Reliability) -> int:
    """Return enough decimals for β to show a near miss of the target."""
    betas = [case.beta for case in result.cases if case.failure]
    return max((decimals_apart(beta, result.target.beta, 2) for beta in betas), default=2)
