"""The figures in docs/indirect.md. A failure prints the text that belongs there."""

from dataclasses import astuple
from pathlib import Path

import pytest

from corewise.indirect import learned
from corewise.indirect.methods import METHODS
from corewise.indirect.record import record_of
from corewise.indirect.survey import TESTS
from tests.evidence.test_doc import cells

DOC = Path(__file__).parents[2] / "docs" / "indirect.md"
SIZES = (3, 5, 8)


def figures(row):
    loss, *others = 100 * row[["loss", "cores_below", "error", "far_too_high"]]
    return " / ".join([f"{loss:.2f}", *(f"{value:.1f}" for value in others)])


def parameters():
    rows = (cells(t.symbol, *astuple(learned.shipped(t.id))[:6]) for t in TESTS.values())
    return "\n".join(rows).replace("-", "−")


def covered():
    ((weakest, strongest),) = {astuple(learned.shipped(test))[6:] for test in TESTS}
    return f"outside {weakest} to {strongest} MPa"


def record():
    names = {"headline": "German rules, cores alone", "learned": "`learned`, cores alone"}
    lines = []
    for test in TESTS.values():
        for method in [*names, *METHODS]:
            rows = (record_of(method, test.id, n) for n in SIZES)
            shown = ("out of range" if row is None else figures(row) for row in rows)
            lines.append(cells(test.symbol, names.get(method, f"`{method}`"), *shown))
    return "\n".join(lines)


@pytest.mark.parametrize("table", [parameters, covered, record])
def test_the_figures_are_current(table):
    text, doc = table(), " ".join(DOC.read_text(encoding="utf-8").split())
    assert all(line in doc for line in text.splitlines()), f"\n{text}"
