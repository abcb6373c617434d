import itertools
import re

import numpy as np
import pytest
from pytest import approx

from corewise import InputError, remarks, safety
from corewise.safety import properties
from corewise.safety.route_notes import CONDITIONS
from corewise.safety.specimens import splitting_strength
from tests.calculator import assert_steps_recompute
from tests.samples import SLAB_B

TIGHT = SLAB_B  # V = 0.073
WIDE = [12.0, 21.0, 30.0, 45.0, 18.0]  # V = 0.51
BARS = (445.4, 431.7, 416.5, 452.6)


def assess(strengths=TIGHT, fck=40.0, **inputs):
    return safety.assess(safety.AssessmentInputs(**inputs), strengths, fck)


def test_default_keeps_the_target_and_factor_of_new_structures():
    result = assess()
    assert result.target.beta == 3.8
    assert result.fca == approx(40 / 1.5)
    assert "26.7 MPa" in result.answer
    assert result.notes == ()


def test_the_085_is_never_counted_twice():
    options = itertools.product(
        ["code", "dvm", "apfm", "own"], ["new", "existing"], [1.5, 1.275], [0.85, 0.70]
    )
    for route, level, own, alpha in options:
        result = assess(route=route, level=level, own_gamma_c=own, alpha_cc=alpha)
        for name, value in result.concrete.items():
            relief = alpha * 40 / (value.gamma * value.strength)
            assert relief == approx(0.85 if name == "code" else 1)


def test_a_modified_factor_that_equals_15_gets_no_085_either():
    assert assess(route="own", own_gamma_c=1.5).fca == approx(0.85 * 40 / 1.5)
    apfm = assess(route="apfm", min_cov_concrete=0.15)
    assert apfm.concrete["apfm"].gamma == approx(1.5)
    assert apfm.fca == approx(0.85 * 40 / 1.5)


def test_small_scatter_is_raised_to_the_floor():
    result = assess(route="dvm", yield_strengths=BARS)
    assert result.fca == approx(0.85 * 40 / 1.326, abs=0.02)
    assert result.fya == approx(396.2 / 1.137, abs=0.2)
    assert {"minimum-scatter-concrete", "minimum-scatter-steel"} <= set(remarks.ids(result.remarks))


@pytest.mark.parametrize(
    "case",
    [
        {"route": "apfm", "min_cov_concrete": 0.01},
        {"route": "dvm", "distribution": "normal", "strengths": WIDE},
        {"route": "dvm", "strengths": [1.0] * 20 + [190.0]},
    ],
)
def test_a_method_out_of_range_gives_no_answer_and_none_stands_in(case):
    result = assess(**case)
    assert result.fca is None
    assert "gives no assessment value" in result.answer
    assert "MPa" not in result.answer + result.gain
    assert result.notes[0] in result.concrete[case["route"]].notes
    assert "out of range" in " ".join(result.table["Remark"])


def test_a_factor_below_one_is_not_used():
    assert safety.dvm("concrete", 1.8, 0.51).gamma < 1
    result = assess(WIDE, 8.0, route="dvm", consequence_class="CC1", level="existing")
    assert result.fca == approx(0.85 * 8)
    assert result.notes[0].id == "factor-below-one"
    assert_steps_recompute(result.concrete["dvm"].steps)


@pytest.mark.parametrize("route", ["code", "dvm", "apfm", "own"])
def test_the_bulletins_conditions_are_said_exactly_once(route):
    result = assess(route=route, level="existing")
    assert (result.notes + result.remarks).count(CONDITIONS) == 1
    assert (CONDITIONS in result.notes) == (route in ("dvm", "apfm"))


def test_code_factors_warn_where_their_assumptions_fail():
    assert remarks.ids(assess(consequence_class="CC3").notes) == ["target-above-code"]
    assert remarks.ids(assess(WIDE, 8.0).notes) == ["scatter-above-code"]


def test_gain_is_measured_against_the_records():
    assert assess().fcd_of_records is None
    assert "6 % less than the 28.3 MPa" in assess(documented_fck=50).gain


def test_gain_from_a_lower_target_is_not_credited_to_the_tests():
    lowered = assess(route="dvm", level="existing", years=13)
    assert f"The tests alone lead to {assess(route='dvm').fca:.1f} MPa" in lowered.gain


def test_splitting_loads_give_the_strengths_that_weber_lists():
    assert splitting_strength(65.6, 113.1, 116.7) == approx(3.2, abs=0.05)
    loads = (47.124, 54.978, 62.832)  # 3.0, 3.5 and 4.0 MPa on 100 × 100 mm
    by_load = assess(splitting_results=loads, splitting_as="load").splitting
    assert by_load.mean == approx(0.9 * 3.5, abs=1e-3)
    logs = np.log([2.7, 3.15, 3.6])
    assert by_load.characteristic == approx(
        np.exp(logs.mean() - 3.372 * logs.std(ddof=1)), abs=1e-3
    )


def test_baw_takes_half_of_the_eurocodes_lower_tensile_strength():
    _, lower, _, baw = properties.tensile_strengths(30)
    assert baw.value == approx(lower.value / 2)


def test_measurements_are_put_on_the_basis_of_the_formulas():
    first = properties.measured("tensile").iloc[0]
    assert (first["value"], first["fcm"]) == approx((0.9 * 3.2, 0.82 * 66))
    assert len(properties.measured("emodulus")) == 96


def test_faulty_side_tests_are_reported_and_leave_the_concrete_alone():
    result = assess(yield_strengths=(440, 0, 450), splitting_results=(3.0,))
    assert result.fca == approx(40 / 1.5)
    assert (result.bars, result.splitting) == (None, None)
    assert remarks.ids(result.notes) == ["faulty-yield-tests", "faulty-splitting-tests"]
    assert "Yield strength 2 is 0" in result.notes[0]


def test_equal_bars_are_questioned():
    assert assess(yield_strengths=(500, 500, 500)).notes[0].id == "equal-test-results"


def test_a_strength_from_two_cores_and_a_prior_gets_no_modified_factor():
    assert assess([40.0, 44.0], 33.0).fca == approx(33 / 1.5)
    assert assess([40.0, 44.0], 33.0, route="dvm").notes[0].id == "no-scatter-known"


def test_reinforcement_needs_no_cores():
    result = assess([], None, yield_strengths=BARS)
    assert result.fca is None
    assert result.fya == approx(396.2 / 1.15, abs=0.1)
    assert len(result.table) == 3


@pytest.mark.parametrize("fck", [40.0, 60.0])
@pytest.mark.parametrize(
    "options", [{}, {"route": "own", "fixed_model_factor": True, "surveyed": True}]
)
def test_all_steps_recompute(fck, options):
    result = assess(fck=fck, yield_strengths=BARS, splitting_results=(3, 3.5, 4), **options)
    assert len(result.steps) == (13 if options else 11)
    for steps in result.steps.values():
        assert_steps_recompute(steps)


@pytest.mark.parametrize("route", ["code", "dvm", "apfm", "own"])
def test_every_printed_factor_gives_the_value_beside_it(route):
    result = assess(route=route, min_cov_concrete=0.15, yield_strengths=BARS)
    table = result.table
    assert list(table["γ_c"] * table["f_ca (MPa)"]) == approx([0.85 * 40] * len(table))
    assert list(table["γ_s"] * table["f_ya (MPa)"]) == approx([396.2] * len(table), abs=0.1)
    assert list(table["γ_c"][[0, 2]]) == approx([1.275, 1.5])
    printed = float(re.search(r"γ_c = ([\d.]*\d)", result.answer)[1])
    assert 0.85 * 40 / printed == approx(result.fca, abs=0.01)


def test_the_answer_says_how_much_less_the_fib_methods_give():
    # 34/1.326 and 34/1.360 against 34/1.275
    assert "The fib methods give 4 to 6 % less: f_ca = 25.6 to 25.0 MPa." in assess().answer
    assert "25.6" not in assess().sentence("the method does not apply")
    assert "less" not in assess(level="existing").answer
    assert "less" not in assess(route="dvm").answer
    assert "less: f_ya" in assess(yield_strengths=(400, 480, 520, 450)).answer


@pytest.mark.parametrize("wrong", [{"years": 0}, {"route": "guess"}, {"yeers": 20}])
def test_wrong_inputs_raise_an_input_error_that_names_the_field(wrong):
    with pytest.raises(InputError, match=next(iter(wrong))):
        safety.AssessmentInputs(**wrong)


def test_the_european_rules_put_a_floor_under_the_factor_of_the_code_route_alone():
    europe = safety.assess(safety.AssessmentInputs(), TIGHT, 40.0, rules="europe")
    assert europe.fca == approx(0.85 * 40 / 1.3)
    assert europe.concrete["dvm"] == assess().concrete["dvm"]
