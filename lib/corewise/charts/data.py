"""The cores of each region, as tested and as converted."""

from collections.abc import Sequence
from typing import Any

import altair as alt
import pandas as pd

from corewise.charts import dots, theme
from corewise.project.region import Region

MOST_REGIONS = 8

_RESULT = "Characteristic strength"
_STATES = {
    "Cylinder basis": (theme.BLUE, "circle"),
    "As tested": (theme.ORANGE, "triangle-down"),
    "Excluded": (theme.GREY, "cross"),
    _RESULT: (theme.RED, "diamond"),
}


def cores(regions: Sequence[Region]) -> theme.Chart:
    """A row per region. A tested strength is drawn too, above the line, where it was converted."""
    parts = []
    for region in regions:
        frame = region.frame[["core", "tested_mpa", "factor", "strength"]].assign(row=region.name)
        state = region.frame["excluded"].map({False: "Cylinder basis", True: "Excluded"})
        converted = frame[frame["factor"] != 1]
        base = 0.3 if len(converted) else 0
        lift = base + 0.7 * dots.stacked(frame["strength"])
        parts.append(frame.assign(x=frame["strength"], state=state, drop=lift))
        lift = -base - 0.7 * dots.stacked(converted["tested_mpa"])
        parts.append(converted.assign(x=converted["tested_mpa"], state="As tested", drop=lift))
    points = pd.concat(parts)
    band = 64 if len(regions) < 4 else 44
    names = alt.Scale(domain=[region.name for region in regions])
    results = [{"x": r.fck, "row": r.name, "state": _RESULT} for r in regions if r.fck]
    scale = alt.Scale(zero=False, padding=24)
    place: dict[str, Any] = {
        "x": alt.X("x:Q", title="Compressive strength (MPa)", scale=scale),
        "y": alt.Y("row:N", title=None, scale=names, axis=alt.Axis(grid=True)),
    }
    looks = theme.kinds("state", _STATES, [*points["state"], *(r["state"] for r in results)])
    marked = alt.Chart({"values": results}).encode(**place)
    single = (
        alt.Chart(theme.data(points))
        .mark_point(
            filled=True,
            opacity=0.85,
            size=dots.size(max(len(region.frame) for region in regions)),
            yOffset=alt.ExprRef(expr=f"{0.4 * band} * datum.drop"),
        )
        .encode(
            **place,
            **looks,
            tooltip=[
                alt.Tooltip("core:N", title="Core"),
                alt.Tooltip("tested_mpa:Q", title="Tested (MPa)", format=".1f"),
                alt.Tooltip("factor:Q", title="Factor", format=".3f"),
                alt.Tooltip("strength:Q", title="Cylinder basis (MPa)", format=".1f"),
            ],
        )
    )
    return theme.layer(
        single,
        marked.mark_point(filled=True, opacity=1, size=170).encode(**looks),
        marked.mark_text(dy=-14, fontWeight="bold").encode(text=alt.Text("x:Q", format=".1f")),
        height=80 + band * len(regions),
    )
