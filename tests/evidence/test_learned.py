import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

import corewise as cw
from corewise import remarks
from corewise.evidence import core_database
from corewise.evidence.core_database import fitting
from corewise.strength import learned
from corewise.strength.sample import Sample
from tests.calculator import assert_steps_recompute


@pytest.mark.parametrize("values", [[24.1, 22.5, 22.8, 21.1, 26.3], [12.4, 41.9, 26.3], [30] * 3])
def test_the_steps_recompute_and_the_method_is_called_an_extension(values):
    found = cw.estimate(values, "learned")
    assert_steps_recompute(found.steps)
    assert found.applicable and remarks.ids(remarks.of_kind(found.notes, "basis")) == [
        "learned-source"
    ]


@pytest.mark.parametrize("values", [[5, 6, 7], [90, 95, 100]])
def test_it_is_out_of_range_beyond_the_database(values):
    found = cw.estimate(values, "learned")
    assert found.fck > 0 and not found.applicable
    assert found.notes[0].id == "outside-database"


def test_it_never_assumes_less_scatter_than_the_cores_show():
    sample = Sample(np.random.default_rng(0).lognormal(3.5, 0.3, (5000, 4)))
    margin = sample.log_mean - np.log(learned.learned(sample).fck)
    assert (margin > 1.645 * sample.log_sd).all()


def test_many_cores_outweigh_the_usual_scatter_and_only_the_factor_stays():
    values = np.random.default_rng(0).lognormal(3.5, 0.1, 2000)
    centre, plain = stats.gmean(values), cw.estimate(values, "en1990-lognormal").fck
    widened = centre * (plain / centre) ** learned.shipped().factor
    assert cw.estimate(values, "learned").fck == approx(widened, rel=0.005)


def test_the_fit_maximises_the_likelihood_of_scipys_f_distribution():
    found = core_database.all_sets()
    logs = [np.log(s.strengths) for s in found]
    n, mean, variance = np.array([(y.size, y.mean(), y.var(ddof=1)) for y in logs]).T
    weights = np.array([1 / sum(other.site == s.site for other in found) for s in found])

    def cost(p):
        scale = (p[0] * (np.exp(mean) / 30) ** p[1]) ** 2
        return -weights @ stats.f.logpdf(variance, n - 1, p[2], scale=scale)

    best = optimize.minimize(cost, [0.2, -0.5, 6], method="Nelder-Mead").x
    fit = learned.shipped()
    assert [fit.xi_30, fit.slope, fit.eta] == approx(best, abs=0.001)


def test_the_fit_recovers_the_parameters_of_simulated_sites():
    rng = np.random.default_rng(2)
    levels = rng.uniform(np.log(12), np.log(70), 150)
    scatter = 0.15 * (np.exp(levels) / 30) ** -0.6 * np.sqrt(10 / rng.chisquare(10, 150))
    simulated = [
        core_database.CoreSet(str(i), str(i), np.sort(rng.lognormal(level, sd, 20)))
        for i, (level, sd) in enumerate(zip(levels, scatter, strict=True))
    ]
    fit = fitting.fit(simulated)
    assert fit.xi_30 == approx(0.15, abs=0.01)
    assert fit.slope == approx(-0.6, abs=0.12)
    assert 6 < fit.eta < 16
    # The floor on the scatter adds a margin that a log-normal concrete does not need.
    assert 0.88 < fit.factor < 1
