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


@settings(derandomize=True, deadline=None)
@given(st.text("'=+-@\t\ra1", max_size=5))
def test_the_guard_can_be_undone(text):
    assert export.unguard(export.guard(text)) == text
