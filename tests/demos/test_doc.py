"""The answers that the page for lecturers gives are those that the charts show."""

from pathlib import Path

from corewise import demos
from tests.demos.held import from_tenths, tables

PAGE = Path(__file__).parents[2] / "docs" / "teaching.md"


def test_the_class_sees_the_figures_that_the_manual_promises():
    by_cores = tables(demos.sampling())["results"].query("row == 0").set_index("n")["tenths"]
    five, six, twenty = (from_tenths(by_cores[n]) for n in (5, 6, 20))
    outlier = tables(demos.outlier())["results"].set_index("strength")
    models = tables(demos.models())["summary"].set_index("cov")
    updates = tables(demos.prior())["results"].query("error == -50").set_index(["source", "n"])
    quoted = [
        f"quantile of {outlier['truth'].iloc[0]} MPa",
        f"{five[:100].min()} to {five[:100].max()} MPa",
        f"{twenty[:100].min()} to {twenty[:100].max()} MPa",
        f"{outlier['normal'][33.0]:.1f} MPa with a core of 33",
        f"{outlier['normal'][50.0]:.1f} MPa with one of 50",
        f"needs {3 + models['noticed'][0.3].index(50)} cores",
        f"only {models['lognormal'][0.1] - models['normal'][0.1]:.1f} MPa",
        f"{updates['fck']['robust', 5]} MPa after 5 cores",
        f"{updates['fck']['bayes', 50]} MPa after 50",
    ]
    assert [words for words in quoted if words not in PAGE.read_text("utf-8")] == []
    assert not outlier.loc[50.0, ["grubbs", "median"]].any()
    limit = 1.2 * outlier["truth"].iloc[0]
    assert sum(six > limit) > 3 * sum(five > limit)
