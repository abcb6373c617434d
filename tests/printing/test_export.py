"""Exported tables open in a spreadsheet with names as text."""

import csv
import io

import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corewise.printing import export

NAMES = ["=1+1", "+A1", "-2+3", "@SUM(A1)", "{=1+1}", "http://x", "007", "Pfeiler Süd", "'=x"]
FRAME = pd.DataFrame({"=name": NAMES, "MPa": [-1.5, 1 / 3, None, *range(6)]})


def test_xlsx_stores_names_as_text_and_numbers_in_full():
    sheet = openpyxl.load_workbook(io.BytesIO(export.to_xlsx({"Cores": FRAME})))["Cores"]
    assert [(c.value, c.data_type, c.hyperlink) for c in sheet["A"]] == [
        (name, "s", None) for name in ["=name", *NAMES]
    ]
    assert [cell.value for cell in sheet["B"][1:4]] == [-1.5, pytest.approx(1 / 3, rel=1e-15), None]


def test_csv_has_no_text_that_starts_like_a_formula():
    data = export.to_csv(FRAME)
    assert data.startswith(b"\xef\xbb\xbf")
    rows = list(csv.reader(io.StringIO(data.decode("utf-8-sig"))))
    assert not [row[0] for row in rows if row[0][0] in "=+-@"]
    assert [export.unguard(row[0]) for row in rows] == ["=name", *NAMES]
    assert rows[1][1] == "-1.5"


def test_csv_gives_no_formula_where_it_is_split_at_semicolons_or_tabs():
    frame = pd.DataFrame({"a;b": ["x;=1+1", "x\t=1+1", "plain"], "MPa": [1.5, None, 2]})
    text = export.to_csv(frame).decode("utf-8-sig")
    assert text == '"a;b",MPa\n"x;=1+1",1.5\n"x\t=1+1",\nplain,2.0\n'


@settings(derandomize=True, deadline=None, max_examples=50)
@given(st.lists(st.text(',;"\n\r\t =a', max_size=4), min_size=1, max_size=4))
def test_any_text_survives_another_csv_reader(texts):
    data = export.to_csv(pd.DataFrame({"name": texts})).decode("utf-8-sig")
    rows = list(csv.reader(io.StringIO(data, newline="")))
    assert [export.unguard(cell) for (cell,) in rows[1:]] == texts


@settings(derandomize=True, deadline=None)
@given(st.text("'=+-@\t\ra1", max_size=5))
def test_the_guard_can_be_undone(text):
    assert export.unguard(export.guard(text)) == text
