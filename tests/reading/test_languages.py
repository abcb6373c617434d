"""A language is a data file, and its words choose the code page."""

import os
import shutil
import subprocess
import sys
from configparser import ConfigParser
from pathlib import Path

import pytest

import corewise
from corewise import remarks
from corewise.errors import InputError
from corewise.reading import languages, read_cores

FOLDER = Path(languages.__file__).parent
INVENTED = """
[language]
code_page = cp1253
[headers]
strength = ζορβ*
diameter = κλιπ
height = φλουμ
core = νταξ
[labels]
summary = μπλεγκ
failed = ξουτ
[units]
cm = τσικ
"""
REPORT = "Νταξ;Κλιπ (τσικ);Φλουμ (τσικ);Ζορβάκι\nΩ1;10;10;40\nΩ2;10;10;ξουτ\nΜπλεγκ;10;10;40\n"


def test_an_invented_language_needs_only_its_file(tmp_path):
    with pytest.raises(InputError):
        read_cores(REPORT.encode("cp1253"))
    package = shutil.copytree(Path(corewise.__file__).parent, tmp_path / "corewise")
    (package / "reading" / "languages" / "invented.ini").write_text(INVENTED, "utf-8")
    script = (
        f"import corewise; cores = corewise.read_cores({REPORT.encode('cp1253')}).cores;"
        "print(ascii([(c.name, c.diameter, c.height, c.tested) for c in cores]))"
    )
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    printed = subprocess.check_output([sys.executable, "-c", script], env=environment, text=True)
    assert printed.strip() == ascii([("Ω1", 100.0, 100.0, 40.0), ("Ω2", 100.0, 100.0, None)])


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.ini")), ids=lambda path: path.stem)
def test_no_list_has_a_name_that_english_does_not_explain(path):
    def lists(path):
        file = ConfigParser(interpolation=None)
        file.read(path, "utf-8")
        return {(part, name) for part in ("headers", "qualifiers", "labels") if part in file
                for name in file[part]}  # fmt: skip

    assert set() < lists(path) <= lists(FOLDER / "english.ini")


@pytest.mark.parametrize(
    ("page", "header", "name"),
    [
        ("cp1250", "Próbka;Wytrzymałość", "Łódź 1"),
        ("cp1251", "Образец;Прочность", "К1"),
        ("cp1252", "Éprouvette;Résistance", "Cœur 1"),
        ("cp1252", "Amostra;Resistência", "Vão 1"),
        ("cp1254", "Numune;Dayanım", "Şişli 1"),
        # No header has a letter beyond ASCII, so their language decides.
        ("cp1254", "Numune;Mukavemet", "Ağrı 1"),
    ],
)
def test_the_code_page_is_the_one_under_which_the_headers_make_sense(page, header, name):
    table = read_cores(f"{header}\n{name};31,2".encode(page), "cube")
    assert table.cores[0].name == name
    assert remarks.ids(table.notes)[0] == "code-page-guessed"
    assert page.removeprefix("cp") in table.notes[0]


@pytest.mark.parametrize(
    ("header", "summaries"),
    [
        ("Repère;Diamètre (mm);Longueur (mm);Masse volumique;Charge de rupture (kN)",
         "Moyenne;Écart-type;Valeur minimale"),
        ("Sigla;Diametro [mm];Altezza [mm];Massa volumica;Carico di rottura [kN]",
         "Media;Deviazione standard;Valore minimo"),
        ("Probeta;Diámetro (mm);Longitud (mm);Densidad;Carga de rotura (kN)",
         "Media;Desviación típica;Valor mínimo"),
        ("Corpo de prova;Diâmetro (mm);Altura (mm);Massa específica;Carga de ruptura (kN)",
         "Média;Desvio-padrão;Valor mínimo"),
        ("Proefstuk;Diameter (mm);Lengte (mm);Volumieke massa;Bezwijkbelasting (kN)",
         "Gemiddelde;Standaardafwijking;Laagste waarde"),
        ("Próbka;Średnica [mm];Wysokość [mm];Gęstość;Siła niszcząca [kN]",
         "Średnia;Odchylenie standardowe;Wartość minimalna"),
        ("Numune No;Çap (mm);Boy (mm);Birim hacim ağırlığı;Kırılma yükü (kN)",
         "Ortalama;Standart sapma;En küçük değer"),
    ],
)  # fmt: skip
def test_loads_and_summaries(header, summaries):
    rows = ["K1;100;200;2310;314,16", *(f"{word};100;200;;99" for word in summaries.split(";"))]
    (core,) = read_cores("\n".join([header, *rows]).encode()).cores
    assert (core.name, core.height, core.mass, round(core.tested, 2)) == ("K1", 200, None, 40)
