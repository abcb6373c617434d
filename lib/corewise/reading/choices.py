"""What the user may settle about a file, and the error that asks for it."""

import codecs
from collections.abc import Mapping
from dataclasses import dataclass, field

from corewise import errors
from corewise.cores.core import BASES, MAX_FACTOR, MIN_FACTOR
from corewise.errors import InputError
from corewise.reading.phrases.units import QUANTITIES, known_unit

# The meanings of a column that the user can choose, and those that only the reader gives.
_CHOSEN = {
    "strength": "strength", "region": "region", "core": "core name", "diameter": "diameter",
    "height": "height", "load": "failure load", "mass": "mass", "h_over_d": "height/diameter",
    "rebar": "reinforcement", "basis": "basis per core", "factor": "own factor", "age": "age",
    "rebound": "rebound number", "upv": "pulse velocity", "path": "path length",
    "time": "transit time",
}  # fmt: skip
_NOT_CHOSEN = {
    "place": "location", "edge": "cube's edges", "dates": "age by dates", "remark": "remark",
}  # fmt: skip
WORDS = _CHOSEN | _NOT_CHOSEN
MEANINGS = tuple(_CHOSEN)
WITH_UNITS = ("strength", "diameter", "height", "load", "mass", "upv", "path")
OF_READINGS = ("rebound", "upv", "path", "time")
OF_SURVEY = ("region", "core", *OF_READINGS)
# The meanings that several columns can share.
OF_SEVERAL = ("strength", "diameter", "height", "rebound", "upv", "time")
UNREAD = "none"

# Each choice as an argument in Python and as a flag. "%s" stands for a column's meaning.
_ARGUMENTS = {
    "basis": ('basis="cylinder" or "cube"', "--basis"),
    "sheet": ('sheet="NAME"', "--sheet NAME"),
    "header_row": ("header_row=NUMBER", "--header-row NUMBER"),
    "columns": ('columns={"%s": "HEADER"}', "--column %s=HEADER"),
    "units": ('units={"%s": "UNIT"}', "--unit %s=UNIT"),
    "decimal": ('decimal="." or ","', "--decimal"),
    "encoding": ('encoding="NAME"', "--encoding NAME"),
    "factor": ("factor=NUMBER", "--factor NUMBER"),
    "survey": (
        'corewise.indirect, or columns={"strength": "HEADER"}',
        "--survey FILE, or --column strength=HEADER",
    ),
}


def survey_flag(flag: str) -> str:
    """Return the flag that makes the same choice for a survey's file."""
    return flag.replace("--", "--survey-", 1)


class Unsettled(InputError):
    """A refusal that one of the `Choices` may lift. The app shows `question` and the control."""

    # Whether the file was read as a survey, which has flags of its own.
    of_survey = False

    def __init__(self, question: str, argument: str, meaning: str = "") -> None:
        super().__init__(question, argument, meaning)
        self.question, self.argument, self.meaning = question, argument, meaning

    def __str__(self) -> str:
        python, flag = (form.replace("%s", self.meaning) for form in _ARGUMENTS[self.argument])
        if self.of_survey:
            flag = survey_flag(flag)
        return f"{self.question} (Python: {python}; command line: {flag})"


def cause_of(error: InputError) -> str:
    """Return the text of a refusal without the arguments that would settle it."""
    return error.question if isinstance(error, Unsettled) else str(error)


def only_a_survey(cause: str) -> Unsettled:
    """Return the refusal of a file that has readings, but no strengths of crushed cores."""
    return Unsettled(
        f"{cause}. Only crushed cores give a strength: read this file as the survey that goes "
        "with them. If a column does hold the strengths of crushed cores, choose it.",
        "survey",
    )


@dataclass(frozen=True)
class Choices:
    """The arguments of `read_cores`, which describes them. `survey` is set by `read_survey`."""

    basis: str | None = None
    sheet: str | None = None
    header_row: int | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    decimal: str | None = None
    encoding: str | None = None
    factor: float | None = None
    survey: bool = False
    answers: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.basis is not None:
            errors.choice(self.basis, BASES, "basis")
        if self.decimal not in (None, ".", ","):
            raise InputError(f'Unknown decimal mark "{self.decimal}". Choose "." or ",".')
        if self.factor is not None:
            errors.number(self.factor, "The factor", MIN_FACTOR, MAX_FACTOR)
        row = self.header_row
        if row is not None and (not isinstance(row, int) or row < 0):
            raise InputError(f'The header row is "{row}". Give its number, or 0 for no header.')
        _check_texts("columns", self.columns, '{"strength": "fc 28"}')
        _check_texts("units", self.units, '{"strength": "psi"}')
        _check_texts("answers", self.answers, '{"row 9": "skip"}')
        for meaning in self.columns:
            errors.choice(meaning, MEANINGS, "column meaning")
        for meaning, unit in self.units.items():
            quantity = QUANTITIES[errors.choice(meaning, WITH_UNITS, "quantity")]
            if known_unit(unit) not in quantity.units:
                errors.choice(unit, quantity.units, f"unit of {meaning}")
        if self.encoding is not None:
            _check_encoding(self.encoding)


def _check_texts(argument: str, given: object, example: str) -> None:
    if not isinstance(given, Mapping) or not all(isinstance(v, str) for v in given.values()):
        raise InputError(f"Give {argument} as a dictionary of texts, such as {example}.")


def _check_encoding(encoding: str) -> None:
    try:
        codecs.lookup(encoding)
    except (LookupError, TypeError, ValueError):
        raise InputError(
            f'Unknown encoding "{encoding}". Try utf-8, utf-16, cp1252 or cp1251.'
        ) from None
