import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats

import corewise as cw
from benchmarks.column import openturns_form
from corewise import InputError
from corewise.safety import Column, sampling

FEW = [41.3, 34.0, 27.2]
CERTAIN = {name: 0 for name in Column.model_fields if name.endswith("_cov")}


def plain_sampling(c, cdf, n=400_000):
    """q and its standard error, with no design point."""
    rng = np.random.default_rng(1)

    def normal(mean, cov):
        return rng.normal(mean, mean * cov, n)

    def lognormal(mean, cov):
        return rng.lognormal(np.log(mean / np.hypot(1, cov)), np.sqrt(np.log(1 + cov**2)), n)

    scale = c.variable * c.variable_cov / 1.28255
    load = normal(c.permanent, c.permanent_cov) + rng.gumbel(c.variable - 0.57722 * scale, scale, n)
    load *= lognormal(c.load_model, c.load_model_cov)
    load /= lognormal(c.resistance_model, c.resistance_model_cov)
    area = normal(c.width, c.width_cov) * normal(c.depth, c.depth_cov)
    chances = cdf(load / area / 1000 - c.steel_ratio * lognormal(c.fy, c.fy_cov))
    return chances.mean(), chances.std() / np.sqrt(n)


def test_a_column_without_scatter_has_the_closed_form():
    required = 2900 / 250 - 0.005 * 560
    exact = stats.norm.cdf(required, 28, 4.8)
    assert Column(**CERTAIN).failure_probability(20) == approx(exact, rel=0.01)
    assert Column(**CERTAIN).sensitivities(20)["Share (%)"][0] == approx(100, abs=0.01)


@pytest.mark.parametrize("fck", [15, 25, 35])
def test_far_tail_of_the_load_matches_quadrature(fck):
    scale = 900 * 0.35 * np.sqrt(6) / np.pi
    load = stats.gumbel_r(900 - np.euler_gamma * scale, scale)

    def density(strength):
        return stats.norm.pdf(strength, fck + 8, 2) * load.sf((strength + 2.8) * 250 - 2000)

    exact, _ = integrate.quad(density, fck - 12, fck + 28, epsabs=0)
    column = Column(**CERTAIN | {"variable_cov": 0.35}, strength_sd=2)
    assert column.failure_probability(fck) == approx(exact, rel=0.01)


@pytest.mark.parametrize("column", [Column(), Column(steel_ratio=0.022)])
def test_heavy_tailed_concrete_matches_plain_sampling(column):
    """With 2.2 % of steel the bars carry the mean load, so nothing fails at the median."""
    posterior = cw.Prior().update(FEW)
    q, error = plain_sampling(column, posterior.cdf)
    assert error < 0.005 * q
    assert column.failure_probability(strength=posterior) == approx(q, rel=0.02)


def test_several_ways_to_fail_are_all_counted():
    """Either side can be thin or the load huge: one design point would miss two of the three."""
    column = Column(width_cov=0.15, depth_cov=0.15, variable_cov=0.4, strength_sd=1)
    q, error = plain_sampling(column, stats.norm(28, 1).cdf, n=2_000_000)
    assert column.failure_probability(20) == approx(q, abs=3 * error)
    rare = Column(**CERTAIN | {"width_cov": 0.15, "depth_cov": 0.15}, strength_sd=0.5)
    side = stats.norm(0.5, 0.075)
    least_area = 2.9 / (158 + 2.8)
    thin, _ = integrate.quad(lambda b: side.pdf(b) * side.cdf(least_area / b), 1e-9, 1, epsabs=0)
    assert rare.failure_probability(150) == approx(thin, rel=0.02)


def test_sensitivities_match_form_in_openturns():
    form = openturns_form(Column(), 30)
    names = ["Concrete strength", "Yield strength", "Width", "Depth", "Permanent load"]
    names += ["Variable load", "Resistance model", "Load model"]
    ours = Column().sensitivities(30).set_index("Variable").loc[names]
    assert list(ours["Share (%)"] / 100) == approx(list(form.getImportanceFactors()), abs=0.003)
    assert list(ours["At failure"]) == approx(list(form.getPhysicalSpaceDesignPoint()), rel=0.003)
    assert list(np.sign(ours["α"])) == [1, 1, 1, 1, -1, -1, 1, -1]


def test_the_slope_falls_as_the_variable_loads_share_rises():
    slopes = [Column(permanent=2900 - load, variable=load).line().b for load in (600, 900, 1500)]
    assert slopes == sorted(slopes, reverse=True)


def test_strength_needed_agrees_between_curve_and_line():
    column = Column()
    assert column.failure(column.strength_for(2.8)).beta == approx(2.8, abs=0.005)
    assert column.strength_for(3.8) == approx(column.line().strength_for(7.235e-5), abs=0.1)


@pytest.mark.parametrize(
    ("call", "said"),
    [
        (lambda: Column(permanent=0, variable=0).failure_probability(30), "cannot fail"),
        (lambda: Column(width=5, depth=5).failure_probability(60), "cannot fail"),
        (lambda: Column(permanent=50_000).failure_probability(30), "cannot stand"),
        (lambda: Column(permanent=50_000).line(), "No line"),
        (lambda: Column(permanent=90_000).strength_for(3.8), "No concrete"),
        (lambda: Column(fit_from=30, fit_to=30).line(), "range"),
        (lambda: Column(width=0), "width"),
        (lambda: Column(variable=-900), "variable"),
        (lambda: Column(fy=float("nan")), "fy"),
        (lambda: Column(height=3), "height"),
        (lambda: Column().failure_probability(fck=-30), "f_ck"),
        (lambda: Column().failure_probability(), "either"),
        (lambda: Column().failure_probability(strength=30), "cdf"),
    ],
)
def test_a_column_without_an_answer_says_why(call, said):
    with pytest.raises(InputError, match=said):
        call()


def test_sampling_that_does_not_settle_gives_no_probability(monkeypatch):
    monkeypatch.setattr(sampling, "POINTS", (1,))
    with pytest.raises(InputError, match="did not settle"):
        Column(strength_sd=0.5).failure_probability(30)
