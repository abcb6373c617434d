"""An engineer's way through the app, in Chromium."""

import io
import json

import pypdf
from playwright.sync_api import expect

import corewise as cw
from corewise.cli import main
from corewise.project.examples import EXAMPLES
from corewise.ui.navigation import TITLES
from tests.app import project_of

WALL, DECK = "S01 sewage plant wall", "S19 bridge deck"


def test_from_upload_to_report_nothing_is_lost(app, tmp_path, capsys):
    lines = EXAMPLES["laboratory"].path.read_text("utf-8").splitlines()
    app.upload("cores.csv", "\n".join(x for x in lines if not x.startswith("S16")).encode())
    expect(app.main).not_to_contain_text("Example data")
    # Weber prints 52.6 MPa for these cores as tested, which is 43.1 on the cylinder basis.
    expect(app.status).to_contain_text("43.1 MPa")
    app.visit("Distribution")
    expect(app.answer).to_contain_text("v = 0.121")

    app.visit("Outliers")
    app.fill("Reason", "Crack *along* the $axis$")
    app.click("Exclude")
    expect(app.status).to_contain_text("62 cores, 1 excluded")
    app.visit("Methods")
    expect(app.answer).to_contain_text("by EN 13791 from 62 cores")
    app.visit("Bayesian update")
    app.choose("What is known beforehand", "A class of 1916 to 1972")
    app.choose("Class", "B600")
    app.fill("Required strength", "40")
    posterior = app.answer.inner_text()
    assert "from 62 cores and the prior" in posterior

    app.choose("Region", DECK)
    expect(app.answer).to_contain_text("from 19 cores alone")
    expect(app.field("Required strength")).to_have_value("")
    for title in TITLES.values():
        app.visit(title)
        expect(app.answer).to_be_visible()
    app.choose("Region", WALL)
    app.visit("Outliers")
    expect(app.main).to_contain_text("is excluded: Crack *along* the $axis$")
    app.visit("Bayesian update")
    assert app.answer.inner_text() == posterior
    expect(app.field("Required strength")).to_have_value("40")

    app.visit("Report")
    app.fill("Project", "Klärwerk #1")
    app.click("Make the report")
    pdf = pypdf.PdfReader(io.BytesIO(app.download("Download the PDF")))
    assert "Klärwerk #1" in pdf.pages[0].extract_text()

    expect(app.sidebar).to_contain_text("Unsaved changes")
    saved = app.download("Save project")
    expect(app.sidebar).not_to_contain_text("Unsaved changes")
    assert f"{cw.Project.open(saved).region(WALL).posterior.fck:.1f} MPa from 62" in posterior
    (tmp_path / "saved").write_bytes(saved)
    main(["assess", str(tmp_path / "saved"), "--json"])
    wall = json.loads(capsys.readouterr().out)["regions"][0]
    assert f"{wall['estimates']['bayes']['fck']:.1f} MPa from 62" in posterior

    app.click("Start afresh")
    app.visit("Data")
    app.upload("saved.corewise.json", saved)
    app.visit("Bayesian update")
    assert app.answer.inner_text() == posterior


def test_a_number_shows_on_every_page_that_has_a_box_for_it(app):
    app.load(project_of([31.3, 36.2, 27.8, 39.9, 33.2]))
    app.fill("Required", "24")
    for title in ("Bayesian update", "Core planner", "Data"):
        app.visit(title)
        expect(app.field("Required")).to_have_value("24")


def test_names_stay_text_in_pages_and_charts(app):
    names = ["=1+1", "<b>x</b>", "*a*", "$x$", ":red[x]", "#x", "a.b[0]", "Pfeiler Süd"]
    project = project_of(*[[30, 33, 37]] * len(names), names=names)
    app.load(project.with_cores([core.changed({"name": core.region}) for core in project.cores]))
    app.visit("Distribution")
    app.click("Compare regions")
    for name in names:
        expect(app.main.get_by_role("cell", name=name, exact=True)).to_be_visible()
        expect(app.main.locator("svg").get_by_text(name, exact=True)).to_be_visible()
    assert b"'=1+1" in app.download("CSV")
    assert b"&lt;b&gt;x&lt;/b&gt;" in app.download("SVG")
