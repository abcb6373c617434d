"""The optional sections of the full report, and which of them a region gets."""

from collections.abc import Callable
from dataclasses import dataclass

from corewise import remarks
from corewise.indirect.methods import ALL_METHODS
from corewise.project import Project
from corewise.project.cautions import FLAGGED
from corewise.project.region import Region
from corewise.safety.reliability import ALSR_STEPS
from corewise.sections import (
    acceptance,
    assessment,
    bayes,
    carbonation,
    distribution,
    indirect,
    methods,
    outliers,
    reliability,
)
from corewise.sections.blocks import Block, Working
from corewise.strength.methods import METHODS


@dataclass(frozen=True)
class Section:
    """A page's part in the report. `has_content` says whether a region has anything for it."""

    title: str
    blocks: Callable[[Region], list[Block]]
    has_content: Callable[[Region], object]


def _assessment_blocks(region: Region) -> list[Block]:
    """Return the page's blocks, without the steps of routes that are only there to compare with."""
    chosen = region.assessment.chosen_steps
    blocks = assessment.blocks(region)
    return [block for block in blocks if not isinstance(block, Working) or block.title in chosen]


def _without_steps(blocks: list[Block]) -> list[Block]:
    """Leave out the worked steps. A checker needs only those that the signed result rests on."""
    return [block for block in blocks if not isinstance(block, Working)]


def _distribution_blocks(region: Region) -> list[Block]:
    """Return the page's blocks without the steps, whose values all stand in its tables."""
    return _without_steps(distribution.blocks(region))


def _outlier_blocks(region: Region) -> list[Block]:
    """Return the page's blocks, with the test's steps only if it flags a core."""
    blocks = outliers.blocks(region)
    return blocks if FLAGGED in remarks.ids(region.warnings) else _without_steps(blocks)


def _bayes_blocks(region: Region) -> list[Block]:
    """Return the page's blocks, with the steps of the prior if it enters the governing result.

    The steps of a governing update open the chapter.
    """
    blocks = _without_steps(bayes.blocks(region))
    if region.prior and section_behind_result(region) == "prior":
        blocks.append(Working(region.prior.steps, "Prior"))
    return blocks


def _indirect_blocks(region: Region) -> list[Block]:
    """Return the page's blocks without the steps. Those of a governing method open the chapter."""
    return _without_steps(indirect.blocks(region))


def _reliability_blocks(region: Region) -> list[Block]:
    """Return the page's blocks, without the steps of ALSR, which is only there to compare with."""
    blocks = reliability.blocks(region)
    return [
        block for block in blocks if not isinstance(block, Working) or block.title != ALSR_STEPS
    ]


def _has_carbonation(region: Region) -> bool:
    inputs = region.settings.carbonation
    return inputs is not None and bool(inputs.existing or inputs.design)


# Project files name the sections that are left out by these keys.
SECTIONS = {
    "distribution": Section("Distribution", _distribution_blocks, lambda r: r.distribution),
    "outliers": Section("Outliers", _outlier_blocks, lambda r: r.distribution),
    "methods": Section("Other methods", methods.blocks, lambda r: r.governing),
    "prior": Section("Bayesian update", _bayes_blocks, lambda r: r.prior),
    "indirect": Section("Indirect tests", _indirect_blocks, lambda r: r.has_survey),
    "assessment": Section("Assessment values", _assessment_blocks, lambda r: r.settings.assessment),
    "reliability": Section("Reliability", _reliability_blocks, lambda r: r.settings.reliability),
    "carbonation": Section("Carbonation", carbonation.blocks, _has_carbonation),
    "acceptance": Section("Acceptance", acceptance.blocks, lambda r: r.settings.acceptance),
}


def sections(project: Project, region: Region) -> list[Section]:
    """Return the sections that the region has content for, and that the user has not left out.

    The section that the governing result rests on cannot be left out.
    """
    left_out = set(project.report.left_out) - {section_behind_result(region)}
    return [
        section
        for name, section in SECTIONS.items()
        if name not in left_out and section.has_content(region)
    ]


def example_mark(project: Project, short: bool = False) -> str:
    """Return the words that mark every sheet of a report with example data, or an empty text."""
    if project.example is not None:
        return "EXAMPLE DATA"
    if not short and any(_prints_carbonation_example(project, r) for r in project.regions):
        return "EXAMPLE DATA FOR CARBONATION"
    return ""


def section_behind_result(region: Region) -> str | None:
    """Return the key of the section on what enters the governing result besides the cores."""
    if region.method not in ALL_METHODS:
        return None
    if region.method not in METHODS:
        return "indirect"
    uses_prior = region.prior is not None and METHODS[region.method].takes_prior
    return "prior" if uses_prior else None


def _prints_carbonation_example(project: Project, region: Region) -> bool:
    inputs = region.settings.carbonation
    if inputs is None or inputs.existing is None or not inputs.existing.example:
        return False
    return SECTIONS["carbonation"] in sections(project, region)
