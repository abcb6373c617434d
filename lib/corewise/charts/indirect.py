"""The calibration of a survey on its cores."""

import altair as alt
import numpy as np
import pandas as pd

from corewise.charts import dots, theme
from corewise.findings.indirect import Calibration, heading
from corewise.indirect.line import QUANTILE

_LEVELS = {"low": QUANTILE, "strength": 0.5, "high": 1 - QUANTILE}


def calibration(shown: Calibration, height: int = 300) -> theme.Chart:
    """Draw the calibration line with its band, the cores, and all surveyed locations."""
    test, fck = shown.survey.test, shown.estimate.fck
    columns = ["name", "reading", "strength", "estimate"]
    locations = shown.ranked.rename(columns={test.id: "reading"})[columns]
    band = _band(shown, locations["reading"])

    x = alt.X("reading:Q", title=heading(test), scale={"zero": False, "nice": False, "padding": 14})
    scale = {"domain": _strength_range(shown, band), "nice": False, "zero": False}
    y = alt.Y("strength:Q", title=theme.STRENGTH, scale=scale)
    y_low = alt.Y("low:Q", title=theme.STRENGTH, scale=scale)
    tooltip = [
        alt.Tooltip("name:N", title="Location"),
        alt.Tooltip("reading:Q", title=heading(test), format=".2~f"),
        alt.Tooltip("estimate:Q", title="Estimated (MPa)", format=".1f"),
    ]

    curve = alt.Chart(theme.data(band)).encode(x=x)
    layers = [
        curve.mark_area(opacity=0.18, clip=True).encode(y=y_low, y2=alt.Y2("high:Q")),
        curve.mark_line(clip=True).encode(y=y),
    ]
    if fck:
        layers += theme.horizontal_line(fck, f"Result with the survey: {fck:.1f} MPa", below=True)

    lifts = dots.stack_heights(locations["reading"])
    above_axis = alt.YValue(alt.ExprRef(expr="height - 5 - 24 * datum.lift"))
    triangles = (
        alt.Chart(theme.data(locations.drop(columns="strength").assign(lift=lifts)))
        .mark_point(shape="triangle-up", filled=True, color=theme.GREY, size=dots.size(len(lifts)))
        .encode(x=x, y=above_axis, tooltip=tooltip)
    )
    cores = (
        alt.Chart(theme.data(locations.dropna()))
        .mark_circle(color=theme.ORANGE, opacity=0.9, size=1.4 * dots.size(shown.survey.n))
        .encode(x=x, y=y, tooltip=[*tooltip, dots.TOOLTIP[1]])
    )
    return theme.layer(*layers, triangles, cores, height=height)


def _band(shown: Calibration, readings: pd.Series) -> pd.DataFrame:
    """Return the line and the limits of its band, over the range of the readings."""
    assert shown.line is not None
    grid = np.linspace(readings.min(), readings.max(), 30)
    levels = {name: shown.line.strength(grid, quantile) for name, quantile in _LEVELS.items()}
    return pd.DataFrame({"reading": grid, **levels})


def _strength_range(shown: Calibration, band: pd.DataFrame) -> list[float]:
    """Return the ends of the strength axis, with room below for the locations' triangles."""
    cores = shown.survey.strengths
    # Three cores can give a band many times as wide as the cores themselves.
    top = max(min(band["high"].max(), 2 * cores.max()), cores.max())
    bottom = min(max(band["low"].min(), 0), cores.min(), shown.estimate.fck or np.inf)
    return [max(bottom - 0.2 * (top - bottom), 0), 1.03 * top]
