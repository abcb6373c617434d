"""The single cores and the 5 % quantiles, as they appear in several charts."""

from collections.abc import Sequence
from typing import Any

import altair as alt
import pandas as pd

from corewise.charts import theme
from corewise.project.region import Region

X = alt.X("strength:Q", title=theme.STRENGTH, scale=alt.Scale(zero=False))
TOOLTIP = [
    alt.Tooltip("core:N", title="Core"),
    alt.Tooltip("strength:Q", title="Strength (MPa)", format=".1f"),
]


def used(region: Region) -> dict[str, Any]:
    return theme.data(region.used[["core", "strength"]])


def size(n: int) -> int:
    return 70 if n <= 30 else 40 if n <= 200 else 12


def stacked(strengths: pd.Series) -> pd.Series:
    """A height from 0 to 1 for each core, which keeps cores of like strength apart."""
    width = max(strengths.max() - strengths.min(), 1) / 70
    height = strengths.groupby((strengths / width).round()).cumcount()
    return height / max(height.max(), 3)


def rug(region: Region) -> alt.Chart:
    """Ticks along the bottom edge."""
    marks = alt.Chart(used(region)).mark_tick(
        color=theme.INK, thickness=1.5, size=14, opacity=0.8 if region.n <= 200 else 0.25
    )
    return marks.encode(x=X, y=alt.YValue(alt.ExprRef(expr="height - 7")), tooltip=TOOLTIP)


def density_axis(field: str, peak: float) -> alt.Y:
    """With room above the curves for the quantiles' labels."""
    scale = alt.Scale(domain=[0, 1.28 * peak], nice=False)
    title = "Probability density (1/MPa)"
    return alt.Y(f"{field}:Q", title=title, scale=scale, axis=alt.Axis(tickCount=5))


def quantile_marks(marks: Sequence[tuple[float, str, str]]) -> list[Any]:
    """Lines for (strength, name, colour). The lower is labelled first, above the other's line."""
    layers = []
    for row, (strength, name, colour) in enumerate(sorted(marks)):
        layers += theme.upright(strength, f"{name} 5 %: {strength:.1f}", colour, row=row)
    return layers


def on_axis(region: Region) -> alt.Chart:
    """Dots along the bottom edge."""
    cores = region.used[["core", "strength"]]
    marks = alt.Chart(theme.data(cores.assign(lift=stacked(cores["strength"])))).mark_circle(
        color=theme.INK, opacity=0.85, size=size(region.n)
    )
    y = alt.YValue(alt.ExprRef(expr="height - 7 - 27 * datum.lift"))
    return marks.encode(x=X, y=y, tooltip=TOOLTIP)
