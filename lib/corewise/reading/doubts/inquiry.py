"""What the checks share: the draft, the user's answers, and the doubts that are still open."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

from corewise.errors import InputError
from corewise.printing.notation import listed
from corewise.reading.address import CellAddress
from corewise.reading.assembly import Draft
from corewise.reading.cells import Sheet
from corewise.reading.choices import Choices
from corewise.reading.doubts.doubt import Answer, OpenDoubt
from corewise.reading.rows.entry import Entry

# More doubts of one check than this are put to the user as one.
MOST_ALIKE = 6


@dataclass(frozen=True)
class Suspicion:
    """Something that a check cannot explain: its sentence, its cells and the entries it touches."""

    check: str
    sentence: str
    cells: Sequence[CellAddress]
    entries: Sequence[Entry]


class Inquiry:
    """One pass of the checks over a draft."""

    def __init__(self, draft: Draft, choices: Choices) -> None:
        self.draft, self.choices = draft, choices
        # Entries that the user has just called cores, so that no later check asks again.
        self.confirmed: set[Entry] = set()
        self._open: list[tuple[Suspicion, tuple[Answer, ...]]] = []
        self._given: dict[str, str] = {}

    def ask(
        self,
        suspicion: Suspicion,
        subject: str,
        options: Mapping[str, str],
        others: Sequence[Answer] = (),
    ) -> str | None:
        """Return the user's answer to a doubt. Without one, keep the doubt open and return None.

        `subject` names the doubt in the argument `answers`, such as "row 9". The id of its check
        names all doubts of that check at once. `options` has the label of each possible answer.
        `others` are further ways to settle it, by another argument.
        """
        answers = self.choices.answers
        if subject in answers and answers[subject] not in options:
            raise InputError(
                f'"{answers[subject]}" is no answer to the doubt on "{subject}". Choose one of: '
                f"{', '.join(options)}."
            )
        for key in (subject, suspicion.check):
            if answers.get(key) in options:
                self._given[key] = options[answers[key]]
                return answers[key]
        offered = (Answer(label, "answers", subject, value) for value, label in options.items())
        self.keep_open(suspicion, [*others, *offered])
        return None

    def keep_open(self, suspicion: Suspicion, answers: Iterable[Answer]) -> None:
        """Add a doubt to the open ones."""
        self._open.append((suspicion, tuple(answers)))

    def is_open(self, check: str) -> bool:
        """Say whether this check has an open doubt."""
        return any(suspicion.check == check for suspicion, _ in self._open)

    def note_answers(self) -> None:
        """Note which answers were given, and which found no doubt."""
        if given := [f'{subject}: "{label}"' for subject, label in self._given.items()]:
            self.draft.note("doubts-answered", f"Doubts were answered: {listed(given, 20)}.")
        if unused := [f'"{key}"' for key in self.choices.answers if key not in self._given]:
            text = f"These answers fit no doubt, and were not used: {listed(unused)}."
            self.draft.note("answers-not-used", text)

    def open_doubts(self, index_of: Mapping[Entry, int]) -> tuple[OpenDoubt, ...]:
        """Return the open doubts. `index_of` gives the index of each entry's core."""
        doubts = []
        for _, group in groupby(self._open, key=lambda item: item[0].check):
            alike = [_open_doubt(suspicion, answers, index_of) for suspicion, answers in group]
            doubts += _merged(alike)
        return tuple(doubts)


def subject_on(sheet: Sheet, label: str) -> str:
    """Return the subject of a doubt, such as "row 9", or "Wall, row 9" in a workbook."""
    return f"{sheet.name}, {label}" if sheet.name else label


def _open_doubt(
    suspicion: Suspicion, answers: tuple[Answer, ...], index_of: Mapping[Entry, int]
) -> OpenDoubt:
    cores = {index_of[entry] for entry in suspicion.entries if entry in index_of}
    cells = tuple(dict.fromkeys(suspicion.cells))
    return OpenDoubt(suspicion.check, suspicion.sentence, cells, tuple(sorted(cores)), answers)


def _merged(doubts: list[OpenDoubt]) -> list[OpenDoubt]:
    """Make one doubt of many doubts of one check, with the answers that they all have."""
    first = doubts[0]
    if len(doubts) <= MOST_ALIKE or first.answers[0].argument != "answers":
        return doubts
    shared = set.intersection(*({answer.value for answer in doubt.answers} for doubt in doubts))
    answers = tuple(
        Answer(f"{answer.label} (all {len(doubts):,})", "answers", first.check, answer.value)
        for answer in first.answers
        if answer.value in shared
    )
    sentence = f"{first.sentence} There are {len(doubts) - 1:,} more doubts like this one."
    cells = tuple(cell for doubt in doubts for cell in doubt.cells)
    cores = tuple(sorted({index for doubt in doubts for index in doubt.cores}))
    return [OpenDoubt(first.check, sentence, cells, cores, answers)]
