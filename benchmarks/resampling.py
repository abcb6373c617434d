"""Every method over all subsets of 8 from 23 cores against NumPy, and the planner against a page.

Ours includes listing and gathering the subsets. NumPy gets them as a finished array.
"""

import itertools
import logging
import sys
from functools import partial

import numpy as np

from benchmarks.measure import at_most, peak_megabytes, seconds
from benchmarks.pages import REPEATS, bare_rerun
from corewise import evidence
from corewise.evidence.core_database import subsets
from corewise.evidence.record import study
from corewise.strength import learned

SIZE, DRAWN = 23, 8
SUBSETS_RATIO, PLANNER_RATIO, MEGABYTES = 3, 10, 1000


def main() -> int:
    logging.disable(logging.WARNING)
    cores = np.sort(np.random.default_rng(0).lognormal(np.log(35), 0.2, SIZE))
    finished = np.array(list(itertools.combinations(cores, DRAWN)))

    def numpy() -> object:
        return [(x.mean(axis=1), x.std(axis=1, ddof=1)) for x in (finished, np.log(finished))]

    def ours() -> object:
        samples = subsets.blocks(cores, DRAWN)
        return [estimates for _, estimates in study.rate(samples, learned.shipped())]

    base, rated = seconds(numpy, 9), seconds(ours, 9)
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
    met.append(at_most("Peak memory, MB", peak_megabytes(), MEGABYTES))
    return 0 if all(met) else 1


def _over(ours: float, base: float) -> str:
    return f"{1000 * ours:.0f} ms over {1000 * base:.0f} ms"


if __name__ == "__main__":
    sys.exit(main())
