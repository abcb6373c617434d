import json
import re

import altair as alt
import pytest

from corewise.project.examples import EXAMPLES
from corewise.ui.navigation import TITLES
from tests.app import concrete, open_page, project_of, sidebar_text, surveyed, text_of, unfold

CASES = {
    "no cores": project_of(),
    "one": project_of([30]),
    "two": project_of([30, 34]),
    "equal": project_of([30] * 9),
    "wild": project_of([1.5, 60, 190]),
    "all excluded": project_of([30]).exclude(0, "crack"),
    "sixty": project_of(concrete(60)),
    "survey alone": surveyed([None] * 4, rebound=[30, 35, 38, 41]),
    "survey governs": surveyed(
        [22, 30, 35, None, None], upv=[3.6, 4.0, 4.2, 3.7, 4.1]
    ).for_all_regions(lambda _: {"methods": {"headline": "learned-indirect"}}),
    "survey gone": project_of(concrete(5)).for_all_regions(
        lambda _: {"methods": {"headline": "en13791-indirect"}}
    ),
}


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("page", TITLES)
def test_a_page_answers_whatever_the_cores_and_keeps_them(page, case):
    app = open_page(page, CASES[case])
    assert app.title[0].value == TITLES[page]
    if (page, case) == ("data", "no cores"):
        assert app.main.text_area and app.get("file_uploader")
    else:
        assert any("cw-answer" in element.proto.body for element in app.main.get("html"))
    assert not re.search(r"\b(nan|NaN|inf|None)\b", text_of(app))
    assert "Example data" not in text_of(app) or page == "carbonation"
    assert app.session_state["project"] == CASES[case]
    assert app.get("page_link") or app.main.button or app.get("file_uploader"), "a dead end"


@pytest.mark.parametrize("page", TITLES)
def test_the_example_is_marked_and_has_valid_charts(page):
    # A first visit to Data asks for cores, so there the example has to be chosen.
    chosen = EXAMPLES["slabs"].project() if page == "data" else None
    app = unfold(open_page(page, chosen)).run()
    assert not app.exception, app.exception[0]
    assert "Example" in sidebar_text(app)
    assert "Example data" in text_of(app) or page == "demonstrations"
    for chart in app.get("vega_lite_chart"):
        assert "NaN" not in chart.proto.spec
        spec = {"data": {"values": []}} | json.loads(chart.proto.spec)
        (alt.LayerChart if "layer" in spec else alt.Chart).validate(spec)
