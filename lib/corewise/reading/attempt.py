"""One try at reading a file, and as much as is known if it fails, for the app to show."""

from contextlib import suppress
from dataclasses import dataclass, field

from corewise.errors import InputError
from corewise.printing import notation
from corewise.printing.notation import listed
from corewise.reading import meanings, survey
from corewise.reading.choices import Choices
from corewise.reading.column import Assignment
from corewise.reading.entries import Found
from corewise.reading.grid import Sheet
from corewise.reading.layout import Table

WORDS = {
    "strength": "strength",
    "region": "region",
    "core": "core name",
    "diameter": "diameter",
    "height": "height",
    "load": "failure load",
    "mass": "mass",
    "h_over_d": "height/diameter",
    "rebar": "reinforcement",
    "basis": "basis per core",
    "factor": "own factor",
}


@dataclass
class Attempt:
    """Either `reading` or `error` is set. `table` is the one at fault, or else the first."""

    choices: Choices
    sheets: list[Sheet] = field(default_factory=list)
    table: Table | None = None
    assignment: Assignment = field(default_factory=dict)
    reading: survey.Reading | None = None
    error: InputError | None = None

    @property
    def origins(self) -> list[str]:
        """What was read from where: a sentence per table, for the first few."""
        sources = self.reading.sources if self.reading else ()
        more = [f"Further tables read: {len(sources) - 3:,}."] if len(sources) > 3 else []
        return [*map(_origin, sources[:3]), *more]


def attempt(data: bytes, choices: Choices) -> Attempt:
    result = Attempt(choices)
    try:
        result.sheets = survey.load_sheets(data, choices)
        result.reading = survey.read(result.sheets, choices)
        first = result.reading.sources[0]
        result.table, result.assignment = first.table, first.assignment
    except InputError as error:
        result.error = error.with_traceback(None)
        with suppress(InputError):
            tables, _ = survey.find_tables(result.sheets, choices)
            for table in tables:
                result.table = table
                meanings.assign(table, choices)
            result.table, result.assignment = tables[0], meanings.assign(tables[0], choices)
    return result


def _origin(found: Found) -> str:
    sheet = found.table.sheet
    numbers = [entry.row for entry in found.entries]
    kind, first = sheet.row_label(min(numbers)).split()
    last = sheet.row_label(max(numbers)).split()[1]
    span = f"{kind} {first}" if first == last else f"{kind}s {first} to {last}"
    where = f'sheet "{sheet.name}", {span}' if sheet.name else span
    parts = []
    for meaning, words in WORDS.items():
        if chosen := found.assignment[meaning]:
            unit = f" in {found.units[meaning]}" if found.units.get(meaning) else ""
            parts.append(f"{words}{unit} from {listed([column.name for column in chosen])}")
    return f"Read {notation.cores(len(numbers))} from {where}: {'; '.join(parts)}."
