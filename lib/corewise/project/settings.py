"""What a project holds besides its cores."""

from typing import Annotated

from pydantic import Field, StringConstraints

from corewise.acceptance.inputs import AcceptanceInputs
from corewise.carbonation.inputs import CarbonationInputs
from corewise.evidence.inputs import PlannerInputs, StudyInputs
from corewise.indirect.inputs import IndirectInputs
from corewise.safety.inputs import AssessmentInputs, ReliabilityInputs
from corewise.saved import Saved
from corewise.screening.inputs import DistributionInputs, OutlierInputs
from corewise.strength.inputs import MethodInputs, PriorInputs, Strength


class RegionSettings(Saved):
    """The inputs of every page for one region. None marks a page that nobody has worked on."""

    region: str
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


class Exclusion(Saved):
    """`core` is the core's place in the project's cores, from 0."""

    core: int = Field(ge=0)
    reason: Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]


class Pool(Saved):
    """A further region made of the cores of others, which stay as they are."""

    name: str
    regions: tuple[str, ...] = Field(min_length=2)


class ReportInputs(Saved):
    """`left_out` holds the ids of the sections that the user has switched off."""

    project: str = ""
    structure: str = ""
    author: str = ""
    date: str = ""
    left_out: tuple[str, ...] = ()
