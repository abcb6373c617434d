"""What only looks like something else: titles, factors, bars, error cells, kinds of space."""

import pytest
from odf.table import TableCell
from odf.text import P
from pytest import approx
from xlwt import Formula

from corewise import remarks
from corewise.errors import InputError
from corewise.reading import read_cores
from corewise.reading.choices import Unsettled
from tests.lab_files import WORKBOOKS, delimited, ods, ods_row, xls, xlsx

HEADER = ["Element", "Core", "Diameter (mm)", "Height (mm)", "Strength (MPa)"]
BODY = [
    ["Wall", "K1", 100, 200, 26.4],
    ["Wall", "K2", 100, 200, 25.1],
    ["Slab", "K3", 75, 75, 39.1],
]


def read(source, basis=None, **choices):
    data = source.encode() if isinstance(source, str) else source
    return read_cores(delimited(data, ";") if isinstance(data, list) else data, basis, **choices)


def rows_of(table):
    return [[c.region, c.name, c.diameter, c.height, c.tested] for c in table.cores]


@pytest.mark.parametrize("is_stated", [False, True])
@pytest.mark.parametrize("indent", [0, 1])
@pytest.mark.parametrize(
    "title",
    [
        ["Compressive strength of cores", "", "", "", "Report no.", "R-17"],
        ["Druckfestigkeit", "", "", "", "", "Datum"],
        ["Laboratory", "Compressive strength", "", "", "", "Sheet no."],
        ["Puristuslujuus (MPa)", "", "", "", "", "No."],
        ["Failure loads", "", "", "", "", "Date"],
        ["Rebound and cores", "", "", "", "Date", "Remarks"],
    ],
)
def test_a_title_is_no_part_of_the_headers(title, indent, is_stated):
    rows = [[""] * indent + row for row in [[*HEADER, ""], *([*row, "ok"] for row in BODY)]]
    assert rows_of(read([title, *rows], header_row=2 if is_stated else None)) == BODY


def test_a_title_over_a_letterhead_is_no_header():
    above = [["Compressive strength of cores", "", "", "", "Report no."], ["Order", 47]]
    assert rows_of(read([*above, HEADER, *BODY])) == BODY


def test_a_title_lends_its_unit_to_the_strength():
    table = read("Strength (psi);;No.\nCore;fc;\nK1;5990;a\nK2;4130;b", "cylinder")
    assert [core.tested for core in table.cores] == approx([41.30, 28.48], abs=0.005)


def test_the_row_above_a_stated_header_fills_its_gaps_and_changes_no_meaning():
    text = "Core;Sizes (cm);;Rebound\n;d;h;Strength (MPa)\nK1;10;20;41.3"
    assert rows_of(read(text, header_row=2)) == [["Region 1", "K1", 100, 200, 41.3]]


def test_a_later_row_does_not_replace_a_stated_header():
    text = "Core;fc;Other\nCore;Remark;fc\nK1;41.3;12.5\nK2;34.0;13.5"
    assert [core.tested for core in read(text, "cube").cores] == [12.5, 13.5]
    with pytest.raises(InputError, match='Row 2, column "fc"'):
        read(text, "cube", header_row=1)


@pytest.mark.parametrize("header", ["K(L/D)", "Korjaus h/d", "f(h/d)", "C_h/d", "Corr. L/D"])
def test_a_factor_that_is_named_after_the_ratio_is_no_ratio(header):
    with_sizes = read(f"d;h;{header};fc\n100;100;0.87;40\n100;150;0.96;40\n100;200;1.0;40")
    with_ratio = read(f"{header};h/d;fc\n0.87;1;40\n0.96;1.5;40\n1.0;2;40")
    for table in (with_sizes, with_ratio):
        assert list(table.frame["factor"]) == approx([0.82, 0.91, 1])
    with pytest.raises(Unsettled) as question:
        read(f"{header};fc\n1.0;40\n0.99;41")
    assert question.value.argument == "basis"


@pytest.mark.parametrize(
    ("header", "ratios"), [("Suhde h/d", (1, 2)), ("Ratio (h/d)", (1, 1)), ("L/D", (1, 1))]
)
def test_a_ratio_stays_one(header, ratios):
    table = read(f"{header};fc\n{ratios[0]};40\n{ratios[1]};41")
    assert tuple(core.h_over_d for core in table.cores) == ratios


def test_a_factor_that_is_in_the_strength_is_not_applied_again():
    # Load over area is 40 MPa and 30 MPa.
    table = read("d;h;Load;Factor;fc\n100;100;314.16;0.87;34.8\n100;150;235.62;0.96;28.8")
    assert list(table.frame["strength"]) == approx([0.82 * 40, 0.91 * 30], abs=1e-3)


@pytest.mark.parametrize("none", ["", "-", 0])
@pytest.mark.parametrize(
    ("header", "bar"),
    [
        ("Bar diameter (mm)", 12),
        ("Bar diameter", 32),
        ("Raudan Ø", "2x25"),
        ("Tondino Ø [in]", 0.5),
    ],
)
def test_a_bar_s_diameter_marks_its_core(header, bar, none):
    rows = [[size, *row] for size, row in zip([none, bar, none], BODY, strict=True)]
    table = read([[header, *HEADER], *rows])
    assert rows_of(table) == BODY
    assert [bool(core.rebar) for core in table.cores] == [False, True, False]
    assert "bar-in-core" in remarks.ids(table.notes)


def test_a_bar_s_diameter_does_not_stand_in_for_the_core_s():
    table = read("Bar diameter (mm);Height (mm);fc\n25;200;31\n;200;33\n;200;35", "cube")
    assert [(core.diameter, core.rebar) for core in table.cores][:2] == [(None, True), (None, None)]


def test_a_small_diameter_in_every_row_marks_no_bar():
    table = read([["Kiviaineksen Ø", *HEADER], *([32, *row] for row in BODY)])
    assert rows_of(table) == BODY
    assert not any(core.rebar for core in table.cores)


def test_a_thin_core_keeps_its_diameter():
    assert read("Diameter (mm);Height (mm);fc\n28;56;31").cores[0].diameter == 28


@pytest.mark.parametrize(
    "error",
    [
        "#DIV/0!",
        "#N/A",
        "#NV",
        "#WERT!",
        "#ЗНАЧ!",
        "#Н/Д",
        "#¿NOMBRE?",
        "#JAKO/0!",
        "Err:502",
        "###",
    ],
)
def test_an_error_in_the_last_row_of_a_text_is_named(error):
    with pytest.raises(InputError, match=r'Row 4, column "fc"') as refusal:
        read(f"fc\n31.2\n27.4\n{error}", "cube")
    assert error in str(refusal.value)


ABOVE_ERROR = {"S": [["", "Core", "fc"], ["", "K1", 31.2], ["", "K2", 27.4]]}


def xlsx_error():
    return xlsx(ABOVE_ERROR, lambda book: book["S"].append([None, "K3", "#DIV/0!"]))


def xls_error():
    def add(book):
        book.get_sheet(0).write(3, 1, "K3")
        book.get_sheet(0).row(3).set_cell_error(2, 0x07)

    return xls(ABOVE_ERROR, add)


def xls_formula_error():
    """xlwt stores an empty text as each formula's result, and Excel the error's code."""
    data = xls(ABOVE_ERROR, lambda book: book.get_sheet(0).write(3, 2, Formula("1/0")))
    empty_text = b"\x03\x00\x00\x00\x00\x00\xff\xff"
    assert data.count(empty_text) == 1
    return data.replace(empty_text, b"\x02\x00\x07\x00\x00\x00\xff\xff")


def ods_error(**value):
    def add(sheet):
        cell = TableCell(formula="of:=1/0", **value)
        cell.addElement(P(text="#DIV/0!"))
        row = ods_row(["", "K3"])
        row.addElement(cell)
        sheet.addElement(row)

    return ods(ABOVE_ERROR, add)


@pytest.mark.parametrize(
    "write",
    [
        xlsx_error,
        xls_error,
        xls_formula_error,
        lambda: ods_error(valuetype="string", stringvalue=""),
        lambda: ods_error(valuetype="float", value=0),
    ],
)
def test_an_error_in_a_workbook_is_named(write):
    with pytest.raises(InputError, match=r'row 4, column "fc": "#DIV/0!"'):
        read(write(), "cube")


@pytest.mark.parametrize("write", WORKBOOKS)
def test_names_that_start_like_an_error_stay(write):
    data = write({"S": [["Core", "fc"], ["#x", 31.2], ["#1", 27.4], ["#A", 29.9]]})
    assert [core.name for core in read(data, "cube").cores] == ["#x", "#1", "#A"]


@pytest.mark.parametrize("write", [xlsx, lambda sheets: delimited(sheets["S"])])
def test_every_kind_of_space_is_one(write):
    spaces = [" ", "\xa0", "\u202f", "\u2009", "\u3000", " \u200b"]
    rows = [[f"Wall{space}101{space}", f"K{space}1", 30 + i] for i, space in enumerate(spaces)]
    cores = read(write({"S": [["Element", "Core", "Strength\xa0(MPa)"], *rows]}), "cube").cores
    assert {(core.region, core.name) for core in cores} == {("Wall 101", "K 1")}


def test_a_no_break_space_still_groups_thousands():
    assert read("Core Load(kN) d h\nK1 1\xa0250 150 300").cores[0].load == 1250


@pytest.mark.parametrize("header", ["Échéance (j)", "Zorvak [days]", "Scadenza (gg)"])
def test_a_column_in_days_is_the_age(header):
    table = read(f"{header};fc\n7;20\n28;30", "cube")
    assert [core.region for core in table.cores] == ["7 days", "28 days"]


def test_the_symbol_d_is_not_days():
    assert read("Halkaisija (d);fc\n50;20\n100;30", "cube").frame["region"].nunique() == 1


@pytest.mark.parametrize("form", ["{part},{face},K{i},{fc}", "{face},{part},K{i},{fc}"])
def test_without_a_header_the_regions_are_the_names_that_come_in_blocks(form):
    parts = 4 * ["Seinä"] + 4 * ["Laatta"]
    lines = (
        form.format(part=part, face=["ylä", "ala"][i % 2], i=i, fc=30.5 + i)
        for i, part in enumerate(parts)
    )
    assert [core.region for core in read("\n".join(lines), "cube").cores] == parts
