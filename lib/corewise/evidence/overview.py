"""The database set by set, and where a region's scatter lies among them."""

from functools import cache

import numpy as np
import pandas as pd

from corewise.evidence import sets
from corewise.strength import learned
from corewise.strength.sample import MIN_CORES, Floats, Sample

FORMATS = {"v": ".3f", "Built": ".0f"}
_COLUMNS = {
    "set": "Set", "site": "Site", "structure": "Structure", "member": "Member", "year": "Built",
    "n": "Cores", "mean": "Mean (MPa)", "cov": "v", "basis_assumed": "Cube basis assumed",
}  # fmt: skip


@cache
def per_set() -> pd.DataFrame:
    cores = sets.database().groupby("set")
    rows = cores[["site", "structure", "member", "basis_assumed"]].first()
    rows["year"] = cores["year_built"].first().astype(float)
    rows[["n", "mean", "sd"]] = cores["strength"].agg(["size", "mean", "std"])
    return rows.assign(cov=rows["sd"] / rows["mean"]).reset_index()


def table() -> pd.DataFrame:
    return per_set()[list(_COLUMNS)].rename(columns=_COLUMNS)


def usual() -> pd.DataFrame:
    """The learned method's expected scatter, as a log-normal concrete's `mean` and `cov`."""
    fit = learned.shipped()
    level = np.linspace(np.log(fit.weakest), np.log(fit.strongest), 30)
    variance = fit.expected_scatter(level) ** 2
    return pd.DataFrame({"mean": np.exp(level + variance / 2), "cov": np.sqrt(np.expm1(variance))})


def own(strengths: Floats) -> Sample | None:
    """The region's cores, if they are enough to show a scatter."""
    return Sample(strengths) if strengths.size >= MIN_CORES else None


def sentence(strengths: Floats) -> str:
    scatter, sample = per_set()["cov"], own(strengths)
    if sample is None:
        return f"Real concretes scatter with v = {scatter.min():.2f} to {scatter.max():.2f}."
    return (
        f"Your cores scatter with v = {sample.cov:.2f}: {(scatter > sample.cov).sum()} of "
        f"{len(scatter)} real concretes scatter more."
    )


def detail() -> str:
    rows = per_set()
    return (
        f"The database holds {rows['n'].sum():,} cores from {rows['site'].nunique()} sites. "
        f"Source: {sets.CREDIT}."
    )
