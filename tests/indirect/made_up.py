"""Made-up surveys, simulated from the learned method's own model."""

import numpy as np

from corewise.indirect import learned
from corewise.indirect.survey import REBOUND, Survey

PRIOR = learned.Fit(slope=1.5, weight=0.04, eta=8, xi=0.14)


def concretes(count, locations, fit=PRIOR, seed=0):
    """A row per concrete: rebound numbers, the true line's ln f at each, and its scatter."""
    rng = np.random.default_rng(seed)
    log_mean = rng.uniform(np.log(18), np.log(60), (count, 1))
    level = (np.exp(log_mean) / 30) ** fit.by_strength
    scatter = fit.xi * level * np.sqrt(fit.eta / rng.chisquare(fit.eta, (count, 1)))
    slope = rng.normal(fit.slope * level, scatter / np.sqrt(fit.weight))
    z = rng.normal(0, 0.1, (count, locations))
    return 38 * np.exp(z), log_mean + slope * z, scatter


def cored(centre, scatter, seed=1):
    return np.exp(np.random.default_rng(seed).normal(centre, scatter))


def survey_of(strengths, readings):
    """The cores are from the first locations."""
    strengths, readings = np.asarray(strengths, float), np.asarray(readings, float)
    return Survey(REBOUND, strengths, readings[..., : strengths.shape[-1]], readings)
