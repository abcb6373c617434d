"""ISO 16269-6: a value that lies below the 5 % quantile with a stated confidence."""

from dataclasses import replace

import numpy as np
from scipy import special

from corewise.steps import Step
from corewise.strength.en1990 import lognormal, normal
from corewise.strength.result import Rule
from corewise.strength.sample import Sample

CONFIDENCE = 0.75


def tolerance_factor(n: int, confidence: float) -> float:
    """Return k such that m − k·s lies below the true 5 % quantile with this confidence."""
    shift = special.ndtri(0.95) * np.sqrt(n)
    return float(special.nctdtrit(n - 1, shift, confidence) / np.sqrt(n))


def iso16269_normal(sample: Sample, confidence: float = CONFIDENCE) -> Rule:
    """Take the lower tolerance limit under a normal model."""
    return _with_confidence_step(confidence, normal(sample, _factor_step(sample.n, confidence)))


def iso16269_lognormal(sample: Sample, confidence: float = CONFIDENCE) -> Rule:
    """Take the lower tolerance limit under a log-normal model."""
    return _with_confidence_step(confidence, lognormal(sample, _factor_step(sample.n, confidence)))


def _factor_step(n: int, confidence: float) -> Step:
    formula = "t_nc(gamma, n - 1, Phi_inv(0.95)*sqrt(n))/sqrt(n)"
    return Step("k", formula, tolerance_factor(n, confidence), "", "Tolerance factor")


def _with_confidence_step(confidence: float, rule: Rule) -> Rule:
    return replace(rule, steps=[Step("gamma", "", confidence, "", "Confidence"), *rule.steps])
