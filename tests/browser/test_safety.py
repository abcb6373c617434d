from playwright.sync_api import expect


def test_inputs_of_both_pages_survive_a_change_of_page_and_region(tab, server):
    app = tab.open(f"{server}/assessment?example=slabs")
    expect(app.answer).to_contain_text("18.8 MPa")
    app.choose("Partial factors", "Design value method")
    app.choose("Target as for", "Existing structure")
    app.fill("Remaining years", "13")
    app.click("Reinforcement tests")
    app.fill("Yield strengths", "445,4 431,7 416,5 452,6")
    expect(app.answer).to_contain_text("19.4 MPa")

    app.visit("Reliability")
    expect(app.answer).to_contain_text("target of 2.79")
    app.click("Edit the column")
    app.fill("Permanent load", "3000")
    expect(app.answer).to_contain_text("β = 3.82")

    app.choose("Region", "Slab B")
    expect(app.answer).to_contain_text("target of 3.80")
    app.visit("Assessment values")
    expect(app.field("Remaining years")).to_have_value("50")

    app.choose("Region", "Slab A")
    expect(app.field("Remaining years")).to_have_value("13")
    expect(app.answer).to_contain_text("366.7 MPa")
    app.visit("Reliability")
    expect(app.answer).to_contain_text("β = 3.82")
