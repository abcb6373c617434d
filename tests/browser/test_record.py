from playwright.sync_api import expect


def leave_and_return(app, title):
    app.visit("Outliers")
    app.choose("Region", "Slab B")
    app.choose("Region", "Slab A")
    app.visit(title)


def test_the_track_record_keeps_its_inputs_and_hands_them_to_the_demonstration(tab, server):
    app = tab.open(f"{server}/record?example=slabs")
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
    app.main.get_by_role("link", name="See it move").click()
    expect(app.main.locator("h1")).to_have_text("Demonstrations")
    expect(app.main.locator("svg.marks")).to_contain_text("38.7")
