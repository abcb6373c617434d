"""The Bayesian update of a region, as its page and the report show it."""

from corewise.charts import bayes as charts
from corewise.findings import bayes as findings
from corewise.findings.bayes import ALONE, BETZ, PRIOR, ROBUST, Comparison
from corewise.project.region import Region
from corewise.sections.blocks import Answer, Block, Figure, Heading, Items, Table, Working


def blocks(region: Region, count: int | None = None) -> list[Block]:
    """Return the answer, the chart, the cautions, the table and the working, in this order.

    With `count`, only the region's first so many cores are used.
    """
    comparison = Comparison(region, region.n if count is None else count)
    answer = Answer(comparison.sentence, comparison.detail)
    if comparison.leading is None:
        return [answer]
    names = list(comparison.distributions)
    return [
        answer,
        Figure(
            "Prior and updates",
            charts.distributions,
            (comparison,),
            "The strength of one more core. The marks along the axis are the cores.",
        ),
        Items(comparison.cautions, "warnings"),
        Table(
            comparison.table,
            "Prior",
            bold=[names.index(comparison.leading)],
            caption=findings.describe_prior(region),
        ),
        Items([*(findings.track_record() if region.prior else []), *comparison.basis]),
        *_working(comparison),
    ]


def core_by_core(region: Region) -> list[Block]:
    """Return the chart of the result after each core. It is for teaching, not for the report."""
    points = findings.path(region.prior, region.strengths)
    if len(points) < 2:
        return []
    arguments = (points, region.settings.required)
    return [Heading("Core by core"), Figure("Core by core", charts.path, arguments)]


def _working(comparison: Comparison) -> list[Block]:
    prior = comparison.region.prior
    if prior is None:
        return [Working(comparison.steps(ALONE))]
    updates = [name for name in (BETZ, ROBUST) if name in comparison.distributions]
    return [
        Working(prior.steps, PRIOR),
        *(Working(comparison.steps(name), name) for name in updates),
    ]
