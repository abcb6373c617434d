"""The methods against real structures, and the database behind that."""

from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from corewise.charts import theme
from corewise.evidence import record
from corewise.evidence.inputs import Axis
from corewise.evidence.record import study
from corewise.evidence.record.resampling import Resampling
from corewise.findings import record as findings
from corewise.findings.record import Standing, in_range
from corewise.strength.sample import Floats

_KINDS = {
    "Governing rule": (theme.ORANGE, "diamond"),
    "Other methods": (theme.BLUE, "circle"),
    "Out of range with this many cores": (theme.GREY, "cross"),
}
_ROW = 19
_DOTS = 30
_SCATTER = "Coefficient of variation v"


def ranking(found: Standing) -> theme.Chart:
    """One measure for every method, with its interval."""
    title = f"{findings.MEASURES[found.measure][0]} (%)"
    rows = _named(100 * found.intervals.sort_values("value"), found.method, found.n)
    tooltip = _tooltip(".2f", value=title, low="Interval from (%)", high="Interval to (%)")
    base = alt.Chart().encode(**_by_method(rows), tooltip=tooltip)
    scale = alt.Scale(zero=found.measure != "loss", nice=False, padding=10)
    layers = [
        base.mark_rule(strokeWidth=2).encode(
            x=alt.X("low:Q", title=title, scale=scale), x2=alt.X2("high:Q")
        ),
        _points(base, rows).encode(x=alt.X("value:Q")),
    ]
    if found.measure == "cores_below":
        layers += theme.upright(100 * study.QUANTILE, "5 % is right")
    return _stacked(layers, rows)


def by_size(found: Standing) -> theme.Chart:
    """The same measure against the number of cores, for a few methods."""
    table = 100 * record.by_size(found.measure, found.default)
    shown = dict.fromkeys([study.HEADLINE, "en1990-lognormal", study.LEARNED, found.method])
    table = table[[method for method in shown if method in table]].rename(columns=findings.label)
    rows = table.reset_index().melt("n", var_name="name").dropna()
    title = f"{findings.MEASURES[found.measure][0]} (%)"
    base = alt.Chart(theme.data(rows)).encode(
        x=alt.X("n:Q", title="Number of cores", scale=alt.Scale(zero=False, nice=False)).axis(
            tickCount=len(record.SIZES), format="d"
        ),
        y=alt.Y("value:Q", title=title, scale=alt.Scale(zero=found.measure != "loss")),
        tooltip=[*_tooltip(".2f", value=title), alt.Tooltip("n:Q", title="Cores")],
    )
    colours = (theme.ORANGE, theme.BLUE, theme.GREEN, theme.PURPLE)
    lines = base.mark_line().encode(**theme.series("name", list(table), colours))
    return theme.layer(lines, base.mark_point(opacity=0, size=150), height=260)


def scatter(found: Resampling, method: str) -> theme.Chart:
    """Each method's estimates: a few single draws, the middle half, and 9 of 10."""
    rows = _named(found.spread.sort_values("median"), method, found.n)
    picks = np.random.default_rng(0).integers(len(found.estimates), size=_DOTS)
    draws = found.estimates.iloc[picks].melt(var_name="method", value_name="draw")
    dots = theme.data(draws.join(rows[["name", "kind"]], on="method").drop(columns="method"))
    tooltip = _tooltip(".1f", low="5 % (MPa)", median="Median (MPa)", high="95 % (MPa)")
    base = alt.Chart().encode(**_by_method(rows), tooltip=tooltip)
    x = alt.X("low:Q", title="Estimated characteristic strength (MPa)", scale=alt.Scale(zero=False))
    layers = [
        base.mark_rule().encode(x=x, x2=alt.X2("high:Q")),
        base.mark_rule(strokeWidth=11, opacity=0.3).encode(
            x=alt.X("lower:Q"), x2=alt.X2("upper:Q")
        ),
        alt.Chart(dots)
        .mark_circle(size=14, opacity=0.7)
        .encode(x=alt.X("draw:Q"), **_by_method(rows)),
        _points(base, rows).encode(x=alt.X("median:Q")),
        *theme.upright(found.reference, f"Reference: {found.reference:.1f} MPa", left=True),
    ]
    return _stacked(layers, rows)


def database(axis: Axis, strengths: Floats) -> theme.Chart:
    """Each set's scatter against its strength, member or year, with the region marked."""
    rows, own = findings.per_set(), findings.own(strengths)
    members = list(rows.groupby("member")["cov"].median().sort_values().index)
    x = {
        "strength": alt.X("mean:Q", title="Mean strength on the cylinder basis (MPa)"),
        "member": alt.X("member:N", title=None, sort=members).axis(
            labelAngle=-30, labelOverlap=False, grid=True
        ),
        "year": alt.X("year:Q", title="Year built").scale(zero=False, padding=80).axis(format="d"),
    }[axis]
    y = alt.Y("cov:Q", title=_SCATTER)
    words = ("set", "structure", "member")
    tooltip = [
        *(alt.Tooltip(f"{field}:N", title=field.capitalize()) for field in words),
        alt.Tooltip("n:Q", title="Cores"),
        alt.Tooltip("mean:Q", title="Mean (MPa)", format=".1f"),
        alt.Tooltip("cov:Q", title="v", format=".3f"),
    ]
    points = alt.Chart(theme.data(rows)).mark_circle(size=80, opacity=0.75)
    layers = [points.encode(x=x, y=y, tooltip=tooltip)]
    if axis == "strength":
        usual = findings.usual()
        line = alt.Chart(theme.data(usual)).mark_line(color=theme.GREY).encode(x=x, y=y)
        start = alt.Chart(theme.data(usual.iloc[[1]])).encode(x=x, y=y)
        layers += [line, start.mark_text(text="Learned trend", align="right", dx=-10)]
    if own is not None:
        layers += theme.level(own.cov, "Your cores", theme.ORANGE, below=True)
    if own is not None and axis == "strength":
        one = alt.Chart({"values": [{"mean": float(own.mean), "cov": float(own.cov)}]})
        mark = one.mark_point(shape="diamond", filled=True, size=260, opacity=1, color=theme.ORANGE)
        layers.append(mark.encode(x=x, y=y, tooltip=tooltip[-2:]))
    return theme.layer(*layers, height=360)


def _named(rows: pd.DataFrame, method: str, n: int) -> pd.DataFrame:
    yours, other, outside = _KINDS
    kinds = np.where(rows.index == method, yours, np.where(in_range(rows.index, n), other, outside))
    return rows.assign(name=rows.index.map(findings.label), kind=kinds)


def _by_method(rows: pd.DataFrame) -> dict[str, Any]:
    # The empty first row makes room for the label of an upright line.
    scale = alt.Scale(domain=["", *rows["name"]])
    return {
        "y": alt.Y("name:N", title=None, scale=scale, axis=alt.Axis(ticks=False, labelPadding=6)),
        "color": theme.kinds("kind", _KINDS, rows["kind"])["color"].legend(symbolOpacity=1),
    }


def _points(base: alt.Chart, rows: pd.DataFrame) -> alt.Chart:
    shape = theme.kinds("kind", _KINDS, rows["kind"])["shape"]
    return base.mark_point(filled=True, size=100, opacity=1).encode(shape=shape)


def _stacked(layers: list[Any], rows: pd.DataFrame) -> theme.Chart:
    return theme.layer(*layers, data=theme.data(rows), height=_ROW * len(rows) + 90)


def _tooltip(spec: str, **titles: str) -> list[alt.Tooltip]:
    numbers = [alt.Tooltip(f"{field}:Q", title=t, format=spec) for field, t in titles.items()]
    return [alt.Tooltip("name:N", title="Method"), *numbers]
