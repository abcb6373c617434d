from playwright.sync_api import expect


def leave_and_return(app, title):
    app.visit("Outliers")
    app.choose("Region", "Slab B")
    app.choose("Region", "Slab A")
    app.visit(title)


def test_the_track_record_keeps_its_inputs(app):
    app.visit("Track record")
    expect(app.answer).to_contain_text("With 10 cores")
    app.click("Your cores")
    expect(app.answer).to_contain_text("cannot be resampled")
    app.click("Real structures")
    expect(app.main.get_by_role("alert")).to_have_count(0)
    app.choose("Cores drawn", "5")
    expect(app.answer).to_contain_text("too high in 9 of 100 real cases")
    app.click("Simulated concrete")
    app.fill("Mean", "50")
    expect(app.answer).to_contain_text("38.7 MPa in truth")
    leave_and_return(app, "Track record")
    expect(app.answer).to_contain_text("With 5 cores")
    expect(app.answer).to_contain_text("38.7 MPa in truth")
    expect(app.main.get_by_test_id("stVegaLiteChart")).to_be_visible()


def test_the_planner_keeps_its_inputs(app):
    app.visit("Core planner")
    app.fill("Required", "45")
    expect(app.answer).to_contain_text("No number of cores")
    app.choose("Method", "EN 1990 log-normal")
    leave_and_return(app, "Core planner")
    expect(app.answer).to_contain_text("reaching 45 MPa")
    expect(app.main).to_contain_text("class C35/45, rated by EN 1990 log-normal")
    assert b"Further cores" in app.download("CSV")


def test_the_planner_keeps_the_class_of_a_region_without_a_prior(tab, server):
    app = tab.open(f"{server}/planner?example=small")
    app.choose("Class on record", "C45/55")
    app.visit("Outliers")
    app.visit("Core planner")
    expect(app.main).to_contain_text("The cores contradict the prior")
