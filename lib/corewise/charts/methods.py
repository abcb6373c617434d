"""The methods' results over the cores."""

from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from corewise.charts import dots, theme
from corewise.findings import methods as findings
from corewise.project.region import Region
from corewise.strength import order_statistics
from corewise.strength.order_statistics import CONFIDENCES
from corewise.strength.result import Estimate

_CORES = "The cores"
_ROLES = {
    findings.GOVERNS: (theme.ORANGE, "diamond"),
    findings.COMPARISON: (theme.BLUE, "circle"),
    findings.OUT_OF_RANGE: (theme.GREY, "triangle-up"),
    findings.NO_LONGER_VALID: (theme.RED, "cross"),
}
# In pixels: a row, the axis and legend together, and a character of a row's name.
_ROW_HEIGHT, _FRAME_HEIGHT, _CHARACTER_WIDTH = 20, 70, 6.2


def methods(region: Region, *groups: str) -> theme.Chart:
    """Draw a row for the cores, one for the governing result, and one per method of `groups`."""
    headings = findings.by_heading(region, groups)
    rows = [_CORES]
    points = []
    for heading, estimates in headings.items():
        rows += [heading, *(estimate.name for estimate in estimates)]
        points += [_point(region, estimate) for estimate in estimates]
    with_value = [point for point in points if point["strength"] is not None]
    without_value = [point for point in points if point["strength"] is None]

    x = alt.X("strength:Q", title=theme.STRENGTH, scale=alt.Scale(zero=False, padding=20))
    y = _row_axis(rows, list(headings))
    cores = alt.Chart(theme.data(region.used[["core", "strength"]].assign(row=_CORES)))
    weakest_core = alt.Chart({"values": [{"strength": float(region.sample.lowest)}]})
    results = alt.Chart({"values": with_value}).encode(x=x, y=y)
    return theme.layer(
        cores.mark_circle(color=theme.INK, opacity=0.6, size=dots.size(region.n)).encode(
            x=x, y=y, tooltip=dots.TOOLTIP
        ),
        weakest_core.mark_rule(color=theme.GREY, strokeDash=theme.DOTTED).encode(x=x),
        results.mark_point(filled=True, size=110, opacity=1).encode(
            **theme.point_styles("role", _ROLES, (point["role"] for point in with_value)),
            tooltip=[
                alt.Tooltip("row:N", title="Method"),
                alt.Tooltip("strength:Q", title=findings.RESULT, format=".1f"),
                alt.Tooltip("note:N", title="Note"),
            ],
        ),
        results.mark_text(align="left", dx=10).encode(text=alt.Text("strength:Q", format=".1f")),
        alt.Chart({"values": without_value})
        .mark_text(text="no value", align="left", x=4, opacity=0.6)
        .encode(y=y, tooltip=alt.Tooltip("note:N", title="Why")),
        height=_ROW_HEIGHT * len(rows) + _FRAME_HEIGHT,
    )


def implied_confidence(region: Region) -> theme.Chart:
    """Draw the order-statistics estimate at each confidence, with the methods marked on it."""
    strengths = order_statistics.estimates(region.sample)
    curve = pd.DataFrame({"strength": strengths, "confidence": CONFIDENCES})
    marks = alt.Chart(theme.data(_methods_on_curve(region, strengths.min(), strengths.max())))
    x = alt.X("strength:Q", title=theme.STRENGTH, scale=alt.Scale(zero=False))
    y = alt.Y(
        "confidence:Q",
        title="Confidence, by order statistics",
        scale=alt.Scale(domain=[0, 1]),
        axis=alt.Axis(format="%"),
    )
    return theme.layer(
        alt.Chart(theme.data(curve[curve["strength"] > 0])).mark_line().encode(x=x, y=y),
        marks.mark_rule(color=theme.GREY, opacity=0.6).encode(
            x=x, y=y, x2=alt.X2("label_x:Q"), y2=alt.Y2("label_y:Q")
        ),
        marks.mark_circle(color=theme.ORANGE, size=70, opacity=1).encode(
            x=x, y=y, tooltip=[alt.Tooltip("method:N"), dots.TOOLTIP[1]]
        ),
        marks.mark_text(align="left", dx=4).encode(
            x=alt.X("label_x:Q"), y=alt.Y("label_y:Q"), text=alt.Text("label:N")
        ),
        height=380,
    )


def _point(region: Region, estimate: Estimate) -> dict[str, Any]:
    governs = findings.governs(region, estimate)
    return {
        "row": estimate.name,
        "strength": estimate.fck,
        "role": findings.GOVERNS if governs else findings.standing(estimate),
        "note": " ".join(findings.cautions_of(estimate)) or "–",
    }


def _row_axis(rows: list[str], headings: list[str]) -> alt.Y:
    """Return an axis with the rows' names flush left, and the headings among them in bold."""
    is_heading = f"indexof({headings}, datum.value) >= 0"
    axis = alt.Axis(
        grid=True,
        ticks=False,
        domain=False,
        labelAlign="left",
        labelPadding=round(_CHARACTER_WIDTH * max(map(len, rows))),
        labelOverlap=False,
        labelFontWeight=alt.ExprRef(expr=f"{is_heading} ? 700 : 400"),
        gridOpacity=alt.ExprRef(expr=f"{is_heading} ? 0.9 : 0.15"),
    )
    return alt.Y("row:N", title=None, scale=alt.Scale(domain=rows), axis=axis)


def _methods_on_curve(region: Region, lowest: float, highest: float) -> pd.DataFrame:
    """Return the methods whose results lie in this range, each with its confidence and label."""
    names = findings.choices(region)
    rows = [
        (names[each.method], each.fck, order_statistics.confidence_of(region.sample, each.fck))
        for each in region.estimates.values()
        if each.applicable and each.fck is not None and lowest <= each.fck <= highest
    ]
    table = pd.DataFrame(rows, columns=["method", "strength", "confidence"])
    table = table.sort_values("confidence")
    # Methods crowd together on the curve, so their names stand in an evenly spaced column.
    return table.assign(
        label=[f"{row.method}: {100 * row.confidence:.0f} %" for row in table.itertuples()],
        label_x=highest,
        label_y=np.linspace(0.05, 0.95, len(table) + 2)[1:-1],
    )
