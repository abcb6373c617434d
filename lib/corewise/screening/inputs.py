"""The user's choices for the distribution checks and the outlier tests."""

from typing import Literal

from pydantic import Field, field_validator

from corewise import errors
from corewise.saved import Saved
from corewise.screening.criteria import CRITERIA
from corewise.screening.distribution import Bins
from corewise.screening.kernel import Kernel


class DistributionInputs(Saved):
    """`varied` is the id of the core that is varied; None is the weakest."""

    view: Literal["density", "probability", "tail", "sensitivity", "regions"] = "density"
    bins: Bins = "root"
    kernel: Kernel = "gaussian"
    width: float = Field(1.0, ge=0.2, le=5)
    varied: int | None = Field(None, ge=0)


class OutlierInputs(Saved):
    """`alpha` holds for the chosen test; None is that test's usual level."""

    test: str = "grubbs"
    alpha: float | None = Field(None, ge=0.0001, le=0.25)
    log: bool = False

    @field_validator("test")
    @classmethod
    def _known(cls, test: str) -> str:
        return errors.choice(test, CRITERIA, "outlier test")
