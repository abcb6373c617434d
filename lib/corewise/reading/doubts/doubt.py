"""A doubt as the user meets it: a sentence, the cells that it names, and its answers."""

import json
from dataclasses import dataclass, replace
from typing import Literal

from corewise.cores.doubt import Doubt
from corewise.reading.address import CellAddress
from corewise.reading.choices import Choices, survey_flag

_FLAGS = {"answers": "--answer", "columns": "--column"}


@dataclass(frozen=True)
class Answer:
    """One way to settle a doubt. It sets `key` to `value` in that `argument` of the choices."""

    label: str
    argument: Literal["answers", "columns"]
    key: str
    value: str

    def applied_to(self, choices: Choices) -> Choices:
        """Return the choices with this answer given."""
        if self.argument == "columns":
            return replace(choices, columns={**choices.columns, self.key: self.value})
        return replace(choices, answers={**choices.answers, self.key: self.value})

    def as_arguments(self, of_survey: bool) -> str:
        """Return the label with the argument for Python and the flag for the command line."""
        python = json.dumps({self.key: self.value}, ensure_ascii=False)
        flag = survey_flag(_FLAGS[self.argument]) if of_survey else _FLAGS[self.argument]
        setting = json.dumps(f"{self.key}={self.value}", ensure_ascii=False)
        return f"{self.label}: {self.argument}={python} or {flag} {setting}"


@dataclass(frozen=True)
class OpenDoubt:
    """A doubt without an answer yet. `cores` are the indices of the cores that it touches."""

    check: str
    sentence: str
    cells: tuple[CellAddress, ...]
    cores: tuple[int, ...]
    answers: tuple[Answer, ...]

    def to_save(self, of_survey: bool) -> Doubt:
        """Return the doubt as a table of cores and a project keep it."""
        ways = ". ".join(answer.as_arguments(of_survey) for answer in self.answers)
        return Doubt(
            check=self.check, sentence=self.sentence, cores=self.cores, arguments=f"({ways}.)"
        )
