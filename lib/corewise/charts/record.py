"""The methods against real structures, and the database behind that."""

from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from corewise.charts import theme
from corewise.evidence import core_database, record
from corewise.evidence.inputs import Axis
from corewise.evidence.record import study
from corewise.evidence.record.resampling import Resampling
from corewise.findings import record as findings
from corewise.findings.record import TrackRecord
from corewise.strength.sample import Floats

_GOVERNING, _OTHER, _OUT_OF_RANGE = "Governs", "Other methods", "Out of range"
_KINDS = {
    _GOVERNING: (theme.ORANGE, "diamond"),
    _OTHER: (theme.BLUE, "circle"),
    _OUT_OF_RANGE: (theme.GREY, "cross"),
}
_ROW_HEIGHT = 19
_SINGLE_DRAWS = 30


def ranking(track_record: TrackRecord) -> theme.Chart:
    """Draw one measure for every method with its interval, from the lowest to the highest."""
    title = findings.MEASURES[track_record.measure].title
    percentages = 100 * track_record.intervals.sort_values("value")
    rows = _with_names_and_kinds(percentages, track_record.method, track_record.n)
    names = list(rows["name"])
    tooltip = _tooltip(".2f", value=title, low="Interval from (%)", high="Interval to (%)")
    base = alt.Chart().encode(**_row_per_method(rows, names), tooltip=tooltip)
    scale = alt.Scale(zero=track_record.measure != "loss", nice=False, padding=10)
    layers = [
        base.mark_rule(strokeWidth=2).encode(
            x=alt.X("low:Q", title=title, scale=scale), x2=alt.X2("high:Q")
        ),
        _points(base, rows).encode(x=alt.X("value:Q")),
    ]
    if track_record.measure == "cores_below":
        layers += theme.vertical_line(100 * core_database.QUANTILE, "5 % is right")
    return theme.layer(*layers, data=theme.data(rows), height=_height(names))


def by_size(track_record: TrackRecord) -> theme.Chart:
    """Draw the same measure against the number of cores, for a few methods."""
    table = 100 * record.by_size(track_record.measure, track_record.rule_set_row)
    wanted = dict.fromkeys([study.HEADLINE, "en1990-lognormal", study.LEARNED, track_record.method])
    table = table[[method for method in wanted if method in table]]
    table = table.rename(columns=findings.method_label)
    rows = table.reset_index().melt("n", var_name="name").dropna()

    title = findings.MEASURES[track_record.measure].title
    x = alt.X("n:Q", title="Number of cores", scale=alt.Scale(zero=False, nice=False))
    base = alt.Chart(theme.data(rows)).encode(
        x=x.axis(tickCount=len(record.SIZES), format="d"),
        y=alt.Y("value:Q", title=title, scale=alt.Scale(zero=track_record.measure != "loss")),
        tooltip=[*_tooltip(".2f", value=title), alt.Tooltip("n:Q", title="Cores")],
    )
    colours = (theme.ORANGE, theme.BLUE, theme.GREEN, theme.PURPLE)
    lines = base.mark_line().encode(**theme.line_styles("name", list(table), colours))
    tooltip_targets = base.mark_point(opacity=0, size=150)
    return theme.layer(lines, tooltip_targets, height=260)


def spread_of_estimates(draws: Resampling, method: str, axis_end: float) -> theme.Chart:
    """Draw each method's estimates: a few single draws, the middle half, and 9 of 10.

    The axis runs from 0 to `axis_end` MPa and the rows keep their order, whatever the number of
    cores. Otherwise more cores would look like more scatter.
    """
    rows = _with_names_and_kinds(draws.spread, method, draws.n)
    names = [findings.method_label(method) for method in study.method_ids()]
    tooltip = _tooltip(".1f", low="5 % (MPa)", median="Median (MPa)", high="95 % (MPa)")
    base = alt.Chart().encode(**_row_per_method(rows, names), tooltip=tooltip)
    x = alt.X("low:Q", title="Characteristic strength (MPa)")
    nine_of_ten = base.mark_rule(clip=True).encode(
        x=x.scale(domain=[0, axis_end]), x2=alt.X2("high:Q")
    )
    middle_half = base.mark_rule(strokeWidth=11, opacity=0.3).encode(
        x=alt.X("lower:Q"), x2=alt.X2("upper:Q")
    )
    single_draws = (
        alt.Chart(theme.data(_single_draws(draws, rows)))
        .mark_circle(size=14, opacity=0.7, clip=True)
        .encode(x=alt.X("draw:Q"), **_row_per_method(rows, names))
    )
    medians = _points(base, rows).encode(x=alt.X("median:Q"))
    reference = theme.vertical_line(
        draws.reference, f"Reference: {draws.reference:.1f} MPa", left=True
    )
    layers = [nine_of_ten, middle_half, single_draws, medians, *reference]
    return theme.layer(*layers, data=theme.data(rows), height=_height(names))


def database(axis: Axis, strengths: Floats) -> theme.Chart:
    """Draw each set's scatter against its strength, member or year, with the region marked."""
    sets, region = findings.database_sets(), findings.sample_if_enough(strengths)
    x, y = _database_x(axis, sets), alt.Y("cov:Q", title="Coefficient of variation v")
    numbers = [
        alt.Tooltip("mean:Q", title="Mean (MPa)", format=".1f"),
        alt.Tooltip("cov:Q", title="v", format=".3f"),
    ]
    tooltip = [
        alt.Tooltip("set:N", title="Set"),
        alt.Tooltip("structure:N", title="Structure"),
        alt.Tooltip("member:N", title="Member"),
        alt.Tooltip("n:Q", title="Cores"),
        *numbers,
    ]
    points = alt.Chart(theme.data(sets)).mark_circle(size=80, opacity=0.75)
    layers = [points.encode(x=x, y=y, tooltip=tooltip)]
    if axis == "strength":
        trend = findings.learned_trend()
        line = alt.Chart(theme.data(trend)).mark_line(color=theme.GREY)
        name = alt.Chart(theme.data(trend.iloc[[1]])).mark_text(
            text="Learned trend", align="right", dx=-10
        )
        layers += [line.encode(x=x, y=y), name.encode(x=x, y=y)]
    if region is not None:
        layers += theme.horizontal_line(region.cov, "Your cores", theme.ORANGE, below=True)
    if region is not None and axis == "strength":
        row = {"mean": float(region.mean), "cov": float(region.cov)}
        diamond = alt.Chart({"values": [row]}).mark_point(
            shape="diamond", filled=True, size=260, opacity=1, color=theme.ORANGE
        )
        layers.append(diamond.encode(x=x, y=y, tooltip=numbers))
    return theme.layer(*layers, height=360)


def _database_x(axis: Axis, sets: pd.DataFrame) -> alt.X:
    """Return the horizontal axis of the database's chart."""
    if axis == "strength":
        return alt.X("mean:Q", title="Mean strength on the cylinder basis (MPa)")
    if axis == "year":
        return alt.X("year:Q", title="Year built").scale(zero=False, padding=80).axis(format="d")
    by_rising_scatter = list(sets.groupby("member")["cov"].median().sort_values().index)
    members = alt.X("member:N", title=None, sort=by_rising_scatter)
    return members.axis(labelAngle=-30, labelOverlap=False, grid=True)


def _with_names_and_kinds(rows: pd.DataFrame, governing: str, n: int) -> pd.DataFrame:
    """Add each method's name, and its kind in the legend, to rows that are indexed by method id."""
    kinds = np.where(findings.in_range(rows.index, n), _OTHER, _OUT_OF_RANGE)
    kinds = np.where(rows.index == governing, _GOVERNING, kinds)
    return rows.assign(name=rows.index.map(findings.method_label), kind=kinds)


def _single_draws(draws: Resampling, rows: pd.DataFrame) -> pd.DataFrame:
    """Return each method's estimates for a few of the draws."""
    picks = np.random.default_rng(0).integers(len(draws.estimates), size=_SINGLE_DRAWS)
    picked = draws.estimates.iloc[picks].melt(var_name="method", value_name="draw")
    return picked.join(rows[["name", "kind"]], on="method").drop(columns="method")


def _row_per_method(rows: pd.DataFrame, names: list[str]) -> dict[str, Any]:
    """Return the encoding that puts the methods in the order of `names`, coloured by kind."""
    # The empty first row makes room for the label of a vertical line.
    scale = alt.Scale(domain=["", *names])
    colour = theme.point_styles("kind", _KINDS, rows["kind"])["color"]
    return {
        "y": alt.Y("name:N", title=None, scale=scale, axis=alt.Axis(ticks=False, labelPadding=6)),
        "color": colour.legend(symbolOpacity=1),
    }


def _points(base: alt.Chart, rows: pd.DataFrame) -> alt.Chart:
    shape = theme.point_styles("kind", _KINDS, rows["kind"])["shape"]
    return base.mark_point(filled=True, size=100, opacity=1).encode(shape=shape)


def _height(names: list[str]) -> int:
    return _ROW_HEIGHT * len(names) + 90


def _tooltip(number_format: str, **titles: str) -> list[alt.Tooltip]:
    """Return a tooltip with the method's name, and with these fields under their titles."""
    numbers = [
        alt.Tooltip(f"{field}:Q", title=title, format=number_format)
        for field, title in titles.items()
    ]
    return [alt.Tooltip("name:N", title="Method"), *numbers]
