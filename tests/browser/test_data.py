import io
import json

import pypdf
from playwright.sync_api import expect

from corewise import Project, read_cores

REPORT = (
    "Prüfbericht\n\nBauteil;Probe;Druckfestigkeit [N/mm²]\nWand Süd;K1;40,0\n;K2;30,0\n;K3;35,0\n"
    ";Mittelwert;35,0\n=1+1;K4;50,0\n"
).encode("cp1252")


def type_into(app, row, column, text):
    """The grid is a canvas, so go to the cell from the first one with the arrow keys."""
    app.page.get_by_test_id("stDataFrame").first.click(position={"x": 90, "y": 50})
    for key in ["Control+Home", *["ArrowDown"] * row, *["ArrowRight"] * column, "Enter"]:
        app.page.wait_for_timeout(150)
        app.page.keyboard.press(key)
    box = app.page.locator("#portal :is(input, textarea)")
    box.fill(text)
    app.page.wait_for_timeout(300)
    box.press("Enter")
    app.settle()


def delete_row(app, row):
    app.page.get_by_test_id("stDataFrame").first.click(position={"x": 16, "y": 52 + 35 * row})
    app.page.wait_for_timeout(300)
    app.page.keyboard.press("Delete")
    app.settle()


def regions(app):
    return app.main.get_by_role("table").first


def test_a_report_is_read_edited_kept_and_saved(app):
    app.upload("report.csv", REPORT)
    app.click("Cube: height equal to the diameter")
    expect(app.answer).to_contain_text('Only "Wand Süd" has an fck,is: 20.1 MPa')
    expect(app.main).to_contain_text('row 7 "Mittelwert"')

    app.click("Type or edit")
    type_into(app, 1, 2, "400")
    expect(app.main).to_contain_text("400 MPa is not a concrete strength")
    app.visit("Methods")
    app.choose("Region", "=1+1")
    app.visit("Data")
    expect(app.main).to_contain_text("400 MPa is not a concrete strength")
    type_into(app, 1, 2, "20.5")
    app.main.get_by_role("cell", name="Wand Süd").first.click()
    expect(app.status).to_contain_text("3 cores")
    expect(regions(app)).to_contain_text("26.1")

    exported = read_cores(app.download("Cores, CSV"))
    saved = app.download("Save project")
    assert Project.from_table(exported).cores == Project.open(saved).cores
    assert [core["tested"] for core in json.loads(saved)["cores"]] == [40, 20.5, 35, 50]

    app.click("Start an empty table")
    app.click("Upload a file")
    app.upload("report.corewise.json", saved)
    expect(regions(app)).to_contain_text("26.1")


def test_cores_are_typed_into_an_empty_table(app):
    app.click("Type or edit")
    app.click("Start an empty table")
    type_into(app, 0, 2, "40")
    app.click("Cube: height equal to the diameter")
    type_into(app, 1, 2, "30.25")
    expect(regions(app)).to_contain_text("28.8")
    type_into(app, 0, 3, "100")
    type_into(app, 0, 4, "200")
    expect(regions(app)).to_contain_text("32.4")


def test_work_stays_with_its_core_and_region_while_rows_are_renamed_added_and_deleted(app):
    app.upload("deck.csv", b"region,core,fc,h/d\nDeck,K1,41,2\nDeck,K2,44,2\nDeck,K3,47,2")
    app.fill("Required", "30")
    app.click("Type or edit")
    for row, strength in ((3, "12"), (4, "43")):
        app.page.get_by_test_id("stDataFrame").first.click(position={"x": 90, "y": 52 + 35 * row})
        app.page.keyboard.press("Escape")
        type_into(app, row, 2, strength)
        if row == 3:
            app.click("Cylinder: height twice the diameter")
    app.visit("Outliers")
    app.fill("Reason", "void")
    app.click("Exclude")
    app.visit("Data")
    for row in range(3):
        type_into(app, row, 0, "Slab")
    delete_row(app, 0)
    (region,) = Project.open(app.download("Save project")).regions
    assert (region.name, region.settings.required) == ("Slab", 30)
    assert region.strengths.tolist() == [44, 47, 43]
    delete_row(app, 2)
    expect(app.main).to_contain_text('("void") is dropped')


def test_five_cores_go_through_both_rule_sets_to_the_report(app):
    app.upload("five.csv", b"fc,h/d\n31.3,2\n36.2,2\n27.8,2\n39.9,2\n33.2,2")
    app.fill("Required", "25")
    for rules, result, verdict in (
        ("Germany", "25.3 MPa by DIN A20", "is reached"),
        ("Europe", "24.2 MPa by EN 1990 log-normal", "is not reached"),
    ):
        app.visit("Data")
        app.click(rules)
        expect(app.main.locator(".cw-answer")).to_contain_text(verdict)
        app.visit("Methods")
        expect(app.answer).to_contain_text(result)
        app.visit("Report")
        app.click("Make the report")
        sheets = pypdf.PdfReader(io.BytesIO(app.download("Download the PDF"))).pages
        first, second = (" ".join(sheet.extract_text().split()) for sheet in sheets[:2])
        assert f"Rule set {rules}" in first
        assert ("A20:2022-04" in first) == (rules == "Germany")
        assert result.replace(" ", "") in second.replace(" ", "")
