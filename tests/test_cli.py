import io
import json
import re
import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx

import corewise as cw
from corewise import remarks
from corewise.cli import main
from corewise.indirect.methods import CODE
from corewise.strength.methods import METHODS
from tests.app import project_of
from tests.reference.indirect import READINGS, STRENGTHS
from tests.samples import CLOSE, FIVE, SLAB_A, WIDE

FAILING_INPUTS = Path(__file__).parent / "data" / "failing_inputs"


@pytest.fixture
def slab(tmp_path):
    path = tmp_path / "slab.csv"
    path.write_text("region,strength_mpa\n" + "".join(f"Slab,{x}\n" for x in SLAB_A))
    return str(path)


def test_json_has_every_method_and_the_strengths_in_file_order(slab, capsys):
    assert main(["assess", slab, "--basis", "cylinder", "--prior", "C35/45", "--json"]) == 0
    (region,) = json.loads(capsys.readouterr().out)["regions"]
    assert (region["name"], region["n"], region["headline"]) == ("Slab", 10, "en13791")
    assert region["strengths"] == SLAB_A
    assert list(region["estimates"]) == list(METHODS)
    assert region["estimates"]["bayes"]["fck"] == approx(31.29, abs=0.005)
    assert region["estimates"]["alsr"]["fck"] is None


def test_json_keeps_its_keys_and_has_the_value_for_the_check(slab, capsys):
    assert main(["assess", slab, "--basis", "cylinder", "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    (region,) = printed["regions"]
    assert set(printed) == {"rules", "regions", "notes", "doubts"}
    assert set(region) == {"name", "n", "strengths", "headline", "estimates", "warnings", "fca"}
    assert set(region["estimates"]["a20"]) == {"fck", "applicable", "notes"}
    assert region["fca"] == approx(0.85 * 28.24 / 1.275, abs=0.005)
    assert printed["doubts"] == []


def text_of_assess(project, folder, capsys):
    """What the command prints for this project, on one line."""
    project.save(folder / "project")
    assert main(["assess", str(folder / "project")]) == 0
    return " ".join(capsys.readouterr().out.split())


def test_the_text_leads_with_the_card_and_says_what_was_converted(slab, capsys):
    assert main(["assess", slab, "--basis", "cube", "--prior", "B25"]) == 0
    printed = " ".join(capsys.readouterr().out.split())
    card = cw.assess([0.82 * x for x in SLAB_A], prior="B25")
    assert (card.fck, card.borne_out) == (approx(0.82 * 28.24, abs=0.005), "yes")
    assert printed.startswith(f"Slab ==== {' '.join(str(card).split())}")
    assert "× 0.82" in printed


@pytest.mark.parametrize("regions", [[FIVE], [FIVE, FIVE], [WIDE, CLOSE, SLAB_A]], ids=len)
def test_the_text_has_each_remark_once(regions, tmp_path, capsys):
    project = project_of(*regions).changed({"notes": ["Row 9 was skipped."]})
    printed = text_of_assess(project, tmp_path, capsys)
    expected = [*project.notes]
    for region in project.regions:
        expected += [*region.warnings, *region.basis]
        for estimate in region.estimates.values():
            expected += remarks.of_kind(estimate.notes, "caution")
    for remark in expected:
        assert printed.count(remark) == 1, remark


def test_a_shared_caution_names_its_regions_and_no_other(tmp_path, capsys):
    project = project_of(FIVE, SLAB_A, FIVE, names=["A", "B", "C"])
    (caution,) = project.region("A").warnings
    assert f'"A", "C": {caution}' in text_of_assess(project, tmp_path, capsys)


def test_a_withdrawn_rule_is_called_withdrawn_even_within_its_range(tmp_path, capsys):
    project = project_of(SLAB_A)
    assert project.region().estimates["en13791-2008"].applicable
    printed = text_of_assess(project, tmp_path, capsys)
    assert "en13791-2008 31.2 Withdrawn" in printed
    assert "en13791-draft2016 28.2 Withdrawn" in printed


def test_an_open_doubt_is_listed_with_the_flag_that_settles_it(capsys):
    words = ["assess", str(FAILING_INPUTS / "mean_row_as_core.csv"), "--basis", "cube", "--json"]
    assert main(words) == 0
    printed = json.loads(capsys.readouterr().out)
    (doubt,) = printed["doubts"]
    counts = set()
    for answer in re.findall(r'--answer "([^"]+)"', doubt):
        assert main([*words, "--answer", answer]) == 0
        settled = json.loads(capsys.readouterr().out)
        assert settled["doubts"] == []
        counts.add(settled["regions"][0]["n"])
    assert counts == {printed["regions"][0]["n"], printed["regions"][0]["n"] - 1}


def test_reading_choices_reach_the_reader(tmp_path, capsys):
    (tmp_path / "odd.csv").write_text("left;right\n1;4000\n2;4400\n3;4800\n")
    choices = ["--column", "strength=right", "--unit", "strength=psi", "--basis", "cylinder"]
    assert main(["assess", str(tmp_path / "odd.csv"), "--json", *choices]) == 0
    assert json.loads(capsys.readouterr().out)["regions"][0]["strengths"][0] == approx(27.579, 1e-4)


def test_a_project_file_keeps_its_exclusions_and_two_cores_get_a_sentence(tmp_path, capsys):
    project = project_of([30, 31, 12]).exclude(2, "crack")
    project.save(tmp_path / "p")
    assert main(["assess", str(tmp_path / "p"), "--json"]) == 0
    (region,) = json.loads(capsys.readouterr().out)["regions"]
    assert (region["strengths"], region["headline"]) == ([30, 31], None)
    assert region["fca"] is None
    assert region["warnings"] == project.region().warnings != []


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ([], "basis"),
        (["--basis", "prism"], "cylinder, cube"),
        (["--basis", "cube", "--prior", "C33"], "Unknown concrete class"),
        (["--basis", "cube", "--survey-sheet", "Hammer"], "--survey FILE"),
    ],
)
def test_refused_input_exits_2_with_one_message(slab, capsys, options, message):
    assert main(["assess", slab, *options]) == 2
    printed = capsys.readouterr()
    assert printed.out == ""
    assert message in printed.err
    assert len(printed.err.splitlines()) == 1


def test_a_missing_file_is_refused(tmp_path, capsys):
    assert main(["assess", str(tmp_path / "none.csv")]) == 2
    assert "Cannot read" in capsys.readouterr().err


def test_a_narrow_console_encoding_does_not_crash(slab, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    script = "import sys, corewise.cli; sys.exit(corewise.cli.main())"
    command = [sys.executable, "-c", script, "assess", slab, "--basis", "cube"]
    assert b"EN 13791" in subprocess.run(command, capture_output=True, check=True).stdout


def test_a_windows_code_page_gets_a_plain_minus_and_no_escapes(tmp_path, monkeypatch):
    (tmp_path / "wide.csv").write_text("5\n20\n40\n")
    printed = io.TextIOWrapper(io.BytesIO(), "cp1252")
    monkeypatch.setattr(sys, "stdout", printed)
    assert main(["assess", str(tmp_path / "wide.csv"), "--basis", "cylinder"]) == 0
    printed.seek(0)
    text = printed.read()
    assert "gives -37.5 MPa" in text
    assert "\\" not in text


@pytest.mark.parametrize(
    ("values", "flags", "method", "fck"),
    [
        (FIVE, [], "a20", 25.3),
        (FIVE, ["--rules", "europe"], "en1990-lognormal", 24.2),
        (FIVE, ["--rules", "europe", "--small-region"], "en1990-lognormal", 24.2),
        (CLOSE, ["--rules", "europe", "--small-region"], "en13791-small", 30.1),
        (CLOSE, ["--small-region"], "a20", 22.5),
        (FIVE, ["--method", "en13791-2008"], "en13791-2008", 26.7),
    ],
)
def test_the_rule_set_decides_what_governs(values, flags, method, fck, tmp_path, capsys):
    (tmp_path / "c.csv").write_text("\n".join(map(str, values)))
    assert main(["assess", str(tmp_path / "c.csv"), "--basis", "cylinder", "--json", *flags]) == 0
    (region,) = json.loads(capsys.readouterr().out)["regions"]
    assert region["headline"] == method
    assert region["estimates"][method]["fck"] == approx(fck, abs=0.05)


def test_a_survey_file_is_matched_by_name_and_governs_only_if_asked(tmp_path, capsys):
    cores, survey = tmp_path / "cores.csv", tmp_path / "survey.csv"
    cores.write_text("core,strength\n" + "".join(f"K{i},{x}\n" for i, x in enumerate(STRENGTHS)))
    rows = [f"K{i},{x}\n" for i, x in enumerate(READINGS)]
    survey.write_text("location,rebound\n" + "".join(reversed(rows)))
    words = ["assess", str(cores), "--basis", "cylinder", "--survey", str(survey), "--json"]
    for further, governs in ([], "en13791-lognormal"), (["--method", CODE], CODE):
        assert main([*words, *further]) == 0
        (region,) = json.loads(capsys.readouterr().out)["regions"]
        assert region["headline"] == governs
        assert region["estimates"][CODE]["fck"] == approx(21.19, abs=0.005)

    survey.write_text("location,xyz\n" + "".join(rows))
    assert main([*words, "--survey-column", "rebound=xyz"]) == 0
    (region,) = json.loads(capsys.readouterr().out)["regions"]
    assert region["estimates"][CODE]["fck"] == approx(21.19, abs=0.005)

    survey.write_text("location,colour\nK1,grey\n")
    assert main(words) == 2
    assert 'The survey "survey.csv"' in capsys.readouterr().err


def test_a_reader_that_stops_early_causes_no_traceback(slab):
    program = "from corewise.cli import main; exit(main())"
    command = [sys.executable, "-c", program, "assess", slab, "--basis", "cube"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.stderr.read() == b""
