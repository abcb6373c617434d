"""Cores and a survey in one file are read together."""

import pytest

from corewise import remarks
from corewise.reading import read_cores, read_survey
from corewise.reading.choices import Unsettled
from tests.lab_files import delimited, xlsx

CORES = [
    ["Member", "Core", "Test location", "fc"],
    ["Slab", "K1", "S1", 41],
    ["Slab", "K2", "S2", 44],
    ["Wall", "K3", "W1", 27],
    ["Wall", "K4", "W2", 30],
]
CURVE = [["Rebound number", "Strength (MPa)"], *([20 + 4 * i, 16 + 4.4 * i] for i in range(8))]
ANVIL = [["No.", "Rebound"], [1, 80], [2, 79], [3, 81], [4, 80]]


def survey(*names, header="Location"):
    return [[header, "Rebound"], *([name, 30 + i] for i, name in enumerate(names))]


def read(sheets, **choices):
    return read_cores(xlsx({"Cores": CORES} | sheets), "cylinder", **choices)


def readings(table):
    return [(core.region, core.name, core.rebound) for core in table.cores if core.rebound]


@pytest.mark.parametrize("names", [("W1", "W2"), ("K3", "K4"), ("k 3", "K-4")])
def test_readings_pair_by_name_or_by_location_and_the_rest_follows(names):
    table = read({"Hammer": [["Laboratory"], *survey(*names, "P7")]})
    assert readings(table) == [("Wall", "K3", 30), ("Wall", "K4", 31), ("Wall", "P7", 32)]
    assert table.doubts == []
    assert "survey-paired" in remarks.ids(table.notes)
    assert "sheets-not-read" not in remarks.ids(table.notes)


def test_a_survey_below_the_cores_in_a_text_file():
    table = read_cores(delimited([*CORES, [], *survey("W1", "P7")], ";"), "cylinder")
    assert readings(table) == [("Wall", "K3", 30), ("Wall", "P7", 31)]


def test_a_sheet_for_each_test():
    pulses = [["Location", "UPV (km/s)"], ["W1", 4.1], ["P7", 3.9]]
    cores = read({"Hammer": survey("W1", "P7"), "Pulse": pulses}).cores
    assert [(c.name, c.rebound, c.upv) for c in cores if c.upv] == [
        ("K3", 30, 4.1),
        ("P7", 31, 3.9),
    ]
    assert len(cores) == 5


@pytest.mark.parametrize(
    ("answer", "regions"),
    [("by name", ["Slab", "Wall"]), ("in Wall", ["Wall", "Wall"]), ("skip", []), (None, [])],
)
def test_locations_between_cores_of_several_regions_are_asked_about(answer, regions):
    answers = {"survey-region": answer} if answer else {}
    table = read({"Hammer": survey("S1", "W1", "S7", "W7")}, answers=answers)
    assert [core.region for core in table.cores if core.only_surveyed] == regions
    assert [d.check for d in table.open_doubts] == ([] if answer else ["survey-region"])


def test_names_that_each_region_has_pair_within_their_region():
    cores = [["Member", "Core", "fc"], ["Slab", "K1", 41], ["Wall", "K1", 27]]
    hammer = [["Member", "Point", "Rebound"], ["WALL", "K1", 30], ["slab", "K1", 40]]
    table = read({"Cores": cores, "Hammer": hammer})
    assert readings(table) == [("Slab", "K1", 40), ("Wall", "K1", 30)]


def test_a_pairing_by_bare_numbers_is_a_doubt():
    sheets = {
        "Cores": [["Core", "fc"], [1, 41], [2, 44]],
        "Hammer": survey(1, 2, 3, header="Point"),
    }
    assert [doubt.check for doubt in read(sheets).open_doubts] == ["survey-pairing"]
    assert len(read(sheets, answers={"survey-pairing": "same"}).cores) == 3
    assert len(read(sheets, answers={"survey-pairing": "apart"}).cores) == 5


@pytest.mark.parametrize("calibration", [CURVE, ANVIL])
def test_a_maker_s_curve_or_an_anvil_check_is_no_survey(calibration):
    sheets = {"First": calibration, "Second": survey("W1", "P7")}
    table = read(sheets)
    assert (len(table.frame), len(readings(table))) == (4, 2)
    assert "calibration-table" in remarks.ids(table.notes)
    assert len(read_survey(xlsx(sheets)).cores) == 2
    with pytest.raises(Unsettled):
        read_survey(delimited(calibration))
    assert read_survey(xlsx(sheets), sheet="First").cores


def test_a_survey_with_estimated_strengths_gives_its_readings_only():
    hammer = [["Location", "Rebound", "Estimated strength (MPa)"], ["W1", 30, 25], ["P7", 34, 31]]
    table = read({"Survey": hammer})
    assert (len(table.frame), len(readings(table))) == (4, 2)


def test_a_faulty_survey_does_not_keep_the_cores_from_being_read():
    table = read({"Hammer": [["Location", "Rebound"], ["W1", 340]]})
    assert (len(table.cores), readings(table)) == (4, [])
    assert "survey-left-out" in remarks.ids(table.notes)


@pytest.mark.parametrize("choices", [{"sheet": "Cores"}, {"columns": {"rebound": "none"}}])
def test_the_survey_can_be_left_unread(choices):
    assert readings(read({"Hammer": survey("W1", "P7")}, **choices)) == []


def test_a_survey_s_file_takes_the_choices_of_the_cores_file():
    data = xlsx({"Old": survey("X1"), "New": [["Cím"], ["Hely", "Érték"], ["P1", 34], ["P2", 36]]})
    table = read_survey(data, sheet="New", header_row=2, columns={"rebound": "B", "core": "A"})
    assert [(core.name, core.rebound) for core in table.cores] == [("P1", 34), ("P2", 36)]
