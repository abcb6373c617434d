"""The cores of a region, and all regions side by side."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from corewise.findings import FCK
from corewise.printing import notation
from corewise.project.region import Region

CORE_FORMATS = {
    "Diameter (mm)": ".1f", "Height (mm)": ".1f", "h/d": ".2f", "Load (kN)": ".1f",
    "Tested (MPa)": ".2f", "Factor": ".3f", "Cylinder basis (MPa)": ".2f",
}  # fmt: skip
REGION_FORMATS = {"v": ".3f"}


def answer(region: str, used: pd.DataFrame, excluded: int = 0) -> str:
    """`used` holds the rows of `conversion.convert` that count."""
    strengths = used["strength"]
    besides = f" ({excluded:,} more excluded)" if excluded else ""
    start = f'"{region}" has {notation.cores(len(used))}{besides}'
    if used.empty:
        return f"{start} with a result." if not excluded else f"{start}."
    if strengths.min() == strengths.max():
        return f"{start} of {strengths.min():.1f} MPa on the cylinder basis."
    return (
        f"{start}, from {strengths.min():.1f} to {strengths.max():.1f} MPa on the cylinder basis, "
        f"with a mean of {strengths.mean():.1f} MPa."
    )


def region_table(regions: Sequence[Region]) -> pd.DataFrame:
    def row(region: Region) -> tuple[object, ...]:
        found = region.headline.estimate if region.headline else None
        rated = found is not None and found.fck is not None and found.applicable
        return (
            region.name,
            region.n,
            float(region.sample.mean) if region.n else np.nan,
            float(region.sample.cov) if region.n > 1 else np.nan,
            region.fck or np.nan,
            found.name + ("" if found.applicable else ", outside its range") if found else "–",
            (region.headline and region.headline.strength_class) or "below C8/10" if rated else "–",
        )

    columns = ["Region", "n", "Mean (MPa)", "v", FCK, "Method", "Class"]
    return pd.DataFrame(map(row, regions), columns=columns)


def core_table(region: Region) -> pd.DataFrame:
    """Every core, with or without a result. Columns that no core has are left out."""
    places = list(region.cores)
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
            "From region": [
                core.region if region.pooled else None for core in region.cores.values()
            ],
            "Core": [core.name for core in region.cores.values()],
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
