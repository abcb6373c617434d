"""Blocks as the plain data that `template.typ` prints."""

import math
from collections.abc import Iterable, Iterator
from itertools import zip_longest
from typing import Any

from corewise import remarks
from corewise.charts import theme
from corewise.printing import formulas, notation, tables
from corewise.project.region import Region
from corewise.sections.blocks import (
    Answer,
    Block,
    Cards,
    Figure,
    Heading,
    Items,
    Table,
    Text,
    Working,
)

Data = dict[str, Any]

# In pixels. A chart is drawn wider than the sheet's text and scaled down, for smaller labels.
_CHART_WIDTH = 720
# On paper, a chart with a scale on its vertical axis need not be as high as on a screen.
_PLOT_HEIGHT = 180
# Typst carries this font, so the charts look the same on every machine.
_FONT = "Libertinus Serif"
# So many characters fit across a table.
_LINE = 108
# A table with two columns and more rows than this is set in several parts side by side.
_LONG_LIST = 20


def as_data(blocks: Iterable[Block]) -> list[Data]:
    """Convert blocks for the template. Empty ones are left out, and so are basis remarks."""
    return [data for block in blocks for data in _convert(block)]


def _convert(block: Block) -> Iterator[Data]:
    match block:
        case Heading(text, level):
            yield {"kind": "heading", "text": text, "level": level}
        case Answer(sentence, detail):
            yield {"kind": "answer", "text": _with_subscripts(sentence)}
            yield from _convert(Text(detail))
        case Text(text, kind) if text:
            yield {"kind": kind, "text": _with_subscripts(text)}
        case Items(sentences, kind):
            basis = remarks.of_kind(sentences, "basis")
            shown = [text for text in dict.fromkeys(sentences) if text and text not in basis]
            if shown:
                yield {"kind": kind, "items": [_with_subscripts(text) for text in shown]}
        case Table():
            yield _table(block)
            yield from _convert(Text(block.caption, "small"))
        case Figure():
            yield _figure(block)
        case Working(steps) if steps:
            yield _working(block)
        case Cards(regions):
            yield from map(_card, regions)


def _card(region: Region) -> Data:
    card = region.card
    return {
        "kind": "card",
        "region": region.name,
        "strength": _with_subscripts(card.strength),
        "check": _with_subscripts(card.check) if card.check else None,
        "verdicts": [_with_subscripts(verdict) for verdict in card.verdicts],
        "cautions": [_with_subscripts(caution) for caution in card.warnings],
        "next_step": _with_subscripts(card.next_step) if card.next_step else None,
    }


def _figure(figure: Figure) -> Data:
    chart = figure.draw(*figure.arguments)
    if chart["height"] == theme.HEIGHT:
        chart = chart.properties(height=_PLOT_HEIGHT)
    image = theme.svg(chart, _CHART_WIDTH)
    return {
        "kind": "figure",
        "svg": image.replace('font-family="sans-serif"', f'font-family="{_FONT}"'),
        "caption": _with_subscripts(figure.caption),
        "alt": figure.caption or figure.name,
    }


def _working(working: Working) -> Data:
    steps = [
        {
            "label": _with_subscripts(step.label),
            "source": step.source,
            "sides": step.written(formulas.TYPST),
        }
        for step in working.steps
    ]
    title = _with_subscripts(working.title) if working.title else None
    return {"kind": "working", "title": title, "steps": steps}


def _table(table: Table) -> Data:
    columns = list(table.frame.columns)
    rows = tables.format_rows(table.frame, table.formats)
    numeric = tables.number_formats(table.frame, table.formats)
    unwrapped = tables.unwrapped_columns(columns, rows, _LINE)
    if len(columns) == 2 and len(rows) > _LONG_LIST and not table.bold:
        columns, rows = _side_by_side(columns, rows)
    return {
        "kind": "table",
        "head": [_with_subscripts(column) for column in columns],
        "numeric": [column in numeric for column in columns],
        "wraps": [column not in unwrapped for column in columns],
        "rows": [[_cell(*pair) for pair in zip(columns, row, strict=True)] for row in rows],
        "bold": list(table.bold),
    }


def _side_by_side(columns: list[str], rows: list[list[str]]) -> tuple[list[str], list[list[str]]]:
    """Cut a long, narrow table into as many parts as fit beside each other."""
    width = sum(max(len(cell), 12) for cell in map(_longest, zip(*rows, strict=True)))
    height = math.ceil(len(rows) / max(_LINE // width, 1))
    parts = [rows[start : start + height] for start in range(0, len(rows), height)]
    lines = zip_longest(*parts, fillvalue=[""] * len(columns))
    return columns * len(parts), [[cell for row in line for cell in row] for line in lines]


def _longest(cells: Iterable[str]) -> str:
    return max(cells, key=len)


def _cell(column: str, text: str) -> list[tuple[str, str]]:
    return [(text, "")] if column in tables.USER_TEXT_COLUMNS else _with_subscripts(text)


def _with_subscripts(text: str) -> list[tuple[str, str]]:
    return list(notation.split_subscripts(text))
