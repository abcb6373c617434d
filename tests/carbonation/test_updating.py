from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy import special, stats

from corewise import InputError, remarks
from corewise.carbonation import Member, Readings, Scatter
from corewise.carbonation.curves import BAND
from tests.carbonation import independent

EXAMPLE = Member.from_exposure("XC4", r_acc=25240, cover=40)


def structures(rng, count, first_age):
    """Structures as the recommended update imagines them: mean depth by age, and local scatter."""
    a, w = independent.fronts(rng.random((count, 7)))
    first = rng.lognormal(0, 0.2, count) * independent.depth(a, w, first_age)
    exponent = np.maximum(0.5 - w + rng.normal(0, 0.05, count), 0)
    return lambda age: first * (age / first_age) ** exponent, rng.lognormal(np.log(0.3), 0.4, count)


@pytest.mark.slow
def test_recommended_update_is_calibrated_and_the_sources_is_not():
    """Where a later, unseen margin falls in its forecast must be uniformly distributed."""
    rng, count = np.random.default_rng(7), 300
    mean_depth, cov = structures(rng, count, 20)
    cover_sd = 9 * np.sqrt(4 / rng.chisquare(4, count))
    cover_mean = rng.normal(40, cover_sd / np.sqrt(3))
    margins, depths, source_depths = [], [], []
    for now, later, v, a, s in zip(
        mean_depth(20), mean_depth(60), cov, cover_mean, cover_sd, strict=True
    ):
        measured = rng.normal(now, v * now, 8) + rng.normal(0, 1, 8)
        covers = rng.normal(a, s, 5)
        depth, cover = rng.normal(later, v * later), rng.normal(a, s)
        readings = [Readings(max(x.mean(), 0), x.std(ddof=1), len(x)) for x in (measured, covers)]
        ours, source = (EXAMPLE.update(20, *readings, method=m) for m in ("recommended", "source"))
        if ours.conflict or source.conflict:
            continue
        forecast = ours.forecast
        margins.append(replace(forecast, cover=forecast.cover + depth - cover).probability(60))
        depths.append(replace(forecast, cover=depth, cover_variance=0).probability(60))
        source_depths.append(
            replace(source.forecast, cover=depth, cover_variance=0).probability(60)
        )

    def outside_the_band(ranks):
        return stats.binomtest(int(np.sum(abs(np.array(ranks) - 0.5) > 0.45)), len(ranks), 0.1)

    assert len(margins) >= 0.97 * count
    for ranks in margins, depths:
        assert stats.kstest(ranks, "uniform").pvalue > 0.01
        assert outside_the_band(ranks).pvalue > 0.01
    assert outside_the_band(source_depths).proportion_ci().low > 0.1


def test_two_surveys_and_covers_agree_with_plain_simulation():
    rng, count = np.random.default_rng(3), 1_000_000
    surveys, covers = {10: [8, 11, 7], 30: [12, 15, 9, 17]}, np.array([38, 35, 29])
    mean_depth, cov = structures(rng, count, 10)
    weight = np.ones(count)
    for age, depths in surveys.items():
        mean = mean_depth(age)
        for depth in depths:
            weight *= stats.norm.pdf(depth, mean, np.hypot(cov * mean, 1))
    squares = 4 * 81 + 2 * covers.var(ddof=1)
    variance = (1 + 1 / 6) * squares / rng.chisquare(7, count)
    later = mean_depth(70)
    reached = special.ndtr((later - covers.mean()) / np.sqrt(variance + (cov * later) ** 2))

    updated = EXAMPLE.update(30, surveys[30], covers).update(10, surveys[10])
    assert updated.beta(70) == approx(-special.ndtri(np.average(reached, weights=weight)), abs=0.01)


@pytest.mark.parametrize(("covers", "mean"), [([38, 35], 36.5), ([48, 45], 42.6)])
def test_covers_alone_give_students_t_and_the_drawing_only_lowers_their_mean(covers, mean):
    updated = EXAMPLE.update(30, covers=covers)
    scale = np.sqrt((1 + 1 / 5) * (4 * 81 + 4.5) / 6)
    prior = EXAMPLE.forecast
    expected = stats.t.cdf((prior.mean_depths(50) - mean) / scale, 6) @ prior.weight
    assert updated.probability(50) == approx(expected, rel=0.003)


def test_no_readings_change_nothing():
    assert EXAMPLE.update(30, [], []).beta(50) == EXAMPLE.beta(50)


def test_sources_update_ignores_covers_and_the_number_of_readings():
    few = EXAMPLE.update(30, Readings(12, 3, 3), method="source")
    many = EXAMPLE.update(30, Readings(12, 3, 300), covers=[20, 22], method="source")
    assert few.beta(50) == many.beta(50)
    assert few.warnings == ()
    assert remarks.ids(many.warnings) == ["covers-ignored"]


@pytest.mark.parametrize(
    ("mean", "far"), [(25.4, False), (25.2, True), (54.6, False), (54.8, True)]
)
def test_covers_far_from_the_drawing_get_a_warning(mean, far):
    # 2·9·√(1/3 + 1/3) = 14.7 mm
    warnings = EXAMPLE.update(30, covers=Readings(mean, 2, 3)).warnings
    assert ("cover-far-from-drawing" in remarks.ids(warnings)) == far


def test_one_deep_cover_among_thin_ones_is_named_as_the_cause_of_a_shorter_life():
    even, odd = (EXAMPLE.update(30, [12, 15, 9], [38, 35, 36, last]) for last in (37, 95))
    assert odd.service_life(1.5) < even.service_life(1.5)
    assert even.warnings == ()
    assert odd.warnings[-1].id == "covers-scatter-widely"


@settings(derandomize=True, deadline=None, max_examples=25)
@given(
    st.sampled_from([("XC3", 0.5), ("XC4", 1.5)]),
    st.sampled_from([[], [13, 14, 15], [6]]),
    st.lists(st.floats(5, 90), min_size=1, max_size=5),
    st.floats(10, 70),
    st.floats(0.5, 60),
)
def test_more_cover_never_shortens_life(exposure, depths, covers, drawing, more):
    def life(drawing, covers):
        member = Member.from_exposure(exposure[0], cover=drawing)
        return member.update(30, depths, covers).service_life(exposure[1])

    least = life(drawing, covers) * (1 - 2e-4)  # the tolerance of the root
    assert life(drawing, np.add(covers, more)) >= least
    assert life(drawing + more, covers) >= least


def test_an_r_acc_in_the_other_unit_is_questioned():
    (question,) = Member.from_exposure("XC4", r_acc=9.8, cover=40).warnings
    assert question.id == "resistance-unit"
    assert "3092" in question
    assert Member.from_exposure("XC4", r_acc=3092, cover=40).warnings == ()


def test_less_assumed_scatter_raises_beta():
    narrow = Scatter(local_cov=0.1, local_cov_sd=0)
    assert EXAMPLE.update(30, [15], scatter=narrow).beta(50) > EXAMPLE.update(30, [15]).beta(50)


@settings(derandomize=True, deadline=None, max_examples=15)
@given(
    st.lists(st.floats(4, 30), min_size=1, max_size=6),
    st.lists(st.floats(15, 60), min_size=1, max_size=6),
    st.floats(10, 80),
)
def test_updated_beta_never_rises_with_age_or_falls_with_cover(depths, covers, age):
    ages = [1, 5, 20, 21, 100, 200]
    betas = EXAMPLE.update(age, depths, covers).beta(ages)
    thicker = replace(EXAMPLE, cover=42).update(age, depths, np.add(covers, 2)).beta(ages)
    assert (np.diff(betas) <= 0).all()
    assert (thicker >= betas).all()


@pytest.mark.parametrize(
    "member",
    [
        EXAMPLE,
        EXAMPLE.update(30, [12, 15, 9], [38, 35]),
        EXAMPLE.update(30, Readings(25, 6, 60)),
        EXAMPLE.update(30, [12, 15, 9], method="source"),
        Member.from_exposure("XC3", cover=30, cover_sd=6).update(45, [20]),
    ],
)
def test_drawn_curves_match_the_full_sum(member):
    ages = np.array([1, 2, 3, 7, 15, 30, 44, 70, 120, 200.0])
    forecast = member.forecast
    full = member.beta(ages)
    assert forecast.beta_curve(ages)[full < 4] == approx(full[full < 4], abs=0.02)
    band = np.array([forecast.depth_quantiles(age, BAND) for age in ages])
    assert forecast.depth_curves(ages, BAND) == approx(band, rel=0.02, abs=0.2)


@pytest.mark.parametrize(
    ("depths", "cause"),
    [
        ([120, 130, 125], "depths-contradict-model"),
        (Readings(12, 25, 200), "too-few-fronts-fit"),
        ([12] * 60, "too-few-fronts-fit"),
    ],
)
def test_readings_that_contradict_the_model_get_no_number(depths, cause):
    updated = EXAMPLE.update(30, depths)
    assert updated.warnings[0].id == updated.conflict.id == cause
    assert "No forecast" in updated._repr_html_()
    with pytest.raises(InputError) as raised:
        updated.service_life(1.5)
    assert str(raised.value) == updated.conflict


def test_a_retreating_front_gets_no_number():
    updated = EXAMPLE.update(10, Readings(25, 4, 20)).update(30, Readings(6, 1.5, 20))
    assert updated.conflict


def test_surprising_readings_get_a_warning():
    updated = EXAMPLE.update(30, [50, 56, 44])
    assert not updated.conflict
    assert remarks.ids(updated.warnings) == ["surprising-depths"]


def test_two_hundred_ordinary_readings_are_no_conflict():
    assert EXAMPLE.update(30, Readings(14, 4, 200)).warnings == ()


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        ({"age": 0, "depths": [5]}, "age"),
        ({"age": 30, "depths": [5, -1]}, "Depth 2"),
        ({"age": 30, "depths": [5, float("nan")]}, "Depth 2"),
        ({"age": 30, "depths": 5}, "list"),
        ({"age": 30, "covers": [400]}, "Cover 1"),
        ({"age": 30, "depths": Readings(5, 2)}, "number of readings"),
        ({"age": 30, "depths": [5], "method": "source"}, "two different"),
        ({"age": 30, "depths": [5], "method": "form"}, "method"),
    ],
)
def test_impossible_survey_is_refused(arguments, named):
    with pytest.raises(InputError, match=named):
        EXAMPLE.update(**arguments).beta(50)


def test_extremes_are_the_5_and_95_percent_quantiles():
    measured = Readings.from_extremes(5, 20)
    assert (measured.mean, measured.sd, measured.n) == (12.5, approx(4.56, abs=0.005), None)
