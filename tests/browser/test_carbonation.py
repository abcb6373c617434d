from playwright.sync_api import expect

from corewise.carbonation.model import exposure_class

EXPOSURE = f"XC4, {exposure_class('XC4').description}"


def test_readings_are_kept_across_views_pages_and_regions(tab, server):
    app = tab.open(f"{server}/carbonation?example=slabs")
    expect(app.main).to_contain_text("Example data: Facade, Berlin")
    app.choose("Structure", "My own structure")
    app.fill("Age (years)", "30")
    app.choose("Exposure class", EXPOSURE)
    app.fill("Carbonation depths", "12 15 9")
    app.fill("Measured covers", "38 35")
    expect(app.answer).to_contain_text("years of service life remain")
    expect(app.main.locator(".vega-embed")).to_have_count(2)
    answer = app.answer.inner_text()

    app.click("Cover for a repair or new member")
    app.fill("Service life", "100")
    expect(app.answer).to_contain_text("49.7 mm")
    app.click("National rules")
    expect(app.answer).to_contain_text("from −0.86 to 2.35")

    app.visit("Outliers")
    app.choose("Region", "Slab B")
    app.visit("Carbonation")
    expect(app.main).to_contain_text("Example data: Facade, Berlin")
    app.choose("Region", "Slab A")
    app.click("Existing structure")
    expect(app.answer).to_have_text(answer)
    assert app.field("Carbonation depths").input_value().split() == ["12", "15", "9"]
    app.click("Cover for a repair or new member")
    expect(app.field("Service life")).to_have_value("100")
