"""What the user enters for the track record and for the core planner."""

from typing import Literal

from pydantic import Field

from corewise.saved import Saved


class StudyInputs(Saved):
    """`cores` is the size of the subsets, and None follows the region's number of cores."""

    view: Literal["record", "resample", "database"] = "record"
    cores: int | None = Field(None, ge=3, le=30)


class PlannerInputs(Saved):
    """`method` None follows the region's headline. `strength_class` stands in for a prior."""

    method: str | None = None
    use_cores: bool = True
    strength_class: str | None = None
    quality: Literal["A", "B", "C"] = "B"
