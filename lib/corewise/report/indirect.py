"""A region's section on its survey."""

from collections.abc import Iterator

from corewise.charts import indirect as charts
from corewise.findings import indirect as findings
from corewise.indirect.methods import METHODS
from corewise.project.region import Region
from corewise.sections.blocks import Block, Figure, Heading, Items, Table, Text, Working
from corewise.strength.sample import MIN_CORES


def section(region: Region) -> Iterator[Block]:
    yield Heading("Indirect tests")
    if region.survey.n < MIN_CORES:
        answer, reason, cautions, table = findings.drilling_plan(region)
        yield Text(f"{answer} {reason}")
        yield Items(cautions, "warnings")
        if len(table):
            yield Table(table, "Where to drill", findings.FORMATS)
        return
    chosen = region.settings.methods.headline
    shown = findings.calibration(
        region, chosen if chosen in METHODS else region.settings.indirect.view
    )
    yield Text(f"{shown.answer} {shown.detail}")
    # The governing result's cautions and steps stand above.
    yield Items([] if shown.governs else shown.estimate.notes, "warnings")
    row = [list(METHODS).index(shown.method)]
    yield Table(findings.method_table(region), "Methods with survey", findings.FORMATS, row)
    yield Items([findings.record_basis(shown)])
    if shown.line is None:
        return
    yield Figure("Chart", lambda: charts.calibration(shown, 190), caption=charts.CAPTION)
    yield Text(findings.ABOUT_LOCATIONS)
    yield Table(shown.location_table, "Locations", findings.FORMATS)
    yield Text(shown.check)
    if len(shown.left_out):
        yield Table(shown.check_table, "Cores predicted", findings.FORMATS)
    if not shown.governs:
        yield Working(shown.estimate.steps)
