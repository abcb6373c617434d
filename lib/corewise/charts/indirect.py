"""The calibration of a survey on its cores."""

import altair as alt
import numpy as np
import pandas as pd

from corewise.charts import dots, theme
from corewise.findings.indirect import Calibration, heading
from corewise.indirect.line import QUANTILE

CAPTION = (
    "The dots are the cores, and the triangles along the axis all surveyed locations. Nine in ten "
    "further cores would fall within the band."
)
_LEVELS = {"low": QUANTILE, "strength": 0.5, "high": 1 - QUANTILE}


def calibration(shown: Calibration, height: int = 300) -> theme.Chart:
    """Needs a calibration with a line."""
    line, fck, test = shown.line, shown.estimate.fck, shown.survey.test
    assert line is not None
    rows = shown.ranked.rename(columns={test.id: "reading"})[
        ["name", "reading", "strength", "estimate"]
    ]
    grid = np.linspace(rows["reading"].min(), rows["reading"].max(), 30)
    band = pd.DataFrame({name: line.strength(grid, q) for name, q in _LEVELS.items()})
    cores = shown.survey.strengths
    # Three cores can give a band many times as wide as the cores themselves.
    top = max(min(band["high"].max(), 2 * cores.max()), cores.max())
    low = min(max(band["low"].min(), 0), cores.min(), fck or np.inf)
    domain = [max(low - 0.2 * (top - low), 0), 1.03 * top]
    scale = {"domain": domain, "nice": False, "zero": False}
    x = alt.X("reading:Q", title=heading(test), scale={"zero": False, "nice": False, "padding": 14})
    y, y_low = (alt.Y(f"{f}:Q", title=theme.STRENGTH, scale=scale) for f in ("strength", "low"))
    tooltip = [
        alt.Tooltip("name:N", title="Location"),
        alt.Tooltip("reading:Q", title=heading(test), format=".2~f"),
        alt.Tooltip("estimate:Q", title="Estimated (MPa)", format=".1f"),
    ]
    curve = alt.Chart(theme.data(band.assign(reading=grid))).encode(x=x)
    surveyed = rows.drop(columns="strength").assign(lift=dots.stacked(rows["reading"]))
    return theme.layer(
        curve.mark_area(opacity=0.18, clip=True).encode(y=y_low, y2=alt.Y2("high:Q")),
        curve.mark_line(clip=True).encode(y=y),
        *(theme.level(fck, f"Characteristic strength: {fck:.1f} MPa", below=True) if fck else []),
        alt.Chart(theme.data(surveyed))
        .mark_point(shape="triangle-up", filled=True, color=theme.GREY, size=dots.size(len(rows)))
        .encode(
            x=x, y=alt.YValue(alt.ExprRef(expr="height - 5 - 24 * datum.lift")), tooltip=tooltip
        ),
        alt.Chart(theme.data(rows.dropna()))
        .mark_circle(color=theme.ORANGE, opacity=0.9, size=1.4 * dots.size(len(cores)))
        .encode(x=x, y=y, tooltip=[*tooltip, dots.TOOLTIP[1]]),
        height=height,
    )
