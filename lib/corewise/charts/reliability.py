"""The column's failure probability against its concrete, and what drives it."""

import math

import altair as alt
import pandas as pd

from corewise.charts import theme
from corewise.findings.reliability import BAYESIAN, NORMAL, Reliability
from corewise.safety.column import power_of_ten

_CASES = {BAYESIAN: (theme.ORANGE, "diamond"), NORMAL: (theme.BLUE, "circle")}


def failure_curve(result: Reliability) -> theme.Chart:
    """Needs a result whose `curve` is not empty."""
    cases = pd.DataFrame(
        [(name, fck, failure.q, failure.beta) for name, fck, failure in result.cases],
        columns=["case", "fck", "q", "beta"],
    )
    shown = [*result.curve["q"], *cases["q"], result.target_q]
    low, high = math.floor(math.log10(min(shown))), math.ceil(math.log10(max(shown)))
    high = max(high, low + 2)
    powers = range(high, low - 1, -math.ceil((high - low) / 8))
    labels = {str(power): power_of_ten(power) for power in powers}
    x = alt.X(
        "fck:Q",
        title="Characteristic strength (MPa)",
        scale=alt.Scale(zero=False, nice=False, padding=8),
        axis=alt.Axis(tickCount=7),
    )
    y = alt.Y(
        "q:Q",
        title="Failure probability q in 50 years",
        scale=alt.Scale(type="log", domain=[10.0**low, 10.0**high]),
        axis=alt.Axis(
            values=[10.0**power for power in powers],
            labelExpr=f"{labels}[round(log(datum.value) / LN10)]",
        ),
    )
    tooltip = [
        alt.Tooltip("fck:Q", title="Characteristic strength (MPa)", format=".1f"),
        alt.Tooltip("q:Q", title="q", format=".2e"),
        alt.Tooltip("beta:Q", title="β", format=".2f"),
    ]
    level = alt.Chart({"values": [{}]}).encode(y=alt.YDatum(result.target_q))
    layers = [
        alt.Chart(theme.data(result.curve)).mark_line().encode(x=x, y=y, tooltip=tooltip),
        level.mark_rule(color=theme.INK, strokeDash=theme.DASHED),
        # On the left, where the falling curve is far above it.
        level.mark_text(text=f"Target β = {result.target.beta:.2f}", align="left", x=4, dy=10),
    ]
    if result.needed is not None:
        layers += theme.upright(result.needed, f"{result.needed:.1f} MPa needed")
    if len(cases):
        layers.append(
            alt.Chart(theme.data(cases))
            .mark_point(filled=True, size=170, opacity=1)
            .encode(
                x=x,
                y=y,
                **theme.kinds("case", _CASES, cases["case"]),
                tooltip=[alt.Tooltip("case:N", title="Concrete"), *tooltip],
            )
        )
    return theme.layer(*layers, height=theme.HEIGHT + 30)


def shares(sensitivities: pd.DataFrame) -> theme.Chart:
    """Each variable's α² at the design point."""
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
    return theme.layer(base.mark_bar(), numbers, height=theme.HEIGHT + 30)
