"""What the Reliability page and its section of the report show."""

from corewise import remarks
from corewise.charts import reliability as charts
from corewise.findings import reliability as findings
from corewise.findings.methods import as_comparison
from corewise.project.region import Region
from corewise.safety.reliability import ALSR_STEPS, Reliability
from corewise.sections.blocks import Answer, Block, Figure, Items, Table, Text, Working


def blocks(region: Region) -> list[Block]:
    """Return the column's reliability, with the cautions on the region's governing result."""
    result = findings.of_region(region)
    reservation = findings.reservation(region, result)
    cautions = remarks.of_kind([*region.strength_cautions, *result.notes], "caution")
    shown: list[Block] = [
        Answer(findings.answer(result, reservation), findings.SCOPE),
        Items(cautions, "warnings"),
    ]
    if len(result.curve):
        caption = "The curve is for the normal model of the strength."
        shown.append(Figure("Failure probability", charts.failure_curve, (result,), caption))
    shown += _cases_table(result, reservation)
    shown.append(Items(findings.further_problems(result)))
    shown.append(Text(findings.line_text(result)))
    if result.sensitivities is not None:
        caption = "How much each variable contributes to the most likely failure."
        arguments = (result.sensitivities,)
        shown.append(Figure("Shares of the uncertainty", charts.shares, arguments, caption))

    for title, steps in result.steps.items():
        shown.append(Working(as_comparison(steps) if title == ALSR_STEPS else steps, title))
    basis = [*remarks.of_kind(result.notes, "basis"), findings.COLUMN_SOURCES]
    if result.posterior:
        basis.append(findings.BAYESIAN_COLUMN)
    return [*shown, Items(basis)]


def _cases_table(result: Reliability, reservation: str) -> list[Block]:
    table = findings.table(result, reservation)
    if table.empty or result.deciding is None:
        return []
    bold = [row for row, name in enumerate(table["Concrete"]) if name == result.deciding.name]
    formats, caption = findings.table_formats(result), findings.table_caption(result)
    return [Table(table, "Reliability", formats, bold, caption)]
