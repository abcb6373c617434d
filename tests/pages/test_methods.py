import numpy as np
import pytest
from pytest import approx

import corewise as cw
from corewise import evidence
from corewise.findings import methods as findings
from corewise.sections import methods as section
from corewise.sections.blocks import Working
from corewise.strength.methods import CURRENT, METHODS, RESEARCH, WITHDRAWN
from tests.app import open_page, project_of, text_of, widget
from tests.samples import FIB, SLAB_A

TOO_HIGH = findings.RECORD_COLUMNS[0]


def region_of(values, **settings):
    project = project_of(values)
    return project.with_settings(project.region().settings.changed(settings)).region()


def test_the_page_opens_with_the_current_codes_and_the_rest_is_one_click_away():
    app = open_page("methods", project_of(SLAB_A))
    rows = {
        "EN 1990 normal 28.2 For comparison": CURRENT,
        "EN 13791:2008 31.2 Withdrawn": WITHDRAWN,
        "Order statistics 18.4 For comparison": RESEARCH,
    }
    for group in findings.GROUPS:
        if group != CURRENT:
            app.button_group(key="method group").set_value(group).run()
        assert "EN 13791 28.2 Governs" in text_of(app)
        assert [rows[row] for row in rows if row in text_of(app)] == [group]


def test_methods_say_why_they_do_not_apply_and_the_governing_one_can_be_chosen():
    app = open_page("methods", project_of(FIB))
    assert "17.5 MPa by DIN A20" in text_of(app)
    assert cw.estimate(FIB, "en13791").notes[0] in text_of(app)
    widget(app, "selectbox", "headline").set_value("en1990-lognormal").run()
    assert "19.2 MPa by EN 1990 log-normal" in text_of(app)
    assert any("19.2 MPa" in element.proto.body for element in app.sidebar.get("html"))


@pytest.mark.parametrize("chosen", [None, "en13791-2008", "en13791-small"])
def test_exactly_one_row_governs_and_a_withdrawn_rule_is_always_called_so(chosen):
    region = region_of(SLAB_A, methods={"headline": chosen})
    roles = findings.method_table(region).set_index("Method")["Role"]
    assert list(roles.index[roles.str.startswith("Governs")]) == [region.governing.estimate.name]
    for method in METHODS.values():
        assert ("withdrawn" in roles[method.name].lower()) == (method.group == WITHDRAWN)


def test_only_the_governing_steps_end_in_the_symbol_of_the_result():
    region = region_of(SLAB_A, prior={"known": "eurocode"})
    for method, estimate in region.estimates.items():
        (working,) = (b for b in section.working(region, method) if isinstance(b, Working))
        assert len(working.steps) == len(estimate.steps)
        assert any(step.symbol == "f_ck_is" for step in working.steps) == (method == "en13791")


def test_each_row_has_the_methods_own_record_and_the_caption_that_of_the_rule_set():
    region = region_of(SLAB_A, prior={"known": "eurocode"})
    record = 100 * evidence.track_record(10)["far_too_high"]
    assert record["en13791"] != approx(record["headline"], abs=0.05)
    table = findings.method_table(region).set_index("Method")
    assert table.at["EN 13791", TOO_HIGH] == approx(record["en13791"])
    assert np.isnan(table.at["Bayesian update", TOO_HIGH])
    assert f"too high in {record['headline']:.0f} %" in findings.record_caption(region)


def test_a_refused_number_gets_a_sentence_and_the_earlier_one_stays():
    app = open_page("methods", project_of(SLAB_A))
    widget(app, "number_input", "confidence").set_value(75.0).run()
    assert "75 is too large" in text_of(app)
    assert widget(app, "number_input", "confidence").value == 0.75
