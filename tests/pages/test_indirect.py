"""The made-up case is that of tests/reference/indirect.py, whose values are 21.19 and 23.09 MPa."""

import io
import re

import numpy as np
import pypdf
import pytest
import statsmodels.api as sm
from pytest import approx

import corewise as cw
from corewise.findings import indirect as findings
from corewise.findings.methods import method_table
from corewise.indirect.methods import METHODS
from corewise.report import document
from tests.app import change, open_page, surveyed, text_of
from tests.reference.indirect import AT_CORES, READINGS, STRENGTHS

CASE = surveyed(STRENGTHS + [None] * 10, rebound=READINGS)
ALONE = f"{cw.estimate(STRENGTHS, 'en13791-lognormal').fck:.1f} MPa"


def press(app, label):
    next(button for button in app.button if button.label == label).click().run()
    assert not app.exception, app.exception[0]


def test_the_result_governs_only_once_it_is_chosen_and_then_reaches_the_next_page():
    app = open_page("indirect", CASE)
    assert f"the survey gives 21.2 MPa; the cores alone give {ALONE}" in text_of(app)
    assert "second-hand" in text_of(app) and "carbonation" in text_of(app)
    assert f"{app.session_state['project'].region().fck:.1f} MPa" == ALONE

    press(app, "Let this result govern")
    chosen = app.session_state["project"]
    assert chosen.region().fck == approx(21.19, abs=0.005)
    following = text_of(open_page("assessment", chosen))
    assert "21.2 MPa by EN 13791 with survey" in following and "A hammer feels" in following

    assert "the survey gives 22.4 MPa" in change(
        app, "selectbox", "view", "en13791-indirect-lognormal"
    )
    assert "You have chosen EN 13791 with survey to govern" in text_of(app)


def test_locations_are_ranked_with_their_lower_bounds():
    table = findings.calibration(CASE.region()).location_table
    assert list(table["Rebound number"]) == sorted(READINGS)
    assert table.set_index("Location").at["K12", findings.BOUND] == approx(23.09, abs=0.005)


def test_each_core_is_predicted_as_statsmodels_does_without_it():
    fit = sm.OLS(STRENGTHS, sm.add_constant(np.array(AT_CORES, dtype=float))).fit()
    left_out = findings.calibration(CASE.region()).left_out
    assert list(left_out["estimate"]) == approx(STRENGTHS - fit.get_influence().resid_press)


@pytest.mark.parametrize("method", METHODS)
def test_leaving_a_core_out_is_the_same_as_excluding_it(method):
    left_out = findings.calibration(CASE.region(), method).left_out
    excluded = findings.calibration(CASE.exclude(3, "crack").region(), method).ranked
    assert excluded.at[3, "rebound"] == 37 and np.isnan(excluded.at[3, "strength"])
    for column in ("estimate", "bound"):
        assert left_out.at[3, column] == approx(excluded.at[3, column])


def test_a_survey_without_cores_says_where_to_drill():
    app = open_page("indirect", surveyed([None] * 12, upv=[4.5 - 0.1 * i for i in range(12)]))
    assert 'Drill at "K11", "K8", "K5", "K2".' in change(app, "number_input", "planned", 4)


def test_the_data_page_leads_on_from_a_survey_without_cores():
    app = open_page("data", surveyed([None] * 4, rebound=[30, 35, 38, 41]))
    assert "For the survey of 4 locations, see Indirect tests." in text_of(app)


def test_a_slice_that_has_a_core_needs_no_other():
    project = surveyed([40, *[None] * 8], rebound=list(range(48, 30, -2)))
    project = project.for_all_regions(lambda _: {"indirect": {"planned": 3}})
    assert 'Drill at "K8", "K5".' in text_of(open_page("indirect", project))


@pytest.mark.parametrize(
    ("project", "reason"),
    [
        (surveyed([None] * 5, rebound=[40] * 5), "cannot say where to drill"),
        (surveyed([30, 35, 40, None], rebound=[40] * 4), "equal at all locations"),
        (surveyed([30, 35, 40, None], rebound=[40, 40, 40, 35]), "calibrate nothing"),
        (surveyed([30, 30, 30, None], rebound=[36, 40, 44, 35]), "outside the method's range"),
        (surveyed([40, 35, 30, None], rebound=[36, 40, 44, 38]), "does not follow the strength"),
        (surveyed([30, 35, 40, None], rebound=[None, None, 44, 35]), "missing for 2 cores"),
        (surveyed([2, 90, 40, None], upv=[1.2, 5.9, 3, 1.1]), "no better than"),
        (surveyed(STRENGTHS, rebound=AT_CORES, upv=[3.6, 3.9, 4, *[None] * 7]), "adds nothing"),
    ],
)
def test_an_unusable_survey_says_why_on_the_page_and_in_the_report(project, reason):
    app = open_page("indirect", project)
    texts = [text_of(app)]
    if any(box.key.endswith("view") for box in app.selectbox):
        texts += [change(app, "selectbox", "view", method) for method in METHODS]
    assert reason in texts[0]
    assert not re.search(r"\b(nan|NaN|inf|None)\b", " ".join(texts))
    report = document.compose(project)
    assert reason in report.content and report.pdf().startswith(b"%PDF")


def test_a_governing_survey_cannot_be_left_out_of_the_report():
    def printed(project):
        project = project.changed({"report": {"left_out": ("indirect",)}})
        pdf = pypdf.PdfReader(io.BytesIO(document.compose(project).pdf()))
        return " ".join(" ".join(page.extract_text() for page in pdf.pages).split())

    chosen = CASE.for_all_regions(lambda _: {"methods": {"headline": "en13791-indirect"}})
    assert "Lower 5 % bound" in printed(chosen) and "K20" in printed(chosen)
    assert "Lower 5 % bound" not in printed(CASE)


def test_the_methods_page_shows_the_same_record():
    here, there = (
        t(CASE.region()).set_index("Method") for t in (findings.method_table, method_table)
    )
    column = "Over 20 % too high (%)"
    assert here[column].notna().all()
    assert there.loc[here.index, column].equals(here[column])


def test_two_thousand_locations():
    random = np.random.default_rng(1)
    readings = random.normal(40, 4, 2000).round(1)
    cores = (0.8 * readings[:20] + random.normal(0, 2, 20)).round(1)
    app = open_page("indirect", surveyed([*cores, *[None] * 1980], rebound=readings))
    assert "at 2,000 locations" in text_of(app)
    assert any(len(table.value) == 2000 for table in app.dataframe)


def test_the_page_names_the_locations_that_speak_against_the_cores():
    region = surveyed([None] * 7 + STRENGTHS[7:] + [None] * 10, rebound=READINGS).region()
    assert findings.calibration(region).cautions[0].id == "survey-is-weaker"
