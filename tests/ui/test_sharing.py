from unittest import mock

import pytest

from corewise.charts import theme
from corewise.project.model import _regions_of_large_project, _regions_of_small_project
from corewise.ui.navigation import TITLES
from tests.app import concrete, open_page, project_of, text_of


def shown(app):
    return text_of(app), [(c.proto.spec, c.proto.data.data) for c in app.get("vega_lite_chart")]


@pytest.mark.parametrize("page", TITLES)
def test_a_second_visitor_with_an_equal_project_builds_no_chart(page):
    first = open_page(page, project_of(concrete(9)))
    with mock.patch.object(theme, "spec", side_effect=AssertionError("built again")):
        assert shown(open_page(page, project_of(concrete(9)))) == shown(first)


@pytest.mark.parametrize("page", TITLES)
def test_another_visitors_project_never_shows_through(page):
    """The two differ only in their last core, and so have the same hash."""
    mine, theirs = (project_of([*concrete(9, seed=1), last]) for last in (33, 21))
    assert hash(mine) == hash(theirs)
    open_page(page, theirs)
    after_them = shown(open_page(page, mine))
    _regions_of_small_project.cache_clear()
    assert after_them == shown(open_page(page, mine))


def test_a_slider_outside_the_project_redraws_its_chart():
    app = open_page("bayes")
    before = shown(app)
    so_far = next(slider for slider in app.slider if slider.label == "Cores used so far")
    assert shown(so_far.set_value(3).run())[1][0] != before[1][0]
    assert shown(open_page("bayes")) == before


def test_few_large_projects_are_kept():
    for seed in range(8):
        project_of(concrete(400, seed)).region()
    assert _regions_of_large_project.cache_info().currsize == 4
