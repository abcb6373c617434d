"""The cores of each region, as tested and as converted."""

from collections.abc import Sequence
from typing import Any

import altair as alt
import pandas as pd

from corewise.charts import dots, theme
from corewise.project.region import Region

MOST_REGIONS = 8

_RESULT = "Characteristic strength"
_STYLES = {
    "Cylinder basis": (theme.BLUE, "circle"),
    "As tested": (theme.ORANGE, "triangle-down"),
    "Excluded": (theme.GREY, "cross"),
    _RESULT: (theme.RED, "diamond"),
}


def cores(regions: Sequence[Region]) -> theme.Chart:
    """Draw each region's cores and its characteristic strength on a line of its own."""
    points = pd.concat([_points(region) for region in regions])
    results = [{"x": r.fck, "row": r.name, "state": _RESULT} for r in regions if r.fck]
    row_height = 64 if len(regions) < 4 else 44
    strengths = alt.Scale(zero=False, padding=24)
    names = alt.Scale(domain=[region.name for region in regions])
    position: dict[str, Any] = {
        "x": alt.X("x:Q", title="Compressive strength (MPa)", scale=strengths),
        "y": alt.Y("row:N", title=None, scale=names, axis=alt.Axis(grid=True)),
    }
    states = [*points["state"], *(result["state"] for result in results)]
    style = theme.point_styles("state", _STYLES, states)
    core_marks = (
        alt.Chart(theme.data(points))
        .mark_point(
            filled=True,
            opacity=0.85,
            size=dots.size(max(len(region.frame) for region in regions)),
            yOffset=alt.ExprRef(expr=f"{0.4 * row_height} * datum.offset"),
        )
        .encode(
            **position,
            **style,
            tooltip=[
                alt.Tooltip("core:N", title="Core"),
                alt.Tooltip("tested_mpa:Q", title="Tested (MPa)", format=".1f"),
                alt.Tooltip("factor:Q", title="Factor", format=".3f"),
                alt.Tooltip("strength:Q", title="Cylinder basis (MPa)", format=".1f"),
            ],
        )
    )
    result = alt.Chart({"values": results}).encode(**position)
    return theme.layer(
        core_marks,
        result.mark_point(filled=True, opacity=1, size=170).encode(**style),
        result.mark_text(dy=-14, fontWeight="bold").encode(text=alt.Text("x:Q", format=".1f")),
        height=80 + row_height * len(regions),
    )


def _points(region: Region) -> pd.DataFrame:
    """Return a point per core, and a second one with the tested strength where that differs.

    `offset` runs from −1 to 1: tested strengths pile up above the line, converted ones below it.
    """
    frame = region.frame[["core", "tested_mpa", "factor", "strength"]].assign(row=region.name)
    converted = frame[frame["factor"] != 1]
    gap = 0.3 if len(converted) else 0
    on_cylinder_basis = frame.assign(
        x=frame["strength"],
        state=region.frame["excluded"].map({False: "Cylinder basis", True: "Excluded"}),
        offset=gap + 0.7 * dots.stack_heights(frame["strength"]),
    )
    as_tested = converted.assign(
        x=converted["tested_mpa"],
        state="As tested",
        offset=-gap - 0.7 * dots.stack_heights(converted["tested_mpa"]),
    )
    return pd.concat([on_cylinder_basis, as_tested])
