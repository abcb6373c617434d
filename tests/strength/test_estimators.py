import math

import numpy as np
import pandas as pd
import pytest
import toleranceinterval
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import corewise as cw
from corewise.strength import order_simulation, order_statistics
from corewise.strength.methods import METHODS
from corewise.strength.sample import Sample
from tests.calculator import assert_steps_recompute
from tests.samples import FIB, SLAB_A, SLAB_B, WIDE

strengths = st.lists(st.integers(50, 1200).map(lambda x: x / 10), min_size=3, max_size=20)
quick = settings(derandomize=True, deadline=None, max_examples=60)


@pytest.mark.parametrize("n", [3, 4, 7, 12, 50, 400])
@pytest.mark.parametrize("confidence", [0.5, 0.75, 0.9, 0.95])
def test_iso_16269_agrees_with_toleranceinterval(n, confidence):
    x = np.random.default_rng(n).normal(60, 3, n)
    for model in ("normal", "lognormal"):
        theirs = getattr(toleranceinterval.oneside, model)(x, 0.05, confidence)[0]
        assert cw.estimate(x, f"iso16269-{model}", confidence=confidence).fck == approx(theirs)


@pytest.mark.parametrize("n", [3, 5, 12])
@pytest.mark.parametrize("model", ["normal", "lognormal"])
@pytest.mark.parametrize("known", [False, True])
def test_en1990_leaves_five_per_cent_of_new_values_below(n, model, known):
    # The normal form takes V·m for a known σ, which holds only while m is close to the true mean.
    cov = 0.002 if known and model == "normal" else 0.15
    z = np.random.default_rng(n).standard_normal((200_000, n + 1))
    x = 40 * (1 + cov * z) if model == "normal" else 40 * np.exp(math.log(1 + cov**2) ** 0.5 * z)
    fck = METHODS[f"en1990-{model}"].apply(Sample(x[:, :n]), known_cov=cov if known else None).fck
    assert np.mean(x[:, n] < fck) == approx(0.05, abs=0.0015)


@pytest.mark.parametrize("n", [3, 6, 10, 15])
def test_order_statistics_keep_their_confidence(n):
    sample = Sample(np.random.default_rng(100 + n).normal(50, 2, (100_000, n)))
    reached = []
    for confidence in order_statistics.CONFIDENCES:
        fck = METHODS["order-statistics"].apply(sample, confidence=confidence).fck
        reached.append(np.mean(fck <= 50 - 1.645 * 2))
    ours = ~np.isin(order_statistics.CONFIDENCES, list(order_statistics.PUBLISHED))
    assert np.array(reached)[ours] == approx(order_statistics.CONFIDENCES[ours], abs=0.005)
    assert np.all(np.diff(reached) > 0), "each published row lies between its neighbours"


def test_shipped_weights_are_what_the_script_makes_and_keep_the_published_rows():
    assert order_statistics.weights(4) == approx(order_simulation.simulate(4), abs=0.00051)
    assert order_statistics.weights(10)[[9, 14]].tolist() == [[0.05, 0.34], [0.805, 1.04]]


@pytest.mark.parametrize(("low", "margin"), [(20, 4), (19.9, 3), (16, 3), (12, 2), (11.9, 1)])
def test_en13791_adds_a_margin_that_shrinks_with_the_weakest_core(low, margin):
    found = cw.estimate([low] + [2 * low] * 39)
    assert found.fck == approx(low + margin)
    assert found.governed_by == "Weakest core plus a margin"


@pytest.mark.parametrize(("n", "k_3"), [(3, 0.7), (4, 0.75), (5, 0.75), (6, 0.8), (8, 0.8)])
def test_a20_rule_b(n, k_3):
    assert cw.estimate(np.linspace(29, 31, n), "a20").fck == approx(k_3 * 30)


@pytest.mark.parametrize(("n", "fck"), [(6, 23), (7, 24), (9, 24), (10, 25), (14, 25), (15, 27.04)])
def test_en13791_2008_by_hand(n, fck):
    assert cw.estimate(np.linspace(29, 31, n), "en13791-2008").fck == approx(fck)


def test_baw_interpolates_in_one_over_n():
    k = next(s.value for s in cw.estimate(np.linspace(30, 40, 12), "baw").steps if s.symbol == "k")
    assert k == approx((2.86 + 2.54) / 2)


def test_least_scatter_of_en1990_acts_only_below_it():
    assert cw.estimate(SLAB_B, "en1990-normal", min_cov=0.1).fck == approx(38.07, abs=0.005)
    assert cw.estimate(SLAB_A, "en1990-lognormal", min_cov=0.1).fck == approx(28.70, abs=0.005)


def test_a20_warns_near_its_jump():
    assert cw.estimate([24.3, 30, 35.7], "a20").notes[0].id == "rule-jumps"
    assert not cw.estimate([27, 30, 33], "a20").notes
    assert cw.estimate([24, 30, 36], "a20").fck == approx(21), "v = 0.20 is still rule B"


@pytest.mark.parametrize(
    ("values", "method", "options", "reason"),
    [
        (FIB, "en13791", {}, "too-few-cores"),
        (WIDE, "en13791", {}, "too-few-cores"),
        (FIB, "baw", {}, "too-few-cores"),
        (WIDE, "baw", {}, "too-few-cores"),
        (WIDE, "nachrechnungsrichtlinie", {}, "too-few-cores"),
        (SLAB_A, "en13791", {"diameter": 50}, "too-few-cores"),
        ([30, 30, 30], "en1990-normal", {}, "all-equal"),
        ([30, 30, 30, 35], "order-statistics", {}, "weakest-equal"),
        ([4130, 4500, 3900], "a20", {}, "not-concrete"),
    ],
)
def test_outside_its_range_a_method_gives_its_value_and_the_reason(values, method, options, reason):
    found = cw.estimate(values, method, **options)
    assert found.fck > 0
    assert not found.applicable
    assert found.notes[0].id == reason


def test_nominal_diameters_have_two_millimetres_of_grace():
    assert cw.estimate(SLAB_A, diameter=73.5).applicable


@pytest.mark.parametrize(
    ("values", "method", "reason"),
    [
        ([30], "en13791", "too-few-cores"),
        ([30, 31], "bayes", "too-few-cores"),
        ([5, 20, 40], "en1990-normal", "no-strength"),
        (SLAB_A + SLAB_B, "alsr", "too-many-cores"),
        ([30, 30, 30], "bayes", "all-equal"),
    ],
)
def test_no_value_comes_with_a_reason(values, method, reason):
    found = cw.estimate(values, method)
    assert (found.fck, found.applicable) == (None, False)
    assert found.notes[0].id == reason


@pytest.mark.parametrize(
    "call", [cw.estimate, cw.compare, cw.describe, cw.screen, cw.Prior().update]
)
@pytest.mark.parametrize(
    ("values", "message"),
    [
        ([], "no strengths"),
        ([30, "broken", 31], 'no. 2 is "broken"'),
        ([30, 0, 31], "no. 2 is 0"),
        ([30, 31, -4], "no. 3 is -4"),
        ([math.inf, 30, 31], "no. 1 is inf"),
        (pd.Series([30, None, 31]), "no. 2 is missing"),
        ([30, None, 31], "no. 2"),
        ("30 31 32", "one list"),
        (30, "one list"),
        (np.ones((3, 3)), "one list"),
    ],
)
def test_bad_strengths_are_refused_by_place(call, values, message):
    with pytest.raises(cw.InputError, match=message):
        call(values)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"method": "eurocode"}, "Choose one of: en13791"),
        ({"confidence": 0.9}, 'no option "confidence"'),
        ({"method": "iso16269-normal", "confidence": 75}, "from 0.05 to 0.999"),
        ({"method": "bayes", "prior": "C30/37"}, "from_class"),
    ],
)
def test_bad_choices_are_refused_with_the_good_ones(arguments, message):
    with pytest.raises(cw.InputError, match=message):
        cw.estimate(SLAB_A, **arguments)


@quick
@given(strengths)
def test_every_result_is_a_strength_or_explained_and_its_steps_recompute(values):
    table = cw.compare(values)
    for method in METHODS:
        found = cw.estimate(values[::-1], method)
        assert found.applicable or found.notes
        if found.fck is None:
            assert pd.isna(table.at[method, "fck"])
        else:
            assert 0 < found.fck <= max(values) * (1 + 1e-9)
            assert found.fck == approx(table.at[method, "fck"]) == found.steps[-1].value
        if found.steps:
            assert_steps_recompute(found.steps)


@pytest.mark.parametrize("n", [3, 8, 9, 15])
def test_many_samples_at_once_equal_one_at_a_time(n):
    samples = np.random.default_rng(n).lognormal(3.2, 0.2, (30, n))
    prior = cw.Prior.from_class("B25")
    for method in METHODS.values():
        singly = [method.apply(Sample(row), prior=prior).fck for row in samples]
        assert method.apply(Sample(samples), prior=prior).fck == approx(singly)


def test_results_display_in_a_notebook():
    found = cw.estimate(SLAB_A)
    assert "f<sub>ck,is</sub> = 28.2 MPa" in found._repr_html_()
    assert r"39.66 - 1.923 \cdot 5.941" in found.steps._repr_markdown_()
