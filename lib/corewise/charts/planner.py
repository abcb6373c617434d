"""What further cores would give."""

from typing import Any

import altair as alt

from corewise.charts import theme
from corewise.evidence.planner.forecast import WANTED
from corewise.evidence.planner.simulation import MAX_EXTRA
from corewise.findings.planner import Advice


def chance(advice: Advice) -> theme.Chart:
    """Draw the chance of the required strength against the number of further cores."""
    # The room above 100 % is for the label of a change of rule.
    y = alt.Y(
        "probability:Q",
        title=f"Chance of {advice.required:g} MPa or more",
        scale=alt.Scale(domain=[0, 1.1], nice=False),
        axis=alt.Axis(format=".0%", values=[0, 0.2, 0.4, 0.6, 0.8, 1]),
    )
    base = _base(advice).encode(y=y)
    layers = [base.mark_line(), base.mark_circle(size=45, opacity=1)]
    layers += theme.horizontal_line(WANTED, "Aim", below=True)
    if advice.needed:
        advised = base.transform_filter(f"datum.extra_cores == {advice.needed}")
        style: dict[str, Any] = {"shape": "diamond", "filled": True, "size": 220, "opacity": 1}
        layers.append(advised.mark_point(color=theme.ORANGE, **style))
    return theme.layer(*layers, *_change_of_rule(advice), height=theme.HEIGHT)


def band(advice: Advice) -> theme.Chart:
    """Draw the median result, and the band in which 9 of 10 runs lie."""
    base = _base(advice)
    y = alt.Y("low:Q", title="Characteristic strength (MPa)").scale(zero=False, padding=20)
    ends_above = bool(advice.rows["median"].iloc[-1] > advice.required)
    label = f"Required: {advice.required:g} MPa"
    layers = [
        base.mark_area(opacity=0.2).encode(y=y, y2=alt.Y2("high:Q")),
        base.mark_line().encode(y=alt.Y("median:Q")),
        base.mark_circle(size=30, opacity=1).encode(y=alt.Y("median:Q")),
        *theme.horizontal_line(advice.required, label, theme.ORANGE, below=ends_above),
    ]
    return theme.layer(*layers, *_change_of_rule(advice), height=theme.HEIGHT)


def _change_of_rule(advice: Advice) -> list[Any]:
    drop = advice.drop
    if drop is None or drop.change is None:
        return []
    label = f"{drop.change.new} from here"
    if drop.change.old == drop.change.new:
        label = "Another formula from here"
    return theme.vertical_line(drop.end - 0.5, label, theme.GREY, left=drop.end > MAX_EXTRA / 2)


def _base(advice: Advice) -> alt.Chart:
    title = "Further cores" if advice.forecast.cores.size else "Cores"
    x = alt.X("extra_cores:Q", title=title).scale(domain=[0, MAX_EXTRA], nice=False)
    strengths = {"low": "5 % (MPa)", "median": "Median (MPa)", "high": "95 % (MPa)"}
    tooltip = [
        alt.Tooltip("extra_cores:Q", title=title),
        alt.Tooltip("probability:Q", title="Chance", format=".1%"),
        *(alt.Tooltip(f"{field}:Q", title=name, format=".1f") for field, name in strengths.items()),
    ]
    return alt.Chart(theme.data(advice.rows.reset_index())).encode(x=x, tooltip=tooltip)
