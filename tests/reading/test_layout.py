"""What stands around the table, the table's shape, and columns that only look like strengths."""

import pytest
from pytest import approx

from corewise import remarks
from corewise.errors import InputError
from corewise.reading import read_cores
from corewise.reading.choices import Unsettled
from tests.lab_files import WORKBOOKS, delimited, xlsx

VALUES = [41.3, 34.0, 27.2]
BY_REGION = {"Wand A": [41.3, 34.0, 27.2], "Wand B": [43.5, 47.4]}


def read(source, basis="cylinder", **choices):
    return read_cores(source.encode() if isinstance(source, str) else source, basis, **choices)


def values(source, **choices):
    return [core.tested for core in read(source, **choices).cores]


def regions(source, **choices):
    found = {}
    for core in read(source, **choices).cores:
        found.setdefault(core.region, []).append(core.tested)
    return found


def strengths(text, basis=None):
    return list(read(text, basis).frame["strength"])


def note(table, id):
    """Return the notes with this id as one text."""
    return " ".join(text for text in table.notes if remarks.ids([text]) == [id])


def asked(source, basis="cylinder"):
    """Return the argument that the reader asks for, and the column's meaning."""
    with pytest.raises(Unsettled) as question:
        read(source, basis)
    return question.value.argument, question.value.meaning


REPORT = [
    ["", "Baustofflabor"],
    ["", "Prüfbericht: Druckfestigkeit von Bohrkernen"],
    ["", "Auftrag", 47, "", "Datum", "01.03.2024"],
    ["", "Prüfung", "Druckfestigkeit"],
    ["", "Maschine", 3],
    [],
    ["", "Probe", "Druckfestigkeit", "", "Rohdichte", "Bemerkung"],
    ["", "K1", 41.3, "", 2.31, "Maximum"],
    [],
    ["", "K2", 34.0, "", 2.29, "Mittelwert aus 2 Ablesungen"],
    ["", "Seite", 2],
    ["", "Probe", "Druckfestigkeit", "", "Rohdichte", "Bemerkung"],
    ["", "K3", 27.2, "", 2.30],
    ["", "Mittelwert", 34.2, "", 2.30],
    [],
    ["", "Bemerkung: Druckflächen geschliffen"],
    ["", "Prüfer", "gez."],
]


@pytest.mark.parametrize("write", WORKBOOKS)
def test_a_report_behind_a_cover_sheet(write):
    cover = [["Prüfbericht"], ["Auftrag", 47], ["Bohrkerne", 3], ["Druckfestigkeit", 37]]
    table = read(write({"Deckblatt": cover, "Daten": REPORT, "Leer": []}))
    assert [(c.region, c.name, c.tested) for c in table.cores] == [
        ("Region 1", f"K{i}", value) for i, value in enumerate(VALUES, start=1)
    ]
    assert '"Deckblatt"' in note(table, "sheets-not-read")
    assert "row 14" in note(table, "summary-rows")
    assert "row 16" in note(table, "text-rows")
    assert '"Rohdichte"' in note(table, "columns-not-read")


@pytest.mark.parametrize("separator", [",", ";", "\t"])
def test_the_same_report_as_text(separator):
    assert values(delimited(REPORT, separator)) == VALUES


def test_a_repeated_header_may_change_order_and_unit():
    text = "core;fc [MPa]\nK1;41.3\nfc [psi];core\n4931.3;K2"
    assert values(text) == approx([41.3, 34.0], abs=1e-3)


@pytest.mark.parametrize(
    "second",
    [
        "Probe;Spaltzugfestigkeit [MPa]\nS1;3,1\nS2;2,9",
        "Spaltzugversuche\nProbe;Festigkeit [MPa]\nS1;3,1\nS2;2,9",
    ],
)
def test_a_table_of_another_test_is_not_read(second):
    table = read(f"Probe;Druckfestigkeit\nK1;41,3\nK2;34,0\nK3;27,2\n\n{second}")
    assert [core.tested for core in table.cores] == VALUES
    assert "table-not-read" in remarks.ids(table.notes)


@pytest.mark.parametrize("names", ["Probe", "Location"])
def test_a_survey_below_the_cores_gives_no_cores(names):
    table = read(f"Probe;fc\nK1;41,3\nK2;34,0\nK3;27,2\n\n{names};Rückprallwert\nS1;44\nS2;46")
    assert [core.tested or core.rebound for core in table.cores] == [*VALUES, 44, 46]
    assert list(table.frame["tested_mpa"]) == VALUES


def test_the_loads_of_a_splitting_test_are_asked_about():
    assert asked("core,load_kn,d,h,splitting_strength\nK1,65,100,100,4.1") == ("columns", "load")


@pytest.mark.parametrize("column", [0, 1])
@pytest.mark.parametrize(
    "label",
    [
        "mean", "Mean value", "AVERAGE", "Mittelwert", "Mittelwerte:", "Mittelwert Wand", "Mittel",
        "MW", "Standard deviation", "Std. dev.", "Standardabweichung", "s", "Minimum", "min.",
        "Max", "Kleinstwert", "Median", "CoV [%]", "Variationskoeffizient", "n =", "Anzahl", "Ø",
        "f_ck,is", "fcm", "5%-Quantil", "Среднее значение", "Минимум", "Wand mean", "x̄",
        "MW (n=3)", "MW n = 3", "Mittel aus 3 Proben", "Min. K1 bis K3", "SD of 3 cores",
    ],
)  # fmt: skip
def test_summary_rows_are_not_cores(label, column):
    row = f"{label};;30" if column == 0 else f"Wand;{label};30"
    table = read(f"Bauteil;Probe;fc\nWand;K1;41,3\nWand;K2;34,0\n{row}\nWand;K3;27,2\n{row}")
    assert [core.tested for core in table.cores] == VALUES
    assert "row 4" in note(table, "summary-rows")


@pytest.mark.parametrize(
    "text",
    [
        "core;fc\nK1;41.3\nK2;34.0\nK3;27.2\n;34.2",
        "core;fc\nK1;41.3\nK2;34.0\nK3;27.2\nÁtlag;34.2\nSzórás;7.1",
        "fc\n41.3\n34.0\n27.2\nMean\n34.2",
        "fc\n41.3\n34.0\n27.2\nMean: 34.2",
        ";fc\n;41.3\n;34.0\n;27.2\nMean;34.2",
        "fc;\n41.3;\n34.0;\n27.2;min\n34.2;mean\n27.2;min",
        "K1 41.3\nK2 34.0\nK3 27.2\nMean 34.2",
    ],
)
def test_summaries_without_a_known_label_or_column(text):
    assert values(text) == VALUES


@pytest.mark.parametrize(
    "name", ["Mittelwand", "Mitte", "Max-Bau 1", "N", "S", "M1", "Min 2", "Средняя опора"]
)
def test_names_that_look_like_summaries_are_cores(name):
    assert values(f"region;core;fc\nA;K1;41.3\n{name};K2;34.0\nA;{name};27.2") == VALUES


@pytest.mark.parametrize(
    "text",
    [
        "41.3\n34.0\n27.2\n",
        "41.3, 34.0, 27.2",
        "41.3 34.0 27.2",
        "41.3\t34.0\t27.2",
        "41.3 MPa 34.0 MPa 27.2 MPa",
        "Slab: 41.3 34.0 27.2",
        "Strength;41.3;34.0;27.2",
        "K1,41.3\nK2,34.0\nK3,27.2",
        "1;41.3\n2;34.0\n3;27.2",
        "Druckfestigkeit der Kerne\nNr;Wert\n1;41.3\n2;34.0\n3;27.2",
        "Cores from the east wing\n\n41.3\n34.0\n27.2",
        "K1;K2;K3\n41.3;34.0;27.2",
    ],
)
def test_bare_numbers(text):
    assert values(text) == VALUES
    assert len(regions(text)) == 1


@pytest.mark.parametrize(
    "text",
    [
        "Wand A;Wand B\n41,3;43,5\n34,0;47,4\n27,2;",
        "Nr;Wand A [MPa];Wand B [MPa]\n1;41,3;43,5\n2;34,0;47,4\n3;27,2;\nMittelwert;34,2;45,5",
        "Druckfestigkeit\nWand A,Wand B\n41.3,43.5\n34.0,47.4\n27.2",
        "Wand A;Wand B\nfc;fc\n41,3;43,5\n34,0;47,4\n27,2;",
        "Wand A;;Wand B;\nProbe;fc;Probe;fc\nK1;41,3;K4;43,5\nK2;34,0;K5;47,4\nK3;27,2;;",
        "Bauteil;Kern 1;Kern 2;Kern 3\nWand A;41,3;34,0;27,2\nWand B;43,5;47,4;",
        "Bauteil;Probe;fc\nWand A;K1;41,3\n;K2;34,0\n;K3;27,2\nWand B;K4;43,5\n;K5;47,4",
        "Bauteil;Probe;fc\nWand A;;\n;K1;41,3\n;K2;34,0\n;K3;27,2\nWand B;;\n;K4;43,5\n;K5;47,4",
        "Probe;fc\nWand A\nK1;41,3\nK2;34,0\nK3;27,2\nWand B\nK4;43,5\nK5;47,4",
        "Bauteil: Wand A\nProbe;fc\n1;41,3\n2;34,0\n3;27,2\n"
        "Bauteil: Wand B\nProbe;fc\n1;43,5\n2;47,4",
        "Bauteil;Wand A;;;Wand B;\nProbe;1;2;3;4;5\nfc;41,3;34,0;27,2;43,5;47,4",
        "Wand A,K1,41.3\nWand A,K2,34.0\nWand A,K3,27.2\nWand B,K4,43.5\nWand B,K5,47.4",
    ],
)
def test_ways_to_name_regions(text):
    assert regions(text) == BY_REGION


@pytest.mark.parametrize("write", WORKBOOKS)
@pytest.mark.parametrize("header", [[["Druckfestigkeit"]], []])
def test_a_sheet_per_region(write, header):
    data = write({name: header + [[v] for v in found] for name, found in BY_REGION.items()})
    assert regions(data) == BY_REGION
    assert values(data, sheet="Wand B") == BY_REGION["Wand B"]


def test_a_fair_copy_on_another_sheet_is_asked_about():
    rows = [["core", "fc"], *([f"K{i}", v] for i, v in enumerate(VALUES))]
    assert asked(xlsx({"Raw": rows, "Print": rows})) == ("sheet", "")


def test_a_hidden_sheet_is_read_only_when_chosen():
    def hide(book):
        book["Old"].sheet_state = "hidden"

    data = xlsx({"New": [["fc"], [41.3]], "Old": [["fc"], [12.0]]}, hide)
    assert values(data) == [41.3]
    assert '"Old"' in note(read(data), "hidden-sheets")
    assert values(data, sheet="Old") == [12.0]


def test_merged_cells_and_readings_to_average():
    def merge(book):
        for cells in ("A1:A2", "B1:B2", "C1:E1", "F1:G1", "H1:H2", "A3:A4"):
            book["S"].merge_cells(cells)

    rows = [
        ["Bauteil", "Probe", "Durchmesser [mm]", "", "", "Höhe [mm]", "", "fc"],
        ["", "", 1, 2, 3, "h1", "h2", ""],
        ["Wand", "K1", 99, 100, 104, 200, 202, 41.3],
        ["", "K2", 99, 100, "", 100, 101, 34.0],
    ]
    found = [(c.region, c.diameter, c.height) for c in read(xlsx({"S": rows}, merge)).cores]
    assert found == [("Wand", 101, 201), ("Wand", 99.5, 100.5)]


@pytest.mark.parametrize(
    "text",
    [
        "d1;d2;h1;h2;fc\n99;101;199;201;41.3",
        "Ø 1;Ø 2;Ø mittel;Length as received;Length after capping;fc\n99;101;100;260;200;41.3",
        "d;h;fc\n99,5/100,5;200;41.3",
    ],
)
def test_sizes(text):
    (core,) = read(text).cores
    assert (core.diameter, core.height) == (100, 200)


def test_two_lengths_that_are_no_readings_are_asked_about():
    text = "Ø;Länge;Höhe;fc\n100;260;100;40"
    assert asked(text) == ("columns", "height")
    assert read(text, columns={"height": "Höhe"}).cores[0].height == 100


@pytest.mark.parametrize("write", [xlsx, lambda sheets: delimited(sheets["S"], ";")])
def test_cores_across_and_properties_down(write):
    rows = [
        ["Prüfbericht", 12],
        ["Probe", "", "K1", "K2", "K3", "Mittelwert"],
        ["Durchmesser", "mm", 100, 100, 100, 100],
        ["Höhe", "mm", 200, 100, 200, ""],
        ["Rohdichte", "kg/dm³", 2.3, 2.3, 2.4, 2.33],
        ["Druckfestigkeit", "N/mm²", *VALUES, 34.2],
    ]
    table = read(write({"S": rows}), None)
    assert [(c.name, c.height, c.tested) for c in table.cores] == [
        ("K1", 200, 41.3), ("K2", 100, 34.0), ("K3", 200, 27.2),
    ]  # fmt: skip


OTHERS = [
    "Core no.", "Nr.", "Age (days)", "Alter", "Density", "Rohdichte [kg/dm³]", "Rebound number",
    "Rückprallwert R", "R", "Year", "Baujahr", "Возраст, сут", "Плотность", "Strength class",
    "Tensile strength (MPa)", "E-Modul [N/mm²]", "Mean strength", "f_ck", "Required strength",
    "Rebound strength (MPa)", "Strength ratio [%]", "Carbonation depth [mm]",
]  # fmt: skip


@pytest.mark.parametrize("other", OTHERS)
def test_other_columns_are_never_the_strength(other):
    assert values(f"{other};fc\n28;41.3\n35;34.0\n42;27.2") == VALUES
    for text in (f"{other}\n28\n35\n42", f"core;{other}\nK1;28\nK2;35\nK3;42"):
        assert asked(text) in (("columns", "strength"), ("survey", ""))


@pytest.mark.parametrize(
    ("text", "choices"),
    [
        (
            "core;fc 7 d;fc 28 d\nK1;30;41.3\nK2;25;34.0\nK3;20;27.2",
            {"columns": {"strength": "fc 28 d"}},
        ),
        ("Kor;Szilárdság\n28;41.3\n28;34.0\n35;27.2", {"columns": {"strength": "szilárdság"}}),
        ("K1;100;41.3\nK2;100;34.0\nK3;100;27.2", {"columns": {"strength": "C"}}),
        ("100 41.3\n100 34.0\n100 27.2", {"columns": {"strength": "B"}, "header_row": 0}),
    ],
)
def test_an_unclear_strength_is_asked_about_and_can_be_chosen(text, choices):
    assert asked(text) == ("columns", "strength")
    assert values(text, **choices) == VALUES


def test_a_header_row_can_be_chosen():
    text = "core;fc\nOld 1;12\nOld 2;13\nx;y\nK1;41.3\nK2;34.0\nK3;27.2"
    assert values(text, header_row=4, columns={"strength": "y"}) == VALUES


@pytest.mark.parametrize(
    "converted",
    ["Cylinder strength", "fc,cyl", "Würfeldruckfestigkeit", "Corrected strength", "f_c,is",
     "Приведённая прочность", "Equivalent cube strength (MPa)"],
)  # fmt: skip
def test_the_tested_strength_is_preferred(converted):
    assert strengths(f"d;h;{converted};Druckfestigkeit\n100;100;35;40") == approx([32.8])


def test_a_converted_strength_is_not_converted_twice():
    assert strengths("d;h;Equivalent cylinder strength\n100;100;32.8") == [32.8]
    assert strengths("Zylinderdruckfestigkeit\n32.8", "cube") == [32.8]
    assert strengths("d;h;Cube strength\n100;200;40") == approx([32.8])
    assert strengths("d;h;Cube strength;Cylinder strength\n100;100;40;32.8") == [32.8]
    assert strengths("d;h;fc;Factor;Cube strength\n100;100;40;1.0;40") == approx([32.8])
    assert strengths("d;h;fc;Umrechnungsfaktor\n100;100;40;1.0") == approx([32.8])


def test_the_load_shows_a_strength_to_be_converted():
    assert strengths("d;h;F [kN];f_c,is\n100;100;314.16;32.8") == [32.8]
    assert strengths("d;h;F [kN];Corrected strength\n100;100;314.16;35") == approx([32.8], abs=1e-3)


def test_a_strength_converted_to_an_unnamed_basis_is_asked_about():
    assert asked("d;h;Corrected strength\n100;100;32.8", None) == ("basis", "")
    assert strengths("d;h;Corrected strength\n100;100;32.8", "cylinder") == [32.8]


def test_a_research_table_with_loads_in_newtons():
    (core,) = read(
        "set_id,order,label,diameter_mm,height_mm,mass_g,mass_state,density_kg_m3,failure_load_n,"
        "strength_from_load_mpa,rebar,after_e_test,converted_from_hd2\n"
        "S01,1,A 1-1,112.9,114,2635,dry,2309,675900,67.516,0,0,0",
        None,
    ).cores
    assert (core.region, core.name, core.tested, core.load) == ("S01", "A 1-1", 67.516, 675.9)
    assert (core.mass, core.rebar) == (2635, False)


@pytest.mark.parametrize(
    "tail",
    [
        "Wand;Mittelwert;34,2\n;k;3,37\n;Ergebnis;30",
        ";Required strength;30\n;C30/37;37",
        "Mittelwert;Achse 1;37,7\nMittelwert;Achse 2;27,2",
        "# Wand;K4;\nSoll: 30 MPa",
    ],
)
def test_what_follows_the_cores_is_no_result(tail):
    text = f"Bauteil;Probe;fc\nWand;K1;41,3\nWand;K2;34,0\nWand;K3;27,2\n{tail}"
    assert list(read(text).frame["strength"]) == VALUES


@pytest.mark.parametrize(
    "text",
    [
        "core,fc\na,41.3\nm,34.0\ns,27.2",
        "region,fc\nAverage zone,41.3\nAverage zone,34.0\nPage Street,27.2",
        "Test 1,41.3\nTest 2,34\nTest 3,27.2",
        "Druckfestigkeit\nLabor\nBerlin\nHalle\n\nNr;Ergebnis\n11;41.3\n12;34.0\n13;27.2",
    ],
)
def test_unusual_names_lose_no_core(text):
    assert values(text) == VALUES


def test_a_strength_in_either_of_two_columns():
    assert strengths("Core;fc,1:1 core;fc,2:1 core\n1;40;\n2;;35") == approx([32.8, 35])


def test_a_unit_beside_or_above_the_strengths():
    for text in ("core;fc;unit\nK1;150;kp/cm²", "Strengths in kp/cm²\ncore;fc\nK1;150"):
        assert values(text) == approx([14.71], abs=0.005)
    assert asked("core;fc\nK1;150\nK2;160\nAll values in kp/cm²") == ("units", "strength")
    with pytest.raises(InputError, match="MPa, kgf/cm²"):
        read("core;fc;unit\nK1;150;kp/cm²\nK2;16;MPa")


def test_a_region_with_one_core_beside_a_longer_column():
    assert regions("A;B\n41.3;43.5\n34.0;") == {"A": [41.3, 34.0], "B": [43.5]}


@pytest.mark.parametrize(("name", "doubted"), [("MW 1-3", True), ("K 1-4", False)])
def test_a_last_core_that_equals_the_mean_is_doubted_if_its_name_breaks_the_series(name, doubted):
    table = read(f"core;fc\nK 1-1;41.3\nK 1-2;34.0\nK 1-3;27.2\n{name};34.2")
    assert len(table.cores) == 4
    assert [doubt.check for doubt in table.open_doubts] == ["odd-row"] * doubted


def test_a_summary_in_an_unknown_language_is_told_by_its_label_and_its_value():
    text = "Fúrt mag;Szilárdság (MPa)\n1;41,3\n2;34\n3;27,2\nÁtlag;34,2\nSzórás;7,1"
    table = read(text)
    assert table.frame["strength"].tolist() == [41.3, 34, 27.2]
    assert 'row 5 "Átlag", row 6 "Szórás"' in note(table, "summary-rows")
