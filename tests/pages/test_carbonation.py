import pytest

import corewise as cw
from corewise import remarks
from corewise.carbonation.design import design_cover
from corewise.carbonation.examples import field_structures
from corewise.carbonation.existing import SOURCE_UPDATE, remaining_life
from tests.app import change, concrete, open_page, project_of, text_of, unfold


def stored(app):
    return app.session_state["project"].region().settings.carbonation


def caution(result, remark_id):
    """The caution with this id, which the result must have."""
    return next(note for note in remarks.of_kind(result.notes, "caution") if note.id == remark_id)


def view(name):
    project = project_of([30, 32, 35])
    settings = project.region().settings.changed({"carbonation": {"view": name}})
    return open_page("carbonation", project.with_settings(settings))


@pytest.fixture
def own():
    app = open_page("carbonation", project_of(concrete(5)))
    change(app, "number_input", "existing.age", 30.0)
    change(app, "selectbox", "existing.exposure", "XC4")
    return app


@pytest.mark.parametrize("n", [0, 1, 60])
def test_own_cores_start_with_an_empty_inspection(n):
    app = open_page("carbonation", project_of(concrete(n)))
    assert "Still to enter: the age, the exposure class, the measured covers" in text_of(app)
    assert field_structures()[4].credit not in text_of(app)
    assert stored(app) is None
    change(app, "text_area", "existing.depths", "12 15 9")
    assert "Still to enter: the age, the exposure class." in change(
        app, "text_area", "covers", "38"
    )


def test_example_cores_start_with_a_marked_example():
    app = open_page("carbonation")
    assert "about 25 years of service life remain" in text_of(app)
    assert field_structures()[4].credit in text_of(app)
    assert stored(app) is None


def test_a_changed_example_keeps_its_values_and_its_mark():
    app = open_page("carbonation")
    assert "Example data: Facade" in change(app, "number_input", "existing.age", 7.0)
    existing = stored(app).existing
    assert (existing.example, existing.age, existing.summary.n, existing.depths) == (4, 7, 41, ())
    assert stored(app).design is None


def test_another_exposure_replaces_an_examples_climate():
    app = open_page("carbonation")
    assert "humidity 75 ± 12 %, no rain" in change(app, "selectbox", "existing.exposure", "XC3")


def test_age_exposure_and_readings_are_enough(own):
    assert "No service life yet" in text_of(own)
    change(own, "text_area", "existing.depths", "12, 15, 9")
    text = change(own, "text_area", "covers", "38\n35,5")
    assert "years of service life remain" in text
    assert "The concrete is unknown" in text
    assert "2 readings, mean 36.8 mm" in text
    assert stored(own).existing.example is None


def test_own_readings_survive_an_example_and_the_project_file(own, tmp_path):
    change(own, "text_area", "existing.depths", "12 15 9")
    change(own, "selectbox", "example", 2)
    assert remaining_life(stored(own).existing).governing == SOURCE_UPDATE
    own.session_state["project"].save(tmp_path / "work.corewise.json")
    app = open_page("carbonation", cw.Project.open(tmp_path / "work.corewise.json"))
    assert "3 readings, mean 12.0 mm" in change(app, "selectbox", "example", "")


def test_contradicting_depths_get_no_number(own):
    change(own, "number_input", "existing.cover", 35.0)
    text = change(own, "text_area", "existing.depths", "150 160 170")
    result = remaining_life(stored(own).existing)
    assert result.service_life is None
    assert text.count(caution(result, "depths-contradict-model")) == 1


@pytest.mark.parametrize(
    ("kind", "field", "value", "words"),
    [
        ("text_area", "existing.depths", "12 mm", "not a number"),
        ("text_area", "existing.depths", "12 -4", "earlier entry still counts"),
        ("number_input", "curing_days", 0.0, "earlier entry still counts"),
        ("number_input", "rh", 100.0, "earlier entry still counts"),
        ("number_input", "rh", 30.0, "45 to 90 %"),
        ("number_input", "w_c", 0.9, "Leave the w/c ratio out"),
    ],
)
def test_doubtful_input_gets_a_sentence(own, kind, field, value, words):
    change(own, "number_input", "existing.cover", 35.0)
    assert words in change(own, kind, field, value)


def test_cover_design():
    app = view("design")
    assert "Example: β = 1.5 after 50 years in XC4 needs a nominal cover of 39.3" in text_of(app)
    assert "miss the target β of 0.5 for RC40 and RC50" in text_of(app)
    text = change(app, "selectbox", "allowance", 5)
    assert caution(design_cover(stored(app).design), "cover-factor-misses-target") in text
    assert "in class RC40" in change(app, "text_area", "rates", "3.1 3.6")
    assert "one mean depth for each" in change(app, "text_area", "prism_days", "140")
    assert "XC1 has no target" in change(app, "selectbox", "design.exposure", "XC1")
    assert stored(app).existing is None


def test_tables_to_look_up():
    app = view("design")
    unfold(app).run().toggle(key="look up design").set_value(True)
    unfold(app).run()
    assert "Heligoland" in text_of(app)


def test_national_rules():
    app = view("national")
    assert "from −0.86 to 2.35" in text_of(app)
    assert "from 0.78 to above 5" in change(app, "selectbox", "national_exposure", "XC4")
