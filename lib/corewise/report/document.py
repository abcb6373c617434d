"""The short and the full report, as a PDF or as images of its sheets.

The template is fixed and gets the content as JSON, so a user's text is never read as Typst.
"""

import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

import typst

from corewise.printing import notation
from corewise.project import Project, project_file
from corewise.release import VERSION
from corewise.report import chapters, closing, contents, first_sheet, fonts, typesetting
from corewise.sections.blocks import Block

_TEMPLATE = Path(__file__).with_name("template.typ")
_PREVIEW_PPI = 110


@dataclass(frozen=True)
class Document:
    """A report that is ready to be typeset. `warnings` say what will not print properly."""

    content: str
    warnings: tuple[str, ...] = ()

    def pdf(self) -> bytes:
        """Return the report as a PDF."""
        return self._compile(format="pdf")

    def sheets(self) -> list[bytes]:
        """Return each sheet as a PNG image."""
        images = self._compile(format="png", ppi=_PREVIEW_PPI)
        return images if isinstance(images, list) else [images]

    def _compile(self, **output: Any) -> Any:
        inputs = {"content": self.content}
        return typst.compile(
            _TEMPLATE.read_bytes(), font_paths=fonts.available(), sys_inputs=inputs, **output
        )


def compose(
    project: Project,
    progress: Callable[[float], None] = lambda share: None,
    *,
    short: bool = False,
) -> Document:
    """Put the full report together, or the `short` one.

    `progress` is called after each region, with the share of the regions that is done.
    """
    regions = project.regions
    all_blocks: list[Block] = []
    body = []
    for done, region in enumerate(regions, 1):
        chapter = chapters.chapter(project, region, short)
        all_blocks += chapter
        body += typesetting.as_data(chapter)
        progress(done / len(regions))
    body += typesetting.as_data(closing.blocks(project, all_blocks))
    return _document(project, body, short)


def short_pdf(project: Project) -> bytes:
    """Return the short report as a PDF."""
    return compose(project, short=True).pdf()


@lru_cache(maxsize=4)
def preview(project: Project) -> bytes:
    """Return the first sheet as a PNG image. That is quick, because it has no chart."""
    return _document(project, body=[], short=True).sheets()[0]


def _document(project: Project, body: list[dict[str, Any]], short: bool) -> Document:
    content = notation.printable(
        {
            **project.report.model_dump(),
            "example": contents.example_mark(project, short),
            "version": VERSION,
            "short": short,
            "front": typesetting.as_data(first_sheet.blocks(project)),
            "body": body,
            "attachment_name": closing.ATTACHMENT,
        }
    )
    # The attached project keeps its control characters. A preview needs no attachment.
    content["attachment"] = project_file.encode(project).decode() if body else None
    return Document(json.dumps(content), fonts.warnings(project))
