"""What the Acceptance page and its section of the report show."""

from corewise import remarks
from corewise.charts import acceptance as charts
from corewise.findings import acceptance as findings
from corewise.project.region import Region
from corewise.sections.blocks import Answer, Block, Figure, Items, Table, Working


def blocks(region: Region) -> list[Block]:
    """Return the verdict on the region's cores, or the reason why there is none."""
    result = findings.of_region(region)
    shown: list[Block] = [
        Answer(findings.answer(result), findings.detail(result)),
        Items(remarks.of_kind(result.notes, "caution"), "warnings"),
    ]
    table = findings.table(result)
    if result.verdict is None or table.empty:
        return shown
    caption = f"The strengths as {result.code.conversion} converts them, and their limits."
    formats, mean_row = findings.table_formats(result), len(table) - 1
    return [
        *shown,
        Figure("Cores against the limits", charts.against_limits, (result,), caption),
        Table(table, "Acceptance", formats, [mean_row], findings.table_caption(result)),
        Working(result.verdict.steps_in(result.unit)),
        Items([*remarks.of_kind(result.notes, "basis"), findings.source_remark(result.code)]),
    ]
