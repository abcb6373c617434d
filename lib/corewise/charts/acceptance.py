"""Each core and their mean, against the two limits."""

import altair as alt
import pandas as pd

from corewise.acceptance.codes import CORE_SHARE, MEAN_SHARE
from corewise.acceptance.units import UNITS
from corewise.charts import dots, theme
from corewise.findings.acceptance import Acceptance, table

_MEETS, _BELOW = "Meets its limit", "Below its limit"
_POINT_STYLES = {_MEETS: (theme.BLUE, "circle"), _BELOW: (theme.RED, "triangle-down")}
_EACH_CORE, _MEAN = "Each core", "Mean"


def against_limits(result: Acceptance) -> theme.Chart:
    """Draw the converted strengths and both limits. The result's table must not be empty."""
    assert result.verdict is not None
    unit, points = result.unit, _points(result)
    number_format = f".{result.verdict.decimals(unit)}f"
    specified = result.verdict.specified / UNITS[unit]

    low = min(points["strength"].min(), CORE_SHARE * specified)
    high = max(points["strength"].max(), specified)
    room = 0.2 * (high - low)
    scale = alt.Scale(domain=[max(low - room, 0), high + room], nice=False, zero=False)
    # The empty first row leaves room for the limits' labels.
    rows = alt.Y("row:N", title=None, scale={"domain": ["", _EACH_CORE, _MEAN]}).axis(ticks=False)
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
            y=rows,
            **theme.point_styles("state", _POINT_STYLES, points["state"]),
            tooltip=[
                alt.Tooltip("core:N", title="Core"),
                alt.Tooltip("strength:Q", title=f"Converted ({unit})", format=number_format),
            ],
        )
    )

    lines = theme.vertical_line(specified, f"Specified: {specified:g}", theme.GREY, row=2)
    for row, (name, share) in enumerate([(_EACH_CORE, CORE_SHARE), (_MEAN, MEAN_SHARE)]):
        label = f"{name}, {100 * share:g} %: {share * specified:{number_format}}"
        lines += theme.vertical_line(share * specified, label, row=row)
    return theme.layer(*lines, marks, height=240)


def _points(result: Acceptance) -> pd.DataFrame:
    """Return a point for each core, and last one for their mean."""
    rows = table(result)
    strengths = rows[f"Converted ({result.unit})"]
    return pd.DataFrame(
        {
            "core": rows["Core"],
            "strength": strengths,
            "row": [_EACH_CORE] * len(result.cores) + [_MEAN],
            "state": rows["Limit is"].map({"met": _MEETS, "not met": _BELOW}),
            "lift": [*dots.stack_heights(strengths[:-1]), 0],
        }
    )
