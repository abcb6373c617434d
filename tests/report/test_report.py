"""The full report and the workbook."""

import hashlib
import io
import json
import re

import openpyxl
import pytest
from pytest import approx

import corewise as cw
from corewise import remarks
from corewise.cli import main
from corewise.cores.core import Core
from corewise.project import project_file
from corewise.report import chapters, closing, contents, document
from corewise.report.chapters import Brevity
from corewise.report.workbook import workbook
from corewise.sections.blocks import Items, Working
from corewise.strength.methods import METHODS, WITHDRAWN
from tests.app import concrete, project_of, surveyed
from tests.calculator import assert_steps_recompute
from tests.reference.indirect import READINGS, STRENGTHS
from tests.report.pdf import read, sheets_of, squeezed, times_printed
from tests.samples import FIB, SLAB_A

NAMES = ["=1+1", "<b>x</b>", "*a*", "$x$", ":red[x]", "#x", "a.b[0]", "Pfeiler Süd", "Опора 3",
         'f_ck "a" \\ @b `c` // d', "-- ~ ..."]  # fmt: skip
WORKED_ON = {
    "prior": {"known": "1972", "conformity": [35, 38], "conformity_basis": "cube"},
    "assessment": {"route": "dvm", "yield_strengths": [445.4, 431.7, 416.5, 452.6]},
    "reliability": {},
    "carbonation": {"existing": {"depths": [12, 15, 9], "covers": [38, 35]}, "design": {}},
    "acceptance": {},
}


def full_project():
    project = project_of([*SLAB_A, 9.5], FIB, names=["Slab", "Wall"]).exclude(10, "Honeycombing")
    return project.with_settings(project.region().settings.changed(WORKED_ON))


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    full_project().save(folder / "project")
    assert main(["report", str(folder / "project"), "-o", str(folder / "out.pdf")]) == 0
    return folder, *read((folder / "out.pdf").read_bytes())


def test_steps_that_two_sections_share_are_printed_once(report):
    assert " ".join(report[2]).count("Target for human safety") == 1


@pytest.mark.parametrize("method", [None, "bayes", "bayes-robust", "learned-indirect"])
def test_of_all_strengths_only_the_governing_one_is_worked_out_and_only_once(method):
    settings = {"prior": WORKED_ON["prior"], "methods": {"headline": method}, "reliability": {}}
    project = surveyed(STRENGTHS, rebound=READINGS).for_all_regions(lambda _: settings)
    region = project.region()
    workings = [b for b in chapters.chapter(project, region) if isinstance(b, Working) and b.steps]
    results = [b.steps[-1] for b in workings if b.steps[-1].symbol in ("f_ck_is", "f_comp")]
    assert [step.value for step in results] == [approx(region.fck)]
    has_prior_steps = any(working.title == "Prior" for working in workings)
    assert has_prior_steps == (method in ("bayes", "bayes-robust"))


@pytest.mark.parametrize(("values", "flagged"), [(SLAB_A, False), ([*SLAB_A, 5], True)])
def test_the_outlier_test_is_worked_out_only_if_it_flags_a_core(values, flagged):
    blocks = contents.SECTIONS["outliers"].blocks(project_of(values).region())
    assert any(isinstance(block, Working) for block in blocks) == flagged


def test_the_pdf_has_the_numbers_of_assess(report, capsys):
    folder, _, sheets = report
    main(["assess", str(folder / "project"), "--json"])
    slab, wall = json.loads(capsys.readouterr().out)["regions"]
    for region, text in zip((slab, wall), " ".join(sheets).split("2.1 Cores"), strict=True):
        fck = region["estimates"][region["headline"]]["fck"]
        assert times_printed(f"f_ck,is = {fck:.1f} MPa", sheets[0])
        assert times_printed(f"f_cd = {region['fca']:.1f} MPa", sheets[0])
        assert times_printed(f"= {region['fca']:.2f} MPa", text)
        for method, estimate in region["estimates"].items():
            role = "For comparison" if estimate["applicable"] else "Outside its range"
            if method == region["headline"]:
                role = "Governs"
            elif METHODS[method].group == WITHDRAWN:
                role = "Withdrawn"
            value = "–" if estimate["fck"] is None else f"{estimate['fck']:.1f}"
            assert f"{METHODS[method].name} {value} {role}" in text
        assert all(f"{strength:.2f}" in text for strength in region["strengths"])
        assert all(times_printed(caution, sheets[0]) for caution in region["warnings"])


FIRST_PERSON = re.compile(r"\b(we|us|our|ours)\b", re.IGNORECASE)


def test_a_full_report_never_says_we(report):
    assert FIRST_PERSON.findall(" ".join(report[2])) == []


@pytest.mark.parametrize("rules", ["germany", "europe"])
def test_no_governing_method_brings_a_we_into_the_report(rules):
    project = surveyed(STRENGTHS, rebound=READINGS).changed({"rules": rules})
    settings = project.region().settings.changed(
        {"prior": WORKED_ON["prior"], "outliers": {"test": "bs6089", "log": True}}
    )
    for method in [None, *project.region().estimates]:
        chosen = {"methods": {"headline": method, "confidence": 0.9}}
        variant = project.with_settings(settings.changed(chosen))
        blocks = chapters.chapter(
            variant, variant.region(), Brevity.WITHOUT_SECTIONS if method else Brevity.FULL
        )
        text = f"{blocks} {variant.region().card}"
        assert FIRST_PERSON.findall(text) == [], method


def test_each_basis_remark_is_printed_once_among_the_sources(report):
    project = full_project()
    body, sources = " ".join(report[2][1:]).split("Sources")
    blocks = [block for region in project.regions for block in chapters.chapter(project, region)]
    sentences = [text for block in blocks if isinstance(block, Items) for text in block.sentences]
    basis = remarks.of_kind(sentences, "basis")
    assert {"edition-en13791", "edition-a20", "outlier-tests"} <= set(remarks.ids(basis))
    bullets = [squeezed(bullet) for bullet in sources.split("•")]
    for remark in basis:
        assert not times_printed(remark, body), remark
        assert sum(bullet.startswith(squeezed(remark)) for bullet in bullets) == 1, remark


def test_every_worked_step_recomputes_and_is_printed_with_those_numbers(report):
    project, text = full_project(), squeezed("".join(report[2]))
    blocks = [b for region in project.regions for b in chapters.chapter(project, region)]
    workings = [b.steps for b in blocks if isinstance(b, Working)]
    workings = [steps for steps in workings if any(step.formula for step in steps)]
    assert len(workings) > 12
    for steps in workings:
        assert_steps_recompute(steps)
        for step in steps:
            printed = re.findall(r"\d+\.\d+", f"{step.numbers} {step.printed}")
            assert re.search(".{0,40}?".join(map(re.escape, printed)), text), str(step)


def test_a_pocket_calculator_follows_the_governing_line_in_the_pdf(report):
    text = squeezed("".join(report[2]))
    m, k, s, result = map(
        float, re.search(r"=([\d.]+)−([\d.]+)⋅([\d.]+)=([\d.]+)MPa", text).groups()
    )
    assert m - k * s == approx(result, abs=0.01)
    assert result == 28.24


def test_sheets_are_numbered_a4_with_vector_charts_and_the_project_attached(report):
    _, reader, sheets = report
    (attached,) = reader.attachments[closing.ATTACHMENT]
    assert cw.Project.open(attached) == full_project()
    assert hashlib.sha256(attached).hexdigest() in squeezed(sheets[-1])
    for number, (page, text) in enumerate(zip(reader.pages, sheets, strict=True), 1):
        assert f"Sheet {number} of {len(sheets)}" in text
        assert (round(page.mediabox.width), round(page.mediabox.height)) == (595, 842)
        assert not page.images
        assert "EXAMPLE" not in text


def test_only_what_was_worked_on_and_not_switched_off_is_in(report):
    slab, wall = " ".join(report[2]).split("2.1 Cores")
    assert "Excluded: Honeycombing" in slab
    for title in ("Assessment values", "Reliability", "Carbonation", "Bayesian update"):
        assert re.search(rf"1\.\d+ {title}", slab)
        assert not re.search(rf"\b2\.\d+ {title}", wall)
    project = full_project().changed({"report": {"left_out": list(contents.SECTIONS)}})
    assert contents.sections(project, project.region()) == []
    by_bayes = project.region().settings.changed({"methods": {"headline": "bayes"}})
    project = project.with_settings(by_bayes)
    assert contents.sections(project, project.region()) == [contents.SECTIONS["prior"]]


def test_names_come_out_as_typed_and_example_data_is_marked_on_every_sheet():
    cores = [Core(region=name, name=name, tested=30, basis="cube", rebar=True) for name in NAMES]
    header = dict(zip(("project", "structure", "author", "date"), NAMES[2:], strict=False))
    project = cw.Project(cores=cores, example="made up", report=header).exclude(0, NAMES[-2])
    sheets = sheets_of(project)
    assert all(name in sheets[0] for name in NAMES)
    assert all(any(f"{name} 30.00" in sheet for sheet in sheets) for name in NAMES)
    assert squeezed(f"Excluded: {NAMES[-2]}") in squeezed("".join(sheets))
    assert all("EXAMPLE DATA" in sheet for sheet in sheets)
    book = openpyxl.load_workbook(io.BytesIO(workbook(project)))
    assert [(c.value, c.data_type) for c in book["Summary"]["A"][1:]] == [(n, "s") for n in NAMES]


@pytest.mark.slow
@pytest.mark.parametrize("values", [[30, 32], [30] * 4, [5, 60, 140]], ids=["two", "equal", "wild"])
def test_awkward_regions_give_a_document_that_says_so(values):
    project = project_of(values)
    sheets = sheets_of(project.with_settings(project.region().settings.changed(WORKED_ON)))
    assert "Caution" in sheets[0]
    assert not re.search(r"\b(nan|NaN|inf|None)\b", " ".join(sheets))


@pytest.mark.slow
def test_200_cores_are_all_listed_under_repeated_headers():
    sheets = sheets_of(project_of(concrete(200)))
    with_cores = [sheet for sheet in sheets if re.search(r"K\d+ \d\d\.\d0", sheet)]
    assert len(with_cores) > 2
    assert all("Cylinder basis" in sheet for sheet in with_cores)
    assert len(re.findall(r"K\d+ \d\d\.\d0", " ".join(with_cores))) == 200


@pytest.mark.slow
def test_20_regions_each_get_a_row_and_a_chapter_with_progress():
    project, shares = project_of(*(concrete(5, seed) for seed in range(20))), []
    sheets = read(document.compose(project, shares.append, short=True).pdf())[1]
    assert all(f"Region {i} 5" in sheets[0] for i in range(1, 21))
    signed, _ = " ".join(sheets).split("Checker")
    assert all(times_printed(caution, signed) for r in project.regions for caution in r.warnings)
    assert "20.2 Characteristic strength" in " ".join(sheets)
    assert shares == approx([i / 20 for i in range(1, 21)])


def test_the_workbook_has_unrounded_results():
    book = openpyxl.load_workbook(io.BytesIO(workbook(full_project())))
    slab = {head.value: cell.value for head, cell, _ in book["Summary"].columns}
    assert slab["f_ck,is (MPa)"] == approx(cw.estimate(SLAB_A).fck, rel=1e-12)
    assert slab["f_ca (MPa)"] == approx(full_project().region().fca, rel=1e-12)
    assert book["Tested and converted"].max_row == 1 + 11 + 5
    assert {"Methods", "Prior", "Assessment values", "Service life"} < set(book.sheetnames)


def test_a_failed_run_leaves_an_earlier_file_whole(tmp_path, capsys, monkeypatch):
    source, out = tmp_path / "project", tmp_path / "out.pdf"
    project_of([30]).save(source)
    out.write_bytes(b"earlier")
    for target in (tmp_path / "no" / "out.pdf", tmp_path, source):
        assert main(["report", str(source), "-o", str(target)]) == 2
        assert f'"{target}"' in capsys.readouterr().err

    def disk_full(path, data):
        with open(path, "wb") as file:
            file.write(data[:10])
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(type(out), "write_bytes", disk_full)
    assert main(["report", str(source), "-o", str(out)]) == 2
    assert "No space left" in capsys.readouterr().err
    assert out.read_bytes() == b"earlier"
    assert project_file.is_project(source.read_bytes())
    assert sorted(tmp_path.iterdir()) == [out, source]
