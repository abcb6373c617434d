import json

import pytest

from corewise import demos
from corewise.demos.catalogue import DEMONSTRATIONS
from tests.app import concrete, open_page, project_of, text_of


def at_address(project=None, **address):
    app = open_page("demonstrations", project)
    app.query_params.update(address)
    app.run()
    assert not app.exception, app.exception[0]
    return app


def shown(app):
    return json.loads(app.get("vega_lite_chart")[0].proto.spec)["layer"]


def layers(chart):
    return chart.to_dict(validate=False)["layer"]


@pytest.mark.parametrize("name", DEMONSTRATIONS)
def test_the_address_chooses_the_librarys_chart(name):
    app = at_address(demo=name, mean="42")
    assert shown(app) == layers(getattr(demos, name)(mean=42))
    assert DEMONSTRATIONS[name].lesson in text_of(app)


def test_a_widget_changes_the_chart_and_the_address_but_not_the_project():
    project = project_of(concrete(5))
    app = at_address(project, demo="outlier")
    app.number_input(key="demonstration|seed").set_value(8).run()
    app.selectbox(key="demonstration|shape").set_value("wall").run()
    assert shown(app) == layers(demos.outlier(shape="wall", seed=8))
    assert [widget.label for widget in app.main.number_input] == ["Seed"]
    assert shown(at_address(**app.query_params)) == shown(app)
    assert app.session_state["project"] == project


def test_a_bad_address_gives_the_default_and_a_sentence_as_plain_text():
    app = at_address(demo="outlier", mean="<b>500")
    assert shown(app) == layers(demos.outlier())
    notices = [html.proto.body for html in app.main.get("html") if "<li>" in html.proto.body]
    assert any("&lt;b&gt;500" in notice for notice in notices)
