"""The planner's probabilities against what happens in the database.

Some cores of a real set are the start, and its other cores are drilled next. The required
strengths are those that the planner, fitted without that site, gives each of LEVELS.
"""

from functools import cache

import numpy as np
import pandas as pd

from corewise.evidence import record
from corewise.evidence.core_database import DATA, CoreSet, all_sets, fitting, subsets
from corewise.evidence.planner import simulation
from corewise.evidence.record import study
from corewise.strength.sample import Sample

FILE = DATA / "promises.csv"
LEVELS = (0.2, 0.5, 0.8, 0.95)
STARTS, EXTRAS = (3, 5, 8), (2, 4, 10)
_TRIALS, _RUNS, _CONTINUATIONS = 100, 1000, 100


def computed(core_set: CoreSet) -> pd.DataFrame:
    """One set's rows of the stored file: the mean promised and observed share at each level."""
    cores, fit = core_set.strengths, fitting.without(core_set.site)
    rng = np.random.default_rng(cores.size)
    found = []
    for n in STARTS:
        extras = [extra for extra in EXTRAS if n + extra <= cores.size]
        for start in subsets.random(cores.size, n, _TRIALS).T:
            old = cores[start]
            belief = simulation.learned_belief(Sample(old), fit)
            simulated = simulation.simulate(belief, extras[-1], _RUNS)
            real = rng.permuted(np.tile(np.delete(cores, start), (_CONTINUATIONS, 1)), axis=1).T
            pairs = zip(
                simulation.growing(old, simulated), simulation.growing(old, real), strict=False
            )
            for pair in (pair for pair in pairs if pair[0].n - n in extras):
                foreseen, happened = (study.rule_of(study.HEADLINE, s, {}).fck for s in pair)
                required = np.quantile(foreseen, 1 - np.array(LEVELS))[:, None] - 1e-9
                found.append([(fck >= required).mean(axis=1) for fck in (foreseen, happened)])
    promised, observed = np.mean(found, axis=0)
    return pd.DataFrame(
        {"set": core_set.name, "level": LEVELS, "promised": promised, "observed": observed}
    )


@cache
def kept() -> pd.DataFrame:
    """By level: the share `promised` and `observed`, and the latter's `low` and `high`."""
    rows = pd.read_csv(FILE)
    rows["site"] = rows["set"].map({s.name: s.site for s in all_sets()})
    table = rows.pivot(index=["site", "set"], columns="level")
    observed = record.over_sites(table["observed"]).rename(columns={"value": "observed"})
    return observed.assign(promised=table["promised"].mean())
