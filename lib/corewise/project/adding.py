"""Adding the cores or the survey of a further file to a project.

A reading joins the core of its name, and a core joins the location of its name. A core that the
project has already is not added again.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

from corewise import remarks
from corewise.cores.checks import named
from corewise.cores.core import MAX_CORES, Core
from corewise.cores.doubt import Doubt
from corewise.cores.table import CoreTable
from corewise.errors import InputError
from corewise.printing.notation import listed
from corewise.project.model import Project
from corewise.project.pairing import Pairing, is_repeat
from corewise.remarks import Remark

# Stands between the names of the files that the cores came from.
AND = " + "
_READINGS = ("rebound", "upv")


@dataclass
class _Outcome:
    """The project's cores afterwards, and what became of the file's rows.

    `indices` has each row's index in `cores`.
    """

    cores: list[Core]
    indices: list[int] = field(default_factory=list)
    new_cores: list[Core] = field(default_factory=list)
    new_locations: list[Core] = field(default_factory=list)
    repeated: list[Core] = field(default_factory=list)
    joined: list[Core] = field(default_factory=list)
    with_other_readings: list[Core] = field(default_factory=list)
    with_taken_name: list[Core] = field(default_factory=list)


def added(
    project: Project,
    table: CoreTable,
    source: str,
    *,
    count_all: bool = False,
    region: str | None = None,
) -> tuple[Project, list[Remark]]:
    """Return the project with the cores or readings of a further file, and remarks on that.

    `source` is the file's name. `Pairing` explains `count_all` and `region`.
    """
    pairing = Pairing(project, table.cores, count_all, region)
    outcome = _merge(pairing)
    if len(outcome.cores) > MAX_CORES:
        raise InputError(f"A project holds at most {MAX_CORES:,} cores. Start another for these.")
    said = _describe(outcome)
    if outcome.cores == list(project.cores):
        return project, said

    merged = project.with_cores(outcome.cores)
    ids = [merged.cores[index].id for index in outcome.indices]
    notes = [f'"{source}": {note}' for note in (*table.reading_notes, *said)]
    changes = {
        "notes": (*project.notes, *notes),
        "source": _sources(project, table, source),
        "doubts": (*merged.doubts, *_open_doubts(table, pairing, ids)),
    }
    return merged.changed(changes), said


def _merge(pairing: Pairing) -> _Outcome:
    """Join each row of the file to its partner in the project, or else append it."""
    outcome = _Outcome(list(pairing.project.cores))
    for index, row in enumerate(pairing.rows):
        partner = pairing.partners.get(index)
        if partner is None:
            core = row.changed({"region": pairing.region_of(row)})
            outcome.indices.append(len(outcome.cores))
            outcome.cores.append(core)
            (outcome.new_locations if core.only_surveyed else outcome.new_cores).append(core)
            if pairing.namesakes(row):
                outcome.with_taken_name.append(core)
            continue

        old = outcome.cores[partner]
        outcome.indices.append(partner)
        outcome.cores[partner] = _join(old, row)
        if is_repeat(old, row) or pairing.renamed.get(index) == partner:
            outcome.repeated.append(old)
        else:
            outcome.joined.append(old)
        if any(_differ(getattr(old, test), getattr(row, test)) for test in _READINGS):
            outcome.with_other_readings.append(old)
    return outcome


def _join(old: Core, new: Core) -> Core:
    """Return one core, with the test of whichever was drilled and with the newer readings."""
    drilled = new if old.only_surveyed else old
    readings = {test: getattr(new, test) or getattr(old, test) for test in _READINGS}
    kept = {
        "id": old.id,
        "region": old.region,
        "name": drilled.name if drilled.location else old.name,
        "remark": drilled.remark or old.remark or new.remark,
    }
    return drilled.changed(readings | kept)


def _differ(old: float | None, new: float | None) -> bool:
    return None not in (old, new) and old != new


def _describe(outcome: _Outcome) -> list[Remark]:
    """Return a remark for each kind of thing that has happened to the file's rows."""
    said = {}
    if cores := outcome.new_cores:
        said["cores-added"] = f"Added to {_regions(cores)}: {named(cores)}."
    if cores := outcome.repeated:
        said["already-there"] = f"Already there, and not added again: {_names(cores)}."
    if cores := outcome.joined:
        said["matched-by-name"] = f"Matched by name: {_names(cores)}."
        if all(core.name.isdigit() for core in cores):
            said["matched-by-number"] = (
                "These names are bare numbers, and cores without a name are numbered in order. "
                "Check that each number means the same location in both files."
            )
    if cores := outcome.with_other_readings:
        said["readings-replaced"] = f"The earlier readings at {_names(cores)} are replaced."
    if cores := outcome.new_locations:
        said["locations-added"] = (
            f"No core is named {_names(cores)}: these count as locations in {_regions(cores)}."
        )
    if cores := outcome.with_taken_name:
        said["name-twice"] = (
            f"The name {_names(cores)} is there already, and now stands twice. "
            "Check that these are different cores or locations."
        )
    if cores := _without_reading(outcome.cores):
        said["no-reading"] = f"The survey has no reading for {named(cores)}."
    return [remarks.reading(id, text) for id, text in said.items()]


def _without_reading(cores: Sequence[Core]) -> list[Core]:
    """Return the cores that have no reading, though their region has a survey."""
    surveyed = {core.region for core in cores if core.rebound or core.upv}
    return [c for c in cores if c.region in surveyed and c.tested and not (c.rebound or c.upv)]


def _sources(project: Project, table: CoreTable, source: str) -> str:
    """Return the names of the files that the cores came from. A survey's file is not among them."""
    names = [name for name in project.source.split(AND) if name and project.cores]
    if not names or any(not core.only_surveyed for core in table.cores):
        names.append(source)
    return AND.join(dict.fromkeys(names))


def _open_doubts(table: CoreTable, pairing: Pairing, ids: Sequence[int | None]) -> list[Doubt]:
    """Return the doubts that nobody has answered. `ids` are those of the file's rows."""
    doubts = list(table.open_doubts)
    if len(pairing.possible_regions) > 1 and pairing.region is None:
        regions = listed([f'"{name}"' for name in pairing.possible_regions])
        sentence = (
            f"The survey names no region, and matches cores in {regions}. Its other locations "
            f'were put in "{pairing.home}". If that is wrong, give the survey a region column.'
        )
        doubts.append(Doubt(check="survey-region", sentence=sentence))
    return [doubt.changed({"cores": [ids[row] for row in doubt.cores] or ids}) for doubt in doubts]


def _names(cores: Sequence[Core]) -> str:
    return listed([f'"{core.name}"' for core in cores], 30)


def _regions(cores: Sequence[Core]) -> str:
    return listed([f'"{name}"' for name in dict.fromkeys(core.region for core in cores)])
