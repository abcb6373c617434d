"""All methods over the cores."""

import altair as alt
import numpy as np
import pandas as pd

from corewise.charts import dots, theme
from corewise.findings import methods as findings
from corewise.project.region import Region
from corewise.strength import order_statistics
from corewise.strength.order_statistics import CONFIDENCES

_CORES = "The cores"
_STATES = {
    "Governs": (theme.ORANGE, "diamond"),
    "Applies": (theme.BLUE, "circle"),
    "Outside its range": (theme.GREY, "triangle-up"),
}


def methods(region: Region, row_height: int = 19, frame: int = 70) -> theme.Chart:
    """A row per method under its group's heading, with the cores in the top row.

    `frame` is the height of axis and legend, which counts on a page but not on paper.
    """
    headline = region.governing.estimate.method if region.governing else None
    rows = [_CORES]
    points: list[dict[str, object]] = []
    missing: list[dict[str, object]] = []
    groups = findings.groups(region)
    for group, estimates in groups.items():
        rows.append(group)
        for found in estimates:
            rows.append(found.name)
            state = "Applies" if found.applicable else "Outside its range"
            point: dict[str, object] = {
                "row": found.name,
                "strength": found.fck,
                "note": " ".join(found.notes) or "–",
            }
            point["state"] = "Governs" if found.method == headline else state
            (missing if found.fck is None else points).append(point)
    heading = f"indexof({list(groups)}, datum.value) >= 0"
    axis = alt.Axis(
        grid=True,
        ticks=False,
        domain=False,
        labelAlign="left",
        labelPadding=180 if region.has_survey else 150,
        labelOverlap=False,
        labelFontWeight=alt.ExprRef(expr=f"{heading} ? 700 : 400"),
        gridOpacity=alt.ExprRef(expr=f"{heading} ? 0.9 : 0.15"),
    )
    y = alt.Y("row:N", title=None, scale=alt.Scale(domain=rows), axis=axis)
    x = alt.X("strength:Q", title=theme.STRENGTH, scale=alt.Scale(zero=False, padding=20))
    values = alt.Chart({"values": points}).encode(x=x, y=y)
    cores = theme.data(region.used[["core", "strength"]].assign(row=_CORES))
    layers = [
        alt.Chart(cores)
        .mark_circle(color=theme.INK, opacity=0.6, size=dots.size(region.n))
        .encode(x=x, y=y, tooltip=dots.TOOLTIP),
        alt.Chart({"values": [{"strength": float(region.sample.lowest)}]})
        .mark_rule(color=theme.GREY, strokeDash=theme.DOTTED)
        .encode(x=x),
        values.mark_point(filled=True, size=110, opacity=1).encode(
            **theme.kinds("state", _STATES, (point["state"] for point in points)),
            tooltip=[
                alt.Tooltip("row:N", title="Method"),
                alt.Tooltip("strength:Q", title="Result (MPa)", format=".1f"),
                alt.Tooltip("note:N", title="Note"),
            ],
        ),
        values.mark_text(align="left", dx=10).encode(text=alt.Text("strength:Q", format=".1f")),
        alt.Chart({"values": missing})
        .mark_text(text="no value", align="left", x=4, opacity=0.6)
        .encode(y=y, tooltip=alt.Tooltip("note:N", title="Why")),
    ]
    return theme.layer(*layers, height=row_height * len(rows) + frame)


def implied_confidence(region: Region) -> theme.Chart:
    """The order-statistics estimate at each confidence, with the other methods marked on it."""
    estimates = order_statistics.estimates(region.sample)
    curve = pd.DataFrame({"strength": estimates, "confidence": CONFIDENCES})
    marked = pd.DataFrame(
        [
            (e.name, e.fck, order_statistics.confidence_of(region.sample, e.fck))
            for e in region.estimates.values()
            if e.applicable and e.fck is not None and estimates[-1] <= e.fck <= estimates[0]
        ],
        columns=["method", "strength", "confidence"],
    ).sort_values("confidence")
    # Methods crowd together on the curve, so their names stand in an evenly spaced column.
    marked["slot"] = np.linspace(0.05, 0.95, len(marked) + 2)[1:-1]
    marked["end"] = estimates[0]
    marked["words"] = [f"{m.method}: {100 * m.confidence:.0f} %" for m in marked.itertuples()]
    x = alt.X("strength:Q", title="Characteristic strength (MPa)", scale=alt.Scale(zero=False))
    y = alt.Y(
        "confidence:Q",
        title="Confidence, by order statistics",
        scale=alt.Scale(domain=[0, 1]),
        axis=alt.Axis(format="%"),
    )
    base = alt.Chart(theme.data(marked))
    return theme.layer(
        alt.Chart(theme.data(curve[curve["strength"] > 0])).mark_line().encode(x=x, y=y),
        base.mark_rule(color=theme.GREY, opacity=0.6).encode(
            x=x, y=y, x2=alt.X2("end:Q"), y2=alt.Y2("slot:Q")
        ),
        base.mark_circle(color=theme.ORANGE, size=70, opacity=1).encode(
            x=x, y=y, tooltip=[alt.Tooltip("method:N"), dots.TOOLTIP[1]]
        ),
        base.mark_text(align="left", dx=4).encode(
            x=alt.X("end:Q"), y=alt.Y("slot:Q"), text=alt.Text("words:N")
        ),
        height=380,
    )
