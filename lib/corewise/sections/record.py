"""The blocks of the Track record page, with a function for each of its views."""

from corewise.charts import record as charts
from corewise.evidence import record
from corewise.evidence.inputs import StudyInputs
from corewise.evidence.record import resampling, study
from corewise.evidence.record.resampling import Resampling
from corewise.findings import record as findings
from corewise.project.region import Region
from corewise.sections.blocks import Answer, Block, Figure, Heading, Items, Table
from corewise.strength.rule_sets import RULE_SETS


def real_structures(region: Region, inputs: StudyInputs) -> list[Block]:
    """Return how all methods fare on real structures, with about as many cores as the region."""
    chosen_method, rule_set_row = region.settings.methods.headline, study.default_of(region.options)
    track_record = findings.track_record_for(inputs, region.n, chosen_method, rule_set_row)
    measures = track_record.measures
    rule_set = f"Rule set: {RULE_SETS[region.rules].name}."
    caption = (
        f"{findings.MEASURES[inputs.measure].meaning} Lines are {100 * record.LEVEL:.0f} % "
        "intervals over the sites."
    )
    return [
        Answer(track_record.sentence, f"{track_record.detail} {rule_set}"),
        Figure("Track record", charts.ranking, (track_record,), caption),
        Table(
            findings.measures_table(measures, track_record.n),
            "Track record",
            findings.FORMATS,
            bold=[measures.index.get_loc(track_record.method)],
            caption=track_record.basis,
        ),
        Items([*findings.how_methods_are_judged(), *track_record.notes]),
        Heading("With fewer or more cores"),
        Figure("Track record by number of cores", charts.by_size, (track_record,)),
    ]


def own_cores(region: Region, draws: Resampling) -> list[Block]:
    """Return how the methods scatter over subsets of the region's own cores."""
    return _draws(region, draws, float(region.sample.mean), float(region.sample.cov))


def simulated_concrete(region: Region, inputs: StudyInputs) -> list[Block]:
    """Return how the methods scatter on a simulated concrete, or raise an InputError."""
    n, rule_set_row = findings.cores_to_draw(inputs, region.n), study.default_of(region.options)
    draws = resampling.simulated(inputs.shape, inputs.mean, inputs.cov, n, rule_set_row)
    return _draws(region, draws, inputs.mean, inputs.cov)


def database(region: Region, inputs: StudyInputs) -> list[Block]:
    """Return the database's sets, and where the region lies among them."""
    caption = "A dot per concrete."
    if inputs.axis == "year":
        caption += " Sets without a known year are not drawn."
    return [
        Answer(findings.database_sentence(region.strengths), findings.database_detail()),
        Figure("Database", charts.database, (inputs.axis, region.strengths), caption),
        Table(
            findings.database_table(),
            "Database sets",
            findings.DATABASE_FORMATS,
            caption="Site, structure and member are model-labelled from the names in the source.",
        ),
    ]


def _draws(region: Region, draws: Resampling, mean: float, cov: float) -> list[Block]:
    """Return the blocks for draws from a concrete with this mean and coefficient of variation."""
    method = findings.governing_row(region.settings.methods.headline, draws.record)
    # The axis depends on the concrete alone, so it stays put when the number of cores changes.
    axis_end = mean * (1 + cov)
    caption = (
        "Small dots are single draws. The bar holds the middle half, the line 9 of 10, and the "
        "large mark is the median. No strength counts as 0. A method that has no formula for "
        "this number of cores has an empty row."
    )
    return [
        Answer(draws.sentence(method)),
        Figure(
            "Scatter of the estimates",
            charts.spread_of_estimates,
            (draws, method, axis_end),
            caption,
        ),
        Table(
            findings.measures_table(draws.record, draws.n),
            "Resampling",
            findings.FORMATS,
            bold=[draws.record.index.get_loc(method)],
        ),
        Items([*draws.notes, *findings.how_methods_are_judged()]),
    ]
