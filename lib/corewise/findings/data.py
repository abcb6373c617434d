"""The cores of a region, and the results of all regions side by side."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import pandas as pd

from corewise import remarks
from corewise.cores import checks
from corewise.findings import FCK
from corewise.printing import notation
from corewise.printing.tables import NO_VALUE
from corewise.project import Project
from corewise.project.region import Region
from corewise.remarks import Remark

CORE_FORMATS = {
    "Diameter (mm)": ".1f",
    "Height (mm)": ".1f",
    "h/d": ".2f",
    "Density (kg/m³)": ".0f",
    "Load (kN)": ".1f",
    "Tested (MPa)": ".2f",
    "Factor": ".3f",
    "Cylinder basis (MPa)": ".2f",
}
REGION_FORMATS = {"v": ".3f"}
ABOUT_CLASS = remarks.basis(
    "class-by-fck",
    "The class is the highest whose f_ck is reached by f_ck,is itself. Others compare with "
    "0.85·f_ck and name a higher class; here the 0.85 enters once, in the assessment value.",
)


def core_count(project: Project) -> int:
    """Count the cores, without the locations that were only surveyed."""
    return sum(not core.only_surveyed for core in project.cores)


def origin(project: Project) -> str:
    """Say where the current region's cores came from, their conversion, and its survey."""
    region = project.region()
    sentences = [f'From "{project.source}".'] if project.source else []
    sentences += checks.conversion_notes(list(region.cores.values()), project.dry_cubes)
    if count := len(region.locations):
        locations = "1 location" if count == 1 else f"{count:,} locations"
        sentences.append(f"For the survey of {locations}, see Indirect tests.")
    return " ".join(sentences)


def region_table(regions: Sequence[Region]) -> pd.DataFrame:
    """Return a row per region, with the values and verdicts of its card.

    The columns for the documented class and the required strength are there if a region has one.
    """
    table = pd.DataFrame([_region_row(region) for region in regions])
    if not any(region.documented for region in regions):
        table = table.drop(columns=["Documented", "Borne out"])
    if not any(region.settings.required for region in regions):
        table = table.drop(columns=["Required (MPa)", "Reached"])
    return table


def _region_row(region: Region) -> dict[str, object]:
    card = region.card
    return {
        "Region": region.name,
        "Cores": region.n,
        "Mean (MPa)": float(region.sample.mean) if region.n else np.nan,
        "v": float(region.sample.cov) if region.n > 1 else np.nan,
        FCK: card.fck or np.nan,
        "f_ca (MPa)": card.fca or np.nan,
        "Method": _method(region),
        "Class": card.strength_class or NO_VALUE,
        "Documented": _documented(region),
        "Borne out": card.borne_out or NO_VALUE,
        "Required (MPa)": region.settings.required or np.nan,
        "Reached": card.reached or NO_VALUE,
    }


def _documented(region: Region) -> str:
    if region.documented is None:
        return NO_VALUE
    return region.documented.name or f"{region.documented.fck:g} MPa"


def _method(region: Region) -> str:
    if region.governing is None:
        return NO_VALUE
    name = region.governing.estimate.name
    return f"{name}: do not use" if region.card.objection else name


def cautions_by_region(regions: Sequence[Region]) -> list[Remark]:
    """Return the cautions of these regions, each once and after the names of those it is about."""
    names = defaultdict(list)
    for region in regions:
        for caution in remarks.of_kind(region.card.warnings, "caution"):
            names[caution].append(f'"{region.name}"')
    return [
        remarks.caution(caution.id, f"{notation.listed(concerned, 12)}: {caution}")
        for caution, concerned in names.items()
    ]


def core_table(region: Region) -> pd.DataFrame:
    """Return a row per core, with or without a result. Columns that no core has are left out."""
    cores = {index: core for index, core in region.cores.items() if not core.only_surveyed}
    converted = region.frame.reindex(list(cores))
    table = pd.DataFrame(
        {
            "From region": [core.region if region.pooled else None for core in cores.values()],
            "Core": [core.name for core in cores.values()],
            "Diameter (mm)": converted["diameter_mm"],
            "Height (mm)": converted["height_mm"],
            "h/d": converted["h_over_d"],
            "Density (kg/m³)": converted["density_kg_m3"],
            "Load (kN)": converted["failure_load_kn"],
            "Tested (MPa)": converted["tested_mpa"],
            "Factor": converted["factor"],
            "Cylinder basis (MPa)": converted["strength"],
            "Status": [_status(region, index) or None for index in cores],
            "Remark": [core.remark or None for core in cores.values()],
        },
        index=list(cores),
    )
    table = table.dropna(axis="columns", how="all").reset_index(drop=True)
    return table.fillna({"Status": "", "Remark": ""})


def _status(region: Region, index: int) -> str:
    """Say whether a core has no result, is excluded, or has a bar."""
    core = region.cores[index]
    if core.tested is None:
        return "No result"
    parts = []
    if index in region.reasons:
        parts.append(f"Excluded: {region.reasons[index]}")
    if core.rebar:
        parts.append("Reinforcement")
    return "; ".join(parts)
