import itertools

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import corewise as cw
from corewise import evidence
from corewise.evidence import core_database, record
from corewise.evidence.core_database import fitting, subsets
from corewise.evidence.planner import calibration
from corewise.evidence.record import study, summary, with_prior
from corewise.strength import learned
from corewise.strength.methods import METHODS, RESEARCH, Method
from corewise.strength.result import Rule, result
from corewise.strength.rule_sets import RULE_SETS, Choice, RuleSet

STALE = "Stale: run `python -m corewise.evidence.refit`."


def test_the_database_is_on_the_cylinder_basis_and_marks_what_is_assumed():
    cores = evidence.database()
    factor = (cores["strength"] / cores["tested"]).groupby(cores["set"]).mean()
    assert factor[["S01", "S15", "S16"]].tolist() == approx([0.82, 0.82, 1])
    assert {"S15", "S39", "S40", "S41"} <= set(cores.loc[cores["basis_assumed"], "set"])
    listed = pd.read_csv(core_database.DATA / "structures.csv", index_col="set_id")
    assert cores.groupby("set").size().to_dict() == listed["n"].to_dict()


def test_changing_a_result_does_not_change_the_next():
    cores, table = evidence.database(), evidence.track_record(5)
    cores["strength"] = table["loss"] = 0
    assert evidence.database()["strength"].min() > 0
    assert evidence.track_record(5)["loss"].min() > 0


def test_the_stored_fit_is_current():
    assert learned.shipped() == fitting.without(None), STALE


def assert_current(fresh, stored):
    assert list(stored["method"]) == list(fresh["method"]), STALE
    columns = list(study.MEASURES)
    assert stored[columns].to_numpy() == approx(fresh[columns].to_numpy(), abs=1e-6), STALE


@pytest.mark.parametrize("n", record.SIZES)
def test_the_stored_record_is_current_for_the_two_cheapest_sets(n):
    stored = summary.stored().query("n == @n")
    assert set(stored["set"]) == {s.name for s in core_database.large_sets(n)}, STALE
    by_cost = sorted(core_database.large_sets(n), key=lambda s: subsets.count(s.strengths.size, n))
    for core_set in by_cost[:2]:
        assert_current(summary.compute_rows(core_set, n), stored[stored["set"] == core_set.name])


@pytest.mark.slow
def test_the_stored_records_with_three_cores_are_current_for_every_set():
    for module, sets in ((summary, core_database.large_sets()), (with_prior, with_a_prior())):
        stored = module.stored().query("n == 3")
        for core_set in sets:
            assert_current(module.compute_rows(core_set, 3), stored[stored["set"] == core_set.name])


def with_a_prior():
    return [core_set for core_set in core_database.all_sets() if with_prior.case_of(core_set)]


@pytest.mark.parametrize("n", with_prior.SIZES)
def test_the_stored_record_with_a_prior_is_current(n):
    stored = with_prior.stored().query("n == @n")
    assert list(stored["set"].unique()) == [core_set.name for core_set in with_a_prior()], STALE
    smallest = min(with_a_prior(), key=lambda core_set: core_set.strengths.size)
    assert_current(with_prior.compute_rows(smallest, n), stored[stored["set"] == smallest.name])


def test_the_record_with_a_prior_matches_a_plain_loop_with_a_fit_without_the_site(monkeypatch):
    core_set = next(s for s in core_database.all_sets() if s.name == "S24")
    cores, prior = core_set.strengths, cw.Prior.from_class("B225")
    reference = cw.estimate(cores, "en1990-lognormal").fck

    def error(method):
        subsets_of_3 = itertools.combinations(cores, 3)
        fck = np.array([cw.estimate(drawn, method, prior=prior).fck for drawn in subsets_of_3])
        return np.abs(fck / reference - 1).mean()

    stored = with_prior.stored().query("n == 3 and set == 'S24'").set_index("method")["error"]
    assert stored["bayes"] == approx(error("bayes"), abs=1e-6)
    assert stored["bayes-robust"] != approx(error("bayes-robust"), abs=1e-4)
    monkeypatch.setattr(learned, "shipped", lambda: fitting.without(core_set.site))
    assert stored["bayes-robust"] == approx(error("bayes-robust"), abs=1e-6)


@pytest.mark.slow
def test_the_planners_stored_calibration_is_current():
    stored = pd.read_csv(calibration.FILE, index_col=["set", "level"])
    assert set(stored.index.unique("set")) == {s.name for s in core_database.large_sets()}, STALE
    for core_set in core_database.large_sets()[::13]:
        fresh = calibration.compute_rows(core_set)[["promised", "observed"]].to_numpy()
        assert stored.loc[core_set.name].to_numpy() == approx(fresh, abs=1e-4), STALE


def test_about_80_per_cent_of_what_is_given_80_happens():
    row = calibration.by_level().loc[0.8]
    assert row["promised"] == approx(0.8, abs=0.01)
    assert row["low"] < 0.8 < row["high"]
    assert row["observed"] == approx(0.8, abs=0.05)


def test_a_site_has_no_say_in_the_fit_that_judges_it(monkeypatch):
    judged = next(s for s in core_database.large_sets() if s.name == "S13")
    before = summary.compute_rows(judged, 3, ["learned"])
    spoilt = [
        core_database.CoreSet(s.name, s.site, s.strengths**1.3) if s.site == judged.site else s
        for s in core_database.all_sets()
    ]
    monkeypatch.setattr(fitting, "all_sets", lambda: spoilt)
    monkeypatch.setattr(fitting, "without", fitting.without.__wrapped__)
    assert fitting.without(None) != learned.shipped()
    assert summary.compute_rows(judged, 3, ["learned"]).equals(before)
    seen = study.of_set(judged.strengths, 3, learned.shipped(), ["learned"])
    assert seen.at["learned", "cores_below"] < before.at[0, "cores_below"]


@pytest.mark.parametrize("n", [3, 5, 8])
def test_learned_beats_the_codes_on_unseen_sites(n):
    table = evidence.track_record(n)
    ours, codes = table.loc["learned"], table.loc[["headline", "en1990-lognormal"]]
    assert ours["loss"] < codes["loss"].min()
    assert 0.045 <= ours["cores_below"] <= 0.055
    assert ours["error"] < table.at["headline", "error"]


def test_a_new_method_turns_up_without_a_refit(monkeypatch):
    def half(sample):
        return Rule([result("m/2", sample.mean / 2)])

    monkeypatch.setitem(METHODS, "half", Method(half, "Half the mean", RESEARCH, "A test"))
    table = evidence.track_record(3)
    assert list(table.index) == study.method_ids() and table.index[-1] == "half"
    assert table.at["half", "wasteful"] > table.at["en13791-2008", "wasteful"]
    assert "half" in record.intervals(3, "loss").index
    assert "half" in evidence.resample(np.linspace(20, 40, 12), 3).estimates
    assert evidence.plan([30, 32, 34], 10, method="half").at[1, "median"] == approx(16, abs=0.2)


def test_intervals_draw_whole_sites():
    """Sets that repeat within a site add no certainty."""
    values = np.random.default_rng(1).normal(size=30)

    def width(repeats):
        index = pd.Index(np.repeat(np.arange(30), repeats), name="site")
        found = record.over_sites(pd.DataFrame({"x": np.repeat(values, repeats)}, index))
        return found.at["x", "high"] - found.at["x", "low"]

    assert width(5) == approx(width(1))
    assert width(1) == approx(2 * 1.645 * values.std() / np.sqrt(30), rel=0.05)


@pytest.mark.parametrize("n", [2, 21, 5.5, "5", None])
def test_a_number_of_cores_without_a_record_is_refused(n):
    with pytest.raises(cw.InputError, match="number of cores"):
        evidence.track_record(n)


def test_each_rule_set_has_a_stored_record():
    assert set(summary.stored()["method"]) == set(summary.stored_ids()), STALE


def test_a_new_rule_set_gets_a_record_of_its_own(monkeypatch):
    def choose(sample, options):
        return Choice(True, "baw", "baw", "Always.")

    monkeypatch.setitem(RULE_SETS, "third", RuleSet("Third", "", ("baw",), choose, 1, ""))
    table = evidence.track_record(3, rules="third")
    assert table.loc["headline"].tolist() == approx(table.loc["baw"].tolist(), abs=1e-6)
