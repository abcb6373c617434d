import pytest

from tests.reference import TOPICS, document, sections

ROWS = [
    pytest.param(row, id=f"{section.title}: {row.quantity}")
    for topic in TOPICS
    for section in sections(topic)
    for row in section.rows
]


@pytest.mark.parametrize("row", ROWS)
def test_reference_value(row):
    assert abs(row.computed - float(row.reference)) <= row.tolerance * (1 + 1e-9)


def test_validation_page_is_current():
    assert document.PATH.read_text("utf-8") == document.text(), "run: python -m tests.reference"
