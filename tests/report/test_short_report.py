"""The short report, and the first sheet that it shares with the full one."""

import re

import pytest

import corewise as cw
from corewise import remarks
from corewise.cli import main
from corewise.cores.core import Core
from corewise.cores.doubt import Doubt
from corewise.report import closing
from tests.app import concrete, project_of, surveyed
from tests.reference.indirect import READINGS, STRENGTHS
from tests.report.pdf import read, sheets_of, squeezed, times_printed
from tests.samples import FIB, FIVE, SLAB_A, WIDE

REMARK = "Small voids near the upper end, and a 12 mm bar across the axis"
CUBES = [28.4, 31.9, 24.7, 35.2, 30.1]


def short_report(folder, *flags):
    (folder / "cores.csv").write_text("\n".join(map(str, CUBES)))
    words = ["report", str(folder / "cores.csv"), "--basis", "cube", "-o", str(folder / "out.pdf")]
    assert main([*words, "--short", *flags]) == 0
    return read((folder / "out.pdf").read_bytes())


def test_five_cubes_of_b25_give_the_card_the_cores_and_the_hand_calculation(tmp_path):
    reader, (first, *rest) = short_report(tmp_path, "--prior", "B25")
    assert len(rest) <= 2
    assert times_printed("f_ck,is = 18.5 MPa", first) == 1
    check = "f_ck = 18.5 MPa with γ_c = 1.275 and α_cc = 0.85, so f_cd = 12.3 MPa"
    assert times_printed(check, first) == 1
    assert re.search("B25 is borne out", first)
    assert "Checker" in first
    assert all(f"{0.82 * cube:.2f}" in " ".join(rest) for cube in CUBES)
    assert times_printed("= 18.49 MPa", *rest)
    assert times_printed("= 12.32 MPa", *rest)
    assert times_printed("= 10.95 MPa", *rest)
    assert cw.Project.open(reader.attachments[closing.ATTACHMENT][0]).region().n == 5


def test_the_european_rules_reach_the_hand_calculation(tmp_path):
    _, sheets = short_report(tmp_path, "--rules", "europe")
    assert times_printed("γ_c = 1.3 ", sheets[0])
    assert times_printed("= 17.97 MPa", *sheets[1:])
    assert times_printed("= 11.75 MPa", *sheets[1:])


@pytest.mark.parametrize("regions", [[FIB], [WIDE, FIB], [WIDE, FIB, FIVE]], ids=len)
def test_both_reports_open_with_the_same_sheet_which_has_every_caution_in_words(regions):
    project = project_of(*regions).changed({"report": {"left_out": ["distribution", "methods"]}})
    short, full = (sheets_of(project, short=is_short)[0] for is_short in (True, False))
    assert re.sub(r"of \d+$", "", short) == re.sub(r"of \d+$", "", full)
    assert "Checker" in short
    for region in project.regions:
        assert f"{region.fca:.1f}" in short
        assert region.warnings
        assert all(times_printed(caution, short) for caution in region.warnings)
        assert times_printed(region.card.edition, short) == 1


def laboratory_cores(n):
    sizes = {"diameter": 100, "height": 100, "load": 275, "mass": 1850}
    return [
        Core(name=f"BK-{i + 1}", tested=value, remark=REMARK * (i % 3 == 0), **sizes)
        for i, value in enumerate(concrete(n))
    ]


@pytest.mark.parametrize("n", [20, *(pytest.param(n, marks=pytest.mark.slow) for n in (120, 800))])
def test_one_region_takes_at_most_three_sheets(n):
    project = cw.Project(cores=laboratory_cores(n), source="report.xlsx").exclude(1, "Cracked")
    sheets = sheets_of(project, short=True)
    assert len(sheets) <= 3
    text = " ".join(sheets)
    assert "Cracked" in text
    assert times_printed(REMARK, text)
    if n <= 120:
        assert all(f"BK-{i + 1} " in text for i in range(n))
    else:
        assert f"all {n} cores" in text


@pytest.mark.slow
@pytest.mark.parametrize("method", ["bayes", "bayes-robust", "en13791-indirect"])
def test_the_longest_hand_calculations_keep_to_three_sheets(method):
    project = surveyed(STRENGTHS, rebound=READINGS)
    changes = {"methods": {"headline": method}, "prior": {"known": "1916"}, "required": 20}
    settings = project.region().settings.changed(changes | {"assessment": {"route": "apfm"}})
    assert len(sheets_of(project.with_settings(settings), short=True)) <= 3


def test_reading_remarks_stand_in_the_annex_and_an_open_doubt_on_the_first_sheet():
    note = "Row 9 was skipped as a mean."
    doubt = Doubt(check="rows", sentence="Row 7 may be no core.", arguments="--answer 'row 7=skip'")
    project = project_of(FIVE).changed({"notes": [note], "doubts": [doubt]})
    first, *rest = sheets_of(project, short=True)
    assert (times_printed(note, first), times_printed(note, *rest)) == (0, 1)
    assert times_printed(doubt.sentence, first) == 1
    assert not times_printed("--answer", first, *rest)


def test_a_laboratorys_remark_stands_in_the_row_of_its_core():
    cores = [
        Core(name=f"K{i}", tested=value, basis="cylinder", remark="crack_a *seen*" * (i == 2))
        for i, value in enumerate(FIVE)
    ]
    text = " ".join(sheets_of(cw.Project(cores=cores), short=True))
    assert re.search(r"K2 [\d. ]+ crack_a \*seen\* K3", text)


def test_the_sources_list_the_basis_of_each_rule_used_once_and_of_no_other():
    project = project_of(FIVE, FIB, WIDE)
    sources = squeezed(" ".join(sheets_of(project, short=True))).split("Basisofthisreport")[1]
    used = [remark for region in project.regions for remark in region.basis]
    assert {"edition-a20", "lognormal-form"} <= set(remarks.ids(used))
    assert all(sources.count(squeezed(remark)) == 1 for remark in used)
    assert squeezed(project_of(SLAB_A).region().card.edition) not in sources


def test_a_result_that_must_not_be_used_is_never_called_reached():
    project = project_of(FIVE)
    changes = {"required": 10, "methods": {"headline": "en13791-2008"}}
    project = project.with_settings(project.region().settings.changed(changes))
    text = " ".join(sheets_of(project, short=True))
    assert "Do not use" in text
    assert not re.search("is reached|enough for", text)
