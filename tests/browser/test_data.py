import json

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


def test_a_report_is_read_edited_kept_and_saved(app):
    app.upload("report.csv", REPORT)
    app.click("Cube: height equal to the diameter")
    expect(app.answer).to_contain_text('"Wand Süd" has 3 cores, from 24.6 to 32.8 MPa')
    expect(app.main).to_contain_text('row 7 "Mittelwert"')

    app.click("Type or edit")
    type_into(app, 1, 2, "400")
    expect(app.main).to_contain_text("400 MPa is not a concrete strength")
    app.visit("Methods")
    app.choose("Region", "=1+1")
    app.visit("Data")
    expect(app.main).to_contain_text("400 MPa is not a concrete strength")
    type_into(app, 1, 2, "20.5")
    app.choose("Region", "Wand Süd")
    expect(app.answer).to_contain_text("from 16.8 to 32.8 MPa")

    exported = read_cores(app.download("Cores, CSV"))
    saved = app.download("Save project")
    assert exported.cores == Project.open(saved).cores
    assert [core["tested"] for core in json.loads(saved)["cores"]] == [40, 20.5, 35, 50]

    app.open(app.page.url)
    expect(app.answer).to_contain_text("Slab A")
    app.upload("report.corewise.json", saved)
    expect(app.answer).to_contain_text("from 16.8 to 32.8 MPa")


def test_cores_are_typed_into_an_empty_table(app):
    app.click("Type or edit")
    app.click("Start an empty table")
    type_into(app, 0, 2, "40")
    app.click("Cube: height equal to the diameter")
    type_into(app, 1, 2, "30.25")
    expect(app.answer).to_contain_text("2 cores, from 24.8 to 32.8 MPa")
    type_into(app, 0, 3, "100")
    type_into(app, 0, 4, "200")
    expect(app.answer).to_contain_text("2 cores, from 24.8 to 40.0 MPa")
