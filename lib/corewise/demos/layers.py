"""A demonstration's layers, written as plain Vega-Lite. Altair's classes are too slow for so many.

Positions and texts are Vega expressions, which the browser works out again whenever a slider or
the chart's width changes. They may use a slider's name, `datum` for the row that is drawn, and:

    width, height             the size of the chart in pixels
    narrow                    whether the chart is on a phone
    font, line                the size of the type, and the height of a line of it
    left, right, top, bottom  the edges of the plot, which no slider moves
"""

import json
import re
from collections.abc import Sequence
from string import Formatter
from typing import Any

import numpy as np
import pandas as pd

from corewise.charts import theme
from corewise.strength.sample import Floats

Layer = dict[str, Any]
Transform = dict[str, Any]


def mark(kind: str, **properties: Any) -> Layer:
    """Return a layer with a Vega-Lite mark, whose `x`, `x2`, `y` and `y2` are expressions.

    A line or area joins all rows, or only those that agree in the column that `one_per` names.
    """
    encoding: dict[str, Any] = {}
    for position in ("x", "x2", "y", "y2"):
        if position in properties:
            encoding[position] = {"value": live(properties.pop(position))}
    if "one_per" in properties:
        encoding["detail"] = {"field": properties.pop("one_per"), "type": "nominal"}
    return {"mark": {"type": kind, **properties}, "encoding": encoding}


def label(text: str, x: str, y: str, **properties: Any) -> Layer:
    """Return a layer with a text, which is an expression such as `words` gives."""
    look = {"fontSize": live("font"), "align": "left", "baseline": "middle"} | properties
    return mark("text", text=live(text), x=x, y=y, **look)


def live(expression: str) -> dict[str, str]:
    """Return an expression in the form that any other property of a mark takes."""
    return {"expr": expression}


def words(template: str, **expressions: str) -> str:
    """Return the expression for a text with values in braces, as in "{datum.fck:.1f} MPa".

    A name in braces stands for the one of `expressions` with that name, or else for itself.
    """
    parts = []
    for literal, name, number_format, _ in Formatter().parse(template):
        unbroken = re.sub(r" (?=MPa|%)", "\N{NO-BREAK SPACE}", literal)
        parts.append(json.dumps(unbroken, ensure_ascii=False))
        if name:
            value = expressions.get(name, name)
            parts.append(f"format({value}, '{number_format}')" if number_format else f"({value})")
    return f"({' + '.join(parts)})"


def together(*layers: Layer) -> Layer:
    """Return `layers` as one."""
    return {"layer": layers}


def table(name: str, rows: pd.DataFrame, *layers: Layer) -> Layer:
    """Return `layers` as one that draws from these rows, which the chart then holds only once."""
    return {"data": theme.data(rows) | {"name": name}, "layer": layers}


def once(*layers: Layer) -> Layer:
    """Return `layers` as one that needs no rows, and draws each mark once."""
    return {"data": {"values": [{}]}, "layer": layers}


def where(condition: str, *layers: Layer) -> Layer:
    """Return `layers` as one that draws only the rows for which `condition` holds."""
    return after([{"filter": condition}], *layers)


def after(transforms: Sequence[Transform], *layers: Layer) -> Layer:
    """Return `layers` as one that draws the rows after these transforms."""
    return {"transform": transforms, "layer": layers}


def column(name: str, expression: str) -> Transform:
    """Return the transform that adds a column."""
    return {"calculate": expression, "as": name}


def row_per_entry(*columns: str) -> Transform:
    """Return the transform that makes a row of each entry of the lists in these columns."""
    return {"flatten": columns}


def totals(groups: Sequence[str], **columns: tuple[str, str]) -> Transform:
    """Return the transform that leaves a row per group, with columns such as low=("min", "fck")."""
    wanted = [{"op": op, "field": field, "as": name} for name, (op, field) in columns.items()]
    return {"aggregate": wanted, "groupby": groups}


def as_text(values: Floats) -> str:
    """Write values as whole numbers in one text, which is far quicker to send than a list."""
    return " ".join(map(str, np.rint(values).astype(int).tolist()))
