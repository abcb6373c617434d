"""The checked draft to cores, each with a region, a name and a way to the cylinder basis."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from corewise import remarks
from corewise.cores import checks
from corewise.cores.core import DEFAULT_REGION, MAX_CORES, MAX_STRENGTH, MIN_STRENGTH, Basis, Core
from corewise.errors import InputError
from corewise.printing.notation import listed
from corewise.reading.assembly import basis, regions
from corewise.reading.assembly.draft import Draft
from corewise.reading.choices import Choices, Unsettled, only_a_survey
from corewise.reading.columns.column import Column, with_meaning
from corewise.reading.languages import plain
from corewise.reading.rows.entry import Entry
from corewise.reading.sheets.grid import too_many

_SYMBOLS = {"rebound": "R", "upv": "V"}
_BASES: dict[str | None, Basis] = {"cylinder": "cylinder", "headed": "cylinder", "cube": "cube"}


class BuiltCores(NamedTuple):
    """The cores, the notes on them, and for each entry the index of the core that it went into."""

    cores: tuple[Core, ...]
    notes: list[str]
    index_of: dict[Entry, int]


def build_cores(draft: Draft, choices: Choices) -> BuiltCores:
    """Make the cores and surveyed locations of a file."""
    if choices.survey and not draft.entries:
        raise InputError(" ".join(["No location in this file has a reading.", *draft.notes[:5]]))
    regions.number_sheets([entry for reading in draft.tables for entry in reading.entries])
    joins = _join_readings(draft, choices)
    entries = [entry for entry in draft.entries if entry not in joins]
    if len(entries) > MAX_CORES:
        raise too_many()
    unread = [column for reading in draft.tables for column in reading.unread]
    cores, notes = assemble(entries, choices, unread)
    if not choices.survey:
        _check_has_result(cores)
    # Corewise's own table has the tested strength, its factor and the product.
    if draft.tables[0].assignment["factor"] and with_meaning(draft.tables[0].unread, "strength"):
        cores = tuple(map(basis.without_our_factor, cores))
    index_of = {entry: index for index, entry in enumerate(entries)}
    index_of |= {location: index_of[target] for location, target in joins.items()}
    return BuiltCores(tuple(map(_with_storage, cores, entries)), draft.notes + notes, index_of)


def _join_readings(draft: Draft, choices: Choices) -> dict[Entry, Entry]:
    """Hand readings over to the entry that they belong to. Return that entry for each location.

    It is the paired core. Or a location has its rebound number in one table and its velocity in
    another, and the second joins the first.
    """
    joins = {}
    present = set(draft.entries)
    for pairing in draft.surveys:
        for location, core in pairing.cores.items():
            if location in present and core in present:
                core.numbers = location.numbers | core.numbers
                joins[location] = core
    surveys = draft.tables if choices.survey else [pairing.survey for pairing in draft.surveys]
    first_of_name: dict[tuple[str, str], Entry] = {}
    for location in (entry for survey in surveys for entry in survey.entries):
        if location in joins or not location.name:
            continue
        first = first_of_name.setdefault((location.region, location.name), location)
        if first.numbers.keys().isdisjoint(location.numbers):
            first.numbers |= location.numbers
            joins[location] = first
    return joins


def _check_has_result(cores: Sequence[Core]) -> None:
    if any(core.tested for core in cores):
        return
    if any(core.only_surveyed for core in cores):
        raise only_a_survey("This file has a survey's readings, but no strength")
    raise InputError(
        "No core in this file has a result. Each needs a strength, or a failure load and a "
        "diameter."
    )


def _with_storage(core: Core, entry: Entry) -> Core:
    if entry.dry and core.tested and checks.is_on_cube_basis(core):
        return core.changed({"stored_dry": True})
    return core


def assemble(
    entries: Sequence[Entry],
    choices: Choices,
    unread: Sequence[Column] = (),
    note_unused: bool = True,
) -> tuple[tuple[Core, ...], list[str]]:
    """Make a core of each entry, and settle its basis. Return the cores and the notes on them.

    `unread` columns are named if sizes are missing. `note_unused` adds notes on needless choices.
    """
    notes = regions.join_spellings(entries)
    counts: Counter[str] = Counter()
    cores = []
    for entry in entries:
        region = entry.region or DEFAULT_REGION
        if entry.name or not entry.only_surveyed:
            counts[region] += 1
        cores.append(_core(entry, region, entry.name or _stand_in_name(entry, counts[region])))
    notes += basis.compare_with_loads(cores, entries)
    basis_notes, unused_choices = basis.settle(cores, entries, choices, list(unread))
    notes += basis_notes
    if note_unused:
        notes += unused_choices
    notes += _specimen_notes(cores, entries) + _name_notes(cores, entries) + _spelling_notes(cores)
    return tuple(cores), notes


def _stand_in_name(entry: Entry, count: int) -> str:
    """Return a name for an entry without one.

    A location gets no mere number, which would pair it with the core that has this number.
    """
    if not entry.only_surveyed:
        return str(count)
    readings = [
        f"{symbol} {entry.numbers[meaning]:.4g}"
        for meaning, symbol in _SYMBOLS.items()
        if meaning in entry.numbers
    ]
    return ", ".join([entry.row_label, *readings])


def _core(entry: Entry, region: str, name: str) -> Core:
    numbers = entry.numbers
    tested = basis.tested_strength(entry)
    if tested is not None and not MIN_STRENGTH <= tested <= MAX_STRENGTH:
        if "load" not in numbers or not ("diameter" in numbers or entry.edges):
            raise InputError(f"{entry.where}: {tested:.4g} MPa is not a concrete strength.")
        size = numbers.get("diameter") or entry.edges[0]
        raise Unsettled(
            f"{entry.where}: {numbers['load']:g} kN on a specimen {size:g} mm wide is "
            f"{tested:.4g} MPa, which is not a concrete strength. Choose the units of both.",
            "units",
            "load",
        )
    has_both_sizes = "diameter" in numbers and "height" in numbers
    by_edges = "cube" if basis.is_standard_cube(entry) else None
    return Core(
        region=region,
        name=name,
        tested=tested,
        diameter=numbers.get("diameter"),
        height=numbers.get("height"),
        h_over_d=None if has_both_sizes else numbers.get("h_over_d"),
        load=numbers.get("load"),
        mass=numbers.get("mass"),
        rebar=entry.rebar,
        basis=_BASES.get(entry.basis or by_edges),
        factor=numbers.get("factor"),
        rebound=numbers.get("rebound"),
        upv=numbers.get("upv"),
        sheet=entry.sheet_number,
        remark=entry.remark or None,
        location=entry.location or None,
    )


def _specimen_notes(cores: Sequence[Core], entries: Sequence[Entry]) -> list[str]:
    notes: list[str] = []
    if any(basis.is_standard_cube(entry) and not entry.basis for entry in entries):
        text = f"By their edges, the specimens are {basis.CUBE_EDGE} mm cubes."
        notes.append(remarks.reading("cubes-by-edges", text))
    drilled_in_vain = [
        core
        for core, entry in zip(cores, entries, strict=True)
        if core.only_surveyed and (entry.failed or core.diameter)
    ]
    if drilled_in_vain:
        text = f"No result for {checks.named(drilled_in_vain)}: only the reading there counts."
        notes.append(remarks.reading("only-reading-counts", text))
    return notes


def _name_notes(cores: Sequence[Core], entries: Sequence[Entry]) -> list[str]:
    notes: list[str] = []
    if any(entry.only_surveyed and not entry.name for entry in entries):
        text = "Locations without a name are named by their row, and match no core."
        notes.append(remarks.reading("unnamed-locations", text))
    counts = Counter((core.region, core.name) for core in cores)
    if repeated := list(dict.fromkeys(f'"{name}"' for (_, name), n in counts.items() if n > 1)):
        text = f"Core names are repeated within a region, and all were kept: {listed(repeated)}."
        notes.append(remarks.reading("repeated-names", text))
    unnamed = [entry.row_label for entry in entries if not (entry.name or entry.only_surveyed)]
    if unnamed and any(entry.name for entry in entries):
        text = f"No name is given in {listed(unnamed)}. A number stands in."
        notes.append(remarks.reading("name-missing", text))
    without_region = [entry.row_label for entry in entries if not entry.region]
    if 0 < len(without_region) < len(entries):
        text = f'No region is given in {listed(without_region)}. "{DEFAULT_REGION}" stands in.'
        notes.append(remarks.reading("region-missing", text))
    return notes


def _spelling_notes(cores: Sequence[Core]) -> list[str]:
    spellings = defaultdict(list)
    for region in dict.fromkeys(core.region for core in cores):
        spellings["".join(plain(region).split())].append(f'"{region}"')
    alike = [" and ".join(names) for names in spellings.values() if len(names) > 1]
    text = f"Spelt almost alike, but kept as separate regions: {listed(alike)}."
    return [remarks.reading("regions-spelt-alike", text)] if alike else []
