"""Values that are pasted after a label or in a sentence are all read, in any language."""

import random

import pytest
from pytest import approx

from corewise.errors import InputError
from corewise.reading import read_cores, read_survey
from corewise.reading.sheets import sentences

VALUES = [24.1, 41.0, 36.2]


def read(text):
    return read_cores(text.encode(), "cylinder")


def regions(text):
    by_region = {}
    for core in read(text).cores:
        by_region.setdefault(core.region, []).append(core.tested)
    return by_region


def values(text):
    (only,) = regions(text).values()
    return only


@pytest.mark.parametrize(
    "text",
    [
        "Strengths (MPa): 24.1, 41.0, 36.2",
        "Strengths (MPa):24.1;41.0;36.2",
        "Strengths (MPa): 24.1\t41.0\t36.2",
        "Strengths (MPa) - 24.1, 41.0, 36.2",
        "Strengths 24.1, 41.0, 36.2",
        "Strengths at 28 d: 24.1 / 41.0 / 36.2",
        "Strengths: 24.1 1), 41.0*, 36.2.",
        "Strengths: 24.1MPa, 41.0MPa and 36.2MPa",
        "fc=24.1,41.0,36.2",
        "Прочность, МПа: 24,1; 41,0; 36,2",
        "Lujuudet: 24,1 41,0 36,2",
        "強度：24.1、41.0、36.2",
        "Wall 2: 24.1, 41.0, 36.2",
        "[24.1, 41.0, 36.2]",
        "24.1\xa041.0\xa036.2",
        "K1: 24.1, K2: 41.0, K3: 36.2",
        "Strengths (MPa): 24.1, 41.0,\n36.2",
        "Strengths (MPa): 24.1\n41.0\n36.2",
        "Strengths: 24.1 MPa\n41.0 MPa\n36.2 MPa",
        "Order: 47\n24.1\n41.0\n36.2",
        "Bridge 4\nDate: May 3, 2024\nTemperature: 21.5\nfc: 24.1, 41.0, 36.2\nMean: 33.8",
        "24.1, 41.0 and 36.2 MPa",
        "The 3 cores gave 24.1, 41.0, and 36.2 MPa at 28 days.",
        "Die Kerne ergaben 24,1, 41,0 und 36,2 N/mm².",
        "A magok szilárdsága 24,1 41,0 és 36,2 MPa volt",
        "On 3 May 2024, cores 1, 2 and 3 gave 24.1, 41.0 and 36.2 MPa (mean 33.8 MPa).",
        "Hello,\nthe cores gave 24.1, 41.0 and\n36.2 MPa.\nRegards",
    ],
)
def test_no_value_is_lost_beside_words(text):
    assert values(text) == VALUES


def test_lists_under_invented_words():
    def word(rng, letters):
        return "".join(rng.choice("zqvkx") + rng.choice("öuy") for _ in range(letters // 2))

    for seed in range(200):
        rng = random.Random(seed)
        strengths = [round(rng.uniform(12, 60), 1) for _ in range(rng.randint(3, 9))]
        mark, separator = rng.choice(
            [(".", ", "), (".", "; "), (",", "; "), (",", ", "), (".", " ")]
        )
        *first, last = (f"{value:.1f}".replace(".", mark) for value in strengths)
        label = word(rng, 8) + rng.choice([": ", " (MPa): ", " = ", " ", f" {word(rng, 6)} "])
        before_last = rng.choice([separator, f" {word(rng, 4)} "])
        end = rng.choice(["", ".", " MPa", f" MPa {word(rng, 6)}."])
        text = rng.choice([label, ""]) + separator.join(first) + before_last + last + end
        assert values(text) == strengths, text


@pytest.mark.parametrize("text", ["Lujuudet (psi): 3,500, 4,130, 5,990", "3500, 4130 and 5990 psi"])
def test_one_unit_holds_for_the_whole_list(text):
    assert values(text) == approx([24.13, 28.48, 41.30], abs=0.005)


def test_entries_without_a_result_are_listed():
    assert values("fc: broken, 24.1, 41.0, -, 36.2, n/a") == [None, 24.1, 41.0, None, 36.2, None]


@pytest.mark.parametrize("entry", ["<5", "3O.1", "rikki", "#DIV/0!"])
def test_an_unusable_entry_is_named(entry):
    with pytest.raises(InputError, match=f'"{entry}"'):
        read(f"Strengths: 24.1, {entry}, 36.2, 33.0")


def test_a_list_runs_on_in_its_own_style():
    assert values("fc: 24.1; 41.0\n36.2; 30.5\n28.0 and 33.3") == [*VALUES, 30.5, 28, 33.3]


def test_a_line_for_each_region():
    assert regions("Wall: 28.4, 31.9\nSlab: 35.2") == {"Wall": [28.4, 31.9], "Slab": [35.2]}
    assert list(regions("Seinä: 28.4, 31.9\nLaatta: 35.2, 30.1")) == ["Seinä", "Laatta"]


def test_a_line_for_each_property():
    table = read("Diameter: 100, 100\nHeight: 200, 100\nStrength: 35.2, 40")
    assert list(table.frame["strength"]) == approx([35.2, 32.8])


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("We got 28.4, 31.9 and 24.7 in the wall and 35.2, 30.1 in the slab.", "35.2"),
        ("28.4, 31.9, 24.7 as well as 30.1", "30.1"),
        ("28, 31, 24 and 30 were measured", "30"),
        ("Strengths: 28.4, 31.9, 33.0\nA fourth core gave 22.5 MPa.", "22.5 MPa"),
    ],
)
def test_a_possible_strength_outside_the_list_is_named(text, value):
    with pytest.raises(InputError, match=f'"{value}"'):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        "The splitting strengths were 2.4, 3.1 and 2.7 MPa",
        "Rebound: 34, 36, 35",
        "Diameter: 100, 100, 100",
        "Halkaisija: 100, 100, 100\nLujuus: 35.2, 30.1, 33.0",
        "Core 1: 100, 200, 41.3\nCore 2: 100, 200, 34.0",
    ],
)
def test_lists_of_something_else_are_no_strengths(text):
    with pytest.raises(InputError):
        read(text)


def test_a_survey_after_a_label():
    assert [core.rebound for core in read_survey(b"Rebound: 34, 36, 35").cores] == [34, 36, 35]


@pytest.mark.parametrize(
    "text",
    [
        "Core 1;41,3",
        "core,d,h,fc,remark\nCore 1,100,200,41.3",
        "region,core,fc,d,h\nWall: A,K1,41.3,100,200",
        "region\tfc\tcore\td\th\n=1+1\t41.3\tK1\t100\t200",
        "Presses: 3, 4\ncore,fc\nK1,41.3",
    ],
)
def test_a_table_of_one_core_is_no_list(text):
    assert values(text) == [41.3]


@pytest.mark.parametrize("above", ["Navo:,61.2", "Navo: 61.2", "Presses: 3, 4", "Navo: 61.2,"])
@pytest.mark.parametrize("name", ["24/{}", "{}"])
def test_the_rows_of_a_table_do_not_continue_a_list_above_them(above, name):
    rows = [f"{name.format(i)},{value}" for i, value in enumerate(VALUES, start=1)]
    assert sentences.split_text("\n".join(["Zumo,Jyka (MPa)", above, *rows])) == []
