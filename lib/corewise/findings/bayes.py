"""What a prior does to a region's result, in all and core by core."""

import numpy as np
import pandas as pd

from corewise.printing import notation
from corewise.project.region import Region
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


def bayes_answer(region: Region, of: int = 0) -> tuple[str, str]:
    """The result in one sentence, and how sure it is. `of` counts the cores yet to come too."""
    prior, posterior, cores = region.prior, region.posterior, notation.cores(region.n)
    if of > region.n:
        cores = f"the first {region.n:,} of {notation.cores(of)}"
    known = posterior or prior
    if known is None:
        return f"No result from {cores} alone.", " ".join(region.estimates["bayes"].notes)
    alone = fck_after(None, region.strengths)
    if posterior is None:
        sentence = f"The prior alone gives f_ck = {known.fck:.1f} MPa, before any core."
    elif prior is None:
        sentence = f"f_ck = {known.fck:.1f} MPa from {cores} alone, without a prior."
    else:
        against = "" if alone is None else f", against {alone:.1f} MPa without it"
        sentence = f"f_ck = {known.fck:.1f} MPa from {cores} and the prior{against}."
    low, high = known.interval()
    detail = (
        f"The true 5 % quantile lies between {low:.1f} and {high:.1f} MPa with 90 % probability"
    )
    if required := region.settings.required:
        chance = 100 * known.probability_of_reaching(required)
        share = "under 0.1" if chance < 0.1 else "over 99.9" if chance > 99.9 else f"{chance:.1f}"
        detail += f", and reaches the required {required:.1f} MPa with {share} %"
    return sentence, f"{detail} (our extension)."


def bayes_table(region: Region) -> pd.DataFrame:
    alone = fck_after(None, region.strengths)
    known = {
        f"Prior: {region.prior.description}" if region.prior else "": region.prior,
        "Cores alone": None if alone is None else Prior().update(region.strengths),
        "Prior and cores": region.posterior if region.prior else None,
    }
    rows = [
        (name, d.fck, float(d.quantile(0.5)), "{:.1f} to {:.1f}".format(*d.interval()))
        for name, d in known.items()
        if d is not None
    ]
    interval = "True 5 % quantile, 90 % interval (MPa)"
    return pd.DataFrame(rows, columns=["Knowledge", "f_ck (MPa)", "Median (MPa)", interval])
