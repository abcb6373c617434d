"""A region's chapter: its cores, the hand calculation, and in the full report its sections."""

from collections.abc import Iterable, Iterator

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

# To keep to three sheets, the short report lists many cores by name and strength only, and very
# many not at all. In the full table a core takes one line, and a note on it another.
MOST_LINES_IN_FULL = 30
MOST_CORES_LISTED = 120
# For the same reason it leaves out a longer calculation, which only a prior or a survey brings.
MOST_STEPS = 16
_BRIEF_COLUMNS = ["Core", "Cylinder basis (MPa)"]


def chapter(project: Project, region: Region, short: bool = False) -> list[Block]:
    """Return the blocks of a region's chapter, in the short or in the full report."""
    blocks: list[Block] = [Heading(region.name, level=1)]
    if not first_sheet.has_cards(project):
        blocks.append(Cards([region]))
    if not all(core.only_surveyed for core in region.cores.values()):
        blocks += _cores(region, short)
    blocks += _characteristic_strength(region, short)
    blocks += _assessment_value(region)
    if not short:
        for section in contents.sections(project, region):
            blocks += [Heading(section.title), *map(_demoted, section.blocks(region))]
    elif name := contents.section_behind_result(region):
        title = contents.SECTIONS[name].title
        blocks.append(
            Text(f'The result rests on more than the cores: see "{title}" in the full report.')
        )
    return list(_without_repeats(blocks, region))


def _demoted(block: Block) -> Block:
    """Put a page's own headings below the heading of its section."""
    return Heading(block.text, level=3) if isinstance(block, Heading) else block


def _cores(region: Region, short: bool) -> list[Block]:
    table = core_table(region)
    blocks = data.blocks(region)
    noted_cores = table.filter(NOTE_COLUMNS).ne("").any(axis="columns").sum()
    if short and len(table) + noted_cores > MOST_LINES_IN_FULL:
        blocks = [block for block in blocks if not isinstance(block, Table)]
        blocks += _brief_list(table)
    conversions = checks.conversion_notes(list(region.cores.values()), region.dry_cubes)
    return [Heading("Cores"), *blocks, Items(conversions)]


def _brief_list(table: pd.DataFrame) -> list[Block]:
    """Return the cores by name and strength, and what is noted about any of them."""
    notes = []
    for column in table.filter(NOTE_COLUMNS):
        for note, names in table.groupby(column, sort=False)["Core"]:
            if note:
                listed = notation.listed([f'"{name}"' for name in names], most=len(names))
                notes.append(f'{listed}: "{note}".')
    if len(table) > MOST_CORES_LISTED:
        return [Items([f"The full report lists all {notation.cores(len(table))}.", *notes])]
    caption = "The full report has each core's sizes and tested strength too."
    return [Table(table[_BRIEF_COLUMNS], "Cores", CORE_FORMATS, caption=caption), Items(notes)]


def _characteristic_strength(region: Region, short: bool) -> list[Block]:
    if region.governing is None:
        return []
    steps = region.governing.estimate.steps
    calculation: Block = Working(steps)
    if short and len(steps) > MOST_STEPS:
        calculation = Text(f"The {len(steps)} steps of this method are in the full report.")
    return [
        Heading("Characteristic strength"),
        Answer(region.card.strength, region.governing.explanation),
        calculation,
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
    ]


def _without_repeats(blocks: Iterable[Block], region: Region) -> Iterator[Block]:
    """Leave out answers and worked steps that the chapter has already, and the card's cautions.

    Pages repeat these, because each page must stand alone.
    """
    printed: list[object] = []
    for block in blocks:
        match block:
            case Answer() | Working():
                content = block.steps if isinstance(block, Working) else block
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
