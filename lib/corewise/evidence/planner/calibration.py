"""The planner's probabilities against what happens in the database.

Some cores of a real set are the start, and its other cores are drilled next. The required
strengths are those that the planner, fitted without that site, gives each of LEVELS.
"""

from collections.abc import Iterator
from functools import cache

import numpy as np
import pandas as pd

from corewise.evidence.core_database import fitting, subsets
from corewise.evidence.core_database.sets import DATA, CoreSet, site_by_set
from corewise.evidence.planner import simulation
from corewise.evidence.record import summary
from corewise.strength.governing import governing_rule
from corewise.strength.sample import Floats, Sample

FILE = DATA / "planner_calibration.csv"
LEVELS = (0.2, 0.5, 0.8, 0.95)
# The numbers of cores at the start, and of further cores.
STARTS, EXTRAS = (3, 5, 8), (2, 4, 10)
_TRIALS, _RUNS, _CONTINUATIONS = 100, 1000, 100


def compute_rows(core_set: CoreSet) -> pd.DataFrame:
    """Compute one set's rows of the stored file: the promised and observed share at each level."""
    shares = []
    for foreseen, happened in _trials(core_set):
        required = np.quantile(foreseen, 1 - np.array(LEVELS))[:, None] - 1e-9
        shares.append([(fck >= required).mean(axis=1) for fck in (foreseen, happened)])
    promised, observed = np.mean(shares, axis=0)
    return pd.DataFrame(
        {"set": core_set.name, "level": LEVELS, "promised": promised, "observed": observed}
    )


@cache
def by_level() -> pd.DataFrame:
    """Return the shares `promised` and `observed`, and the latter's `low` and `high`, by level."""
    rows = pd.read_csv(FILE)
    rows["site"] = rows["set"].map(site_by_set())
    table = rows.pivot(index=["site", "set"], columns="level")
    observed = summary.over_sites(table["observed"]).rename(columns={"value": "observed"})
    return observed.assign(promised=table["promised"].mean())


def _trials(core_set: CoreSet) -> Iterator[tuple[Floats, Floats]]:
    """Yield the results with simulated further cores, and with the set's real ones."""
    cores, fit = core_set.strengths, fitting.without(core_set.site)
    rng = np.random.default_rng(cores.size)
    for n in STARTS:
        extras = [extra for extra in EXTRAS if n + extra <= cores.size]
        for start in subsets.random(cores.size, n, _TRIALS).T:
            old, remaining = cores[start], np.delete(cores, start)
            belief = simulation.learned_belief(Sample(old), fit)
            simulated = simulation.simulate(belief, extras[-1], _RUNS)
            real = rng.permuted(np.tile(remaining, (_CONTINUATIONS, 1)), axis=1).T
            for with_simulated, with_real in zip(
                simulation.growing(old, simulated), simulation.growing(old, real), strict=False
            ):
                if with_simulated.n - n in extras:
                    yield governing_rule(with_simulated).fck, governing_rule(with_real).fck
