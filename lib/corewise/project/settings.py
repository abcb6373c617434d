"""What a project holds besides its cores."""

from typing import Annotated

from pydantic import Field, StringConstraints, field_validator

from corewise import errors
from corewise.acceptance.inputs import AcceptanceInputs
from corewise.carbonation.inputs import CarbonationInputs
from corewise.evidence.inputs import PlannerInputs, StudyInputs
from corewise.indirect.inputs import IndirectInputs
from corewise.indirect.methods import ALL_METHODS
from corewise.safety.inputs import AssessmentInputs, ReliabilityInputs
from corewise.saved import Saved
from corewise.screening.inputs import DistributionInputs, OutlierInputs
from corewise.strength.inputs import MethodInputs, PriorInputs, Strength


class RegionId(Saved):
    """A region's identity, and its name today.

    `split_from` is the id of the one region that its cores were moved out of, if there is one.
    """

    id: int = Field(ge=0)
    name: str
    split_from: int | None = None


class RegionSettings(Saved):
    """The inputs of every page for one region. None marks a page that nobody has worked on.

    `region` is the id of the region or pool. `small` is the user's word that it is a small test
    region in the sense of EN 13791.
    """

    region: int
    small: bool = False
    distribution: DistributionInputs = DistributionInputs()
    outliers: OutlierInputs = OutlierInputs()
    methods: MethodInputs = MethodInputs()
    prior: PriorInputs = PriorInputs()
    required: Strength | None = None
    assessment: AssessmentInputs | None = None
    reliability: ReliabilityInputs | None = None
    carbonation: CarbonationInputs | None = None
    indirect: IndirectInputs = IndirectInputs()
    acceptance: AcceptanceInputs | None = None
    planner: PlannerInputs | None = None
    study: StudyInputs | None = None

    @field_validator("methods")
    @classmethod
    def _check_method_ids(cls, methods: MethodInputs) -> MethodInputs:
        for method in (methods.headline, methods.worked):
            if method is not None:
                errors.choice(method, ALL_METHODS, "method")
        return methods


class Exclusion(Saved):
    """A core that does not count, by its id, and the engineer's reason."""

    core: int = Field(ge=0)
    reason: Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]


class Pool(Saved):
    """A further region made of the cores of the regions with these ids, which stay as they are."""

    id: int = Field(ge=0)
    name: str
    regions: tuple[int, ...] = Field(min_length=2)


class ReportInputs(Saved):
    """The report's title block. `left_out` holds the ids of the sections that are switched off."""

    project: str = ""
    structure: str = ""
    author: str = ""
    date: str = ""
    left_out: tuple[str, ...] = ()
