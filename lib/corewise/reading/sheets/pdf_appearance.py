"""Where a PDF's page looks different from its text layer. This runs in the child process.

Characters get the key "obscured", whose values `grid.PrintedCell` describes.
"""

import re
from collections.abc import Iterator
from contextlib import closing, suppress

import pypdfium2
from pdfplumber.utils import cluster_objects, dedupe_chars
from PIL import Image, ImageChops, ImageDraw
from pypdfium2 import raw as pdfium

from corewise.reading.sheets.pdf_lines import NARROWEST_SPACE, Char, Edges, height, middle

# In points: a character that is printed again within this distance is bold type.
SAME_SPOT = 1.0
# The images that are compared have this many pixels to a point, and at most so many on a side.
CHECK_SCALE, MOST_PIXELS = 1.5, 3500
# Of 255 shades of grey, a digit changes at least this many where it can be seen.
LEAST_CONTRAST = 16

# Annotations that leave the text as it reads, and those that do so unless they are filled.
_HARMLESS = (
    pdfium.FPDF_ANNOT_LINK, pdfium.FPDF_ANNOT_POPUP, pdfium.FPDF_ANNOT_HIGHLIGHT,
    pdfium.FPDF_ANNOT_UNDERLINE, pdfium.FPDF_ANNOT_SQUIGGLY,
)  # fmt: skip
_FRAMES = (pdfium.FPDF_ANNOT_SQUARE, pdfium.FPDF_ANNOT_CIRCLE)
_NOT_SHOWN = pdfium.FPDF_ANNOT_FLAG_HIDDEN | pdfium.FPDF_ANNOT_FLAG_NOVIEW


def without_overprint(chars: list[Char]) -> list[Char]:
    """Return the characters without the second print of bold type, or a number under another.

    `chars` are in the order of printing, and stay so. Those that overlap others are marked.
    """
    words = _words_as_printed(chars)
    word_of = {id(char): index for index, word in enumerate(words) for char in word}
    kept: set[int] = set()
    for line in cluster_objects(chars, middle, tolerance=4):
        beneath: set[int] = set()
        for pair in _overlapping_pairs(line):
            lower, upper = sorted(pair, key=lambda char: word_of[id(char)])
            lower_word, upper_word = words[word_of[id(lower)]], words[word_of[id(upper)]]
            beneath.update(map(id, _settle_overlap(lower, lower_word, upper_word)))
        on_top = [char for char in line if id(char) not in beneath]
        # Line by line, because its time grows with the square of the characters.
        kept.update(map(id, dedupe_chars(on_top, SAME_SPOT, extra_attrs=())))
    return [char for char in chars if id(char) in kept]


def _words_as_printed(chars: list[Char]) -> list[list[Char]]:
    """Group characters that are printed one after the other, each where the last one ends."""
    words: list[list[Char]] = []
    for char in chars:
        if words and _follows(words[-1][-1], char):
            words[-1].append(char)
        else:
            words.append([char])
    return words


def _follows(previous: Char, char: Char) -> bool:
    if previous["text"].isspace() or char["text"].isspace():
        return False
    touches = abs(char["x0"] - previous["x1"]) < NARROWEST_SPACE * height(char)
    return touches and abs(char["top"] - previous["top"]) < 1


def _overlapping_pairs(line: list[Char]) -> Iterator[tuple[Char, Char]]:
    """Find letters and digits on top of each other, but for the two prints of bold type."""
    glyphs = sorted((char for char in line if char["text"].isalnum()), key=lambda char: char["x0"])
    for index, one in enumerate(glyphs, start=1):
        # More than a few glyphs on one spot add nothing, and would take long.
        for other in glyphs[index : index + 8]:
            if other["x0"] >= one["x1"]:
                break
            if _overlap(one, other) and not _is_second_print(one, other):
                yield one, other


def _overlap(one: Char, other: Char) -> bool:
    """Whether two glyphs share much of their area. A watermark's large type does not count."""
    lower, higher = sorted(map(height, (one, other)))
    shared_width = min(one["x1"], other["x1"]) - max(one["x0"], other["x0"])
    narrower = min(char["x1"] - char["x0"] for char in (one, other))
    level = abs(middle(one) - middle(other)) < 0.4 * lower
    return higher < 2 * lower and level and shared_width > 0.4 * narrower > 0


def _is_second_print(one: Char, other: Char) -> bool:
    distance = max(abs(one["x0"] - other["x0"]), abs(one["top"] - other["top"]))
    return one["text"] == other["text"] and distance <= SAME_SPOT


def _settle_overlap(lower: Char, lower_word: list[Char], upper_word: list[Char]) -> list[Char]:
    """Mark two words that overlap, and return the characters that are not to be read."""
    below, above = ("".join(char["text"] for char in word) for word in (lower_word, upper_word))
    if below == above and lower_word is not upper_word:
        return lower_word
    for char in lower_word + upper_word:
        char["obscured"] = "overlapping"
    if not re.fullmatch(r"[\d.,]+", below + above):
        return []
    # A corrected number, or one corrected digit.
    return lower_word if len(above) > 1 else [lower]


class Renderer:
    """Draws the pages of a PDF. One that PDFium cannot open has no pages."""

    def __init__(self, data: bytes) -> None:
        self.page_count = 0
        with suppress(pypdfium2.PdfiumError):
            self._document = pypdfium2.PdfDocument(data)
            self.page_count = len(self._document)

    def draw(self, number: int, pixels: int) -> Image.Image:
        """Return a page as a viewer shows it, with `pixels` on its longer side."""
        with closing(self._open_page(number)) as page:
            return page.render(pixels / max(page.get_size())).to_pil()

    def mark_hidden_digits(self, chars: list[Char], number: int, edges: Edges) -> None:
        """Mark each digit that cannot be seen on its page. `edges` are those of the page."""
        digits = [char for char in chars if char["text"].isdigit()]
        if not digits or number > self.page_count:
            return
        with suppress(pypdfium2.PdfiumError), closing(self._open_page(number)) as page:
            ink, has_invisible_text = _visible_ink(page)
            annotated = _annotated_areas(page, ink.size)
            for digit in digits:
                centre = _centre_in_pixels(digit, edges, ink.size)
                if annotated.crop(centre).getbbox():
                    digit["obscured"] = "covered"
                elif not ink.crop(centre).getbbox():
                    digit["obscured"] = "invisible" if has_invisible_text else "covered"

    def _open_page(self, number: int) -> pypdfium2.PdfPage:
        """Open a page uncropped, since its text is read uncropped too."""
        page = self._document[number - 1]
        page.set_cropbox(-1e6, -1e6, 1e6, 1e6)
        return page


def _visible_ink(page: pypdfium2.PdfPage) -> tuple[Image.Image, bool]:
    """Return an image that is black but where text can be seen, and whether any is invisible.

    The page is drawn with its text and without. Whatever hides a digit, be it a box, a picture or
    its own colour, the two then look the same there.
    """

    def draw() -> Image.Image:
        scale = min(CHECK_SCALE, MOST_PIXELS / max(page.get_size()))
        return page.render(scale, draw_annots=False, grayscale=True).to_pil().copy()

    with_text = draw()
    invisible = pdfium.FPDF_TEXTRENDERMODE_INVISIBLE
    has_invisible_text = False
    for text in page.get_objects(filter=[pdfium.FPDF_PAGEOBJ_TEXT]):
        has_invisible_text |= pdfium.FPDFTextObj_GetTextRenderMode(text) == invisible
        pdfium.FPDFTextObj_SetTextRenderMode(text, invisible)
    difference = ImageChops.difference(with_text, draw())
    return difference.point(lambda shade: 255 * (shade >= LEAST_CONTRAST)), has_invisible_text


def _annotated_areas(page: pypdfium2.PdfPage, size: tuple[int, int]) -> Image.Image:
    """Return an image that is black but under the annotations that may change what is read."""
    areas = Image.new("1", size)
    to_pixels = pypdfium2.PdfPosConv(page, (0, 0, *size, 0)).to_bitmap
    for index in range(pdfium.FPDFPage_GetAnnotCount(page)):
        annotation = pdfium.FPDFPage_GetAnnot(page, index)
        rectangle = pdfium.FS_RECTF()
        if _may_cover(annotation) and pdfium.FPDFAnnot_GetRect(annotation, rectangle):
            x0, y0 = to_pixels(rectangle.left, rectangle.top)
            x1, y1 = to_pixels(rectangle.right, rectangle.bottom)
            corners = min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)
            ImageDraw.Draw(areas).rectangle(corners, fill=1)
        pdfium.FPDFPage_CloseAnnot(annotation)
    return areas


def _may_cover(annotation: object) -> bool:
    kind = pdfium.FPDFAnnot_GetSubtype(annotation)
    if kind in _HARMLESS or pdfium.FPDFAnnot_GetFlags(annotation) & _NOT_SHOWN:
        return False
    # "IC" is the colour of a frame's interior.
    return kind not in _FRAMES or bool(pdfium.FPDFAnnot_HasKey(annotation, b"IC"))


def _centre_in_pixels(digit: Char, page: Edges, size: tuple[int, int]) -> tuple[int, int, int, int]:
    """Return the middle part of a digit, where it has ink and its neighbours have none."""
    scale = size[0] / (page[2] - page[0])
    margin_x, margin_y = 0.2 * (digit["x1"] - digit["x0"]), 0.3 * height(digit)
    left = round(scale * (digit["x0"] + margin_x - page[0]))
    right = round(scale * (digit["x1"] - margin_x - page[0]))
    top = round(scale * (digit["top"] + margin_y - page[1]))
    bottom = round(scale * (digit["bottom"] - margin_y - page[1]))
    return left, top, max(right, left + 1), max(bottom, top + 1)
