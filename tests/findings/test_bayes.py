from pathlib import Path

import pytest
from pytest import approx

import corewise as cw
from corewise import remarks
from corewise.charts import bayes as charts
from corewise.charts import theme
from corewise.findings.bayes import ALONE, BETZ, PRIOR, ROBUST, Comparison
from corewise.strength.inputs import PriorInputs
from tests.app import project_of
from tests.samples import SLAB_A

STRONG = [52, 55, 49, 58, 54]


def compared(cores, name=None, method=None, count=None, required=None):
    settings = {"methods": {"headline": method}, "required": required}
    if name:
        settings["prior"] = PriorInputs.of_class(name)
    region = project_of(cores).for_all_regions(lambda _: settings).region()
    return Comparison(region, region.n if count is None else count)


def test_table_and_chart_hold_all_four():
    comparison = compared(SLAB_A, "C35/45", required=35)
    table = comparison.table.set_index("Knowledge")
    expected = {PRIOR: 35, ALONE: 29.26, BETZ: 31.29, ROBUST: 30.09}
    assert table["5 % quantile (MPa)"].to_dict() == approx(expected, abs=0.005)
    assert table.loc[BETZ].tolist()[-2:] == ["28.4 to 34.4", "2.0 %"]
    charts.distributions(comparison).to_dict(validate=True)
    picture = theme.svg(charts.distributions(comparison))
    assert all(f"{name} 5 %: {fck:.1f}" in picture for name, fck in expected.items())


def test_the_update_of_betz_leads_while_the_cores_agree_with_the_record():
    comparison = compared(SLAB_A, "C35/45")
    assert comparison.leading == BETZ and comparison.cautions == []
    assert "31.3 MPa" in comparison.sentence and "weight of 82 %" in comparison.detail


@pytest.mark.parametrize(
    ("method", "conflict"),
    [(None, "prior-gave-way"), ("bayes", "prior-conflict"), ("bayes-robust", "prior-gave-way")],
)
def test_the_robust_update_leads_in_a_conflict_which_is_told_once(method, conflict):
    comparison = compared(STRONG, "B225", method)
    assert comparison.leading == ROBUST and "41.9 MPa" in comparison.sentence
    assert [id for id in remarks.ids(comparison.cautions) if id.startswith("prior-")] == [conflict]


@pytest.mark.parametrize(
    ("name", "method", "count", "governing"),
    [
        ("C35/45", None, None, None),
        ("C35/45", "bayes", None, BETZ),
        ("C35/45", "bayes-robust", None, ROBUST),
        ("C35/45", "bayes", 4, None),
        (None, "bayes", None, ALONE),
        (None, "bayes-robust", None, None),
    ],
)
def test_only_the_governing_value_is_called_fck_is(name, method, count, governing):
    comparison = compared(SLAB_A, name, method, count)
    assert comparison.governing == governing
    assert comparison.sentence.startswith("f_ck,is" if governing else "For comparison")
    uses = comparison.table.set_index("Knowledge")["Use"]
    assert list(uses.index[uses == "governs"]) == ([governing] if governing else [])
    symbol = comparison.steps(comparison.leading)[-1].symbol
    assert (symbol == "f_ck_is") == bool(governing)
    if governing:
        assert comparison.distributions[governing].fck == approx(comparison.whole.fck)
        assert comparison.cautions == comparison.whole.strength_cautions


def test_the_extensions_in_a_prior_are_named_only_where_it_has_some():
    assert "prior-extensions" in remarks.ids(compared(STRONG, "B225").basis)
    assert "prior-extensions" not in remarks.ids(compared(STRONG, "C35/45").basis)


def test_a_robust_value_outside_its_range_is_marked():
    assert "outside-database" in remarks.ids(compared([6, 7, 8], "C8/10").cautions)


def test_evidence_against_the_cores_is_shown_with_an_update_that_does_not_govern():
    table = cw.read_cores(Path(__file__).parents[1] / "data/failing_inputs/best_spots.csv")
    surveyed = cw.Project.from_table(table).region()
    assert remarks.ids(Comparison(surveyed, 3).cautions) == ["survey-is-weaker"]
    pools = project_of([20, 22, 24, 21], [40, 44, 42, 47], names=["A", "B"]).pool(["A", "B"])
    assert remarks.ids(Comparison(pools.regions[-1], 8).cautions) == ["pooled-regions-differ"]
