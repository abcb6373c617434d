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
REBOUND_RANGE, UPV_RANGE = (10.0, 100.0), (1.0, 6.0)


class Core(Saved):
    """One core, or one surveyed location. Units are MPa, mm, kN, g and km/s.

    id: given by the project. It outlasts every edit.
    tested: the strength before Corewise converts it. None for a core without a result.
    basis: set where that strength is known to be on a basis. It outranks the sizes.
    factor: the user's own factor to the cylinder basis. It outranks the basis and the sizes.
    rebound, upv: the readings at the core. With one and no `tested`, this is a surveyed location.
    sheet: the number of its sheet, where its region was read from several sheets.
    stored_dry: set where the file says so of a specimen on the cube basis.
    remark: the laboratory's own remark.
    location: the name of the spot where it was drilled. A survey may pair with it by that name.
    """

    id: int | None = Field(default=None, ge=0)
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
    rebound: float | None = Field(default=None, ge=REBOUND_RANGE[0], le=REBOUND_RANGE[1])
    upv: float | None = Field(default=None, ge=UPV_RANGE[0], le=UPV_RANGE[1])
    sheet: int | None = Field(default=None, ge=1)
    stored_dry: bool | None = None
    remark: str | None = None
    location: str | None = None

    @property
    def only_surveyed(self) -> bool:
        """Whether this is a location with a reading and no strength."""
        return self.tested is None and bool(self.rebound or self.upv)

    @property
    def slenderness(self) -> float | None:
        """Height over diameter, if it is known."""
        if self.height and self.diameter:
            return self.height / self.diameter
        return self.h_over_d
