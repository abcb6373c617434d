import re

import pytest
from pytest import approx

from corewise.project import project_file
from tests.app import concrete, open_page, project_of, text_of, widget
from tests.lab_files import xlsx

SAMPLES = {n: concrete(n) for n in (0, 1, 2, 3, 10, 60, 2000)} | {"equal": [30.0] * 5}
WALL = b"Bauteil;Probe;fc;d;h\nWand;K1;40;100;100\nWand;K2;30;100;200\nWand;Mittelwert;35;;"


def run(element):
    app = element.run()
    assert not app.exception, app.exception[0]
    return text_of(app)


def upload(app, data, name="cores.csv"):
    return run(app.file_uploader[0].set_value((name, data, "application/octet-stream")))


def press(app, label):
    return run(next(button for button in app.button if button.label.startswith(label)).click())


def labelled(app, kind, label):
    return next(element for element in app.main.get(kind) if element.label == label)


def project(app):
    return app.session_state["project"]


def strengths(app):
    return list(project(app).region().strengths)


@pytest.mark.parametrize("sample", SAMPLES)
def test_any_region_gets_an_answer_in_words(sample):
    app = open_page("data", project_of(SAMPLES[sample]))
    assert any("cw-lead" in element.proto.body for element in app.main.get("html"))
    assert not re.search(r"\b(nan|inf|None)\b", text_of(app))
    for way in ("Paste", "Examples", "Type or edit"):
        run(app.segmented_control(key="way in").set_value(way))
    assert strengths(app) == list(SAMPLES[sample])


def test_an_upload_replaces_the_example_and_says_what_was_read():
    app = open_page("data")
    assert "Example data" in text_of(app)
    text = upload(app, WALL)
    assert strengths(app) == approx([32.8, 30])
    assert 'rows 2 to 3: strength in MPa from "fc"' in text
    assert text.count('row 4 "Mittelwert"') == 1
    assert "Example data" not in text


def test_the_basis_is_asked_for_and_can_be_corrected_without_losing_work():
    app = open_page("data")
    before = project(app)
    assert "Choose the basis" in upload(app, b"40\n30\n35\n20")
    assert project(app) == before
    press(app, "Cube")
    assert strengths(app) == approx([32.8, 24.6, 28.7, 16.4])
    app.session_state["project"] = project(app).exclude(3, "void")
    run(labelled(app, "selectbox", "Basis, if sizes are missing").set_value("cylinder"))
    assert strengths(app) == [40, 30, 35]


def test_sheet_column_and_unit_are_chosen_in_the_dialogue():
    rows = [["Probe", "fc 7 d", "fc 28 d", "h/d"], ["K1", 3000, 5990, 2]]
    app = open_page("data")
    assert "could be in any of" in upload(app, xlsx({"One": rows, "Two": rows}))
    run(labelled(app, "selectbox", "Sheet").set_value("Two"))
    text = run(labelled(app, "multiselect", "Strength").set_value(["fc 28 d"]))
    assert "5990 MPa is not a concrete strength" in text
    assert "Python" not in text
    run(labelled(app, "selectbox", "Unit of the strength").set_value("psi"))
    assert strengths(app) == approx([41.3], abs=0.005)
    assert "earlier reading counts" in run(labelled(app, "selectbox", "Header row").set_value(0))
    assert strengths(app) == approx([41.3], abs=0.005)


def test_a_short_core_gets_the_users_factor():
    app = open_page("data")
    assert "below 0.9" in upload(app, b"fc,d,h\n40,100,80\n40,100,200")
    run(labelled(app, "number_input", "Your factor for these cores").set_value(0.75))
    assert strengths(app) == [30, 40]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"fc\n41\n-3", "Row 3"),
        (b"PK\x03\x04", "damaged"),
        (b"\xff\xfe1", "encoding"),
        (b'{"corewise_format": 99}', "newer"),
        (b'{"corewise_format": 1, "co', "damaged"),
    ],
)
def test_a_refused_file_leaves_the_project(data, cause):
    before = project_of([30, 31, 32]).exclude(0, "void")
    app = open_page("data", before)
    assert cause in upload(app, data)
    assert project(app) == before


def test_loading_over_unsaved_work_asks_first():
    before = project_of([30, 31, 32])
    app = open_page("data", before)
    assert "would replace your unsaved work" in upload(app, WALL)
    assert "would replace" not in press(app, "Keep my work")
    assert project(app) == before
    run(app.segmented_control(key="way in").set_value("Examples"))
    press(app, "A small sample")
    assert project(app) == before
    press(app, "Replace my work")
    assert strengths(app) == approx([0.82 * x for x in (29.4, 27.4, 27.8, 25.7, 32.1)])


def test_a_saved_project_opens():
    saved = project_of([30, 31, 32, 9]).exclude(3, "void").changed({"max_aggregate": 16})
    app = open_page("data")
    assert "1 core excluded" in upload(app, project_file.encode(saved), "a.corewise.json")
    assert project(app) == saved


def test_pasted_values_and_dry_cubes():
    app = open_page("data")
    run(app.segmented_control(key="way in").set_value("Paste"))
    app.text_area[0].set_value("40,0 30,5 35")
    press(app, "Read these cores")
    press(app, "Cube")
    run(widget(app, "checkbox", "dry_cubes").check())
    assert strengths(app) == approx([0.82 * 0.92 * x for x in (40, 30.5, 35)])


def test_names_stay_text():
    app = open_page("data")
    text = upload(app, b"region,core,fc,h/d\n<b>x</b>,a_b,40,2\n<b>x</b>,:red[x],30,2", "<i>.csv")
    assert all(name in text for name in ("<b>x</b>", "a_b", ":red[x]", "<i>.csv"))
    assert not any("<b>x" in element.proto.body for element in app.main.get("html"))


def test_a_second_file_is_added_and_the_work_stays():
    before = project_of([30, 31, 32, 9], names=["Wand"]).exclude(3, "void")
    app = open_page("data", before)
    upload(app, WALL.replace(b"K1;40", b"K7;40"))
    text = press(app, "Add to these cores")
    assert strengths(app) == approx([30, 31, 32, 32.8, 30])
    assert project(app).region().reasons == {3: "void"}
    assert 'The name "K2" is there already' in text


def test_choosing_another_sheet_does_not_pass_on_an_exclusion():
    def sheet(values):
        return [["Core", "fc", "h/d"], *([f"K{i}", x, 2] for i, x in enumerate(values, 1))]

    app = open_page("data")
    upload(app, xlsx({"Deck": sheet([41, 44, 47, 43, 45]), "Pier": sheet([31, 14, 33, 35, 30])}))
    run(labelled(app, "selectbox", "Sheet").set_value("Deck"))
    app.session_state["project"] = project(app).exclude(1, "crack")
    text = run(labelled(app, "selectbox", "Sheet").set_value("Pier"))
    assert project(app).region().fck == approx(11.3, abs=0.05)
    assert '("crack") is dropped' in text


def test_the_rule_set_is_chosen_here_and_outlasts_an_upload():
    app = open_page("data")
    run(widget(app, "button_group", "rules").set_value("europe"))
    text = upload(app, b"fc,h/d\n31.3,2\n36.2,2\n27.8,2\n39.9,2\n33.2,2")
    assert "24.2 MPa by EN 1990 log-normal" in text
