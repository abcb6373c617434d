import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy import special

from corewise import InputError, remarks
from corewise.carbonation import Concrete, Member, characteristic_depth, sampling
from tests.carbonation import independent

EXAMPLE = Member.from_exposure("XC4", r_acc=25240, cover=40)
quick = settings(derandomize=True, deadline=None, max_examples=40)
members = st.builds(
    Member.from_exposure,
    st.sampled_from(["XC1", "XC2", "XC3", "XC4"]),
    st.none() | st.floats(1, 250_000),
    cover=st.floats(1, 120),
    cover_sd=st.sampled_from([0, 0.5, 3, 9, 30]),
    curing_days=st.floats(0.5, 365),
    rh=st.none() | st.floats(0, 99.9),
    rh_sd=st.none() | st.floats(0, 30),
    tow=st.none() | st.floats(0, 1),
    p_sr=st.none() | st.floats(0, 1),
)


@quick
@given(members)
def test_beta_never_rises_with_age(member):
    betas = member.beta([0, 1, 1.01, 7, 50, 50.5, 200, 1000])
    assert np.isfinite(betas).all()
    assert (np.diff(betas) <= 0).all()


@quick
@given(members, st.floats(0, 30), st.floats(1, 200))
def test_beta_never_falls_with_cover(member, more, age):
    assert replace(member, cover=member.cover + more).beta(age) >= member.beta(age)


@pytest.mark.parametrize(
    ("exposure", "wetting", "r_acc", "cover"), [("XC4", 0.06, 4228, 25), ("XC3", 0, 12620, 40)]
)
def test_beta_agrees_with_openturns_sorm(exposure, wetting, r_acc, cover):
    ages = [1, 10, 25, 40]
    sorm = independent.sorm_betas(ages, wetting=wetting, r_acc=r_acc, cover=cover)
    assert Member.from_exposure(exposure, r_acc, cover=cover).beta(ages) == approx(sorm, abs=0.02)


def test_beta_near_zero_agrees_with_plain_sampling():
    plain = independent.sampled_betas([75, 150], 2, seed=1, wetting=0, r_acc=12620)
    assert Member.from_exposure("XC3", 12620, cover=40).beta([75, 150]) == approx(plain, abs=0.002)


def test_far_tail_is_converged():
    member = Member.from_exposure("XC4", 4228, cover=30, cover_sd=3)
    assert member.beta(50) > 3
    assert member.beta([10, 50]) == approx(
        [member.sampled(2**20).beta(t) for t in (10, 50)], abs=0.02
    )
    sampling.points.cache_clear()
    sampling.power_law.cache_clear()


@pytest.mark.parametrize("age", [1, 50, 1000])
def test_table_of_phi_matches_the_exact_sum(age):
    forecast = EXAMPLE.forecast
    exact = special.ndtr((forecast.mean_depths(age) - 40) / 9) @ forecast.weight
    assert EXAMPLE.beta(age) == approx(-special.ndtri(exact), abs=1e-4)


def test_cover_without_scatter_counts_the_fronts_beyond_it():
    a, w = independent.fronts(np.random.default_rng(1).random((400_000, 7)))
    depths = independent.depth(a, w, 50)
    member = replace(EXAMPLE, cover_sd=0)
    assert member.probability(50) == approx(np.mean(depths > 40), abs=0.001)
    assert member.depth(50, 0.95) == approx(np.quantile(depths, 0.95), abs=0.15)


def test_roots_meet_the_target():
    assert EXAMPLE.beta(EXAMPLE.service_life(2.3)) == approx(2.3, abs=1e-3)
    assert replace(EXAMPLE, cover=EXAMPLE.required_cover(80, 2.3)).beta(80) == approx(2.3, abs=1e-3)


def test_service_life_without_a_root():
    assert replace(EXAMPLE, cover=10).service_life(1.5) == 0
    assert replace(EXAMPLE, cover=150).service_life(1.5) == math.inf


def test_at_age_zero_only_the_cover_counts():
    assert EXAMPLE.beta(0) == approx(40 / 9, abs=1e-3)


def test_constant_rain_stops_the_front():
    member = Member.from_exposure("XC4", 25240, cover=40, tow=1, p_sr=1)
    assert characteristic_depth(member, 100) == approx(characteristic_depth(member, 1))
    assert member.beta(100) == member.beta(1)


def test_unknown_concrete_is_the_mixture_of_the_tabulated_mixes():
    mixes = Concrete.from_mix().mixes
    each = [Member.from_exposure("XC3", r_acc, cover=35).probability(50) for r_acc in mixes]
    assert len(mixes) == 13
    assert Member.from_exposure("XC3", cover=35).probability(50) == approx(np.mean(each), abs=0.002)


def test_concrete_names_where_its_rate_comes_from():
    tabulated, fitted = Concrete.from_mix("CEM III/B", 0.6), Concrete.from_mix("CEM II/B", 0.5)
    assert (tabulated.r_acc, fitted.rate) == approx((25240, 3.31))
    assert (tabulated.basis.id, fitted.basis.id) == ("mix-tabulated", "mix-fitted")
    assert Concrete.from_mix("CEM I").basis.id == "w-c-unknown"
    assert Concrete.from_mix(w_c=0.5).basis.id == "cement-unknown"


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"curing_days": 0}, "curing"),
        ({"rh": 100}, "humidity"),
        ({"rh_sd": -1}, "humidity"),
        ({"tow": 1.1}, "ToW"),
        ({"p_sr": -0.1}, "p_SR"),
        ({"r_acc": -5}, "R_ACC"),
        ({"r_acc": math.nan}, "R_ACC"),
        ({"cover": 0}, "cover"),
        ({"cover": "40"}, "cover"),
        ({"cover_sd": -1}, "cover"),
        ({"exposure": "XD1"}, "exposure"),
        ({"concrete": Concrete.from_rate(3)}, "Both"),
    ],
)
def test_impossible_member_is_refused(change, named):
    with pytest.raises(InputError, match=named):
        Member.from_exposure(**({"exposure": "XC4", "r_acc": 25240, "cover": 40} | change))


@pytest.mark.parametrize(
    "call",
    [
        lambda: EXAMPLE.beta(-1),
        lambda: EXAMPLE.beta([10, math.nan]),
        lambda: EXAMPLE.beta("old"),
        lambda: EXAMPLE.service_life(None),
        lambda: EXAMPLE.required_cover(0, 1.5),
        lambda: Concrete.from_rate(0.6),
        lambda: Concrete.from_mix("CEM I", 0.8),
        lambda: Concrete.from_class("RC25"),
    ],
)
def test_impossible_question_is_refused(call):
    with pytest.raises(InputError):
        call()


def test_warns_outside_the_models_range():
    assert Member.from_exposure("XC2", 25240, cover=20).warnings == ()
    outside = Member.from_exposure("XC3", 25240, cover=19, rh=40)
    assert remarks.ids(outside.warnings) == ["humidity-out-of-range", "thin-cover"]


def test_shows_itself_in_a_notebook():
    assert "β 1.54" in EXAMPLE._repr_html_()
