"""The prior, the cores alone and both updates."""

from collections.abc import Mapping
from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from corewise.charts import dots, theme
from corewise.findings.bayes import ALONE, BETZ, PRIOR, ROBUST, Comparison

# Each keeps its colour and its dash in both charts, whichever of the others are there.
_STYLES = {
    PRIOR: (theme.PURPLE, theme.DOTTED),
    ALONE: (theme.ORANGE, theme.DASH_DOT),
    BETZ: (theme.BLUE, theme.DASHED),
    ROBUST: (theme.GREEN, theme.SOLID),
}


def distributions(comparison: Comparison) -> theme.Chart:
    """Draw the distribution of one more core's strength, before and after the cores."""
    region, by_name = comparison.region, comparison.distributions
    x = np.linspace(*_strength_range(comparison), 140)
    curves = pd.concat(
        pd.DataFrame({"strength": x, "density": distribution.pdf(x), "name": name})
        for name, distribution in by_name.items()
    )
    scale = alt.Scale(domain=[x[0], x[-1]], nice=False)
    lines = alt.Chart(theme.data(curves)).mark_line()
    layers: list[Any] = [
        lines.encode(
            x=alt.X("strength:Q", title=theme.STRENGTH, scale=scale),
            # Four labels need more room above the curves than the usual two.
            y=dots.density_axis("density", 1.1 * curves["density"].max()),
            **_line_styles(list(by_name)),
        )
    ]
    if region.n:
        layers.append(dots.on_axis(region) if region.n <= 30 else dots.rug(region))
    marks = [(float(each.fck), name, _STYLES[name][0]) for name, each in by_name.items()]
    return theme.layer(*layers, *dots.quantile_marks(marks), height=340)


def path(points: pd.DataFrame, required: float | None) -> theme.Chart:
    """Draw how the 5 % quantile moves as each core is added."""
    counts = alt.Axis(tickMinStep=1, format="d")
    base = alt.Chart(theme.data(points)).encode(
        x=alt.X("cores:Q", title="Cores so far, in file order", axis=counts),
        y=alt.Y("fck:Q", title="5 % quantile (MPa)", scale=alt.Scale(zero=False, padding=14)),
    )
    styles = _line_styles([name for name in _STYLES if name in set(points["name"])])
    tooltip = [
        alt.Tooltip("name:N", title="Knowledge"),
        alt.Tooltip("cores:Q", title="Cores"),
        alt.Tooltip("fck:Q", title="5 % quantile (MPa)", format=".1f"),
    ]
    layers = [
        base.mark_line().encode(**styles),
        base.mark_circle(size=40, opacity=1).encode(color=styles["color"], tooltip=tooltip),
    ]
    if required:
        layers += theme.horizontal_line(required, f"Required: {required:g} MPa")
    return theme.layer(*layers, height=290)


def _line_styles(names: list[str]) -> Mapping[str, Any]:
    colours, dashes = zip(*(_STYLES[name] for name in names), strict=True)
    styles = theme.line_styles("name", names, colours)
    styles["strokeDash"]["scale"] = alt.Scale(domain=names, range=list(dashes))
    return styles


def _strength_range(comparison: Comparison) -> tuple[float, float]:
    """Return the ends of the axis. All cores set them, so that they stay while cores are added."""
    whole = comparison.whole
    spanned = [each for each in (whole.posterior, whole.prior) if each]
    ends = np.concatenate([whole.strengths, *(each.quantile([0.02, 0.98]) for each in spanned)])
    lowest = min(ends.min(), *(each.fck for each in comparison.distributions.values()))
    # A heavy upper tail must not squeeze the rest of the picture.
    limit = max(2 * max(each.quantile(0.5) for each in spanned), whole.strengths.max(initial=0))
    highest = min(ends.max(), limit)
    margin = 0.12 * (highest - lowest)
    # A log-t density rises again just above 0, so the curve stays clear of that.
    return max(lowest - margin, lowest / 2), highest + margin
