"""A core as the laboratory reported it."""

from typing import Literal

from pydantic import Field

from corewise.saved import Saved

Basis = Literal["cylinder", "cube"]
BASES: tuple[Basis, ...] = ("cylinder", "cube")

DEFAULT_REGION = "Region 1"
MAX_CORES = 20_000
# A strength outside these bounds (MPa) is taken for a unit error.
MIN_STRENGTH, MAX_STRENGTH = 1.0, 200.0
MIN_FACTOR, MAX_FACTOR = 0.3, 1.5


class Core(Saved):
    """Units: MPa, mm, kN, g.

    `tested` is the strength before Corewise converts it, and None for a core without a result.
    `basis` is set where that strength is known to be on a basis, and then outranks the geometry.
    `factor` is the user's own factor to the cylinder basis, and outranks both.
    """

    region: str = DEFAULT_REGION
    name: str
    tested: float | None = Field(ge=MIN_STRENGTH, le=MAX_STRENGTH)
    diameter: float | None = Field(default=None, gt=0)
    height: float | None = Field(default=None, gt=0)
    h_over_d: float | None = Field(default=None, gt=0)
    load: float | None = Field(default=None, gt=0)
    mass: float | None = Field(default=None, gt=0)
    rebar: bool | None = None
    basis: Basis | None = None
    factor: float | None = Field(default=None, ge=MIN_FACTOR, le=MAX_FACTOR)

    @property
    def slenderness(self) -> float | None:
        if self.height and self.diameter:
            return self.height / self.diameter
        return self.h_over_d
