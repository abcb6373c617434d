import io
from pathlib import Path

import pypdf
from playwright.sync_api import expect

import corewise as cw
from corewise.findings.indirect import calibration
from corewise.project.examples import EXAMPLES
from tests.reference.indirect import READINGS, STRENGTHS


def test_a_survey_file_reaches_the_report(app):
    cores = [f"K{i + 1};100;200;{value}" for i, value in enumerate(STRENGTHS)]
    app.upload("cores.csv", "\n".join(["Core;Diameter;Height;Strength", *cores]).encode())
    app.visit("Indirect tests")
    expect(app.answer).to_contain_text("has no survey")

    readings = [f"K {i + 1};{value}" for i, value in enumerate(READINGS)]
    app.upload("survey.csv", "\n".join(["Location;Rebound number", *readings]).encode())
    app.click("Add this survey")
    expect(app.answer).to_contain_text("21.2 MPa")
    expect(app.main).to_contain_text('No core is named "K 11"')
    expect(app.status).not_to_contain_text("survey")

    app.click("Let this result govern")
    app.reload()
    expect(app.status).to_contain_text("21.2 MPa")
    app.visit("Report")
    app.click("Make the report")
    pdf = pypdf.PdfReader(io.BytesIO(app.download("Download the PDF")))
    assert "EN 13791 with survey" in " ".join(pdf.pages[0].extract_text().split())
    assert any("K 20" in page.extract_text() for page in pdf.pages)


def test_one_workbook_gives_both_regions_results_with_their_surveys(app):
    path = Path(__file__).parents[1] / "data" / "failing_inputs" / "cores_and_survey.xlsx"
    regions = cw.Project.from_table(cw.read_cores(path)).regions
    assert [sum(r.n for r in regions), sum(len(r.locations) for r in regions)] == [14, 40]
    app.upload(path.name, path.read_bytes())
    expect(app.main.locator('[class*="st-key-rows-"] tbody tr')).to_have_count(2)
    app.visit("Indirect tests")
    for region in regions:
        app.choose("Region", region.name)
        expect(app.answer).to_contain_text(f"{calibration(region).estimate.fck:.1f} MPa")


def test_the_made_up_example_is_marked(app):
    app.visit("Indirect tests")
    app.click("Open the example: a made-up survey")
    with_survey = calibration(EXAMPLES["survey"].project().region()).estimate
    expect(app.answer).to_contain_text(f"{with_survey.fck:.1f} MPa")
    expect(app.main.locator(".cw-example")).to_contain_text("Made up")
