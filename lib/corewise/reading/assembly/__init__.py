"""The last stage: entries to cores, each with a region, a name and a way to the cylinder basis."""

from collections import Counter
from collections.abc import Sequence

from corewise.cores import checks
from corewise.cores.core import DEFAULT_REGION, MAX_STRENGTH, MIN_STRENGTH, Basis, Core
from corewise.cores.table import CoreTable
from corewise.errors import InputError
from corewise.printing.notation import listed
from corewise.reading.assembly import basis, regions
from corewise.reading.choices import Choices, Unsettled, only_a_survey
from corewise.reading.columns.column import Column, meant
from corewise.reading.languages import plain
from corewise.reading.rows.entry import Entry, Found

MOST_NOTES = 40
_SYMBOLS = {"rebound": "R", "upv": "V"}
_BASES: dict[str | None, Basis] = {"cylinder": "cylinder", "headed": "cylinder", "cube": "cube"}


def gather(sources: Sequence[Found], notes: Sequence[str], choices: Choices) -> CoreTable:
    """The cores of all tables. `notes` are those of the earlier stages."""
    filled = [found for found in sources if found.entries]
    several_sheets = len({found.table.sheet.name for found in filled}) > 1
    notes = list(notes)
    for found in sources:
        where = f'Sheet "{found.table.sheet.name}": ' if several_sheets else ""
        notes += [where + note if " row " in note else note for note in found.notes]
    if choices.survey and not filled:
        raise InputError(" ".join(["No location in this file has a reading.", *notes[:5]]))
    regions.refuse_copies(filled)
    of_regions = regions.name_regions(filled)
    entries = [entry for found in filled for entry in found.entries]
    entries = _joined(entries) if choices.survey else entries
    of_regions += regions.split_by_age(entries)
    regions.number_sheets(entries)
    cores, more = assemble(entries, choices, [c for found in filled for c in found.unread])
    if not choices.survey and not any(core.tested for core in cores):
        if any(core.only_surveyed for core in cores):
            raise only_a_survey("This file has a survey's readings, but no strength")
        raise InputError(
            "No core in this file has a result. Each needs a strength, or a failure load and a "
            "diameter."
        )
    # Corewise's own table has the tested strength, its factor and the product.
    if filled[0].assignment["factor"] and meant(filled[0].unread, "strength"):
        cores = tuple(map(basis.without_our_factor, cores))
    dry = (
        e.dry and c.tested and checks.is_on_cube_basis(c)
        for c, e in zip(cores, entries, strict=True)
    )
    cores = tuple(
        c.changed({"stored_dry": True}) if is_dry else c
        for c, is_dry in zip(cores, dry, strict=True)
    )
    notes = list(dict.fromkeys(notes))
    if len(notes) > MOST_NOTES:
        notes[MOST_NOTES:] = [f"There are {len(notes) - MOST_NOTES:,} more notes like these."]
    return CoreTable(cores, (*notes, *of_regions, *more))


def _joined(entries: list[Entry]) -> list[Entry]:
    """A location may have its rebound number in one table and its velocity in another."""
    first: dict[tuple[str, str], Entry] = {}
    kept = []
    for entry in entries:
        earlier = first.setdefault((entry.region, entry.name), entry)
        if entry.name and earlier.numbers.keys().isdisjoint(entry.numbers):
            earlier.numbers |= entry.numbers
        else:
            kept.append(entry)
    return kept


def assemble(
    entries: Sequence[Entry],
    choices: Choices,
    unread: Sequence[Column] = (),
    note_unused: bool = True,
) -> tuple[tuple[Core, ...], list[str]]:
    counts: Counter[str] = Counter()
    cores = []
    for entry in entries:
        region = entry.region or DEFAULT_REGION
        counts[region] += bool(entry.name) or not entry.only_surveyed
        cores.append(_core(entry, region, entry.name or _stand_in(entry, counts[region])))
    notes = basis.against_loads(cores, entries)
    settled, unused = basis.settle(cores, entries, choices, list(unread))
    notes += settled + (unused if note_unused else [])
    if any(basis.is_standard_cube(entry) and not entry.basis for entry in entries):
        notes.append(f"By their edges, the specimens are {basis.CUBE_EDGE} mm cubes.")
    drilled = (c for c, e in zip(cores, entries, strict=True) if e.failed or c.diameter)
    if void := [core for core in drilled if core.only_surveyed]:
        notes.append(f"No result for {checks.named(void)}: only the reading there counts.")
    if any(entry.only_surveyed and not entry.name for entry in entries):
        notes.append("Locations without a name are named by their row, and match no core.")
    return tuple(cores), notes + _name_notes(cores, entries)


def _stand_in(entry: Entry, count: int) -> str:
    """A mere number would match a location to the core, or the other survey, with that number."""
    if not entry.only_surveyed:
        return str(count)
    readings = (f"{s} {entry.numbers[m]:.4g}" for m, s in _SYMBOLS.items() if m in entry.numbers)
    return ", ".join([entry.sheet.row_label(entry.row), *readings])


def _core(entry: Entry, region: str, name: str) -> Core:
    numbers = entry.numbers
    tested = None if entry.failed else numbers.get("strength") or basis.from_load(entry)
    if tested is not None and not MIN_STRENGTH <= tested <= MAX_STRENGTH:
        size = numbers.get("diameter") or entry.edges[0]
        raise Unsettled(
            f"{entry.place}: {numbers['load']:g} kN on a specimen {size:g} mm wide is "
            f"{tested:.4g} MPa, which is not a concrete strength. Choose the units of both.",
            "units",
            "load",
        )
    both = "diameter" in numbers and "height" in numbers
    by_edges = "cube" if basis.is_standard_cube(entry) else None
    return Core(
        region=region,
        name=name,
        tested=tested,
        diameter=numbers.get("diameter"),
        height=numbers.get("height"),
        h_over_d=None if both else numbers.get("h_over_d"),
        load=numbers.get("load"),
        mass=numbers.get("mass"),
        rebar=entry.rebar,
        basis=_BASES.get(entry.basis or by_edges),
        factor=numbers.get("factor"),
        rebound=numbers.get("rebound"),
        upv=numbers.get("upv"),
        sheet=entry.sheet_number,
    )


def _name_notes(cores: Sequence[Core], entries: Sequence[Entry]) -> list[str]:
    notes = []
    counts = Counter((core.region, core.name) for core in cores)
    if repeated := list(dict.fromkeys(f'"{name}"' for (_, name), n in counts.items() if n > 1)):
        notes.append(
            f"Core names are repeated within a region, and all were kept: {listed(repeated)}."
        )
    for what, given in (
        ("name", [e.name or e.only_surveyed for e in entries]),
        ("region", [e.region for e in entries]),
    ):
        if any(isinstance(text, str) and text for text in given) and not all(given):
            places = [
                e.sheet.row_label(e.row) for e, text in zip(entries, given, strict=True) if not text
            ]
            instead = "A number stands in" if what == "name" else f'"{DEFAULT_REGION}" stands in'
            notes.append(f"No {what} is given in {listed(places)}. {instead}.")
    spellings: dict[str, list[str]] = {}
    for region in dict.fromkeys(core.region for core in cores):
        spellings.setdefault("".join(plain(region).split()), []).append(f'"{region}"')
    if alike := [" and ".join(names) for names in spellings.values() if len(names) > 1]:
        notes.append(f"Spelt almost alike, but kept as separate regions: {listed(alike)}.")
    return notes
