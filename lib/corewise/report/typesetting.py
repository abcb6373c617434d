"""Blocks as the plain data that `template.typ` prints."""

from collections.abc import Iterable, Iterator
from typing import Any

from corewise import remarks
from corewise.charts import theme
from corewise.printing import formulas, notation, tables
from corewise.project.region import Region
from corewise.report.table_layout import lay_out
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
# On a page a chart's height includes its axis and legend. In an image they come on top of it.
_AXIS_AND_LEGEND = 75
# Typst carries this font, so the charts look the same on every machine.
_FONT = "Libertinus Serif"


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
    if isinstance(chart["height"], int):
        chart = chart.properties(height=chart["height"] - _AXIS_AND_LEGEND)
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
    layout = lay_out(table)
    columns = layout.columns
    numeric, wrapping = tables.number_formats(table.frame, table.formats), layout.wrapping_columns
    return {
        "kind": "table",
        "head": [_with_subscripts(column) for column in columns],
        "numeric": [column in numeric for column in columns],
        "wraps": [column in wrapping for column in columns],
        "rows": [[_cell(*pair) for pair in zip(columns, row, strict=True)] for row in layout.rows],
        "notes": layout.notes,
        "parts": layout.parts,
        "bold": list(table.bold),
    }


def _cell(column: str, text: str) -> list[tuple[str, str]]:
    return [(text, "")] if column in tables.USER_TEXT_COLUMNS else _with_subscripts(text)


def _with_subscripts(text: str) -> list[tuple[str, str]]:
    return list(notation.split_subscripts(text))
