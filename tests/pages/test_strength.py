import pytest
from pytest import approx

import corewise as cw
from corewise.errors import InputError
from corewise.ui.forms import parse_numbers
from tests.app import concrete, open_page, project_of, text_of, widget
from tests.samples import FIB, SLAB_A, SLAB_B


def press(app, label):
    next(button for button in app.button if button.label == label).click().run()


@pytest.mark.parametrize("view", ["density", "probability", "tail", "sensitivity", "regions"])
@pytest.mark.parametrize("n", [3, 2000])
def test_each_view_of_the_distribution_draws(view, n):
    project = project_of(concrete(n), FIB)
    chosen = project.region().settings.changed({"distribution": {"view": view}})
    assert open_page("distribution", project.with_settings(chosen)).get("vega_lite_chart")


def test_pooling_warns_and_can_be_undone():
    app = open_page("distribution")
    widget(app, "button_group", "view").set_value("regions").run()
    app.multiselect[0].set_value(["Slab A", "Slab B"]).run()
    assert "can overstate" in text_of(app)
    press(app, "Pool")
    assert app.session_state["project"].region().n == 20
    assert "can overstate" in text_of(app)
    press(app, "Undo this pool")
    assert len(app.session_state["project"].regions) == 2


def test_a_flagged_core_is_shown_with_and_without_and_excluded_only_with_a_reason():
    app = open_page("outliers", project_of([*SLAB_B, 20]))
    assert "flags 1 core: 20.0 MPa" in text_of(app)
    assert "24.0 MPa with the flagged core and 39.9 MPa without" in text_of(app)
    assert "damaged spot" in text_of(app)
    press(app, "Exclude")
    assert "Give a reason" in text_of(app)
    app.text_input[0].set_value("<b>crack</b>")
    press(app, "Exclude")
    assert app.session_state["project"].region().strengths.tolist() == SLAB_B
    assert "excluded: <b>crack</b>" in text_of(app)
    press(app, "Restore")
    assert app.session_state["project"].region().n == 11


def test_methods_say_why_they_do_not_apply_and_the_headline_can_be_chosen():
    app = open_page("methods", project_of(FIB))
    assert "17.5 MPa by DIN A20" in text_of(app)
    assert "Does not apply. At least 8 cores" in text_of(app)
    assert "Over 20 % too high (%)" in text_of(app)
    widget(app, "selectbox", "headline").set_value("en1990-lognormal").run()
    assert "19.2 MPa by EN 1990 log-normal" in text_of(app)
    assert any("19.2 MPa" in element.proto.body for element in app.sidebar.get("html"))


def test_a_refused_number_gets_a_sentence_and_the_earlier_one_stays():
    app = open_page("methods", project_of(SLAB_A))
    widget(app, "number_input", "confidence").set_value(75.0).run()
    assert "75 is too large: enter at most 0.95" in text_of(app)
    assert widget(app, "number_input", "confidence").value == 0.75


def test_the_prior_belongs_to_its_region():
    app = open_page("bayes", project_of(SLAB_A, SLAB_B, names=["Slab A", "Slab B"]))
    widget(app, "selectbox", "known").set_value("eurocode").run()
    widget(app, "selectbox", "class_eurocode").set_value("C35/45").run()
    widget(app, "number_input", "required").set_value(35.0).run()
    assert "31.3 MPa from 10 cores and the prior, against 29.3 MPa" in text_of(app)
    assert "with 2.0 %" in text_of(app)
    widget(app, "selectbox", "current").set_value("Slab B").run()
    assert "41.4 MPa from 10 cores alone" in text_of(app)
    assert app.session_state["project"].region("Slab A").posterior.fck == approx(31.29, abs=0.005)


def test_the_example_opens_with_its_prior_and_the_sliders_move_the_posterior():
    app = open_page("bayes")
    before = app.session_state["project"]
    assert "31.3 MPa from 10 cores and the prior" in text_of(app)
    app.slider[1].set_value(0).run()
    assert "The prior alone gives f_ck = 35.0 MPa" in text_of(app)
    app.slider[1].set_value(3).run()
    early = cw.Prior.from_class("C35/45").update(SLAB_A[:3]).fck
    assert f"{early:.1f} MPa from the first 3 of 10 cores" in text_of(app)
    assert app.session_state["project"] == before
    app.slider[0].set_value(30.0).run()
    heavy = cw.Prior.from_class("C35/45", kappa=30, eta=70).update(SLAB_A).fck
    assert app.session_state["project"].region().posterior.fck == approx(heavy)


def test_a_prior_and_a_method_go_to_all_regions_in_one_step():
    app = open_page("bayes", project_of(SLAB_A, SLAB_B))
    widget(app, "selectbox", "known").set_value("eurocode").run()
    widget(app, "selectbox", "class_eurocode").set_value("C35/45").run()
    press(app, "Use this prior in all regions")
    app.switch_page("pages/methods.py").run()
    widget(app, "selectbox", "headline").set_value("bayes").run()
    press(app, "Use this method in all regions")
    results = [region.fck for region in app.session_state["project"].regions]
    assert results == approx([31.29, 39.44], abs=0.005)


@pytest.mark.parametrize("known", ["eurocode", "1972", "1916", "quantiles", "parameters"])
@pytest.mark.parametrize("values", [[], [12], FIB])
def test_every_kind_of_prior_works_from_no_core_on(known, values):
    app = open_page("bayes", project_of(values))
    widget(app, "selectbox", "known").set_value(known).run()
    assert not app.exception
    assert "f_ck = " in text_of(app)


def test_conflict_is_warned_of_and_mistyped_tests_stay_in_their_box():
    app = open_page("bayes", project_of(FIB))
    widget(app, "selectbox", "known").set_value("eurocode").run()
    assert "contradict the prior" in text_of(app)
    widget(app, "text_area", "conformity").set_value("44 4o 45").run().run()
    assert '"4o" is not a number' in text_of(app)
    assert widget(app, "text_area", "conformity").value == "44 4o 45"


@pytest.mark.parametrize(
    "typed", ["12.5 15 9", "12,5; 15; 9", "12.5, 15, 9", "12.5,15,9", "12,5\n15\t9"]
)
def test_lists_of_numbers_are_read_as_people_type_them(typed):
    assert parse_numbers(typed) == (12.5, 15, 9)


@pytest.mark.parametrize("typed", ["12,15,9", "nan", "1.2.3", "1.234,5"])
def test_unclear_lists_are_refused(typed):
    with pytest.raises(InputError):
        parse_numbers(typed)


def test_a_report_is_offered_only_for_the_project_that_it_was_made_from():
    app = open_page("report", project_of(FIB))
    press(app, "Make the report")
    assert "Download the PDF" in [button.label for button in app.get("download_button")]
    app.checkbox[0].uncheck().run()
    assert app.session_state["project"].report.left_out == ("distribution",)
    assert "Download the PDF" not in [button.label for button in app.get("download_button")]
