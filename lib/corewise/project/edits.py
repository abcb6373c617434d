"""Adding a second file to a project, and naming what an edit could not carry over."""

import re
from collections import defaultdict
from collections.abc import Sequence

from corewise.cores.checks import named
from corewise.cores.core import DEFAULT_REGION, MAX_CORES, Core
from corewise.cores.table import CoreTable
from corewise.errors import InputError
from corewise.printing.notation import listed
from corewise.project import Project
from corewise.project.settings import RegionSettings

# Between the names of the files that the cores came from.
AND = " + "
_READINGS = ("rebound", "upv")
_SETTINGS = {
    "small": "declared small", "methods": "method", "required": "required strength",
    "outliers": "outlier test", "indirect": "indirect tests", "assessment": "assessment values",
    "planner": "core planner", "study": "track record",
}  # fmt: skip


def not_carried(before: Project, after: Project) -> list[str]:
    """What the user had entered that `Project.with_cores` has dropped, or kept in doubt."""
    old, new = ({core.id: core for core in project.cores} for project in (before, after))
    found = []
    for exclusion in before.exclusions:
        core = old[exclusion.core]
        what = f'The exclusion of core "{core.name}" in "{core.region}" ("{exclusion.reason}")'
        if exclusion not in after.exclusions:
            found.append(f"{what} is dropped: that result is not among the cores now.")
        elif new[core.id].tested != core.tested:
            found.append(f"{what} still holds, though its strength has changed.")
    names = {r.id: r.name for r in before.region_ids} | {p.id: p.name for p in before.pools}
    kept = {region.settings.region for region in after.regions}
    for pool in (pool for pool in before.pools if pool.id not in kept):
        found.append(f'The pool "{pool.name}" is undone, because one of its regions is gone.')
    for settings in (s for s in before.settings if s.region not in kept):
        unset = RegionSettings(region=settings.region)
        used = [_SETTINGS.get(k, k) for k, value in settings if value != getattr(unset, k)]
        found.append(
            f'"{names[settings.region]}" is gone, and so are its settings: {", ".join(used)}.'
        )
    lost = [c for c in before.cores if (c.rebound or c.upv) and c.id not in new]
    return found + ([f"The survey's readings at {_places(lost)} are gone."] if lost else [])


def added(project: Project, table: CoreTable, source: str) -> tuple[Project, list[str]]:
    """The project with the cores or readings of a further file, and what to know about that.

    A reading joins the core of its name, and a core the surveyed location of its name. What the
    file puts in no region goes to the current one.
    """
    cores, current = list(project.cores), project.region()
    home = DEFAULT_REGION if current.pooled else current.name
    by_name = defaultdict(list)
    for place, core in enumerate(cores):
        by_name[_plain(core.name)].append(place)
    outcome: dict[str, list[Core]] = defaultdict(list)
    matched: set[int] = set()
    for new in table.cores:
        homeless = new.region == DEFAULT_REGION
        region = home if homeless else new.region
        namesakes = [place for place in by_name[_plain(new.name)] if place not in matched]
        places = [place for place in namesakes if _plain(cores[place].region) == _plain(region)]
        if homeless and not places:
            # Another region's K1 is another core, unless only one of the two has been drilled.
            places = [p for p in namesakes if _fills(cores[p], new) or _repeats(cores[p], new)]
        places = [place for place in places if _repeats(cores[place], new)][:1] or places
        old = cores[places[0]] if len(places) == 1 else None
        if old and (_fills(old, new) or _repeats(old, new)):
            matched.add(places[0])
            cores[places[0]] = _joined(old, new)
            outcome["twice" if _repeats(old, new) else "joined"].append(old)
            if any(_differ(getattr(old, test), getattr(new, test)) for test in _READINGS):
                outcome["replaced"].append(old)
            continue
        cores.append(new.changed({"region": region}))
        outcome["location" if new.only_surveyed else "new"].append(cores[-1])
        if places:
            outcome["namesake"].append(new)
    if len(cores) > MAX_CORES:
        raise InputError(f"A project holds at most {MAX_CORES:,} cores. Start another for these.")
    surveyed = {core.region for core in cores if core.rebound or core.upv}
    unread = [c for c in cores if c.region in surveyed and c.tested and not (c.rebound or c.upv)]
    regions = listed([f'"{name}"' for name in dict.fromkeys(c.region for c in outcome["new"])])
    sentences = [
        (outcome["new"], f"Added to {regions}: {named(outcome['new'])}."),
        (outcome["twice"], f"Already there, and not added again: {named(outcome['twice'])}."),
        (outcome["joined"], f"Matched by name: {_places(outcome['joined'])}."),
        (
            outcome["joined"] and all(core.name.isdigit() for core in outcome["joined"]),
            "These names are bare numbers, and cores without a name are numbered in order. Check "
            "that each number means the same place in both files.",
        ),
        (outcome["replaced"], f"The earlier readings at {_places(outcome['replaced'])} give way."),
        (
            outcome["location"],
            f"No core is named {_places(outcome['location'])}: these count as surveyed locations.",
        ),
        (
            outcome["namesake"],
            f"The name {_places(outcome['namesake'])} is there already, and now stands twice. "
            "Check that these are different places.",
        ),
        (unread, f"The survey has no reading for {named(unread)}."),
    ]
    said = [sentence for concerned, sentence in sentences if concerned]
    if cores == list(project.cores):
        return project, said
    notes = (*project.notes, *(f'"{source}": {note}' for note in (*table.reading_notes, *said)))
    sources = [*filter(None, project.source.split(AND))] if project.cores else []
    if not sources or any(not core.only_surveyed for core in table.cores):
        sources.append(source)
    changes = {"notes": notes, "source": AND.join(dict.fromkeys(sources))}
    return project.with_cores(cores).changed(changes), said


def _plain(name: str) -> str:
    """ "BK 1", "bk-1" and "BK1" are one name; "1-11" and "11-1" are not."""
    return re.sub(r"(?<=[^\W\d])[\s_.-]+|[\s_.-]+(?=[^\W\d])", "", name.strip()).casefold()


def _fills(old: Core, new: Core) -> bool:
    return old.only_surveyed or new.only_surveyed


def _repeats(old: Core, new: Core) -> bool:
    return old.tested == new.tested and not _fills(old, new)


def _differ(old: float | None, new: float | None) -> bool:
    return None not in (old, new) and old != new


def _joined(old: Core, new: Core) -> Core:
    readings = {test: getattr(new, test) or getattr(old, test) for test in _READINGS}
    core = new if old.only_surveyed else old
    return core.changed(readings | {"id": old.id, "region": old.region, "name": old.name})


def _places(cores: Sequence[Core]) -> str:
    return listed([f'"{core.name}"' for core in cores], 30)
