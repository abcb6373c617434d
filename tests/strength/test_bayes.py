import numpy as np
import pytest
from pytest import approx
from scipy import integrate

import corewise as cw
from corewise import remarks
from corewise.findings.bayes import path
from corewise.strength import classes
from corewise.strength.bayes import bayes, differs_in_mean, scatters_more
from corewise.strength.inputs import PriorInputs
from corewise.strength.priors import BETZ, EXTENSION
from corewise.strength.sample import Sample
from tests.calculator import assert_steps_recompute
from tests.samples import FIB, SLAB_A

C35 = cw.Prior.from_class("C35/45")


def concretes(n, count):
    """Concretes drawn from the prior: their true 5 % quantiles, and n cores of each."""
    rng = np.random.default_rng(n)
    sigma = C35.xi * np.sqrt(C35.eta / rng.chisquare(C35.eta, count))
    mu = rng.normal(C35.gamma, sigma / np.sqrt(C35.kappa))
    return np.exp(mu - 1.645 * sigma), np.exp(rng.normal(mu, sigma, (n, count)).T)


@pytest.mark.parametrize("n", [1, 3, 10])
def test_five_per_cent_of_new_values_fall_below_when_the_prior_is_true(n):
    _, x = concretes(n + 1, 200_000)
    assert np.mean(x[:, n] < bayes(Sample(x[:, :n]), C35).fck) == approx(0.05, abs=0.0015)


def test_interval_and_conflict_check_keep_their_levels():
    true, x = concretes(4, 2000)
    after = [C35.update(cores) for cores in x]
    low, high = np.array([p.interval() for p in after]).T
    assert np.mean((low < true) & (true < high)) == approx(0.90, abs=0.02)
    for check in (differs_in_mean, scatters_more):
        assert np.mean([check(C35, Sample(cores)) for cores in x]) == approx(0.05, abs=0.015)
    warned = [remarks.ids(p.notes) == ["prior-conflict"] for p in after]
    assert warned == [differs_in_mean(C35, s) or scatters_more(C35, s) for s in map(Sample, x)]


def test_conflict_names_its_direction():
    assert "are weaker" in C35.update(FIB).notes[0]
    assert "are stronger" in cw.Prior.from_class("C8/10").update([70, 72, 71]).notes[0]


def test_updating_in_two_steps_equals_one():
    assert C35.update(SLAB_A[:4]).update(SLAB_A[4:]).fck == approx(C35.update(SLAB_A).fck)


def test_density_distribution_and_quantile_agree():
    after = C35.update(SLAB_A)
    assert after.cdf(after.quantile([0.05, 0.5])) == approx([0.05, 0.5])
    assert integrate.quad(after.pdf, 0, after.fck)[0] == approx(0.05)
    assert after.cdf([-1, 0, np.inf]).tolist() == [0, 0, 1]
    assert after.probability_of_reaching(after.interval()[0]) == approx(0.95)


def test_there_is_no_density_at_or_below_zero_even_with_heavy_tails():
    assert cw.Prior().update([20.7, 33.3, 43.2]).pdf([-1, 0]).tolist() == [0, 0]


@pytest.mark.parametrize("name", classes.EUROCODE)
def test_a_class_prior_has_the_class_as_its_quantile_whatever_its_weights(name):
    assert cw.Prior.from_class(name, kappa=1, eta=10).fck == approx(classes.EUROCODE[name])


def test_other_names_and_forms_of_a_prior():
    assert cw.Prior.from_class("bn 250").fck == cw.Prior.from_class("B25").fck
    assert cw.Prior.from_class("W_b28 = 225").fck == cw.Prior.from_class("B225").fck
    assert cw.Prior.from_quantiles(43, 35).xi == approx(C35.xi)
    assert cw.Prior.from_class("C35/45", factor=0.85).fck == approx(0.85 * 35)
    assert PriorInputs.of_class("Wb130", "C").prior() == cw.Prior.from_class("Wb130", quality="C")


def test_a_strong_old_class_has_a_fixed_standard_deviation():
    cov = 7.5 / (0.773 * 300 * 0.0981)
    assert cw.Prior.from_class("B300", quality="C").xi ** 2 == approx(np.log(1 + cov**2))


def test_conformity_tests_move_the_mean_but_never_narrow_the_scatter():
    tests = [46, 46.5, 45.5, 46.2]
    prior, plain = cw.Prior.from_class("C35/45", conformity=tests, factor=0.85), C35.update(tests)
    assert plain.xi < C35.xi
    assert (prior.eta, prior.xi) == (7, C35.xi)
    assert prior.gamma == approx(plain.gamma + np.log(0.85) - np.log(1.01) / 2)
    assert 1 / prior.kappa == approx(1 / 7 + np.log(1.01) / C35.xi**2)


def test_conformity_tests_count_only_with_their_basis():
    inputs = PriorInputs.of_class("C35/45").changed({"conformity": [50, 60]})
    assert inputs.prior() == C35
    cubes = inputs.changed({"conformity_basis": "cube"}).prior()
    assert cubes.fck == approx(cw.Prior.from_class("C35/45", conformity=[41, 49.2]).fck)


@pytest.mark.parametrize("name", ["C20/25", "B35", "B120", "B450"])
def test_steps_of_a_prior_recompute(name):
    prior = cw.Prior.from_class(name, conformity=[28, 35, 31], factor=0.85)
    assert_steps_recompute(prior.steps)
    assert_steps_recompute(prior.update([30]).steps)


def test_path_runs_from_the_prior_to_the_posterior():
    steps = path(C35, np.array(SLAB_A)).set_index(["name", "cores"])["fck"]
    assert steps["Bayesian update"][[0, 10]].tolist() == approx([35, 31.29], abs=0.005)
    assert steps["Robust update"][10] == approx(30.09, abs=0.005)
    assert steps["Cores alone"].index.min() == 3


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: cw.Prior.from_class("C33/44"), "Unknown concrete class"),
        (lambda: cw.Prior.from_class("B225", quality="D"), "A, B, C"),
        (lambda: cw.Prior.from_class("B25", kappa=0), "weight"),
        (lambda: cw.Prior.from_quantiles(30, 35), "not below the median"),
        (lambda: cw.Prior(38, 3, 7, 0.1), "logarithm"),
        (lambda: cw.Prior().fck, "knows nothing"),
        (lambda: cw.Prior().update([30, 31]), "At least 3"),
        (lambda: C35.update([4130]), "unit"),
        (lambda: C35.quantile(5), "between 0 and 1"),
        (lambda: C35.cdf("weak"), "not a number"),
    ],
)
def test_bad_priors_are_refused(call, message):
    with pytest.raises(cw.InputError, match=message):
        call()


def test_each_step_of_an_old_class_names_whose_rule_it_is():
    sources = {}
    for step in cw.Prior.from_class("B225").steps:
        sources.setdefault(step.symbol, step.source)
    assert {sources[symbol] for symbol in ("mu", "V", "V_conv")} == {BETZ}
    assert {sources[symbol] for symbol in ("xi_0", "gamma_0", "sigma")} == {EXTENSION}
