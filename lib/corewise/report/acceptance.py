"""A region's section on acceptance. It appears only if the user has worked on it."""

from collections.abc import Iterator

from corewise.charts import acceptance as charts
from corewise.findings.acceptance import acceptance
from corewise.project.region import Region
from corewise.sections.blocks import Answer, Block, Figure, Heading, Items, Table, Text, Working


def section(region: Region) -> Iterator[Block]:
    if region.settings.acceptance is None:
        return
    result = acceptance(region)
    yield Heading("Acceptance")
    yield Answer(result.answer)
    yield Text(result.detail)
    yield Items(result.warnings, "warnings")
    if result.verdict and len(table := result.table):
        yield Table(table, "Acceptance", result.formats, [len(table) - 1])
        yield Figure(
            "Chart",
            lambda: charts.against_limits(result).properties(height=150),
            caption=f"The strengths as {result.verdict.code.conversion} converts them, "
            "and their limits.",
        )
        yield Working(result.verdict.steps_in(result.unit))
