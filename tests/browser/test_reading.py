from pathlib import Path

from playwright.sync_api import expect

REPORTS = Path(__file__).parents[1] / "data" / "lab_reports"


def upload(app, name):
    app.upload(name, (REPORTS / name).read_bytes())


def preview(app):
    return app.page.locator(".st-key-reading").get_by_role("table")


def test_a_pdf_is_read_and_shown_for_checking(app):
    upload(app, "ruled_report.pdf")
    expect(app.status).to_contain_text("5 cores")
    expect(app.main).to_contain_text("Check its rows and columns against the report")
    expect(preview(app)).to_be_visible()
    expect(preview(app).get_by_role("row").filter(has_text="BK 3")).to_contain_text("core")
    expect(preview(app)).to_contain_text("G: strength")


def test_a_misleading_header_raises_a_question_that_a_button_answers(app):
    upload(app, "raw_strength_headed_cylinder.csv")
    expect(app.main).to_contain_text("nothing says that the laboratory has converted")
    app.click("Cube: as tested, convert by shape")
    expect(app.answer).to_contain_text("18.4 MPa")


def test_a_hammer_s_estimates_can_be_read_as_a_survey(app):
    upload(app, "hammer_estimates.csv")
    expect(app.main).to_contain_text("seem to be estimates from a hammer")
    app.click("Read it as a survey")
    expect(app.main).to_contain_text("Read 8 surveyed locations")
    expect(app.main).to_contain_text('"Estimated strength (MPa)" added no cores')


def test_a_column_that_misleads_can_be_left_unread(app):
    app.upload("cores.csv", b"Diameter;Length;L/D;fc\n100;230;1;40\n100;250;1;42\n100;210;1;45")
    app.click("None: leave the height unread")
    expect(app.status).to_contain_text("3 cores")
