"""The figures in docs/evidence.md. A failure prints the text that belongs there."""

from pathlib import Path

import pytest

from corewise import evidence
from corewise.evidence import core_database, record
from corewise.evidence.core_database.sets import site_by_set
from corewise.evidence.planner import calibration
from corewise.evidence.record import study, with_prior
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
        "rule set": (study.HEADLINE,),
        "`learned`": (study.LEARNED,),
        "`learned` less rule set": (study.LEARNED, "+", study.HEADLINE),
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
    rows = {"rule set": study.HEADLINE, "`learned`": study.LEARNED}
    return "\n".join(
        cells(n, name, *percentages(record_of(method, "upv", n)))
        for n in (3, 5, 8)
        for name, method in rows.items()
    )


def with_a_prior(case):
    rows = {"rule set": study.HEADLINE, "`bayes`": "bayes", "`bayes-robust`": "bayes-robust"}
    return "\n".join(
        cells(n, name, *percentages(with_prior.means(case, n).loc[method]))
        for n in with_prior.SIZES
        for name, method in rows.items()
    )


def documented_classes():
    return with_a_prior(with_prior.DOCUMENTED)


def overstated_classes():
    return with_a_prior(with_prior.OVERSTATED)


def sets_with_a_prior():
    sets = with_prior.stored().groupby("case")["set"].unique()
    sites = {site_by_set()[name] for name in sets[with_prior.DOCUMENTED]}
    return (
        f"{len(sets[with_prior.DOCUMENTED])} sets from {len(sites)} sites have a documented class. "
        f"The {len(sets[with_prior.OVERSTATED])} other large sets"
    )


def gain_of_the_robust_update():
    three, five = (
        -100
        * with_prior.intervals(with_prior.DOCUMENTED, n, "error", study.HEADLINE).loc[
            "bayes-robust"
        ]
        for n in with_prior.SIZES
    )
    return (
        f"{three.value:.1f} points below the rule set's with 3 cores ({three.high:.1f} to "
        f"{three.low:.1f}), and {five.value:.1f} with 5 ({five.high:.1f} to {five.low:.1f})"
    ).replace("-", "−")


def planner_calibration():
    return "\n".join(
        cells(f"{row.promised:.0f}", f"{row.observed:.0f} ({row.low:.0f} to {row.high:.0f})")
        for row in (100 * calibration.by_level()).itertuples()
    )


FIGURES = [size, parameters, learned_record, weak_side]
FIGURES += [documented_classes, overstated_classes, sets_with_a_prior, gain_of_the_robust_update]
FIGURES += [rule_sets, other_sources, planner_calibration]


@pytest.mark.parametrize("figures", FIGURES)
def test_the_figures_are_current(figures):
    text = figures()
    assert " ".join(text.split()) in " ".join(DOC.read_text(encoding="utf-8").split()), f"\n{text}"
