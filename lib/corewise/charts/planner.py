"""What further cores would give."""

import altair as alt

from corewise.charts import theme
from corewise.evidence.planner.forecast import WANTED
from corewise.evidence.planner.simulation import MAX_EXTRA
from corewise.findings.planner import Advice


def chance(advice: Advice) -> theme.Chart:
    """The probability of reaching the required strength."""
    title = f"Probability of {advice.required:g} MPa or more"
    y = alt.Y("probability:Q", title=title).scale(domain=[0, 1]).axis(format=".0%", tickCount=5)
    base = _base(advice).encode(y=y)
    layers = [base.mark_line(), base.mark_circle(size=45, opacity=1)]
    layers += theme.level(WANTED, "Aim", below=True)
    if advice.needed:
        best = base.transform_filter(f"datum.extra_cores == {advice.needed}")
        layers.append(
            best.mark_point(shape="diamond", filled=True, size=220, opacity=1, color=theme.ORANGE)
        )
    return theme.layer(*layers, height=theme.HEIGHT)


def band(advice: Advice) -> theme.Chart:
    """The median result, and where 9 of 10 runs lie."""
    base = _base(advice)
    y = alt.Y("low:Q", title="Characteristic strength (MPa)").scale(zero=False, padding=16)
    above = bool(advice.rows["median"].iloc[-1] > advice.required)
    layers = [
        base.mark_area(opacity=0.2).encode(y=y, y2=alt.Y2("high:Q")),
        base.mark_line().encode(y=alt.Y("median:Q")),
        base.mark_circle(size=30, opacity=1).encode(y=alt.Y("median:Q")),
        *theme.level(
            advice.required, f"Required: {advice.required:g} MPa", theme.ORANGE, below=above
        ),
    ]
    return theme.layer(*layers, height=theme.HEIGHT)


def _base(advice: Advice) -> alt.Chart:
    title = "Further cores" if advice.forecast.cores.size else "Cores"
    x = alt.X("extra_cores:Q", title=title).scale(domain=[0, MAX_EXTRA], nice=False)
    strengths = {"low": "5 % (MPa)", "median": "Median (MPa)", "high": "95 % (MPa)"}
    tooltip = [
        alt.Tooltip("extra_cores:Q", title=title),
        alt.Tooltip("probability:Q", title="Probability", format=".1%"),
        *(alt.Tooltip(f"{field}:Q", title=name, format=".1f") for field, name in strengths.items()),
    ]
    return alt.Chart(theme.data(advice.rows.reset_index())).encode(x=x, tooltip=tooltip)
