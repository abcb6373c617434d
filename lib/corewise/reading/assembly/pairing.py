"""Pairing a table of readings with the cores of the same file, by a column that both share."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from corewise.cores.names import pairing_key
from corewise.reading.columns.column import Column
from corewise.reading.rows.entry import Entry, TableReading

MOST_KEY_COLUMNS = 4


@dataclass
class Pairing:
    """A table of readings, and for each of its locations that was drilled the core there.

    `column` is the survey's column by which they pair. `by_bare_numbers` says that only numbers
    under two different headers match, which they may do by accident.
    """

    survey: TableReading
    cores: dict[Entry, Entry] = field(default_factory=dict)
    column: Column | None = None
    by_bare_numbers: bool = False


class _Keys(NamedTuple):
    """What one column calls each entry."""

    column: Column
    by_entry: dict[Entry, str]


def pair_survey(survey: TableReading, tables: Sequence[TableReading]) -> Pairing:
    """Pair a survey with the cores by the two columns that match best."""
    options = [
        _pair_by(survey, survey_keys, core_keys)
        for core_keys in _key_columns(tables)
        for survey_keys in _key_columns([survey])
    ]
    matching = [option for option in options if option.cores]
    return max(matching, key=_merit, default=Pairing(survey))


def _merit(pairing: Pairing) -> tuple[bool, int]:
    return not pairing.by_bare_numbers, len(pairing.cores)


def _key_columns(tables: Sequence[TableReading]) -> list[_Keys]:
    """Return the columns that may name the entries. Those of several tables go by their header."""
    by_header: dict[str, _Keys] = {}
    for reading in tables:
        unread = [column for column in reading.unread if _may_name_entries(column)]
        columns = [*reading.assignment["place"], *unread, *reading.assignment["core"]]
        for column in columns:
            keys = by_header.setdefault(column.header or column.label, _Keys(column, {}))
            for entry in reading.entries:
                if text := entry.source.at(column.index).text:
                    keys.by_entry[entry] = pairing_key(text)
    return list(by_header.values())[-MOST_KEY_COLUMNS:]


def _may_name_entries(column: Column) -> bool:
    """Say whether a column that was not read may hold names: most of its texts differ."""
    meaning = column.meaning
    is_named_so = meaning in ("region", "core")
    if not (is_named_so or (meaning is None and not column.is_numeric)):
        return False
    return 2 * len({cell.text for cell in column.sample}) > len(column.sample)


def _pair_by(survey: TableReading, survey_keys: _Keys, core_keys: _Keys) -> Pairing:
    """Pair each location with the one core of its key. In a region of cores, it is sought there."""
    regions = {core.region for core in core_keys.by_entry} - {""}
    namesakes = defaultdict(list)
    for core, key in core_keys.by_entry.items():
        namesakes["", key].append(core)
        if core.region:
            namesakes[core.region, key].append(core)
    cores = {}
    for location, key in survey_keys.by_entry.items():
        region = location.region if location.region in regions else ""
        candidates = namesakes.get((region, key), [])
        if len(candidates) == 1:
            cores[location] = candidates.pop()
    only_numbers = all(survey_keys.by_entry[location].isdigit() for location in cores)
    both_are_locations = all("location" in k.column.topics for k in (survey_keys, core_keys))
    return Pairing(survey, cores, survey_keys.column, only_numbers and not both_are_locations)
