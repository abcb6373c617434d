"""The user's choices for the distribution checks and the outlier tests."""

from typing import Literal

from pydantic import Field, field_validator

from corewise import errors
from corewise.saved import Saved
from corewise.screening.criteria import ALPHA_RANGE, CRITERIA
from corewise.screening.distribution import Bins
from corewise.screening.kernel import Kernel

View = Literal["density", "probability", "tail", "sensitivity", "regions"]


class DistributionInputs(Saved):
    """The choices on the Distribution page.

    `width` is a factor on the kernel's usual bandwidth. `varied` is the id of the core whose
    influence is shown; None stands for the weakest.
    """

    view: View = "density"
    bins: Bins = "root"
    kernel: Kernel = "gaussian"
    width: float = Field(1.0, ge=0.2, le=5)
    varied: int | None = Field(None, ge=0)


class OutlierInputs(Saved):
    """The choices on the Outliers page.

    `alpha` is the level of the chosen test; None stands for that test's usual level. With `log`,
    all tests run on the logarithms.
    """

    test: str = "grubbs"
    alpha: float | None = Field(None, ge=ALPHA_RANGE[0], le=ALPHA_RANGE[1])
    log: bool = False

    @field_validator("test")
    @classmethod
    def _known(cls, test: str) -> str:
        return errors.choice(test, CRITERIA, "outlier test")
