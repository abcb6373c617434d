"""The cores against the normal and the log-normal model."""

from collections.abc import Sequence
from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from corewise.charts import dots, theme
from corewise.project.region import Region
from corewise.screening.distribution import Bins, Check, Model, histogram
from corewise.screening.kernel import KernelDensity
from corewise.strength.sample import Z_95, Floats

# With fewer cores a histogram is a few blocks that hide them.
HISTOGRAM_FROM = 25
_NAMES = ("Normal", "Log-normal", "Kernel density")


def density(
    region: Region, check: Check, bins: Bins, kernel: KernelDensity | None = None
) -> theme.Chart:
    """Both densities over a histogram, or over dots where the cores are few."""
    x = _grid(check)
    curves = [(model.name, model.pdf(x)) for model in check.models]
    if kernel:
        curves.append((_NAMES[2], np.interp(x, kernel.strengths, kernel.density, 0, 0)))
    bars = histogram(check.sample, bins).rename(columns={"low": "strength", "density": "value"})
    peaks = [values.max() for _, values in curves]
    peaks += [bars["value"].max()] if region.n >= HISTOGRAM_FROM else []
    y = dots.density_axis("value", max(peaks))
    layers: list[Any] = []
    if region.n >= HISTOGRAM_FROM:
        layers.append(
            alt.Chart(theme.data(bars))
            .mark_rect(color=theme.GREY, opacity=0.28, stroke=theme.GREY)
            .encode(
                x=_x(x),
                x2=alt.X2("high:Q"),
                y=y,
                y2=alt.Y2Datum(0),
                tooltip=[alt.Tooltip("cores:Q")],
            )
        )
    layers.append(_curves(x, curves).encode(y=y))
    layers.append(dots.rug(region) if region.n >= HISTOGRAM_FROM else dots.on_axis(region))
    return theme.layer(*layers, *_quantiles(check), height=theme.HEIGHT)


def probability_plot(region: Region, model: Model) -> theme.Chart:
    """Cores that follow the model lie along the line, and mostly inside the band."""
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


def lower_tail(region: Region, check: Check) -> theme.Chart:
    """The distribution functions on a logarithmic axis, which opens up the weak end."""
    x, floor = _grid(check), min(0.01, 0.5 / region.n)
    curves = [(m.name, np.where(m.cdf(x) < floor, np.nan, m.cdf(x))) for m in check.models]
    cores = region.used.sort_values("strength")[["core", "strength"]]
    share = alt.Chart(theme.data(cores.assign(value=np.arange(1, region.n + 1) / region.n)))
    ticks = [0.0001, 0.001, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1]
    y = alt.Y(
        "value:Q",
        title="Share at or below this strength",
        scale=alt.Scale(type="log", domain=[floor, 1], nice=False),
        axis=alt.Axis(format="~%", values=[tick for tick in ticks if tick >= floor]),
    )
    return theme.layer(
        _curves(x, curves).encode(y=y),
        share.mark_line(interpolate="step-after", color=theme.GREY).encode(x=dots.X, y=y),
        share.mark_circle(color=theme.INK, size=0.6 * dots.size(region.n)).encode(
            x=dots.X, y=y, tooltip=dots.TOOLTIP
        ),
        *theme.level(0.05, "5 %"),
        height=theme.HEIGHT,
    )


def sensitivity(curves: pd.DataFrame, actual: float) -> theme.Chart:
    long = curves.reset_index(names="strength").melt("strength", var_name="name")
    lines = alt.Chart(theme.data(long)).mark_line()
    encoded = lines.encode(
        x=alt.X(
            "strength:Q",
            title="Strength of this one core (MPa)",
            scale=alt.Scale(zero=False, nice=False),
        ),
        y=alt.Y("value:Q", title="Change (MPa)"),
        tooltip=[alt.Tooltip("name:N", title="Result"), alt.Tooltip("value:Q", format=".1f")],
        **theme.series("name", list(curves.columns)),
    )
    mark = theme.upright(actual, f"its result, {actual:.1f}")
    return theme.layer(encoded, *mark, height=theme.HEIGHT)


def regions(shown: Sequence[Region]) -> theme.Chart:
    """The regions' cores side by side, each with its mean and its governing result."""
    cores = pd.concat([r.used[["core", "strength"]].assign(region=r.name) for r in shown])
    marks = [
        {"region": region.name, "strength": float(value), "mark": mark}
        for region in shown
        for mark, value in (("Mean", region.sample.mean), ("Characteristic strength", region.fck))
        if value is not None
    ]
    y = alt.Y("region:N", title=None, sort=None, axis=alt.Axis(grid=True))
    looks = {"Mean": (theme.BLUE, "diamond"), "Characteristic strength": (theme.ORANGE, "triangle")}
    return theme.layer(
        alt.Chart(theme.data(cores))
        .mark_circle(color=theme.GREY, opacity=0.7, size=dots.size(max(r.n for r in shown)))
        .encode(x=dots.X, y=y, tooltip=dots.TOOLTIP),
        alt.Chart({"values": marks})
        .mark_point(filled=True, size=150, opacity=1)
        .encode(
            x=dots.X,
            y=y,
            **theme.kinds("mark", looks, looks),
            tooltip=[alt.Tooltip("mark:N", title="Value"), dots.TOOLTIP[1]],
        ),
        height=110 + 34 * len(shown),
    )


def _grid(check: Check) -> Floats:
    sample = check.sample
    low = max(min(sample.lowest, sample.mean - 3 * sample.sd), sample.lowest / 100)
    return np.linspace(low, max(sample.values.max(), sample.mean + 3.2 * sample.sd), 120)


def _x(grid: Floats) -> alt.X:
    return alt.X(
        "strength:Q", title=theme.STRENGTH, scale=alt.Scale(domain=[grid[0], grid[-1]], nice=False)
    )


def _curves(x: Floats, curves: Sequence[tuple[str, Floats]]) -> alt.Chart:
    rows = pd.concat(
        pd.DataFrame({"strength": x, "value": values, "model": name}) for name, values in curves
    )
    lines = alt.Chart(theme.data(rows.dropna())).mark_line()
    return lines.encode(x=_x(x), **theme.series("model", _NAMES[: len(curves)]))


def _quantiles(check: Check) -> list[Any]:
    grid = _grid(check)
    marks = [
        (quantile, model.name, colour)
        for model, colour in zip(check.models, theme.COLOURS, strict=False)
        if (quantile := model.strength(-Z_95)) > grid[0]
    ]
    return dots.quantile_marks(marks)
