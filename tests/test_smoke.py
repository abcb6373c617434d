"""One pass through everything, with no library but pytest and Corewise's own dependencies.

`.ci/lowest` runs it on their lowest allowed versions.
"""

import json

import pytest

import corewise as cw
from corewise.cli import main
from corewise.printing import export
from corewise.project.examples import EXAMPLES
from corewise.reading import template
from corewise.report import document
from corewise.report.workbook import workbook
from corewise.ui.navigation import TITLES
from tests.app import open_page, sidebar_text

SLABS = EXAMPLES["slabs"]


def test_a_file_is_read_and_assessed(capsys):
    assert main(["assess", str(SLABS.path), "--json"]) == 0
    slab = json.loads(capsys.readouterr().out)["regions"][0]
    assert slab["estimates"]["en13791"]["fck"] == pytest.approx(28.24, abs=0.005)


def test_cores_come_back_from_an_excel_export():
    cores = SLABS.table().cores
    back = cw.read_cores(export.to_xlsx({"Cores": template.to_frame(cores)})).cores
    assert [(c.name, c.tested) for c in back] == [(c.name, c.tested) for c in cores]


def test_the_report_is_set_with_its_charts_and_as_a_workbook():
    project = SLABS.project().changed({"report": {"author": "\U0010fffd"}})
    report = document.compose(project)
    assert "<svg" in report.content
    assert report.pdf().startswith(b"%PDF")
    assert "U+10FFFD" in report.warnings[0]
    assert workbook(project).startswith(b"PK")


@pytest.mark.parametrize("page", TITLES)
def test_a_page_opens_on_the_example(page):
    app = open_page(page, SLABS.project())
    assert app.title[0].value == TITLES[page]
    assert "28.2 MPa" in sidebar_text(app)
