"""A survey belongs to its cores: its pairs are sure, and each location has a region of cores."""

from collections import defaultdict

from corewise.cores.core import DEFAULT_REGION
from corewise.cores.names import pairing_key
from corewise.printing.notation import listed
from corewise.reading.assembly.pairing import Pairing
from corewise.reading.doubts.grouping import by_region
from corewise.reading.doubts.inquiry import Inquiry, Suspicion, subject_on
from corewise.reading.phrases import labels
from corewise.reading.rows.entry import Entry

PAIRING_CHECK, REGION_CHECK = "survey-pairing", "survey-region"
MOST_REGIONS_OFFERED = 5
_BY_NAME, _SKIP = "by name", "skip"


def check(inquiry: Inquiry) -> None:
    """Give the locations beside the cores their regions. Doubt what the file leaves open."""
    draft = inquiry.draft
    cores = [entry for reading in draft.tables for entry in reading.entries]
    regions = list(by_region(cores))
    for pairing in draft.surveys:
        if pairing.by_bare_numbers:
            _doubt_pairs(inquiry, pairing)
        _note_pairs(inquiry, pairing)
    for pairing in draft.surveys:
        for region, locations in by_region(pairing.survey.entries).items():
            if region not in regions or (not region and len(regions) > 1):
                _follow_cores(inquiry, pairing, locations, regions)
        for location, core in pairing.cores.items():
            location.region = core.region


def _doubt_pairs(inquiry: Inquiry, pairing: Pairing) -> None:
    index = pairing.column.index if pairing.column else None
    sentence = (
        "Readings were paired with cores by bare numbers. Check that each number means the same "
        "spot in both tables."
    )
    cells = [location.address(index) for location in pairing.cores]
    suspicion = Suspicion(PAIRING_CHECK, sentence, cells, list(pairing.cores.values()))
    options = {"same": "They are the same spots", "apart": "Do not pair them"}
    subject = subject_on(pairing.survey.table.sheet, "pairs")
    if inquiry.ask(suspicion, subject, options) == "apart":
        pairing.cores.clear()


def _note_pairs(inquiry: Inquiry, pairing: Pairing) -> None:
    sheet = pairing.survey.table.sheet.name
    survey = f'The survey on sheet "{sheet}"' if sheet else "The survey"
    if pairing.cores and pairing.column:
        counts = f"{len(pairing.cores):,} of its {len(pairing.survey.entries):,} locations"
        text = f"{survey} was paired with the cores by {pairing.column.name}, at {counts}."
        inquiry.draft.note("survey-paired", text)
    else:
        text = f"{survey} shares no names with the cores, so none of its readings pairs with one."
        inquiry.draft.note("survey-not-paired", text)


def _follow_cores(
    inquiry: Inquiry, pairing: Pairing, locations: list[Entry], regions: list[str]
) -> None:
    """Put locations whose region has no cores into the region of the cores that they matched."""
    cores = [pairing.cores[location] for location in locations if location in pairing.cores]
    if not cores and locations[0].region:
        return
    candidates = list(by_region(cores)) or regions
    unpaired = [location for location in locations if location not in pairing.cores]
    if len(candidates) == 1:
        for location in unpaired:
            location.region = candidates[0]
    elif unpaired:
        _ask_region(inquiry, pairing, unpaired, candidates)


def _ask_region(
    inquiry: Inquiry, pairing: Pairing, locations: list[Entry], candidates: list[str]
) -> None:
    """Ask for the region of locations. Until there is an answer, they are left out."""
    regions = {f"in {name or DEFAULT_REGION}": name for name in candidates[:MOST_REGIONS_OFFERED]}
    options = {key: f'They are in "{name or DEFAULT_REGION}"' for key, name in regions.items()}
    by_name = _regions_by_name(pairing, locations)
    if by_name:
        options = {_BY_NAME: "Each is with the cores that are named like it"} | options
    options[_SKIP] = "Leave them out"
    names = [
        f'"{location.name}"' if location.name else location.row_label for location in locations
    ]
    sentence = (
        f"The cores lie in several regions, and the survey does not say in which of them these "
        f"locations are: {listed(names, 4)}. They are left out so far."
    )
    cells = [location.address() for location in locations]
    suspicion = Suspicion(REGION_CHECK, sentence, cells, list(pairing.cores.values()))
    subject = subject_on(locations[0].sheet, f"locations from {locations[0].row_label}")
    answer = inquiry.ask(suspicion, subject, options)
    if answer is None or answer == _SKIP:
        inquiry.draft.remove(locations)
        return
    for location in locations:
        location.region = by_name[location] if answer == _BY_NAME else regions[answer]


def _regions_by_name(pairing: Pairing, locations: list[Entry]) -> dict[Entry, str]:
    """Return each location's region, if all drilled spots named like it are in one region."""
    regions = defaultdict(set)
    for location, core in pairing.cores.items():
        regions[_stem(location)].add(core.region)
    if any(len(regions[_stem(location)]) != 1 for location in locations):
        return {}
    return {location: min(regions[_stem(location)]) for location in locations}


def _stem(location: Entry) -> str:
    return labels.stem(pairing_key(location.name))
