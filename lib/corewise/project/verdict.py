"""The one verdict on a region's result, which every page, report and command repeats."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from corewise import remarks
from corewise.indirect.methods import ALL_METHODS
from corewise.project.lower_values import WEAKER_SURVEY, LowerValue
from corewise.project.region_strength import RegionStrength
from corewise.strength.classes import reaches
from corewise.strength.methods import WITHDRAWN

Answer = Literal["yes", "no", "in doubt"]
CONTRADICTED = "the cores contradict the prior"


@dataclass(frozen=True)
class Verdict:
    """How far a region's f_ck,is (`fck`, in MPa) can be relied on.

    `objection` is a clause on why it must not be used, or empty. `by_survey` is the much lower
    strength that the survey points to, if it does. `lowest_other` is the lowest value that any
    caution names against the result.
    """

    fck: float | None
    objection: str
    by_survey: float | None
    lowest_other: float | None

    @property
    def usable(self) -> bool:
        """Whether there is a result that may be compared with a requirement."""
        return self.fck is not None and not self.objection

    @property
    def qualified(self) -> str:
        """A clause on why the result is in doubt, or empty."""
        if self.by_survey is None:
            return ""
        return "the survey points to weaker concrete"

    def hangs_on_a_caution(self, required: float | None) -> bool:
        """Say whether a required strength is reached, but not by a lower value in the cautions."""
        if required is None or self.lowest_other is None or self.reaches(required) != "yes":
            return False
        return not reaches(self.lowest_other, required)

    def reaches(self, required: float | None) -> Answer | None:
        """Say whether the result reaches a required strength, or None without a verdict."""
        if required is None or not self.usable:
            return None
        by_survey = self.by_survey is None or reaches(self.by_survey, required)
        return answer_of(bool(reaches(self.fck, required)), bool(by_survey))


def answer_of(by_result: bool, by_survey: bool) -> Answer:
    """Say "yes" only if both the governing result and the survey meet a requirement."""
    if not by_result:
        return "no"
    return "yes" if by_survey else "in doubt"


def verdict_on(region: RegionStrength, lower_values: Sequence[LowerValue]) -> Verdict:
    """Judge the region's governing result."""
    by_survey = next((low.fck for low in lower_values if low.caution.id == WEAKER_SURVEY), None)
    lowest_other = min((low.fck for low in lower_values), default=None)
    return Verdict(region.fck, _objection(region), by_survey, lowest_other)


def _objection(region: RegionStrength) -> str:
    if region.governing is None:
        return ""
    estimate = region.governing.estimate
    if not estimate.applicable:
        return f"the governing method, {estimate.name}, does not apply to these cores"
    if "prior-conflict" in remarks.ids(estimate.notes):
        return CONTRADICTED
    if ALL_METHODS[estimate.method].group == WITHDRAWN:
        return f"the governing method, {estimate.name}, is not a current rule"
    return ""
