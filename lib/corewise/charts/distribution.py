"""The cores against the normal and the log-normal model."""

from collections.abc import Mapping, Sequence
from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from corewise.charts import dots, theme
from corewise.project.region import Region
from corewise.screening.distribution import Bins, DistributionCheck, Model, histogram
from corewise.screening.kernel import KernelDensity
from corewise.strength.sample import Floats, Sample

# With fewer cores a histogram is a few blocks that hide them.
HISTOGRAM_FROM = 25
_SHARE_TICKS = (0.0001, 0.001, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1)
_REGION_MARKS = {
    "Mean": (theme.BLUE, "diamond"),
    "Characteristic strength": (theme.ORANGE, "triangle"),
}


def density(
    region: Region, check: DistributionCheck, bins: Bins, kernel: KernelDensity | None = None
) -> theme.Chart:
    """Draw both densities over a histogram, or over dots where the cores are few."""
    grid = _strength_grid(check.sample)
    curves = {model.name: model.pdf(grid) for model in check.models}
    if kernel:
        curves["Kernel density"] = np.interp(grid, kernel.strengths, kernel.density, 0, 0)
    peak = max(values.max() for values in curves.values())
    lines, quantiles = _curves(grid, curves), _quantile_marks(check, grid)
    if region.n < HISTOGRAM_FROM:
        y = dots.density_axis("value", peak)
        return theme.layer(lines.encode(y=y), dots.on_axis(region), *quantiles, height=theme.HEIGHT)

    counts = histogram(check.sample, bins).rename(columns={"low": "strength", "density": "value"})
    y = dots.density_axis("value", max(peak, counts["value"].max()))
    bars = (
        alt.Chart(theme.data(counts))
        .mark_rect(color=theme.GREY, opacity=0.28, stroke=theme.GREY)
        .encode(
            x=_strength_axis(grid),
            x2=alt.X2("high:Q"),
            y=y,
            y2=alt.Y2Datum(0),
            tooltip=[alt.Tooltip("cores:Q")],
        )
    )
    return theme.layer(bars, lines.encode(y=y), dots.rug(region), *quantiles, height=theme.HEIGHT)


def probability_plot(region: Region, model: Model) -> theme.Chart:
    """Draw the cores against their normal scores, with the model's line and its 95 % band."""
    names = region.used.sort_values("strength", kind="stable")["core"].to_numpy()
    points = model.probability_plot().assign(core=names)
    scale = alt.Scale(type="log", nice=False, padding=8) if model.log else alt.Scale(zero=False)
    base = alt.Chart(theme.data(points)).encode(x=alt.X("z:Q", title="Normal score (–)"))

    def y(field: str) -> alt.Y:
        return alt.Y(f"{field}:Q", title="Strength (MPa)", scale=scale)

    colour = theme.ORANGE if model.log else theme.BLUE
    return theme.layer(
        base.mark_area(color=colour, opacity=0.18).encode(y=y("low"), y2=alt.Y2("high:Q")),
        base.mark_line(color=colour, strokeWidth=1.5).encode(y=y("model")),
        base.mark_circle(color=theme.INK, opacity=0.85, size=0.6 * dots.size(region.n)).encode(
            y=y("strength"), tooltip=dots.TOOLTIP
        ),
        height=theme.HEIGHT,
        title=f"{model.name} model",
    )


def lower_tail(region: Region, check: DistributionCheck) -> theme.Chart:
    """Draw the distribution functions on a logarithmic axis, which enlarges the weak end."""
    grid = _strength_grid(check.sample)
    least_share = min(0.01, 0.5 / region.n)
    curves = {}
    for model in check.models:
        shares = model.cdf(grid)
        curves[model.name] = np.where(shares < least_share, np.nan, shares)
    cores = region.used.sort_values("strength")[["core", "strength"]]
    steps = alt.Chart(theme.data(cores.assign(value=np.arange(1, region.n + 1) / region.n)))
    y = alt.Y(
        "value:Q",
        title="Share at or below this strength",
        scale=alt.Scale(type="log", domain=[least_share, 1], nice=False),
        axis=alt.Axis(format="~%", values=[tick for tick in _SHARE_TICKS if tick >= least_share]),
    )
    return theme.layer(
        _curves(grid, curves).encode(y=y),
        steps.mark_line(interpolate="step-after", color=theme.GREY).encode(x=dots.X, y=y),
        steps.mark_circle(color=theme.INK, size=0.6 * dots.size(region.n)).encode(
            x=dots.X, y=y, tooltip=dots.TOOLTIP
        ),
        *theme.horizontal_line(0.05, "5 %"),
        height=theme.HEIGHT,
    )


def sensitivity(curves: pd.DataFrame, actual: float) -> theme.Chart:
    """Draw the change of each statistic against one core's strength, which is `actual` in fact."""
    points = curves.reset_index(names="strength").melt("strength", var_name="name")
    x = alt.X(
        "strength:Q",
        title="Strength of this one core (MPa)",
        scale=alt.Scale(zero=False, nice=False),
    )
    lines = (
        alt.Chart(theme.data(points))
        .mark_line()
        .encode(
            x=x,
            y=alt.Y("value:Q", title="Change (MPa)"),
            tooltip=[alt.Tooltip("name:N", title="Result"), alt.Tooltip("value:Q", format=".1f")],
            **theme.line_styles("name", list(curves.columns)),
        )
    )
    mark = theme.vertical_line(actual, f"its strength, {actual:.1f}")
    return theme.layer(lines, *mark, height=theme.HEIGHT)


def regions(shown: Sequence[Region]) -> theme.Chart:
    """Draw the regions' cores side by side, each with its mean and its governing result."""
    cores = pd.concat([r.used[["core", "strength"]].assign(region=r.name) for r in shown])
    marks = [
        {"region": region.name, "strength": float(value), "mark": mark}
        for region in shown
        for mark, value in zip(_REGION_MARKS, (region.sample.mean, region.fck), strict=True)
        if value is not None
    ]
    y = alt.Y("region:N", title=None, sort=None, axis=alt.Axis(grid=True))
    return theme.layer(
        alt.Chart(theme.data(cores))
        .mark_circle(color=theme.GREY, opacity=0.7, size=dots.size(max(r.n for r in shown)))
        .encode(x=dots.X, y=y, tooltip=dots.TOOLTIP),
        alt.Chart({"values": marks})
        .mark_point(filled=True, size=150, opacity=1)
        .encode(
            x=dots.X,
            y=y,
            **theme.point_styles("mark", _REGION_MARKS, _REGION_MARKS),
            tooltip=[alt.Tooltip("mark:N", title="Value"), dots.TOOLTIP[1]],
        ),
        height=110 + 34 * len(shown),
    )


def _strength_grid(sample: Sample) -> Floats:
    """Return positive strengths that span all cores and about three standard deviations."""
    lowest = min(sample.lowest, sample.mean - 3 * sample.sd)
    highest = max(sample.highest, sample.mean + 3.2 * sample.sd)
    return np.linspace(max(lowest, sample.lowest / 100), highest, 120)


def _strength_axis(grid: Floats) -> alt.X:
    scale = alt.Scale(domain=[grid[0], grid[-1]], nice=False)
    return alt.X("strength:Q", title=theme.STRENGTH, scale=scale)


def _curves(grid: Floats, curves: Mapping[str, Floats]) -> alt.Chart:
    """Return a line for each named curve over the grid. The caller adds the vertical axis."""
    rows = pd.concat(
        pd.DataFrame({"strength": grid, "value": values, "model": name})
        for name, values in curves.items()
    )
    lines = alt.Chart(theme.data(rows.dropna())).mark_line()
    return lines.encode(x=_strength_axis(grid), **theme.line_styles("model", list(curves)))


def _quantile_marks(check: DistributionCheck, grid: Floats) -> list[Any]:
    marks = [
        (model.quantile, model.name, colour)
        for model, colour in zip(check.models, theme.COLOURS, strict=False)
        if model.quantile > grid[0]
    ]
    return dots.quantile_marks(marks)
