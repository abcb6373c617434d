from playwright.sync_api import expect

from tests.reference.acceptance import SHORT_CORES


def test_short_cores_in_psi_reach_their_verdict(app):
    app.upload(SHORT_CORES.name, SHORT_CORES.read_bytes())
    app.visit("Acceptance")
    app.choose("Unit", "psi")
    app.fill("Specified cylinder strength", "4000")
    expect(app.answer).to_contain_text("Accepted by ACI 318: the mean, 3475 psi, is 86.9 %")
    expect(app.main.locator(".cw-table")).to_contain_text("3149")
    expect(app.main.locator(".vega-embed")).to_have_count(1)

    app.choose("Unit", "MPa")
    expect(app.field("Specified cylinder strength")).to_have_value("27.579")
    app.fill("Specified cylinder strength", "30")
    expect(app.answer).to_contain_text("Not accepted")
