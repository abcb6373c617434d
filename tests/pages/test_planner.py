import re

import pytest

from corewise import evidence
from tests.app import concrete, open_page, project_of, text_of, widget

REGIONS = [[], *(concrete(n) for n in (1, 2, 3, 10, 60, 2000)), [30.0] * 12]


def with_settings(project, **changes):
    return project.for_all_regions(lambda _: changes)


@pytest.mark.parametrize("cores", REGIONS, ids=len)
def test_any_region_gets_an_answer_and_the_checklist(cores):
    app = open_page("planner", project_of(cores))
    assert any("cw-answer" in element.proto.body for element in app.main.get("html"))
    assert "Before drilling" in [heading.value for heading in app.subheader]
    assert not re.search(r"\b(nan|inf|None)\b", text_of(app))


def test_the_planner_shows_the_librarys_plan_for_the_shared_required_strength():
    cores = [41.3, 34.0, 27.2, 41.6, 44.9]
    app = open_page("planner", project_of(cores))
    widget(app, "selectbox", "method").set_value("en1990-lognormal").run()
    widget(app, "number_input", "required").set_value(24.0).run()
    chances = evidence.plan(cores, 24, method="en1990-lognormal")["probability"]
    assert f"Drill {(chances >= 0.8).idxmax()} more cores" in text_of(app)
    assert app.session_state["project"].region().settings.required == 24
    widget(app, "number_input", "required").set_value(80.0).run()
    assert "No number of cores" in text_of(app)
    widget(app, "selectbox", "method").set_value("bayes-robust").run()
    assert "needs a prior" in text_of(app) and not app.exception


@pytest.mark.parametrize("cores", [[], concrete(5)], ids=len)
def test_the_planner_works_from_the_documented_class_alone(cores):
    app = open_page("planner", with_settings(project_of(cores), planner={"use_cores": False}))
    assert "nothing to plan from" in text_of(app)
    widget(app, "selectbox", "documented class").set_value("B300 (1916 to 1972)").run()
    widget(app, "selectbox", "quality").set_value("A").run()
    assert "runs from class B300, site quality A" in text_of(app)
    assert app.session_state["project"].region().prior.description == "class B300, site quality A"


def test_the_planners_own_class_in_an_older_project_counts_until_it_is_removed():
    project = with_settings(project_of(concrete(5)), planner={"strength_class": "B25"})
    app = open_page("planner", project)
    assert "5 cores and class B25" in text_of(app)
    widget(app, "selectbox", "strength_class").set_value("").run()
    assert app.session_state["project"].region().settings.planner.strength_class is None
