"""The track record and the database behind it, in sentences and tables."""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
import pandas as pd

from corewise.evidence import core_database, record
from corewise.evidence.inputs import StudyInputs
from corewise.evidence.record import study
from corewise.printing import notation
from corewise.strength import learned
from corewise.strength.sample import MIN_CORES, Floats, Sample

# Each measure's short name, and what it is.
MEASURES = {
    "far_too_high": (
        "Over 20 % too high",
        "Share of estimates more than 20 % above the reference.",
    ),
    "too_high": ("Too high", "Share of estimates above the reference."),
    "wasteful": (
        "Over 30 % too low",
        "Share of estimates more than 30 % below the reference. No value counts as 0 MPa.",
    ),
    "error": ("Mean error", "Mean distance from the reference, as a share of it."),
    "cores_below": (
        "Cores below",
        "Share of the other cores that are weaker than the estimate. It should be 5 %.",
    ),
    "loss": (
        "Loss",
        "Pinball loss on the other cores, as a share of the mean strength: a core below the "
        "estimate costs 19 times as much per MPa as one above. Lower is better.",
    ),
}


def in_hundred(share: float) -> str:
    count = round(100 * share)
    return str(count) if count else "under 1" if share else "none"


def label(method: str) -> str:
    """The method in a table or chart."""
    return study.name_of(method) + (", no prior" if method == "bayes" else "")


USUAL_CORES = 5
FORMATS = {f"{name} (%)": ".1f" for name, _ in MEASURES.values()} | {"Loss (%)": ".2f"}


def drawn(inputs: StudyInputs, cores: int) -> int:
    """How many cores to draw for a region that has so many."""
    return inputs.cores or (record.nearest_size(cores) if cores else USUAL_CORES)


def marked(headline: str | None, measures: pd.DataFrame) -> str:
    """The method to speak of: the region's chosen one, if it has a row."""
    return headline if headline and headline in measures.index else study.HEADLINE


def in_range(methods: pd.Index, n: int) -> list[bool]:
    """Whether each method's source allows `n` cores."""
    many = Sample(np.linspace(25, 35, n)[None])
    return [not study.rule_of(method, many, {}).out_of_range for method in methods]


def table_of(measures: pd.DataFrame, n: int) -> pd.DataFrame:
    columns = {f"{name} (%)": 100 * measures[key] for key, (name, _) in MEASURES.items()}
    names = [label(method) for method in measures.index]
    table = pd.DataFrame({"Method": names, "In range": in_range(measures.index, n)} | columns)
    return table.reset_index(drop=True)


def standing(
    inputs: StudyInputs, cores: int, headline: str | None = None, default: str = study.HEADLINE
) -> "Standing":
    """For a region with so many `cores`; `headline` is the method chosen for it, if any."""
    n = drawn(inputs, cores)
    nearest = inputs.cores is None and cores not in (0, n)
    method = marked(headline, record.track_record(n))
    return Standing(n, method, inputs.measure, cores if nearest else None, default)


@dataclass(frozen=True)
class Standing:
    """`instead_of` is the region's number of cores, where `n` is only the nearest with a record."""

    n: int
    method: str
    measure: str
    instead_of: int | None = None
    default: str = study.HEADLINE

    @cached_property
    def measures(self) -> pd.DataFrame:
        return record.means(self.n, self.default)

    @cached_property
    def intervals(self) -> pd.DataFrame:
        return record.intervals(self.n, self.measure, default=self.default)

    @property
    def sentence(self) -> str:
        share = in_hundred(self.measures.at[self.method, "far_too_high"])
        return (
            f"With {self.n} cores, {study.subject(self.method)} is over 20 % too high in {share} "
            "of 100 real cases."
        )

    @property
    def detail(self) -> str:
        row = self.measures.loc[self.method]
        detail = (
            "That is against the value from all cores of each concrete. It is over 30 % too low "
            f"in {in_hundred(row['wasteful'])} of 100, and {100 * row['cores_below']:.1f} "
            "% of the other cores are weaker than it says, where 5 % would be right."
        )
        if self.instead_of is not None:
            detail += f" This is the nearest record to your {notation.cores(self.instead_of)}."
        return detail

    @property
    def table(self) -> pd.DataFrame:
        return table_of(self.measures, self.n)

    @property
    def basis(self) -> str:
        used = core_database.large_sets(self.n)
        return (
            f"Subsets of {len(used)} real concretes from {len({s.site for s in used})} sites, "
            f"against EN 1990 log-normal of all their cores. Cores: {core_database.CREDIT}."
        )

    @property
    def notes(self) -> list[str]:
        found = [
            "Every method runs with its default options. The learned method is fitted without the "
            "site that it is judged on.",
            f"The database has no small regions, so the row {label('en13791-small')} takes the "
            "weakest core of every subset, whatever its range.",
        ]
        if self.n >= core_database.LARGE:
            found.append(
                f"Only sets of more than {self.n} cores take part. A subset is then much of its "
                "own reference, which flatters all measures but cores below and loss."
            )
        return found


DATABASE_FORMATS = {"v": ".3f", "Built": ".0f"}
_COLUMNS = {
    "set": "Set", "site": "Site", "structure": "Structure", "member": "Member", "year": "Built",
    "n": "Cores", "mean": "Mean (MPa)", "cov": "v", "basis_assumed": "Cube basis assumed",
}  # fmt: skip


@cache
def per_set() -> pd.DataFrame:
    cores = core_database.database().groupby("set")
    rows = cores[["site", "structure", "member", "basis_assumed"]].first()
    rows["year"] = cores["year_built"].first().astype(float)
    rows[["n", "mean", "sd"]] = cores["strength"].agg(["size", "mean", "std"])
    return rows.assign(cov=rows["sd"] / rows["mean"]).reset_index()


def database_table() -> pd.DataFrame:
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


def database_sentence(strengths: Floats) -> str:
    scatter, sample = per_set()["cov"], own(strengths)
    if sample is None:
        return f"Real concretes scatter with v = {scatter.min():.2f} to {scatter.max():.2f}."
    return (
        f"Your cores scatter with v = {sample.cov:.2f}: {(scatter > sample.cov).sum()} of "
        f"{len(scatter)} real concretes scatter more."
    )


def database_detail() -> str:
    rows = per_set()
    return (
        f"The database holds {rows['n'].sum():,} cores from {rows['site'].nunique()} sites. "
        f"Source: {core_database.CREDIT}."
    )
