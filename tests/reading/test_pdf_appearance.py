"""A PDF is read as it looks, and each cell knows where it is on its page."""

import io

import pypdf
import pytest
from PIL import Image
from pypdf.annotations import FreeText, Highlight, Link, Rectangle
from pypdf.generic import ArrayObject, DictionaryObject, FloatObject, NameObject, StreamObject

from corewise.errors import InputError
from corewise.reading import cells, read_cores
from corewise.reading.attempt import attempt
from corewise.reading.choices import Choices
from corewise.reading.sheets.pdf import page_image, read_pdf
from tests.lab_files import pdf

VALUES = [18.4, 21.7, 19.3]
# Around the last value, which is printed at (400, 686).
SPOT = (398, 683, 438, 697)
# For a page that is shown turned by 90°: (x, y) is printed at (800 - y, x).
TURNED = "0 1 -1 0 800 0 cm "
WHITE_BOX = "1 g 398 683 40 14 re f 0 g "


def text(x, y, words, mode=0, size=10):
    return f"BT {mode} Tr /F1 {size} Tf {x} {y} Td ({words}) Tj ET "


def table(mode=0, x=0.0):
    rows = [("Core", "Strength"), *((f"K{i}", value) for i, value in enumerate(VALUES, start=1))]
    return "".join(
        text(60 + x, 740 - 18 * i, name, mode) + text(400 + x, 740 - 18 * i, value, mode)
        for i, (name, value) in enumerate(rows)
    )


def drawn(commands, annotation=None, rotation=0, **boxes):
    """Return a PDF of one page with these drawing commands."""
    writer, content, buffer = pypdf.PdfWriter(), StreamObject(), io.BytesIO()
    page = writer.add_blank_page(595, 842)
    font = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Helvetica"}
    font = DictionaryObject({NameObject(key): NameObject(value) for key, value in font.items()})
    fonts = DictionaryObject({NameObject("/F1"): font})
    page[NameObject("/Resources")] = DictionaryObject({NameObject("/Font"): fonts})
    content.set_data(commands.encode())
    page.replace_contents(content)
    for name, box in boxes.items():
        setattr(page, name, pypdf.generic.RectangleObject(box))
    page.rotate(rotation)
    if annotation:
        writer.add_annotation(0, annotation)
    writer.write(buffer)
    return buffer.getvalue()


def strengths_and_findings(data):
    (sheet,) = cells.parse_sheets([read_pdf(data)])
    rows = [row for row in sheet.rows if row.at(1).number]
    return [row.at(1).number.value for row in rows], [sheet.obscured(r.number, 1) for r in rows]


def highlight():
    left, bottom, right, top = SPOT
    corners = [left, top, right, top, left, bottom, right, bottom]
    return Highlight(rect=SPOT, quad_points=ArrayObject(map(FloatObject, corners)))


def letter_by_letter():
    digits = zip((400, 405.56, 411.12, 413.9), "19.3", strict=True)
    bold = "".join(text(x + shift, 686, digit) for x, digit in digits for shift in (0, 0.4))
    return table().replace(text(400.0, 686, 19.3), bold)


PLAIN = {
    "as it is": lambda: drawn(table()),
    "bold, printed twice": lambda: drawn(table(x=0.4) + table(x=0.7)),
    "bold, printed far apart": lambda: drawn(table() + table(x=1.3)),
    "bold, letter by letter": lambda: drawn(letter_by_letter()),
    "on a grey box": lambda: drawn("0.8 g 398 683 40 14 re f 0 g " + table()),
    "highlighted": lambda: drawn(table(), highlight()),
    "framed": lambda: drawn(table(), Rectangle(rect=SPOT)),
    "with a link": lambda: drawn(table(), Link(rect=SPOT, target_page_index=0)),
    "with a note beside": lambda: drawn(table(), FreeText(text="ok", rect=(450, 683, 490, 697))),
    "turned": lambda: drawn(TURNED + table(), rotation=90),
    "cropped": lambda: drawn(table(), cropbox=(30, 500, 500, 800), mediabox=(20, 40, 595, 842)),
}


@pytest.mark.parametrize("case", PLAIN)
def test_what_looks_as_it_reads_is_not_obscured(case):
    assert strengths_and_findings(PLAIN[case]()) == (VALUES, ["", "", ""])


WHITE_PICTURE = "q 40 0 0 14 398 683 cm BI /W 1 /H 1 /CS /G /BPC 8 /F /AHx ID FF> EI Q "
COVERED = {
    "by a box": lambda: drawn(table() + WHITE_BOX),
    "one digit only": lambda: drawn(table() + "1 g 405.5 683 5.6 14 re f "),
    "by a picture": lambda: drawn(table() + WHITE_PICTURE),
    "by an annotation": lambda: drawn(table(), FreeText(text="11.3", rect=SPOT)),
    "by a filled frame": lambda: drawn(table(), Rectangle(rect=SPOT, interior_color="ffffff")),
    "on a turned page": lambda: drawn(
        TURNED + table(), FreeText(text="11.3", rect=(103, 398, 117, 438)), rotation=90
    ),
    "black on black": lambda: drawn("398 683 40 14 re f " + table()),
}


@pytest.mark.parametrize("case", COVERED)
def test_a_value_that_cannot_be_seen_is_covered(case):
    assert strengths_and_findings(COVERED[case]()) == (VALUES, ["", "", "covered"])


@pytest.mark.parametrize(
    "correction",
    [
        text(400, 686, 11.3),
        WHITE_BOX + text(400, 686, 11.3),
        WHITE_BOX + text(403, 687, 11.3, size=11),
        text(405.56, 686, 1),
    ],
)
def test_of_two_numbers_on_one_spot_the_upper_is_read_and_doubted(correction):
    data = drawn(table() + correction)
    assert strengths_and_findings(data) == ([18.4, 21.7, 11.3], ["", "", "overlapping"])


def test_the_text_of_a_scan_is_invisible_and_doubted():
    data = drawn(table(mode=3))
    assert strengths_and_findings(data) == (VALUES, 3 * ["invisible"])
    assert {doubt.check for doubt in read_cores(data, "cube").open_doubts} == {"pdf-page"}


def ink_in(image, box):
    width, height = image.size
    area = (box.left * width, box.top * height, box.right * width, box.bottom * height)
    return sum(count for count, shade in image.crop(area).getcolors() if shade < 128)


@pytest.mark.parametrize("case", ["as it is", "turned", "cropped"])
def test_the_boxes_hold_all_the_ink_of_the_page_s_image(case):
    data = PLAIN[case]()
    image = Image.open(io.BytesIO(page_image(data, 1))).convert("L")
    all_ink = sum(count for count, shade in image.getcolors() if shade < 128)
    in_boxes = [ink_in(image, cell.box) for cell in read_pdf(data).printed.values()]
    assert max(image.size) == pytest.approx(1600, abs=1)
    assert len(in_boxes) == 8 and min(in_boxes) > 0
    assert sum(in_boxes) > 0.97 * all_ink


def test_boxes_follow_a_table_over_its_pages_and_across():
    rows = [["Core", "fc"], *([f"K{i}", 30.5 + i] for i in range(12))]
    sheet = attempt(pdf(rows, page="height: 6cm"), Choices("cube")).table.sheet
    pages = [sheet.box(row.number, 1).page for row in sheet.rows]
    assert pages == sorted(pages) and pages[0] == 1 < pages[-1]

    across = attempt(pdf(list(zip(*rows[:4], strict=True))), Choices("cube")).table
    boxes = [across.sheet.box(row.number, 1) for row in across.rows]
    assert len({box.top for box in boxes}) == 1
    assert boxes[0].right < boxes[1].left < boxes[2].left


@pytest.mark.parametrize(("data", "page"), [(drawn(table()), 2), (b"%PDF-1.7", 1)], ids=["2", "1"])
def test_a_page_that_cannot_be_drawn_is_refused(data, page):
    with pytest.raises(InputError, match=f"Page {page}"):
        page_image(data, page)
