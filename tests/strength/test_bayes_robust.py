import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

import corewise as cw
from corewise import remarks
from corewise.evidence.planner import simulation
from corewise.strength.methods import METHODS
from corewise.strength.mixture import robust_update
from corewise.strength.sample import Sample, checked
from tests.calculator import assert_steps_recompute
from tests.samples import SLAB_A

C35 = cw.Prior.from_class("C35/45")
B300_CORES = [0.82 * x for x in (38.2, 44.1, 33.9, 48.7, 40.5)]
# Class, cores, `bayes`, `bayes-robust` and the record's weight, from a separate calculation.
CASES = [
    ("C35/45", SLAB_A, 31.29, 30.09, 0.82),
    ("B300", B300_CORES, 18.62, 22.83, 0.18),
    ("B225", [52, 55, 49, 58, 54], 15.30, 41.86, 0.00),
    ("C35/45", [20, 22, 21], 17.04, 13.70, 0.04),
]
priors = st.builds(
    cw.Prior.from_class,
    st.sampled_from(["C8/10", "C35/45", "C100/115", "B25", "B120", "B600"]),
    kappa=st.sampled_from([0.1, 3, 1000]),
    eta=st.sampled_from([1, 7, 1000]),
)
strengths = st.lists(st.integers(10, 2000).map(lambda x: x / 10), min_size=1, max_size=12)


def robust(values, prior):
    return cw.estimate(values, "bayes-robust", prior=prior)


@pytest.mark.parametrize(("name", "cores", "plain", "expected", "weight"), CASES)
def test_reference_values_with_steps_that_recompute(name, cores, plain, expected, weight):
    prior = cw.Prior.from_class(name)
    estimate = robust(cores, prior)
    assert cw.estimate(cores, "bayes", prior=prior).fck == approx(plain, abs=0.005)
    assert estimate.applicable and estimate.fck == approx(expected, abs=0.005)
    assert {step.symbol: step.value for step in estimate.steps}["w"] == approx(weight, abs=0.005)
    assert_steps_recompute(estimate.steps)


@pytest.mark.parametrize(("name", "cores"), [case[:2] for case in CASES])
def test_the_weight_is_that_of_scipys_multivariate_t_distribution(name, cores):
    mixture, n = robust_update(cw.Prior.from_class(name).parameters, checked(cores)), len(cores)

    def likelihood(prior):
        shape = prior.xi**2 * (np.eye(n) + 1 / prior.kappa)
        return stats.multivariate_t(np.full(n, prior.gamma), shape, prior.eta).pdf(np.log(cores))

    holds, fails = likelihood(mixture.holds.before), likelihood(mixture.fails.before)
    assert mixture.weight == approx(holds / (holds + fails))


def test_quantile_density_and_interval_agree_with_simulated_concretes():
    mixture = robust_update(cw.Prior.from_class("B300").parameters, checked(B300_CORES))
    rng, runs = np.random.default_rng(0), 200_000
    holds = rng.random(runs) < mixture.weight
    gamma, kappa, eta, xi = np.where(
        holds, *np.array([mixture.holds.after, mixture.fails.after])[..., None]
    )
    sigma = xi * np.sqrt(eta / rng.chisquare(eta))
    mu = rng.normal(gamma, sigma / np.sqrt(kappa))
    cores, true_fck = np.exp(rng.normal(mu, sigma)), np.exp(mu - 1.645 * sigma)
    assert np.mean(cores < mixture.fck) == approx(0.05, abs=0.0015)
    assert np.mean(abs(cores - 30) < 0.5) == approx(mixture.pdf(30.0), rel=0.03)
    assert np.quantile(true_fck, [0.05, 0.95]) == approx(mixture.interval(), rel=0.01)
    assert np.mean(true_fck >= 25) == approx(mixture.probability_of_reaching(25), abs=0.004)
    assert np.mean(simulation.simulate_mixture(mixture) < mixture.fck) == approx(0.05, abs=0.004)


@pytest.mark.parametrize("n", [1, 3, 12])
def test_many_samples_at_once_equal_one_at_a_time(n):
    rng = np.random.default_rng(n)
    samples = rng.lognormal(rng.uniform(2, 4.5, (4, 10, 1)), 0.15, (4, 10, n))
    singly = [robust(cores, C35).fck for cores in samples.reshape(-1, n)]
    together = METHODS["bayes-robust"].apply(Sample(samples), prior=C35).fck
    assert together.shape == (4, 10) and together.ravel() == approx(singly)


@settings(derandomize=True, deadline=None, max_examples=100)
@given(priors, strengths)
def test_any_cores_and_prior_give_a_value_between_the_parts_or_a_reason(prior, cores):
    mixture, estimate = robust_update(prior.parameters, checked(cores)), robust(cores, prior)
    low, high = sorted(np.exp(p.after.log_quantile(0.05)) for p in (mixture.holds, mixture.fails))
    assert low * (1 - 1e-9) <= mixture.fck <= high * (1 + 1e-9)
    assert estimate.applicable or remarks.of_kind(estimate.notes, "caution")
    least, most = mixture.interval()
    assert 0 <= least < most


def test_many_cores_overrule_any_record():
    cores = np.random.default_rng(0).lognormal(np.log(50), 0.12, 2000)
    alone = cw.estimate(cores, "en1990-lognormal").fck
    for name in ("B120", "C90/105"):
        assert robust(cores, cw.Prior.from_class(name)).fck == approx(alone, rel=0.002)


@pytest.mark.parametrize("prior", [None, cw.Prior()])
def test_without_a_prior_there_is_no_value(prior):
    estimate = robust(SLAB_A, prior)
    assert (estimate.fck, estimate.applicable) == (None, False)
    assert remarks.ids(estimate.notes) == ["needs-prior"]


def test_it_has_the_range_of_the_learned_method():
    assert robust([40], C35).applicable
    weak = robust([6, 7, 8], C35)
    assert weak.fck > 0 and not weak.applicable and weak.notes[0].id == "outside-database"


def test_a_conflict_is_a_caution_on_both_updates_and_gives_the_robust_value():
    def cautions(method, cores):
        return remarks.of_kind(cw.estimate(cores, method, prior=C35).notes, "caution")

    (conflict,) = cautions("bayes", [20, 22, 21])
    assert conflict.id == "prior-conflict" and "13.7 MPa" in conflict
    assert remarks.ids(cautions("bayes-robust", [20, 22, 21])) == ["prior-gave-way"]
    assert cautions("bayes", SLAB_A) == cautions("bayes-robust", SLAB_A) == []
