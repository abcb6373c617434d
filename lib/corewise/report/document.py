"""Blocks to a PDF.

The template is fixed and gets the content as JSON, so a user's text is never read as Typst.
"""

import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

import typst

from corewise.charts import theme
from corewise.printing import notation, tables
from corewise.project import Project, project_file
from corewise.release import VERSION
from corewise.report import contents, fonts
from corewise.sections.blocks import Answer, Block, Figure, Heading, Items, Table, Text, Working

_TEMPLATE = Path(__file__).with_name("template.typ")
_CHART_WIDTH, _PREVIEW_PPI = 660, 110
# Typst carries this font, so the charts look the same on every machine.
_FONT = "Libertinus Serif"
# Characters that fit across a table.
_LINE = 108


@dataclass(frozen=True)
class Document:
    """A report that is ready to be set. `warnings` say what will not print properly."""

    content: str
    warnings: tuple[str, ...] = ()

    def pdf(self) -> bytes:
        return self._compile(format="pdf")

    def sheets(self) -> list[bytes]:
        """Each sheet as a PNG image."""
        images = self._compile(format="png", ppi=_PREVIEW_PPI)
        return images if isinstance(images, list) else [images]

    def _compile(self, **output: Any) -> Any:
        inputs = {"content": self.content}
        return typst.compile(
            _TEMPLATE.read_bytes(), font_paths=fonts.available(), sys_inputs=inputs, **output
        )


def compose(project: Project, progress: Callable[[float], None] = lambda share: None) -> Document:
    """`progress` is called with the share of the regions that is done."""
    regions, body = project.regions, []
    for done, region in enumerate(regions, 1):
        body += _as_data(contents.chapter(project, region))
        progress(done / len(regions))
    body += _as_data(contents.closing(project))
    return _document(project, body, project_file.encode(project).decode())


@lru_cache(maxsize=4)
def first_sheet(project: Project) -> bytes:
    """A quick preview, which needs no chart."""
    return _document(project, [], None).sheets()[0]


def _document(project: Project, body: list[dict[str, Any]], attachment: str | None) -> Document:
    content = {
        **project.report.model_dump(),
        "example": contents.example_mark(project),
        "version": VERSION,
        "front": _as_data(contents.front(project)),
        "body": body,
        "attachment_name": contents.ATTACHMENT,
    }
    return Document(
        json.dumps(notation.printable(content) | {"attachment": attachment}),
        fonts.warnings(project),
    )


def _as_data(blocks: Iterable[Block]) -> list[dict[str, Any]]:
    return [data for block in blocks if (data := _block(block))]


def _block(block: Block) -> dict[str, Any] | None:
    match block:
        case Answer(sentence, detail):
            return {"kind": "answer", "text": _rich(f"{sentence} {detail}".strip())}
        case Heading(text, level):
            return {"kind": "heading", "text": text, "level": level}
        case Text(text, kind) if text:
            return {"kind": kind, "text": _rich(text)}
        case Items(sentences, kind) if any(sentences):
            return {"kind": kind, "items": [_rich(s) for s in dict.fromkeys(sentences) if s]}
        case Table():
            return _table(block)
        case Figure(_, draw, arguments, caption):
            image = theme.svg(draw(*arguments), _CHART_WIDTH)
            image = image.replace('font-family="sans-serif"', f'font-family="{_FONT}"')
            return {"kind": "figure", "svg": image, "caption": _rich(caption), "alt": caption}
        case Working(steps, title) if steps:
            rows = [
                {"label": _rich(s.label), "source": s.source, "sides": s.written(notation.TYPST)}
                for s in steps
            ]
            return {"kind": "working", "title": _rich(title) if title else None, "steps": rows}
    return None


def _table(block: Table) -> dict[str, Any]:
    columns, rows = list(block.frame.columns), tables.printed(block.frame, block.formats)
    numeric = tables.number_formats(block.frame, block.formats)
    unbroken = tables.unbroken(columns, rows, _LINE)
    return {
        "kind": "table",
        "head": [_rich(column) for column in columns],
        "numeric": [column in numeric for column in columns],
        "wraps": [column not in unbroken for column in columns],
        "rows": [
            [
                [(cell, "")] if column in tables.TYPED else _rich(cell)
                for column, cell in zip(columns, row, strict=True)
            ]
            for row in rows
        ],
        "bold": list(block.bold),
    }


def _rich(text: str) -> list[tuple[str, str]]:
    return list(notation.prose(text))
