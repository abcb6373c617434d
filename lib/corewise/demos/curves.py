"""Results as curves over one core's strength, each with a moving mark and a value in the key."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from corewise.demos import stage
from corewise.demos.layers import (
    Layer,
    label,
    live,
    mark,
    once,
    together,
    words,
)


@dataclass(frozen=True)
class Curve:
    """The results in one column of a table. Without a `shape`, the curve is a level line."""

    column: str
    name: str
    colour: str
    dash: Sequence[int] = (1, 0)
    shape: str = ""
    is_broad: bool = False

    @property
    def stroke(self) -> dict[str, Any]:
        """The properties of the curve's line. A broad one stays visible under the others."""
        width, opacity = (10, 0.35) if self.is_broad else (2.5, 1)
        dash = list(self.dash)
        return {"color": self.colour, "strokeDash": dash, "strokeWidth": width, "opacity": opacity}


def layout(curves: Sequence[Curve]) -> dict[str, str]:
    """Return the edges of a plot whose key stands right of it, or under it on a phone."""
    return {
        "left": "3.3 * font",
        "right": "narrow ? width - font : width - 13.5 * font",
        "top": "6",
        "bottom": f"reading_top - (narrow ? {len(curves) + 3.2} : 2.9) * line",
        "key_left": "narrow ? 1 : right + 1.3 * font",
        "key_top": "narrow ? bottom + 3.2 * line : top + 0.5 * line",
        "key_step": f"narrow ? line : min((reading_top - top) / {len(curves)}, 3.2 * line)",
    }


def line(curve: Curve) -> Layer:
    """Draw the curve against the column `strength`."""
    x, y = "scale('x', datum.strength)", f"scale('y', datum.{curve.column})"
    return mark("line", x=x, y=y, strokeJoin="round", **curve.stroke)


def moving_mark(curve: Curve) -> Layer:
    """Draw the curve's mark, for the table's row that the slider has chosen."""
    return _point(curve, "scale('x', datum.strength)", f"scale('y', datum.{curve.column})")


def key(curves: Sequence[Curve]) -> Layer:
    """Draw each curve's look, name and value, for the table's row that the slider has chosen."""
    names: list[Layer] = []
    values: list[Layer] = []
    for index, curve in enumerate(curves):
        y, text_x = f"key_top + {index} * key_step", "key_left + 2.6 * font"
        names.append(mark("rule", x="key_left", x2="key_left + 2.1 * font", y=y, **curve.stroke))
        if curve.shape:
            names.append(_point(curve, "key_left + 1.05 * font", y))
        names.append(label(words(curve.name), x=text_x, y=y))
        values.append(
            label(
                stage.strength_in_words(f"datum.{curve.column}"),
                x=f"narrow ? width - 2 : {text_x}",
                y=f"{y} + (narrow ? 0 : line)",
                align=live("narrow ? 'right' : 'left'"),
                fontWeight="bold",
            )
        )
    return together(once(*names), *values)


def _point(curve: Curve, x: str, y: str) -> Layer:
    size = live(f"{1.3 if curve.is_broad else 0.6} * font * font")
    look = {"shape": curve.shape, "color": curve.colour, "opacity": 1, "strokeWidth": 3}
    return mark("point", x=x, y=y, size=size, filled=not curve.is_broad, **look)
