import re

import pytest

import corewise as cw
from tests.app import change, concrete, open_page, project_of, text_of, widget
from tests.reference.acceptance import SHORT_CORES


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
    assert "No verdict" in text


def test_a_cylinder_strength_never_becomes_a_cube_grade(app):
    change(app, "number_input", "cylinder_strength", 25.0)
    assert "Enter the specified cube grade" in change(app, "selectbox", "code", "is456")
    assert "Not accepted by IS 456" in change(app, "number_input", "cube_grade", 40.0)
    assert "f′c (25 MPa)" in change(app, "selectbox", "code", "aci318")


@pytest.mark.parametrize("n", [1, 3, 200])
def test_cores_without_sizes_get_a_question_first(n):
    app = open_page("acceptance", project_of(concrete(n)))
    assert "What was height/diameter" in change(app, "number_input", "cylinder_strength", 20.0)
    text = change(app, "number_input", "h_over_d", 2.0)
    assert ("Accepted by" if n > 1 else "A verdict needs 3 cores") in text
    assert not re.search(r"\b(nan|None)\b", text)


def test_a_region_without_cores_says_so():
    assert "no cores that count" in text_of(open_page("acceptance", project_of([])))
