"""The figures in docs/evidence.md. A failure prints the text that belongs there."""

from pathlib import Path

import pytest

from corewise import evidence
from corewise.evidence import core_database, record
from corewise.evidence.planner import calibration
from corewise.evidence.record import study
from corewise.indirect.record import record_of
from corewise.strength import learned

DOC = Path(__file__).parents[2] / "docs" / "evidence.md"
MEASURES = ("loss", "cores_below", "error", "too_high", "far_too_high", "wasteful")
RULE_SETS = ("Germany", "Europe", "Europe, declared small")


def cells(*values):
    return "| " + " | ".join(map(str, values)) + " |"


def percentages(row):
    return [f"{100 * row[measure]:.{2 if measure == 'loss' else 1}f}" for measure in MEASURES]


def size():
    cores, large = evidence.database(), core_database.large_sets()
    return (
        f"{len(cores)} cores in {cores['set'].nunique()} sets from {cores['site'].nunique()} "
        f"sites. The record uses the {len(large)} sets of {core_database.LARGE} or more cores, "
        "from "
        f"{len({s.site for s in large})} sites"
    )


def parameters():
    fit = learned.shipped()
    covered = f"{fit.weakest} to {fit.strongest} MPa"
    return cells(fit.xi_30, fit.slope, fit.eta, fit.factor, covered).replace("-", "−")


def learned_record():
    def cell(n, measure, method, sign="", minus=None):
        spec = f"{sign}z.{2 if measure == 'loss' else 1}f"
        value, low, high = (
            format(100 * x, spec) for x in record.intervals(n, measure, minus).loc[method]
        )
        return (f"{value} ({low} to {high})" if method == study.LEARNED else value).replace(
            "-", "−"
        )

    rows = {
        "`en1990-lognormal`": ("en1990-lognormal",),
        "default rule": (study.HEADLINE,),
        "`learned`": (study.LEARNED,),
        "`learned` less default": (study.LEARNED, "+", study.HEADLINE),
    }
    return "\n".join(
        cells(n, name, *(cell(n, measure, *how) for measure in MEASURES))
        for n in (3, 5, 8)
        for name, how in rows.items()
    )


def weak_side():
    rows = record.by_set(3).query("method == 'learned'")
    worst = rows.loc[rows["cores_below"].idxmax()]
    return (
        f"in set {worst['set']}, {100 * worst['cores_below']:.0f} % of the other cores fall below "
        f"it and {100 * worst['far_too_high']:.0f} % of its estimates"
    )


def rule_sets():
    return "\n".join(
        cells(n, name, *percentages(record.means(n, default).loc[study.HEADLINE]))
        for n in (3, 5, 7)
        for name, default in zip(RULE_SETS, study.rule_set_records(), strict=True)
    )


def other_sources():
    rows = {"default rule": study.HEADLINE, "`learned`": study.LEARNED}
    return "\n".join(
        cells(n, name, *percentages(record_of(method, "upv", n)))
        for n in (3, 5, 8)
        for name, method in rows.items()
    )


def gain_in_error():
    errors = (evidence.track_record(n)["error"] for n in (3, 5))
    three, five = (100 * (1 - error[study.LEARNED] / error[study.HEADLINE]) for error in errors)
    return f"It is {three:.1f} % lower with 3 cores and {five:.1f} % with 5"


def kept_promises():
    return "\n".join(
        cells(f"{row.promised:.0f}", f"{row.observed:.0f} ({row.low:.0f} to {row.high:.0f})")
        for row in (100 * calibration.by_level()).itertuples()
    )


FIGURES = [size, parameters, learned_record, weak_side, gain_in_error]
FIGURES += [rule_sets, other_sources, kept_promises]


@pytest.mark.parametrize("figures", FIGURES)
def test_the_figures_are_current(figures):
    text = figures()
    assert " ".join(text.split()) in " ".join(DOC.read_text(encoding="utf-8").split()), f"\n{text}"
