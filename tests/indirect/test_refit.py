"""Fitting and judging, on made-up studies."""

import json
from dataclasses import astuple, replace
from functools import partial

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats

from corewise.indirect import fitting, learned, record, refit
from corewise.indirect.fitting import CoredSurvey
from corewise.indirect.methods import CODE, LEARNED
from tests.indirect.made_up import PRIOR, concretes, cored, survey_of


def studies(count, cores=14, fit=PRIOR):
    readings, centre, scatter = concretes(count, cores, fit)
    pairs = zip(cored(centre, scatter), readings, strict=True)
    return [CoredSurvey(f"Study {i}", survey_of(*pair)) for i, pair in enumerate(pairs)]


@pytest.fixture
def few_draws(monkeypatch):
    monkeypatch.setattr(fitting, "_DRAWS", 20)


def test_the_fit_recovers_the_prior_of_simulated_studies():
    found = fitting.most_likely(studies(400, 30, replace(PRIOR, by_strength=-0.5)))
    assert found.slope == approx(1.5, abs=0.1)
    assert found.xi == approx(0.14, abs=0.008)
    assert found.by_strength == approx(-0.5, abs=0.1)
    assert 6 < found.eta < 11 and 0.03 < found.weight < 0.055


def test_the_fit_maximises_the_likelihood_of_scipys_multivariate_t():
    sets = studies(8)

    def likelihood(fit):
        total = 0
        for s in sets:
            # Differences from the first core drop the intercept, of which nothing is known.
            y, z = (np.log(v[1:] / v[0]) for v in (s.survey.strengths, s.survey.readings))
            level = (stats.gmean(s.survey.strengths) / 30) ** fit.by_strength
            shape = (level * fit.xi) ** 2 * (np.eye(z.size) + 1 + np.outer(z, z) / fit.weight)
            total += stats.multivariate_t(level * fit.slope * z, shape, fit.eta).logpdf(y)
        return total

    best = fitting.most_likely(sets)
    for name in ("slope", "weight", "eta", "xi"):
        for step in (0.9, 1.1):
            assert likelihood(replace(best, **{name: step * getattr(best, name)})) < likelihood(
                best
            )


def test_a_study_counts_once_however_many_sets_it_has():
    sets = studies(6)
    once, thrice = (astuple(fitting.most_likely(s)) for s in (sets, [*sets, sets[0], sets[0]]))
    assert thrice == approx(once, abs=0.002)


def test_the_factor_leaves_5_per_cent_of_the_other_cores_below():
    sets = studies(4)
    fit, below = fitting.fit(sets), []
    for s in sets:
        for n in (3, 5, 8):
            drawn, others = s.draw(n, 500)
            below.append(np.mean(others < learned.rule(drawn, fit).fck[:, None]))
    assert np.mean(below) == approx(0.05, abs=0.001)


def test_a_draw_keeps_each_core_with_its_reading_and_the_others_apart():
    readings = np.arange(20.0, 60)
    drawn, others = CoredSurvey("", survey_of(readings / 2, readings)).draw(5, 10)
    assert (drawn.n, drawn.m) == (5, 30)
    assert 2 * drawn.strengths == approx(drawn.at_cores)
    assert (np.sort(np.hstack([drawn.strengths, others])) == readings / 2).all()


def test_a_study_has_no_say_in_the_fit_that_judges_it(few_draws):
    first, *others = studies(4)
    twin = CoredSurvey(first.study, replace(first.survey, strengths=first.survey.strengths**1.3))
    before, after = (
        refit.unseen_fits({"rebound": [*s, *others]}) for s in ([first], [first, twin])
    )
    assert before["rebound", first.study] == after["rebound", first.study]
    assert before["rebound", others[0].study] != after["rebound", others[0].study]
    judged = refit.judge_set(first, 3, before, draws=50)
    assert judged.equals(refit.judge_set(first, 3, after, draws=50))


def run(monkeypatch, tmp_path, sets):
    rows = [
        {"study": s.study, "set": "A", "strength_mpa": f, "rebound": r, "upv_km_s": r**0.5 / 1.5}
        for s in sets
        for f, r in zip(s.survey.strengths, s.survey.readings, strict=True)
    ]
    pd.DataFrame(rows).to_csv(tmp_path / "made_up.csv")
    monkeypatch.setattr("sys.argv", ["refit", str(tmp_path / "made_up.csv")])
    monkeypatch.setattr(learned, "FILE", tmp_path / "learned.json")
    monkeypatch.setattr(record, "FILE", tmp_path / "record.csv")
    monkeypatch.setattr(refit, "judge", partial(refit.judge, draws=20))
    refit.main()


def test_the_command_writes_files_like_the_shipped_ones(monkeypatch, tmp_path, few_draws):
    shipped, sets = record.stored(), studies(4)
    run(monkeypatch, tmp_path, sets)
    fits = {test: learned.Fit(**p) for test, p in json.loads(learned.FILE.read_text()).items()}
    assert fits["rebound"] == fitting.fit(sets)
    assert fits["upv"].slope == approx(2 * fits["rebound"].slope, abs=0.01)
    written = record.stored.__wrapped__()
    assert written.index.equals(shipped.index) and written.columns.equals(shipped.columns)
    assert written.notna().all(axis=None) and set(written["studies"]) == {4}


def test_the_command_refuses_too_few_studies(monkeypatch, tmp_path, capsys):
    with pytest.raises(SystemExit):
        run(monkeypatch, tmp_path, studies(2))
    assert "from three studies" in capsys.readouterr().err and not learned.FILE.exists()


def test_the_record_is_that_of_the_nearest_size_where_the_method_applies():
    assert record.record_of(LEARNED, "upv", 40).name == ("upv", 10, LEARNED)
    assert record.record_of(CODE, "rebound", 7) is None
    assert record.record_of(CODE, "rebound", 8).name == ("rebound", 8, CODE)
