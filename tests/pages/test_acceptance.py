import re

import pytest

import corewise as cw
from corewise.findings.acceptance import of_region
from tests.app import change, concrete, open_page, project_of, text_of, widget
from tests.reference.acceptance import SHORT_CORES


def result_of(app):
    return of_region(app.session_state["project"].region())


@pytest.fixture
def app():
    return open_page("acceptance", cw.Project.from_table(cw.read_cores(SHORT_CORES)))


def test_another_unit_shows_the_same_specified_strength(app):
    change(app, "selectbox", "unit", "psi")
    assert "3475 psi, is 86.9 %" in change(app, "number_input", "cylinder_strength", 4000.0)
    assert "24.0 MPa, is 86.9 %" in change(app, "selectbox", "unit", "MPa")
    assert widget(app, "number_input", "cylinder_strength").value == pytest.approx(27.579, abs=1e-3)
    change(app, "selectbox", "unit", "psi")
    assert widget(app, "number_input", "cylinder_strength").value == 4000


@pytest.mark.parametrize(("unit", "typed", "other"), [("MPa", 4000.0, "psi"), ("psi", 30.0, "MPa")])
def test_a_strength_in_the_other_unit_is_refused(app, unit, typed, other):
    change(app, "selectbox", "unit", unit)
    text = change(app, "number_input", "cylinder_strength", typed)
    assert f"If it is in {other}, choose that unit" in text
    assert result_of(app).reason.id == "specified-missing"


def test_a_cylinder_strength_never_becomes_a_cube_grade(app):
    change(app, "number_input", "cylinder_strength", 25.0)
    change(app, "selectbox", "code", "is456")
    assert result_of(app).reason.id == "specified-missing"
    change(app, "number_input", "cube_grade", 40.0)
    assert (result_of(app).verdict.specified, result_of(app).verdict.accepted) == (40, False)
    change(app, "selectbox", "code", "aci318")
    assert result_of(app).verdict.specified == 25


@pytest.mark.parametrize("n", [1, 3, 200])
def test_cores_without_sizes_need_only_the_specified_strength(n):
    app = open_page("acceptance", project_of(concrete(n)))
    assert len(app.main.number_input) == 1
    text = change(app, "number_input", "cylinder_strength", 20.0)
    assert result_of(app).verdict.accepted is (True if n > 1 else None)
    assert not re.search(r"\b(nan|None)\b", text)


def test_a_first_visit_shows_a_verdict_on_the_example():
    app = open_page("acceptance")
    assert result_of(app).verdict.sentence() in text_of(app)
    assert len(app.main.get("vega_lite_chart")) == 1
    assert widget(app, "number_input", "cylinder_strength").placeholder.startswith("35")


def test_a_region_without_cores_says_so():
    app = open_page("acceptance", project_of([]))
    assert result_of(app).reason.id == "no-cores"
    assert result_of(app).reason in text_of(app)
