import math
import re

import pytest

from tests.app import concrete, open_page, project_of, text_of, widget

REGIONS = [[], *(concrete(n) for n in (1, 2, 3, 10, 60, 2000)), [30.0] * 12]


def with_settings(project, **changes):
    return project.with_settings(project.region().settings.changed(changes))


def assert_answers(app):
    assert not app.exception, app.exception[0]
    assert any("cw-answer" in element.proto.body for element in app.main.get("html"))
    assert not re.search(r"\b(nan|inf|None)\b", text_of(app))


@pytest.mark.parametrize("cores", REGIONS, ids=len)
def test_every_view_answers_for_any_region(cores):
    project = project_of(cores)
    app = open_page("record", project)
    assert_answers(app)
    for view in ("own", "simulated", "database"):
        app.session_state["project"] = with_settings(project, study={"view": view})
        assert_answers(app.run())


def test_the_record_follows_the_region_and_its_chosen_method():
    project = with_settings(project_of(concrete(5)), methods={"headline": "en13791-2008"})
    app = open_page("record", project)
    assert "With 5 cores, EN 13791:2008 is over 20 % too high in 26 of 100" in text_of(app)
    widget(app, "selectbox", "cores").set_value(3).run()
    assert "With 3 cores, EN 13791:2008 is over 20 % too high in 30 of 100" in text_of(app)


def test_the_record_of_the_update_does_not_pass_for_that_of_the_users_prior():
    chosen = {"methods": {"headline": "bayes"}, "prior": {"known": "eurocode"}}
    app = open_page("record", with_settings(project_of(concrete(5)), **chosen))
    assert "Bayesian update without a prior is over" in text_of(app)


def test_a_large_region_gets_the_nearest_record_and_is_told():
    project = with_settings(project_of(concrete(60)), methods={"headline": "alsr"})
    text = text_of(open_page("record", project))
    assert "With 20 cores, the rule set" in text and "nearest record to your 60" in text


def is_resampled(app):
    return bool(app.get("vega_lite_chart"))


def test_a_small_set_is_not_resampled():
    for n in (11, 12):
        app = open_page("record", with_settings(project_of(concrete(n)), study={"view": "own"}))
        assert is_resampled(app) == (n >= 12)


def test_a_long_resampling_waits_for_its_button_and_is_not_shown_for_other_cores():
    study = {"view": "own"}
    app = open_page("record", with_settings(project_of(concrete(25)), study=study))
    assert f"{math.comb(25, 5):,}" in text_of(app) and not is_resampled(app)
    app.main.button[0].click().run()
    assert is_resampled(app) and is_resampled(app.run())
    app.session_state["project"] = with_settings(project_of(concrete(25, seed=1)), study=study)
    assert not is_resampled(app.run())
