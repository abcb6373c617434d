"""A region's chapter: its cores, the hand calculation, and in the full report its sections."""

from collections.abc import Iterable, Iterator
from enum import IntEnum

import pandas as pd

from corewise.cores import checks
from corewise.findings.data import CORE_FORMATS, core_table
from corewise.printing import notation
from corewise.project import Project
from corewise.project.region import Region
from corewise.report import contents, first_sheet
from corewise.report.table_layout import NOTE_COLUMNS
from corewise.sections import data
from corewise.sections.blocks import (
    Answer,
    Block,
    Cards,
    Heading,
    Items,
    Table,
    Text,
    Working,
)

# Up to this number of cores, shortening their table would save next to nothing.
_FEW_CORES = 12
_BRIEF_COLUMNS = ["Core", "Cylinder basis (MPa)"]


class Brevity(IntEnum):
    """What a chapter leaves to the full report. Each level includes those before it."""

    FULL = 0
    WITHOUT_SECTIONS = 1
    WITHOUT_CORE_DETAILS = 2
    # Those of a Bayesian update or of a method with a survey, which can fill a sheet.
    WITHOUT_LONG_STEPS = 3
    WITHOUT_CORE_LIST = 4


def chapter(project: Project, region: Region, brevity: Brevity = Brevity.FULL) -> list[Block]:
    """Return the blocks of a region's chapter."""
    blocks: list[Block] = [Heading(region.name, level=1)]
    if not first_sheet.has_cards(project):
        blocks.append(Cards([region]))
    if not all(core.only_surveyed for core in region.cores.values()):
        blocks += _cores(region, brevity)
    blocks += _characteristic_strength(region, brevity)
    blocks += _assessment_value(region)
    if brevity == Brevity.FULL:
        for section in contents.sections(project, region):
            blocks += [Heading(section.title), *map(_demoted, section.blocks(region))]
    return list(_without_repeats(blocks, region))


def _demoted(block: Block) -> Block:
    """Put a page's own headings below the heading of its section."""
    return Heading(block.text, level=3) if isinstance(block, Heading) else block


def _cores(region: Region, brevity: Brevity) -> list[Block]:
    blocks = data.blocks(region)
    table = core_table(region)
    if brevity >= Brevity.WITHOUT_CORE_DETAILS and len(table) > _FEW_CORES:
        charts = [block for block in blocks if not isinstance(block, Table)]
        blocks = [*charts, _brief_list(table, brevity), Items(_notes_on_cores(table))]
    conversions = checks.conversion_notes(list(region.cores.values()), region.dry_cubes)
    return [Heading("Cores"), *blocks, Items(conversions)]


def _brief_list(table: pd.DataFrame, brevity: Brevity) -> Block:
    """Return the cores by name and strength only, or a sentence in place of even that."""
    if brevity >= Brevity.WITHOUT_CORE_LIST:
        return Text(f"The full report lists all {notation.cores(len(table))}.", "small")
    caption = "The full report has each core's sizes and tested strength too."
    return Table(table[_BRIEF_COLUMNS], "Cores", CORE_FORMATS, caption=caption)


def _notes_on_cores(table: pd.DataFrame) -> list[str]:
    """Return each exclusion and each laboratory's remark once, after the names of its cores."""
    notes = []
    for column in table.filter(NOTE_COLUMNS):
        for note, names in table.groupby(column, sort=False)["Core"]:
            if note:
                quoted = ", ".join(f'"{name}"' for name in names)
                notes.append(f'{quoted}: "{note}".')
    return notes


def _characteristic_strength(region: Region, brevity: Brevity) -> list[Block]:
    if region.governing is None:
        return []
    calculation: list[Block] = [Working(region.governing.estimate.steps)]
    section = contents.section_behind_result(region)
    if section and brevity >= Brevity.WITHOUT_LONG_STEPS:
        calculation = [Text("The steps of this method are in the full report.")]
    elif section and brevity > Brevity.FULL:
        title = contents.SECTIONS[section].title
        calculation.append(Text(f'For its inputs, see "{title}" in the full report.', "small"))
    return [
        Heading("Characteristic strength"),
        Answer(region.card.strength, region.governing.explanation),
        *calculation,
        Items(region.basis),
    ]


def _assessment_value(region: Region) -> list[Block]:
    assessment = region.assessment
    if assessment.fca is None:
        return []
    return [
        Heading("Value for the check"),
        Answer(region.card.check),
        Working(assessment.concrete[assessment.inputs.route].steps),
        Working(assessment.records_steps, "For comparison: the records alone"),
    ]


def _without_repeats(blocks: Iterable[Block], region: Region) -> Iterator[Block]:
    """Leave out answers and worked steps that the chapter has already, and the card's cautions.

    Pages repeat these, because each page must stand alone.
    """
    printed: list[object] = []
    for block in blocks:
        match block:
            case Answer() | Working():
                content = list(block.steps) if isinstance(block, Working) else block
                if content not in printed:
                    printed.append(content)
                    yield block
            case Items(sentences, kind):
                new = [sentence for sentence in sentences if sentence not in region.card.warnings]
                yield Items(new, kind)
                if len(new) < len(sentences):
                    yield Text("The cautions on the region's result hold here too.", "small")
            case _:
                yield block
