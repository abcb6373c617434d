"""What holds for any made-up survey."""

import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from corewise.indirect import estimate
from corewise.indirect.methods import CODE, LEARNED, METHODS
from tests.indirect.made_up import concretes, cored

each_method = pytest.mark.parametrize("method", METHODS)


def surveys(method, count=25):
    """Strengths and readings, with as few cores as the method takes and with more."""
    readings, centre, scatter = concretes(count, 20)
    strengths, least = cored(centre, scatter), METHODS[method].least_pairs()
    for i, row in enumerate(strengths):
        row[least + i % 4 :] = np.nan
    return zip(strengths, readings, strict=True)


@each_method
@settings(max_examples=60, deadline=None, derandomize=True)
@given(
    st.lists(st.tuples(st.none() | st.floats(1, 200), st.none() | st.floats(10, 100)), max_size=25)
)
def test_any_survey_gets_a_strength_or_a_reason(method, rows):
    found = estimate([f for f, _ in rows], rebound=[r for _, r in rows], method=method)
    assert found.notes and not re.search(r"\b(nan|inf|None)\b", " ".join(found.notes))
    assert 0 < found.fck < 200 if found.applicable else found.fck is None or np.isfinite(found.fck)


@each_method
def test_the_order_of_the_locations_does_not_matter(method):
    order = np.random.default_rng(0).permutation(20)
    for strengths, readings in surveys(method, 8):
        found = estimate(strengths, rebound=readings, method=method)
        shuffled = estimate(strengths[order], rebound=readings[order], method=method)
        assert (shuffled.fck, shuffled.notes) == (approx(found.fck), found.notes)


@each_method
def test_the_scale_of_the_readings_does_not_matter(method):
    for strengths, readings in surveys(method, 8):
        found, scaled = (estimate(strengths, rebound=k * readings, method=method) for k in (1, 1.3))
        assert scaled.fck == approx(found.fck)


@each_method
def test_a_weaker_weakest_core_or_lower_readings_lower_the_result(method):
    compared = 0
    for strengths, readings in surveys(method):
        before = estimate(strengths, rebound=readings, method=method)
        weaker = np.where(strengths == np.nanmin(strengths), 0.9, 1) * strengths
        lower = np.where(np.isnan(strengths), 0.95, 1) * readings
        for changed in ((weaker, readings), (strengths, lower)):
            after = estimate(changed[0], rebound=changed[1], method=method)
            if before.applicable and after.applicable:
                compared += 1
                assert after.fck <= before.fck
    assert compared >= 10


def test_a_few_very_low_readings_in_a_large_survey_lower_the_learned_result():
    readings = 4.2 * np.exp(np.random.default_rng(0).normal(0, 0.03, 200))
    strengths = [33, 36, 39, *[None] * 197]
    readings[:3], results = (4.1, 4.2, 4.3), []
    for low in (4.0, 3.5, 3.0, 2.5):
        readings[-4:] = low
        results.append(estimate(strengths, upv=readings, method=LEARNED).fck)
    assert results == sorted(results, reverse=True)


@pytest.mark.parametrize("method", [CODE, LEARNED])
def test_a_weaker_core_raises_the_result_only_with_a_caution(method):
    raised = 0
    for strengths, readings in surveys(method):
        before = estimate(strengths, rebound=readings, method=method)
        strengths[np.nanargmax(strengths)] *= 0.8
        after = estimate(strengths, rebound=readings, method=method)
        if after.applicable and after.fck > (before.fck or 0):
            raised += 1
            assert after.notes[-1].id in ("weak-core-flattens-line", "line-can-flatten")
    assert raised
