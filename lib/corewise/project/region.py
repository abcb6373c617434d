"""One test region: its strength, the cautions on it, its assessment values and its card."""

from dataclasses import dataclass
from functools import cached_property

from corewise import remarks
from corewise.indirect import methods as indirect
from corewise.project.card import Card, card_of
from corewise.project.cautions import strength_cautions
from corewise.project.lower_values import LowerValue, lower_values
from corewise.project.region_strength import RegionStrength
from corewise.project.verdict import Verdict, verdict_on
from corewise.remarks import Remark
from corewise.safety.assessment import assess_tested
from corewise.safety.assessment_result import Assessment
from corewise.safety.concrete import DocumentedStrength, TestedConcrete, documented_class
from corewise.safety.inputs import AssessmentInputs
from corewise.safety.routes import SPECIMEN_TO_STRUCTURE
from corewise.strength.basis import INDEPENDENT_CORES, basis_of
from corewise.strength.estimation import estimate_sample
from corewise.strength.methods import METHODS
from corewise.strength.rule_sets import RULE_SETS
from corewise.strength.sample import MIN_CORES


@dataclass(frozen=True, eq=False)
class Region(RegionStrength):
    """A test region with all that follows from its cores and its settings."""

    @cached_property
    def card(self) -> Card:
        """What the engineer signs: the result, the value for the check, verdicts and cautions."""
        edition = self.basis[0] if self.basis else ""
        return card_of(self, self.verdict, self.assessment, self.warnings, edition)

    @cached_property
    def verdict(self) -> Verdict:
        """How far the governing result can be relied on."""
        return verdict_on(self, self._lower_values)

    @cached_property
    def warnings(self) -> list[Remark]:
        """The cautions on f_ck,is and on the value for the check."""
        on_fca = remarks.of_kind(self.assessment.concrete_notes, "caution")
        return [*self.strength_cautions, *on_fca]

    @cached_property
    def strength_cautions(self) -> list[Remark]:
        """The cautions on f_ck,is, and so on whatever is built on it."""
        return strength_cautions(self, self._lower_values)

    @cached_property
    def _lower_values(self) -> list[LowerValue]:
        return lower_values(self)

    @cached_property
    def basis(self) -> list[Remark]:
        """The standing facts about the governing rule, with its edition first."""
        if self.governing is None:
            return []
        estimate = self.governing.estimate
        facts = [*basis_of(estimate.method, indirect.ALL_METHODS[estimate.method])]
        if self.governing.chosen is None:
            facts += RULE_SETS[self.rules].basis
        notes = [*estimate.notes, *self.assessment.concrete_notes]
        return remarks.of_kind([*facts, *notes, INDEPENDENT_CORES], "basis")

    @property
    def fca(self) -> float | None:
        """The concrete's assessment value in MPa, which takes the place of f_cd, or None."""
        return self.assessment.fca

    @property
    def documented(self) -> DocumentedStrength | None:
        """The strength in the records, against which the cores are held."""
        return self.assessment.documented

    @cached_property
    def assessment(self) -> Assessment:
        """The assessment values by every route."""
        records = self.settings.prior
        documented = None
        if records.class_name:
            documented = documented_class(records.class_name, records.quality)
        inputs = self.settings.assessment or AssessmentInputs()
        return assess_tested(inputs, self._tested_concrete(), documented)

    def _tested_concrete(self) -> TestedConcrete | None:
        if self.fck is None or self.method is None:
            return None
        by_survey = self.method in indirect.METHODS
        cov: float | None
        if by_survey:
            line = indirect.METHODS[self.method].line(self.survey)
            cov = line.predicted_cov(self.survey.readings)
        else:
            cov = float(self.sample.cov) if self.n >= MIN_CORES else None
        return TestedConcrete(
            self.fck,
            float(self.sample.mean),
            self.n,
            cov,
            RULE_SETS[self.rules],
            cov_from_survey=by_survey,
            fck_without_bonus=self._fck_without_bonus(),
        )

    def _fck_without_bonus(self) -> float | None:
        """Return the governing update with its class reduced by 0.85, if a class enters it."""
        records, method = self.settings.prior, self.method
        if method not in METHODS or not METHODS[method].takes_prior:
            return None
        if not records.by_class or records.factor <= SPECIMEN_TO_STRUCTURE:
            return None
        reduced = records.changed({"factor": SPECIMEN_TO_STRUCTURE}).prior()
        return estimate_sample(self.sample, method, self.options | {"prior": reduced}).fck
