"""Which test flags which core."""

from collections.abc import Mapping

import altair as alt
import pandas as pd

from corewise.charts import dots, theme
from corewise.project.region import Region
from corewise.screening.outliers import Screening

_STATES = {
    "Core": (theme.BLUE, "circle"),
    "Suspicious": (theme.ORANGE, "triangle-up"),
    "Flagged": (theme.RED, "diamond"),
    "Excluded": (theme.GREY, "cross"),
}


def outliers(region: Region, screenings: Mapping[str, Screening]) -> theme.Chart:
    """All cores in the top row, and below it a row per test with the cores that it marks."""
    cores = region.frame[["core", "strength"]]
    top = cores.assign(
        row="All cores",
        state=region.frame["excluded"].map({False: "Core", True: "Excluded"}),
        lift=dots.stacked(cores["strength"]),
    )
    marked, remarks = [top], []
    for found in screenings.values():
        used = region.used[["core", "strength"]].assign(row=found.name, lift=0.0)
        marked.append(used.iloc[found.positions].assign(state="Flagged"))
        marked.append(used[used["strength"].isin(found.suspicious)].assign(state="Suspicious"))
        if not (found.outliers or found.suspicious):
            remark = "nothing flagged" if found.applicable else "does not apply"
            remarks.append({"row": found.name, "remark": remark})
    points = pd.concat(marked)
    rows = ["All cores", *(found.name for found in screenings.values())]
    y = alt.Y("row:N", title=None, scale=alt.Scale(domain=rows), axis=alt.Axis(grid=True))
    marks = (
        alt.Chart(theme.data(points))
        .mark_point(
            filled=True,
            opacity=0.9,
            size=1.4 * dots.size(len(cores)),
            yOffset=alt.ExprRef(expr="-16 * datum.lift"),
        )
        .encode(
            x=dots.X,
            y=y,
            **theme.kinds("state", _STATES, points["state"]),
            tooltip=[*dots.TOOLTIP, alt.Tooltip("state:N", title="State")],
        )
    )
    words = (
        alt.Chart({"values": remarks})
        .mark_text(opacity=0.6, dy=-7)
        .encode(y=y, text=alt.Text("remark:N"))
    )
    return theme.layer(marks, words, height=270)
