"""What the user enters for the acceptance check."""

from typing import Literal

from pydantic import Field

from corewise.cores.core import MAX_STRENGTH, MIN_STRENGTH
from corewise.saved import Saved

SLENDERNESS_RANGE = (0.1, 10)
DIAMETER_RANGE = (10, 1000)


class AcceptanceInputs(Saved):
    """A region's inputs for the acceptance check. Strengths are in MPa, whatever the `unit`.

    A cylinder strength is no cube grade, so each code has its own field. If that is None, the
    documented class or the required strength stands in. `h_over_d` and `diameter` (mm) serve the
    cores that have none of their own.
    """

    code: Literal["aci318", "is456"] = "aci318"
    unit: Literal["MPa", "psi"] = "MPa"
    cylinder_strength: float | None = Field(None, ge=MIN_STRENGTH, le=MAX_STRENGTH)
    cube_grade: float | None = Field(None, ge=MIN_STRENGTH, le=MAX_STRENGTH)
    h_over_d: float | None = Field(None, ge=SLENDERNESS_RANGE[0], le=SLENDERNESS_RANGE[1])
    diameter: float | None = Field(None, ge=DIAMETER_RANGE[0], le=DIAMETER_RANGE[1])

    @property
    def specified_field(self) -> str:
        """The name of the field that holds the chosen code's specified strength."""
        return "cylinder_strength" if self.code == "aci318" else "cube_grade"

    @property
    def specified(self) -> float | None:
        """The specified strength that the user has entered for the chosen code."""
        return getattr(self, self.specified_field)
