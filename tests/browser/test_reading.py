from pathlib import Path

from playwright.sync_api import expect

DATA = Path(__file__).parents[1] / "data"


def upload(app, name, folder="lab_reports"):
    app.upload(name, (DATA / folder / name).read_bytes())


def answers(app):
    return app.page.locator(".st-key-answers").get_by_role("button")


def test_a_pdf_is_read_at_once_and_its_page_is_one_click_away(app):
    upload(app, "ruled_report.pdf")
    expect(app.status).to_contain_text("5 cores")
    app.click("What was read")
    expect(app.main.locator(".cw-page img")).to_be_visible()
    expect(app.main.locator('.cw-page [title="Read as: strength"]')).to_have_count(5)
    app.click("Correct the reading")
    expect(app.main.locator(".cw-sheet table")).to_contain_text("G: strength")


def test_a_doubt_is_shown_on_the_users_sheet_and_settled_with_one_click(app):
    rows = [f"K{number},{30 + number * 7 % 11 + number / 10},2" for number in range(1, 31)]
    app.upload("cores.csv", "\n".join(["core,fc,h/d", *rows, "Zzz qq,31.4,2"]).encode())
    expect(app.status).to_have_count(0)
    expect(app.main.locator(".cw-doubtful").first).to_be_in_viewport()
    expect(app.main.locator("tr:has(.cw-doubtful)")).to_contain_text("Zzz qq")
    answers(app).first.click()
    expect(app.answer).to_contain_text("30 cores")


def test_a_doubt_about_a_pdf_is_shown_on_its_page(app):
    upload(app, "corrected_by_annotation.pdf", "failing_inputs")
    expect(app.main.locator(".cw-page .cw-doubtful").first).to_be_in_viewport()
    expect(app.status).to_have_count(0)


def test_a_misleading_header_raises_a_question_that_a_button_answers(app):
    upload(app, "raw_strength_headed_cylinder.csv")
    expect(app.main).to_contain_text("nothing says that the laboratory has converted")
    app.click("Cube: as tested, convert by shape")
    expect(app.answer).to_contain_text("18.4 MPa")


def test_a_hammer_s_estimates_can_be_read_as_a_survey(app):
    upload(app, "hammer_estimates.csv")
    expect(app.main).to_contain_text("seem to be estimates from a hammer")
    app.click("Read it as a survey")
    app.click("What was read")
    expect(app.main).to_contain_text("Read 8 surveyed locations")
    expect(app.main).to_contain_text('"Estimated strength (MPa)" added no cores')


def test_a_column_that_misleads_can_be_left_unread(app):
    app.upload("cores.csv", b"Diameter;Length;L/D;fc\n100;230;1;40\n100;250;1;42\n100;210;1;45")
    app.click("None: leave the height unread")
    expect(app.status).to_contain_text("3 cores")
