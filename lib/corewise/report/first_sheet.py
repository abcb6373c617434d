"""The sheet that is signed. The short and the full report both open with it."""

from collections.abc import Sequence

from corewise.findings.data import REGION_FORMATS, region_table
from corewise.printing import notation
from corewise.project import Project
from corewise.project.region import Region
from corewise.sections.blocks import Block, Cards, Items, Table, Text
from corewise.strength.en13791 import SMALL_REGION
from corewise.strength.rule_sets import RULE_SETS

# More cards do not fit on the sheet. It then has a row per region, and each card opens a chapter.
MOST_CARDS = 2

_SYMBOLS = (
    "f_ck,is is the 5 % quantile of the compressive strength in a region, on the basis of a "
    "cylinder twice as high as wide. The assessment value f_ca takes the place of f_cd in the "
    "check. A class is named if f_ck,is itself reaches its f_ck. Others compare with 0.85·f_ck "
    "and name a higher class; here the 0.85 enters once, in f_ca."
)


def has_cards(project: Project) -> bool:
    """Say whether the regions' cards stand on the first sheet."""
    return len(project.regions) <= MOST_CARDS


def blocks(project: Project) -> list[Block]:
    """Return what stands between the title block and the signatures."""
    regions = project.regions
    results: list[Block] = [Cards(regions)]
    if not has_cards(project):
        results = [summary_table(project), Items(_cautions_with_regions(regions), "warnings")]
    editions = dict.fromkeys(region.card.edition for region in regions if region.card.edition)
    return [
        *results,
        *(Text(f"Governing rule: {edition}", "small") for edition in editions),
        Text(_rule_set(project), "small"),
        Text(_SYMBOLS, "small"),
    ]


def summary_table(project: Project) -> Table:
    """Return the table with a row for each region."""
    return Table(region_table(project.regions), "Summary", REGION_FORMATS)


def _cautions_with_regions(regions: Sequence[Region]) -> list[str]:
    """Return each caution once, after the names of the regions that it concerns."""
    concerned: dict[str, list[Region]] = {}
    for region in regions:
        for caution in region.card.warnings:
            concerned.setdefault(caution, []).append(region)
    sentences = []
    for caution, members in concerned.items():
        names = "Every region" if len(members) == len(regions) else _quoted_names(members)
        sentences.append(f"{names}: {caution}")
    return sentences


def _rule_set(project: Project) -> str:
    rule_set = RULE_SETS[project.rules]
    sentence = f"Rule set {rule_set.name}: {rule_set.description}."
    small = [region for region in project.regions if region.settings.small]
    if small and rule_set.has_small_region_rule:
        sentence += f" Declared small ({SMALL_REGION}): {_quoted_names(small)}."
    return sentence


def _quoted_names(regions: Sequence[Region]) -> str:
    return notation.listed([f'"{region.name}"' for region in regions], most=len(regions))
