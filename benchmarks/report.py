"""The report's time grows no faster than the number of regions: `python -m benchmarks.report`."""

import sys

import numpy as np

from benchmarks.measure import at_most, in_turns
from corewise import Project
from corewise.cores.core import Core
from corewise.report.document import compose

_RANDOM = np.random.default_rng(0)


def report(regions: int) -> bytes:
    """Return a full report on new cores, so that no cache helps."""
    cores = [
        Core(region=f"Region {region}", name=f"K{i}", tested=strength, basis="cylinder")
        for region in range(regions)
        for i, strength in enumerate(_RANDOM.lognormal(3.5, 0.15, 10))
    ]
    return compose(Project(cores=tuple(cores))).pdf()


if __name__ == "__main__":
    few, many = in_turns(lambda: report(2), lambda: report(20))
    label = f"20 regions over 2 ({many:.2f} s over {few:.2f} s)"
    sys.exit(0 if at_most(label, many / few, 12) else 1)
