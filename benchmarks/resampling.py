"""Every method over all subsets of 8 from 23 cores against NumPy, and the planner against a page.

Corewise's time includes listing and gathering the subsets. NumPy gets them as a finished array.
"""

import itertools
import logging
import sys
from functools import partial

import numpy as np

from benchmarks.measure import at_most, peak_megabytes, seconds
from benchmarks.pages import REPEATS, bare_rerun
from corewise import Prior, evidence
from corewise.evidence.core_database import subsets
from corewise.evidence.record import study
from corewise.strength import learned

SIZE, DRAWN = 23, 8
PRIOR = Prior.from_class("C30/37")
SUBSETS_RATIO, PLANNER_RATIO, MEGABYTES = 3, 10, 1000


def main() -> int:
    """Print the ratios, and return 1 if one is over its limit."""
    logging.disable(logging.WARNING)
    cores = np.sort(np.random.default_rng(0).lognormal(np.log(35), 0.2, SIZE))
    finished = np.array(list(itertools.combinations(cores, DRAWN)))

    def numpy() -> object:
        return [(x.mean(axis=1), x.std(axis=1, ddof=1)) for x in (finished, np.log(finished))]

    def corewise() -> object:
        samples = subsets.blocks(cores, DRAWN)
        return [estimates for _, estimates in study.rate(samples, learned.shipped())]

    base, rated = seconds(numpy, 9), seconds(corewise, 9)
    what = f"{len(study.method_ids())} methods, {len(finished):,} subsets"
    met = [at_most(f"{what}: {_over(rated, base)}", rated / base, SUBSETS_RATIO)]
    print(
        f"With all six measures as well: {seconds(lambda: evidence.resample(cores, DRAWN)):.2f} s"
    )

    bare = seconds(bare_rerun(), REPEATS)
    for method in (study.HEADLINE, "alsr"):
        planned = seconds(partial(evidence.plan, cores[::5], 25, method=method), 15)
        met.append(
            at_most(f"Planner, {method}: {_over(planned, bare)}", planned / bare, PLANNER_RATIO)
        )
    robust = partial(evidence.plan, cores[::5], 25, method="bayes-robust", prior=PRIOR)
    print(f"Planner, bayes-robust, which finds a root for each run: {seconds(robust):.2f} s")
    met.append(at_most("Peak memory, MB", peak_megabytes(), MEGABYTES))
    return 0 if all(met) else 1


def _over(measured: float, base: float) -> str:
    return f"{1000 * measured:.0f} ms over {1000 * base:.0f} ms"


if __name__ == "__main__":
    sys.exit(main())
