"""The front against the cover, β over time, the nomogram's chain, and the national rules."""

import math
from typing import Any

import altair as alt
import pandas as pd

from corewise.carbonation.forecast import HIGHEST_SHOWN_BETA, beta_text, life_text
from corewise.carbonation.national import CASES, NationalRules
from corewise.charts import theme
from corewise.findings.carbonation.design import CoverDesign
from corewise.findings.carbonation.existing import BEFORE, OURS, SOURCES, RemainingLife

# Channels are objects throughout: Altair takes several milliseconds over each shorthand string.

_BETA = "Reliability index β"
_LINES = {
    BEFORE: (theme.GREY, theme.DOTTED),
    SOURCES: (theme.ORANGE, theme.DASH_DOT),
    OURS: (theme.BLUE, theme.SOLID),
}


def _age(result: RemainingLife) -> alt.X:
    last = float(result.curves.front["age"].iloc[-1])
    return alt.X("age:Q", title="Age (years)", scale={"domain": [0, last]}, axis={"tickCount": 10})


def _tips(**titles: str) -> list[alt.Tooltip]:
    depths = (alt.Tooltip(f"{field}:Q", title=t, format=".1f") for field, t in titles.items())
    return [alt.Tooltip("age:Q", title="Age (years)"), *depths]


def front(result: RemainingLife) -> theme.Chart:
    """The bands from 5 to 95 % of the depth at one place and of the cover, and the readings."""
    curves, x = result.curves, _age(result)
    low, cover, high = curves.cover
    last = curves.front.iloc[-1]
    y = alt.Y("low:Q", title="Depth below the surface (mm)", axis={"tickCount": 6})
    band = alt.Chart().encode(x=x)
    one = alt.Chart({"values": [{"low": low, "high": high}]})
    name = "Front" if curves.front_of != BEFORE else "Front, without measurements"
    layers = [
        one.mark_rect(color=theme.GREY, opacity=0.18).encode(y=y, y2=alt.Y2("high:Q")),
        band.mark_area(color=theme.BLUE, opacity=0.22, interpolate="monotone").encode(
            y=y, y2=alt.Y2("high:Q")
        ),
        one.mark_rule(color=theme.INK, strokeDash=theme.DASHED).encode(y=alt.YDatum(cover)),
        one.mark_text(text=f"Cover {cover:.0f} mm", align="left", x=6, dy=-8).encode(
            y=alt.YDatum(cover)
        ),
        band.mark_line(color=theme.BLUE, interpolate="monotone").encode(y=alt.Y("median:Q")),
        band.mark_point(opacity=0, size=200).encode(
            y=alt.Y("median:Q"),
            tooltip=_tips(low="5 % (mm)", median="Median (mm)", high="95 % (mm)"),
        ),
        one.mark_text(text=name, align="right", x="width", dx=-4, dy=-9).encode(
            y=alt.YDatum(float(last["median"]))
        ),
    ]
    marks: dict[str, Any] = {"color": theme.ORANGE, "filled": True, "opacity": 1, "size": 55}
    if len(curves.readings):
        readings = alt.Chart(theme.data(curves.readings)).mark_point(shape="diamond", **marks)
        layers.append(readings.encode(x=x, y=alt.Y("depth:Q"), tooltip=_tips(depth="Reading (mm)")))
    if len(curves.summaries):
        mean, sd = curves.summaries["mean"], curves.summaries["sd"]
        spans = curves.summaries.assign(low=(mean - sd).clip(lower=0), high=mean + sd)
        summary = alt.Chart(theme.data(spans)).encode(
            x=x, tooltip=_tips(mean="Mean (mm)", sd="Standard deviation (mm)")
        )
        layers += [
            summary.mark_rule(color=theme.ORANGE, strokeWidth=2).encode(y=y, y2=alt.Y2("high:Q")),
            summary.mark_point(shape="diamond", **marks).encode(y=alt.Y("mean:Q")),
        ]
    return theme.layer(*layers, data=theme.data(curves.front.round(2)), height=280)


def front_caption(result: RemainingLife) -> str:
    curves = result.curves
    measured = "single readings" if len(curves.readings) else ""
    if len(curves.summaries):
        measured = "measured mean ± standard deviation" + (f", and {measured}" if measured else "")
    return "Medians and 5 to 95 % bands." + (f" Diamonds: {measured}." if measured else "")


def reliability(result: RemainingLife) -> theme.Chart:
    """β of each forecast, with a ring where the one that gives the answer meets the target."""
    betas, target, x = result.curves.beta, result.target_beta, _age(result)
    names = list(betas["forecast"].unique())
    colours, dashes = zip(*(_LINES[name] for name in names), strict=True)
    lowest = max(math.floor(min(betas["beta"].min(), 0)), -HIGHEST_SHOWN_BETA)
    highest = min(math.ceil(max(betas["beta"].max(), (target or 0) + 0.5)), HIGHEST_SHOWN_BETA)
    y = alt.Y("beta:Q", title=_BETA, scale={"domain": [lowest, highest]}, axis={"tickCount": 5})
    look = dict(theme.series("forecast", names, colours))
    look["strokeDash"] = look["strokeDash"].scale(domain=names, range=list(dashes))
    lines = alt.Chart().encode(x=x, y=y)
    tooltip = [
        *_tips(),
        alt.Tooltip("forecast:N", title="Forecast"),
        alt.Tooltip("text:N", title="β"),
    ]
    layers = [
        lines.mark_line(clip=True, interpolate="monotone").encode(**look),
        lines.mark_point(opacity=0, size=200, clip=True).encode(tooltip=tooltip),
        *theme.upright(result.age, "Now", theme.GREY),
    ]
    if betas["beta"].min() > highest:
        layers.append(alt.Chart({"values": [{}]}).mark_text(text=f"β stays above {highest}"))
    if target is not None:
        layers += theme.level(target, f"Target {target:g}")
    if result.service_life and result.service_life < math.inf:
        end = alt.Chart({"values": [{"age": result.service_life, "beta": target}]}).encode(x=x, y=y)
        near_axis = result.service_life < 0.12 * betas["age"].max()
        side: dict[str, Any] = (
            {"align": "left", "dx": 8} if near_axis else {"align": "right", "dx": -4}
        )
        layers += [
            end.mark_point(color=theme.INK, size=90, opacity=1),
            end.mark_text(text=life_text(result.service_life), dy=14, fontWeight="bold", **side),
        ]
    shown = betas.assign(text=betas["beta"].map(beta_text)).round(3)
    return theme.layer(*layers, data=theme.data(shown), height=theme.HEIGHT)


def chain(design: CoverDesign) -> theme.Chart:
    """From the laboratory rate to the nominal cover, one factor a row."""
    links = design.chain
    result = [
        f"{value:.1f} {unit}" for value, unit in zip(links["after"], links["unit"], strict=True)
    ]
    links = links.assign(
        text=[f"{op} = {r}" if op else r for op, r in zip(links["operation"], result, strict=True)],
        end=links[["before", "after"]].max(axis=1),
        effect=(links["after"] >= links["before"]).map({True: "Raises", False: "Lowers"}),
    )
    title = "Rate (mm/√year), then depth (mm)"
    x = alt.X("before:Q", title=title, scale={"domain": [0, 1.3 * links["end"].max()]})
    rows = alt.Chart().encode(
        y=alt.Y("step:N", title=None, scale={"domain": list(links["step"])}),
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
        data=theme.data(links),
        height=theme.HEIGHT,
    )


def national(rules: NationalRules) -> theme.Chart:
    """Each country's span of β. What lies above 5 is drawn at 5, and labelled so."""
    betas = rules.betas.rename_axis("country")
    drawn = betas.clip(upper=HIGHEST_SHOWN_BETA)
    points = pd.concat(
        pd.DataFrame({"case": case, "beta": drawn[case], "text": betas[case].map(beta_text)})
        for case in CASES
    ).reset_index()
    points["case"] = points["case"].str.title() + " member"
    looks = {
        "Unfavourable member": (theme.ORANGE, "triangle-down"),
        "Favourable member": (theme.BLUE, "circle"),
    }
    ends = [min(points["beta"].min(), rules.target_beta) - 0.4, points["beta"].max() + 0.4]
    x = alt.X("beta:Q", title=_BETA, scale={"domain": ends, "nice": False}, axis={"tickCount": 8})
    # The empty first row leaves room for the target's label.
    y = alt.Y("country:N", title=None, scale={"domain": ["", *betas.index]}, axis={"ticks": False})
    rows = alt.Chart().encode(x=x, y=y)
    return theme.layer(
        rows.mark_line(color=theme.GREY).encode(detail=alt.Detail("country:N")),
        *theme.upright(rules.target_beta, f"Target {rules.target_beta:g}"),
        rows.mark_point(filled=True, size=110, opacity=1).encode(
            **theme.kinds("case", looks, points["case"]),
            tooltip=[
                alt.Tooltip("country:N", title="Country"),
                alt.Tooltip("case:N", title="Case"),
                alt.Tooltip("text:N", title="β"),
            ],
        ),
        rows.transform_filter(f"datum.beta == {HIGHEST_SHOWN_BETA}")
        .mark_text(align="left", dx=9)
        .encode(text=alt.Text("text:N")),
        data=theme.data(points),
        height=theme.HEIGHT,
    )
