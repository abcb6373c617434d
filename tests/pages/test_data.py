import re
from pathlib import Path

import pytest
from pytest import approx

import corewise as cw
from corewise.cores.doubt import Doubt
from corewise.findings import data as findings
from corewise.printing import export
from corewise.project import project_file
from corewise.project.examples import EXAMPLES
from corewise.reading.choices import MEANINGS
from corewise.strength.inputs import PriorInputs
from tests.app import concrete, open_page, project_of, text_of, widget
from tests.lab_files import xlsx

ROOT = Path(__file__).parents[2]
FILES = ROOT / "tests" / "data" / "failing_inputs"
SAMPLES = {n: concrete(n) for n in (1, 2, 3, 10, 60, 2000)} | {"equal": [30.0] * 5}
WALL = b"Bauteil;Probe;fc;d;h\nWand;K1;40;100;100\nWand;K2;30;100;200\nWand;Mittelwert;35;;"
FIVE = "28.4, 31.9, 24.7, 35.2, 30.1"
FOLDS = ("What was read", "Correct the reading", "Conversion options", "How this is calculated")


def run(app, *folds):
    """Run the page again, with these folds open, and return its text."""
    for title in folds:
        app.session_state[f"fold {title}"] = True
    app.run()
    assert not app.exception, app.exception[0]
    return text_of(app)


def buttons(app):
    return {button.label.replace("\\", ""): button for button in app.main.button}


def press(app, label):
    next(button for words, button in buttons(app).items() if words.startswith(label)).click()
    return run(app)


def upload(app, data, name="cores.csv"):
    if not app.file_uploader:
        press(app, "Add or replace cores")
    app.file_uploader[0].set_value((name, data, "application/octet-stream"))
    return run(app)


def paste(app, text):
    app.text_area[0].set_value(text)
    return press(app, "Calculate")


def choose(app, kind, label, value):
    """Set the widget with this label, in whichever fold it is."""
    run(app, *FOLDS)
    next(element for element in app.main.get(kind) if element.label == label).set_value(value)
    return run(app, *FOLDS)


def markup(app):
    return " ".join(element.proto.body for element in app.main.get("html"))


def marked(app, kind):
    """The texts of the sheet's cells that are marked as "used" or "doubtful"."""
    return re.findall(rf'<td class="cw-{kind}"[^>]*>([^<]*)<', markup(app))


def project(app):
    return app.session_state["project"]


def strengths(app):
    return list(project(app).region().strengths)


def waits(app):
    return app.session_state["imports"].waiting is not None


@pytest.mark.parametrize("sample", SAMPLES)
def test_any_region_gets_an_answer_in_words(sample):
    app = open_page("data", project_of(SAMPLES[sample]))
    text = run(app, *FOLDS, "Edit the cores")
    assert project(app).region().card.strength in text.replace(" ,", ",")
    assert not re.search(r"\b(nan|inf|None)\b", text)
    assert strengths(app) == list(SAMPLES[sample])


def test_a_first_visit_and_an_empty_project_ask_for_cores_and_show_no_result():
    for app in (open_page("data"), open_page("data", cw.Project())):
        assert (len(app.text_area), len(app.file_uploader)) == (1, 1)
        assert {example.title for example in EXAMPLES.values()} <= set(buttons(app))
        assert not re.search(r"\d MPa", text_of(app))


def test_an_example_shows_its_result_once_it_is_chosen():
    app = open_page("data")
    text = press(app, "Two slabs")
    assert all(f"{region.card.fca:.1f}" in text for region in project(app).regions)
    assert not app.file_uploader


def test_the_first_assessment_gives_the_figures_that_its_page_quotes():
    page = (ROOT / "docs" / "first-assessment.md").read_text("utf-8")
    app = open_page("data")
    paste(app, re.search(r"```text\n(.*)\n", page)[1])
    press(app, "Cube")
    choose(app, "selectbox", "Documented class", "B25 (1972 to 2001)")
    card = project(app).region().card
    assert (card.fca, card.borne_out) == (approx(12.32, abs=0.005), "yes")
    in_europe = project(app).changed({"rules": "europe"}).region().fck
    assert all(f"{value:.1f} MPa" in page for value in (card.fck, card.fca, in_europe))


def test_an_empty_box_loads_nothing():
    app = open_page("data")
    paste(app, " \n")
    assert 'role="alert"' in markup(app)
    assert not waits(app)


@pytest.mark.parametrize(
    ("entry", "name", "borne_out"),
    [("B35 (1972 to 2001)", "B35", "no"), ("C12/15", "C12/15", "yes"), ("Not known", None, None)],
)
def test_the_documented_class_is_the_prior_and_keeps_its_weights(entry, name, borne_out):
    start = cw.Project.from_table(cw.read_cores(FIVE.encode(), "cube"))
    prior = PriorInputs(known="quantiles", kappa=5)
    app = open_page("data", start.for_all_regions(lambda _: {"prior": prior}))
    choose(app, "selectbox", "Documented class", entry)
    region = project(app).region()
    assert (region.documented and region.documented.name) == name
    assert (region.card.borne_out, region.settings.prior.kappa) == (borne_out, 5)


def test_the_sites_quality_is_asked_only_for_a_class_before_1972():
    app = open_page("data", project_of([30, 31, 35], [20, 22, 25]))
    assert "Building site" not in [box.label for box in app.main.selectbox]
    choose(app, "selectbox", "Documented class", "B300 (1916 to 1972)")
    choose(app, "selectbox", "Building site", "C")
    priors = [region.settings.prior for region in project(app).regions]
    assert priors == [PriorInputs.of_class("B300", "C"), PriorInputs()]
    press(app, "Use this class for all regions")
    assert [region.settings.prior for region in project(app).regions] == [priors[0]] * 2


def test_every_regions_cautions_are_on_the_page_in_words():
    app = open_page("data", project_of(concrete(12), [22, 25, 45, 49], [30]))
    cautions = [caution for region in project(app).regions for caution in region.card.warnings]
    assert len(cautions) > 1
    assert all(caution in text_of(app) for caution in cautions)


def test_the_table_of_regions_has_the_verdicts_of_the_cards():
    five = [0.82 * float(value) for value in FIVE.split(",")]
    bridge = project_of(five, five, [30])
    for region, name, required in zip(bridge.regions, ("B25", "B35"), (18, 19), strict=False):
        changes = {"prior": PriorInputs.of_class(name), "required": required}
        bridge = bridge.with_settings(region.settings.changed(changes))
    table = findings.region_table(bridge.regions)
    assert table["f_ca (MPa)"][:2].tolist() == approx([12.32, 12.32], abs=0.005)
    assert table["Borne out"].tolist() == table["Reached"].tolist() == ["yes", "no", "–"]


def test_an_upload_replaces_the_example_and_what_was_read_is_one_click_away():
    app = open_page("data")
    upload(app, WALL)
    assert strengths(app) == approx([32.8, 30])
    assert project(app).example is None
    assert marked(app, "used") == []
    text = run(app, "What was read")
    assert marked(app, "used") == [
        "Wand",
        "K1",
        "40",
        "100",
        "100",
        "Wand",
        "K2",
        "30",
        "100",
        "200",
    ]
    assert project(app).notes
    assert all(text.count(note) == 1 for note in project(app).notes)


def test_the_basis_is_asked_for_and_can_be_corrected_without_losing_work():
    app = open_page("data")
    before = project(app)
    upload(app, b"40\n30\n35\n20")
    assert project(app) == before
    press(app, "Cube")
    assert strengths(app) == approx([32.8, 24.6, 28.7, 16.4])
    app.session_state["project"] = project(app).exclude(3, "void")
    choose(app, "selectbox", "Basis, if sizes are missing", "cylinder")
    assert strengths(app) == [40, 30, 35]


def test_sheet_column_and_unit_can_be_chosen():
    rows = [["Probe", "fc 7 d", "fc 28 d", "h/d"], ["K1", 3000, 5990, 2]]
    app = open_page("data")
    upload(app, xlsx({"One": rows, "Two": rows}))
    choose(app, "selectbox", "Sheet", "Two")
    text = choose(app, "multiselect", "Strength", ["fc 28 d"])
    assert waits(app)
    assert "5990 MPa" in text
    assert "units=" not in text
    choose(app, "selectbox", "Unit of the strength", "psi")
    assert strengths(app) == approx([41.3], abs=0.005)
    choose(app, "selectbox", "Header row", 0)
    assert 'class="cw-error"' in markup(app)
    assert strengths(app) == approx([41.3], abs=0.005)


def test_every_meaning_that_the_reader_takes_has_a_control():
    app = open_page("data")
    upload(app, WALL)
    run(app, *FOLDS)
    keys = [element.key or "" for element in (*app.selectbox, *app.multiselect)]
    assert {key.split()[-1] for key in keys if " column " in key} == set(MEANINGS)


def test_a_short_core_gets_the_users_factor():
    app = open_page("data")
    upload(app, b"fc,d,h\n40,100,80\n40,100,200")
    choose(app, "number_input", "Your factor for these cores", 0.75)
    assert strengths(app) == [30, 40]


def test_cores_with_a_doubt_wait_and_each_answer_is_one_button():
    data = (FILES / "rows_repeated_per_method.csv").read_bytes()
    counts = set()
    for number in range(2):
        app = open_page("data")
        before = project(app)
        upload(app, data)
        assert project(app) == before
        assert marked(app, "doubtful")
        assert "K1" in marked(app, "used")
        press(app, app.session_state["imports"].waiting.attempt.doubts[0].answers[number].label)
        if waits(app):
            press(app, "Cylinder")
        assert not project(app).doubts
        counts.add(project(app).region().n)
    assert counts == {4, 16}


def test_a_doubt_leaves_open_work_untouched_and_can_be_cancelled():
    before = project_of([30, 31, 32]).exclude(0, "void")
    app = open_page("data", before)
    upload(app, (FILES / "rows_repeated_per_method.csv").read_bytes())
    assert "Replace my work" not in buttons(app)
    press(app, "Cancel")
    press(app, "Back to the result")
    assert project(app) == before
    assert not app.file_uploader


def test_a_doubt_in_a_saved_project_is_settled_and_that_is_noted():
    doubts = [
        Doubt(check="a", sentence="Is K3 a core?", cores=(2,)),
        Doubt(check="b", sentence="B?"),
    ]
    app = open_page("data", project_of([30, 31, 32]).changed({"doubts": doubts}))
    assert any("Is K3 a core?" in caution for caution in project(app).region().warnings)
    app.button(key="settle doubt 0").click()
    run(app)
    assert project(app).doubts == (doubts[1],)
    assert not any("Is K3 a core?" in caution for caution in project(app).region().warnings)
    assert "Is K3 a core?" in project(app).notes[-1]


@pytest.mark.parametrize("page", ["data", "indirect"])
def test_a_surveys_columns_can_be_chosen(page):
    app = open_page(page, cw.Project.from_table(cw.read_cores(FILES / "survey_cores.csv")))
    upload(app, b"Spot,Aaa,Bbb\nK1,38,41\nK2,41,44\nP3,36,39\nP4,44,47")
    assert waits(app)
    choose(app, "checkbox", "This file is a survey, and has no strengths", True)
    choose(app, "multiselect", "Rebound number", ["Bbb"])
    press(app, "Add this survey")
    assert sorted(project(app).region().locations["rebound"]) == [39, 41, 44, 47]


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
    upload(app, WALL)
    assert "Replace my work" in buttons(app)
    press(app, "Cancel")
    assert project(app) == before
    press(app, "Add or replace cores")
    press(app, "A small sample")
    assert project(app) == before
    press(app, "Replace my work")
    assert strengths(app) == approx([0.82 * x for x in (29.4, 27.4, 27.8, 25.7, 32.1)])


def test_a_saved_project_opens():
    saved = project_of([30, 31, 32, 9]).exclude(3, "void").changed({"max_aggregate": 16})
    app = open_page("data")
    assert "Excluded: void" in upload(app, project_file.encode(saved), "a.corewise.json")
    assert project(app) == saved


def test_pasted_values_and_dry_cubes():
    app = open_page("data")
    paste(app, "40,0 30,5 35")
    press(app, "Cube")
    choose(app, "checkbox", "Cubes were stored dry", True)
    assert strengths(app) == approx([0.82 * 0.92 * x for x in (40, 30.5, 35)])


def test_names_and_remarks_stay_text():
    app = open_page("data")
    rows = b"region,core,fc,h/d,remark\n<b>x</b>,a_b,40,2,<u>f_c\n<b>x</b>,:red[x],30,2,"
    upload(app, rows, "<i>.csv")
    text = run(app, *FOLDS)
    assert all(name in text for name in ("<b>x</b>", "a_b", ":red[x]", "<i>.csv", "<u>f_c"))
    assert not re.search("<b>x|<u>|<i>", markup(app))


def test_the_table_of_cores_reads_back():
    region = EXAMPLES["laboratory"].project().region()
    read = cw.read_cores(export.to_csv(findings.core_table(region)))
    assert read.frame["strength"].tolist() == approx(region.strengths)


def test_a_second_file_is_added_and_the_work_stays():
    before = project_of([30, 31, 32, 9], names=["Wand"]).exclude(3, "void")
    app = open_page("data", before)
    upload(app, WALL.replace(b"K1;40", b"K7;40"))
    text = press(app, "Add to my cores")
    assert strengths(app) == approx([30, 31, 32, 32.8, 30])
    assert project(app).region().reasons == {3: "void"}
    assert '"K2"' in text


@pytest.mark.parametrize(("answer", "count"), [("Yes", 4), ("No", 7)])
def test_cores_that_repeat_under_other_names_are_asked_about(answer, count):
    app = open_page("data", project_of([30, 31, 36]))
    upload(app, b"core,fc,h/d\nA1,30,2\nA2,31,2\nA3,36,2\nA4,33,2")
    press(app, answer)
    assert len(strengths(app)) == count


def test_a_survey_that_fits_two_regions_is_asked_about():
    app = open_page("data", project_of([30, 31, 36], [41, 44, 47], names=["Deck", "*Pier*"]))
    upload(app, b"Location,Rebound\nK1,38\nK2,41\nP3,36")
    press(app, "Read it as a survey")
    press(app, "Add it to *Pier*")
    assert [len(region.locations) for region in project(app).regions] == [0, 3]


def test_choosing_another_sheet_does_not_pass_on_an_exclusion():
    def sheet(values):
        return [["Core", "fc", "h/d"], *([f"K{i}", x, 2] for i, x in enumerate(values, 1))]

    app = open_page("data")
    upload(app, xlsx({"Deck": sheet([41, 44, 47, 43, 45]), "Pier": sheet([31, 14, 33, 35, 30])}))
    choose(app, "selectbox", "Sheet", "Deck")
    app.session_state["project"] = project(app).exclude(1, "crack")
    text = choose(app, "selectbox", "Sheet", "Pier")
    assert project(app).region().fck == approx(11.3, abs=0.05)
    assert not project(app).exclusions
    assert '"crack"' in text


def test_the_rule_set_is_chosen_here_and_outlasts_an_upload():
    app = open_page("data")
    press(app, "Two slabs")
    widget(app, "button_group", "rules").set_value("europe")
    run(app)
    upload(app, b"fc,h/d\n31.3,2\n36.2,2\n27.8,2\n39.9,2\n33.2,2")
    card = project(app).region().card
    assert (card.method, card.fck) == ("en1990-lognormal", approx(24.2, abs=0.05))
