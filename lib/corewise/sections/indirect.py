"""Indirect tests: what a survey by hammer or ultrasound adds to the cores."""

from corewise import remarks
from corewise.charts import indirect as charts
from corewise.findings import indirect as findings
from corewise.findings.drilling_plan import drilling_plan
from corewise.findings.indirect import FORMATS, Calibration
from corewise.findings.methods import as_comparison
from corewise.indirect.methods import METHODS
from corewise.project.region import Region
from corewise.sections.blocks import Answer, Block, Figure, Heading, Items, Table, Text, Working
from corewise.strength.sample import MIN_CORES

_ABOUT_CHART = (
    "The dots are the cores, and the triangles along the axis all surveyed locations. Nine in ten "
    "further cores would fall within the band."
)
_ABOUT_LOCATIONS = "Weakest first. A core from a location would fall below its bound once in 20."


def blocks(region: Region, method: str | None = None) -> list[Block]:
    """Return the survey's result by one method, or where to drill if there are too few cores.

    Without a `method`, it is the one that governs, or else the one that the user looks at.
    """
    if region.survey.n < MIN_CORES:
        return _where_to_drill(region)
    if method is None and region.method not in METHODS:
        method = region.settings.indirect.view
    calibration = findings.calibration(region, method)

    section: list[Block] = [
        Answer(calibration.answer, calibration.detail),
        Items(calibration.cautions, "warnings"),
        Items(remarks.of_kind(calibration.estimate.notes, "basis")),
    ]
    if calibration.line:
        section.append(Figure("Calibration", charts.calibration, (calibration,), _ABOUT_CHART))
    row = list(METHODS).index(calibration.method)
    methods, about_record = findings.method_table(region), findings.record_basis(calibration)
    section.append(Table(methods, "Methods with survey", FORMATS, [row], about_record))
    if calibration.line:
        section += _location_by_location(calibration)
    return section


def _where_to_drill(region: Region) -> list[Block]:
    plan = drilling_plan(region)
    section: list[Block] = [Answer(plan.answer, plan.reason), Items(plan.cautions, "warnings")]
    if len(plan.table):
        section.append(Table(plan.table, "Where to drill", FORMATS))
    return section


def _location_by_location(calibration: Calibration) -> list[Block]:
    section: list[Block] = [
        Heading("The locations"),
        Table(calibration.location_table, "Locations", FORMATS, caption=_ABOUT_LOCATIONS),
        Heading("Leave-one-out check"),
        Text(calibration.check),
    ]
    if len(calibration.left_out):
        section.append(Table(calibration.check_table, "Cores predicted", FORMATS))
    steps = calibration.estimate.steps
    return [*section, Working(steps if calibration.governs else as_comparison(steps))]
