"""A PDF's text layer to one sheet, and its pages as images.

pdf_process      opens the file in a child process, with the next two
pdf_appearance   where the page looks different from its text layer
pdf_lines        characters to lines of phrases
pdf_blocks       the tables among a page's lines
pdf_cells        their columns and cells
pdf_joining      the tables of all pages as the rows of one sheet
"""

import base64
import re
from typing import Any

from corewise import remarks
from corewise.errors import InputError
from corewise.printing.notation import listed
from corewise.reading.phrases import labels
from corewise.reading.sheets import guard, pdf_blocks, pdf_cells, pdf_joining
from corewise.reading.sheets.grid import MAX_ROWS, Box, Grid, PrintedCell, RawRow, quoted, too_many
from corewise.reading.sheets.pdf_blocks import NEAR, Block, Phrase, TextLine
from corewise.reading.sheets.pdf_joining import REMEDY

SIGNATURE = b"%PDF-"
MAX_PAGES = 100
IMAGE_PIXELS = 1600

_CHECK = remarks.reading(
    "pdf-layout",
    "This table was taken from a PDF's layout. Check its rows and columns against the report.",
)
_REFUSALS = {
    "damaged": f"This PDF cannot be read: it is damaged, or too complex. {REMEDY}",
    "slow": "This PDF takes too long to read. Save the pages with the cores as a PDF of their own.",
    "locked": "This PDF is locked with a password. Save a copy without one.",
    "long": f"This PDF has more than {MAX_PAGES} pages. Save those with the cores as a PDF of "
    "their own.",
}
# Why a page, or some of it, gives no text.
_UNREADABLE = {
    "garbled": "has fonts that do not tell which letters they show",
    "sideways": "has text that is turned on its side",
    "scanned": "is a scan or a picture, without a text layer for its table",
}
_BARE_PAGE_NUMBER = re.compile(r"[-– ]*\d{1,3}( ?[/|] ?\d{1,3})?[-– ]*")

# What `pdf_process.read_pages` gives for a page.
Page = dict[str, Any]


def read_pdf(data: bytes) -> Grid[RawRow]:
    """Return a PDF as one sheet, with each table joined over its pages."""
    pages: list[Page] = guard.run("pdf_process.read_pages", data, MAX_PAGES, _REFUSALS)
    if sum(len(page["lines"]) for page in pages) > MAX_ROWS:
        raise too_many()
    lines: list[TextLine] = []
    blocks: list[Block] = []
    for number, page in enumerate(pages, start=1):
        page_lines = _without_page_number(_lines_of(page, number))
        last_headed = next((block for block in reversed(blocks) if block.header), None)
        page_blocks = pdf_blocks.find_blocks(number, page_lines, last_headed)
        page["scanned"] = page["has_picture"] and not page_blocks and len(page["lines"]) < 10
        lines += page_lines
        blocks += page_blocks
    if not blocks:
        raise _no_table(pages)
    for block in blocks:
        block.spans = pdf_cells.find_columns(block)
    return _as_sheet(pdf_joining.join_blocks(lines, blocks), _unreadable_page_notes(pages))


def page_image(data: bytes, page: int) -> bytes:
    """Return a page of a PDF, counted from 1, as a PNG image. A `Box` is a part of that image."""
    refusal = f"Page {page} of this PDF cannot be shown here. Open the file in a PDF viewer."
    refusals = dict.fromkeys(("damaged", "slow", "no page"), refusal)
    request = {"page": page, "pixels": IMAGE_PIXELS}
    return base64.b64decode(guard.run("pdf_process.draw_page", data, request, refusals))


def _lines_of(page: Page, number: int) -> list[TextLine]:
    """Return the lines that the child process sent, with each phrase's box on the page."""
    page_left, page_top, page_right, page_bottom = page["edges"]
    width, height = max(page_right - page_left, 1), max(page_bottom - page_top, 1)
    lines = []
    for top, bottom, ruled, raw_phrases in page["lines"]:
        upper, lower = (top - page_top) / height, (bottom - page_top) / height
        phrases = []
        for text, left, right, obscured in raw_phrases:
            box = Box(number, (left - page_left) / width, upper, (right - page_left) / width, lower)
            phrases.append(Phrase(text, left, right, PrintedCell(box, obscured)))
        lines.append(TextLine(top, bottom, ruled, phrases))
    return lines


def _without_page_number(lines: list[TextLine]) -> list[TextLine]:
    """Leave out a page number in the first or last line, which could pass for a strength."""
    if len(lines) > 1 and _is_page_number(lines[-1], lines[-2].gap_to(lines[-1])):
        lines = lines[:-1]
    if len(lines) > 1 and _is_page_number(lines[0], lines[0].gap_to(lines[1])):
        lines = lines[1:]
    return lines


def _is_page_number(line: TextLine, gap: float) -> bool:
    """Whether a line says "Page 2", or is a bare number that stands apart."""
    if line.ruled:
        return False
    stands_apart = gap > NEAR and bool(_BARE_PAGE_NUMBER.fullmatch(line.text))
    return stands_apart or labels.is_letterhead_alone(labels.wording_of(line.text))


def _no_table(pages: list[Page]) -> InputError:
    for fault, cause in _UNREADABLE.items():
        if any(page[fault] for page in pages):
            return InputError(f"This PDF {cause}. {REMEDY}")
    return InputError(f"No table of numbers was found in this PDF. {REMEDY}")


def _unreadable_page_notes(pages: list[Page]) -> list[str]:
    notes: list[str] = []
    for fault, cause in _UNREADABLE.items():
        if numbers := [str(number) for number, page in enumerate(pages, start=1) if page[fault]]:
            note = f"Page {listed(numbers)} {cause}. Any cores there are missing."
            notes.append(remarks.reading(f"pdf-page-{fault}", note))
    return notes


def _as_sheet(joined: pdf_joining.JoinedRows, page_notes: list[str]) -> Grid[RawRow]:
    notes = [_CHECK, *page_notes]
    if joined.passed_over:
        texts = listed([*dict.fromkeys(map(quoted, joined.passed_over))], 4)
        note = f"Lines outside the table were not read: {texts}."
        notes.append(remarks.reading("pdf-lines-not-read", note))
    rows, printed = [], {}
    for number, cells in enumerate(joined.rows, start=1):
        rows.append(RawRow(number, [cell.text for cell in cells]))
        for column, cell in enumerate(cells, start=1):
            if cell.phrases:
                printed[number, column] = cell.printed
    return Grid("", rows, notes=tuple(notes), breaks=frozenset(joined.breaks), printed=printed)
