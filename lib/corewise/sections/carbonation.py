"""What the three views of the Carbonation page show, and its section of the report."""

from corewise import remarks
from corewise.carbonation import classes, examples
from corewise.carbonation.design import design_cover
from corewise.carbonation.existing import remaining_life
from corewise.carbonation.inputs import DesignInputs, ExistingInputs
from corewise.carbonation.national import EDITION, TWO_MEMBERS, national_rules
from corewise.charts import carbonation as charts
from corewise.errors import InputError
from corewise.findings.carbonation import conditions, design, existing
from corewise.project.region import Region
from corewise.sections.blocks import Answer, Block, Figure, Heading, Items, Table, Text, Working


def blocks(region: Region) -> list[Block]:
    """Return the views that the user has worked on, for the report.

    The report lists the readings too, which the page shows in its inputs.
    """
    inputs = region.settings.carbonation
    shown: list[Block] = []
    if inputs and inputs.existing:
        shown.append(Heading("The existing structure", level=3))
        shown += existing_blocks(inputs.existing, with_readings=True)
    if inputs and inputs.design:
        shown.append(Heading("Cover for a repair or new member", level=3))
        shown += design_blocks(inputs.design)
        if measured := measured_class_blocks(inputs.design):
            shown += [Items([classes.PROPOSAL]), *measured]
    return shown


def existing_blocks(inputs: ExistingInputs, with_readings: bool = False) -> list[Block]:
    """Return the remaining service life, or only an answer that says why there is none."""
    try:
        result = remaining_life(inputs)
    except InputError as error:
        return [Answer("No service life yet.", str(error))]

    shown: list[Block] = [
        Answer(existing.answer(result), existing.detail(result)),
        Items(remarks.of_kind(result.notes, "caution"), "warnings"),
    ]
    if inputs.example:
        shown.append(Text(examples.field_structures()[inputs.example].credit, "small"))
    governing_row = [row for row, name in enumerate(result.outcomes) if name == result.governing]
    table_caption = existing.table_caption(result)
    beta_caption = "The reliability index against depassivation."
    shown += [
        Figure("Front and cover", charts.front, (result,), existing.front_caption(result)),
        Figure("Reliability over time", charts.beta_over_time, (result,), beta_caption),
        Table(existing.table(result), "Service life", bold=governing_row, caption=table_caption),
    ]
    if with_readings and (result.surveys or result.covers):
        readings = existing.readings_table(result)
        shown.append(Table(readings, "Carbonation readings", existing.READINGS_FORMATS))
        shown.append(Items(existing.listed_readings(result)))
    return [*shown, Working(result.steps), _basis(*result.notes)]


def design_blocks(inputs: DesignInputs) -> list[Block]:
    """Return the cover that the target needs, or only an answer that says why there is none."""
    try:
        result = design_cover(inputs)
    except InputError as error:
        return [Answer("No cover is calculated.", str(error))]
    chart_caption = "The nomogram's factors in turn, from the concrete to the nominal cover."
    table_caption = conditions.description(inputs, result.member)
    return [
        Answer(design.answer(result), design.detail(result)),
        Items(remarks.of_kind(result.notes, "caution"), "warnings"),
        Figure("Chain of factors", charts.chain, (result,), chart_caption),
        Table(design.table(result), "Cover", design.FORMATS, [0], table_caption),
        Working(result.steps),
        _basis(*result.notes),
    ]


def measured_class_blocks(inputs: DesignInputs) -> list[Block]:
    """Return the resistance class from measured rates, or nothing if none is entered."""
    try:
        result = classes.measured_class(inputs)
    except InputError as error:
        return [Answer("No class is calculated.", str(error))]
    if result is None:
        return []
    return [
        Answer(result.answer, "The classes are a research proposal, not a standard."),
        Items(remarks.of_kind(result.notes, "caution"), "warnings"),
        Working(result.steps),
    ]


def national_blocks(exposure: str, years: float) -> list[Block]:
    """Return the comparison of seven countries' rules."""
    rules = national_rules(exposure, years)
    return [
        Answer(rules.answer, str(EDITION)),
        Figure("National rules", charts.national, (rules,), str(TWO_MEMBERS)),
        Table(rules.table, "National rules", caption="The covers are nominal."),
        _basis(),
    ]


def _basis(*notes: str) -> Items:
    """Return the basis remarks among these notes, after those on the model itself."""
    return Items([conditions.MODEL_SOURCE, conditions.SAMPLING, *remarks.of_kind(notes, "basis")])
