import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats

import corewise as cw
from corewise import evidence
from corewise.evidence.planner import simulation
from corewise.evidence.planner.forecast import Forecast
from corewise.evidence.record import study
from corewise.strength.sample import Sample

FIVE = np.array([41.3, 34.0, 27.2, 41.6, 44.9])
C35 = cw.Prior.from_class("C35/45")


def test_the_plan_has_twenty_rows_and_is_repeatable():
    table = evidence.plan(pd.Series(FIVE), required=25)
    assert list(table.index) == list(range(1, 21))
    assert list(table["cores"]) == list(range(6, 26))
    assert ((table["low"] <= table["median"]) & (table["median"] <= table["high"])).all()
    assert table.equals(evidence.plan(list(FIVE), required=25))
    harder = evidence.plan(FIVE, 27)["probability"] - table["probability"]
    assert harder.max() <= 0 and harder[20] < 0


def test_further_cores_follow_the_posteriors_log_t_distribution():
    belief = C35.update(FIVE)
    cores = simulation.simulate(belief)
    assert stats.kstest(cores[7], belief.cdf).pvalue > 0.001
    # Cores of one run share their concrete.
    assert np.corrcoef(np.log(cores[:2]))[0, 1] == approx(1 / (belief.kappa + 1), abs=0.03)


def test_from_a_class_alone_en1990_matches_the_noncentral_t_distribution():
    """With the scatter as good as known, m_y − k·s_y ≥ ln f is a noncentral t event."""
    prior, n, required = cw.Prior(np.log(40), 3, 1e6, 0.15), 6, 28
    spread = np.sqrt(1 / 3 + 1 / n)
    k = stats.t.ppf(0.95, n - 1) * np.sqrt(1 + 1 / n)
    exact = stats.nct.sf(k / spread, n - 1, np.log(40 / (required - 0.05)) / (0.15 * spread))
    table = evidence.plan([], required, prior=prior, method="en1990-lognormal")
    assert table.at[n, "probability"] == approx(exact, abs=0.015)


@pytest.mark.parametrize("old", [FIVE, FIVE[:0]])
def test_running_statistics_give_what_the_joined_cores_give(old):
    new = simulation.simulate(C35, 9, 50)
    for joined in list(simulation.growing(old, new))[2:]:
        plain = Sample(np.hstack([np.tile(old, (50, 1)), new[: joined.n - old.size].T]))
        for method in study.method_ids():
            ours, expected = (study.rule_of(method, s, {}).fck for s in (joined, plain))
            assert ours == approx(expected), method


def test_a_method_gives_no_chance_outside_its_range():
    table = evidence.plan(FIVE, 10, method="en13791")
    assert list(table["applicable"][:3]) == [False, False, True]
    assert table["probability"][:3].tolist() == approx([0, 0, 1], abs=0.01)
    assert evidence.plan(FIVE, 10, method="en13791", diameter=50)["applicable"].idxmax() == 7
    assert evidence.plan([], 30, prior=C35)["applicable"].idxmax() == 3
    assert evidence.plan([], 30, prior=C35, method="bayes")["applicable"].all()


def test_a_vague_prior_simulates_only_concrete():
    vague = cw.Prior(3.5, 0.1, 1, 1.0)
    for method in study.method_ids():
        rows = evidence.plan([], 25, prior=vague, method=method).query("applicable")
        assert rows[["low", "median", "high"]].stack().between(0, 200.001).all(), method


def test_a_contradicted_class_does_not_drag_the_further_cores_down():
    cores, old = [52, 55, 49, 58, 54], cw.Prior.from_class("B225")
    further = Forecast(np.array(cores, dtype=float), "headline", {"prior": old}).further
    assert old.update(cores).quantile(0.5) < min(cores) < np.median(further) < max(cores)
    robust = cw.estimate(cores, "bayes-robust", prior=old).fck
    assert np.mean(further < robust) == approx(0.05, abs=0.004)


def test_the_plan_applies_the_robust_update_to_each_run():
    forecast = Forecast(FIVE, "bayes-robust", {"prior": C35})
    for run in (0, 5000):
        assert forecast.outcomes[4][run] == approx(forecast.estimate_of_run(run, 4).fck)


def test_old_cores_are_not_copied_into_every_run():
    forecast = Forecast(np.linspace(30, 50, 2000), "headline", {})
    last = list(simulation.growing(forecast.cores, forecast.further))[-1]
    assert study.rule_of("headline", last, {}).fck.shape == (simulation.RUNS,)
    assert "values" not in vars(last)


@pytest.mark.parametrize(
    "values, required, options, words",
    [
        ([], 25, {}, "nothing to plan from"),
        ([], 25, {"prior": cw.Prior()}, "nothing to plan from"),
        (FIVE, -1, {}, "required strength"),
        (FIVE, "25", {}, "not a number"),
        (FIVE * 145, 25, {}, "Check the unit"),
        ("", 25, {"prior": "C35/45"}, "must be a Prior"),
        (FIVE, 25, {"method": "best"}, "Unknown method"),
        (FIVE, 25, {"method": "bayes-robust"}, "needs a prior"),
        (FIVE, 25, {"rules": "france"}, "Unknown rule set"),
        (30, 25, {}, "one list"),
    ],
)
def test_bad_input_gets_a_sentence(values, required, options, words):
    with pytest.raises(cw.InputError, match=words):
        evidence.plan(values, required, **options)
