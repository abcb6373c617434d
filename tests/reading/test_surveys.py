"""Rebound numbers and pulse velocities, beside the cores or in a file of their own."""

import pytest
from pytest import approx

from corewise import Project, remarks
from corewise.errors import InputError
from corewise.printing import export
from corewise.project import adding
from corewise.reading import read_cores, read_survey, template
from corewise.reading.attempt import attempt
from corewise.reading.choices import Choices, Unsettled
from tests.lab_files import delimited, xlsx

MIXED = b"Location,Rebound,UPV (m/s),Strength\nP1,34,4100,31.2\nP2,36,3950,\nP3,,4210,\nP4,41,,38\n"
BLOWS = [33, 34, 34, 35, 36, 36, 37, 38, 50]


def readings(table):
    return [(core.name, core.rebound, core.upv) for core in table.cores]


def survey(text):
    return readings(read_survey(text.encode()))


def noted(table, id, *names):
    """Whether there is a note with this id that names these locations or columns."""
    return any(
        remarks.ids([note]) == [id] and all(name in note for name in names) for note in table.notes
    )


def test_a_row_with_a_reading_and_no_strength_is_a_surveyed_location():
    table = read_cores(MIXED, "cylinder")
    assert readings(table) == [
        ("P1", 34, 4.1),
        ("P2", 36, 3.95),
        ("P3", None, 4.21),
        ("P4", 41, None),
    ]
    assert [core.only_surveyed for core in table.cores] == [False, True, True, False]
    assert list(table.frame["strength"]) == [31.2, 38]
    assert not noted(table, "no-result")
    assert "2 cores and 2 surveyed locations" in attempt(MIXED, Choices("cube")).origins[0]


def test_read_as_a_survey_the_same_file_gives_no_cores():
    table = read_survey(MIXED)
    assert readings(table) == readings(read_cores(MIXED, "cube"))
    assert all(core.only_surveyed for core in table.cores)
    assert noted(table, "strengths-in-survey", '"Strength"')


def test_our_own_tables_keep_the_readings():
    cores = read_cores(MIXED, "cylinder").cores
    again = read_cores(export.to_csv(template.to_frame(cores)))
    assert again.cores == cores
    assert not noted(again, "no-result")
    assert template.from_editable(template.to_editable(cores), Choices()).cores == cores


def test_a_location_lends_its_name_where_no_core_was_drilled():
    data = b"Location,Core,Rebound,fc\nA1,K1,34,31\nA2,,36,\nA3,,38,\nA4,K2,41,38"
    assert [core.name for core in read_cores(data, "cube").cores] == ["K1", "A2", "A3", "K2"]
    assert survey("No.,Location,R\n1,K7,34\n2,K9,36") == [("K7", 34, None), ("K9", 36, None)]


@pytest.mark.parametrize(
    "header",
    [
        [["Point", *(f"R{i}" for i in range(1, 10)), "Mean"]],
        [["Messstelle", *(f"Schlag {i}" for i in range(1, 10)), "Rückprallwert"]],
        [["Point", *range(1, 10), "Median"]],
        [["Point", "Rebound readings", *[""] * 8, "Angle"]],
        [["Point", "Rebound", *[""] * 9], ["", *range(1, 10), "Mean"]],
    ],
)
def test_the_rebound_number_is_the_median_of_the_blows(header):
    rows = [*header, ["P1", *BLOWS, 37], ["P2", *(blow + 2 for blow in BLOWS), 39]]
    for data in (delimited(rows), xlsx({"S": rows})):
        assert readings(read_survey(data)) == [("P1", 36, None), ("P2", 38, None)]


def test_blows_in_one_cell():
    assert survey(f"Point;Rebound\nP1;{' '.join(map(str, BLOWS))}") == [("P1", 36, None)]


def test_a_set_is_void_if_over_a_fifth_strays_by_over_a_quarter():
    rows = [
        ["Point", *(f"R{i}" for i in range(1, 11))],
        ["two of ten", *[40] * 8, 29, 51],
        ["on the edge", *[40] * 7, 30, 50, 50],
        ["three of ten", *[40] * 7, 29, 51, 8],
        ["two of nine", *[40] * 7, 29, 51],
        ["eight", *[40] * 8],
    ]
    table = read_survey(delimited(rows))
    assert readings(table) == [("two of ten", 40, None), ("on the edge", 40, None)]
    assert noted(table, "stray-blows", '"three of ten", "two of nine"')
    assert noted(table, "too-few-blows", '"eight"')


@pytest.mark.parametrize(
    "text",
    [
        "Point;UPV (km/s)\nP1;4,125",
        "Point;Velocity [m/s]\nP1;4125",
        "Point;Velocity [m/s]\nP1;4.125",
        "Point;Velocity\nP1;4125",
        "Point;V\nP1;4125 m/s",
        "Point;V1 (km/s);V2 (km/s)\nP1;4,1;4,15",
        "Point;Path (mm);Time (µs)\nP1;330;80",
        "Point;Messstrecke [cm];Laufzeit [µs]\nP1;33;80",
        "Point;Length (m);Transit time\nP1;0,33;80",
        "P1;4125",
    ],
)
def test_velocities(text):
    assert survey(text) == [("P1", None, approx(4.125))]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("Point;UPV (km/s)\nP1;4125", "4125 km/s is not a pulse velocity.*m/s"),
        ("Point;UPV\nP1;41.2", r"not a pulse velocity in concrete \(1 to 6 km/s"),
        ("Point;UPV (ft/s)\nP1;13000", "ft/s"),
        ("Point;Path;Time\nP1;33;80", "0.4125 km/s.*path's unit"),
        ("Point;Rebound\nP1;340", r"Row 2.*340 is not a rebound number \(10 to 100"),
        ("Point;R1;R2;R3\nP1;34;35;36", "at least 9 blows"),
        ("Point;R value;Q value\nP1;34;45", '"R value", "Q value". Choose one'),
        ("Point;UPV direct;UPV indirect\nP1;4.1;3.8", "Choose one"),
        ("Point;Mode;UPV\nP1;direct;4.1\nP2;semi-direct;3.8", "several kinds of transmission"),
        ("Core;Strength\nK1;34\nK2;36", "No column is clearly a rebound number"),
    ],
)
def test_readings_that_cannot_be_used_get_their_reason(text, reason):
    with pytest.raises(InputError, match=reason):
        survey(text)


def test_faulty_readings_do_not_keep_the_cores_from_being_read():
    data = b"Core,UPV (km/s),fc\nK1,4100,31.2\nK2,4200,35"
    table = read_cores(data, "cube")
    assert readings(table) == [("K1", None, None), ("K2", None, None)]
    assert noted(table, "survey-left-out", "4100 km/s")
    assert read_cores(data, "cube", units={"upv": "m/s"}).cores[0].upv == 4.1


@pytest.mark.parametrize("other", ["V;Mass\n31.2;1571;3650", "R\n31.2;25.6", "Time\n31.2;45"])
def test_a_mere_symbol_among_cores_is_no_reading(other):
    assert readings(read_cores(f"fc;{other}".encode(), "cube")) == [("1", None, None)]


def test_a_hammer_s_file_is_refused_as_cores_and_read_as_a_survey():
    data = b"Point,x,Rebound\nP1,0.5,34\nP2,1.5,36"
    with pytest.raises(Unsettled) as refusal:
        read_cores(data, "cube")
    assert refusal.value.argument == "survey"
    assert len(attempt(data, Choices(survey=True)).reading.cores.cores) == 2


def test_a_sheet_for_each_test_gives_one_survey():
    sheets = {"Rebound": [["Point", "R"], ["P1", 34]], "UPV": [["Point", "V, m/s"], ["P1", 4100]]}
    (location,) = read_survey(xlsx(sheets)).cores
    assert (location.region, location.rebound, location.upv) == ("Region 1", 34, 4.1)


def test_locations_without_names_match_nothing_by_their_numbers():
    project = Project.from_table(read_cores(b"31\n35\n38", "cube"))
    for text in (b"34\n36\n40", b"UPV\n4.1\n4.2\n4.3"):
        project, _ = adding.added(project, read_survey(text), "survey")
    kinds = [(bool(c.tested), bool(c.rebound), bool(c.upv)) for c in project.cores]
    assert [sum(kind) for kind in kinds] == [1] * 9
