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
# About so many dots fit side by side across a chart.
_DOTS_ACROSS = 70


def size(n: int) -> int:
    """Return the area of one dot in square pixels, which is smaller the more cores there are."""
    if n <= 30:
        return 70
    if n <= 200:
        return 40
    return 12


def stack_heights(strengths: pd.Series) -> pd.Series:
    """Return a height from 0 to 1 for each core, which keeps cores of like strength apart."""
    bin_width = max(strengths.max() - strengths.min(), 1) / _DOTS_ACROSS
    dots_below = strengths.groupby((strengths / bin_width).round()).cumcount()
    return dots_below / max(dots_below.max(), 3)


def rug(region: Region) -> alt.Chart:
    """Draw the cores that count as ticks along the bottom edge."""
    cores = theme.data(region.used[["core", "strength"]])
    opacity = 0.8 if region.n <= 200 else 0.25
    ticks = alt.Chart(cores).mark_tick(color=theme.INK, thickness=1.5, size=14, opacity=opacity)
    return ticks.encode(x=X, y=alt.YValue(alt.ExprRef(expr="height - 7")), tooltip=TOOLTIP)


def on_axis(region: Region) -> alt.Chart:
    """Draw the cores that count as dots along the bottom edge."""
    cores = region.used[["core", "strength"]]
    stacked_cores = theme.data(cores.assign(lift=stack_heights(cores["strength"])))
    dots = alt.Chart(stacked_cores).mark_circle(color=theme.INK, opacity=0.85, size=size(region.n))
    y = alt.YValue(alt.ExprRef(expr="height - 7 - 27 * datum.lift"))
    return dots.encode(x=X, y=y, tooltip=TOOLTIP)


def density_axis(field: str, peak: float) -> alt.Y:
    """Return the axis for densities up to `peak`, with room above for the quantiles' labels."""
    scale = alt.Scale(domain=[0, 1.28 * peak], nice=False)
    title = "Probability density (1/MPa)"
    return alt.Y(f"{field}:Q", title=title, scale=scale, axis=alt.Axis(tickCount=5))


def quantile_marks(marks: Sequence[tuple[float, str, str]]) -> list[Any]:
    """Return the layers of a labelled vertical line for each (strength, name, colour).

    The lowest strength gets the top label, so that no line crosses a label.
    """
    layers = []
    for row, (strength, name, colour) in enumerate(sorted(marks)):
        layers += theme.vertical_line(strength, f"{name} 5 %: {strength:.1f}", colour, row=row)
    return layers
