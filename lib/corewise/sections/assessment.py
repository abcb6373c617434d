"""Assessment values: what goes into the structural check."""

from corewise import remarks
from corewise.charts import assessment as charts
from corewise.findings import assessment as findings
from corewise.project.region import Region
from corewise.safety import factors, properties
from corewise.safety.assessment_result import FORMATS, Assessment
from corewise.sections.blocks import Answer, Block, Figure, Heading, Items, Table, Text, Working


def blocks(region: Region, with_faulty_tests: bool = True) -> list[Block]:
    """Return the answer, the routes side by side, the further properties, and the steps.

    The page says under their own fields what is wrong with further tests, and so leaves that out.
    """
    assessment = region.assessment
    basis = remarks.of_kind(assessment.notes, "basis")
    cautions = findings.cautions(region)
    if not with_faulty_tests:
        cautions = [text for text in cautions if text not in assessment.problems.values()]
    return [
        Answer(findings.answer(region), findings.detail(region)),
        Items(cautions, "warnings"),
        *_routes(assessment),
        Items([*assessment.remarks, *basis, factors.SENSITIVITY_RANGE]),
        *_further_tests(assessment),
        *_tensile_strength_and_modulus(assessment),
        *(Working(steps, title) for title, steps in assessment.steps.items()),
    ]


def _routes(assessment: Assessment) -> list[Block]:
    routes = list(assessment.concrete or assessment.steel)
    if not routes:
        return [Text(assessment.target.sentence)]
    chosen_row = routes.index(assessment.inputs.route)
    table = Table(
        assessment.table, "Assessment values", FORMATS, [chosen_row], assessment.target.sentence
    )
    if "concrete" not in assessment.scatter:
        return [table]
    against_target = Figure(
        "Partial factor against target",
        charts.factor_against_target,
        (assessment,),
        "The concrete's partial factor against the target, at this region's scatter.",
        half_width=True,
    )
    against_scatter = Figure(
        "Partial factor against scatter",
        charts.factor_against_scatter,
        (assessment,),
        "The same against the scatter, at this region's target.",
        half_width=True,
    )
    return [against_target, against_scatter, table]


def _further_tests(assessment: Assessment) -> list[Block]:
    """List the results of the tests on the reinforcement and on the tensile strength."""
    lists: list[Block] = []
    for name, tests in (("Yield", assessment.bars), ("Tensile", assessment.splitting)):
        if tests:
            values = ", ".join(f"{value:.4g}" for value in tests.values)
            lists.append(Text(f"{name} strengths: {values} MPa. {tests.sentence}", "small"))
    return lists


def _tensile_strength_and_modulus(assessment: Assessment) -> list[Block]:
    table = assessment.properties
    if table.empty:
        return []
    section: list[Block] = [Heading("Tensile strength and modulus")]
    if assessment.concrete:
        section += [
            Figure("Tensile strength", charts.tensile_strength, (assessment,), half_width=True),
            Figure("Modulus", charts.modulus, (assessment,), half_width=True),
            Items(properties.BASIS),
        ]
    formats = {"Value (MPa)": ""}
    return [
        *section,
        Table(table, "Tensile strength, modulus", formats, (), properties.roughness()),
    ]
