"""Prior, cores and posterior."""

from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from corewise.charts import dots, theme
from corewise.project.region import Region


def update(region: Region, height: int = theme.HEIGHT, whole: Region | None = None) -> theme.Chart:
    """The distribution of the next core's strength, before and after the cores.

    Where `region` is the start of a `whole` one, that sets the axis, so that only the curve moves.
    """
    after = "Posterior" if region.prior else "Cores alone"
    known = {name: d for name, d in ((after, region.posterior), ("Prior", region.prior)) if d}
    whole = whole or region
    spanned = [d for d in (whole.posterior, whole.prior) if d]
    ends = np.concatenate([whole.strengths, *(d.quantile([0.02, 0.98]) for d in spanned)])
    medians = [d.quantile(0.5) for d in spanned]
    high = min(ends.max(), max(3 * max(medians), whole.strengths.max(initial=0)))
    margin = 0.12 * (high - ends.min())
    # A log-t density rises again just above 0, so the curve stays clear of that.
    x = np.linspace(max(ends.min() - margin, ends.min() / 2), high + margin, 140)
    curves = pd.concat(
        pd.DataFrame({"strength": x, "density": d.pdf(x), "name": name})
        for name, d in known.items()
    )
    colours = [theme.ORANGE if name == "Prior" else theme.BLUE for name in known]
    layers: list[Any] = [
        alt.Chart(theme.data(curves))
        .mark_line()
        .encode(
            x=alt.X(
                "strength:Q",
                title=theme.STRENGTH,
                scale=alt.Scale(domain=[x[0], x[-1]], nice=False),
            ),
            y=dots.density_axis("density", curves["density"].max()),
            **theme.series("name", list(known), colours),
        )
    ]
    if region.n:
        layers.append(dots.on_axis(region) if region.n <= 30 else dots.rug(region))
    marks = [(d.fck, name, c) for (name, d), c in zip(known.items(), colours, strict=True)]
    return theme.layer(*layers, *dots.quantile_marks(marks), height=height)


def path(steps: pd.DataFrame, required: float | None) -> theme.Chart:
    """How the characteristic strength moves as each core is added."""
    names = [name for name in ("With the prior", "Cores alone") if name in set(steps["basis"])]
    base = alt.Chart(theme.data(steps)).encode(
        x=alt.X(
            "cores:Q", title="Cores so far, in file order", axis=alt.Axis(tickMinStep=1, format="d")
        ),
        y=alt.Y(
            "fck:Q", title="Characteristic strength (MPa)", scale=alt.Scale(zero=False, padding=14)
        ),
    )
    style = theme.series("basis", names, [theme.BLUE, theme.GREEN])
    tooltip = [
        alt.Tooltip("cores:Q", title="Cores"),
        alt.Tooltip("fck:Q", title="Result (MPa)", format=".1f"),
    ]
    layers = [
        base.mark_line().encode(**style),
        base.mark_circle(size=40, opacity=1).encode(color=style["color"], tooltip=tooltip),
        *(theme.level(required, f"required, {required:.1f}") if required else []),
    ]
    return theme.layer(*layers, height=290)
