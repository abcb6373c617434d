"""A region's sections on the structure. Each appears only if the user has worked on it."""

from collections.abc import Iterator

from corewise.carbonation import classes
from corewise.carbonation.inputs import DesignInputs, ExistingInputs
from corewise.charts import assessment as factor_charts
from corewise.charts import carbonation as carbonation_charts
from corewise.charts import reliability as column_charts
from corewise.errors import InputError
from corewise.findings import assessment as findings
from corewise.findings import reliability
from corewise.findings.carbonation.design import COVER_FORMATS, design_cover
from corewise.findings.carbonation.existing import METHOD, remaining_life
from corewise.project.region import Region
from corewise.safety import assessment, properties
from corewise.sections.blocks import Answer, Block, Figure, Heading, Items, Table, Text, Working


def assessment_values(region: Region) -> Iterator[Block]:
    if region.settings.assessment is None:
        return
    result = findings.of_region(region)
    yield Heading("Assessment values")
    yield Answer(findings.answer(region, result))
    yield Text(f"{result.target.sentence} {findings.detail(region, result)}")
    yield Items(findings.cautions(region, result), "warnings")
    if routes := list(result.concrete or result.steel):
        bold = [routes.index(result.inputs.route)]
        yield Table(result.table, "Assessment values", assessment.FORMATS, bold)
    yield Items(result.remarks)
    if "concrete" in result.scatter:
        yield Figure(
            "Chart",
            lambda: factor_charts.factor_against_target(result).properties(height=170),
            caption="The concrete's partial factor against the target, at this region's scatter.",
        )
    for name, series in (("Yield strengths", result.bars), ("Tensile strengths", result.splitting)):
        if series:
            yield Text(f"{name}: {', '.join(f'{value:.4g}' for value in series.values)} MPa.")
    if len(result.properties):
        yield Table(result.properties, "Tensile strength, modulus", {"Value (MPa)": ""})
        yield Items([properties.roughness()])
    for title, steps in result.chosen_steps.items():
        yield Working(steps, title)


def column(region: Region) -> Iterator[Block]:
    if region.settings.reliability is None:
        return
    result = reliability.of_region(region)
    yield Heading("Reliability of an idealised column")
    yield Answer(result.answer)
    yield Text(f"{reliability.SCOPE} {result.basis}")
    yield Items(result.notes, "warnings")
    if result.cases:
        yield Table(result.table, "Reliability", result.formats, result.bold)
    if len(result.curve):
        yield Figure(
            "Chart",
            lambda: column_charts.failure_curve(result).properties(height=190),
            caption="Failure probability. The curve is for the normal model of the strength.",
        )
    yield Text(" ".join(result.line_sentences))
    if result.sensitivities is not None:
        yield Table(result.sensitivities, "Design point", reliability.FORMATS)
    for title, steps in result.steps.items():
        yield Working(steps, title)


def carbonation(region: Region) -> Iterator[Block]:
    inputs = region.settings.carbonation
    try:
        if inputs and inputs.existing:
            yield from _remaining_life(inputs.existing)
    except InputError as error:
        yield Items([f"No service life is calculated. {error}"], "warnings")
    try:
        if inputs and inputs.design:
            yield from _cover(inputs.design)
    except InputError as error:
        yield Items([str(error)], "warnings")


def _remaining_life(inputs: ExistingInputs) -> Iterator[Block]:
    yield Heading("Carbonation of the existing structure")
    result = remaining_life(inputs)
    yield Answer(result.answer)
    yield Text(result.detail)
    yield Items([*filter(None, [result.example]), *result.warnings], "warnings")
    if len(result.measurements):
        formats = {"Mean (mm)": ".1f", "Standard deviation (mm)": ".1f"}
        yield Table(result.measurements, "Carbonation readings", formats)
    readings = {
        "Depths": inputs.depths,
        "Earlier depths": inputs.earlier.depths,
        "Covers": inputs.covers,
    }
    yield Items([f"{k}: {', '.join(f'{x:g}' for x in v)} mm." for k, v in readings.items() if v])
    bold = [i for i, name in enumerate(result.table["Forecast"]) if name == result.governing]
    yield Table(result.table, "Service life", bold=bold)
    yield Items(result.notes)
    yield Figure(
        "Chart",
        lambda: carbonation_charts.front(result).properties(height=170),
        caption=carbonation_charts.front_caption(result),
    )
    yield Figure(
        "Chart",
        lambda: carbonation_charts.reliability(result).properties(height=170),
        caption="The reliability index against depassivation.",
    )
    yield Text(METHOD)
    yield Working(result.steps)


def _cover(inputs: DesignInputs) -> Iterator[Block]:
    yield Heading("Cover for a repair or new member")
    design = design_cover(inputs)
    yield Answer(design.answer)
    yield Text(design.detail)
    yield Items(design.warnings, "warnings")
    yield Table(design.table, "Cover", COVER_FORMATS, [0])
    yield Items(design.notes)
    yield Figure(
        "Chart",
        lambda: carbonation_charts.chain(design).properties(height=190),
        caption="The nomogram's factors in turn, from the concrete to the nominal cover.",
    )
    yield Working(design.steps)
    if found := classes.measured_class(inputs):
        yield Answer(found.answer)
        yield Items([classes.PROPOSAL, *found.notes])
        yield Working(found.steps)
