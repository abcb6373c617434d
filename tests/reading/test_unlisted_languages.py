"""Files as laboratories write them in languages without a word list: nothing is lost silently."""

import pytest
from pytest import approx

from corewise import remarks
from corewise.reading import read_cores
from corewise.reading.choices import Unsettled
from tests.lab_files import xlsx

WALL = [31.4, 27.9, 35.2, 29.6, 33.1, 26.8]
SLAB = [18.7, 21.3, 17.2, 20.4, 19.5]
REBOUNDS = [38, 35, 41, 36, 39, 34, 37, 40, 33, 36, 42, 38]


def named(pattern, values):
    return [[pattern.format(number), value] for number, value in enumerate(values, start=1)]


def text(rows, header="Näyte;Lujuus (MPa)"):
    return "\n".join([header, *(";".join(map(str, row)) for row in rows)]).encode()


def workbook(other_sheet):
    return xlsx({"Wall": [["Core", "Strength (MPa)"], *named("K{}", WALL)], "Muu": other_sheet})


def checks(data):
    return [doubt.check for doubt in read_cores(data, "cube").open_doubts]


def answered(data, answers):
    table = read_cores(data, "cube", answers=answers)
    assert table.doubts == []
    return table


def regions(table):
    by_region = {}
    for core in table.cores:
        if core.tested:
            by_region.setdefault(core.region, []).append(core.tested)
    return list(by_region.values())


@pytest.mark.parametrize("header", [[["Vzorek", "Pevnost"]], []])
def test_a_sheet_of_cores_under_unknown_headers_is_a_doubt(header):
    data = workbook(header + named("D{}", SLAB))
    assert checks(data) == ["unread-sheet"]
    assert regions(answered(data, {"sheet Muu": "leave"})) == [WALL]
    table = answered(data, {"sheet Muu": "cores"})
    assert regions(table) == [WALL, SLAB]
    assert "sheets-not-read" not in remarks.ids(table.notes)
    assert read_cores(data, "cube", sheet="Wall").doubts == []


@pytest.mark.parametrize("blows", [1, 9])
def test_a_survey_under_unknown_headers_is_a_doubt_and_then_pairs_with_the_cores(blows):
    header = ["Kohta", *(f"Isku {number}" for number in range(1, blows + 1))]
    data = workbook([header, *([name] + [r] * blows for name, r in named("K{}", REBOUNDS))])
    assert checks(data) == ["unread-sheet"]
    cores = answered(data, {"sheet Muu": "survey"}).cores
    assert [core.rebound for core in cores] == REBOUNDS
    assert [core.tested for core in cores if core.tested] == WALL


@pytest.mark.parametrize(
    "sheet",
    [
        [["Työ", 2024], ["Sivuja", 3], ["Tilaus", 45]],
        [["Näyte", "Tiheys"], *named("K{}", [2310, 2295, 2340])],
        [["Näyte", "Syvyys (mm)"], *named("K{}", [18, 25, 31])],
        [["Näyte", "Tulos"], *named("K{}", WALL)],
        [["Kimmo", "Lujuus"], *([r, 1.5 * r - 20] for r in range(24, 50, 2))],
    ],
    ids=["cover", "densities", "depths", "copy", "curve"],
)
def test_other_sheets_raise_no_doubt(sheet):
    assert checks(workbook(sheet)) == []


@pytest.mark.parametrize("more", [[35.2], [35.2, 30.1, 28.8]])
def test_a_further_line_after_a_pasted_list_is_a_doubt(more):
    first = [31.4, 27.9, 29.6, 33.1]
    data = f"Strengths: 31.4, 27.9, 29.6, 33.1\nAlso: {', '.join(map(str, more))}".encode()
    assert set(checks(data)) == {"stray-number"}
    assert regions(answered(data, {"stray-number": "leave"})) == [first]
    (counted,) = regions(answered(data, {"stray-number": "count"}))
    assert sorted(counted) == sorted(first + more)


def test_a_known_label_after_a_pasted_list_is_no_doubt():
    assert checks(b"Strengths: 31.4, 27.9, 29.6, 33.1\nMean: 30.5\nDiameter: 74.5") == []


def test_two_lists_under_unknown_labels_can_be_made_one_region():
    data = "Lujuudet: 31,4; 27,9; 35,2; 29,6\nLisäksi: 33,1; 26,8".encode()
    assert checks(data) == ["guessed-column"]
    assert regions(answered(data, {"strength columns": "together"})) == [WALL]


def test_an_oddly_named_row_that_only_equals_the_mean_is_a_doubt():
    values = [30.0, 28.4, 33.2, 31.6]
    data = text([*named("K{}", values), ["Porras", 30.8]])
    assert checks(data) == ["stray-number"]
    assert regions(read_cores(data, "cube")) == [values]
    assert regions(answered(data, {"cell B6": "count"})) == [[*values, 30.8]]


@pytest.mark.parametrize("below", [[["", 30.7]], [["Keskiarvo", 30.7], ["Hajonta", 3.2]]])
def test_a_mean_with_a_second_sign_is_no_doubt(below):
    assert regions(answered(text(named("K{}", WALL) + below), {})) == [WALL]


def test_a_mean_and_a_characteristic_value_among_words_are_doubts():
    names = ["Pilari", "Palkki", "Laatta", "Seinä", "Porras", "Kaide", "Keskiarvo", "Ominais"]
    data = text(zip(names, [*WALL, 30.7, 24.3], strict=True))
    assert checks(data) == ["odd-row", "odd-row"]
    assert regions(answered(data, {"odd-row": "skip"})) == [WALL]


@pytest.mark.parametrize(
    "patterns", [("Stalp-{}", "Placa-{}"), ("1.{}", "2.{}"), ("N{}-28vrk", "N{}-7vrk")]
)
def test_names_that_sort_the_cores_into_two_concretes_are_a_doubt(patterns):
    data = text(named(patterns[0], WALL) + named(patterns[1], SLAB), "Core;Lujuus (MPa)")
    assert checks(data) == ["mixed-region"]
    assert regions(answered(data, {"mixed-region": "split"})) == [WALL, SLAB]


def test_a_row_of_units_in_unknown_words_is_no_core():
    table = answered(text([["číslo", "-"], *named("V{}", WALL)], "Core;Strength (MPa)"), {})
    assert [core.tested for core in table.cores] == WALL


def test_a_first_core_without_a_result_stays():
    table = answered(text(named("V{}", ["-", *WALL]), "Core;Strength (MPa)"), {})
    assert [core.tested for core in table.cores] == [None, *WALL]


@pytest.mark.parametrize(
    ("header", "cells", "strength"),
    [
        ("Strength (daN/cm2)", [182], 18.2),
        ("Strength (kN/cm2)", [1.82], 18.2),
        ("Strength (kPa)", [18200], 18.2),
        ("Diameter (mm);Load (daN)", [100, 23562], 30.0),
    ],
)
def test_a_unit_with_a_capital_after_its_prefix_keeps_the_prefix(header, cells, strength):
    (core,) = read_cores(text([["C1", *cells]], f"Core;{header}"), "cube").cores
    assert core.tested == approx(strength, abs=0.01)


def test_a_prefix_is_not_dropped_to_leave_a_known_unit():
    with pytest.raises(Unsettled):
        read_cores(text(named("C{}", [3.1, 2.8]), "Core;Strength (daN/mm2)"), "cube")


def test_an_unknown_unit_over_high_values_is_asked_for():
    data = text(named("C{}", [182, 175, 164]), "Core;Strength (กก./ตร.ซม.)")
    with pytest.raises(Unsettled) as question:
        read_cores(data, "cube")
    assert question.value.argument == "units"
    table = read_cores(data, "cube", units={"strength": "kgf/cm²"})
    assert table.cores[0].tested == approx(17.85, abs=0.01)
