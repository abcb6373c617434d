"""One look for every chart: on a light page, a dark page, and on paper."""

from collections.abc import Iterable, Mapping, Sequence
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
        return list(self._args[0])


def data(frame: pd.DataFrame) -> dict[str, Any]:
    """A chart's data, several times quicker than Altair's own conversion of a frame."""
    names, rows = list(frame), frame.to_numpy(dtype=object, na_value=None).tolist()
    # Altair copies a list anew at every step of building a chart, but leaves a tuple alone.
    return {"values": _Rows(tuple(dict(zip(names, row, strict=True)) for row in rows))}


def layer(*layers: alt.Chart, **properties: Any) -> alt.LayerChart:
    """As `alt.layer`, without its deep copies, which serve selections that no chart here has."""
    chart = alt.LayerChart(**properties)
    chart.layer = list(layers)
    return chart


def series(field: str, names: Sequence[str], colours: Sequence[str] = COLOURS) -> Mapping[str, Any]:
    """Colour and dash for lines, in one legend: `.encode(**series("model", names))`."""
    legend = alt.Legend(title=None, symbolType="stroke", symbolSize=500, symbolStrokeWidth=2)
    count, domain = len(names), list(names)
    return {
        "color": alt.Color(
            f"{field}:N", scale=alt.Scale(domain=domain, range=list(colours[:count])), legend=legend
        ),
        "strokeDash": alt.StrokeDash(
            f"{field}:N", scale=alt.Scale(domain=domain, range=list(DASHES[:count])), legend=legend
        ),
    }


def kinds(
    field: str, looks: Mapping[str, tuple[str, str]], present: Iterable[object]
) -> Mapping[str, Any]:
    """Colour and shape for points, in one legend of those `looks` that are `present`."""
    found = set(present)
    domain = [name for name in looks if name in found]
    colours, shapes = (
        alt.Scale(domain=domain, range=[looks[name][part] for name in domain]) for part in (0, 1)
    )
    return {
        "color": alt.Color(f"{field}:N", scale=colours, title=None),
        "shape": alt.Shape(f"{field}:N", scale=shapes, title=None),
    }


def upright(x: float, text: str, colour: str = INK, left: bool = False, row: int = 0) -> list[Any]:
    """The layers of a dashed vertical line at `x`, labelled near the top."""
    one = alt.Chart({"values": [{}]}).encode(x=alt.XDatum(float(x)))
    side: dict[str, Any] = {"align": "right", "dx": -5} if left else {"align": "left", "dx": 5}
    return [
        one.mark_rule(color=colour, strokeDash=DASHED, y=15 * row, y2="height"),
        one.mark_text(text=text, baseline="top", y=2 + 15 * row, **side),
    ]


def level(y: float, text: str, colour: str = INK, below: bool = False) -> list[Any]:
    """The layers of a dashed horizontal line at `y`, labelled at its right end."""
    one = alt.Chart({"values": [{}]}).encode(y=alt.YDatum(float(y)))
    return [
        one.mark_rule(color=colour, strokeDash=DASHED),
        one.mark_text(text=text, align="right", x="width", dy=10 if below else -8),
    ]


def spec(chart: Chart) -> dict[str, Any]:
    """The chart as Vega-Lite, in Corewise's look."""
    context = {"top_level": False} | ({} if chart.data is alt.Undefined else {"data": chart.data})
    # A layered chart's own `to_dict` would begin with those deep copies.
    written = alt.SchemaBase.to_dict(chart, validate=False, context=context)
    if "data" in written and "layer" in written:
        # Streamlit converts data at the top anew for every visitor.
        written["layer"] = [{"data": written.pop("data"), "layer": written["layer"]}]
    return written | {"$schema": alt.SCHEMA_URL, "config": CONFIG}


def svg(chart: Chart, width: int = 640) -> str:
    """The chart as a vector image for a white background. Needs no browser and no network."""
    import vl_convert

    written = spec(chart) | {"width": width, "autosize": {"type": "fit-x", "contains": "padding"}}
    image = vl_convert.vegalite_to_svg(notation.printable(written), allowed_base_urls=[])
    return image.replace(f'"{INK}"', '"#111"')


def for_notebook() -> None:
    """Give Altair charts Corewise's look, and show them as images, which needs no network."""

    @alt.theme.register("corewise", enable=True)
    def _theme() -> Any:
        view = {"stroke": None, "continuousWidth": 560, "continuousHeight": 260}
        return {"config": CONFIG | {"view": view, "background": "white"}}

    # JupyterLab would hide SVG in a notebook that somebody else has run.
    alt.renderers.enable("png", ppi=192)
