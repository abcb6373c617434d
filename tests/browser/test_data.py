"""Editing the cores on the Data page."""

import json

from playwright.sync_api import expect

from corewise import Project, read_cores

REPORT = (
    "Prüfbericht\n\nBauteil;Probe;Druckfestigkeit [N/mm²];Bemerkung\nWand Süd;K1;40,0;\n;K2;30,0;\n"
    ";K3;35,0;voids\n;Mittelwert;35,0;\n=1+1;K4;50,0;\n"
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


def table_of_cores(app):
    return app.main.get_by_role("table").filter(has_text="Cylinder basis")


def test_a_report_is_read_edited_kept_and_saved(app):
    app.upload("report.csv", REPORT)
    app.click("Cube: height equal to the diameter")
    expect(app.answer).to_contain_text("20.1 MPa")
    app.click("What was read")
    expect(app.main).to_contain_text('row 7 "Mittelwert"')

    app.click("Edit the cores")
    type_into(app, 1, 2, "400")
    expect(app.main).to_contain_text("400 MPa is not a concrete strength")
    app.visit("Methods")
    app.choose("Region", "=1+1")
    app.visit("Data")
    expect(app.main).to_contain_text("do not count yet")
    app.click("Edit the cores")
    expect(app.main).to_contain_text("400 MPa is not a concrete strength")
    type_into(app, 1, 2, "20.5")
    app.main.get_by_role("cell", name="Wand Süd").first.click()
    expect(app.status).to_contain_text("3 cores")
    expect(table_of_cores(app)).to_contain_text("20.50")

    exported = read_cores(app.download("Cores, CSV"))
    saved = app.download("Save project")
    assert Project.from_table(exported).cores == Project.open(saved).cores
    assert [core["tested"] for core in json.loads(saved)["cores"]] == [40, 20.5, 35, 50]
    assert exported.cores[2].remark == "voids"

    app.start_screen()
    app.click("Type a table")
    app.upload("report.corewise.json", saved)
    expect(table_of_cores(app)).to_contain_text("voids")


def test_cores_are_typed_into_an_empty_table(app):
    app.click("Type a table")
    type_into(app, 0, 2, "40")
    app.click("Cube: height equal to the diameter")
    type_into(app, 1, 2, "30.25")
    expect(table_of_cores(app)).to_contain_text("24.80")
    type_into(app, 0, 3, "100")
    type_into(app, 0, 4, "200")
    expect(table_of_cores(app)).to_contain_text("1.000")


def test_work_stays_with_its_core_and_region_while_rows_are_renamed_added_and_deleted(app):
    app.upload("deck.csv", b"region,core,fc,h/d\nDeck,K1,41,2\nDeck,K2,44,2\nDeck,K3,47,2")
    app.fill("Required", "30")
    app.click("Edit the cores")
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
    app.click("Edit the cores")
    for row in range(3):
        type_into(app, row, 0, "Slab")
    delete_row(app, 0)
    (region,) = Project.open(app.download("Save project")).regions
    assert (region.name, region.settings.required) == ("Slab", 30)
    assert region.strengths.tolist() == [44, 47, 43]
    delete_row(app, 2)
    expect(app.main).to_contain_text('("void") is dropped')
