"""The track record and the database behind it, in sentences and tables."""

from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from corewise import remarks
from corewise.evidence import core_database, record
from corewise.evidence.inputs import StudyInputs
from corewise.evidence.record import study
from corewise.printing import notation
from corewise.remarks import Remark
from corewise.strength import learned
from corewise.strength.sample import MIN_CORES, Floats, Sample


class Measure(NamedTuple):
    """One way to judge a method: a short name, and what it means."""

    name: str
    meaning: str

    @property
    def title(self) -> str:
        """The name with its unit, for a column or an axis."""
        return f"{self.name} (%)"


MEASURES = {
    "far_too_high": Measure(
        "Over 20 % too high", "Share of estimates more than 20 % above the reference."
    ),
    "too_high": Measure("Too high", "Share of estimates above the reference."),
    "wasteful": Measure(
        "Over 30 % too low",
        "Share of estimates more than 30 % below the reference. No value counts as 0 MPa.",
    ),
    "error": Measure("Mean error", "Mean distance from the reference, as a share of it."),
    "cores_below": Measure(
        "Cores below",
        "Share of the other cores that are weaker than the estimate. It should be 5 %.",
    ),
    "loss": Measure(
        "Loss",
        "Pinball loss on the other cores, as a share of the mean strength: a core below the "
        "estimate costs 19 times as much per MPa as one above. Lower is better.",
    ),
}
FORMATS = {measure.title: ".1f" for measure in MEASURES.values()} | {MEASURES["loss"].title: ".2f"}
USUAL_CORES = 5


def how_methods_are_judged() -> list[Remark]:
    """Return the remarks that explain the study and each of its measures."""
    study_explained = remarks.basis(
        "study",
        "A few cores are drawn from a large set, and each method gives its f_ck,is. That is "
        "compared with the reference, and with the cores that were not drawn. The measures "
        '"Cores below" and "Loss" need no reference and assume no distribution, so trust '
        "them most.",
    )
    measures = [
        remarks.basis(f"measure-{key.replace('_', '-')}", f"{measure.name}: {measure.meaning}")
        for key, measure in MEASURES.items()
    ]
    return [study_explained, *measures]


def method_label(method: str) -> str:
    """Return the method's name in a table or chart of the track record."""
    if method == "bayes":
        return f"{study.name_of(method)}, no prior"
    return study.name_of(method)


def cores_to_draw(inputs: StudyInputs, region_cores: int) -> int:
    """Return the user's number of cores to draw, or else the nearest to that of the region."""
    if inputs.cores:
        return inputs.cores
    return record.nearest_size(region_cores) if region_cores else USUAL_CORES


def governing_row(chosen_method: str | None, measures: pd.DataFrame) -> str:
    """Return the method that the user has chosen if it has a row, and else the rule set's row."""
    if chosen_method and chosen_method in measures.index:
        return chosen_method
    return study.HEADLINE


def in_range(methods: pd.Index, n: int) -> list[bool]:
    """Return for each method whether its source allows `n` cores."""
    any_cores = Sample(np.linspace(25, 35, n)[None])
    return [not study.rule_of(method, any_cores, {}).out_of_range for method in methods]


def measures_table(measures: pd.DataFrame, n: int) -> pd.DataFrame:
    """Return the table of each method's measures with `n` cores, in per cent."""
    columns = {
        "Method": [method_label(method) for method in measures.index],
        "In range": in_range(measures.index, n),
    }
    percentages = {measure.title: 100 * measures[key] for key, measure in MEASURES.items()}
    return pd.DataFrame(columns | percentages).reset_index(drop=True)


@dataclass(frozen=True)
class TrackRecord:
    """How all methods fare on real structures with `n` cores, of which `method` governs.

    `measure` is the key of the measure that is drawn, and `rule_set_row` is from
    `study.default_of`. `region_cores` is set where `n` is only the nearest number with a record.
    """

    n: int
    method: str
    measure: str
    region_cores: int | None = None
    rule_set_row: str = study.HEADLINE

    @cached_property
    def measures(self) -> pd.DataFrame:
        """A row per method and a column per measure, as fractions."""
        return record.means(self.n, self.rule_set_row)

    @cached_property
    def intervals(self) -> pd.DataFrame:
        """Each method's `value` of the chosen measure, with its interval from `low` to `high`."""
        return record.intervals(self.n, self.measure, default=self.rule_set_row)

    @property
    def sentence(self) -> str:
        """How often the governing method is far too high."""
        count = _in_hundred(self.measures.at[self.method, "far_too_high"])
        return (
            f"With {self.n} cores, {study.subject(self.method)} is over 20 % too high in {count} "
            "of 100 real cases."
        )

    @property
    def detail(self) -> str:
        """How often it is far too low, and how many cores fall below it."""
        row = self.measures.loc[self.method]
        detail = (
            "That is against the value from all cores of each concrete. It is over 30 % too low "
            f"in {_in_hundred(row['wasteful'])} of 100, and {100 * row['cores_below']:.1f} "
            "% of the other cores are weaker than it says, where 5 % would be right."
        )
        if self.region_cores is not None:
            detail += f" This is the nearest record to your {notation.cores(self.region_cores)}."
        return detail

    @property
    def basis(self) -> str:
        """Which cores the record rests on."""
        sets = core_database.large_sets(self.n)
        sites = {core_set.site for core_set in sets}
        return (
            f"Subsets of {len(sets)} real concretes from {len(sites)} sites, against EN 1990 "
            f"log-normal of all their cores. Cores: {core_database.CREDIT}."
        )

    @property
    def notes(self) -> list[Remark]:
        """What a reader must know to compare the rows."""
        notes = [
            remarks.basis(
                "default-options",
                "Every method runs with its default options. The learned method is fitted "
                "without the site that it is judged on.",
            ),
            remarks.basis(
                "no-small-regions",
                f"The database has no small regions, so the row {method_label('en13791-small')} "
                "takes the weakest core of every subset, whatever its range.",
            ),
        ]
        if self.n >= core_database.LARGE:
            sentence = (
                f"Only sets of more than {self.n} cores take part. A subset is then a large part "
                'of its own reference, so all measures but "Cores below" and "Loss" look too good.'
            )
            notes.append(remarks.caution("subset-is-most-of-reference", sentence))
        return notes


def track_record_for(
    inputs: StudyInputs,
    region_cores: int,
    chosen_method: str | None = None,
    rule_set_row: str = study.HEADLINE,
) -> TrackRecord:
    """Return the track record that fits a region with this many cores and this chosen method."""
    n = cores_to_draw(inputs, region_cores)
    is_only_nearest = inputs.cores is None and region_cores not in (0, n)
    method = governing_row(chosen_method, record.track_record(n))
    differing_cores = region_cores if is_only_nearest else None
    return TrackRecord(n, method, inputs.measure, differing_cores, rule_set_row)


def _in_hundred(share: float) -> str:
    """Write a share as a number of 100 cases."""
    if share == 0:
        return "none"
    count = round(100 * share)
    return str(count) if count else "under 1"


DATABASE_FORMATS = {"v": ".3f", "Built": ".0f"}
_DATABASE_COLUMNS = {
    "set": "Set", "site": "Site", "structure": "Structure", "member": "Member", "year": "Built",
    "n": "Cores", "mean": "Mean (MPa)", "cov": "v", "basis_assumed": "Cube basis assumed",
}  # fmt: skip


@cache
def database_sets() -> pd.DataFrame:
    """Return a row for each set of the database, with its mean and coefficient of variation."""
    cores = core_database.database().groupby("set")
    rows = cores[["site", "structure", "member", "basis_assumed"]].first()
    rows["year"] = cores["year_built"].first().astype(float)
    rows[["n", "mean", "sd"]] = cores["strength"].agg(["size", "mean", "std"])
    return rows.assign(cov=rows["sd"] / rows["mean"]).reset_index()


def database_table() -> pd.DataFrame:
    """Return the database's sets under the headers that the user sees."""
    return database_sets()[list(_DATABASE_COLUMNS)].rename(columns=_DATABASE_COLUMNS)


def learned_trend() -> pd.DataFrame:
    """Return the scatter that the learned method expects, as a log-normal `mean` and `cov`."""
    fit = learned.shipped()
    log_mean = np.linspace(np.log(fit.weakest), np.log(fit.strongest), 30)
    variance = fit.expected_scatter(log_mean) ** 2
    mean, cov = np.exp(log_mean + variance / 2), np.sqrt(np.expm1(variance))
    return pd.DataFrame({"mean": mean, "cov": cov})


def sample_if_enough(strengths: Floats) -> Sample | None:
    """Return the region's cores as a sample, or None if they are too few to show a scatter."""
    return Sample(strengths) if strengths.size >= MIN_CORES else None


def database_sentence(strengths: Floats) -> str:
    """Say how the region's scatter compares with that of the database's sets."""
    covs, sample = database_sets()["cov"], sample_if_enough(strengths)
    if sample is None:
        return f"Real concretes scatter with v = {covs.min():.2f} to {covs.max():.2f}."
    return (
        f"Your cores scatter with v = {sample.cov:.2f}: {(covs > sample.cov).sum()} of "
        f"{len(covs)} real concretes scatter more."
    )


def database_detail() -> str:
    """Say how large the database is, and whose cores it holds."""
    sets = database_sets()
    return (
        f"The database holds {sets['n'].sum():,} cores from {sets['site'].nunique()} sites. "
        f"Source: {core_database.CREDIT}."
    )
