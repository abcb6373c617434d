"""The figures in docs/indirect.md. A failure prints the text that belongs there."""

from dataclasses import astuple
from pathlib import Path

import pytest

from corewise.indirect import learned
from corewise.indirect.methods import LEARNED, METHODS
from corewise.indirect.record import record_of
from corewise.indirect.survey import TESTS
from tests.evidence.test_doc import cells

DOC = Path(__file__).parents[2] / "docs" / "indirect.md"
SIZES = (3, 5, 8)
# By how much the error should be lower than that of the default rule, in per cent.
GAINS = {3: {"upv": 40, "rebound": 35}, 5: {"upv": 25, "rebound": 20}}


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
    names = {"headline": "default rule, cores alone", "learned": "`learned`, cores alone"}
    lines = []
    for test in TESTS.values():
        for method in [*names, *METHODS]:
            rows = (record_of(method, test.id, n) for n in SIZES)
            shown = ("out of range" if row is None else figures(row) for row in rows)
            lines.append(cells(test.symbol, names.get(method, f"`{method}`"), *shown))
    return "\n".join(lines)


def targets():
    def rows(test, method, measure):
        return [100 * record_of(method, test, n)[measure] for n in SIZES]

    def less(test, method, measure):
        pairs = zip(rows(test, LEARNED, measure), rows(test, method, measure), strict=True)
        return [ours - theirs for ours, theirs in pairs]

    def verdict(met, figure):
        return f"{'met' if met else '**missed**'}: {figure}".replace("-", "−")

    def error(n, test):
        ours, default = (record_of(method, test, n)["error"] for method in (LEARNED, "headline"))
        gain = 100 * (1 - ours / default)
        return verdict(gain >= GAINS[n][test], f"{gain:.0f} % lower")

    def loss(test):
        worst = [max(less(test, method, "loss")) for method in ("headline", "learned")]
        return verdict(max(worst) < 0, f"{worst[0]:+.2f} and {worst[1]:+.2f} at worst")

    def below(test):
        shares = rows(test, LEARNED, "cores_below")
        low, high = min(shares), max(shares)
        return verdict(4 <= low <= high <= 6, f"{low:.1f} to {high:.1f} %")

    def too_high(test):
        worst = max(less(test, "headline", "far_too_high"))
        return verdict(worst <= 1, f"{worst:+.1f} at worst")

    checks = {
        f"error at n = {n}: {gain['upv']} % lower with V, {gain['rebound']} % with R": [
            error(n, test) for test in TESTS
        ]
        for n, gain in GAINS.items()
    }
    checks["loss: lower, and no higher than that of `learned`"] = map(loss, TESTS)
    checks["cores below: 4 to 6 %"] = map(below, TESTS)
    checks["over 20 % too high: at most 1 point more"] = map(too_high, TESTS)
    return "\n".join(cells(target, *verdicts) for target, verdicts in checks.items())


def shipped_variant():
    return "\n".join(
        cells(t.symbol, "**3, shipped**", *(figures(record_of(LEARNED, t.id, n)) for n in SIZES))
        for t in TESTS.values()
    )


@pytest.mark.parametrize("table", [parameters, covered, record, targets, shipped_variant])
def test_the_figures_are_current(table):
    text, doc = table(), " ".join(DOC.read_text(encoding="utf-8").split())
    assert all(line in doc for line in text.splitlines()), f"\n{text}"
