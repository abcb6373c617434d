import itertools
import math

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import corewise as cw
from corewise import evidence, remarks
from corewise.evidence import core_database
from corewise.evidence.core_database import fitting, subsets
from corewise.evidence.record import resampling, study
from corewise.strength import learned
from corewise.strength.governing import GoverningResult
from corewise.strength.sample import Sample

WIDE = np.array([9.5, 12.0, 14.1, 14.1, 17.3, 18.0, 21.9, 22.4, 26.0, 27.7, 31.2, 44.0])


@pytest.mark.parametrize("size, n", [(3, 3), (4, 3), (12, 5), (14, 8), (13, 12)])
def test_every_subset_comes_once(size, n):
    found = sorted(map(tuple, subsets.every(size, n).T.tolist()))
    assert found == list(itertools.combinations(range(size), n))


def test_random_subsets_are_distinct_cores_and_equally_likely():
    chosen = subsets.random(7, 3, 35_000)
    assert (np.diff(chosen, axis=0) > 0).all()
    counts = np.unique(chosen, axis=1, return_counts=True)[1]
    assert len(counts) == math.comb(7, 3)
    assert stats.chisquare(counts).pvalue > 0.001


def test_subsets_are_sampled_only_beyond_half_a_million():
    assert subsets.for_study(23, 8).shape == (8, 490_314)
    assert subsets.for_study(24, 8).shape == subsets.for_study(20_000, 8).shape == (8, 20_000)


def test_measures_match_a_plain_loop_over_the_public_estimates():
    found = study.of_set(WIDE, 3, learned.shipped())
    reference = cw.estimate(WIDE, "en1990-lognormal").fck
    for method in found.index:
        rows = []
        for chosen in map(list, itertools.combinations(range(len(WIDE)), 3)):
            drawn, others = WIDE[chosen], np.delete(WIDE, chosen)
            if method == "headline":
                fck = GoverningResult(Sample(drawn), None, {}).estimate.fck or 0
            else:
                fck = cw.estimate(drawn, method).fck or 0
            ratio, miss = fck / reference, others - fck
            loss = np.where(miss >= 0, 0.05 * miss, -0.95 * miss).mean() / WIDE.mean()
            below = np.mean(miss < -1e-9)
            rows.append([ratio > 1, ratio > 1.2, ratio < 0.7, abs(ratio - 1), below, loss])
        # The public estimate calls anything under 0.05 MPa no strength.
        assert found.loc[method].tolist() == approx(np.mean(rows, axis=0), abs=1e-4), method


@pytest.mark.parametrize("shape", ["normal", "lognormal"])
def test_en1990_leaves_5_per_cent_below_on_its_own_distribution(shape):
    found = resampling.simulated(shape, 40.0, 0.12, 5).record
    assert found.at[f"en1990-{shape}", "cores_below"] == approx(0.05, abs=0.003)
    assert found.at[f"iso16269-{shape}", "too_high"] == approx(0.25, abs=0.015)


def test_a_simulated_concrete_has_its_true_quantile_as_reference():
    sigma = math.sqrt(math.log(1 + 0.3**2))
    true = stats.lognorm(sigma, scale=30 * math.exp(-(sigma**2) / 2))
    assert resampling.simulated("lognormal", 30.0, 0.3, 3).reference == approx(true.ppf(0.05))
    with pytest.raises(cw.InputError, match="Lower v"):
        resampling.simulated("normal", 5.0, 0.5, 3)


def test_own_cores_are_resampled_in_any_order_with_progress():
    done = []
    cores = np.linspace(20, 50, 20)
    found = evidence.resample(cores[::-1], 5, done.append)
    assert found.estimates.shape == (15_504, len(study.method_ids()))
    assert found.record.equals(study.of_set(cores, 5, learned.shipped()))
    assert len(done) > 1 and done == sorted(done) and done[-1] == 1
    assert "15,504 subsets" in found._repr_html_()


def test_cores_from_the_database_meet_a_fit_that_has_not_seen_them():
    known = next(s for s in core_database.all_sets() if s.name == "S19")
    cores = known.strengths.round(1)[1:]
    found = evidence.resample(cores, 3)
    unseen = study.of_set(cores, 3, fitting.without(known.site), ["learned"])
    assert found.record.loc["learned"].tolist() == approx(unseen.loc["learned"].tolist())
    assert "refitted-without-site" in remarks.ids(found.notes) and "S19" in found.notes[1]


@pytest.mark.parametrize(
    "values, n, words",
    [
        (WIDE[:11], 3, "at least 12, and this one has 11"),
        (WIDE, 12, "at least 13"),
        (WIDE, 2, "from 3 to 20"),
        (WIDE, 4.5, "whole number"),
        ([30] * 12, 3, "All strengths are equal"),
        (WIDE * 145, 3, "Check the unit"),
        ([*WIDE, float("nan")], 3, "no. 13"),
    ],
)
def test_what_cannot_be_resampled_gets_a_sentence(values, n, words):
    with pytest.raises(cw.InputError, match=words):
        evidence.resample(values, n)
