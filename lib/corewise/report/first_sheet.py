"""The sheet that is signed. The short and the full report both open with it."""

from corewise.findings.data import REGION_FORMATS, cautions_by_region, region_table
from corewise.project import Project
from corewise.project.region import Region
from corewise.sections.blocks import Block, Cards, Items, Table, Text
from corewise.strength.en13791 import SMALL_REGION
from corewise.strength.rule_sets import RULE_SETS

# More cards do not fit on the sheet. It then has a row per region, and each card opens a chapter.
MOST_CARDS = 2

_SYMBOLS = (
    "f_ck,is is the 5 % quantile of the compressive strength in a region, on the basis of a "
    "cylinder twice as high as wide. f_ca is the assessment value, which enters the check as "
    "f_cd. A class is named if f_ck,is itself reaches its f_ck. Others compare with 0.85·f_ck "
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
        results = [_summary_table(regions), Items(cautions_by_region(regions), "warnings")]
    editions = dict.fromkeys(region.card.edition for region in regions if region.card.edition)
    return [
        *results,
        *(Text(f"Governing rule: {edition}", "small") for edition in editions),
        Text(_rule_set(project), "small"),
        Text(_SYMBOLS, "small"),
    ]


def _summary_table(regions: list[Region]) -> Table:
    """Return a row for each region. The statistics are left to the chapters."""
    table = region_table(regions).drop(columns=["Mean (MPa)", "v"])
    return Table(table, "Summary", REGION_FORMATS)


def _rule_set(project: Project) -> str:
    """Name the rule set, and the regions in which the engineer has changed what it does."""
    rule_set = RULE_SETS[project.rules]
    sentences = [f"Rule set {rule_set.name}: {rule_set.description}."]
    small = [region for region in project.regions if region.settings.small]
    if small and rule_set.has_small_region_rule:
        sentences.append(f"Declared small ({SMALL_REGION}): {_names(small)}.")
    if chosen := [region for region in project.regions if region.settings.methods.headline]:
        sentences.append(f"For {_names(chosen)}, the author has chosen the method instead.")
    return " ".join(sentences)


def _names(regions: list[Region]) -> str:
    return ", ".join(f'"{region.name}"' for region in regions)
