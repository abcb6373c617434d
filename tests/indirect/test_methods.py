"""The formulas against statsmodels and against simulation. All surveys are made up."""

from dataclasses import replace

import numpy as np
import pytest
import statsmodels.api as sm
from pytest import approx
from scipy import stats

from corewise.indirect import en13791, estimate, learned
from corewise.indirect.methods import METHODS
from tests.calculator import assert_steps_recompute
from tests.indirect.made_up import PRIOR, concretes, cored, survey_of
from tests.reference.indirect import AT_CORES, LOCATIONS, READINGS, STRENGTHS

CASE = survey_of(STRENGTHS, READINGS)


def least_squares(scale):
    """The fit to the case, and its 90 % prediction interval at every location."""
    fit = sm.OLS(scale(STRENGTHS), sm.add_constant(scale(AT_CORES))).fit()
    return fit, fit.get_prediction(sm.add_constant(scale(READINGS))).conf_int(obs=True, alpha=0.1)


def test_the_codes_line_and_band_are_those_of_statsmodels():
    fit, band = least_squares(np.array)
    line = en13791.line(CASE)
    assert [line.intercept, line.slope, line.scatter] == approx([*fit.params, fit.scale**0.5])
    assert np.transpose([line.strength(CASE.readings, q) for q in (0.05, 0.95)]) == approx(band)


def test_without_a_prior_the_learned_line_is_that_of_statsmodels():
    """η = −1 is the flat prior, which leaves least squares its n − 2 degrees of freedom."""
    fit, band = least_squares(np.log)
    line = learned.line(CASE, learned.Fit(slope=1.5, weight=0, eta=-1, xi=0))
    assert [line.intercept, line.slope, line.scatter] == approx([*fit.params, fit.scale**0.5])
    assert line.strength(CASE.readings, 0.05) == approx(np.exp(band[:, 0]))


def test_the_prior_on_the_slope_acts_as_one_more_observation():
    z, root = np.log(AT_CORES), np.sqrt(PRIOR.weight)
    design = np.vstack([sm.add_constant(z), [0, root]])
    fit = sm.OLS([*np.log(STRENGTHS), root * PRIOR.slope], design).fit()
    line = learned.line(CASE, PRIOR)
    assert [line.intercept, line.slope] == approx(fit.params)
    assert line.scatter**2 == approx((PRIOR.eta * PRIOR.xi**2 + fit.ssr) / (PRIOR.eta + 9))


def test_the_codes_keep_their_least_scatter():
    exact = survey_of(AT_CORES, READINGS)
    assert [en13791.line(exact, log).scatter for log in (False, True)] == [2, 0.08]


def test_the_learned_scatter_is_never_below_that_of_the_cores():
    wide = survey_of([12, 45, 20, 60, 30], [36, 37, 38, 39, 40, 38])
    line = learned.line(wide)
    residuals = np.log(wide.strengths / line.strength(wide.at_cores))
    assert line.scatter == approx(residuals.std(ddof=1))


def test_the_code_is_capped_by_the_weakest_core_or_estimate():
    """Nearly level readings, so that the statistical estimate is far above one weak spot."""
    even = [40, 41] * 30
    found = estimate([*STRENGTHS, *[None] * 60], rebound=[*AT_CORES, *even])
    assert found.fck == approx(22.1 + 4) and "Weakest" in found.governed_by
    found = estimate([*STRENGTHS, *[None] * 61], rebound=[*AT_CORES, *even, 30])
    assert found.fck == approx(-23.086 + 1.4234 * 30 + 3, abs=0.01)


def shares_below(n, fit, floor):
    """The true share of each simulated concrete that is weaker than its result."""
    readings, centre, scatter = concretes(4000, 20)
    survey = survey_of(cored(centre, scatter)[:, :n], readings)
    found = np.log(learned.rule(survey, fit).fck)
    if not floor:
        line = learned.line(survey, fit)
        pooled = np.sqrt(learned.update(line.sums, fit).squares / line.dof)
        found = replace(line, scatter=pooled).mixed_quantile(survey.readings)
    return stats.norm.cdf(found[:, None], centre, scatter).mean()


@pytest.mark.parametrize("n", [3, 8])
def test_the_learned_form_leaves_5_per_cent_below_under_its_own_prior(n):
    assert shares_below(n, PRIOR, floor=False) == approx(0.05, abs=0.003)
    assert 0.04 < shares_below(n, PRIOR, floor=True) < 0.05


@pytest.mark.parametrize("test", ["rebound", "upv"])
def test_the_shipped_factor_errs_on_the_safe_side_where_tails_are_log_normal(test):
    fit = learned.shipped(test)
    readings, centre, scatter = concretes(3000, 20, fit)
    fck = learned.rule(survey_of(cored(centre, scatter)[:, :5], readings), fit).fck
    assert 0.03 < stats.norm.cdf(np.log(fck)[:, None], centre, scatter).mean() < 0.05


@pytest.mark.parametrize("log", [False, True])
def test_the_codes_leave_about_5_per_cent_below_on_their_own_model(log):
    rng, back = np.random.default_rng(3), np.exp if log else np.asarray
    (x_mean, x_sd), (mean, slope, scatter) = (
        ((np.log(38), 0.1), (np.log(40), 1.5, 0.15)) if log else ((38, 4), (40, 1.4, 5))
    )
    x = rng.normal(x_mean, x_sd, (6000, 30))
    centre = mean + slope * (x - x_mean)
    survey = survey_of(back(rng.normal(centre, scatter))[:, :12], back(x))
    forth = np.log if log else np.asarray
    bounds = forth(en13791.line(survey, log).strength(survey.readings, 0.05))
    assert stats.norm.cdf(bounds, centre, scatter)[:, 12:].mean() == approx(0.05, abs=0.003)
    # The standard's effective degrees of freedom are an approximation.
    fck = forth(en13791.rule(survey, log).fck)
    assert stats.norm.cdf(fck, mean, np.hypot(slope * x_sd, scatter)).mean() == approx(
        0.05, abs=0.01
    )


@pytest.mark.parametrize("method", METHODS)
def test_many_surveys_at_once_give_what_each_gives_alone(method):
    readings, centre, scatter = concretes(6, 15)
    strengths, rule = cored(centre, scatter)[:, :9], METHODS[method].rule
    alone = [rule(survey_of(*one)).fck for one in zip(strengths, readings, strict=True)]
    together = rule(survey_of(strengths.reshape(2, 3, 9), readings.reshape(2, 3, 15))).fck
    assert together.shape == (2, 3) and together.ravel() == approx(alone)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("test, scale", [("rebound", 1), ("upv", 0.1)])
def test_the_steps_recompute(method, test, scale):
    found = estimate(LOCATIONS, method=method, **{test: scale * np.array(READINGS)})
    assert_steps_recompute(found.steps)
    assert found.applicable and found.steps[-1].value == found.fck
