"""Tables in a PDF: ruled or not, over several pages, amid a letterhead; and what is refused."""

import io
import random
from pathlib import Path

import pypdf
import pytest

from corewise import remarks
from corewise.errors import InputError
from corewise.reading import read_cores, read_survey
from tests.lab_files import pdf, typeset, typst_table

HEADER = ["Member", "Core", "Diameter (mm)", "Height (mm)", "Mass (g)", "Strength (MPa)"]
RULES = {
    "grid": "",
    "none": "stroke: none",
    "across": "stroke: (x: none, y: 0.5pt)",
    "down": "stroke: (x: 0.5pt, y: none)",
    "inner": "stroke: (x, y) => (left: if x > 0 {0.5pt}, top: 0.5pt)",
    "striped": "stroke: none, fill: (x, y) => if calc.even(y) {luma(230)}",
    "right": "stroke: none, align: (x, y) => if y == 0 or x < 2 {left} else {right}",
    "centred": "stroke: none, align: center + horizon",
}
LETTERHEAD = "= Testing laboratory\nOrder 4711 #h(3cm) 12 #h(3cm) Date: 01.03.2025\n\n"
PAGE = 'height: 9cm, margin: 2cm, numbering: "1", header: [Report 12/25 #h(1fr) 47]'


def table_of(count):
    rng = random.Random(count)
    return [
        [f"Wall {i // 7 + 1}" * (i % 7 == 0), f"K {i}", 100, 200, "" if i % 5 else 3650,
         round(rng.uniform(20, 60), 1)]
        for i in range(count)
    ]  # fmt: skip


def cores_in(data, basis=None):
    table = read_cores(data, basis)
    assert "pdf-page" not in [doubt.check for doubt in table.open_doubts]
    return [(c.region, c.name, c.height, c.tested) for c in table.cores]


def expected(rows):
    return [(f"Wall {i // 7 + 1}", row[1], row[3], row[-1]) for i, row in enumerate(rows)]


def test_a_ruled_report():
    table = read_cores(Path(__file__).parents[1] / "data" / "lab_reports" / "ruled_report.pdf")
    assert list(table.frame["tested_mpa"]) == [41.2, 38.5, 44.1, 36.9, 40.2]
    assert set(table.frame["region"]) == {"Pfeiler Nord"}
    assert set(table.frame["factor"]) == {0.82}
    assert "pdf-layout" in remarks.ids(table.notes)
    assert not table.open_doubts


@pytest.mark.parametrize("repeat", [0, 1])
@pytest.mark.parametrize("rules", RULES)
def test_a_table_over_several_pages(rules, repeat):
    rows = table_of(24)
    summary = ["", "Mean", "", "", "", 40.0]
    data = pdf(
        [HEADER, *rows, summary], RULES[rules], repeat, PAGE, LETTERHEAD, "Signed #h(9cm) 31"
    )
    assert len(pypdf.PdfReader(io.BytesIO(data)).pages) > 2
    assert cores_in(data) == expected(rows)


@pytest.mark.parametrize("rules", ["grid", "none", "centred"])
def test_wrapped_headers_and_names(rules):
    rows = [
        [
            "Test\nregion",
            "Core",
            "Core\ndiameter\n(cm)",
            "Height\n(cm)",
            "Compressive\nstrength\n(ksi)",
        ],
        ["Pier\nNorth", "K1", 10, 20, 5],
        ["", "K2", 10, 20, "broken"],
        ["", "K3", 10, 20, 6],
        ["Pier\nSouth", "K4", 10, 10, 4],
    ]
    cores = read_cores(pdf(rows, RULES[rules], before="Results")).cores
    assert [(c.region, c.height, c.tested and round(c.tested)) for c in cores] == [
        ("Pier North", 200, 34), ("Pier North", 200, None), ("Pier North", 200, 41),
        ("Pier South", 100, 28),
    ]  # fmt: skip


def test_headers_at_the_left_of_wide_columns_with_an_empty_one_between():
    rows = [[*row[:4], "", row[5]] for row in table_of(5)]
    source = typst_table([HEADER, *rows], RULES["right"]).replace(
        "columns: 6", "columns: (4cm,) * 6"
    )
    assert cores_in(typeset(f"#set page(flipped: true)\n{source}")) == expected(rows)


def test_narrow_centred_cells_under_a_header_in_two_tiers():
    source = """#table(columns: 5, stroke: none, align: center + horizon, inset: (x: 2pt, y: 6pt),
        table.cell(rowspan: 2)[Member], table.cell(rowspan: 2)[Core \\ ID],
        table.cell(colspan: 2)[Dimensions (cm)], table.cell(rowspan: 2)[Strength \\ (MPa)],
        [Diameter], [Length],
        [Deck], [K1], [10], [10], [31.5], [Deck], [K2], [10], [10], [32.5],
        [Pier \\ North], [K \\ 3], [10], [20], [41.5], [Pier \\ North], [K4], [10], [20], [42.5])"""
    assert cores_in(typeset(source)) == [
        ("Deck", "K1", 100, 31.5), ("Deck", "K2", 100, 32.5),
        ("Pier North", "K 3", 200, 41.5), ("Pier North", "K4", 200, 42.5),
    ]  # fmt: skip


@pytest.mark.parametrize("rules", ["grid", "none"])
def test_a_core_without_any_value_does_not_end_the_table(rules):
    rows = [["Zone A", f"Core {i}", value] for i, value in enumerate([31.5, "", 33.5, 35.5])]
    cores = cores_in(pdf([["Member", "Core", "fc"], *rows], RULES[rules]), "cube")
    assert [core[3] for core in cores] == [31.5, None, 33.5, 35.5]


def test_typewritten_columns():
    text = "Core   Dia. (mm)   Length (mm)   Strength (MPa)\nK 1    100   200   31.2\n"
    text = text.replace("100   200   ", "100         200           ")
    assert cores_in(typeset(f"```\n{text}```")) == [("Region 1", "K 1", 200, 31.2)]


@pytest.mark.parametrize("rules", ["grid", "none"])
def test_subscripts_footnote_marks_and_a_watermark(rules):
    source = f"""#set page(background: rotate(40deg, text(90pt, luma(220))[DRAFT 12]), height: 6cm)
        #set super(typographic: false)
        #set sub(typographic: false)
        #table(columns: 2, [Core], [f#sub[c,is] (N/mm#super[2])], [K1], [31#super[1]], [K2], [35.5],
          {RULES[rules]})"""
    table = read_cores(typeset(source), "cube")
    assert list(table.frame["tested_mpa"]) == [31, 35.5]
    assert "footnote" in remarks.ids(table.notes)
    assert not table.open_doubts


@pytest.mark.parametrize("rules", ["grid", "none"])
def test_a_page_for_each_member_under_a_boxed_letterhead(rules):
    pages = [
        typst_table([["Member:", name], ["Order", 47], ["Client:", "Town"]], RULES[rules])
        + "\nResults\n"
        + typst_table([["Core", "fc"], *([f"K{v}", v] for v in values)], RULES[rules])
        for name, values in (("Deck", [31.5, 32.5, 36.5]), ("Pier 2", [41.5, 42.5, 47.5]))
    ]
    cores = cores_in(typeset("#pagebreak()\n".join(pages)), "cube")
    assert [(core[0], core[3]) for core in cores] == [
        ("Deck", 31.5), ("Deck", 32.5), ("Deck", 36.5),
        ("Pier 2", 41.5), ("Pier 2", 42.5), ("Pier 2", 47.5),
    ]  # fmt: skip


@pytest.mark.parametrize("rules", ["grid", "none"])
def test_other_tables_in_the_report_are_not_cores(rules):
    rows = table_of(6)
    splitting = [["Core", "Diameter", "Splitting strength"], ["S1", 100, 3.1], ["S2", 100, 2.9]]
    machine = [["Press", "A", 3000, 12, 25, 31], ["Scale", "B", 30, 11, 25, 32]]
    after = "\n\nFurther tests\n".join(typst_table(t, RULES[rules]) for t in (splitting, machine))
    assert cores_in(
        pdf([HEADER, *rows], RULES[rules], after=f"Tensile tests\n{after}")
    ) == expected(rows)


@pytest.mark.parametrize("title", ["Results", "Copy for the client"])
def test_a_table_that_is_printed_twice_is_asked_about(title):
    table = typst_table([HEADER, *table_of(5)])
    data = typeset(f"Results\n{table}#pagebreak()\n{title}\n{table}")
    with pytest.raises(InputError, match=r"row 2 and .* same cores"):
        read_cores(data)
    assert len(read_cores(data, header_row=2).cores) == 5


def test_a_region_named_amid_its_cores_needs_rules_to_say_where_it_starts():
    source = """#table(columns: 3, align: horizon, [Member], [Core], [fc],
        table.cell(rowspan: 3)[Deck], [K1], [31], [K2], [32], [K3], [35],
        table.cell(rowspan: 3)[Pier], [K4], [41], [K5], [42], [K6], [47], {})"""
    assert [core[0] for core in cores_in(typeset(source.format("")), "cube")] == 3 * [
        "Deck"
    ] + 3 * ["Pier"]
    with pytest.raises(InputError, match="where a region starts"):
        cores_in(typeset(source.format("stroke: none")), "cube")


@pytest.mark.parametrize("rules", ["grid", "none"])
def test_a_survey_with_numbered_blows(rules):
    rows = [["Point", *range(1, 10)], ["P1", *range(31, 40)], ["P2", *range(41, 50)]]
    locations = read_survey(pdf(rows, RULES[rules], before="Rebound test")).cores
    assert [(c.name, c.rebound) for c in locations] == [("P1", 35), ("P2", 45)]


@pytest.mark.parametrize("rules", ["grid", "none"])
@pytest.mark.parametrize(
    "parts", [([0, 1, 2, 3], [4, 5]), ([0, 1, 2, 3], [5]), ([0, 1, 5], [2, 3]), ([1, 2, 3], [1, 5])]
)
def test_columns_that_spill_onto_another_page_are_refused(parts, rules):
    rows = [HEADER, *table_of(6)]
    pages = [typst_table([[row[i] for i in part] for row in rows], RULES[rules]) for part in parts]
    with pytest.raises(InputError, match="page 1 seem to spill onto page 2"):
        read_cores(typeset("#pagebreak()\n".join(pages)), "cube")


PICTURE = '#image(bytes((0, 255, 255, 0)), format: (encoding: "luma8", width: 2, height: 2))'


def test_a_scan_is_refused_and_a_scanned_page_is_named():
    with pytest.raises(InputError, match="scan"):
        read_cores(typeset(PICTURE))
    table = read_cores(pdf([HEADER, *table_of(3)], after=f"#pagebreak()\n{PICTURE}"))
    assert "pdf-page-scanned" in remarks.ids(table.notes)


def test_a_pdf_is_locked_only_if_it_takes_a_password_to_open():
    def encrypted(password):
        writer, buffer = pypdf.PdfWriter(io.BytesIO(pdf([HEADER, *table_of(3)]))), io.BytesIO()
        writer.encrypt(password, "owner", algorithm="AES-128")
        writer.write(buffer)
        return buffer.getvalue()

    assert cores_in(encrypted("")) == expected(table_of(3))
    with pytest.raises(InputError, match="password"):
        read_cores(encrypted("secret"))


def test_a_hundred_pages_are_read_and_one_more_is_refused():
    rows = table_of(3)
    assert cores_in(pdf([HEADER, *rows], after="#pagebreak()\n" * 99)) == expected(rows)
    with pytest.raises(InputError, match="more than 100 pages"):
        read_cores(pdf([HEADER, *rows], after="#pagebreak()\n" * 100))


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("The cores reached 31.2 MPa on average.", "No table"),
        (f"#rotate(90deg, reflow: true)[{typst_table([HEADER, *table_of(3)])}]", "on its side"),
    ],
    ids=["prose", "sideways"],
)
def test_a_pdf_without_a_readable_table_says_so(source, cause):
    with pytest.raises(InputError, match=cause):
        read_cores(typeset(source), "cube")
