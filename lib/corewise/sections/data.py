"""The cores of a region, as a chart and a table, and the steps to its result."""

from collections.abc import Sequence

from corewise.charts import data as charts
from corewise.findings import data as findings
from corewise.project.region import Region
from corewise.sections.blocks import Block, Figure, Items, Table, Working


def blocks(region: Region, in_chart: Sequence[Region] = ()) -> list[Block]:
    """Return the chart and the table of a region's cores.

    The chart shows the regions `in_chart` side by side instead, unless they are too many.
    """
    drawn = tuple(other for other in in_chart if len(other.frame) and not other.pooled)
    if region not in drawn or len(drawn) > charts.MOST_REGIONS:
        drawn = (region,)
    shown: list[Block] = []
    if len(region.frame):
        shown.append(Figure("Core strengths", charts.cores, (drawn,)))
    table = findings.core_table(region)
    if len(table):
        caption = f'The cores of "{region.name}".' if len(in_chart) > 1 else ""
        shown.append(Table(table, "Tested and converted", findings.CORE_FORMATS, caption=caption))
    return shown


def working(region: Region) -> list[Block]:
    """Return the steps to the two values on a region's card, and the basis of their rules."""
    if region.governing is None:
        return []
    estimate, assessment = region.governing.estimate, region.assessment
    shown: list[Block] = [Working(estimate.steps, f"f_ck,is by {estimate.name}")]
    if assessment.concrete:
        steps = assessment.concrete[assessment.inputs.route].steps
        shown.append(Working(steps, "The value for the check"))
        shown.append(Working(assessment.records_steps, "The value from the records alone"))
    return [*shown, Items([*region.basis, findings.ABOUT_CLASS])]
