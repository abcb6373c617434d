import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from corewise import InputError, remarks
from corewise.acceptance import check
from tests.calculator import assert_steps_recompute

PSI = 0.00689475729  # MPa


def test_short_cores_are_converted_by_astm_c42_and_accepted():
    tested = np.array([3620, 3480, 3910, 3750, 3560]) * PSI
    verdict = check(tested, 4000 * PSI, h_over_d=[1, 1.25, 1.5, 1.75, 2])
    assert np.array(verdict.strengths) / PSI == approx([3149, 3236, 3754, 3675, 3560], abs=0.5)
    assert (verdict.mean / PSI, verdict.lowest / PSI) == approx((3475, 3149), abs=0.5)
    assert verdict.accepted is True
    assert remarks.ids(remarks.of_kind(verdict.notes, "caution")) == ["weakest-three-fail"]
    assert "82.9 %" in verdict.notes[0]


def test_a_mean_of_849_percent_is_not_accepted():
    verdict = check(np.array([4000, 4100, 4130]) * PSI, 4800 * PSI)
    assert verdict.accepted is False
    assert "the mean, 4077 psi, is 84.9 % of f′c (4800 psi)" in verdict.sentence("psi")


def test_one_weak_core_decides_against_a_good_mean():
    verdict = check([40, 40, 22], 30)
    assert verdict.accepted is False
    assert [(c.strength, c.met) for c in verdict.criteria] == [(22, False), (34, True)]


@pytest.mark.parametrize("specified", range(2500, 8001, 500))
def test_exactly_at_both_limits_is_accepted(specified):
    assert check(
        [share * specified * PSI for share in (0.75, 0.85, 0.95)], specified * PSI
    ).accepted


def test_a_near_miss_gets_the_digits_that_show_it():
    assert "25.497 MPa, is 84.99 %" in check([25.5, 25.5, 25.49], 30).sentence()


@pytest.mark.parametrize(
    ("diameter", "factor"), [(69, 1.06), (70, 1.03), (80, 1.03), (81, 1), (150, 1)]
)
def test_is_516_raises_thin_cores(diameter, factor):
    assert check([20] * 3, 25, "is456", 2, diameter).mean == approx(20 * factor * 1.25)


def test_an_unknown_diameter_is_asked_for_only_where_it_decides():
    verdicts = [check([f] * 3, 25, "is456") for f in (15, 16.5, 17)]
    assert [verdict.accepted for verdict in verdicts] == [False, None, True]
    assert [remarks.ids(verdict.notes) for verdict in verdicts] == [
        ["diameter-unknown"],
        ["diameter-decides"],
        ["diameter-unknown"],
    ]


@pytest.mark.parametrize(
    ("tested", "h_over_d", "reason"),
    [
        ([], 2, "too-few-for-acceptance"),
        ([40, 41], 2, "too-few-for-acceptance"),
        ([40, 41, 42], [2, 2, 0.94], "too-short"),
        ([40, 41, 42], None, "slenderness-unknown"),
    ],
)
@pytest.mark.parametrize("code", ["aci318", "is456"])
def test_no_verdict_comes_with_its_reason(tested, h_over_d, reason, code):
    verdict = check(tested, 30, code, h_over_d, 100)
    assert verdict.accepted is None
    assert verdict.notes[0].id == reason
    assert "No verdict" in verdict._repr_html_()


def test_the_other_reading_of_astm_c42_is_named_only_if_it_turns_the_verdict():
    assert remarks.ids(check([25.6] * 3, 30, h_over_d=1.8).notes) == ["c42-other-reading"]
    assert check([26.5] * 3, 30, h_over_d=1.8).notes == ()
    assert check([25.6] * 3, 30, h_over_d=1.75).notes == ()


def test_factors_beyond_their_stated_strength_get_a_note():
    assert remarks.ids(check([45, 46, 47], 40, h_over_d=1.5).notes) == ["c42-out-of-range"]
    assert check([45, 46, 47], 40).notes == ()


def test_what_cannot_change_the_verdict_is_no_caution():
    notes = check([35, 36, 37, 38], 30, h_over_d=2.4).notes
    assert remarks.ids(remarks.of_kind(notes, "basis")) == ["cores-form-one-set", "long-cores"]
    assert remarks.of_kind(notes, "caution") == []


@settings(derandomize=True, deadline=None, max_examples=60)
@given(
    st.lists(st.tuples(st.floats(15, 45), st.floats(0.95, 2.5)), min_size=3, max_size=6),
    st.sampled_from(["aci318", "is456"]),
    st.floats(0.1, 10),
)
def test_steps_recompute_and_a_weaker_core_never_helps(cores, code, less):
    tested, ratios = np.array(cores).T
    verdict = check(tested, 30, code, ratios, 100)
    factors = np.interp(ratios, [1, 1.25, 1.5, 1.75, 2], [0.87, 0.93, 0.96, 0.98, 1])
    if code == "is456":
        factors = 1.25 * np.minimum(0.11 * ratios + 0.78, 1)
    assert verdict.strengths == approx(tested * factors)
    assert_steps_recompute(verdict.steps)
    assert_steps_recompute(verdict.steps_in("psi"))
    assert (
        check([tested[0] - less, *tested[1:]], 30, code, ratios, 100).accepted <= verdict.accepted
    )


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (([4000, 4100, 4130], 30), "Strength 1"),
        (([30, float("nan"), 31], 30), "Strength 2"),
        (([30, 31, 32], 4000), "specified"),
        ((30, 30), "list"),
        (([30, 31, 32], 30, "en206"), "aci318, is456"),
        (([30, 31, 32], 30, "aci318", [2, 2]), "one per core"),
        (([30, 31, 32], 30, "is456", 2, 4), "diameter"),
    ],
)
def test_bad_input_is_refused(arguments, named):
    with pytest.raises(InputError, match=named):
        check(*arguments)
