"""Which test flags which core."""

from collections.abc import Mapping

import altair as alt
import pandas as pd

from corewise.charts import dots, theme
from corewise.project.region import Region
from corewise.screening.outliers import Screening

_ALL_CORES = "All cores"
_STATES = {
    "Core": (theme.BLUE, "circle"),
    "Suspicious": (theme.ORANGE, "triangle-up"),
    "Flagged": (theme.RED, "diamond"),
    "Excluded": (theme.GREY, "cross"),
}


def outliers(region: Region, screenings: Mapping[str, Screening]) -> theme.Chart:
    """Draw all cores in the top row, and below it a row per test with the cores that it marks."""
    tests = list(screenings.values())
    points = pd.concat([_all_cores(region), *(_marked_cores(region, test) for test in tests)])
    rows = [_ALL_CORES, *(test.name for test in tests)]
    y = alt.Y("row:N", title=None, scale=alt.Scale(domain=rows), axis=alt.Axis(grid=True))
    marks = (
        alt.Chart(theme.data(points))
        .mark_point(
            filled=True,
            opacity=0.9,
            size=1.4 * dots.size(len(region.frame)),
            yOffset=alt.ExprRef(expr="-16 * datum.lift"),
        )
        .encode(
            x=dots.X,
            y=y,
            **theme.point_styles("state", _STATES, points["state"]),
            tooltip=[*dots.TOOLTIP, alt.Tooltip("state:N", title="State")],
        )
    )
    empty_rows = [
        {"row": test.name, "words": "nothing flagged" if test.applicable else "does not apply"}
        for test in tests
        if not test.outliers and not test.suspicious
    ]
    words = (
        alt.Chart({"values": empty_rows})
        .mark_text(opacity=0.6, dy=-7)
        .encode(y=y, text=alt.Text("words:N"))
    )
    return theme.layer(marks, words, height=270)


def _all_cores(region: Region) -> pd.DataFrame:
    cores = region.frame
    return cores[["core", "strength"]].assign(
        row=_ALL_CORES,
        state=cores["excluded"].map({False: "Core", True: "Excluded"}),
        lift=dots.stack_heights(cores["strength"]),
    )


def _marked_cores(region: Region, test: Screening) -> pd.DataFrame:
    cores = region.used[["core", "strength"]].assign(row=test.name, lift=0.0)
    flagged = cores.iloc[test.positions].assign(state="Flagged")
    suspicious = cores[cores["strength"].isin(test.suspicious)].assign(state="Suspicious")
    return pd.concat([flagged, suspicious])
