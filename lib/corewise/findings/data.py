"""The cores of a region, and all regions side by side."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from corewise.cores import checks
from corewise.findings import FCK
from corewise.printing import notation
from corewise.printing.tables import NONE
from corewise.project import Project
from corewise.project.region import Region
from corewise.strength.classes import reaches
from corewise.strength.rule_sets import RULE_SETS
from corewise.strength.sample import too_few

CORE_FORMATS = {
    "Diameter (mm)": ".1f", "Height (mm)": ".1f", "h/d": ".2f", "Load (kN)": ".1f",
    "Tested (MPa)": ".2f", "Factor": ".3f", "Cylinder basis (MPa)": ".2f",
}  # fmt: skip
REGION_FORMATS = {"v": ".3f"}
ABOUT_CLASS = (
    "The class is the highest whose f_ck is reached by f_ck,is itself. Others compare with "
    "0.85·f_ck and name a higher class; here the 0.85 enters once, in the assessment value."
)


def rule_set(project: Project) -> str:
    return f"Rule set {RULE_SETS[project.rules].name}: {RULE_SETS[project.rules].description}."


def answer(project: Project) -> tuple[str, str]:
    """The results of all regions in one sentence, and where their cores came from."""
    regions = project.regions
    rated = sorted((r for r in regions if r.fck is not None), key=lambda r: r.fck or 0)
    if len(regions) == 1:
        only = regions[0]
        sentence = only.governing.sentence if only.governing else f"No f_ck,is. {too_few(only.n)}"
    elif len(rated) > 1:
        ends = (f'{r.fck:.1f} MPa in "{r.name}"' for r in (rated[0], rated[-1]))
        sentence = f"f_ck,is ranges from {' to '.join(ends)}."
    elif rated:
        sentence = f'Only "{rated[0].name}" has an f_ck,is: {rated[0].fck:.1f} MPa.'
    else:
        sentence = "No region has an f_ck,is yet."
    parts = [_required(regions)]
    if len(regions) > 1 and (outside := [r for r in rated if not _within_range(r)]):
        parts.append(f"The rule is outside its range for {_names(outside)}.")
    parts.append(f'From "{project.source}".' if project.source else "")
    parts += checks.conversion_notes(project.cores, project.dry_cubes)
    if surveyed := sum(len(region.locations) for region in regions if not region.pooled):
        places = "1 location" if surveyed == 1 else f"{surveyed:,} locations"
        parts.append(f"For the survey of {places}, see Indirect tests.")
    if project.exclusions:
        parts.append(f"{notation.cores(len(project.exclusions))} excluded.")
    return sentence, " ".join(filter(None, parts))


def core_count(project: Project) -> int:
    return sum(not core.only_surveyed for core in project.cores)


def region_table(regions: Sequence[Region]) -> pd.DataFrame:
    def row(region: Region) -> tuple[object, ...]:
        found, rated = region.governing, _within_range(region)
        limit = "" if rated else ", outside its range"
        return (
            region.name,
            region.n,
            float(region.sample.mean) if region.n else np.nan,
            float(region.sample.cov) if region.n > 1 else np.nan,
            region.fck or np.nan,
            found.estimate.name + limit if found else NONE,
            found.strength_class or "below C8/10" if found and rated else NONE,
            region.settings.required or np.nan,
            {True: "yes", False: "no", None: NONE}[_reached(region)],
            len(region.warnings),
        )

    columns = ["Region", "Cores", "Mean (MPa)", "v", FCK, "Rule", "Class", "Required (MPa)"]
    return pd.DataFrame(map(row, regions), columns=[*columns, "Reached", "Cautions"])


def _within_range(region: Region) -> bool:
    return region.governing is not None and region.governing.estimate.applicable


def _reached(region: Region) -> bool | None:
    """None where nothing is required, and where a rule outside its range gives no verdict."""
    if region.settings.required is None or not _within_range(region):
        return None
    return bool(reaches(region.fck, region.settings.required))


def _required(regions: Sequence[Region]) -> str:
    asked = [region for region in regions if region.settings.required]
    if short := [region for region in asked if _reached(region) is False]:
        return f"The required strength is not reached in {_names(short)}."
    if unknown := [region for region in asked if _reached(region) is None]:
        return f"There is no verdict on the required strength in {_names(unknown)}."
    return f"The required strength is reached in {_names(asked)}." if asked else ""


def _names(regions: Sequence[Region]) -> str:
    return notation.listed([f'"{region.name}"' for region in regions])


def core_table(region: Region) -> pd.DataFrame:
    """Every core, with or without a result. Columns that no core has are left out."""
    cores = {place: core for place, core in region.cores.items() if not core.only_surveyed}
    places = list(cores)
    frame = region.frame.reindex(places)

    def remark(place: int) -> str:
        if region.cores[place].tested is None:
            return "No result"
        excluded = f"Excluded: {region.reasons[place]}" if place in region.reasons else ""
        return "; ".join(
            filter(None, [excluded, "Reinforcement" * bool(region.cores[place].rebar)])
        )

    table = pd.DataFrame(
        {
            "From region": [core.region if region.pooled else None for core in cores.values()],
            "Core": [core.name for core in cores.values()],
            "Diameter (mm)": frame["diameter_mm"],
            "Height (mm)": frame["height_mm"],
            "h/d": frame["h_over_d"],
            "Load (kN)": frame["failure_load_kn"],
            "Tested (MPa)": frame["tested_mpa"],
            "Factor": frame["factor"],
            "Cylinder basis (MPa)": frame["strength"],
            "Status": [remark(place) or None for place in places],
        },
        index=places,
    )
    table = table.dropna(axis="columns", how="all").reset_index(drop=True)
    return table.fillna({"Status": ""})
