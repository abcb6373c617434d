"""From an empty browser and five numbers to the card and the PDF."""

import io
import re

import pypdf
from playwright.sync_api import expect

from tests.app import concrete, project_of

FIVE = "28.4, 31.9, 24.7, 35.2, 30.1"
CUBE = "Cube: height equal to the diameter"


def card(app):
    return app.main.locator(".cw-card")


def download_pdf(app):
    """The text of each sheet, without its spaces."""
    sheets = pypdf.PdfReader(io.BytesIO(app.download("Download the PDF"))).pages
    return ["".join(sheet.extract_text().split()) for sheet in sheets]


def choose_class(app, typed):
    app.field("Documented class").fill(typed)
    app.page.get_by_role("option", name=f"{typed} (").click()
    app.settle()


def tab_to(app, target):
    for _ in range(40):
        if target.evaluate("element => element === document.activeElement"):
            return
        app.page.keyboard.press("Tab")
    raise AssertionError("The keyboard does not get there.")


def test_a_first_visit_has_at_most_70_words_and_no_result(app):
    words = f"{app.main.inner_text()} {app.field('Paste').get_attribute('placeholder')}".split()
    assert len(words) <= 70
    assert not re.search(r"\d MPa", app.page.locator("body").inner_text())


def test_the_card_is_two_clicks_after_pasting_and_the_pdf_three(app):
    app.field("Paste").fill(FIVE)
    app.click("Calculate")
    app.click(CUBE)
    expect(card(app)).to_contain_text("18.5 MPa")
    assert "18.5MPa" in download_pdf(app)[0]

    choose_class(app, "B25")
    expect(card(app)).to_contain_text("B25 is borne out")
    sheets = download_pdf(app)
    assert "B25isborneout" in sheets[0]
    assert len(sheets) <= 3


def test_the_result_of_many_regions_with_all_its_inputs_fits_the_screen(app):
    app.load(project_of(*(concrete(5, seed) for seed in range(9))))
    choose_class(app, "B300")
    app.fill("Required", "20")
    app.click("Europe")
    for shown in (card(app), app.main.get_by_role("button", name="Download the PDF")):
        expect(shown).to_be_in_viewport(ratio=1)
    assert app.main.evaluate("main => main.scrollTop") == 0


def test_the_rule_set_decides_the_verdict_here_and_in_the_pdf(app):
    app.upload("five.csv", b"fc,h/d\n31.3,2\n36.2,2\n27.8,2\n39.9,2\n33.2,2")
    app.fill("Required", "25")
    for rules, result, verdict in (
        ("Germany", "25.3 MPa by DIN A20", "is reached"),
        ("Europe", "24.2 MPa by EN 1990 log-normal", "is not reached"),
    ):
        app.click(rules)
        first = download_pdf(app)[0]
        for words in (result, verdict):
            expect(card(app)).to_contain_text(words)
            assert words.replace(" ", "") in first
        assert ("A20:2022-04" in first) == (rules == "Germany")


def test_the_quick_check_works_by_keyboard_alone(app):
    tab_to(app, app.field("Paste"))
    app.page.keyboard.type(FIVE)
    for button in ("Calculate", CUBE):
        tab_to(app, app.main.get_by_role("button", name=button))
        app.page.keyboard.press("Enter")
        app.settle()
    tab_to(app, app.field("Documented class"))
    app.page.keyboard.type("B25")
    expect(app.page.get_by_role("option").first).to_contain_text("B25 (")
    app.page.keyboard.press("Enter")
    expect(card(app)).to_contain_text("B25 is borne out")
    tab_to(app, app.main.get_by_role("button", name="Download the PDF"))
    with app.page.expect_download(timeout=120_000) as started:
        app.page.keyboard.press("Enter")
    assert started.value.suggested_filename.endswith(".pdf")


def test_the_quick_check_works_on_a_phone(tab, server):
    tab.page.set_viewport_size({"width": 390, "height": 844})
    app = tab.open(server)
    app.paste(FIVE)
    expect(app.main.get_by_role("button", name=CUBE)).to_be_in_viewport(ratio=1)
    app.click(CUBE)
    expect(card(app)).to_be_in_viewport(ratio=1)
    choose_class(app, "B25")
    expect(card(app)).to_contain_text("B25 is borne out")
    assert app.main.evaluate("main => main.scrollWidth <= main.clientWidth")
