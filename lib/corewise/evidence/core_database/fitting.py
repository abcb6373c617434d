"""Fitting the learned method to sets of cores.

Sets from one site share their materials and builders, so each site has the same weight.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np
from scipy import special

from corewise.evidence.core_database import subsets
from corewise.evidence.core_database.sets import LARGE, QUANTILE, CoreSet, all_sets
from corewise.strength.learned import Fit, with_fit
from corewise.strength.sample import Floats, Sample

# The numbers of cores at which the factor on Student's t is fitted.
CALIBRATED_AT = (3, 5, 8)
_DRAWS = 1000
_DIGITS = 3


@cache
def without(site: str | None) -> Fit:
    """Return the fit to every site of the database but this one."""
    return fit([core_set for core_set in all_sets() if core_set.site != site])


def fit(sets: Sequence[CoreSet]) -> Fit:
    """Fit the usual scatter to all these sets, and then the factor to the large ones."""
    scatter_fit = _fit_scatter(sets)
    large = [core_set for core_set in sets if core_set.strengths.size >= LARGE]
    return replace(scatter_fit, factor=round(_fit_factor(large, scatter_fit), _DIGITS))


def _weights(sets: Sequence[CoreSet]) -> Floats:
    per_site = Counter(core_set.site for core_set in sets)
    return np.array([1 / per_site[core_set.site] for core_set in sets])


def _fit_scatter(sets: Sequence[CoreSet]) -> Fit:
    """Maximise the likelihood of the sets' scatter, with s_y²/ξ² following F(n − 1, η)."""
    from scipy import optimize  # Slow to import, and only a refit needs it.

    samples = [Sample(core_set.strengths) for core_set in sets]
    dof, m_y, s_y = np.array([(each.n - 1, each.log_mean, each.log_sd) for each in samples]).T
    covered = np.exp([m_y.min(), m_y.max()]).round(1).tolist()
    weights = _weights(sets)

    def cost(parameters: Floats) -> float:
        log_xi_30, slope, log_eta = parameters
        trial = Fit(np.exp(log_xi_30), slope, np.exp(log_eta), 1.0, *covered)
        u = dof * s_y**2 / (trial.eta * trial.expected_scatter(m_y) ** 2)
        log_density = dof / 2 * np.log(u) - (dof + trial.eta) / 2 * np.log1p(u)
        return -weights @ (log_density - special.betaln(dof / 2, trial.eta / 2))

    limits = [(-4, 0), (-3, 3), (0, 6)]
    tight = {"xatol": 1e-7, "fatol": 1e-12}
    best = optimize.minimize(cost, [-2, 0, 2], method="Nelder-Mead", bounds=limits, options=tight).x
    xi_30, slope, eta = np.round([np.exp(best[0]), best[1], np.exp(best[2])], _DIGITS).tolist()
    return Fit(xi_30, slope, eta, 1.0, *covered)


def _fit_factor(sets: Sequence[CoreSet], scatter_fit: Fit) -> float:
    """Return the factor on Student's t that leaves 5 % of the other cores below the estimate."""
    factors, weights = [], []
    for core_set, weight in zip(sets, _weights(sets), strict=True):
        for n in CALIBRATED_AT:
            needed = _factors_needed(core_set.strengths, n, scatter_fit)
            factors.append(needed)
            weights.append(np.full(needed.size, weight / needed.size))
    return float(
        np.quantile(
            np.concatenate(factors),
            1 - QUANTILE,
            weights=np.concatenate(weights),
            method="inverted_cdf",
        )
    )


def _factors_needed(cores: Floats, n: int, scatter_fit: Fit) -> Floats:
    """Return the factor at which a subset's estimate equals a core outside it, for many pairs."""
    drawn = subsets.random(cores.size, n, _DRAWS)
    sample = Sample(cores[drawn.T])
    is_outside = np.ones((cores.size, _DRAWS), dtype=bool)
    np.put_along_axis(is_outside, drawn, False, axis=0)
    margin = sample.log_mean - np.log(with_fit(sample, scatter_fit).fck)
    return ((sample.log_mean - np.log(cores)[:, None]) / margin)[is_outside]
