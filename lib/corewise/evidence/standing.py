"""Where each method stands with a number of cores, as the Track record page shows it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from corewise import notation
from corewise.evidence import record, sets, study, wording
from corewise.evidence.inputs import StudyInputs
from corewise.strength.sample import Sample

USUAL_CORES = 5
FORMATS = {f"{name} (%)": ".1f" for name, _ in wording.MEASURES.values()} | {"Loss (%)": ".2f"}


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
    columns = {f"{name} (%)": 100 * measures[key] for key, (name, _) in wording.MEASURES.items()}
    names = [wording.label(method) for method in measures.index]
    table = pd.DataFrame({"Method": names, "In range": in_range(measures.index, n)} | columns)
    return table.reset_index(drop=True)


def standing(inputs: StudyInputs, cores: int, headline: str | None = None) -> "Standing":
    """For a region with so many `cores`; `headline` is the method chosen for it, if any."""
    n = drawn(inputs, cores)
    nearest = inputs.cores is None and cores not in (0, n)
    method = marked(headline, record.track_record(n))
    return Standing(n, method, inputs.measure, cores if nearest else None)


@dataclass(frozen=True)
class Standing:
    """`instead_of` is the region's number of cores, where `n` is only the nearest with a record."""

    n: int
    method: str
    measure: str
    instead_of: int | None = None

    @cached_property
    def measures(self) -> pd.DataFrame:
        return record.track_record(self.n)

    @cached_property
    def intervals(self) -> pd.DataFrame:
        return record.intervals(self.n, self.measure)

    @property
    def sentence(self) -> str:
        share = wording.in_hundred(self.measures.at[self.method, "far_too_high"])
        return (
            f"With {self.n} cores, {wording.subject(self.method)} is over 20 % too high in {share} "
            "of 100 real cases."
        )

    @property
    def detail(self) -> str:
        row = self.measures.loc[self.method]
        detail = (
            "That is against the value from all cores of each concrete. It is over 30 % too low "
            f"in {wording.in_hundred(row['wasteful'])} of 100, and {100 * row['cores_below']:.1f} "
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
        used = sets.large_sets(self.n)
        return (
            f"Subsets of {len(used)} real concretes from {len({s.site for s in used})} sites, "
            f"against EN 1990 log-normal of all their cores. Cores: {sets.CREDIT}."
        )

    @property
    def notes(self) -> list[str]:
        found = [
            "Every method runs with its default options. The learned method is fitted without the "
            "site that it is judged on."
        ]
        if self.n >= sets.LARGE:
            found.append(
                f"Only sets of more than {self.n} cores take part. A subset is then much of its "
                "own reference, which flatters all measures but cores below and loss."
            )
        return found
