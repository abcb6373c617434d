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

from corewise.findings.data import core_count
from corewise.printing import notation
from corewise.project import Project, project_file
from corewise.release import VERSION
from corewise.report import chapters, closing, contents, first_sheet, fonts, typesetting
from corewise.report.chapters import Brevity
from corewise.sections.blocks import Block

_TEMPLATE = Path(__file__).with_name("template.typ")
_PREVIEW_PPI = 110
# The short report has its first sheet and at most so many for each region.
_SHEETS_PER_REGION = 2
_ATTEMPTS = (Brevity.WITHOUT_SECTIONS, Brevity.WITHOUT_CORE_DETAILS, Brevity.WITHOUT_LONG_STEPS)
# No sheet holds more, so that with more cores no attempt to list them is made.
_CORES_PER_SHEET = 250


@dataclass(frozen=True)
class Document:
    """A report that is ready to be typeset. `warnings` say what will not print properly."""

    content: str
    warnings: tuple[str, ...] = ()

    def pdf(self) -> bytes:
        """Return the report as a PDF."""
        return self._compile(format="pdf")

    def sheets(self, ppi: int = _PREVIEW_PPI) -> list[bytes]:
        """Return each sheet as a PNG image."""
        images = self._compile(format="png", ppi=ppi)
        return images if isinstance(images, list) else [images]

    def sheet_count(self) -> int:
        """Return the number of sheets. Typst tells it only by the number of images."""
        return len(self.sheets(ppi=2))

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
    if not short:
        return _compose(project, Brevity.FULL, progress)
    most_sheets = 1 + _SHEETS_PER_REGION * len(project.regions)
    # Each attempt leaves more to the full report, until the rest fits.
    if core_count(project) <= _CORES_PER_SHEET * most_sheets:
        for brevity in _ATTEMPTS:
            document = _compose(project, brevity, progress)
            if document.sheet_count() <= most_sheets:
                return document
    return _compose(project, Brevity.WITHOUT_CORE_LIST, progress)


def short_pdf(project: Project) -> bytes:
    """Return the short report as a PDF."""
    return compose(project, short=True).pdf()


@lru_cache(maxsize=4)
def preview(project: Project) -> bytes:
    """Return the first sheet as a PNG image. That is quick, because it has no chart."""
    return _document(project, body=[], short=True).sheets()[0]


def _compose(project: Project, brevity: Brevity, progress: Callable[[float], None]) -> Document:
    regions = project.regions
    all_blocks: list[Block] = []
    body = []
    for done, region in enumerate(regions, 1):
        chapter = chapters.chapter(project, region, brevity)
        all_blocks += chapter
        body += typesetting.as_data(chapter)
        progress(done / len(regions))
    body += typesetting.as_data(closing.blocks(project, all_blocks))
    return _document(project, body, short=brevity > Brevity.FULL)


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
