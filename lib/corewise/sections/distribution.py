"""The Distribution page: normal or log-normal, and what the cores can tell about that."""

from corewise import remarks
from corewise.charts import distribution as charts
from corewise.findings import distribution as findings
from corewise.project.region import Region
from corewise.screening.distribution import DistributionCheck
from corewise.screening.kernel import kernel_density
from corewise.sections.blocks import Answer, Block, Figure, Items, Table, Working

_ADVICE = remarks.basis(
    "model-advice",
    "The choice of the log-normal model above v = 0.20, and of the normal one otherwise, follows "
    "Weber (2019).",
)


def blocks(region: Region) -> list[Block]:
    """Return all blocks, with the densities as the chart. Without a distribution there are none."""
    if region.distribution is None:
        return []
    return [*answer(region), densities(region), *tables(region), *working(region)]


def answer(region: Region) -> list[Block]:
    """Return which model counts, and any caution against it."""
    check = _check(region)
    return [
        Answer(findings.advice(check), findings.what_the_test_tells(check)),
        Items(check.warnings, "warnings"),
    ]


def densities(region: Region) -> Figure:
    """Return both models over the cores; for many cores, with histogram and kernel density."""
    inputs = region.settings.distribution
    kernel = None
    caption = "The dots along the axis are the cores."
    if region.n >= charts.HISTOGRAM_FROM:
        kernel = kernel_density(region.sample, inputs.kernel, inputs.width)
        caption = "The marks along the axis are the cores."
    if kernel and kernel.quantile > 0:
        caption += (
            f" The kernel density (bandwidth {kernel.bandwidth:.1f} MPa) has its 5 % quantile at "
            f"{kernel.quantile:.1f} MPa."
        )
    caption += " The quantiles are for comparison only."
    arguments = region, _check(region), inputs.bins, kernel
    return Figure("Densities", charts.density, arguments, caption)


def probability_plots(region: Region) -> list[Figure]:
    """Return a probability plot for each model."""
    caption = "If this model is right, each core lies in the band 95 times in 100."
    return [
        Figure(f"{model.name} probability plot", charts.probability_plot, (region, model), caption)
        for model in _check(region).models
    ]


def lower_tail(region: Region) -> Figure:
    """Return both distribution functions, with the weak end enlarged."""
    caption = "The steps are the cores. Below the weakest one, the curves rest on the model alone."
    return Figure("Lower tail", charts.lower_tail, (region, _check(region)), caption)


def sensitivity(region: Region, index: int) -> Figure:
    """Return the influence of the core at `index` of the region's strengths."""
    assert region.from_cores is not None
    caption = "How each result would change if this one core had broken at another strength."
    if region.has_survey:
        caption += " The survey plays no part here."
    arguments = findings.sensitivity(region.from_cores, index), region.strengths[index]
    return Figure("Sensitivity", charts.sensitivity, arguments, caption)


def tables(region: Region) -> list[Block]:
    """Return the tests of both models, and the statistics of the cores."""
    check = _check(region)
    caption = (
        "A p below 0.05 rejects the model. The quantiles are not f_ck,is: they ignore that the "
        "cores are only a sample."
    )
    return [
        Table(findings.model_table(check), "Models", findings.MODEL_FORMATS, caption=caption),
        Items(check.notes),
        Table(findings.description_table(region), "Statistics"),
    ]


def working(region: Region) -> list[Block]:
    """Return the worked steps, and where the advice comes from."""
    return [Working(_check(region).steps), Items([_ADVICE])]


def _check(region: Region) -> DistributionCheck:
    assert region.distribution is not None, "the page stops before this without a distribution"
    return region.distribution
