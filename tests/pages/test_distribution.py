import pytest

from corewise.findings.distribution import advice
from tests.app import concrete, open_page, project_of, text_of, widget
from tests.samples import FIB, FIVE, SLAB_A, WIDE


def press(app, label):
    next(button for button in app.button if button.label == label).click().run()


@pytest.mark.parametrize("view", ["density", "probability", "tail", "sensitivity", "regions"])
@pytest.mark.parametrize("n", [3, 2000])
def test_each_view_of_the_distribution_draws(view, n):
    project = project_of(concrete(n), FIB)
    chosen = project.region().settings.changed({"distribution": {"view": view}})
    assert open_page("distribution", project.with_settings(chosen)).get("vega_lite_chart")


@pytest.mark.parametrize(
    ("values", "rules", "model"),
    [
        (SLAB_A, "germany", "normal"),
        (SLAB_A, "europe", "normal"),
        (FIVE, "germany", "normal"),
        (FIVE, "europe", "log-normal"),
        (WIDE, "germany", "log-normal"),
    ],
)
def test_the_advice_never_contradicts_the_governing_rule(values, rules, model):
    region = project_of(values).changed({"rules": rules}).region()
    assert advice(region.distribution).startswith(f"The {model} model")


def test_pooling_warns_and_can_be_undone():
    app = open_page("distribution")
    widget(app, "button_group", "view").set_value("regions").run()
    app.multiselect[0].set_value(["Slab A", "Slab B"]).run()
    before_pooling = text_of(app)
    press(app, "Pool")
    pool = app.session_state["project"].region()
    assert pool.n == 20
    (caution,) = (each for each in pool.warnings if each.id == "pooled-regions-differ")
    assert caution in before_pooling
    assert caution in text_of(app)
    press(app, "Undo this pool")
    assert len(app.session_state["project"].regions) == 2
