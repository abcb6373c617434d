"""A prior that gives way: the robust mixture prior of Schmidli et al. (2014), used for concrete.

One part of the prior says that the record holds, and the other that it does not. The cores update
both parts, and move the weight to the part that predicted them better.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy import special

from corewise.strength import learned
from corewise.strength.normal_gamma import NormalGamma, log_evidence
from corewise.strength.sample import Sample

# How far ln f_c lies from a record that does not hold, as a standard deviation. This and the
# equal weights of the two parts are chosen, not fitted.
RECORD_ERROR = 0.6
# Keeps a root inside its bracket when one part has all the weight.
_MARGIN = 1e-6


@dataclass(frozen=True, eq=False)
class Part:
    """One part of the mixture, before and after the cores."""

    before: NormalGamma
    after: NormalGamma

    @cached_property
    def evidence(self) -> Any:
        """The logarithm of how well this part predicted the cores."""
        return log_evidence(self.before, self.after)


@dataclass(frozen=True, eq=False)
class Mixture:
    """What is known after the robust update, for one sample or many. Strengths are in MPa."""

    holds: Part
    fails: Part

    @cached_property
    def weight(self) -> Any:
        """The weight that the cores leave the record, from 0 to 1. It is ½ before the cores."""
        return special.expit(self.holds.evidence - self.fails.evidence)

    @cached_property
    def fck(self) -> Any:
        """The 5 % quantile."""
        return self.quantile(0.05)

    def quantile(self, p: float) -> Any:
        """Return the strength that one more core falls below with probability `p`."""

        # The root finder drops the samples that it has solved, so it must hold all their numbers.
        def excess(log_strength: Any, weight: Any, *parameters: Any) -> Any:
            first = NormalGamma(*parameters[:4]).cdf_of_log(log_strength)
            second = NormalGamma(*parameters[4:]).cdf_of_log(log_strength)
            return _mixed(weight, first, second) - p

        holds, fails = self.holds.after, self.fails.after
        ends = holds.log_quantile(p), fails.log_quantile(p)
        return np.exp(_root_between(excess, *ends, (self.weight, *holds, *fails)))

    def pdf(self, x: Any) -> Any:
        """Return the probability density of one more core's strength at `x`."""
        return _mixed(self.weight, self.holds.after.pdf(x), self.fails.after.pdf(x))

    def probability_of_reaching(self, required: float) -> float:
        """Return the probability that the concrete's true 5 % quantile is at least `required`."""
        return self._true_fck_above(math.log(required))

    def interval(self, level: float = 0.90) -> tuple[float, float]:
        """Return where the concrete's true 5 % quantile lies with probability `level`."""
        tail = (1 - level) / 2
        return self._true_fck(tail), self._true_fck(1 - tail)

    def _true_fck(self, p: float) -> float:
        ends = self.holds.after.log_of_true_fck(p), self.fails.after.log_of_true_fck(p)
        return math.exp(_root_between(lambda y: 1 - self._true_fck_above(y) - p, *ends))

    def _true_fck_above(self, log_strength: float) -> float:
        first = self.holds.after.true_fck_above(log_strength)
        second = self.fails.after.true_fck_above(log_strength)
        return float(_mixed(self.weight, first, second))


def robust_update(prior: NormalGamma, sample: Sample, fit: learned.Fit | None = None) -> Mixture:
    """Update both parts of the robust prior with the cores.

    Neither part expects less scatter than real concrete of this strength has. That scatter comes
    from `fit`, by default the one to the whole core database.
    """
    fit = fit or learned.shipped()
    real_scatter = fit.factor * fit.expected_scatter(sample.log_mean)
    holds = prior._replace(xi=np.maximum(prior.xi, real_scatter))
    fails = NormalGamma(prior.gamma, (real_scatter / RECORD_ERROR) ** 2, fit.eta, real_scatter)
    return Mixture(Part(holds, holds.updated(sample)), Part(fails, fails.updated(sample)))


def _mixed(weight: Any, first: Any, second: Any) -> Any:
    return weight * first + (1 - weight) * second


def _root_between(function: Callable[..., Any], one: Any, other: Any, args: tuple = ()) -> Any:
    """Find the root of a rising function between two values, for one sample or many."""
    # Slow to import, and only this method needs them.
    from scipy.optimize import brentq, elementwise

    low, high = np.minimum(one, other) - _MARGIN, np.maximum(one, other) + _MARGIN
    if np.ndim(low) == 0:
        return brentq(function, low, high, args)
    return elementwise.find_root(function, (low, high), args=args, tolerances={"xatol": 1e-10}).x
