"""β of the worked example at 100 ages: accuracy, speed against OpenTURNS' SORM, and memory."""

import sys
from itertools import count

import numpy as np

from benchmarks.measure import at_least, at_most, peak_megabytes, seconds
from corewise.carbonation import Member, sampling
from corewise.carbonation.existing import remaining_life
from corewise.carbonation.inputs import ExistingInputs
from tests.carbonation.independent import sampled_betas, sorm_betas

AGES = np.arange(1, 101)


def ours() -> np.ndarray:
    """Calculate β at all ages, with the Sobol points drawn anew."""
    sampling.points.cache_clear()
    sampling.humidity_factors.cache_clear()
    sampling.power_law.cache_clear()
    return Member.from_exposure("XC4", r_acc=25240, cover=40).beta(AGES)


def main() -> bool:
    """Print the figures, and return whether every target is met."""
    own, sorm = seconds(ours), seconds(lambda: sorm_betas(AGES), repeats=3)
    print(f"100 ages: {1000 * own:.0f} ms; OpenTURNS' SORM: {1000 * sorm:.0f} ms")
    betas = ours()
    first, second = (sampled_betas(AGES, blocks=16, seed=seed) for seed in (1, 2))

    days = count()
    survey = ExistingInputs(depths=(12, 15, 9), covers=(38, 35))
    view = seconds(lambda: remaining_life(survey.model_copy(update={"age": 30 + next(days) / 365})))
    print(f"Both updates with their curves, after one changed input: {1000 * view:.0f} ms")
    return all(
        [
            at_most("Two references of 2^20 points differ by", abs(first - second).max(), 0.001),
            at_most("Largest error in β", abs(betas - (first + second) / 2).max(), 0.005),
            at_most("Largest difference from SORM", abs(betas - sorm_betas(AGES)).max(), 0.02),
            at_least("Times as fast as SORM", sorm / own, 10),
            at_most("Peak memory (MB)", peak_megabytes(), 500),
        ]
    )


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
