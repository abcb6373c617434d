"""Files that a reader of headers alone gets wrong. Results are f_ck,is by the German rules."""

from pathlib import Path

import pytest
from pytest import approx

from corewise import InputError, Project, remarks
from corewise.project import adding
from corewise.reading import read_cores, read_survey
from corewise.reading.choices import Unsettled

FILES = Path(__file__).parents[1] / "data" / "failing_inputs"


def read(name, basis=None, **choices):
    return read_cores(FILES / name, basis, **choices)


def results(table):
    return {r.name: (r.n, round(r.fck, 1)) for r in Project.from_table(table).regions}


def checks(table):
    return [doubt.check for doubt in table.open_doubts]


@pytest.mark.parametrize(
    ("name", "basis", "expected"),
    [
        ("label_swallows_first.txt", "cylinder", [(6, 28.1)]),
        ("sentence.txt", "cube", [(5, 18.5)]),
        ("age_once_per_series.csv", None, [(3, 18.4), (9, 31.3)]),
        ("age_word_fr.csv", None, [(3, 18.4), (9, 31.3)]),
        ("corrected_twice_astm.csv", None, [(8, 19.6)]),
        ("corrected_twice_is516.csv", None, [(8, 19.6)]),
        ("factor_alone_as_ratio.csv", "cylinder", [(8, 23.7)]),
    ],
)
def test_files_that_are_read_rightly_without_a_doubt(name, basis, expected):
    table = read(name, basis)
    assert list(results(table).values()) == expected
    assert table.doubts == []


@pytest.mark.parametrize(
    ("name", "check", "answers", "expected"),
    [
        ("mean_row_as_core.csv", "odd-row", {"row 9": "skip"}, (7, 24.4)),
        ("rows_repeated_per_method.csv", "repeated-cores", {"repeated-cores": "once"}, (4, 23.3)),
    ],
)
def test_files_that_are_read_rightly_after_one_answer(name, check, answers, expected):
    assert checks(read(name, "cylinder")) == [check]
    table = read(name, "cylinder", answers=answers)
    assert list(results(table).values()) == [expected]
    assert table.doubts == []


def test_ages_under_an_unknown_word_are_a_doubt():
    data = (FILES / "age_word_fr.csv").read_bytes().replace("Échéance (j)".encode(), b"Vorlim")
    assert checks(read_cores(data)) == ["mixed-region"]
    table = read_cores(data, answers={"column B": "split"})
    assert results(table) == {"Vorlim 7": (3, 18.4), "Vorlim 28": (9, 31.3)}


def test_regions_without_a_header_are_a_doubt():
    assert checks(read("no_header_wrong_regions.csv", "cube")) == ["guessed-column"]
    table = read("no_header_wrong_regions.csv", "cube", columns={"region": "A"})
    assert results(table) == {"Wall": (6, 38.0), "Slab": (6, 22.0)}
    assert table.doubts == []


def test_an_error_cell_is_named():
    with pytest.raises(InputError, match=r"row \d+, column .*#"):
        read("error_cell.xlsx", "cylinder")


def test_a_no_break_space_makes_no_second_region():
    assert [n for n, _ in results(read("no_break_space.csv")).values()] == [4]


def test_the_laboratory_s_factor_is_noted():
    assert "laboratory-factor" in remarks.ids(read("corrected_twice_astm.csv").notes)


def test_the_sizes_settle_which_column_is_the_ratio():
    cores = read("factor_named_after_ratio.csv").cores
    assert [core.slenderness for core in cores[:2]] == approx([100 / 94, 120 / 94])


def test_a_factor_alone_is_no_ratio():
    with pytest.raises(Unsettled) as question:
        read("factor_alone_as_ratio.csv")
    assert question.value.argument == "basis"


@pytest.mark.parametrize("header_row", [None, 2])
def test_a_title_is_not_joined_to_the_headers(header_row):
    table = read("title_joined_to_headers.xlsx", "cylinder", header_row=header_row)
    assert set(results(table)) == {"Wall", "Slab"}


def test_a_bar_s_diameter_marks_its_core():
    assert [core.name for core in read("bar_diameter_unseen.csv").cores if core.rebar] == ["K6"]


def test_overprinted_bold_is_read_once():
    table = read("overprinted_bold.pdf", "cylinder")
    assert [core.tested for core in table.cores] == [18.4, 16.7, 12.5, 19.3, 17.6]


def test_a_value_under_an_annotation_is_a_doubt():
    name = "corrected_by_annotation.pdf"
    table = read(name, "cylinder")
    (doubt,) = table.open_doubts
    assert doubt.check == "pdf-page"
    assert [table.cores[index].tested for index in doubt.cores] == [19.3]
    without = read(name, "cylinder", answers={"covered text": "skip"})
    assert without.cores == tuple(core for core in table.cores if core.tested != 19.3)
    assert without.doubts == []


def test_cores_and_survey_come_from_one_upload():
    table = read("cores_and_survey.xlsx")
    cores = {core.name: core for core in table.cores if core.tested}
    assert (len(cores), len(table.cores)) == (14, 40)
    assert all(core.rebound for core in table.cores)
    assert [core.region for core in table.cores].count("Slab") == 24
    assert [core.region for core in table.cores].count("Columns") == 16
    assert (cores["BK 8"].location, cores["BK 8"].rebound) == ("S21", 33)
    assert {name: core.remark for name, core in cores.items() if core.remark} == {
        "BK 4": "rebar Ø10 transverse"
    }
    assert table.doubts == []


def with_survey(cores, survey):
    return adding.added(Project.from_table(read(cores)), survey, "survey")[0]


@pytest.mark.parametrize(
    ("name", "choices"),
    [
        ("survey_angle.csv", {}),
        ("survey_with_curve.xlsx", {}),
        ("survey_unknown_header.csv", {"columns": {"rebound": "I.E. médio"}}),
    ],
)
def test_surveys_that_all_hold_the_same_twenty_readings(name, choices):
    survey = read_survey(FILES / name, **choices)
    assert (len(survey.cores), survey.doubts) == (20, [])
    region = with_survey("survey_cores.csv", survey).region()
    assert region.estimates["en13791-indirect"].fck == approx(22.5, abs=0.05)


def test_a_survey_s_question_names_a_flag_of_the_survey():
    with pytest.raises(Unsettled, match="--survey-column rebound="):
        read_survey(FILES / "survey_unknown_header.csv")


def test_directions_without_a_corrected_column_are_a_doubt():
    lines = (FILES / "survey_angle.csv").read_text().splitlines()
    data = "\n".join(line.rpartition(",")[0] for line in lines).encode()
    assert checks(read_survey(data)) == ["mixed-survey"]


def test_uncored_locations_follow_the_matched_cores():
    project = with_survey("two_regions.csv", read_survey(FILES / "wall_survey.csv"))
    assert [core.region for core in project.cores if core.only_surveyed] == ["Wall"] * 14


def test_the_best_spots_are_read_without_a_doubt():
    table = read("best_spots.csv")
    assert (len(table.frame), len(table.cores), table.doubts) == (3, 30, [])
