"""Each core and their mean, against the two limits."""

import altair as alt
import pandas as pd

from corewise.acceptance.codes import CORE_SHARE, MEAN_SHARE
from corewise.acceptance.verdict import UNITS
from corewise.charts import dots, theme
from corewise.findings.acceptance import Acceptance

_STATES = {
    "Meets its limit": (theme.BLUE, "circle"),
    "Below its limit": (theme.RED, "triangle-down"),
}


def against_limits(result: Acceptance) -> theme.Chart:
    """Needs a result whose table is not empty."""
    assert result.verdict is not None
    table, unit = result.table, result.unit
    strength, digits = table[f"Converted ({unit})"], result.formats[f"Converted ({unit})"]
    points = pd.DataFrame(
        {
            "core": table["Core"],
            "strength": strength,
            "row": ["Each core"] * len(result.cores) + ["Mean"],
            "state": table["Limit is"].map(dict(zip(["met", "not met"], _STATES, strict=True))),
            "lift": [*dots.stacked(strength[:-1]), 0],
        }
    )
    specified = result.verdict.specified / UNITS[unit]
    low, high = min(strength.min(), CORE_SHARE * specified), max(strength.max(), specified)
    room = 0.2 * (high - low)
    scale = alt.Scale(domain=[max(low - room, 0), high + room], nice=False, zero=False)
    marks = (
        alt.Chart(theme.data(points))
        .mark_point(
            filled=True,
            opacity=0.9,
            size=1.6 * dots.size(len(result.cores)),
            yOffset=alt.ExprRef(expr="-24 * datum.lift"),
        )
        .encode(
            x=alt.X("strength:Q", title=f"Converted strength ({unit})", scale=scale),
            # The empty first row leaves room for the limits' labels.
            y=alt.Y("row:N", title=None, scale={"domain": ["", "Each core", "Mean"]}).axis(
                ticks=False
            ),
            **theme.kinds("state", _STATES, points["state"]),
            tooltip=[
                alt.Tooltip("core:N", title="Core"),
                alt.Tooltip("strength:Q", title=f"Converted ({unit})", format=digits),
            ],
        )
    )
    lines = {"Each core": CORE_SHARE, "Mean": MEAN_SHARE}
    layers = theme.upright(specified, f"Specified: {specified:g}", theme.GREY, row=2)
    for row, (name, share) in enumerate(lines.items()):
        text = f"{name}, {100 * share:g} %: {share * specified:{digits}}"
        layers += theme.upright(share * specified, text, row=row)
    return theme.layer(*layers, marks, height=240)
