from html import unescape

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import corewise as cw
from corewise import remarks
from corewise.findings.distribution import sensitivity
from corewise.screening import regions
from corewise.screening.distribution import DistributionCheck, histogram, shapiro_power
from corewise.screening.kernel import kernel_density
from corewise.screening.shapiro_wilk import shapiro, shapiro_p, shapiro_w
from corewise.strength.governing import GoverningResult
from corewise.strength.sample import checked
from tests.calculator import assert_steps_recompute
from tests.samples import CLOSE, FIVE, SLAB_A, SLAB_B, WIDE


@pytest.mark.parametrize("n", [3, 4, 5, 6, 19, 200])
def test_statistics_agree_with_scipy(n):
    x = np.random.default_rng(n).lognormal(3.5, 0.3, n)
    description = cw.describe(x)
    assert description.skewness == approx(stats.skew(x, bias=False))
    assert description.trimmed_mean == approx(stats.trim_mean(x, 0.1))
    assert description.mad == approx(stats.median_abs_deviation(x))
    assert shapiro_w(np.sort(x)) == approx(stats.shapiro(x).statistic)


def test_standard_error_of_the_skewness_matches_simulation():
    skews = stats.skew(np.random.default_rng(0).normal(size=(50_000, 10)), axis=1, bias=False)
    assert cw.describe(SLAB_A).skewness_se == approx(skews.std(), rel=0.02)


@pytest.mark.parametrize(("values", "note"), [([30], "too-few-cores"), ([30] * 4, "all-equal")])
def test_what_a_sample_cannot_give_is_none_with_a_note(values, note):
    description = cw.describe(values)
    assert (description.mean, description.skewness, description.shapiro_p) == (30, None, None)
    assert remarks.ids(description.notes) == [note]
    assert description.notes[0] in unescape(description._repr_html_())


def test_power_matches_scipys_test_on_other_samples():
    samples = np.random.default_rng(1).lognormal(3, np.sqrt(np.log(1.09)), (3000, 30))
    rejected = np.mean([stats.shapiro(x).pvalue < 0.05 for x in samples])
    assert shapiro_power(30, 0.3) == approx(rejected, abs=0.03)


def test_advice_turns_at_a_scatter_of_twenty_per_cent():
    assert not DistributionCheck(checked(SLAB_A)).advised.log
    assert DistributionCheck(checked(WIDE)).advised.log


def test_a_very_wide_scatter_gets_a_note_on_negative_strengths_and_no_rule_of_its_own():
    wild = DistributionCheck(checked([8, 20, 45, 14]))
    assert wild.sample.cov > 0.30
    assert wild.warnings == []
    assert remarks.ids(wild.notes) == ["negative-strengths"]
    assert_steps_recompute(wild.steps)


NORMAL, LOGNORMAL, NEITHER = "Normal", "Log-normal", None


@pytest.mark.parametrize(
    ("values", "method", "options", "model"),
    [
        (SLAB_A, "en13791", {}, NORMAL),
        (SLAB_A, "en13791-lognormal", {}, LOGNORMAL),
        (CLOSE, "en13791-small", {}, NEITHER),
        (SLAB_A, "a20", {}, NORMAL),
        (FIVE, "a20", {}, NEITHER),
        (FIVE, "a20-lognormal", {}, NEITHER),
        (WIDE, "a20-lognormal", {}, LOGNORMAL),
        (FIVE, "en1990-normal", {}, NORMAL),
        (FIVE, "en1990-normal", {"known_cov": 0.15}, NORMAL),
        (FIVE, "en1990-lognormal", {"min_cov": 0.1}, LOGNORMAL),
        (FIVE, "en1990-lognormal", {"known_cov": 0.15}, LOGNORMAL),
        (FIVE, "iso16269-normal", {}, NORMAL),
        (SLAB_A, "baw", {}, LOGNORMAL),
        (FIVE, "en13791-2008", {}, NEITHER),
        (FIVE, "order-statistics", {}, NEITHER),
        (FIVE, "bayes", {}, LOGNORMAL),
        (FIVE, "bayes-robust", {"prior": cw.Prior.from_class("B35")}, LOGNORMAL),
        (FIVE, "learned", {}, LOGNORMAL),
    ],
)
def test_the_model_in_use_is_that_of_the_methods_formula(values, method, options, model):
    in_use = DistributionCheck(checked(values), cw.estimate(values, method, **options)).in_use
    assert (in_use and in_use.name) == model


def test_only_the_rejection_of_the_model_in_use_is_a_caution():
    skewed = [30.0, 30.5, 31.0, 31.5, 33.0, 34.0, 43.5]
    assert stats.shapiro(skewed).pvalue < 0.05
    weak_tail = [23.5, 33.0, 35.0, 36.0, 37.5, 39.0]
    assert stats.shapiro(np.log(weak_tail)).pvalue < 0.05 < stats.shapiro(weak_tail).pvalue

    def cautions(values, method):
        return remarks.ids(DistributionCheck(checked(values), cw.estimate(values, method)).warnings)

    assert cautions(skewed, "en1990-normal") == ["model-rejected"]
    assert cautions(weak_tail, "en1990-normal") == []
    assert cautions(weak_tail, "en1990-lognormal") == ["model-rejected"]


def test_probability_band_holds_95_per_cent_of_each_rank():
    samples = np.random.default_rng(2).normal(40, 4, (300, 6))
    plots = [DistributionCheck(checked(x)).models[0].probability_plot() for x in samples]
    assert np.mean([p.strength.between(p.low, p.high) for p in plots]) == approx(0.95, abs=0.02)


@pytest.mark.parametrize(("rule", "bins"), [("root", 10), ("sturges", 8), ("scott", 5)])
def test_histogram_counts_every_core(rule, bins):
    bars = histogram(checked(np.linspace(20, 40, 100)), rule)
    assert (len(bars), bars.cores.sum()) == (bins, 100)
    assert (bars.density * (bars.high - bars.low)).sum() == approx(1)


def test_gaussian_kernel_quantile_solves_its_equation():
    fit = kernel_density(checked(SLAB_A), width=1.5)
    assert stats.norm.cdf(fit.quantile, SLAB_A, fit.bandwidth).mean() == approx(0.05, abs=1e-4)


@pytest.mark.parametrize("kernel", ["gaussian", "epanechnikov", "triangular", "uniform"])
def test_bandwidth_is_each_kernels_standard_deviation(kernel):
    fit = kernel_density(checked(SLAB_A), kernel)
    variance = np.cov(fit.strengths, aweights=fit.density, bias=True)
    assert variance - np.var(SLAB_A) == approx(fit.bandwidth**2, rel=0.03)


def test_welch_for_two_regions_is_the_t_test_and_skips_what_has_no_scatter():
    a, b = np.array(SLAB_A), np.array(SLAB_B)
    expected = stats.ttest_ind(a, b, equal_var=False).pvalue
    assert regions.welch_p([a, b, np.array([30.0]), np.full(3, 30.0)]) == approx(expected)
    assert regions.welch_p([a]) is None
    assert regions.pooling_warning([a, a + 1]) is None
    assert regions.pooling_warning([a, b]).id == "pooled-regions-differ"


def test_sensitivity_is_the_change_from_moving_one_core():
    curves = sensitivity(GoverningResult(checked(SLAB_A), None, {}), 2)
    moved = [*SLAB_A[:2], curves.index[60], *SLAB_A[3:]]
    change = cw.estimate(moved).fck - cw.estimate(SLAB_A).fck
    assert curves["Characteristic strength"].iloc[60] == approx(change)
    assert curves["Mean"].to_numpy() == approx((curves.index.to_numpy() - 27.2) / 10)


@pytest.mark.parametrize("n", [3, 4, 5, 6, 11, 12, 40, 3000])
def test_shapiro_wilk_agrees_with_scipy(n):
    samples = np.random.default_rng(n).lognormal(3, np.linspace(0.02, 1.5, 40), (n, 40)).T
    for x in [*samples, np.arange(1.0, n + 1), np.array([30.0] * (n - 1) + [90])]:
        assert shapiro(x) == approx(tuple(stats.shapiro(x)), abs=1e-5)


@pytest.mark.parametrize("n", [3, 8, 30])
def test_the_p_values_of_many_samples_at_once_agree_with_scipy(n):
    samples = np.sort(np.random.default_rng(n).lognormal(3, 0.4, (20, n)))
    expected = [stats.shapiro(x).pvalue for x in samples]
    assert shapiro_p(shapiro_w(samples), n) == approx(expected, abs=1e-5)
