"""Opening a PDF, in the child process that `guard` starts: its text, and a page as an image."""

import base64
import io
import logging
from itertools import islice
from typing import Any

import pdfplumber
from pdfminer.pdfdocument import PDFEncryptionError
from pdfminer.pdfpage import PDFPage
from pdfplumber.page import Page
from pdfplumber.utils.exceptions import PdfminerException

from corewise.reading.sheets import pdf_appearance, pdf_lines
from corewise.reading.sheets.guard import Refused


def read_pages(data: bytes, most_pages: int) -> list[dict[str, Any]]:
    """Return each page's lines of text, its edges, and what may keep it from being read."""
    logging.disable()
    try:
        with pdfplumber.open(io.BytesIO(data)) as pdf:
            if next(islice(PDFPage.create_pages(pdf.doc), most_pages, None), None):
                raise Refused("long")
            renderer = pdf_appearance.Renderer(data)
            return [_read_page(page, renderer) for page in pdf.pages]
    except PdfminerException as error:
        locked = any(isinstance(cause, PDFEncryptionError) for cause in error.args)
        raise Refused("locked" if locked else "damaged") from None


def draw_page(data: bytes, request: dict[str, int]) -> str:
    """Return the request's "page" as a PNG image in base64, with "pixels" on its longer side."""
    renderer = pdf_appearance.Renderer(data)
    if not 1 <= request["page"] <= renderer.page_count:
        raise Refused("no page")
    png = io.BytesIO()
    renderer.draw(request["page"], request["pixels"]).save(png, "PNG")
    return base64.b64encode(png.getvalue()).decode()


def _read_page(page: Page, renderer: pdf_appearance.Renderer) -> dict[str, Any]:
    # Slanted type is a watermark or a stamp.
    level = [char for char in page.chars if _is_level(char) and pdf_lines.height(char) > 0]
    chars = pdf_appearance.without_overprint(level)
    renderer.mark_hidden_digits(chars, page.page_number, page.bbox)
    without_letter = sum(char["text"].startswith("(cid:") for char in chars)
    content = {
        "lines": pdf_lines.lines_on(page, chars),
        "edges": page.bbox,
        "has_picture": bool(page.images),
        "sideways": sum(map(_is_sideways, page.chars)) > 2,
        "garbled": without_letter > len(chars) / 5,
    }
    page.close()
    return content


def _is_level(char: pdf_lines.Char) -> bool:
    across, up = char["matrix"][:2]
    return abs(up) < 0.02 * across


def _is_sideways(char: pdf_lines.Char) -> bool:
    across, up = char["matrix"][:2]
    return abs(across) < 0.02 * abs(up)
