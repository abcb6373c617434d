"""One look for every chart: on a light page, a dark page, and on paper."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, ClassVar

import altair as alt
import pandas as pd
from altair.utils import schemapi

from corewise.printing import notation

# Mid-tones, which stand out on white and on near-black. INK is the colour of the page's text.
BLUE, ORANGE, GREEN, RED, PURPLE, GREY = COLOURS = (
    "#2f7ec7", "#d9730d", "#23967a", "#d1495b", "#9270c2", "#858b95",
)  # fmt: skip
INK = "currentColor"
SOLID, DASHED, DOTTED, DASH_DOT, _ = DASHES = ([1, 0], [7, 4], [2, 3], [9, 3, 2, 3], [14, 4])
HEIGHT = 300
STRENGTH = "Strength on the cylinder basis (MPa)"

Chart = alt.Chart | alt.LayerChart | alt.FacetChart

CONFIG: dict[str, Any] = {
    "view": {"stroke": None},
    "axis": {
        "labelFontSize": 12, "titleFontSize": 12, "titleFontWeight": "normal", "labelLimit": 260,
        "labelColor": INK, "titleColor": INK, "gridColor": GREY, "gridOpacity": 0.2,
        "domainColor": GREY, "tickColor": GREY, "titlePadding": 8, "labelPadding": 5,
    },
    "axisQuantitative": {"tickCount": 8},
    "legend": {
        "orient": "top", "title": None, "labelFontSize": 12, "labelLimit": 320, "labelColor": INK,
        "titleColor": INK, "offset": 4, "padding": 2, "columnPadding": 16,
    },
    "title": {"fontSize": 13, "anchor": "start", "color": INK, "subtitleColor": INK, "offset": 8},
    "text": {"color": INK, "fontSize": 12},
    "mark": {"color": BLUE},
    "range": {"category": list(COLOURS)},
}  # fmt: skip

# A legend's entry is about so wide, in pixels: its symbol with the gaps, and each character.
_LEGEND_SYMBOL_WIDTH, _LEGEND_CHARACTER_WIDTH = 48, 6

# Altair checks each part against its schema as it is built, which would take most of a page's
# time. The tests check the finished charts instead. For speed too, write x=alt.X("a:Q"), since
# Altair takes milliseconds to find the class for a bare x="a:Q".
schemapi.disable_debug_mode()
alt.data_transformers.disable_max_rows()
alt.data_transformers.consolidate_datasets = False


class _Rows(alt.SchemaBase):
    """Rows that are plain already, so that Altair need not look at each value."""

    _schema: ClassVar[Any] = {"type": "array"}

    def to_dict(self, *_: Any, **__: Any) -> Any:
        """Return the rows as they are."""
        return list(self._args[0])


def data(frame: pd.DataFrame) -> dict[str, Any]:
    """Convert a frame to a chart's data, several times quicker than Altair does."""
    names = list(frame)
    rows = frame.to_numpy(dtype=object, na_value=None).tolist()
    # Altair copies a list anew at every step of building a chart, but leaves a tuple alone.
    return {"values": _Rows(tuple(dict(zip(names, row, strict=True)) for row in rows))}


def layer(*layers: alt.Chart, **properties: Any) -> alt.LayerChart:
    """Lay charts over each other.

    This is `alt.layer` without its slow deep copies, which only charts with selections need.
    """
    chart = alt.LayerChart(**properties)
    chart.layer = list(layers)
    return chart


def line_styles(
    field: str, names: Sequence[str], colours: Sequence[str] = COLOURS
) -> Mapping[str, Any]:
    """Return a colour and a dash for each named line, with one legend for both.

    Use it as `.encode(**line_styles("model", names))`.
    """
    legend = alt.Legend(
        title=None,
        symbolType="stroke",
        symbolSize=500,
        symbolStrokeWidth=2,
    )
    colour_scale = alt.Scale(domain=list(names), range=list(colours[: len(names)]))
    dash_scale = alt.Scale(domain=list(names), range=list(DASHES[: len(names)]))
    return {
        "color": alt.Color(f"{field}:N", scale=colour_scale, legend=legend),
        "strokeDash": alt.StrokeDash(f"{field}:N", scale=dash_scale, legend=legend),
    }


def point_styles(
    field: str, styles: Mapping[str, tuple[str, str]], present: Iterable[object]
) -> Mapping[str, Any]:
    """Return a colour and a shape for each kind of point, with one legend for both.

    `styles` maps a kind to its colour and shape. The legend lists only the kinds in `present`.
    """
    present_kinds = set(present)
    shown = [kind for kind in styles if kind in present_kinds]
    colour_scale = alt.Scale(domain=shown, range=[styles[kind][0] for kind in shown])
    shape_scale = alt.Scale(domain=shown, range=[styles[kind][1] for kind in shown])
    return {
        "color": alt.Color(f"{field}:N", scale=colour_scale, title=None),
        "shape": alt.Shape(f"{field}:N", scale=shape_scale, title=None),
    }


def vertical_line(
    x: float, text: str, colour: str = INK, left: bool = False, row: int = 0
) -> list[Any]:
    """Return the layers of a dashed vertical line at `x`, labelled near the top.

    The label stands on the right of the line unless `left` is set, and `row` lines below the top.
    """
    base = alt.Chart({"values": [{}]}).encode(x=alt.XDatum(float(x)))
    side: dict[str, Any] = {"align": "right", "dx": -5} if left else {"align": "left", "dx": 5}
    return [
        base.mark_rule(color=colour, strokeDash=DASHED, y=15 * row, y2="height"),
        base.mark_text(text=text, baseline="top", y=2 + 15 * row, **side),
    ]


def horizontal_line(y: float, text: str, colour: str = INK, below: bool = False) -> list[Any]:
    """Return the layers of a dashed horizontal line at `y`, labelled at its right end."""
    base = alt.Chart({"values": [{}]}).encode(y=alt.YDatum(float(y)))
    return [
        base.mark_rule(color=colour, strokeDash=DASHED),
        base.mark_text(text=text, align="right", x="width", dy=10 if below else -8),
    ]


def spec(chart: Chart) -> dict[str, Any]:
    """Return the chart as a Vega-Lite specification, in Corewise's look."""
    context: dict[str, Any] = {"top_level": False}
    if chart.data is not alt.Undefined:
        context["data"] = chart.data
    # A layered chart's own `to_dict` would begin with slow deep copies.
    written = alt.SchemaBase.to_dict(chart, validate=False, context=context)
    if "data" in written and "layer" in written:
        # Streamlit converts data at the top anew for every visitor.
        written["layer"] = [{"data": written.pop("data"), "layer": written["layer"]}]
    config = CONFIG | {"legend": CONFIG["legend"] | _wrapping_legend(written)}
    return written | {"$schema": alt.SCHEMA_URL, "config": config}


def _wrapping_legend(written: Mapping[str, Any]) -> dict[str, Any]:
    """Return the settings that break a legend into rows where the chart is too narrow for one.

    Vega never does this by itself. `width` is that of the plot, above which the legend begins.
    """
    widths = [
        _LEGEND_SYMBOL_WIDTH + _LEGEND_CHARACTER_WIDTH * len(label)
        for label in dict.fromkeys(_legend_labels(written))
    ]
    if not widths:
        return {}
    columns = f"width < {sum(widths)} ? max(1, floor(width / {max(widths)})) : {len(widths)}"
    return {"columns": {"expr": columns}}


def _legend_labels(written: Mapping[str, Any]) -> Iterator[str]:
    """Yield the names of the colours in a specification and in all its layers."""
    scale = written.get("encoding", {}).get("color", {}).get("scale") or {}
    if isinstance(scale.get("domain"), list):
        yield from map(str, scale["domain"])
    for part in written.get("layer", ()):
        yield from _legend_labels(part)


def svg(chart: Chart, width: int = 640) -> str:
    """Return the chart as a vector image for a white background, without browser or network."""
    import vl_convert

    written = spec(chart) | {"width": width, "autosize": {"type": "fit-x", "contains": "padding"}}
    image = vl_convert.vegalite_to_svg(notation.printable(written), allowed_base_urls=[])
    return image.replace(f'"{INK}"', '"#111"')


def for_notebook() -> None:
    """Give all Altair charts Corewise's look, and show them as images, which needs no network.

    Call it once, at the top of a notebook. It takes no arguments and returns nothing.

    >>> import altair as alt
    >>> from corewise import charts
    >>> charts.for_notebook()
    >>> alt.theme.active
    'corewise'
    """

    @alt.theme.register("corewise", enable=True)
    def _theme() -> Any:
        view = {"stroke": None, "continuousWidth": 560, "continuousHeight": 260}
        return {"config": CONFIG | {"view": view, "background": "white"}}

    # JupyterLab would hide SVG in a notebook that somebody else has run.
    alt.renderers.enable("png", ppi=192)
