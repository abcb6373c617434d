import re
from pathlib import Path

import pytest

import corewise as cw
from corewise import remarks
from corewise.findings.reliability import MET, SCOPE
from corewise.sections import assessment, reliability
from corewise.sections.blocks import Items, Table
from tests.app import change, concrete, open_page, project_of, text_of

SAMPLES = {n: concrete(n) for n in (0, 1, 2, 3, 10, 60, 2000)} | {
    "equal": [30.0] * 5,
    "no strength": [2.0, 30.0, 90.0],
    "very strong": [180.0, 190.0, 185.0],
}


@pytest.mark.parametrize("page", ["assessment", "reliability"])
@pytest.mark.parametrize("sample", SAMPLES)
def test_any_region_gets_an_answer_in_words(page, sample):
    app = open_page(page, project_of(SAMPLES[sample]))
    assert any("cw-lead" in element.proto.body for element in app.main.get("html"))
    assert not any("cw-error" in element.proto.body for element in app.main.get("html"))
    assert not re.search(r"\b(nan|inf|None)\b", text_of(app))


def test_lowering_the_target_shows_the_value_with_its_conditions():
    app = open_page("assessment")
    assert "f_ca = 18.8 MPa" in text_of(app)
    change(app, "selectbox", "route", "dvm")
    change(app, "selectbox", "level", "existing")
    text = change(app, "number_input", "years", 13)
    assert "f_ca = 19.4 MPa" in text
    assert text.count("consent") == text.count("without damage") == 1
    app.switch_page("pages/reliability.py").run()
    assert "target of 2.79" in text_of(app)


def test_a_method_out_of_range_leaves_the_answer_open():
    app = open_page("assessment", project_of([40.0, 41.0, 42.0, 41.5]))
    change(app, "selectbox", "route", "apfm")
    text = change(app, "number_input", "min_cov_concrete", 0.02)
    assessed = app.session_state["project"].region().assessment
    assert assessed.fca is None
    assert assessed.answer in text


def test_the_normal_form_with_wide_scatter_draws_what_is_left():
    app = open_page("assessment", project_of([12.0, 21.0, 30.0, 45.0, 18.0]))
    assert "no factor" in change(app, "selectbox", "distribution", "normal")


def test_reinforcement_and_splitting_tests():
    app = open_page("assessment")
    text = change(app, "text_area", "yield_strengths", "445.4 431.7 416.5 452.6")
    assert "f_ya = 344.5 MPa" in text
    text = change(app, "text_area", "yield_strengths", "445.4 -431.7 416.5")
    assert text.count("Yield strength 2 is -431.7") == 1
    assert "f_ya" not in text
    change(app, "selectbox", "splitting_as", "load")
    assert "3.15" in change(app, "text_area", "splitting_results", "47.124 54.978 62.832")


def test_an_edited_column_without_a_probability_says_why():
    app = open_page("reliability")
    first = text_of(app)
    assert SCOPE in first
    assert "too small" in change(app, "number_input", "width", 0.0)
    assert "cannot stand" in change(app, "number_input", "permanent", 500_000.0)
    change(app, "number_input", "permanent", 0.0)
    assert "cannot fail" in change(app, "number_input", "variable", 0.0)
    next(b for b in app.button if b.label == "Back to the published column").click().run()
    assert text_of(app).startswith(first)


def governed_by(method, cores, strength_class=None):
    project = project_of(cores)
    settings = project.region().settings
    changes = {"methods": settings.methods.changed({"headline": method})}
    if strength_class:
        changes["prior"] = settings.prior.of_class(strength_class)
    return project.with_settings(settings.changed(changes | {"assessment": {}, "reliability": {}}))


def with_weak_survey():
    """Strong cores from the best spots of a region that is weaker elsewhere."""
    table = cw.read_cores(Path(__file__).parents[1] / "data" / "failing_inputs" / "best_spots.csv")
    return cw.Project.from_table(table)


STRONG = [52.0, 55.0, 51.0, 54.0, 53.0, 56.0, 52.5]
DOUBTFUL = {
    "contradicted prior": lambda: governed_by("bayes", [20.0], "C35/45"),
    "withdrawn rule": lambda: governed_by("en13791-2008", STRONG),
    "out of range": lambda: governed_by("en13791", STRONG),
    "weak survey": with_weak_survey,
}


@pytest.mark.parametrize("case", DOUBTFUL)
@pytest.mark.parametrize(
    ("page", "section"), [("assessment", assessment), ("reliability", reliability)]
)
def test_cautions_travel_with_the_value_to_page_and_report(case, page, section):
    project = DOUBTFUL[case]()
    region = project.region()
    answer, *blocks = section.blocks(region)
    listed = [s for block in blocks if isinstance(block, Items) for s in block.sentences]
    text = text_of(open_page(page, project))
    assert answer.sentence in text
    assert region.strength_cautions
    for caution in region.strength_cautions:
        assert text.count(caution) == listed.count(caution) == 1
    if page == "assessment" and region.card.objection:
        assert region.card.objection in answer.sentence


@pytest.mark.parametrize("case", DOUBTFUL)
def test_the_column_meets_no_target_against_the_card(case):
    region = DOUBTFUL[case]().region()
    against = region.card.objection or region.card.qualified
    answer, *blocks = reliability.blocks(region)
    table = next(block.frame for block in blocks if isinstance(block, Table))
    assert against
    assert MET not in list(table["Target"])
    assert against in answer.sentence or table["β"].min() < 3.8


def test_the_columns_sources_are_basis_remarks():
    *_, last = reliability.blocks(project_of(STRONG).region())
    basis = remarks.ids(remarks.of_kind(last.sentences, "basis"))
    assert {"column-sources", "bayesian-column"} <= set(basis)
