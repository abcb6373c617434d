"""What the user is told about a survey. All surveys are made up."""

import re

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats

import corewise as cw
from corewise import remarks
from corewise.indirect import estimate
from corewise.indirect.methods import CODE, LEARNED, METHODS
from tests.app import surveyed
from tests.reference.indirect import AT_CORES, LOCATIONS, READINGS, STRENGTHS

VELOCITIES = [reading / 10 for reading in READINGS]
each_method = pytest.mark.parametrize("method", METHODS)
# Strengths, rebound numbers, the reason, and whether there is a value all the same.
UNUSABLE = {
    "falling": (STRENGTHS[::-1] + [None] * 10, READINGS, "line-not-rising", True),
    "level": ([30, 34, 34, 30] * 2 + [None], [*range(35, 43), 38], "line-not-rising", True),
    "equal readings": (LOCATIONS, [40] * 20, "readings-equal", False),
    "equal cores": ([30] * 10 + [None] * 10, READINGS, "all-equal", True),
    "no cores": ([None] * 20, READINGS, "too-few-pairs", False),
    "two cores": ([22, 28] + [None] * 18, READINGS, "too-few-pairs", False),
    "no readings": (STRENGTHS, [None] * 10, "no-survey", False),
    "no survey": (STRENGTHS, AT_CORES, "only-cored-locations", True),
    "far below": ([*LOCATIONS, None], [*READINGS, 17], "extrapolated", True),
    "far above": ([*LOCATIONS, None], [*READINGS, 90], "extrapolated", True),
    "psi": ([145 * f for f in STRENGTHS] + [None] * 10, READINGS, "not-concrete", True),
}


@each_method
@pytest.mark.parametrize("case", UNUSABLE)
def test_an_unusable_survey_gets_its_reason_first(method, case):
    strengths, readings, reason, has_value = UNUSABLE[case]
    found = estimate(strengths, rebound=readings, method=method)
    assert not found.applicable and found.notes[0].id == reason
    assert (found.fck is not None) == has_value


@each_method
def test_cores_with_equal_readings_calibrate_nothing(method):
    found = estimate(LOCATIONS, rebound=[40] * 10 + READINGS[10:], method=method)
    assert not found.applicable and found.notes[0].id == "readings-equal-at-cores"


@pytest.mark.parametrize("n, diameter, least", [(7, None, 8), (10, 50, 12)])
def test_the_code_needs_more_cores_than_our_method(n, diameter, least):
    given = {"rebound": READINGS, "diameter": diameter}
    cores = STRENGTHS[:n] + [None] * (20 - n)
    code = estimate(cores, **given)
    assert not code.applicable and f"At least {least} cores" in code.notes[0]
    assert estimate(cores, method=LEARNED, **given).applicable


def test_the_code_allows_4_mpa_beyond_the_cores():
    """The line falls by 1.4234 MPa a unit, and the lowest cored reading is 32."""
    inside, outside = (estimate([*LOCATIONS, None], rebound=[*READINGS, r]) for r in (29.2, 29.1))
    assert inside.applicable and "At 1 of 21 locations" in outside.notes[0]


def test_a_formula_that_gives_no_strength_gives_no_value():
    found = estimate([4, 9, 5, 30, 12, 45, 20, 60, None], rebound=[*range(30, 46, 2), 30])
    assert found.fck is None and not found.applicable and found.notes[0].id == "no-strength"


@pytest.mark.parametrize("factor", [0.3, 3.5])
def test_our_method_keeps_to_the_strengths_that_it_learned_from(factor):
    found = estimate([factor * f for f in STRENGTHS] + [None] * 10, upv=VELOCITIES, method=LEARNED)
    assert not found.applicable and found.notes[0].id == "beyond-published-surveys"


def test_a_weak_core_without_a_reading_is_not_passed_over():
    given = {"strengths": [*LOCATIONS, 12.5], "rebound": [*READINGS, None]}
    code, ours = estimate(**given), estimate(**given, method=LEARNED)
    assert code.fck == 12.5 + 2 and "cores-without-reading" in remarks.ids(code.notes)
    assert not ours.applicable and ours.notes[0].id == "weak-core-without-reading"


@each_method
def test_a_result_says_whose_it_is_and_warns_of_the_hammer(method):
    hammer = estimate(LOCATIONS, rebound=READINGS, method=method).notes
    sound = estimate(LOCATIONS, upv=VELOCITIES, method=method).notes
    basis = remarks.ids(remarks.of_kind(sound, "basis"))
    assert ("learned-with-survey" if method == LEARNED else "survey-rule-second-hand") in basis
    assert ("recreate-form" in basis) == method.endswith("lognormal")
    assert remarks.ids(remarks.of_kind(hammer, "caution")) == ["hammer-on-carbonation"]
    assert remarks.of_kind(sound, "caution") == []


@each_method
def test_a_test_that_hardly_follows_the_strength_is_called_that(method):
    strengths = [30, 36, 33, 28, 37, 31, 29, 35, 34, 32]
    found = estimate(strengths + [None] * 10, rebound=READINGS, method=method)
    correlation = np.corrcoef(AT_CORES, strengths)[0, 1]
    assert 0 < correlation < 0.2 and "weak-correlation" in remarks.ids(found.notes)


def test_a_weak_core_that_flattens_the_line_is_named_with_the_lower_result():
    cores = [20, 23, 25, 28, 30, 33, 35, 35]
    given = {"rebound": [32, 34, 36, 38, 40, 42, 44, 50, *range(32, 51)]}
    found = estimate(cores + [None] * 19, **given)
    mended, lower = re.search(r"Were it (\S+) MPa, .* give (\S+) MPa", found.notes[-1]).groups()
    others = np.polyval(np.polyfit(given["rebound"][:7], cores[:7], 1), 50)
    assert "core of 35.0 MPa" in found.notes[-1] and float(mended) == approx(others, abs=0.05)
    assert estimate([*cores[:7], others] + [None] * 19, **given).fck == approx(
        float(lower), abs=0.05
    )
    assert float(lower) < found.fck


@each_method
def test_of_two_tests_the_velocity_counts_unless_it_has_fewer_cores(method):
    other = np.sqrt(READINGS) * 0.65
    both = estimate(LOCATIONS, rebound=READINGS, upv=other, method=method)
    assert both.fck == estimate(LOCATIONS, upv=other, method=method).fck
    assert both.notes[-1].id == "unused-test"
    gaps = estimate(LOCATIONS, rebound=READINGS, upv=[None, *other[1:]], method=method)
    assert gaps.fck == estimate(LOCATIONS, rebound=READINGS, method=method).fck


def test_cores_alone_are_told_when_the_survey_shows_weaker_locations():
    def cautions(strengths):
        return remarks.ids(surveyed(strengths, rebound=READINGS).region().strength_cautions)

    spread, best_spots = cautions(LOCATIONS), cautions([None] * 7 + STRENGTHS[7:] + [None] * 10)
    assert "cores-not-random" in spread and "survey-is-weaker" not in spread
    assert "survey-is-weaker" in best_spots and "cores-not-random" not in best_spots


@pytest.mark.parametrize(
    ("method", "cov"),
    [(CODE, np.hypot(2.544, 6.142) / 32.78), (None, stats.variation(STRENGTHS, ddof=1))],
)
def test_the_partial_factors_follow_the_scatter_of_what_governs(method, cov):
    region = surveyed(LOCATIONS, rebound=READINGS).region().governed_by(method)
    assert region.assessment.scatter["concrete"].used == approx(cov, abs=0.001)


@pytest.mark.parametrize("column", [tuple, np.array, pd.Series, lambda v: pd.array(v, "Float64")])
def test_any_kind_of_column_will_do(column):
    assert estimate(column(LOCATIONS), rebound=column(READINGS)).fck == approx(21.19, abs=0.005)


@pytest.mark.parametrize(
    "strengths, given, words",
    [
        (LOCATIONS, {}, "no readings"),
        (LOCATIONS, {"upv": [100 * r for r in READINGS]}, "m/s by 1000"),
        (LOCATIONS, {"upv": READINGS}, "pulse velocity at location 1"),
        (LOCATIONS, {"rebound": VELOCITIES}, "rebound number at location 1"),
        (STRENGTHS, {"rebound": READINGS}, "10 strengths, but 20"),
        ([-1, *LOCATIONS[1:]], {"rebound": READINGS}, "strength at location 1"),
        (LOCATIONS, {"rebound": [*READINGS[:-1], np.inf]}, "location 20"),
        (LOCATIONS, {"rebound": 40}, "one entry per location"),
        (LOCATIONS, {"rebound": READINGS, "method": "en13791"}, CODE),
        (LOCATIONS, {"rebound": READINGS, "diameter": 0}, "diameter"),
    ],
)
def test_bad_input_gets_a_sentence(strengths, given, words):
    with pytest.raises(cw.InputError, match=words):
        estimate(strengths, **given)
