"""What a prior does to the result, core by core."""

import numpy as np
import pandas as pd

from corewise.strength.bayes import Prior, bayes
from corewise.strength.sample import Floats, Sample

_POINTS = 60


def fck_after(prior: Prior | None, values: Floats) -> float | None:
    if not len(values):
        return prior.fck if prior else None
    rule = bayes(Sample(values), prior)
    return float(rule.fck) if rule.steps else None


def path(prior: Prior | None, values: Floats) -> pd.DataFrame:
    """f_ck after the first 0, 1, 2 … cores, at no more than some 60 of those counts."""
    n = len(values)
    counts = range(n + 1) if n <= _POINTS else {0, *np.geomspace(1, n, _POINTS).round().astype(int)}
    rows = [
        (int(count), name, fck)
        for count in sorted(counts)
        for name, known in ([("With the prior", prior)] if prior else []) + [("Cores alone", None)]
        if (fck := fck_after(known, values[:count])) is not None
    ]
    return pd.DataFrame(rows, columns=["cores", "basis", "fck"])
