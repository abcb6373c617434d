import re

import pytest
from pytest import approx

import corewise as cw
from tests.app import concrete, open_page, project_of, text_of, widget
from tests.samples import FIB, SLAB_A, SLAB_B


def press(app, label):
    next(button for button in app.button if button.label == label).click().run()


def with_class(project, name="C35/45"):
    prior = {"known": "eurocode", "class_eurocode": name}
    return project.for_all_regions(lambda _: {"prior": prior})


def test_the_prior_belongs_to_its_region():
    app = open_page("bayes", project_of(SLAB_A, SLAB_B, names=["Slab A", "Slab B"]))
    widget(app, "selectbox", "known").set_value("eurocode").run()
    widget(app, "selectbox", "class_eurocode").set_value("C35/45").run()
    widget(app, "number_input", "required").set_value(35.0).run()
    assert "31.3 MPa from 10 cores and the prior" in text_of(app)
    assert "28.4 to 34.4 2.0 %" in text_of(app)
    widget(app, "selectbox", "current").set_value("Slab B").run()
    assert "41.4 MPa from 10 cores alone" in text_of(app)
    assert app.session_state["project"].region("Slab A").posterior.fck == approx(31.29, abs=0.005)


def test_the_sliders_move_the_update_and_only_the_weight_is_stored():
    app = open_page("bayes", with_class(project_of(SLAB_A)))
    before = app.session_state["project"]
    app.slider[1].set_value(0).run()
    assert "the prior alone gives 35.0 MPa" in text_of(app)
    app.slider[1].set_value(2).run()
    early = cw.Prior.from_class("C35/45").update(SLAB_A[:2]).fck
    assert f"{early:.1f} MPa from the first 2 of 10 cores" in text_of(app)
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
@pytest.mark.parametrize("values", [[], [12], FIB, [30] * 4, concrete(300)], ids=len)
def test_every_kind_of_prior_works_from_no_core_on(known, values):
    app = open_page("bayes", project_of(values))
    widget(app, "selectbox", "known").set_value(known).run()
    assert not app.exception and app.get("vega_lite_chart")
    assert not re.search(r"\b(nan|inf|None)\b", text_of(app))


def test_a_conflict_is_warned_of_and_mistyped_tests_stay_in_their_box():
    app = open_page("bayes", with_class(project_of(FIB)))
    assert "contradict the prior" in text_of(app)
    widget(app, "text_area", "conformity").set_value("44 4o 45").run().run()
    assert '"4o" is not a number' in text_of(app)
    assert widget(app, "text_area", "conformity").value == "44 4o 45"
