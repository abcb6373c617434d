"""Random cores in random forms come back the same; damaged bytes give cores or an InputError."""

import io
import json
import random
import zipfile
from contextlib import suppress
from itertools import product

import pytest
from pypdf import PdfWriter
from pypdf.generic import StreamObject
from pytest import approx

from corewise.cores.core import MAX_STRENGTH, MIN_STRENGTH
from corewise.errors import InputError
from corewise.reading import read_cores, read_survey
from corewise.reading.attempt import attempt
from corewise.reading.choices import Choices
from tests.lab_files import WORKBOOKS, delimited, pdf, typeset

# region, core, strength, diameter, height; another column; a summary; a title; names; code page
LANGUAGES = [
    (["Test region", "Core no.", "Compressive strength", "Diameter", "Length"], "Age (days)",
     "Mean", "Report on drilled cores", ["Slab A", "Pier 3", "=1+1", "a.b[0]"], "cp1252"),
    (["Prüfbereich", "Probe", "Druckfestigkeit", "Ø", "Höhe"], "Rückprallwert",
     "Mittelwert", "Prüfbericht Druckfestigkeit", ["Pfeiler Süd", "Mittelwand", "#x"], "cp1252"),
    (["Участок", "Образец", "Прочность", "Диаметр", "Высота"], "Возраст, сут",
     "Среднее", "Протокол испытаний", ["Стена", "Опора 2", "Плита, низ"], "cp1251"),
    (["Zone d'essai", "Carotte", "Résistance à la compression", "Diamètre", "Hauteur"],
     "Âge (jours)", "Moyenne", "Rapport d'essai", ["Dalle", "Culée 2", "Voile été"], "cp1252"),
    (["Elemento", "Carota", "Resistenza a compressione", "Diametro", "Altezza"], "Età (giorni)",
     "Valore medio", "Rapporto di prova", ["Solaio", "Pila 3", "Trave più alta"], "cp1252"),
    (["Elemento", "Testigo", "Resistencia a compresión", "Diámetro", "Altura"], "Índice de rebote",
     "Promedio", "Informe de ensayo", ["Losa", "Pilar 2", "Cimentación"], "cp1252"),
    (["Região", "Testemunho", "Resistência à compressão", "Diâmetro", "Altura"], "Idade (dias)",
     "Média", "Relatório de ensaio", ["Laje", "Viga 4", "Fundação"], "cp1252"),
    (["Onderdeel", "Boorkern", "Druksterkte", "Diameter", "Hoogte"], "Ouderdom (dagen)",
     "Gemiddelde", "Beproevingsrapport", ["Vloer", "Pijler 1", "Wand één"], "cp1252"),
    (["Element", "Nr próbki", "Wytrzymałość na ściskanie", "Średnica", "Wysokość"], "Wiek [dni]",
     "Średnia", "Sprawozdanie z badań", ["Płyta", "Słup 2", "Ściana"], "cp1250"),
    (["Yapı elemanı", "Karot no", "Basınç dayanımı", "Çap", "Yükseklik"], "Yaş (gün)",
     "Ortalama", "Deney raporu", ["Döşeme", "Kiriş 3", "Bodrum katı"], "cp1254"),
]  # fmt: skip
STRESS = {"MPa": 1, "N/mm2": 1, "psi": 145.0377377, "ksi": 0.1450377377, "kgf/cm2": 10.19716213}
PIECES = [
    "fc", "load", "d", "h", "core", "region", "Wand", "K1", "mean", "MPa", "psi", "mm", "41.3",
    "41,3", "100", "1", "2", "4,130", "-", "", "", "broken", "<5", '"', ":", "*", "basis", "cube",
    "rebound", "upv", "age", "width", "0", "path", "time", "150x150x150", "7 days", "1e999",
]  # fmt: skip
LENGTH = {"mm": 1, "cm": 0.1, "in": 1 / 25.4}


def random_file(rng, workbook, language):
    """The file's bytes, and (region, name, strength, diameter, height) of each core in it."""
    names, other, mean, title, regions, code_page = LANGUAGES[language % len(LANGUAGES)]
    cores = [
        (region, f"K{r}-{i}", round(rng.uniform(8, 90), 1), size, size * rng.choice([1, 1.5, 2]))
        for r, region in enumerate(rng.sample(regions, rng.randint(1, 3)))
        for i in range(rng.randint(2, 6))
        for size in [rng.choice([50, 75, 100, 150])]
    ]
    stress, length = rng.choice(list(STRESS)), rng.choice(list(LENGTH))
    units = ["", "", stress, length, length, ""]
    scales = [None, None, STRESS[stress], LENGTH[length], LENGTH[length], 1]
    unit_place = rng.choice(["header", "row", "cell"])
    mark = rng.choice(".,")

    def cell(value, i):
        if scales[i] is None:
            return value
        text = f"{value * scales[i]:.5f}".replace(".", mark)
        if unit_place == "cell" and units[i]:
            return f"{text} {units[i]}"
        return value * scales[i] if workbook in WORKBOOKS else text

    form = rng.choice(["{} [{}]", "{} ({})", "{}, {}", "{}\n{}"])
    case = rng.choice([str, str.upper, str.lower])
    header = [
        form.format(case(name), unit) if unit and unit_place == "header" else case(name)
        for name, unit in zip([*names, other], units, strict=True)
    ]
    head = [header, units] if unit_place == "row" else [header]
    across, merged, summaries, repeated = (rng.random() < p for p in (0.2, 0.4, 0.5, 0.3))
    rows = list(head)
    for i, core in enumerate(cores):
        first = i == 0 or cores[i - 1][0] != core[0]
        if first and i and repeated and not across:
            rows += head
        row = [cell(value, j) for j, value in enumerate([*core, rng.randint(50, 60)])]
        rows.append(row if first or not merged else ["", *row[1:]])
        if summaries and (i + 1 == len(cores) or cores[i + 1][0] != core[0]):
            rows.append(["", mean, cell(40, 2), "", "", ""])
        if rng.random() < 0.1:
            rows.append([""] * 6)
    order = rng.sample(range(6), 6)
    rows = [[row[i] for i in order] for row in rows]
    if across:
        rows = [list(column) for column in zip(*rows, strict=True)]
    if workbook is pdf:
        rules = rng.choice(["", "stroke: none", "stroke: (x: none, y: 0.5pt)"])
        page = f"width: auto, height: {rng.choice(['20cm'] if across else ['8cm', '20cm'])}"
        return pdf(rows, rules, page=page, before=title), cores
    margin = [""] * rng.choice([0, 0, 2])
    rows = [margin + row for row in [*rng.choice([[], [[title], [""]]]), *rows]]
    if workbook:
        return workbook({"Cover": [[title]], "Cores": rows}), cores
    encoding = rng.choice(["utf-8", "utf-8-sig", "utf-16", code_page])
    return delimited(rows, rng.choice(",;\t"), encoding, rng.choice(["\n", "\r\n"])), cores


def quick_and_slow(write, quick, total):
    """The first few seeds for the quick tests, and the rest for the slow ones."""
    rest = pytest.param(write, range(quick, total), marks=pytest.mark.slow)
    return [(write, range(quick)), rest]


@pytest.mark.parametrize(
    ("workbook", "seeds"),
    [
        *quick_and_slow(None, 200, 600),
        *quick_and_slow(pdf, 3, 30),
        *(case for write in WORKBOOKS for case in quick_and_slow(write, 3, 10)),
    ],
)
def test_random_cores_in_random_forms_read_back(workbook, seeds):
    for seed in seeds:
        data, cores = random_file(random.Random(seed), workbook, seed)
        found = read_cores(data).cores
        assert [(c.region, c.name) for c in found] == [core[:2] for core in cores], seed
        numbers = [value for c in found for value in (c.tested, c.diameter, c.height)]
        assert numbers == approx([value for core in cores for value in core[2:]], rel=1e-4), seed


def damaged(rng, data):
    data = bytearray(data)
    for _ in range(rng.randint(1, 8)):
        at, length = rng.randrange(len(data) + 1), rng.randint(1, 12)
        source = rng.randrange(len(data) + 1)
        data[at : at + rng.choice([0, length])] = rng.choice(
            [b"", rng.randbytes(length), data[source : source + 40], b"\xff\xff\xff\x7f",
             bytes(rng.choices(b'0123456789,.;"\n\t -e', k=length))]
        )  # fmt: skip
    return bytes(data[: rng.randint(0, len(data))] if rng.random() < 0.1 else data)


def damaged_inside(rng, data):
    """An archive whose checksums hold, so that the damage reaches the parser."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(buffer, "w") as target:
        for name in source.namelist():
            cells = "sheet2" in name or name == "content.xml"
            target.writestr(name, damaged(rng, source.read(name)) if cells else source.read(name))
    return buffer.getvalue()


def answer_every_doubt(data, choices):
    """Each answer must give cores or an InputError, and must not leave its own doubt open."""
    for doubt in attempt(data, choices).doubts:
        for answer in doubt.answers:
            again = attempt(data, answer.applied_to(choices))
            assert answer not in [other for own in again.doubts for other in own.answers]


def is_read(data):
    if not data.startswith((b"%PDF", b"PK", b"\xd0")):
        with suppress(InputError):
            assert all(core.only_surveyed for core in read_survey(data).cores)
    try:
        table = read_cores(data, "cube", factor=0.8)
    except InputError as error:
        assert str(error)
        return False
    assert table.frame["tested_mpa"].between(MIN_STRENGTH, MAX_STRENGTH).all()
    assert len(table.frame) and table.notes
    if table.doubts:
        answer_every_doubt(data, Choices("cube", factor=0.8))
    return True


@pytest.mark.parametrize(
    ("workbook", "seeds"),
    [
        *quick_and_slow(None, 120, 600),
        *(pytest.param(write, range(12), marks=pytest.mark.slow) for write in WORKBOOKS),
    ],
)
def test_damaged_files_give_cores_or_an_input_error(workbook, seeds):
    outcomes = set()
    for seed in seeds:
        rng = random.Random(seed)
        data, _ = random_file(rng, workbook, seed)
        inside = data.startswith(b"PK") and seed % 4
        outcomes.add(is_read((damaged_inside if inside else damaged)(rng, data)))
    assert False in outcomes


@pytest.mark.slow
def test_damaged_pdfs_give_cores_or_an_input_error():
    """Half of them in the page's drawing commands, which are unpacked for that."""
    outcomes = set()
    for seed in range(20):
        rng = random.Random(seed)
        data, _ = random_file(rng, pdf, seed)
        if seed % 2:
            writer, buffer, stream = PdfWriter(io.BytesIO(data)), io.BytesIO(), StreamObject()
            stream.set_data(damaged(rng, writer.pages[0].get_contents().get_data()))
            writer.pages[0].replace_contents(stream)
            writer.write(buffer)
        outcomes.add(is_read(buffer.getvalue() if seed % 2 else damaged(rng, data)))
    assert outcomes == {True, False}


def random_pdf(rng):
    """Cells and rules strewn over a few pages, roughly in rows and columns."""
    marks = []
    for _ in range(rng.randint(1, 3)):
        for row, column in product(range(rng.randint(0, 8)), range(rng.randint(1, 5))):
            x, y = 60 * column + rng.choice([0, 0, 25]), 14 * row + rng.choice([0, 0, 0, 5, 30])
            text = json.dumps(rng.choice(PIECES[:13] if row == 0 else PIECES[5:]))
            box = f"rect(width: 60pt, height: 14pt, inset: 2pt, {text})"
            marks.append(f"#place(dx: {x}pt, dy: {y}pt, {rng.choice([text, text, box])})")
        marks.append("#pagebreak()")
    return typeset("\n".join(marks))


@pytest.mark.slow
def test_random_pdfs_give_cores_or_an_input_error():
    assert False in {is_read(random_pdf(random.Random(seed))) for seed in range(20)}


@pytest.mark.parametrize(
    "seeds", [range(250), pytest.param(range(250, 1200), marks=pytest.mark.slow)]
)
def test_random_bytes_and_random_cells_give_cores_or_an_input_error(seeds):
    outcomes = set()
    for seed in seeds:
        rng = random.Random(seed)
        is_read(rng.randbytes(rng.randint(0, 200)))
        separator, width = rng.choice([",", ";", "\t", " ", "  "]), rng.randint(1, 5)
        rows = [
            rng.choices(PIECES, k=width + rng.choice([0, 0, 1])) for _ in range(rng.randint(1, 6))
        ]
        outcomes.add(is_read("\n".join(map(separator.join, rows)).encode()))
    assert outcomes == {True, False}
