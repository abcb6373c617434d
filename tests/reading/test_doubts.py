"""Each check raises its doubt, names its cells, and can be answered. Plain files get none."""

import json
import random
import re
import shlex
from pathlib import Path

import pytest
from pytest import approx

from corewise import InputError, Project, cli, remarks
from corewise.cores.core import Core
from corewise.project.examples import EXAMPLES
from corewise.reading import read_cores, read_survey
from corewise.reading.attempt import attempt
from corewise.reading.choices import Choices
from corewise.reading.doubts.repeats import find_repeats
from tests.lab_files import xlsx

DATA = Path(__file__).parents[1] / "data"
VALUES = [31.2, 27.4, 35.8, 29.9, 33.1]
NAMED = "".join(f"K{i};{value}\n" for i, value in enumerate(VALUES, start=1))
CYLINDER = Choices(basis="cylinder")


def as_bytes(source):
    return source.encode() if isinstance(source, str) else source


def doubts(source, choices=CYLINDER):
    result = attempt(as_bytes(source), choices)
    assert result.error is None
    return result.doubts


def only_doubt(source, check, choices=CYLINDER):
    (doubt,) = doubts(source, choices)
    assert doubt.check == check
    return doubt


def answered(source, check, value, choices=CYLINDER):
    """The table after this answer to the one doubt, which leaves none open."""
    (answer,) = (a for a in only_doubt(source, check, choices).answers if a.value == value)
    result = attempt(as_bytes(source), answer.applied_to(choices))
    assert result.doubts == ()
    return result.reading.cores


def strengths(table):
    return [core.tested for core in table.cores if core.tested]


def regions(table):
    by_region = {}
    for core in table.cores:
        by_region.setdefault(core.region, []).append(core.tested or core.rebound)
    return by_region


def labels(doubt):
    return [cell.label for cell in doubt.cells]


@pytest.mark.parametrize("example", EXAMPLES)
def test_no_example_has_a_doubt(example):
    assert EXAMPLES[example].table().doubts == []


@pytest.mark.parametrize(
    "text",
    [
        "core;fc\nK1;31.2\nK2;27.4\nK3a;35.8\nK4 (top);29.9\nB1;33.1",
        "core;fc\nK1;31.2\nK2;27.4\nK3;35.8\nWand-3/2;29.9\nWand-3/3;33.1",
        "core;fc\nWA 2;31.2\nWD 1;27.4\nWD7;35.8\nF-A-2-2;29.9\nF-A-3-1;33.1",
        "core;d;x;fc\nK1;99;1;31.2\nK2;99;5;27.4\nK3;99;2;35.8\nK4;99;9;29.9\nK5;;;33.1",
        "core;fc\nNord;31.2\nSüd;27.4\nOst;35.8\nWest;29.9\nMitte;33.1",
        f"Report;42\nOrder;31\ncore;fc 28 d\n{NAMED}Mean;31.5\nMachine:;3000",
        f"core;fc\n{NAMED}Átlag;31.5\nSzórás;3.2\nLegkisebb;27.4",
        f"core;fc\n{NAMED}Tested to EN 12504-1 at 20 °C on 14.12.2026",
        f"core;fc\n{NAMED}\nProbe;Spaltzugfestigkeit [MPa]\nS1;6.1\nS2;5.9",
        "core;mass;fc\nK1;3650;31.2\nK2;3610;27.4\nK3;3700;35.8\nK4;3660;29.9\nK5;;33.1",
        "Strengths at 28 days\n31.2\n27.4\n35.8\n29.9\n33.1",
    ],
)
def test_ordinary_things_around_the_cores_are_no_doubt(text):
    assert doubts(text) == ()
    assert strengths(read_cores(text.encode(), "cylinder")) == VALUES


@pytest.mark.parametrize(
    ("source", "cell"),
    [
        (f"core;fc\n{NAMED}Pótminta:;12.4", "B7"),
        ("fc\n31.2\n27.4\n35.8\n29.9\n33.1\npótminta szerint 12.4 volt", "A7"),
        (f"core;fc\n{NAMED}Mean;31.5\nPótminta;12.4", "B8"),
        (xlsx({"S": [["fc"], *([v] for v in VALUES), ["pótminta szerint 12,4 volt"]]}), "A7"),
    ],
)
def test_a_number_that_is_neither_core_nor_summary(source, cell):
    assert labels(only_doubt(source, "stray-number")) == [cell]
    assert strengths(answered(source, "stray-number", "count")) == [*VALUES, 12.4]
    assert strengths(answered(source, "stray-number", "leave")) == VALUES


@pytest.mark.parametrize(
    "text",
    [
        f"core;fc\n{NAMED}Átlag (16×32);28.9",
        f"core;fc\n{NAMED}K1-K5;31.5",
        f"core;fc\n{NAMED}M1;31.5",
        f"core;fc\n{NAMED}Átlag 16x32;28.9\nÁtlag 15x15;35.2",
        f"core;fc\n{NAMED};28.9",
        f"core;fc\nElőírt;30\n{NAMED}",
        "fc\n31.2\n27.4\n35.8\n29.9\n33.1\n31.5\n3.2\n27.4",
        "mass;fc\n3650;31.2\n3610;27.4\n3700;35.8\n3660;29.9\n3690;33.1\n;28.9",
        "core;K1;K2;K3;K4;K5;Átlag\nfc;31.2;27.4;35.8;29.9;33.1;28.9",
    ],
)
def test_a_row_that_is_unlike_the_others(text):
    assert {doubt.check for doubt in doubts(text)} == {"odd-row"}
    for answer, is_skipped in (("skip", True), ("count", False)):
        table = read_cores(text.encode(), "cylinder", answers={"odd-row": answer})
        assert (strengths(table) == VALUES, table.doubts) == (is_skipped, [])


def test_a_bare_list_that_ends_on_its_mean_gets_only_a_note():
    table = read_cores(b"28.4, 31.9, 24.7, 35.2, 30.1", "cube")
    assert (len(table.cores), table.doubts) == (5, [])
    assert "equals-mean" in remarks.ids(table.notes)


def test_means_under_a_column_per_region():
    text = "Wall A;Wall B\n31.2;41\n27.4;45\n35.8;43.3\n29.9;39.9\n31.1;42.3"
    assert labels(only_doubt(text, "odd-row")) == ["A6", "B6"]
    assert [len(own) for own in regions(answered(text, "odd-row", "skip")).values()] == [4, 4]


def test_the_cells_of_a_table_that_runs_across_are_named_as_the_file_has_them():
    text = "core;K1;K2;K3;K4;K5;Átlag\nfc;31.2;27.4;35.8;29.9;33.1;28.9"
    assert labels(only_doubt(text, "odd-row")) == ["G1", "G2"]


def test_a_doubt_comes_with_the_question_that_its_row_causes():
    rows = "".join(f"K{i};100;200;{value}\n" for i, value in enumerate(VALUES))
    data = f"core;d;h;fc\n{rows}Átlag;;;28.9".encode()
    result = attempt(data, Choices())
    assert (result.error.argument, [d.check for d in result.doubts]) == ("basis", ["odd-row"])
    settled = attempt(data, result.doubts[0].answers[0].applied_to(Choices()))
    assert strengths(settled.reading.cores) == VALUES


def test_many_doubts_of_one_check_are_one():
    rows = [
        f"R{r};{name};{20 + 3 * r + shift}"
        for r in range(8)
        for name, shift in (("K1", 0.1), ("K2", 2.3), ("K3", 1.7), ("Előírt", 0))
    ]
    text = "region;core;fc\n" + "\n".join(rows)
    assert len(only_doubt(text, "odd-row").cores) == 8
    assert len(answered(text, "odd-row", "skip").cores) == 24


YOUNG, OLD = [26.4, 25.1, 27.3], [39.1, 35.4, 37.2, 36.5]


def test_a_column_that_sorts_a_region_into_different_concretes():
    cells = ["7", "", "", "28", "", "", ""]
    text = "Kor;fc\n" + "\n".join(f"{a};{fc}" for a, fc in zip(cells, YOUNG + OLD, strict=True))
    assert labels(only_doubt(text, "mixed-region")) == ["A2", "A5"]
    assert regions(answered(text, "mixed-region", "split")) == {"Kor 7": YOUNG, "Kor 28": OLD}
    assert regions(answered(text, "mixed-region", "together")) == {"Region 1": YOUNG + OLD}


def test_blocks_of_rows_that_differ():
    text = "\n".join(map(str, ["fc", *YOUNG, "", *OLD]))
    assert list(regions(answered(text, "mixed-region", "split")).values()) == [YOUNG, OLD]


@pytest.mark.parametrize(("ratio", "count"), [(1.14, 0), (1.16, 1)])
def test_groups_must_be_over_fifteen_per_cent_apart(ratio, count):
    values = [30.0, 30.4, 29.7, 29.9]
    rows = [f"alfa;{v}" for v in values] + [f"omega;{v * ratio:.2f}" for v in values]
    assert len(doubts("Sor;fc\n" + "\n".join(rows))) == count


def test_groups_that_differ_only_by_their_shape_are_one_concrete():
    rows = [f"alfa;100;200;{v}" for v in (30, 30.4, 29.7)]
    rows += [f"omega;100;100;{v}" for v in (36.5, 37, 36.3)]
    assert doubts("Sor;d;h;fc\n" + "\n".join(rows)) == ()


@pytest.mark.parametrize(
    "text",
    [
        f"core;fc\n{NAMED}K2;27.4",
        f"core;fc\n{NAMED}B1;27.4\nB2;35.8\nB3;29.9",
        f"core;fc\n{NAMED}K1;25.6\nK2;22.5\nK3;29.4\nK4;24.5\nK5;27.1",
        "\n".join(map(str, VALUES * 3)),
        "\n".join(f"{value}\n{value}" for value in VALUES),
    ],
)
def test_cores_that_are_listed_again(text):
    assert strengths(answered(text, "repeated-cores", "once")) == VALUES
    assert len(answered(text, "repeated-cores", "all").cores) > len(VALUES)


def test_one_equal_strength_under_a_name_that_each_region_has_is_no_repeat():
    text = "region;core;fc\nA;K1;31.2\nA;K2;27.4\nA;K3;35.8\nB;K1;29.9\nB;K2;27.4\nB;K3;33.1"
    assert doubts(text) == ()


@pytest.mark.parametrize("digits", [0, 1])
def test_thousands_of_cores_bring_no_repeat_by_accident_and_hide_none(digits):
    rng = random.Random(digits)
    values = [round(rng.gauss(35, 4), digits) for _ in range(3000)]
    assert doubts("\n".join(map(str, values))) == ()
    again = "\n".join(map(str, values + values[100:120]))
    assert len(answered(again, "repeated-cores", "once").cores) == 3000


def test_cores_that_a_project_has_already():
    def cores(prefix, values):
        return [Core(name=f"{prefix}{i}", tested=value) for i, value in enumerate(values)]

    earlier = [Core(name="P", tested=None, rebound=30), *cores("K", VALUES)]
    assert find_repeats(cores("S", VALUES), earlier) == {i: i + 1 for i in range(5)}
    assert find_repeats(cores("S", VALUES[::-1]), earlier) == {i: 5 - i for i in range(5)}
    assert find_repeats(cores("K", [31.2, 40.1]), earlier) == {0: 1}
    assert find_repeats(cores("S", [31.2, 40.1, 27.4]), earlier) == {}


def with_loads(header, factors, height=100):
    """Strengths of 40, 30 and 35 MPa by their loads, printed times the product of `factors`."""
    rows = []
    for value, own in zip((40, 30, 35), factors, strict=True):
        printed = value * own[0] * own[-1] ** (len(own) - 1)
        rows.append(
            ";".join(map(str, [100, height, f"{value * 7.854:.1f}", *own, f"{printed:.1f}"]))
        )
    return "\n".join([header, *rows])


@pytest.mark.parametrize(
    "text",
    [
        with_loads("d;h;Load (kN);Tényező;fc", [[0.87], [0.93], [1]]),
        with_loads("d;h;Load (kN);Factor;fc", [[0.87], [0.93], [0.9]]),
        with_loads("d;h;Erő (kN);Tényező;fc", [[0.87], [0.93], [0.9]]),
        with_loads("d;h;Load (kN);Egyik;Másik;fc", [[1.06, 0.89], [1.03, 0.89], [1.06, 0.9]]),
    ],
)
def test_a_gap_that_other_columns_explain_is_the_laboratory_s_factor(text):
    table = read_cores(text.encode())
    assert list(table.frame["strength"] / 0.82) == approx([40, 30, 35], abs=0.01)
    assert (table.doubts, "laboratory-factor" in remarks.ids(table.notes)) == ([], True)


@pytest.mark.parametrize(
    "text",
    [
        "d;h;Load (kN);fc\n100;100;314.2;34.8\n100;100;235.6;27.9\n100;100;274.9;35",
        "Terület (mm²);Load (kN);fc\n7854;314.2;34.8\n7854;235.6;27.9\n7854;274.9;35",
        # Without the height, Corewise cannot put its own factor in the place of the laboratory's.
        with_loads("d;Magasság;Load (kN);Tényező;fc", [[0.87], [0.93], [1]]),
        with_loads("Átmérő (mm);Magasság (mm);Erő (kN);Tényező;fc", [[0.87], [0.93], [1]], 150),
    ],
)
def test_a_strength_that_is_not_load_over_area(text):
    assert only_doubt(text, "strength-or-load").cores == (0, 1)
    assert strengths(answered(text, "strength-or-load", "load")) == approx([40, 30, 35], abs=0.01)
    assert strengths(answered(text, "strength-or-load", "strength")) == [34.8, 27.9, 35]


def test_a_core_without_a_load_loses_the_laboratory_s_factor_too():
    text = with_loads("d;h;Load (kN);Tényező;fc", [[0.87], [0.93], [0.9]])
    table = read_cores(f"{text}\n100;100;;1.2;60\nTotal;;824.7;3.9;154.2".encode())
    assert strengths(table) == approx([40, 30, 35, 50], abs=0.01)


def test_a_strength_that_is_rounded_to_whole_megapascals_is_its_load():
    assert doubts("d;h;Load (kN);fc\n100;200;97;12\n100;200;110;14") == ()


def test_columns_under_unknown_words_are_not_taken_for_regions_silently():
    text = "Törőerő;Szilárdság\n61.3;31.2\n53.8;27.4\n70.3;35.8"
    assert strengths(answered(text, "guessed-column", "column B")) == VALUES[:3]


def test_ages_in_the_middle_of_their_series():
    text = "Age (days);fc\n;26.4\n7;25.1\n;27.3\n;39.1\n28;37.4\n;36.2"
    assert len(regions(answered(text, "guessed-column", "none"))) == 1


SURVEY = Choices(survey=True)


@pytest.mark.parametrize(("level", "up"), [("0", "90"), ("0°", "−90°"), ("→", "↑"), ("víz", "fel")])
def test_readings_in_two_directions(level, up):
    text = f"Point;Irány;Rebound\nP1;{level};34\nP2;;31\nP3;{level};33\nP4;{up};38\nP5;{up};39"
    assert labels(only_doubt(text, "mixed-survey", SURVEY)) == ["B2", "B4", "B5", "B6"]
    table = answered(text, "mixed-survey", "split", SURVEY)
    assert list(regions(table).values()) == [[34, 31, 33], [38, 39]]


@pytest.mark.parametrize("slip", ["0.0E+00", "about 0", "#REF!", "0\t34\t34\nTotal\t0"])
def test_a_slip_among_the_angles_does_not_hide_them(slip):
    rows = [f"P{i}\t{90 * (i % 2)}\t{30 + i}\t{i}" for i in range(8)]
    text = "\n".join(["Point\tAngle\tRebound\tx", *rows, f"P9\t{slip}\t34\t34"])
    assert [doubt.check for doubt in doubts(text, SURVEY)] == ["mixed-survey"]


def test_a_column_that_may_be_corrected_is_offered():
    text = "Point;Irány;Rebound;Javított\nP1;-90;30;33\nP2;-90;31;34\nP3;90;38;33\nP4;90;39;35"
    table = answered(text, "mixed-survey", "corrected", SURVEY)
    assert [core.rebound for core in table.cores] == [33, 34, 33, 35]


@pytest.mark.parametrize(
    "text",
    [
        "Region;Point;Irány;Rebound\nA;P1;0;34\nA;P2;0;31\nB;P3;90;38\nB;P4;90;39",
        "Point;Megjegyzés;Rebound\nP1;;34\nP2;nedves;31\nP3;;38\nP4;durva;39",
        "Point;x;Rebound\nP1;1;34\nP2;2;31\nP3;1;38\nP4;2;39",
    ],
)
def test_a_survey_of_one_kind_has_no_doubt(text):
    assert read_survey(text.encode()).doubts == []


def test_an_answer_that_does_not_exist_is_refused_and_one_without_a_doubt_is_noted():
    data = f"core;fc\n{NAMED}Átlag;28.9".encode()
    with pytest.raises(InputError, match="skip, count"):
        read_cores(data, "cylinder", answers={"row 7": "perhaps"})
    table = read_cores(data, "cylinder", answers={"row 8": "skip"})
    assert "answers-not-used" in remarks.ids(table.notes)
    assert len(table.doubts) == 1


@pytest.mark.parametrize(
    "name", ["mean_row_as_core.csv", "rows_repeated_per_method.csv", "no_header_wrong_regions.csv"]
)
def test_the_arguments_that_a_doubt_prints_settle_it(name, capsys):
    path = DATA / "failing_inputs" / name
    (sentence,) = read_cores(path, "cube").doubts
    ways = re.findall(r'(answers|columns)=(\{.*?\}) or (--\w+ ".*?")', sentence)
    assert len(ways) >= 2
    argument, value, flag = ways[0]
    table = read_cores(path, "cube", **{argument: json.loads(value)})
    assert table.doubts == []
    assert cli.main(["assess", str(path), "--basis", "cube", "--json", *shlex.split(flag)]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed["doubts"] == []
    assert sum(region["n"] for region in printed["regions"]) == len(table.frame)


def test_an_open_doubt_is_saved_with_the_project(tmp_path):
    table = read_cores(DATA / "failing_inputs" / "mean_row_as_core.csv", "cylinder")
    Project.from_table(table).save(tmp_path / "a.corewise.json")
    doubts = Project.open(tmp_path / "a.corewise.json").doubts
    assert [doubt.with_arguments for doubt in doubts] == table.doubts


def test_a_reading_says_which_cells_it_used():
    data = xlsx({"S": [["Report"], ["Core", "Density", "fc"], ["K1", 2.3, 31.2], ["Mean", "", 31]]})
    reading = attempt(data, CYLINDER).reading
    used = {cell.label: meaning for cell, meaning in reading.used_cells().items()}
    assert used == {"A2": "header", "C2": "header", "A3": "core", "C3": "strength"}
    assert reading.cells_of([0]) == (("S", 3, 3),)
