import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

from corewise import InputError, remarks, safety
from corewise.safety.factors import load_model_factor
from corewise.safety.target import target
from tests.calculator import assert_steps_recompute


def test_the_stricter_criterion_sets_the_target():
    assert safety.target_beta("CC1", years=50) == 1.8
    assert safety.target_beta("CC1", years=1, level="upgraded") == approx(3.09, abs=0.005)
    assert target("CC2", 13).beta == target("CC2", 13).human > target("CC2", 13).economic
    assert_steps_recompute(target("CC2", 13).steps)


@pytest.mark.parametrize("distribution", ["lognormal", "normal"])
@pytest.mark.parametrize(
    ("material", "cov", "gamma"), [("concrete", 0.15, 1.5), ("steel", 0.05, 1.15)]
)
def test_apfm_returns_the_code_factor_for_new_design(material, cov, gamma, distribution):
    assert safety.apfm(material, 3.8, cov, distribution=distribution).gamma == approx(gamma)


def test_apfm_is_not_capped_at_the_code_factor():
    assert safety.apfm("concrete", 3.8, 0.25).gamma == approx(1.5 * math.exp(0.1395))


def test_apfm_range_ends_exactly_at_its_limits():
    assert safety.apfm("steel", 3.8, 0.04).applicable
    assert safety.apfm("concrete", 3.8, 0.075).applicable
    for outside in (safety.apfm("steel", 3.8, 0.039), safety.apfm("concrete", 3.8, 0.07)):
        assert not outside.applicable
        assert remarks.ids(outside.notes) == ["apfm-out-of-range"]


@pytest.mark.parametrize(
    ("distribution", "strength"),
    [("normal", stats.norm(1, 0.2)), ("lognormal", stats.lognorm(0.2))],
)
def test_dvm_is_the_ratio_of_two_quantiles(distribution, strength):
    ratio = strength.ppf(0.05) / strength.ppf(stats.norm.cdf(-0.8 * 3.3))
    factor = safety.dvm("concrete", 3.3, 0.2, distribution=distribution, fixed_model_factor=True)
    assert factor.gamma == approx(1.21 * ratio, rel=1e-4)


def test_a_survey_lowers_the_model_factor():
    def ratio(material, **options):
        plain = safety.dvm(material, 3.8, 0.1, **options).gamma
        return plain / safety.dvm(material, 3.8, 0.1, surveyed=True, **options).gamma

    assert ratio("concrete") == approx(math.exp(0.32 * 3.8 * 0.06))
    assert ratio("steel") == approx(math.exp(0.32 * 3.8 * 0.04))
    assert ratio("concrete", fixed_model_factor=True) == approx(1.10)
    assert ratio("steel", fixed_model_factor=True) == approx(1.05)


@pytest.mark.parametrize("method", [safety.dvm, safety.apfm])
@pytest.mark.parametrize(("beta", "cov"), [(3.8, 0.33), (5, 0.25), (1.8, 0.65)])
def test_normal_form_has_no_value_where_the_strength_reaches_zero(method, beta, cov):
    factor = method("concrete", beta, cov, distribution="normal")
    assert (factor.gamma, factor.applicable) == (None, False)
    assert remarks.ids(factor.notes) == ["normal-form-has-no-factor"]
    assert "no value" in factor._repr_html_()


def test_a_factor_below_one_gets_a_caution():
    assert remarks.ids(safety.dvm("concrete", 1.8, 0.51).notes) == ["factor-below-one"]
    assert safety.dvm("concrete", 2.8, 0.51).notes == ()


def test_load_model_factor():
    assert load_model_factor(3.8, 0.1).value == approx(1.1064)
    assert load_model_factor(3.8, 0.1, dominant=True).value == approx(1.266)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(
    st.sampled_from([safety.dvm, safety.apfm]),
    st.sampled_from(["concrete", "steel"]),
    st.sampled_from(["lognormal", "normal"]),
    st.floats(2.1, 4.5),
    st.floats(0.02, 0.24),
)
def test_factors_grow_with_target_and_scatter(method, material, distribution, beta, cov):
    factor = method(material, beta, cov, distribution=distribution)
    assert method(material, beta + 0.1, cov, distribution=distribution).gamma > factor.gamma
    assert method(material, beta, cov + 0.01, distribution=distribution).gamma > factor.gamma
    assert_steps_recompute(factor.steps)


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda: safety.dvm("timber", 3.8, 0.1), "material"),
        (lambda: safety.dvm("concrete", 0, 0.1), "β"),
        (lambda: safety.dvm("concrete", math.nan, 0.1), "not a number"),
        (lambda: safety.apfm("concrete", 3.8, -0.1), "variation"),
        (lambda: safety.apfm("concrete", 3.8, 0), "variation"),
        (lambda: safety.apfm("concrete", 3.8, 8), "0.08 for 8 %"),
        (lambda: safety.target_beta("CC4"), "CC3"),
        (lambda: safety.target_beta("CC2", years=0), "remaining life"),
        (lambda: safety.reinforcement(440), "list"),
        (lambda: safety.reinforcement([440, 450]), "at least 3"),
        (lambda: safety.reinforcement([440, -450, 460]), "Yield strength 2"),
    ],
)
def test_bad_input_is_named(call, named):
    with pytest.raises(InputError, match=named):
        call()
