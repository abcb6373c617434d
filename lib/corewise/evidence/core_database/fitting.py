"""Fitting the learned method to sets of cores.

Sets from one site share their materials and builders, so each site has the same weight.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np
from scipy import special

from corewise.evidence.core_database import LARGE, QUANTILE, CoreSet, all_sets, subsets
from corewise.strength.learned import Fit, with_fit
from corewise.strength.sample import Floats, Sample

CALIBRATED_AT = (3, 5, 8)
_DRAWS = 1000
_DIGITS = 3


@cache
def without(site: str | None) -> Fit:
    """The fit to every site of the database but this one."""
    return fit([s for s in all_sets() if s.site != site])


def fit(sets: Sequence[CoreSet]) -> Fit:
    prior = _scatter(sets)
    large = [s for s in sets if s.strengths.size >= LARGE]
    return replace(prior, factor=round(_factor(large, prior), _DIGITS))


def _weights(sets: Sequence[CoreSet]) -> Floats:
    per_site = Counter(s.site for s in sets)
    return np.array([1 / per_site[s.site] for s in sets])


def _scatter(sets: Sequence[CoreSet]) -> Fit:
    """Maximum likelihood, with s_y²/ξ² following F(n − 1, η)."""
    from scipy import optimize  # Slow to import, and only a refit needs it.

    samples = [Sample(s.strengths) for s in sets]
    own, level, scatter = np.array([(s.n - 1, s.log_mean, s.log_sd) for s in samples]).T
    covered = np.exp([level.min(), level.max()]).round(1).tolist()
    weights = _weights(sets)

    def cost(p: Floats) -> float:
        trial = Fit(np.exp(p[0]), p[1], np.exp(p[2]), 1.0, *covered)
        u = own * scatter**2 / (trial.eta * trial.expected_scatter(level) ** 2)
        density = own / 2 * np.log(u) - (own + trial.eta) / 2 * np.log1p(u)
        return -weights @ (density - special.betaln(own / 2, trial.eta / 2))

    limits = [(-4, 0), (-3, 3), (0, 6)]
    tight = {"xatol": 1e-7, "fatol": 1e-12}
    best = optimize.minimize(cost, [-2, 0, 2], method="Nelder-Mead", bounds=limits, options=tight).x
    xi_30, slope, eta = np.round([np.exp(best[0]), best[1], np.exp(best[2])], _DIGITS).tolist()
    return Fit(xi_30, slope, eta, 1.0, *covered)


def _factor(sets: Sequence[CoreSet], prior: Fit) -> float:
    """The factor on Student's t that leaves 5 % of the other cores below the estimate."""
    needed, weights = [], []
    for core_set, weight in zip(sets, _weights(sets), strict=True):
        cores = core_set.strengths
        for n in CALIBRATED_AT:
            chosen = subsets.random(cores.size, n, _DRAWS)
            sample = Sample(cores[chosen.T])
            others = np.ones((cores.size, _DRAWS), dtype=bool)
            np.put_along_axis(others, chosen, False, axis=0)
            # The factor at which the estimate from a subset would meet each other core.
            margin = sample.log_mean - np.log(with_fit(sample, prior).fck)
            meets = ((sample.log_mean - np.log(cores)[:, None]) / margin)[others]
            needed.append(meets)
            weights.append(np.full(meets.size, weight / meets.size))
    return float(
        np.quantile(
            np.concatenate(needed),
            1 - QUANTILE,
            weights=np.concatenate(weights),
            method="inverted_cdf",
        )
    )
