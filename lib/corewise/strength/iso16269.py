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
    shift = special.ndtri(0.95) * np.sqrt(n)
    return float(special.nctdtrit(n - 1, shift, confidence) / np.sqrt(n))


def iso16269_normal(sample: Sample, confidence: float = CONFIDENCE) -> Rule:
    return _stating(confidence, normal(sample, _k(sample.n, confidence)))


def iso16269_lognormal(sample: Sample, confidence: float = CONFIDENCE) -> Rule:
    return _stating(confidence, lognormal(sample, _k(sample.n, confidence)))


def _k(n: int, confidence: float) -> Step:
    formula = "t_nc(gamma, n - 1, Phi_inv(0.95)*sqrt(n))/sqrt(n)"
    return Step("k", formula, tolerance_factor(n, confidence), "", "Tolerance factor")


def _stating(confidence: float, rule: Rule) -> Rule:
    return replace(rule, steps=[Step("gamma", "", confidence, "", "Confidence"), *rule.steps])
