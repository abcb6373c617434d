"""The Methods page: the governing result, and the other methods for comparison."""

from corewise.charts import methods as charts
from corewise.findings import methods as findings
from corewise.project.region import Region
from corewise.sections.blocks import Answer, Block, Figure, Items, Table, Working


def blocks(region: Region) -> list[Block]:
    """Return the comparison with every group of methods, and the basis of each method.

    The answer and the working are left out, since every chapter of a report has them already.
    """
    basis = [fact for each in findings.in_order(region) for fact in findings.basis_remarks(each)]
    notes = [findings.options_in_use(region), *basis, findings.RECORD_BASIS]
    return [*comparison(region, *findings.GROUPS), Items(notes)]


def answer(region: Region) -> list[Block]:
    """Return the governing result with the reason for its method, and the cautions on it."""
    explanation = region.governing.explanation if region.governing else ""
    return [Answer(region.card.strength, explanation), Items(region.strength_cautions, "warnings")]


def comparison(region: Region, *groups: str) -> list[Block]:
    """Return the chart and the table of the governing result and the methods of these groups."""
    return [
        Figure(
            "Methods",
            charts.methods,
            (region, *groups),
            "Only the governing result is f_ck,is. The dotted line marks the weakest core.",
        ),
        Table(
            findings.method_table(region, groups),
            "Methods",
            findings.FORMATS,
            bold=[0] if region.governing else [],
            caption=findings.record_caption(region),
        ),
        Items(findings.comparison_notes(region, groups)),
    ]


def working(region: Region, method: str | None = None) -> list[Block]:
    """Return the worked steps and the basis of one method, by default the governing one."""
    if method is not None and method != region.method and method in region.estimates:
        estimate = region.estimates[method]
        return [
            Working(findings.as_comparison(estimate.steps)),
            Items([*findings.cautions_of(estimate), *findings.basis_remarks(estimate)]),
        ]
    steps = region.governing.estimate.steps if region.governing else ()
    return [Working(steps), Items([*region.basis, findings.RECORD_BASIS])]


def implied_confidence(region: Region) -> Figure:
    """Return the chart of the confidence that each method implies, by order statistics."""
    caption = (
        "The curve is the order-statistics estimate at each confidence. Apart from 50 and 75 % it "
        "is Corewise's reconstruction. Methods beyond its ends are not shown."
    )
    return Figure("Implied confidence", charts.implied_confidence, (region,), caption)
