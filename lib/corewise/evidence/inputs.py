"""What the user enters for the track record and for the core planner."""

from typing import Literal

from pydantic import Field, field_validator

from corewise import errors
from corewise.evidence.record.study import MEASURES
from corewise.evidence.record.summary import MAX_CORES
from corewise.saved import Saved
from corewise.strength import classes
from corewise.strength.methods import METHODS
from corewise.strength.sample import MIN_CORES

Shape = Literal["lognormal", "normal"]
Axis = Literal["strength", "member", "year"]


class StudyInputs(Saved):
    """The inputs of the Track record page.

    `cores` is the number drawn each time, and None follows the region.
    `shape`, `mean` (MPa) and `cov` describe the simulated concrete.
    """

    view: Literal["record", "own", "simulated", "database"] = "record"
    cores: int | None = Field(None, ge=MIN_CORES, le=MAX_CORES)
    measure: str = "far_too_high"
    shape: Shape = "lognormal"
    mean: float = Field(35.0, ge=5, le=120)
    cov: float = Field(0.15, ge=0.02, le=0.5)
    axis: Axis = "strength"

    @field_validator("measure")
    @classmethod
    def _known(cls, measure: str) -> str:
        return errors.choice(measure, MEASURES, "measure")


class PlannerInputs(Saved):
    """The inputs of the Core planner page.

    Where `method` is None, the plan uses the method of the governing result.
    `strength_class` and its site `quality` count only where the region has no prior.
    """

    method: str | None = None
    use_cores: bool = True
    strength_class: str | None = None
    quality: Literal["A", "B", "C"] = "B"

    @field_validator("method")
    @classmethod
    def _known_method(cls, method: str | None) -> str | None:
        return method if method is None else errors.choice(method, METHODS, "method")

    @field_validator("strength_class")
    @classmethod
    def _known_class(cls, name: str | None) -> str | None:
        return name if name is None else classes.parse(name).name
