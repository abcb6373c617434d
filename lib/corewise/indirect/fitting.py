"""Fitting the learned method to fully cored surveys, and drawing smaller surveys from them.

Sets of one study share their materials and testers, so each study has the same weight.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import astuple, dataclass, replace

import numpy as np
import pandas as pd
from scipy import optimize, special

from corewise.evidence.core_database.fitting import CALIBRATED_AT
from corewise.evidence.record import study
from corewise.indirect import learned
from corewise.indirect.learned import Fit
from corewise.indirect.line import QUANTILE, Sums, per_survey, sums
from corewise.indirect.survey import Survey
from corewise.strength.result import Rule
from corewise.strength.sample import Floats

LOCATIONS = 30
_DRAWS = 500
_DIGITS = 3
# The search varies the slope, ln weight, ln eta, ln xi and the exponent on the strength.
_START = [1.5, -3, 1.5, -2, 0]
_BOUNDS = [(0, 6), (-6, 2), (0, 5), (-4, 0), (-3, 3)]


@dataclass(frozen=True, eq=False)
class CoredSurvey:
    """One concrete with a core at every location."""

    study: str
    survey: Survey

    def draw(self, n: int, draws: int) -> tuple[Survey, Floats]:
        """Draw seeded surveys of up to 30 locations with n cores, and each one's other cores."""
        whole = self.survey
        order = np.random.default_rng([whole.n, n]).random((draws, whole.n)).argsort(axis=1)
        strengths, readings = whole.strengths[order], whole.readings[order]
        drawn = Survey(whole.test, strengths[:, :n], readings[..., :n], readings[..., :LOCATIONS])
        return drawn, strengths[:, n:]

    def rate(self, drawn: Survey, rules: Mapping[str, Rule]) -> pd.DataFrame:
        """Return a row per rule and a column per measure. Estimates out of range count too."""
        estimates = {name: np.maximum(rule.fck, 0) for name, rule in rules.items()}
        cores = np.sort(self.survey.strengths)
        return study.measures([(drawn.cores, estimates)], cores, study.reference_of(cores))


def fit(sets: Sequence[CoredSurvey]) -> Fit:
    """Fit the prior to these sets, and then the factor on its margin."""
    prior = most_likely(sets)
    return replace(prior, factor=round(_factor(sets, prior), _DIGITS))


def _weights(sets: Sequence[CoredSurvey]) -> Floats:
    sets_per_study = Counter(cored.study for cored in sets)
    return np.array([1 / sets_per_study[cored.study] for cored in sets])


def most_likely(sets: Sequence[CoredSurvey]) -> Fit:
    """Return the prior under which the sets' strengths, given their readings, are most likely."""
    totals = Sums(*np.transpose([astuple(sums(cored.survey, log=True)) for cored in sets]))
    dof, weights = np.array([cored.survey.n - 1 for cored in sets]), _weights(sets)

    def negative_log_likelihood(searched: Floats) -> float:
        prior = _prior_of(searched)
        updated, eta = learned.update(totals, prior), prior.eta
        of_slope = np.log(prior.weight / updated.leverage)
        of_squares = eta * np.log(eta * updated.usual_scatter**2)
        of_squares -= (eta + dof) * np.log(updated.squares)
        of_shape = special.gammaln((eta + dof) / 2) - special.gammaln(eta / 2)
        return -weights @ ((of_slope + of_squares) / 2 + of_shape)

    best = optimize.minimize(
        negative_log_likelihood, _START, bounds=_BOUNDS, options={"ftol": 1e-13}
    ).x
    weakest, strongest = np.exp([totals.y_mean.min(), totals.y_mean.max()]).round(1).tolist()
    return replace(_prior_of(best, _DIGITS), weakest=weakest, strongest=strongest)


def _prior_of(searched: Floats, digits: int = 15) -> Fit:
    """Return the prior for the values that the search varies."""
    slope, log_weight, log_eta, log_xi, by_strength = searched
    values = [slope, *np.exp([log_weight, log_eta, log_xi]), by_strength]
    return Fit(*np.round(values, digits).tolist())


def _factor(sets: Sequence[CoredSurvey], prior: Fit) -> float:
    """Return the factor on the margin that leaves 5 % of the other cores below the estimate."""
    needed, weights = [], []
    for cored, weight in zip(sets, _weights(sets), strict=True):
        for n in CALIBRATED_AT:
            drawn, others = cored.draw(n, _DRAWS)
            centre, quantile = learned.centre_and_quantile(drawn, learned.line(drawn, prior))
            # The factor at which the estimate from a draw would meet each other core.
            meets = ((per_survey(centre) - np.log(others)) / per_survey(centre - quantile)).ravel()
            needed.append(meets)
            weights.append(np.full(meets.size, weight / meets.size))
    every, shares = np.concatenate(needed), np.concatenate(weights)
    return float(np.quantile(every, 1 - QUANTILE, weights=shares, method="inverted_cdf"))
