"""Reports whose headers mislead: the numbers decide, or the user is asked."""

from datetime import date
from pathlib import Path

import pandas as pd
import pytest
from pytest import approx

from corewise import Project, remarks
from corewise.errors import InputError
from corewise.reading import read_cores
from corewise.reading.choices import Unsettled
from tests.lab_files import xlsx

REPORTS = Path(__file__).parents[1] / "data" / "lab_reports"
PSI = 0.006894757


def read(source, basis=None, **choices):
    if isinstance(source, str):
        source = source.encode() if "\n" in source else REPORTS / source
    return read_cores(source, basis, **choices)


def by_region(table):
    return {
        name: list(group) for name, group in table.frame.groupby("region", sort=False).tested_mpa
    }


def noted(table, id, *names):
    """Whether a note with this id names all these rows, columns or regions."""
    notes = (note for note in table.notes if remarks.ids([note]) == [id])
    return any(all(name in note for name in names) for note in notes)


def asked(source, basis=None, **choices):
    with pytest.raises(Unsettled) as refusal:
        read(source, basis, **choices)
    return refusal.value


@pytest.mark.parametrize(
    ("name", "basis", "strengths", "factor"),
    [
        ("zero_for_untested.xlsx", None, [44.82, 47.24, 43.16, 46.35], 1),
        ("date_tested.xlsx", "cylinder", [31.2, 34.8, 29.9, 33.5, 36.1, 32.4], 1),
        ("ratio_header.csv", None, [PSI * v for v in (3840, 4130, 3720, 4000, 3910)], 1),
        ("compressive_or_flexural.csv", None, [35.8, 38.8, 37.2, 40.5, 38.1], 1),
        ("cores_named_a_to_e.csv", None, [33.4, 29.8, 36.1, 31.5, 34.9], 0.82),
        ("spanish.csv", "cylinder", [23.5, 26.0, 22.0, 27.5, 24.5, 25.0], 1),
        ("turkish.csv", None, [13.6, 15.9, 12.4, 17.1, 14.8], 0.82),
        ("dry_cubes.csv", None, [44.98, 43.02, 46.27, 44.22, 45.64], 0.82),
        ("raw_strength_headed_cylinder.csv", "cube", [27.4, 29.1, 25.8, 30.6, 28.2, 26.9], 0.82),
        (
            "short_cores_psi.csv",
            None,
            [PSI * v for v in (3620, 3480, 3910, 3750, 3560)],
            [0.82, 0.85375, 0.91, 0.96625, 1],
        ),
    ],
)
def test_reports(name, basis, strengths, factor):
    frame = read(name, basis).frame
    assert list(frame["tested_mpa"]) == approx(strengths)
    assert frame["factor"].to_numpy() == approx(factor)
    assert frame["region"].nunique() == 1


def test_labels_with_colons_stay_whole_and_give_the_ages():
    table = read("label_colon_value.txt", "cylinder", units={"strength": "psi"})
    assert list(table.frame["tested_mpa"] / PSI) == approx([3710, 3550, 3980, 4120, 4060])
    assert table.cores[0].name == "7day 1st break"
    assert list(by_region(table)) == ["7 days", "21 days", "28 days", "56 days"]


def test_lines_pasted_from_a_pdf_are_asked_about():
    assert asked("pasted_from_pdf.txt", "cylinder").meaning == "strength"
    table = read("pasted_from_pdf.txt", "cylinder", columns={"strength": "K"})
    assert list(table.frame["tested_mpa"]) == [35.8, 38.8, 37.2]


def test_a_header_that_says_cylinder_does_not_outrank_a_short_core():
    name = "raw_strength_headed_cylinder.csv"
    assert asked(name).argument == "basis"
    assert Project.from_table(read(name, "cube")).region().fck == approx(18.4, abs=0.05)
    assert set(read(name, "cylinder").frame["factor"]) == {1}
    text = "d;h;Zylinderdruckfestigkeit\n100;150;30\n100;200;30"
    assert list(read(text, "cube").frame["factor"]) == approx([0.91, 1])


@pytest.mark.parametrize(
    "header", ["Cylinder strength", "Szilárdság", "Corrected strength", "Result", "Cube strength"]
)
def test_what_equals_load_over_area_is_the_tested_strength(header):
    table = read(f"d;h;Load (kN);{header};Strength\n100;100;314;40;35\n100;100;236;30;26")
    assert list(table.frame["strength"]) == approx([32.8, 24.6])
    assert noted(table, "equals-load", header)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("ticks.csv", "ticks"),
        ("Core;Strength (MPa)\nK1;1\nK2;0\nK3;1", "ticks"),
        ("Series;Compressive strength\nA;3\nB;2\nC;3", "ticks"),
        ("Core;Strength, compressive or flexural\nK1;4.1\nK2;4.4", "either test"),
        ("Strength;Result\n30;34.1\n30;37.2\n30;29.8", "30 in every row"),
        # Splitting strengths, 2F/(π·d·h), and then kgf/cm².
        ("d;h;Load;Strength\n100;200;110;3.5\n100;200;120;3.8\n100;200;99;3.2", "0.25 times"),
        ("d;h;Load;Strength\n100;200;110;143\n100;200;120;156\n100;200;99;129", "10 times"),
        ("Core;Tested\n1;01.03.2024\n2;02.03.2024", "No column is clearly"),
    ],
)
def test_numbers_that_contradict_their_header_are_asked_about(text, cause):
    question = asked(text, "cube")
    assert cause in question.question
    assert question.meaning == "strength"


@pytest.mark.parametrize("day", [date(2025, 3, 30), "30-Mar-25", "3/30/2025", 45746, "AB"])
def test_a_column_headed_tested_may_hold_dates_or_initials(day):
    rows = [["Core", "Tested", "Break (MPa)"], ["K1", day, 31.2], ["K2", day, 34.8]]
    assert by_region(read(xlsx({"S": rows}), "cube")) == {"Region 1": [31.2, 34.8]}


def test_a_column_near_two_is_no_diameter():
    (core,) = read("Diameter;Rel. to diameter;Height;fc\n100;2.0;200;31").cores
    assert core.diameter == 100
    assert asked("Diameter;Height;fc\n2.0;200;31").meaning == "diameter"


def test_a_length_that_contradicts_the_ratio_is_asked_about():
    text = "Diameter;Length;L/D;fc\n100;230;1.0;40"
    assert asked(text).meaning == "height"
    assert list(read(text, columns={"height": "none"}).frame["strength"]) == approx([32.8])


def test_a_zero_is_no_result_only_without_a_load():
    text = "Core;d;h;Load;fc\nK1;100;200;314;40\nK2;{0};{0};{1};0"
    for table in (read(text.format(100, "")), read(text.format(0, 0))):
        assert [core.tested for core in table.cores] == [40, None]
        assert noted(table, "zero-is-no-result", "row 3")
    with pytest.raises(InputError, match=r"Row 3.* 0 MPa"):
        read(text.format(100, 300))


@pytest.mark.parametrize(
    "text",
    [
        "hammer_estimates.csv",
        "Messstelle;Rückprallwert;Geschätzte Druckfestigkeit\n1;34;32\n2;36;31",
        "Point;Rebound;Equivalent cube strength\nA;34;32.5\nB;36;36",
        "Point;Hammer direction;R;Strength (MPa)\nA;down;34;32.5\nB;up;36;31",
        "Point;UPV (km/s);Strength from UPV (MPa)\nA;4.1;32.5\nB;4.2;36",
        "Point;Rebound;fc\nA;34;32.5\nB;36;36\nC;31;27.5\nD;38;39\nE;35;34",
        "Rebound hammer test\nPoint;Strength (MPa)\nA;32.5\nB;36",
        "Point;Estimated strength (MPa)\nA;32.5\nB;36",
    ],
)
def test_strengths_estimated_from_a_hammer_are_no_cores(text):
    assert asked(text, "cube").argument == "survey"


@pytest.mark.parametrize(
    "text",
    [
        "Point;Rebound;Estimated cube strength;Core strength\nA;34;39;31\nB;36;42;\nC;31;35;33",
        "Core;Diameter;Estimated in-situ cube strength\nA;100;31\nC;100;33",
        "Point;Rebound;Strength\nA;34;31\nB;36;\nC;31;33",
    ],
)
def test_cores_beside_a_hammer_are_cores(text):
    assert by_region(read(text, "cube")) == {"Region 1": [31, 33]}


def test_each_age_is_a_region():
    table = read("two_ages.csv")
    assert list(by_region(table)) == ["7 days", "28 days"]
    assert Project.from_table(table).regions[1].fck == approx(20.0, abs=0.05)
    assert noted(table, "split-by-age")
    assert len(by_region(read("two_ages.csv", columns={"age": "none"}))) == 1


def test_two_mixes_under_one_name_stay_apart():
    young, old = Project.from_table(read("two_mixes_one_name.xlsx", "cylinder")).regions
    assert (young.name, old.name) == ("Tank base, 2 days", "Tank base, 28 days")
    assert old.fck == approx(29.0, abs=0.05)


@pytest.mark.parametrize(
    ("text", "regions"),
    [
        ("Age;fc\n28;20\n35;30", ["Region 1"]),
        ("Age;fc\n28;20\n36;30", ["age 28", "age 36"]),
        ("Age (days);fc\n90;20\n900;30", ["Region 1"]),
        ("Age (years);fc\n30;20\n50;30", ["Region 1"]),
        ("Alter [d];fc\n7;20\n28;30\n29;31", ["7 days", "28 to 29 days"]),
        ("Âge;fc\n7 j;20\n4 semaines;30", ["7 days", "28 days"]),
        ("Age (days);fc\n7;20\n;21\n28;30\n;31", ["7 days", "28 days"]),
        ("Core;fc\n7 days\nK1;20\n28 days\nK2;30", ["7 days", "28 days"]),
        ("Cast;Tested;fc\n2 Mar 25;March 9, 2025;20\n2 Mar 25;30-Mrz-25;30", ["7 days", "28 days"]),
        ("Region;Age;fc\nA;7;20\nB;28;30", ["A", "B"]),
        ("Date cast;Date tested;fc\n3/1/25;3/8/25;20\n3/1/25;3/29/25;30", ["7 days", "28 days"]),
        (
            "Cast;Tested;fc\n2025-03-01;2025-03-08;20\n2025-03-01;2025-03-29;30",
            ["7 days", "28 days"],
        ),
        ("Age: 7 days\nCore;fc\nK1;20\nAge: 28 days\nCore;fc\nK2;30", ["7 days", "28 days"]),
    ],
)
def test_ages(text, regions):
    assert list(by_region(read(text, "cube"))) == regions


def test_a_region_that_spans_sheets_gets_a_caution():
    header = ["Element", "fc"]
    table = read(
        xlsx({"A": [header, ["Base", 31], ["Wall", 33]], "B": [header, ["Base", 40]]}), "cube"
    )
    assert noted(table, "several-sheets", '"Base"')


def test_dry_storage_is_a_caution_until_its_factor_is_applied():
    assert noted(read("dry_cubes.csv"), "stored-dry")
    table = read("dry_cubes.csv", dry_cubes=True)
    assert table.frame["factor"].to_numpy() == approx(0.82 * 0.92)
    assert not noted(table, "stored-dry")
    by_core = read("Curing;fc\nair;30\nwater;31", "cube").cores
    assert [core.stored_dry for core in by_core] == [True, None]
    assert not read("Curing;fc\nair;30", "cylinder").cores[0].stored_dry


@pytest.mark.parametrize(
    "sizes",
    ["Size (mm)\n900;150 x 150 x 150", "Edge length [cm]\n900;15", "l;b;h\n900;150;150;150"],
)
def test_a_cube_is_told_by_its_edges(sizes):
    assert list(read(f"Load (kN);{sizes}").frame["strength"]) == approx([0.82 * 40])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("fc;Length;Width;Height\n40;100;100;100", "100 × 100 × 100 mm"),
        ("fc;Length;Width;Height\n40;150;150;300", "150 × 150 × 300 mm"),
        ("Minta;Átmérő;Magasság;fc\nK1;100;200;40", 'left unread: "Átmérő", "Magasság"'),
        ("Core;Diameter;fc\nK1;100;40", "No height of the cores was found."),
    ],
)
def test_the_question_for_the_basis_says_what_was_and_was_not_read(text, cause):
    assert cause in asked(text).question


def test_a_data_frame_is_read_like_its_export():
    frame = pd.read_csv(REPORTS / "two_ages.csv")
    expected = read("two_ages.csv").cores
    for form in (frame, frame.set_index("Core"), frame.set_index("Core").T, frame.convert_dtypes()):
        assert read_cores(form).cores == expected
    bare = read_cores(pd.DataFrame([31.2, None, 35.0]), "cube")
    assert list(bare.frame["tested_mpa"]) == [31.2, 35]
    with pytest.raises(InputError, match="empty"):
        read_cores(pd.DataFrame())


@pytest.mark.parametrize(
    "text",
    [
        "Core,D,E,F\nDiameter,75,75,75\nLength,76,75,77\nStrength,33.4,29.8,36.1",
        "Core,Time,d,h,fc\nD,9:15,75,75,33.4\nF,9:40,75,75,29.8\nH,10:05,75,75,36.1",
    ],
)
def test_letters_that_name_cores_are_no_symbols(text):
    assert list(read(text).frame["strength"] / 0.82) == approx([33.4, 29.8, 36.1])
    assert (
        asked("D  100  200  35.8\nE  100  200  38.8\nF  100  200  37", "cube").meaning == "strength"
    )


@pytest.mark.parametrize(
    "text",
    [
        "Specimen,Test,Strength\nA,Compression,31\nB,Splitting,4.1\nC,Compression,33",
        "Specimen,Method,Strength\nA,Core,31\nB,Rebound hammer,41\nC,Core,33",
        "Specimen,Compression,Flexure,Strength\nA,x,,31\nB,,x,4.1\nC,x,,33",
    ],
)
def test_rows_of_another_test_are_no_cores(text):
    table = read(text, "cube")
    assert by_region(table) == {"Region 1": [31, 33]}
    assert noted(table, "other-test-rows", "row 3")


def test_a_kind_of_fracture_is_no_other_test():
    assert len(read("Core,Fracture type,fc\nA,Cone,31\nB,Cone and split,33", "cube").frame) == 2


def test_cubes_and_cylinders_in_one_table_get_no_common_basis():
    text = "Specimen,Type,Strength\nA,Cube,40\nB,Cylinder,40"
    assert asked(text, "cube").meaning == "basis"
    assert list(read(text, columns={"basis": "Type"}).frame["strength"]) == approx([32.8, 40])


@pytest.mark.parametrize(
    "text", ["A,B,C\n100,99.5,100\n33.4,29.8,36.1", "A,B,Core\n110,104,Length\n33.4,29.8,Strength"]
)
def test_sizes_above_strengths_are_no_regions(text):
    assert asked(text, "cube").meaning == "strength"
