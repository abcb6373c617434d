"""Partial factors against target and scatter, and converted values among measured ones."""

from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from corewise.charts import theme
from corewise.safety import factors, properties
from corewise.safety.assessment import Assessment
from corewise.safety.routes import SPECIMEN_TO_STRUCTURE

_NEW = factors.MATERIALS["concrete"].gamma_new
_MEASURED, _REGION, _TESTS = "Old concrete (Weber)", "This region", "Your splitting tests"
_KINDS = {
    _MEASURED: (theme.GREY, "circle"),
    _REGION: (theme.ORANGE, "diamond"),
    _TESTS: (theme.GREEN, "square"),
}


def factor_against_target(result: Assessment) -> theme.Chart:
    """Needs a result with `scatter["concrete"]`, as does `factor_against_scatter`."""
    beta, cov = result.target.beta, result.scatter["concrete"].used
    title = f"Target β (at V = {cov:.2f})"
    points = [(b, cov) for b in np.linspace(1.5, 4.5, 16)]
    return _factors(result, points, "beta", title, beta, (1.5, 4.5))


def factor_against_scatter(result: Assessment) -> theme.Chart:
    beta, cov = result.target.beta, result.scatter["concrete"].used
    title = f"Coefficient of variation V (at β = {beta:.2f})"
    span = min(cov, 0.05), max(1.15 * cov, 0.30)
    return _factors(result, [(beta, v) for v in np.linspace(*span, 21)], "cov", title, cov, span)


def _factors(
    result: Assessment,
    points: list[tuple[float, float]],
    field: str,
    title: str,
    here: float,
    span: tuple[float, float],
) -> theme.Chart:
    marked = result.curves([(result.target.beta, result.scatter["concrete"].used)])
    # The normal form runs to infinity, which would flatten everything else.
    top = max([1.9, *(1.1 * marked["gamma"])])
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
    series = theme.series("method", list(factors.NAMES.values()))
    tooltip = [
        alt.Tooltip("method:N", title="Method"),
        alt.Tooltip("beta:Q", title="β", format=".2f"),
        alt.Tooltip("cov:Q", title="V", format=".3f"),
        alt.Tooltip("gamma:Q", title="γ", format=".3f"),
    ]
    curves = result.curves(points)
    place = (curves[field] - span[0]) / (span[1] - span[0])
    ends = curves["gamma"][place < 0.3], curves["gamma"][place > 0.7]
    lines = alt.Chart().mark_line(clip=True)
    dots = alt.Chart(theme.data(marked)).mark_circle(size=90, opacity=1, color=theme.INK)
    return theme.layer(
        lines.encode(x=x, y=y, tooltip=tooltip, **series),
        *_code_levels(y, *ends),
        *theme.upright(here, _REGION, left=here > span[0] + 0.7 * (span[1] - span[0])),
        dots.encode(x=x, y=y, tooltip=tooltip),
        data=theme.data(curves),
        height=theme.HEIGHT,
    )


def _code_levels(y: alt.Y, start: pd.Series, end: pd.Series) -> list[Any]:
    """The code's factors, each labelled at the end where the curves' values are further away."""
    levels = {
        _NEW: f"{_NEW}, new design",
        SPECIMEN_TO_STRUCTURE * _NEW: f"{SPECIMEN_TO_STRUCTURE} × {_NEW}, with cores",
    }
    rows = []
    for gamma, text in levels.items():
        left, right = (min(abs(values - gamma - 0.04), default=1) for values in (start, end))
        rows.append({"gamma": gamma, "text": text, "right": bool(right > left)})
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


def tensile_strength(result: Assessment) -> theme.Chart:
    """Needs a result with `fcm`, as does `modulus`."""
    own = {_REGION: result.converted("f_ctm")}
    if result.splitting:
        own[_TESTS] = result.splitting.mean
    return _among_measured(result, "tensile", "Axial tensile strength (MPa)", own, ".2f")


def modulus(result: Assessment) -> theme.Chart:
    own = {_REGION: result.converted("E_cm")}
    return _among_measured(result, "emodulus", "Modulus (MPa)", own, ",.0f")


def _among_measured(
    result: Assessment, name: str, title: str, own: dict[str, float], digits: str
) -> theme.Chart:
    measured = properties.measured(name)[["fcm", "value"]].assign(kind=_MEASURED)
    region = pd.DataFrame({"fcm": result.fcm, "value": own.values(), "kind": own.keys()})
    points = pd.concat([measured.assign(own=False), region.assign(own=True)])
    means = np.linspace(12, max(points["fcm"].max() + 10, 75), 20)
    curve = pd.DataFrame({"fcm": means, "value": [properties.predicted(name, m) for m in means]})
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
            **theme.kinds("kind", _KINDS, points["kind"]),
            tooltip=[
                alt.Tooltip("kind:N", title="Value of"),
                alt.Tooltip("fcm:Q", title="Mean strength (MPa)", format=".1f"),
                alt.Tooltip("value:Q", title=title, format=digits),
            ],
        )
    )
    line = alt.Chart(theme.data(curve)).mark_line().encode(x=x, y=y)
    label = alt.Chart(theme.data(curve.tail(1))).encode(x=x, y=y)
    words = label.mark_text(text=properties.EUROCODE, align="right", dy=-12, color=theme.BLUE)
    return theme.layer(line, words, marks, data=theme.data(points), height=theme.HEIGHT)
