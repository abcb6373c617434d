"""Two German guidelines: for road bridges (2011) and for hydraulic structures (BAW 2016)."""

import numpy as np

from corewise.steps import Step
from corewise.strength.en1990 import en1990_normal, lognormal
from corewise.strength.result import Rule
from corewise.strength.sample import Sample, too_few

# The factor on the scatter, by the number of cores.
BAW_K = {
    np.inf: 1.64, 30: 2.21, 20: 2.38, 15: 2.54, 10: 2.86, 9: 2.96, 8: 3.10, 7: 3.28, 6: 3.54,
    5: 3.94, 4: 4.65, 3: 6.36,
}  # fmt: skip


def nachrechnungsrichtlinie(sample: Sample) -> Rule:
    """Apply the guideline for road bridges, which is EN 1990 normal from five cores."""
    return en1990_normal(sample).but(too_few(sample.n, 5), when=sample.n < 5)


def baw(sample: Sample) -> Rule:
    """Apply the guideline for hydraulic structures: a log-normal model with its own factors."""
    factor = np.interp(1 / sample.n, [1 / n for n in BAW_K], list(BAW_K.values()))
    k = Step("k", "", factor, "", "Tabulated factor, interpolated in 1/n")
    return lognormal(sample, k).but(too_few(sample.n, 8), when=sample.n < 8)
