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


@dataclass(frozen=True, eq=False)
class CoredSurvey:
    """One concrete with a core at every location."""

    study: str
    survey: Survey

    def draw(self, n: int, draws: int) -> tuple[Survey, Floats]:
        """Seeded random surveys of up to 30 locations with n cores, and each one's other cores."""
        whole = self.survey
        order = np.random.default_rng([whole.n, n]).random((draws, whole.n)).argsort(axis=1)
        strengths, readings = whole.strengths[order], whole.readings[order]
        drawn = Survey(whole.test, strengths[:, :n], readings[..., :n], readings[..., :LOCATIONS])
        return drawn, strengths[:, n:]

    def rate(self, drawn: Survey, rules: Mapping[str, Rule]) -> pd.DataFrame:
        """A row per rule and a column per measure. Estimates outside a rule's range count too."""
        estimates = {name: np.maximum(rule.fck, 0) for name, rule in rules.items()}
        cores = np.sort(self.survey.strengths)
        return study.measures([(drawn.cores, estimates)], cores, study.reference_of(cores))


def fit(sets: Sequence[CoredSurvey], by_strength: bool = True) -> Fit:
    prior = most_likely(sets, by_strength)
    return replace(prior, factor=round(_factor(sets, prior), _DIGITS))


def _weights(sets: Sequence[CoredSurvey]) -> Floats:
    per_study = Counter(s.study for s in sets)
    return np.array([1 / per_study[s.study] for s in sets])


def most_likely(sets: Sequence[CoredSurvey], by_strength: bool = True) -> Fit:
    """The prior under which the sets' strengths, given their readings, are most likely."""
    totals = Sums(*np.transpose([astuple(sums(s.survey, log=True)) for s in sets]))
    own, weights = np.array([s.survey.n - 1 for s in sets]), _weights(sets)

    def trial(p: Floats, digits: int = 15) -> Fit:
        return Fit(*np.round([p[0], *np.exp(p[1:4]), p[4]], digits).tolist())

    def cost(p: Floats) -> float:
        prior = trial(p)
        new, eta = learned.update(totals, prior), prior.eta
        squares = eta * np.log(eta * new.usual_scatter**2) - (eta + own) * np.log(new.squares)
        shape = special.gammaln((eta + own) / 2) - special.gammaln(eta / 2)
        return -weights @ ((np.log(prior.weight / new.leverage) + squares) / 2 + shape)

    limits = [(0, 6), (-6, 2), (0, 5), (-4, 0), (-3, 3) if by_strength else (0, 0)]
    best = optimize.minimize(cost, [1.5, -3, 1.5, -2, 0], bounds=limits, options={"ftol": 1e-13}).x
    weakest, strongest = np.exp([totals.y_mean.min(), totals.y_mean.max()]).round(1).tolist()
    return replace(trial(best, _DIGITS), weakest=weakest, strongest=strongest)


def _factor(sets: Sequence[CoredSurvey], prior: Fit) -> float:
    """The factor on the margin that leaves 5 % of the other cores below the estimate."""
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
