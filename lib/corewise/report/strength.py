"""A region's sections on its cores and their strength."""

from collections.abc import Iterator

from corewise.charts import bayes, distribution, methods
from corewise.cores import checks
from corewise.findings.bayes import bayes_answer, bayes_table
from corewise.findings.data import CORE_FORMATS, core_table
from corewise.findings.distribution import ABOUT_MODELS, MODEL_FORMATS, description_table
from corewise.findings.methods import (
    FORMATS,
    governing_row,
    in_order,
    method_options,
    method_table,
    record_basis,
)
from corewise.findings.outliers import ABOUT_FALSE_ALARMS, outlier_effect, outlier_table, screenings
from corewise.project.region import Region
from corewise.sections.blocks import Answer, Block, Figure, Heading, Items, Table, Text, Working


def cores(region: Region) -> Iterator[Block]:
    yield Heading("Cores")
    table = core_table(region)
    yield Text(
        "The strength on the basis of a cylinder twice as high as wide is the tested strength "
        "times the factor."
    )
    yield Table(table, "Cores", CORE_FORMATS)
    yield Items(checks.conversion_notes(list(region.cores.values()), region.dry_cubes))


def governing(region: Region) -> Iterator[Block]:
    yield Heading("Characteristic strength")
    if region.governing:
        yield Answer(region.governing.sentence)
        yield Text(region.governing.explanation)
    yield Items(region.warnings, "warnings")
    if region.governing:
        yield Working(region.governing.estimate.steps)


def shape(region: Region) -> Iterator[Block]:
    check = region.distribution
    if check is None:
        return
    yield Heading("Distribution")
    yield Text(f"{check.answer} {check.explanation}")
    yield Table(description_table(region), "Statistics")
    yield Figure(
        "Chart",
        lambda: distribution.density(region, check, region.settings.distribution.bins).properties(
            height=150
        ),
        caption="Both models over the cores, which are marked along the axis.",
    )
    yield Table(check.table, "Distribution", MODEL_FORMATS)
    yield Items([ABOUT_MODELS, *check.notes])


def outliers(region: Region) -> Iterator[Block]:
    if region.distribution is None:
        return
    found, chosen = screenings(region), region.settings.outliers
    yield Heading("Outliers")
    scope = "The tests run on the logarithms. " if chosen.log else ""
    scope += "Excluded cores take no part. " if region.reasons else ""
    effect = outlier_effect(region, found[chosen.test])
    yield Text(f"{scope}{found[chosen.test].verdict} {effect}")
    yield Table(outlier_table(region, found), "Outliers", bold=[list(found).index(chosen.test)])
    notes = found[chosen.test].notes if found[chosen.test].applicable else []
    yield Items([*notes, ABOUT_FALSE_ALARMS])


def other_methods(region: Region) -> Iterator[Block]:
    if region.governing is None:
        return
    yield Heading("Other methods and their track record")
    yield Figure(
        "Chart",
        lambda: methods.methods(region, row_height=14, frame=0),
        caption="Each method's characteristic strength. The dotted line marks the weakest core.",
    )
    table = method_table(region)
    # A sheet is too narrow for the notes, so they follow the table.
    applies = [found.applicable for found in in_order(region)]
    shown = table.drop(columns="Note")
    shown.insert(2, "Applies", applies)
    yield Table(shown, "Methods", FORMATS, governing_row(region))
    noted = table[table["Note"] != ""].groupby("Note", sort=False)["Method"].agg(", ".join)
    notes = [f"{names}: {note}" for note, names in noted.items()]
    yield Items([*notes, method_options(region), record_basis(region)])


def prior(region: Region) -> Iterator[Block]:
    if region.prior is None:
        return
    sentence, certainty = bayes_answer(region)
    yield Heading("Prior knowledge")
    yield Text(f"{sentence} {certainty}")
    yield Items(region.posterior.notes if region.posterior else [], "warnings")
    yield Table(bayes_table(region), "Prior")
    inputs = region.settings.prior
    if inputs.conformity and inputs.conformity_basis and inputs.by_class:
        tests = ", ".join(f"{value:g}" for value in inputs.conformity)
        yield Text(f"Conformity tests, on the {inputs.conformity_basis} basis: {tests} MPa.")
    yield Figure(
        "Chart",
        lambda: bayes.update(region, height=150),
        caption="The strength of one more core. The marks along the axis are the cores.",
    )
    yield Working(region.prior.steps, "The prior")
    governs = region.governing and region.governing.estimate.method == "bayes"
    if region.posterior and not governs:
        yield Working(region.posterior.steps, "The update")
