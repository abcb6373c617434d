"""Partial factors against target and scatter, and converted values among measured ones."""

from collections.abc import Callable
from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from corewise.charts import theme
from corewise.safety import factors, properties
from corewise.safety.assessment import Assessment
from corewise.steps import Step
from corewise.strength.classes import MEAN_MARGIN

_GAMMA_NEW = factors.MATERIALS["concrete"].gamma_new
_MEASURED, _REGION, _OWN_TESTS = "Old concrete (Weber)", "This region", "Your splitting tests"
_POINT_STYLES = {
    _MEASURED: (theme.GREY, "circle"),
    _REGION: (theme.ORANGE, "diamond"),
    _OWN_TESTS: (theme.GREEN, "square"),
}


def factor_against_target(result: Assessment) -> theme.Chart:
    """Draw γ_c of both fib methods against β. The result must have a scatter for the concrete."""
    cov = result.scatter["concrete"].used
    span = 1.5, 4.5
    curves = result.curves((beta, cov) for beta in np.linspace(*span, 16))
    title = f"Target β (at V = {cov:.2f})"
    return _factor_chart(result, curves, "beta", title, span, region_at=result.target.beta)


def factor_against_scatter(result: Assessment) -> theme.Chart:
    """Draw γ_c of both fib methods against V. The result must have a scatter for the concrete."""
    beta, used = result.target.beta, result.scatter["concrete"].used
    span = min(used, 0.05), max(1.15 * used, 0.30)
    curves = result.curves((beta, cov) for cov in np.linspace(*span, 21))
    title = f"Coefficient of variation V (at β = {beta:.2f})"
    return _factor_chart(result, curves, "cov", title, span, region_at=used)


def tensile_strength(result: Assessment) -> theme.Chart:
    """Draw the region's f_ctm among Weber's measurements. The result must have an `fcm`."""
    own = {_REGION: result.converted("f_ctm")}
    if result.splitting:
        own[_OWN_TESTS] = result.splitting.mean
    return _among_measured(
        _points(result, "tensile", own),
        title="Axial tensile strength (MPa)",
        number_format=".2f",
        formula=lambda fcm: properties.mean_tensile_strength(fcm - MEAN_MARGIN),
        formula_name=f"{properties.EUROCODE}, from the mean less {MEAN_MARGIN} MPa",
    )


def modulus(result: Assessment) -> theme.Chart:
    """Draw the region's E_cm among Weber's measurements. The result must have an `fcm`."""
    return _among_measured(
        _points(result, "emodulus", {_REGION: result.converted("E_cm")}),
        title="Modulus (MPa)",
        number_format=",.0f",
        formula=properties.eurocode_modulus,
        formula_name=properties.EUROCODE,
    )


def _factor_chart(
    result: Assessment,
    curves: pd.DataFrame,
    field: str,
    title: str,
    span: tuple[float, float],
    region_at: float,
) -> theme.Chart:
    """Draw the `curves` over their column `field`, and mark the region's own value of it."""
    of_region = result.curves([(result.target.beta, result.scatter["concrete"].used)])
    # The normal form runs to infinity, which would flatten everything else.
    top = max([1.9, *(1.1 * of_region["gamma"])])
    x = alt.X(
        f"{field}:Q",
        title=title,
        scale=alt.Scale(domain=span, nice=False, zero=False),
        axis=alt.Axis(tickCount=6),
    )
    y = alt.Y(
        "gamma:Q",
        title="Partial factor γ for concrete",
        scale=alt.Scale(domain=[1, top], zero=False, nice=False),
    )
    tooltip = [
        alt.Tooltip("method:N", title="Method"),
        alt.Tooltip("beta:Q", title="β", format=".2f"),
        alt.Tooltip("cov:Q", title="V", format=".3f"),
        alt.Tooltip("gamma:Q", title="γ", format=".3f"),
    ]
    styles = theme.line_styles("method", list(factors.NAMES.values()))
    lines = alt.Chart().mark_line(clip=True)
    dots = alt.Chart(theme.data(of_region)).mark_circle(size=90, opacity=1, color=theme.INK)

    left_part_ends = span[0] + 0.3 * (span[1] - span[0])
    right_part_starts = span[0] + 0.7 * (span[1] - span[0])
    on_the_left = curves["gamma"][curves[field] < left_part_ends]
    on_the_right = curves["gamma"][curves[field] > right_part_starts]
    return theme.layer(
        lines.encode(x=x, y=y, tooltip=tooltip, **styles),
        *_code_factor_lines(result, y, on_the_left, on_the_right),
        *theme.vertical_line(region_at, _REGION, left=region_at > right_part_starts),
        dots.encode(x=x, y=y, tooltip=tooltip),
        data=theme.data(curves),
        height=theme.HEIGHT,
    )


def _code_factor_lines(
    result: Assessment, y: alt.Y, on_the_left: pd.Series, on_the_right: pd.Series
) -> list[Any]:
    """Return lines at the code's factors, each labelled on the side where the curves leave room."""
    labels = {_GAMMA_NEW: f"{_GAMMA_NEW}, new design"}
    if with_cores := result.concrete["code"].applied:
        labels.setdefault(with_cores, f"{with_cores:g}, with cores")
    rows = []
    for gamma, text in labels.items():
        label_height = gamma + 0.04
        room_left = min(abs(on_the_left - label_height), default=1)
        room_right = min(abs(on_the_right - label_height), default=1)
        rows.append({"gamma": gamma, "text": text, "right": bool(room_right > room_left)})
    base = alt.Chart({"values": rows}).encode(y=y)
    words = base.mark_text(
        x=alt.ExprRef(expr="datum.right ? width : 4"),
        align=alt.ExprRef(expr="datum.right ? 'right' : 'left'"),
        dy=-8,
        opacity=0.75,
    )
    return [
        base.mark_rule(color=theme.GREY, strokeDash=theme.DOTTED),
        words.encode(text=alt.Text("text:N")),
    ]


def _points(result: Assessment, measurements: str, own: dict[str, float]) -> pd.DataFrame:
    """Join Weber's measurements and the region's `own` values: fcm, value, kind, own."""
    webers = properties.measured(measurements)[["fcm", "value"]].assign(kind=_MEASURED, own=False)
    region = pd.DataFrame({"fcm": result.fcm, "value": own.values(), "kind": own.keys()})
    return pd.concat([webers, region.assign(own=True)])


def _among_measured(
    points: pd.DataFrame,
    title: str,
    number_format: str,
    formula: Callable[[float], Step],
    formula_name: str,
) -> theme.Chart:
    """Draw the points over the curve that `formula` gives for each mean strength."""
    means = np.linspace(12, max(points["fcm"].max() + 10, 75), 20)
    curve = pd.DataFrame({"fcm": means, "value": [float(formula(fcm).value) for fcm in means]})
    x = alt.X(
        "fcm:Q",
        title="Mean strength on the cylinder basis (MPa)",
        axis=alt.Axis(tickCount=7),
        scale=alt.Scale(zero=False, nice=False),
    )
    y = alt.Y("value:Q", title=title, scale=alt.Scale(zero=True), axis=alt.Axis(tickCount=5))
    marks = (
        alt.Chart()
        .mark_point(
            filled=True,
            size=alt.ExprRef(expr="datum.own ? 200 : 25"),
            opacity=alt.ExprRef(expr="datum.own ? 1 : 0.5"),
        )
        .encode(
            x=x,
            y=y,
            **theme.point_styles("kind", _POINT_STYLES, points["kind"]),
            tooltip=[
                alt.Tooltip("kind:N", title="Value of"),
                alt.Tooltip("fcm:Q", title="Mean strength (MPa)", format=".1f"),
                alt.Tooltip("value:Q", title=title, format=number_format),
            ],
        )
    )
    line = alt.Chart(theme.data(curve)).mark_line().encode(x=x, y=y)
    line_end = alt.Chart(theme.data(curve.tail(1))).encode(x=x, y=y)
    label = line_end.mark_text(text=formula_name, align="right", dy=-12, color=theme.BLUE)
    return theme.layer(line, marks, label, data=theme.data(points), height=theme.HEIGHT)
