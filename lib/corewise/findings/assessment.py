"""A region's assessment values, with all that bears on the f_ck,is behind them."""

from corewise.project.region import Region
from corewise.safety.assessment import Assessment, assess
from corewise.safety.inputs import AssessmentInputs
from corewise.strength.bayes import conflicts
from corewise.strength.methods import METHODS, WITHDRAWN

CONTRADICTED = "the cores contradict the prior"


def of_region(region: Region) -> Assessment:
    return assess(region.settings.assessment or AssessmentInputs(), region.strengths, region.fck)


def objection(region: Region) -> str:
    """A clause on why nothing may be built on the governing result as it stands, or empty."""
    if region.governing is None:
        return ""
    found, prior = region.governing.estimate, region.prior
    if not found.applicable:
        return f"the governing method, {found.name}, does not apply to these cores"
    if found.method == "bayes" and prior and prior.informative and conflicts(prior, region.sample):
        return CONTRADICTED
    if found.method in METHODS and METHODS[found.method].group == WITHDRAWN:
        return f"the governing method, {found.name}, is not a current rule"
    return ""


def answer(region: Region, result: Assessment) -> str:
    return result.sentence(objection(region))


def detail(region: Region, result: Assessment) -> str:
    if region.governing is None or result.fca is None:
        return ""
    origin = f"From f_ck,is = {result.fck:.1f} MPa by {region.governing.estimate.name}."
    return f"{origin} {result.gain}"


def cautions(region: Region, result: Assessment) -> list[str]:
    return list(dict.fromkeys([*region.warnings, *result.notes]))
