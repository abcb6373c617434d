import re

from corewise import remarks
from corewise.findings import outliers as findings
from corewise.screening.outliers import WEAK_SPOT
from tests.app import open_page, project_of, text_of
from tests.samples import SLAB_B


def press(app, label):
    next(button for button in app.button if button.label == label).click().run()


def test_a_flagged_core_is_shown_with_and_without_and_excluded_only_with_a_reason():
    app = open_page("outliers", project_of([*SLAB_B, 20]))
    assert re.search(r"20\.0 MPa.*f_ck,is = 24\.0 MPa.* 39\.9 MPa", text_of(app))
    assert "f_ck,is = 39.9" not in text_of(app)
    assert WEAK_SPOT in text_of(app)
    press(app, "Exclude")
    assert "Give a reason" in text_of(app)
    app.text_input[0].set_value("<b>crack</b>")
    press(app, "Exclude")
    assert app.session_state["project"].region().strengths.tolist() == SLAB_B
    assert "excluded: <b>crack</b>" in text_of(app)
    assert WEAK_SPOT in text_of(app)
    press(app, "Restore")
    assert app.session_state["project"].region().n == 11


def test_the_answer_names_the_median_test_only_where_it_finds_something_else():
    hidden = project_of([*SLAB_B, *SLAB_B[:8], 25, 25.5]).region()
    results = findings.screenings(hidden)
    assert (results["grubbs"].outliers, results["median"].outliers[:2]) == ([], [25, 25.5])
    assert results["median"].verdict in findings.verdict(hidden, results)
    assert f"{hidden.fck_without(results['median'].positions):.1f} MPa" in findings.consequences(
        hidden, results
    )
    assert remarks.ids(findings.cautions(hidden, results)) == ["weak-spot", "model-rejected"]

    clean = project_of(SLAB_B).region()
    results = findings.screenings(clean)
    assert findings.verdict(clean, results) == results["grubbs"].verdict
    assert findings.cautions(clean, results) == []


def test_the_page_opens_with_every_core_excluded_so_that_one_can_be_restored():
    project = project_of([30, 32]).exclude(0, "crack").exclude(1, "crack")
    app = open_page("outliers", project)
    press(app, "Restore")
    assert not app.exception
    assert app.session_state["project"].region().n == 1


def test_where_the_answer_names_fck_is_its_cautions_follow():
    settings = {"methods": {"headline": "en13791-2008"}}
    region = project_of([*SLAB_B, 20]).for_all_regions(lambda _: settings).region()
    shown = findings.cautions(region, findings.screenings(region))
    assert len(region.strength_cautions) > 1
    missing = [caution for caution in region.strength_cautions if caution not in shown]
    assert remarks.ids(missing) == ["flagged-outlier"]
