"""The card: what an engineer signs for a region, in the same words wherever it is shown."""

from collections.abc import Sequence
from dataclasses import dataclass

from corewise import remarks
from corewise.printing import display, notation
from corewise.printing.tables import NO_VALUE
from corewise.project.cautions import FLAGGED, OPEN_DOUBT
from corewise.project.region_strength import RegionStrength
from corewise.project.verdict import CONTRADICTED, Answer, Verdict, answer_of
from corewise.remarks import Remark
from corewise.safety.assessment_result import Assessment
from corewise.strength import classes
from corewise.strength.sample import MIN_CORES


@dataclass(frozen=True)
class Card:
    """A region's governing result, with all that must be read with it.

    Attributes:
        fck: The characteristic in-situ strength f_ck,is in MPa, or None.
        method: The id of the method that gave it, or None with too few cores.
        n: The number of cores that count.
        fca: The value for the check in MPa, which takes the place of f_cd, or None.
        warnings: The cautions on both values.
        strength, check, verdicts, next_step: The card's sentences.
        edition: Which edition of the rule was applied.
        objection: A clause on why the result must not be used, or empty.
        qualified: A clause on why the result is in doubt, or empty.
        reached, borne_out: Whether the required strength is reached and the documented class
            borne out: "yes", "no", "in doubt", or None if there is no verdict.
        strength_class: The class that f_ck,is is enough for, as words for a table.
    """

    fck: float | None
    method: str | None
    n: int
    fca: float | None
    warnings: list[Remark]
    strength: str
    check: str
    verdicts: list[str]
    next_step: str
    edition: str
    objection: str
    qualified: str
    reached: Answer | None
    borne_out: Answer | None
    strength_class: str

    def _after_the_strength(self) -> list[str]:
        cautions = [f"Caution: {warning}" for warning in self.warnings]
        next_step = f"Next step: {self.next_step}" if self.next_step else ""
        return [line for line in (self.check, *self.verdicts, *cautions, next_step) if line]

    def __str__(self) -> str:
        return "\n".join([self.strength, *self._after_the_strength()])

    def _repr_html_(self) -> str:
        return display.summary(self.strength, notes=self._after_the_strength())


def card_of(
    region: RegionStrength,
    verdict: Verdict,
    assessment: Assessment,
    warnings: list[Remark],
    edition: str,
) -> Card:
    """Put a region's results into the words of the card."""
    required = region.settings.required
    reached = verdict.reaches(required)
    borne_out = _bears_out(verdict, assessment)
    verdicts = [
        _class_sentence(borne_out, verdict, assessment),
        _required_sentence(reached, verdict, required),
    ]
    return Card(
        fck=region.fck,
        method=region.method,
        n=region.n,
        fca=assessment.fca,
        warnings=warnings,
        strength=_strength_sentence(region, verdict),
        check=_check_sentence(verdict, assessment),
        verdicts=[sentence for sentence in verdicts if sentence],
        next_step=_next_step(region, verdict, warnings, reached, borne_out),
        edition=edition,
        objection=verdict.objection,
        qualified=verdict.qualified,
        reached=reached,
        borne_out=borne_out,
        strength_class=_strength_class(verdict),
    )


def _strength_sentence(region: RegionStrength, verdict: Verdict) -> str:
    cores = notation.cores(region.n)
    if region.governing is None:
        return f"There is no f_ck,is from {cores}."
    estimate = region.governing.estimate
    if estimate.fck is None:
        return f"{estimate.name} gives no f_ck,is for {cores}."

    value = f"f_ck,is = {estimate.fck:.1f} MPa by {estimate.name} from {cores}"
    if not estimate.applicable:
        return f"{value}, outside that method's range."
    if verdict.objection == CONTRADICTED or verdict.qualified:
        return f"{value}, but {verdict.objection or verdict.qualified}."
    if verdict.objection:
        return f"{value}, which is not a current rule."
    if strength_class := classes.reached(estimate.fck):
        return f"{value}, enough for {strength_class}."
    return f"{value}, below the lowest class, C8/10."


def _strength_class(verdict: Verdict) -> str:
    if verdict.fck is None or verdict.objection:
        return NO_VALUE
    name = classes.reached(verdict.fck) or "below C8/10"
    return f"{name}, in doubt" if verdict.qualified else name


def _check_sentence(verdict: Verdict, assessment: Assessment) -> str:
    """Say what to enter in the check of concrete in compression."""
    if not assessment.concrete:
        return ""
    value = assessment.concrete[assessment.inputs.route]
    if value.strength is None:
        return assessment.answer
    if verdict.objection:
        return f"Do not use f_cd = {value.strength:.1f} MPa as it stands: {verdict.objection}."
    verb = "this would mean" if verdict.qualified else "enter"
    return (
        f"For concrete in compression, {verb} f_ck = {value.characteristic:.1f} MPa with "
        f"γ_c = {value.applied:.4g} and α_cc = {assessment.inputs.alpha_cc:g}, so "
        f"f_cd = {value.strength:.1f} MPa."
    )


def _bears_out(verdict: Verdict, assessment: Assessment) -> Answer | None:
    """Say whether the cores give at least the design strength of the records alone."""
    of_records = assessment.fcd_of_records
    if of_records is None or verdict.fck is None or verdict.objection:
        return None
    of_cores = _fcd_of_cores(assessment)
    # The design strength is proportional to the characteristic one.
    of_survey = (
        of_cores if verdict.by_survey is None else of_cores * verdict.by_survey / verdict.fck
    )
    least = of_records * (1 - 1e-12)
    return answer_of(of_cores >= least, of_survey >= least)


def _fcd_of_cores(assessment: Assessment) -> float:
    """Return f_cd by the factors for new structures, whichever route the user has chosen."""
    return assessment.concrete["code"].strength or 0


def _class_sentence(borne_out: Answer | None, verdict: Verdict, assessment: Assessment) -> str:
    documented, of_records = assessment.documented, assessment.fcd_of_records
    if documented is None or of_records is None:
        return ""
    if borne_out is None:
        return f"{documented.subject} cannot be judged as things stand."
    if borne_out == "in doubt":
        return f"{documented.subject} is in doubt: {verdict.qualified}."

    of_cores = _fcd_of_cores(assessment)
    # A near miss must not read as two equal numbers.
    digits = 2 if f"{of_cores:.1f}" == f"{of_records:.1f}" else 1
    outcome = "borne out" if borne_out == "yes" else "not borne out"
    factors = "" if assessment.inputs.route == "code" else "with the factors for new structures, "
    return (
        f"{documented.subject} is {outcome}: {factors}the cores give f_cd = {of_cores:.{digits}f} "
        f"MPa, the records alone {of_records:.{digits}f} MPa."
    )


def _required_sentence(reached: Answer | None, verdict: Verdict, required: float | None) -> str:
    if required is None:
        return ""
    subject = f"The required strength of {required:g} MPa"
    if reached is None:
        return f"{subject} cannot be judged as things stand."
    if reached == "in doubt":
        return f"{subject} is in doubt: {verdict.qualified}."
    return f"{subject} is {'reached' if reached == 'yes' else 'not reached'}."


def _next_step(
    region: RegionStrength,
    verdict: Verdict,
    warnings: Sequence[Remark],
    reached: Answer | None,
    borne_out: Answer | None,
) -> str:
    """Return the one thing to do first, or nothing if the result can be signed as it is."""
    cautions = remarks.ids(warnings)
    if OPEN_DOUBT in cautions:
        return "Settle the open doubt about the laboratory's file."
    if region.governing is None:
        return f"Drill at least {notation.cores(MIN_CORES - region.n)} more."
    if verdict.objection and region.governing.chosen:
        return "Let the rule set choose the method, or choose one that applies."
    if verdict.objection:
        return "Check the cores' results and sizes, and drill further cores."
    if verdict.qualified:
        return "Drill at the weakest surveyed locations before you sign."
    if verdict.hangs_on_a_caution(region.settings.required):
        return "Drill more before you sign: the lower value in the caution would not be enough."
    if FLAGGED in cautions:
        return "Ask the laboratory whether the flagged core was damaged."
    if reached == "no":
        return "See in the Core planner whether more cores are likely to change the verdict."
    if borne_out == "no":
        return "Check the structure with these values, and not with those of the records."
    return ""
