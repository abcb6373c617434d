"""Whatever characters a user's text holds, every file is made, and boxes are announced."""

import io
from xml.etree import ElementTree

import openpyxl
import pypdf
import pytest

import corewise as cw
from corewise.charts import data, theme
from corewise.cores.core import Core
from corewise.report import document, fonts
from corewise.report.workbook import workbook
from tests.app import open_page, project_of, text_of

CONTROLS = "".join(map(chr, [*range(32), *range(127, 160), 0x2028, 0x2029, 0xFFFE, 0xFFFF]))
# The last character for private use, which no font should have.
NO_FONT = "\U0010fffd"


def named(text):
    cores = [
        Core(region=f"Deck{text}West", name=f"K{text}{i}", tested=x, basis="cylinder")
        for i, x in enumerate([31.0, 36, 28, 40, 33, 35, 12])
    ]
    project = cw.Project(cores=cores, source=f"a{text}b", report={"project": f"Old{text}bridge"})
    return project.exclude(0, f"crack{text}seen")


@pytest.mark.parametrize("text", ["\v", CONTROLS], ids=["vertical tab", "all"])
def test_control_characters_print_as_spaces_and_stay_in_the_attached_project(text):
    project = named(text)
    report = document.compose(project)
    pdf = pypdf.PdfReader(io.BytesIO(report.pdf()))
    assert "Old bridge" in " ".join(pdf.pages[0].extract_text().split())
    assert cw.Project.open(next(iter(pdf.attachments.values()))[0]) == project
    assert report.warnings == ()

    image = ElementTree.fromstring(theme.svg(data.cores(project.regions)))
    assert any(words.startswith("Deck ") for words in image.itertext())
    book = openpyxl.load_workbook(io.BytesIO(workbook(project)))
    assert any(str(cell.value).startswith("Deck") for cell in book.worksheets[0]["A"])


def test_a_character_without_a_font_is_named_on_the_page():
    project = named(f"ü{NO_FONT}Ж")
    (warning,) = fonts.warnings(project)
    assert warning.count("U+") == 1
    assert "U+10FFFD" in warning
    assert warning in text_of(open_page("report", project))


def test_only_the_first_few_missing_characters_are_named():
    (warning,) = fonts.warnings(named("".join(map(chr, range(0x10F000, 0x10FF00)))))
    assert warning.count("U+") == 5
    assert "and more" in warning


def test_european_names_need_no_further_font():
    assert fonts.warnings(project_of([30], names=["Müller Łódź Ώρα Мост Çağ Ørsted"])) == ()
