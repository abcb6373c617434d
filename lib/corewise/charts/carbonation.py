"""The front against the cover, β over time, the nomogram's chain, and the national rules."""

import math
from typing import Any

import altair as alt
import pandas as pd

from corewise.carbonation.design import CoverDesign
from corewise.carbonation.existing import MODEL_ALONE, OWN_UPDATE, SOURCE_UPDATE, RemainingLife
from corewise.carbonation.forecast import HIGHEST_SHOWN_BETA
from corewise.carbonation.national import CASES, NationalRules
from corewise.carbonation.wording import beta_text, life_text
from corewise.charts import theme
from corewise.findings.carbonation import design as design_findings

# Channels are objects throughout: Altair takes several milliseconds over each shorthand string.

_BETA = "Reliability index β"
_FORECAST_STYLES = {
    MODEL_ALONE: (theme.GREY, theme.DOTTED),
    SOURCE_UPDATE: (theme.ORANGE, theme.DASH_DOT),
    OWN_UPDATE: (theme.BLUE, theme.SOLID),
}
_MEMBER_STYLES = {
    "Unfavourable member": (theme.ORANGE, "triangle-down"),
    "Favourable member": (theme.BLUE, "circle"),
}
_DIAMOND: dict[str, Any] = {
    "shape": "diamond",
    "color": theme.ORANGE,
    "filled": True,
    "opacity": 1,
    "size": 55,
}


def front(result: RemainingLife) -> theme.Chart:
    """Draw the 5 to 95 % bands of the local depth and of the cover, with the readings."""
    curves, x = result.curves, _age_axis(result)
    y = alt.Y("low:Q", title="Depth below the surface (mm)", axis={"tickCount": 6})
    y2, median = alt.Y2("high:Q"), alt.Y("median:Q")
    thin_cover, cover, thick_cover = curves.cover
    of_cover = alt.Chart({"values": [{"low": thin_cover, "high": thick_cover}]})
    of_front = alt.Chart().encode(x=x)
    name = "Front, without measurements" if curves.front_of == MODEL_ALONE else "Front"
    last_median = float(curves.front["median"].iloc[-1])
    tooltip = _tooltips(low="5 % (mm)", median="Median (mm)", high="95 % (mm)")
    layers = [
        of_cover.mark_rect(color=theme.GREY, opacity=0.18).encode(y=y, y2=y2),
        of_front.mark_area(color=theme.BLUE, opacity=0.22, interpolate="monotone").encode(
            y=y, y2=y2
        ),
        of_cover.mark_rule(color=theme.INK, strokeDash=theme.DASHED).encode(y=alt.YDatum(cover)),
        of_cover.mark_text(text=f"Cover {cover:.0f} mm", align="left", x=6, dy=-8).encode(
            y=alt.YDatum(cover)
        ),
        of_front.mark_line(color=theme.BLUE, interpolate="monotone").encode(y=median),
        of_front.mark_point(opacity=0, size=200).encode(y=median, tooltip=tooltip),
        of_cover.mark_text(text=name, align="right", x="width", dx=-4, dy=-9).encode(
            y=alt.YDatum(last_median)
        ),
        *_measured_depths(result, x, y),
    ]
    return theme.layer(*layers, data=theme.data(curves.front.round(2)), height=280)


def beta_over_time(result: RemainingLife) -> theme.Chart:
    """Draw β of each forecast, with a ring where the governing one falls to the target."""
    betas, target, x = result.curves.beta, result.target_beta, _age_axis(result)
    lowest = max(math.floor(min(betas["beta"].min(), 0)), -HIGHEST_SHOWN_BETA)
    highest = min(math.ceil(max(betas["beta"].max(), (target or 0) + 0.5)), HIGHEST_SHOWN_BETA)
    y = alt.Y("beta:Q", title=_BETA, scale={"domain": [lowest, highest]}, axis={"tickCount": 5})

    names = list(result.outcomes)
    colours, dashes = zip(*(_FORECAST_STYLES[name] for name in names), strict=True)
    styles = dict(theme.line_styles("forecast", names, colours))
    styles["strokeDash"] = styles["strokeDash"].scale(domain=names, range=list(dashes))
    tooltip = [
        *_tooltips(),
        alt.Tooltip("forecast:N", title="Forecast"),
        alt.Tooltip("text:N", title="β"),
    ]
    lines = alt.Chart().encode(x=x, y=y)
    layers = [
        lines.mark_line(clip=True, interpolate="monotone").encode(**styles),
        lines.mark_point(opacity=0, size=200, clip=True).encode(tooltip=tooltip),
        *theme.vertical_line(result.age, "Now", theme.GREY),
    ]
    if betas["beta"].min() > highest:
        layers.append(alt.Chart({"values": [{}]}).mark_text(text=f"β stays above {highest}"))
    if target is not None:
        layers += theme.horizontal_line(target, f"Target {target:g}")
    layers += _end_of_life(result, x, y)
    shown = betas.assign(text=betas["beta"].map(beta_text)).round(3)
    return theme.layer(*layers, data=theme.data(shown), height=theme.HEIGHT)


def chain(design: CoverDesign) -> theme.Chart:
    """Draw the way from the laboratory rate to the nominal cover, with a bar for each factor."""
    steps = design_findings.chain(design)
    steps = steps.assign(
        text=[_step_text(step.operation, step.after, step.unit) for step in steps.itertuples()],
        end=steps[["before", "after"]].max(axis=1),
        effect=(steps["after"] >= steps["before"]).map({True: "Raises", False: "Lowers"}),
    )
    title = "Rate (mm/√year), then depth (mm)"
    x = alt.X("before:Q", title=title, scale={"domain": [0, 1.3 * steps["end"].max()]})
    rows = alt.Chart().encode(
        y=alt.Y("step:N", title=None, scale={"domain": list(steps["step"])}),
        tooltip=[alt.Tooltip("step:N", title="Step"), alt.Tooltip("text:N", title="Result")],
    )
    colours = {"domain": ["Raises", "Lowers"], "range": [theme.BLUE, theme.ORANGE]}
    return theme.layer(
        rows.mark_bar(size=16, opacity=0.8).encode(
            x=x.axis(tickCount=8),
            x2=alt.X2("after:Q"),
            color=alt.Color("effect:N", scale=colours, legend=None),
        ),
        rows.mark_tick(color=theme.INK, size=22, thickness=2, opacity=1).encode(x=alt.X("after:Q")),
        rows.mark_text(align="left", dx=8).encode(x=alt.X("end:Q"), text=alt.Text("text:N")),
        data=theme.data(steps),
        height=theme.HEIGHT,
    )


def national(rules: NationalRules) -> theme.Chart:
    """Draw each country's span of β. What lies above 5 is drawn at 5, and labelled so."""
    points = pd.DataFrame(
        {
            "country": country,
            "case": f"{case.title()} member",
            "beta": min(beta, HIGHEST_SHOWN_BETA),
            "text": beta_text(beta),
        }
        for case in CASES
        for country, beta in rules.betas[case].items()
    )
    ends = [min(points["beta"].min(), rules.target_beta) - 0.4, points["beta"].max() + 0.4]
    x = alt.X("beta:Q", title=_BETA, scale={"domain": ends, "nice": False}, axis={"tickCount": 8})
    # The empty first row leaves room for the target's label.
    countries = ["", *rules.betas.index]
    y = alt.Y("country:N", title=None, scale={"domain": countries}, axis={"ticks": False})
    rows = alt.Chart().encode(x=x, y=y)
    off_the_scale = rows.transform_filter(f"datum.beta == {HIGHEST_SHOWN_BETA}")
    return theme.layer(
        rows.mark_line(color=theme.GREY).encode(detail=alt.Detail("country:N")),
        *theme.vertical_line(rules.target_beta, f"Target {rules.target_beta:g}"),
        rows.mark_point(filled=True, size=110, opacity=1).encode(
            **theme.point_styles("case", _MEMBER_STYLES, points["case"]),
            tooltip=[
                alt.Tooltip("country:N", title="Country"),
                alt.Tooltip("case:N", title="Case"),
                alt.Tooltip("text:N", title="β"),
            ],
        ),
        off_the_scale.mark_text(align="left", dx=9).encode(text=alt.Text("text:N")),
        data=theme.data(points),
        height=theme.HEIGHT,
    )


def _age_axis(result: RemainingLife) -> alt.X:
    last = float(result.curves.front["age"].iloc[-1])
    return alt.X("age:Q", title="Age (years)", scale={"domain": [0, last]}, axis={"tickCount": 10})


def _tooltips(**depth_titles: str) -> list[alt.Tooltip]:
    """Return tooltips for the age, and for these fields of depth under their titles."""
    depths = [
        alt.Tooltip(f"{field}:Q", title=title, format=".1f")
        for field, title in depth_titles.items()
    ]
    return [alt.Tooltip("age:Q", title="Age (years)"), *depths]


def _measured_depths(result: RemainingLife, x: alt.X, y: alt.Y) -> list[alt.Chart]:
    """Return a diamond for each single reading, and one with a bar for each summarised survey."""
    readings, summaries = result.curves.readings, result.curves.summaries
    layers = []
    if len(readings):
        diamonds = alt.Chart(theme.data(readings)).mark_point(**_DIAMOND)
        tooltip = _tooltips(depth="Reading (mm)")
        layers.append(diamonds.encode(x=x, y=alt.Y("depth:Q"), tooltip=tooltip))
    if len(summaries):
        mean, sd = summaries["mean"], summaries["sd"]
        spans = summaries.assign(low=(mean - sd).clip(lower=0), high=mean + sd)
        tooltip = _tooltips(mean="Mean (mm)", sd="Standard deviation (mm)")
        base = alt.Chart(theme.data(spans)).encode(x=x, tooltip=tooltip)
        layers += [
            base.mark_rule(color=theme.ORANGE, strokeWidth=2).encode(y=y, y2=alt.Y2("high:Q")),
            base.mark_point(**_DIAMOND).encode(y=alt.Y("mean:Q")),
        ]
    return layers


def _end_of_life(result: RemainingLife, x: alt.X, y: alt.Y) -> list[alt.Chart]:
    """Return a labelled ring at the end of the service life, if that is on the chart."""
    life = result.service_life
    if not life or life == math.inf:
        return []
    end = alt.Chart({"values": [{"age": life, "beta": result.target_beta}]}).encode(x=x, y=y)
    side: dict[str, Any] = {"align": "right", "dx": -4}
    if life < 0.12 * result.curves.beta["age"].max():  # too near the axis
        side = {"align": "left", "dx": 8}
    return [
        end.mark_point(color=theme.INK, size=90, opacity=1),
        end.mark_text(text=life_text(life), dy=14, fontWeight="bold", **side),
    ]


def _step_text(operation: str, value: float, unit: str) -> str:
    result = f"{value:.1f} {unit}"
    return f"{operation} = {result}" if operation else result
