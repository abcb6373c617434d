from playwright.sync_api import expect


def test_the_planner_keeps_its_inputs(tab, server):
    app = tab.open(f"{server}/planner?example=slabs")
    app.fill("Required", "45")
    expect(app.answer).to_contain_text("No number of cores")
    app.choose("Method", "EN 1990 log-normal")
    app.visit("Outliers")
    app.choose("Region", "Slab B")
    app.choose("Region", "Slab A")
    app.visit("Core planner")
    expect(app.answer).to_contain_text("45 MPa")
    expect(app.main).to_contain_text("class C35/45, rated by EN 1990 log-normal")
    assert b"Further cores" in app.download("CSV")


def test_a_class_chosen_in_the_planner_is_the_regions_prior(tab, server):
    app = tab.open(f"{server}/planner?example=small")
    app.choose("Documented class", "C45/55")
    expect(app.main).to_contain_text("The cores contradict the prior")
    app.visit("Bayesian update")
    expect(app.answer).to_contain_text("robust update")
