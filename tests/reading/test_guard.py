"""The child process that opens a file: what it imports, and what is said when it cannot."""

import sys

import pytest

from corewise.errors import InputError
from corewise.reading import read_cores
from tests.lab_files import pdf, xlsx

ROWS = [["core", "fc"], ["K1", 41.3], ["K2", 34.0]]
FILES = {"python_calamine": lambda: xlsx({"S": ROWS}), "pdfplumber": lambda: pdf(ROWS)}


def break_library(name, folder):
    (folder / f"{name}.py").write_text(f"raise ImportError('{name} is broken')")


@pytest.mark.parametrize("library", FILES)
def test_a_library_on_the_parent_s_path_that_does_not_load_is_named(library, tmp_path, monkeypatch):
    break_library(library, tmp_path)
    monkeypatch.setattr(sys, "path", [str(tmp_path), *sys.path])
    with pytest.raises(InputError, match=f"{library} is broken") as refusal:
        read_cores(FILES[library](), "cube")
    assert "damaged" not in str(refusal.value)


def test_the_child_does_not_load_pandas(tmp_path, monkeypatch):
    break_library("pandas", tmp_path)
    monkeypatch.setattr(sys, "path", [str(tmp_path), *sys.path])
    assert len(read_cores(xlsx({"S": ROWS}), "cube").cores) == 2


def test_the_child_imports_nothing_from_the_working_folder(tmp_path, monkeypatch):
    break_library("python_calamine", tmp_path)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", ["", *sys.path])
    assert len(read_cores(xlsx({"S": ROWS}), "cube").cores) == 2


def test_a_child_that_cannot_be_started_is_no_damaged_file(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "no-python"))
    with pytest.raises(InputError, match="no-python"):
        read_cores(xlsx({"S": ROWS}), "cube")
