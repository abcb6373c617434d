"""The core planner for a region, as its page shows it."""

from corewise.charts import planner as charts
from corewise.findings import planner as findings
from corewise.findings import planner_remarks
from corewise.project.region import Region
from corewise.sections.blocks import Answer, Block, Figure, Heading, Items, Table, Text, Working

BEFORE_DRILLING = (
    "Divide the structure into regions of one concrete: the same pour, the same kind of member, "
    "the same look.",
    "Aim for nine cores in each region.",
    "Spread the cores. Neighbouring cores are alike, and a wall or column is weaker at its top.",
    "Find the reinforcement first. Stay away from it, from edges, and from any part that the "
    "structure cannot spare.",
    "Choose a diameter of at least three times the largest aggregate, and a length that leaves a "
    "height of one or two diameters.",
    "Drill with water, at a right angle to the surface.",
    "Mark on each core where it came from.",
    "Pool cores only if their aggregate and colour look the same.",
    "Have the cores tested at the structure's own moisture. Soaked cores are 10 to 15 % weaker.",
)


def blocks(region: Region) -> list[Block]:
    """Return the plan and the checklist. Raises InputError if there is nothing to plan from."""
    advice = findings.advise(region)
    answer: list[Block] = [
        Answer(advice.sentence, advice.detail),
        Items(planner_remarks.cautions(advice), "warnings"),
    ]
    if advice.rows.empty:
        return [*answer, *checklist()]
    advised = [row for row, extra in enumerate(advice.rows.index) if extra == advice.needed]
    return [
        *answer,
        Text(advice.drop_explained),
        Figure("Chance with further cores", charts.chance, (advice,), half_width=True),
        Figure(
            "Result with further cores",
            charts.band,
            (advice,),
            "Median, and 9 of 10 runs.",
            half_width=True,
        ),
        Items(planner_remarks.notes(advice)),
        *checklist(),
        Heading("The plan in numbers"),
        Table(advice.table, "Core plan", findings.FORMATS, advised, advice.caption),
        Working(advice.steps),
    ]


def checklist() -> list[Block]:
    """Return the checklist "Before drilling"."""
    source = Text("After Weber (2019), 3.2 to 3.4.", "small")
    return [Heading("Before drilling"), Items(BEFORE_DRILLING), source]
