"""What all demonstrations have in common: the frame, the axes, the sliders and the reading."""

from collections.abc import Mapping, Sequence
from typing import Any

import altair as alt

from corewise.charts import theme
from corewise.demos.layers import Layer, label, live, mark, words

# The chart is as high as the window, less this many pixels for what stands around it.
SURROUND = 225
NOTEBOOK_WIDTH = 760
# JupyterLab draws this version by itself, with no network and in notebooks that it does not trust.
JUPYTER_TYPE = "application/vnd.vegalite.v5+json"

_FRAME = {
    "narrow": "width < 620",
    "height": "narrow ? 480 : clamp((windowSize()[1] || 720) - surround, 400, 0.6 * width + 30)",
    "font": "narrow ? 14 : clamp(min(width / 56, height / 28), 16, 26)",
    "line": "1.3 * font",
    # So many letters fit across the chart, and a reading has at most 150.
    "letters": "floor(width / (0.51 * font))",
    "reading_top": "height - (ceil(150 / letters) + 0.3) * line",
}
_CONFIG: dict[str, Any] = {
    "font": "Helvetica, Arial, sans-serif",
    "view": {"stroke": None},
    "mark": {"aria": False},
    "text": {"color": theme.INK},
    "axis": theme.CONFIG["axis"] | {"aria": False, "grid": False, "labelFlush": True},
}

# The look of the line at the true 5 % quantile.
TRUTH_LINE: dict[str, Any] = {"color": theme.INK, "strokeWidth": 2}


class LiveChart(alt.LayerChart):
    """A layered Altair chart whose sliders work in Jupyter, whichever renderer is chosen."""

    def _repr_mimebundle_(self, *_: Any, **__: Any) -> Any:
        """Return the live chart, and an image of its first view for viewers that cannot run it."""
        import vl_convert

        spec = self.to_dict()
        image = vl_convert.vegalite_to_png(spec | {"background": "white"}, allowed_base_urls=[])
        spec["$schema"] = "https://vega.github.io/schema/vega-lite/v5.json"
        return {JUPYTER_TYPE: spec, "image/png": image}


def chart(
    layers: Sequence[Layer], sliders: Sequence[Any], layout: Mapping[str, str], description: str
) -> LiveChart:
    """Return the finished chart. `layout` names expressions, and must name the plot's edges."""
    named = [{"name": name, "expr": value} for name, value in {**_FRAME, **layout}.items()]
    params = [*sliders, {"name": "surround", "value": SURROUND}, *named]
    return LiveChart(
        # Altair leaves a tuple alone, where it would copy a list many times.
        layer=[alt.LayerSpec(layer=tuple(layers))],
        params=[alt.VariableParameter(**param) for param in params],
        description=description,
        width=NOTEBOOK_WIDTH,
        # Any automatic size would move the plot when a text gets longer.
        autosize=alt.AutoSizeParams(type="none"),
        padding={"left": 0, "right": 0, "top": 0, "bottom": 0},
        background="transparent",
        config=_CONFIG,
        usermeta={"embedOptions": {"renderer": "svg", "actions": False}},
    )


def slider(name: str, title: str, values: Sequence[float], start: float) -> dict[str, Any]:
    """Return a slider over evenly spaced `values`. Expressions know its position as `name`."""
    return {"name": name, "value": start, "bind": binding(title, values)}


def binding(title: str, values: Sequence[float]) -> dict[str, Any]:
    """Return the browser's own slider over evenly spaced `values`."""
    step = round(values[1] - values[0], 6)
    return {"input": "range", "name": title, "min": values[0], "max": values[-1], "step": step}


def strength_in_words(value: str) -> str:
    """Return the expression that writes a result in MPa, or says that there is none."""
    return f"({value} > 0 ? {words('{fck:.1f} MPa', fck=value)} : 'no strength')"


def core_dots(strength: str, ground: str, high: float) -> Layer:
    """Return the layer of cores that lie on `ground`. One above `high` MPa is an arrow there."""
    return mark(
        "point",
        x=f"clamp(scale('x', {strength}), left + 0.5 * font, right - 0.5 * font)",
        y=f"{ground} - 0.45 * font",
        shape=live(f"{strength} > {high} ? 'triangle-right' : 'circle'"),
        size=live("0.7 * font * font"),
        filled=True,
        color=theme.ORANGE,
        opacity=0.8,
    )


def truth_label(name: str, truth: float) -> Layer:
    """Return the layer that names the true 5 % quantile, above the plot."""
    x = f"clamp(scale('x', {truth}), 7.5 * font, width - 7.5 * font)"
    text = words(f"{name}: {truth:.1f} MPa")
    return label(text, x=x, y="0.6 * line", align="center", fontWeight="bold")


def reading(sentence: str) -> Layer:
    """Return the layer with the sentence that follows the sliders, broken into lines that fit."""
    lines = f"replace({sentence}, regexp('(.{{1,' + letters + '}})( |$)', 'g'), '$1|')"
    # Vega spaces the lines anew only when the text changes, so the text changes with the font.
    unseen_spaces = "pad('', round(font), ' ')"
    return label(
        f"split(slice({lines}, 0, -1) + {unseen_spaces}, '|')",
        x="1",
        y="reading_top",
        baseline="top",
        lineHeight=live("line"),
        fontWeight="bold",
        aria=True,
        ariaRoleDescription="reading",
        description=live(sentence),
    )


def x_axis(title: str, low: float, high: float) -> Layer:
    """Return the layer that fixes the scale 'x', and draws its axis under the plot."""
    axis = {"title": title, "offset": live("bottom - height"), "tickCount": live("narrow ? 5 : 10")}
    return _axis("x", axis, strengths=(low, high), pixels=("left", "right"))


def y_axis(title: str, low: float, high: float, start: str) -> Layer:
    """Return the layer that fixes the scale 'y' from the pixel `start` up, and draws its axis."""
    axis = {"title": title, "offset": live("-left"), "tickCount": 5}
    return _axis("y", axis, strengths=(low, high), pixels=(start, "top"))


def _axis(
    name: str, axis: dict[str, Any], strengths: tuple[float, float], pixels: tuple[str, str]
) -> Layer:
    scale = {
        "domain": [float(end) for end in strengths],
        "range": [live(end) for end in pixels],
        "zero": False,
        "nice": False,
    }
    look = {"labelFontSize": live("font"), "titleFontSize": live("font"), "titlePadding": 5}
    channel = {"field": name, "type": "quantitative", "scale": scale, "axis": axis | look}
    return {"data": {"values": []}, "mark": "point", "encoding": {name: channel}}
