"""Formats, encodings, separators, headers, units and cells: each gives the template's cores."""

from datetime import date

import pytest
from pytest import approx

from corewise import remarks
from corewise.cores.core import Core
from corewise.errors import InputError
from corewise.reading import read_cores
from corewise.reading.choices import Unsettled
from tests.lab_files import WORKBOOKS, delimited, xlsx

ROWS = [
    ["region", "core", "strength_mpa", "diameter_mm", "height_mm"],
    ["Süd", "K1", 41.3, 100, 200],
    ["Süd", "K2", 34.0, 100, 100],
    ["Nord", "K3", 27.2, 99.5, 100],
]
CORES = tuple(
    Core(region=region, name=name, tested=tested, diameter=diameter, height=height)
    for region, name, tested, diameter, height in ROWS[1:]
)
VALUES = [41.3, 34.0, 27.2]


def read(text, basis="cylinder", **choices):
    return read_cores(text.encode(), basis, **choices)


def tested(text, **choices):
    return [core.tested for core in read(text, **choices).cores]


tested.__test__ = False


def noted(table, id, *names):
    """Whether there is a note with this id that names these rows, cores or columns."""
    return any(
        remarks.ids([note]) == [id] and all(name in note for name in names) for note in table.notes
    )


def asked(text, **choices):
    with pytest.raises(Unsettled) as question:
        read(text, **choices)
    return question.value


def test_the_template_is_converted_by_its_geometry():
    table = read_cores(delimited(ROWS))
    assert table.cores == CORES
    assert list(table.frame["strength"]) == approx([41.3, 0.82 * 34.0, 0.82 * 27.2])
    assert table.reading_notes == ()


@pytest.mark.parametrize("write", WORKBOOKS)
def test_a_workbook_is_told_by_its_content(write, tmp_path):
    path = tmp_path / "cores.csv"
    path.write_bytes(write({"Cores": ROWS}))
    assert read_cores(path).cores == CORES


def test_text_named_like_a_workbook(tmp_path):
    path = tmp_path / "cores.xls"
    path.write_bytes(delimited(ROWS, "\t"))
    assert read_cores(str(path)).cores == CORES


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(encoding):
    assert read_cores(delimited(ROWS, encoding=encoding)).cores == CORES


@pytest.mark.parametrize("encoding", ["cp1251", "utf-8", "utf-16"])
def test_russian(encoding):
    text = "Участок;Образец;Прочность, МПа;Диаметр, мм;Высота, мм\nСтена;К1;41,3;100;200\n"
    expected = Core(region="Стена", name="К1", tested=41.3, diameter=100, height=200)
    assert read_cores(text.encode(encoding)).cores == (expected,)


def test_a_code_page_is_noted_and_can_be_chosen():
    data = "core,fc\nК1,41.3\n".encode("cp1251")
    assert noted(read_cores(data, "cube"), "code-page-guessed", "Windows-1252")
    assert read_cores(data, "cube", encoding="cp1251").cores[0].name == "К1"


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("separator", [",", ";", "\t", " ", "|"])
@pytest.mark.parametrize("mark", [".", ","])
def test_separators_and_decimal_marks(separator, mark, newline):
    rows = [[str(cell).replace(".", mark) for cell in row] for row in ROWS]
    assert read_cores(delimited(rows, separator, newline=newline)).cores == CORES


def test_a_sep_line():
    assert read_cores(b"sep=:\n" + delimited(ROWS, ":")).cores == CORES


def test_columns_aligned_with_spaces_may_have_gaps():
    table = read(
        "Test region   Core   Mass (g)   Compressive strength (MPa)\n"
        "-----------   ----   --------   --------------------------\n"
        "Slab A        K 1    3650       41.3\n"
        "Slab A        K 2               34.0\n"
        "Mean                            37.7\n"
    )
    found = [(c.region, c.name, c.mass, c.tested) for c in table.cores]
    assert found == [("Slab A", "K 1", 3650, 41.3), ("Slab A", "K 2", None, 34.0)]


@pytest.mark.parametrize(
    "text",
    [
        "41,3\n34,0\n27,2",
        "Прочность, МПа\n41,3\n34,0\n27,2",
        "f_c,is\n41,3\n34\n27,2",
        "Druckfestigkeit, Wand A\n41,3\n34,0\n27,2",
        "41,3 34,0 27,2",
        "41,3; 34,0; 27,2",
        "41,3, 34,0, 27,2",
        "Probe Druckfestigkeit [N/mm²]\nK1 41,3\nK2 34,0\nK3 27,2",
        "Probe;fc\nK1;41,3\nK2;34\nK3;27.2",
    ],
)
def test_a_decimal_comma_is_no_separator(text):
    assert tested(text) == VALUES


def test_whole_numbers_beside_a_comma():
    assert tested("core,strength\n1,41\n2,34\n3,27") == [41, 34, 27]
    assert tested("core,strength\nCore 1,41\nCore 2,34") == [41, 34]
    assert tested("41,34,27") == [41, 34, 27]
    assert asked("1,41\n2,34\n3,27").argument == "decimal"
    assert tested("1,41\n2,34\n3,27", decimal=".") == [41, 34, 27]
    assert tested("1,41\n2,34\n3,27", decimal=",") == [1.41, 2.34, 3.27]


def test_an_unquoted_decimal_comma_between_commas_is_refused():
    with pytest.raises(InputError, match="Row 2 has 3 cells"):
        read("core,strength\nK1,41,3\nK2,34,0")


@pytest.mark.parametrize(
    "load", ["324.400", "324,400", "324 400", "324'400", "324.400,0", "324,400.0"]
)
def test_thousands_in_loads(load):
    core = read(f"Probe;Bruchlast [N];Ø [mm]\nK1;{load};100").cores[0]
    assert (core.load, core.tested) == (324.4, approx(41.30, abs=0.005))


def test_thousands_in_psi():
    assert tested('core,strength (psi)\nK1,"5,990"\nK2,980') == approx([41.30, 6.757], abs=0.005)
    assert tested("strength (psi)\n5,990\n4,130") == approx([41.30, 28.48], abs=0.005)


def test_three_decimals_are_not_thousands():
    assert tested("fc\n67.516\n8.125") == [67.516, 8.125]
    assert tested("Probe;fc [MPa]\nK1;67,516\nK2;8,125") == [67.516, 8.125]


@pytest.mark.parametrize("text", ["strength\n5,990\n4,130", "Probe;Bruchlast [kN];Ø\nK1;2.500;300"])
def test_a_number_with_two_plausible_readings_is_asked_about(text):
    assert asked(text).argument == "decimal"


@pytest.mark.parametrize(
    "header",
    [
        "fc", "f_c,is", "FC", "f c,core", "Compressive strength (MPa)", "COMPRESSIVE\nSTRENGTH",
        "Druckfestigkeit [N/mm²]", "Druck-\nfestigkeit\nN/mm2", "Druckfestig-keit (σ)",
        "Прочность, МПа", "Предел прочности при сжатии, МПа", "Rсж", "fc/MPa", "strengthMpa",
        "Festigkeit in N/mm²", "Strength at age 28 days", "MPa", "Bohrkerndruckfestigkeit", "βD",
    ],
)  # fmt: skip
def test_strength_headers(header):
    rows = [["Alter [d]", "Probe", header], *([28, "K", value] for value in VALUES)]
    assert [core.tested for core in read_cores(delimited(rows, ";"), "cube").cores] == VALUES


@pytest.mark.parametrize(
    "header",
    [
        "Prüfbereich;Probe;Bruchlast [kN];Ø;Länge;Masse [g];Bewehrung",
        "BAUTEIL;Proben-Nr.;Höchstkraft in kN;Durchmesser in mm;Höhe in mm;Gewicht;Bewehrung",
        "Region;Specimen ID;Maximum load (kN);Core diameter;Capped length;Weight, g;Reinforced",
        "Участок;№ образца;Разрушающая нагрузка, кН;d, мм;h, мм;Масса, г;Арматура",
        "set_id;label;F/kN;d/mm;l/mm;m [g];rebar",
    ],
)
def test_other_headers(header):
    (core,) = read(f"{header}\nWand;K1;324,4;100;200;3650;ja").cores
    assert core == Core(
        region="Wand", name="K1", tested=core.tested, diameter=100, height=200, load=324.4,
        mass=3650, rebar=True,
    )  # fmt: skip
    assert core.tested == approx(41.30, abs=0.005)


def test_a_ratio_stands_in_for_the_sizes():
    table = read_cores(b"Probe;h/d;fc\nK1;1,0;40\nK2;2,0;40")
    assert list(table.frame["strength"]) == approx([32.8, 40])


@pytest.mark.parametrize("write", [xlsx, lambda sheets: delimited(sheets["S"], ";")])
def test_symbols_and_units_in_rows_of_their_own(write):
    rows = [
        ["Probe", "Abmessungen", "", "Druckfestigkeit"],
        ["", "d", "h", "fc"],
        ["[-]", "[cm]", "[cm]", "[kp/cm²]"],
        [1, 2, 3, 4],
        ["K1", 10, 20, 150],
    ]
    (core,) = read_cores(write({"S": rows})).cores
    assert (core.diameter, core.height, core.tested) == (100, 200, approx(14.710, abs=5e-4))


# 1 psi is 6.894757 kPa and 1 kgf is 9.80665 N.
@pytest.mark.parametrize(
    ("unit", "value"),
    [
        ("N/mm²", 41.3),
        ("psi", 5990.06),
        ("ksi", 5.99006),
        ("kgf/cm²", 421.143),
        ("кгс/см2", 421.143),
    ],
)
def test_units_of_strength(unit, value):
    for text in (f"fc [{unit}]\n{value}", f"fc\n{unit}\n{value}", f"fc\n{value} {unit}"):
        assert tested(text) == approx([41.3], abs=1e-3)
    assert tested(f"fc\n{value}", units={"strength": unit}) == approx([41.3], abs=1e-3)


def test_customary_units():
    (core,) = read("Core,Dia. (in),Length (in.),Load (lbf),Mass (kg)\n1,4,8,75273,3.8").cores
    assert (core.diameter, core.height, core.mass) == (101.6, 203.2, 3800)
    assert core.tested == approx(41.30, abs=0.005)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "Probe;Druckfestigkeit\nK1;41,3\nK2;4130",
            r'Row 3, column "Druckfestigkeit": 4130 MPa.*psi',
        ),
        ("fc\n0.4", "0.4 MPa is not a concrete strength"),
        ("fc [t/m²]\n41.3", "no unit of a concrete strength"),
        ("fc,diameter\n41.3,10", "10 mm is not a core's diameter.*cm"),
        ("load,diameter\n324400,100", "If the column is in N"),
        ("load [kN],diameter [mm]\n3244,100", "413 MPa"),
        ("fc\n41.3 kN", "not a concrete strength"),
    ],
)
def test_likely_unit_errors(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize("cell", ["", "-", "–", "n/a", "N/A", "broken", "gebrochen", "k. A."])
def test_a_core_without_a_result_is_listed(cell):
    table = read(f"core;fc\nK1;41.3\nK2;{cell}\nK3;34\nK4;{cell}")
    assert [core.tested for core in table.cores] == [41.3, None, 34, None]
    assert len(table.frame) == 2
    assert noted(table, "no-result", '"K2", "K4"')


@pytest.mark.parametrize(
    "cell", ["31.2*", "31,2 **", "31.2¹", "31.2¹⁾", "31.2 1)", "31.2 (a)", "31.2 MPa*"]
)
def test_a_footnote_mark_is_noted(cell):
    table = read(f"core;fc\nK1;41.3\nK2;{cell}\n* with a void")
    assert [core.tested for core in table.cores] == [41.3, 31.2]
    assert noted(table, "footnote", "row 3")


@pytest.mark.parametrize("last", [True, False])
@pytest.mark.parametrize("named", [True, False])
@pytest.mark.parametrize(
    "cell",
    [
        "<5",
        "> 60",
        "0",
        "-3",
        "inf",
        "1e999",
        "31..2",
        "31 2",
        "3O.1",
        "31-33",
        "31. Mrz",
        "01.03.2024",
    ],
)
def test_an_unusable_cell_is_named(cell, named, last):
    values = ["41.3", "34.0", cell, *([] if last else ["27.2"])]
    lines = [f"K{i};{value}" if named else value for i, value in enumerate(values)]
    with pytest.raises(InputError, match='Row 4, column "fc"'):
        read("\n".join(["core;fc" if named else "fc", *lines]))


@pytest.mark.parametrize("text", ["core,fc\nK1,41.3\nK2,high", "fc\n41.3\nabc\n34.0"])
def test_text_in_a_number_cell_is_named(text):
    with pytest.raises(InputError, match=r"Row 3.* not a number"):
        read(text)


@pytest.mark.parametrize("write", WORKBOOKS)
def test_a_number_turned_into_a_date_is_named(write):
    rows = [[], ["", "Probe", "fc"], ["", "K1", 41.3], ["", "K2", date(2024, 3, 31)]]
    with pytest.raises(InputError, match=r'Sheet "S", row 4, column "fc".* date'):
        read_cores(write({"S": rows}), "cube")


def test_a_load_that_disagrees_is_noted_and_the_strength_used():
    table = read("core,fc,load,diameter\nK1,41.3,324.4,100\nK2,41.3,335,100\nK3,,324.4,100")
    assert [core.tested for core in table.cores] == approx([41.3, 41.3, 41.30], abs=0.005)
    assert noted(table, "load-differs", 'core "K2"')
    assert [(d.check, d.cores) for d in table.open_doubts] == [("strength-or-load", (1,))]


def test_a_broken_core_gets_no_strength_from_its_load():
    assert tested("core,fc,load,diameter\nK1,41.3,324.4,100\nK2,broken,80,100") == [41.3, None]


def test_an_odd_density_is_flagged():
    table = read("core,fc,d,h,mass\nK1,40,100,200,3650\nK2,40,100,200,2650")
    assert noted(table, "odd-density", 'core "K2"')


def test_repeated_names_are_kept():
    table = read("core,fc\nK1,41.3\nK1,41.3")
    assert len(table.cores) == 2
    assert noted(table, "repeated-names", '"K1"')


def test_the_basis_is_never_guessed():
    assert asked("fc\n41.3", basis=None).argument == "basis"
    with pytest.raises(InputError, match='core "K2"'):
        read("core,fc,d,h\nK1,40,100,200\nK2,40,100,", basis=None)


def test_a_basis_is_for_cores_without_geometry_only():
    table = read("core,fc,d,h\nK1,40,100,200\nK2,40,100,", basis="cube")
    assert list(table.frame["strength"]) == approx([40, 32.8])
    assert noted(read("fc,d,h\n40,100,200", basis="cube"), "basis-not-used")


def test_a_short_core_needs_a_factor():
    text = "core,fc,d,h,factor\nK1,40,100,200,\nK2,40,100,80,{}"
    question = asked(text.format(""))
    assert (question.argument, '"K2"' in question.question) == ("factor", True)
    for table in (read(text.format(0.75)), read(text.format(""), factor=0.75)):
        assert list(table.frame["strength"]) == [40, 30]


@pytest.mark.parametrize(
    "choices",
    [
        {"basis": "prism"}, {"sheet": "S"}, {"header_row": 9}, {"header_row": -1},
        {"columns": {"age": "fc"}}, {"columns": {"strength": "fx"}}, {"columns": ["fc"]},
        {"units": {"strength": "kN"}}, {"units": {"core": "mm"}}, {"decimal": ";"},
        {"encoding": "klingon"}, {"encoding": "hex"}, {"factor": 0}, {"answers": ["row 2"]},
    ],
)  # fmt: skip
def test_choices_that_make_no_sense_are_refused(choices):
    with pytest.raises(InputError):
        read("fc\n41.3", **choices)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (b"", "empty"),
        (b"region,core,strength_mpa\n", "No strengths"),
        (b"core,fc\nK1,-\nK2,broken", "No "),
        (b"%PDF-1.7", "PDF"),
        (b"<html><table><tr><td>41.3", "web page"),
        (b"\x89PNG\r\n\x1a\n\0\0", "neither text nor a workbook|cannot be read"),
        (b"PK\x03\x04 and nothing else", "damaged"),
        (b'core,fc\nK1,41.3\n"K2,34.0\nK3,27.2\n', "quotation mark"),
        ("no/such/file.csv", "Cannot read"),
        (41.3, "path or as bytes"),
    ],
)
def test_what_is_no_lab_file_is_refused_with_the_cause(source, message):
    with pytest.raises(InputError, match=message):
        read_cores(source, "cube")


def test_one_stray_byte_does_not_spoil_the_other_names():
    data = delimited(ROWS).replace(b"K3", b"K\xe9")
    assert read_cores(data).cores[:2] == CORES[:2]


def test_a_formula_s_error_is_no_result_only_in_a_line_without_a_load():
    text = "core;d;load;fc\nK1;100;324.4;41.3\nK2;100;{};#DIV/0!"
    assert tested(text.format("")) == [41.3, None]
    assert noted(read(text.format("")), "error-is-no-result", "row 3")
    for refused in (text.format(300), "core;fc\nK1;41.3\nK2;#DIV/0!"):
        with pytest.raises(InputError, match='Row 3, column "fc"'):
            read(refused)


def test_a_bar_s_size_is_a_yes_unless_it_is_zero():
    cores = read("fc;rebar\n41.3;0.5\n34;0\n27.2;").cores
    assert [core.rebar for core in cores] == [True, False, None]


def test_a_load_of_zero_is_no_result():
    assert tested("core;d;load\nK1;100;324.4\nK2;100;0") == [approx(41.3, abs=0.01), None]


def test_regions_that_differ_only_in_case_or_spaces_are_one():
    table = read("region;fc\nNorth wall;31\nNORTH  WALL;33\nnorth\u2009wall;35\nNorthwall;29")
    assert [core.region for core in table.cores] == [*["North wall"] * 3, "Northwall"]


def test_a_remark_stays_with_its_core():
    table = read("Core;fc;Remarks\nK1;41.3;-\nK2;34;=void, 8 mm\nK3;27.2;")
    assert [core.remark for core in table.cores] == [None, "=void, 8 mm", None]
    assert table.frame["remark"][1] == "=void, 8 mm"


def test_dates_that_are_written_once_hold_for_their_series():
    text = "Cast;Tested;fc\n2025-03-01;2025-03-08;20\n;;21\n;2025-03-29;30\n;;31"
    assert [core.region for core in read(text).cores] == ["7 days"] * 2 + ["28 days"] * 2


def test_every_note_of_the_reader_has_a_kind_and_an_id():
    table = read("Bauteil;Probe;Dichte;fc\nWand;K1;2,3;41,3*\n;;2,3;34\nMittelwert;;;37,7\nEnde")
    assert len(table.reading_notes) > 4
    assert remarks.of_kind(table.reading_notes, "reading") == list(table.reading_notes)
    assert all(remarks.ids(table.reading_notes))


def test_a_load_in_kg_is_a_force_and_a_mass_in_kg_stays_a_mass():
    text = "Testigo,Diámetro (cm),Altura (cm),Peso (kg),Carga (kg)\nT1,7.5,15,1.55,11000"
    (core,) = read(text).cores
    assert (core.mass, core.load) == approx((1550, 107.87), abs=0.01)
