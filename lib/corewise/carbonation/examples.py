"""The seven structures that von Greve-Dierfeld (2015) surveyed or took from the literature."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from corewise.carbonation import tables
from corewise.carbonation.inputs import (
    CarbonationInputs,
    ConcreteInputs,
    Conditions,
    DepthSummary,
    EarlierSurvey,
    ExistingInputs,
)

FIRST_SHOWN = 4
# The user's own structure starts with nothing that could pass for a finding.
BLANK = ExistingInputs(
    exposure=None,
    age=None,
    concrete=ConcreteInputs(resistance_class=None, rate=None, r_acc=None),
    earlier=EarlierSurvey(age=None),
)


@dataclass(frozen=True)
class FieldStructure:
    """A published structure. Only the statistics of its depths are known, and no measured cover."""

    name: str
    mix: str
    inputs: ExistingInputs

    @property
    def credit(self) -> str:
        """The sentence that marks it as an example, with its source."""
        return (
            f"Example data: {self.name} ({self.mix}), from {tables.SOURCE}. "
            "Its cover is the code's, not measured."
        )


@cache
def field_structures() -> dict[int, FieldStructure]:
    """Return the seven structures by their number."""
    return {row["structure_id"]: _structure(row) for row in tables.rows("field_structures")}


def current_structure(inputs: CarbonationInputs, own_cores: bool = False) -> ExistingInputs:
    """Return the structure that the user works on.

    Until there is one, it is empty beside the user's `own_cores`, and otherwise an example.
    """
    if inputs.existing:
        return inputs.existing
    return BLANK if own_cores else field_structures()[FIRST_SHOWN].inputs


def switch_structure(inputs: CarbonationInputs, example: int | None) -> CarbonationInputs:
    """Load an example, or with None return to the user's own structure as it was left."""
    current = current_structure(inputs)
    own = current if current.example is None else inputs.set_aside
    if example is None:
        return inputs.model_copy(update={"existing": own or BLANK, "set_aside": None})
    loaded = field_structures()[example].inputs
    return inputs.model_copy(update={"existing": loaded, "set_aside": own})


def _structure(row: dict[str, Any]) -> FieldStructure:
    inputs = ExistingInputs(
        example=row["structure_id"],
        exposure=row["exposure"],
        concrete=ConcreteInputs(known_by="r_acc", r_acc=row[tables.R_ACC]),
        age=row["inspection_age_yr"],
        summary=DepthSummary(
            mean=row["measured_mean_mm"], sd=row["measured_sd_mm"], n=row["n_measurements"]
        ),
        cover=row["assumed_cover_mean_mm"],
        cover_sd=row["assumed_cover_sd_mm"],
        conditions=Conditions(
            rh=row["rh_mean_pct"],
            rh_sd=row["rh_sd_pct"],
            tow=row["tow"],
            p_sr=row["p_sr"],
            curing_days=row["curing_days"],
            co2=row["co2_mean_kg_m3"],
        ),
    )
    return FieldStructure(row["name"], f"{row['cement']}, w/c {row['w_c']:.2f}", inputs)
