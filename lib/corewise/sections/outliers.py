"""The Outliers page: what five tests flag. Only the engineer excludes."""

from collections.abc import Mapping

from corewise import remarks
from corewise.charts import outliers as charts
from corewise.findings import outliers as findings
from corewise.project.region import Region
from corewise.screening.criteria import BS_WITHDRAWN
from corewise.screening.outliers import Screening
from corewise.sections.blocks import Answer, Block, Figure, Items, Table, Working

_ABOUT_TESTS = (
    "Grubbs at α = 0.01 is the default because the 2018 draft of EN 13791 names it. Weber finds "
    "that it detects almost nothing in real cores, where two weak ones hide each other. He "
    "recommends his median test, which gives more false alarms. False alarms: how often a test "
    "flags a core in simulated clean samples like this one. Excluding a sound weak core is "
    "unsafe. BS 6089 is withdrawn."
)
_BASIS = remarks.basis(
    "outlier-tests",
    "The outlier tests are those that Weber (2019) describes. Their false-alarm rates are "
    "Corewise's simulation, and BS 6089 on logarithms is Corewise's form.",
)


def blocks(region: Region) -> list[Block]:
    """Return all blocks, for a region with at least one core that counts."""
    screenings = findings.screenings(region)
    return [*results(region, screenings), *working(region, screenings)]


def results(region: Region, screenings: Mapping[str, Screening]) -> list[Block]:
    """Return the answer, its cautions, and all tests side by side in a chart and a table."""
    chosen_row = list(screenings).index(region.settings.outliers.test)
    table = findings.outlier_table(region, screenings)
    return [
        Answer(findings.verdict(region, screenings), findings.consequences(region, screenings)),
        Items(findings.cautions(region, screenings), "warnings"),
        Figure("Outlier tests", charts.outliers, (region, screenings)),
        Table(table, "Outliers", bold=[chosen_row], caption=_ABOUT_TESTS),
    ]


def working(region: Region, screenings: Mapping[str, Screening]) -> list[Block]:
    """Return the first round of the chosen test, and where the tests come from."""
    chosen = screenings[region.settings.outliers.test]
    return [Working(chosen.steps, f"{chosen.name}, first round"), Items([_BASIS, BS_WITHDRAWN])]
