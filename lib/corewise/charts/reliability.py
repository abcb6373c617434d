"""The column's failure probability against its concrete, and what drives it."""

import math

import altair as alt
import pandas as pd

from corewise.charts import theme
from corewise.safety.column import power_of_ten_text
from corewise.safety.reliability import BAYESIAN, NORMAL, Reliability

_CASE_STYLES = {BAYESIAN: (theme.ORANGE, "diamond"), NORMAL: (theme.BLUE, "circle")}
_STRENGTH = "Characteristic strength (MPa)"


def failure_curve(result: Reliability) -> theme.Chart:
    """Draw q against f_ck, with the target and the region's cases. The curve must not be empty."""
    cases = pd.DataFrame(
        [(case.name, case.fck, case.failure.q, case.beta) for case in result.cases if case.failure],
        columns=["case", "fck", "q", "beta"],
    )
    x = alt.X(
        "fck:Q",
        title=_STRENGTH,
        scale=alt.Scale(zero=False, nice=False, padding=8),
        axis=alt.Axis(tickCount=7),
    )
    y = _probability_axis([*result.curve["q"], *cases["q"], result.target_q])
    tooltip = [
        alt.Tooltip("fck:Q", title=_STRENGTH, format=".1f"),
        alt.Tooltip("q:Q", title="q", format=".2e"),
        alt.Tooltip("beta:Q", title="β", format=".2f"),
    ]
    target = alt.Chart({"values": [{}]}).encode(y=alt.YDatum(result.target_q))
    layers = [
        alt.Chart(theme.data(result.curve)).mark_line().encode(x=x, y=y, tooltip=tooltip),
        target.mark_rule(color=theme.INK, strokeDash=theme.DASHED),
        # On the left, where the falling curve is far above it.
        target.mark_text(text=f"Target β = {result.target.beta:.2f}", align="left", x=4, dy=10),
    ]
    if result.needed is not None:
        layers += theme.vertical_line(result.needed, f"{result.needed:.1f} MPa needed")
    if len(cases):
        points = alt.Chart(theme.data(cases)).mark_point(filled=True, size=170, opacity=1)
        styles = theme.point_styles("case", _CASE_STYLES, cases["case"])
        named = [alt.Tooltip("case:N", title="Concrete"), *tooltip]
        layers.append(points.encode(x=x, y=y, tooltip=named, **styles))
    return theme.layer(*layers, height=theme.HEIGHT + 30)


def shares(sensitivities: pd.DataFrame) -> theme.Chart:
    """Draw each variable's α² at the design point as a bar."""
    frame = sensitivities.rename(columns={"Share (%)": "share"})[["Variable", "share"]]
    base = alt.Chart(theme.data(frame)).encode(
        x=alt.X(
            "share:Q",
            title="Share of the uncertainty, α² (%)",
            scale=alt.Scale(domain=[0, 1.18 * frame["share"].max()], nice=False),
            axis=alt.Axis(tickCount=5),
        ),
        y=alt.Y("Variable:N", title=None, sort=list(frame["Variable"])),
        tooltip=[
            alt.Tooltip("Variable:N"),
            alt.Tooltip("share:Q", title="Share (%)", format=".1f"),
        ],
    )
    numbers = base.mark_text(align="left", dx=4).encode(text=alt.Text("share:Q", format=".1f"))
    return theme.layer(base.mark_bar(), numbers, height=theme.HEIGHT - 40)


def _probability_axis(probabilities: list[float]) -> alt.Y:
    """Return a logarithmic axis over whole powers of ten, with at most nine labels."""
    low = math.floor(math.log10(min(probabilities)))
    high = max(math.ceil(math.log10(max(probabilities))), low + 2)
    powers = range(high, low - 1, -math.ceil((high - low) / 8))
    labels = {str(power): power_of_ten_text(power) for power in powers}
    return alt.Y(
        "q:Q",
        title="Failure probability q in 50 years",
        scale=alt.Scale(type="log", domain=[10.0**low, 10.0**high]),
        axis=alt.Axis(
            values=[10.0**power for power in powers],
            labelExpr=f"{labels}[round(log(datum.value) / LN10)]",
        ),
    )
