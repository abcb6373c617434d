"""A guess has support: regions and sizes come from columns whose headers say what they are."""

from corewise.reading.cells import EMPTY
from corewise.reading.choices import UNREAD, WORDS
from corewise.reading.columns.column import Column, list_names
from corewise.reading.doubts.doubt import Answer
from corewise.reading.doubts.inquiry import Inquiry, Suspicion
from corewise.reading.phrases import headers, labels
from corewise.reading.rows.entry import TableReading

CHECK = "guessed-column"
_SIZES = ("diameter", "height", "h_over_d")
# Headers of at most this length, such as "A" or "K12", are names and no words for a quantity.
SHORT_HEADER = 4


def check(inquiry: Inquiry) -> None:
    """Doubt regions and sizes that were taken from a column without a header that says so."""
    # A chosen column holds for all tables, so each meaning is asked about once.
    settled = set(inquiry.choices.columns)
    for reading in inquiry.draft.joined_tables():
        if not any(entry.is_tested for entry in reading.entries) and not inquiry.choices.survey:
            continue
        for meaning in ("region", *_SIZES):
            if meaning not in settled and _is_guess(reading, meaning):
                _doubt_column(inquiry, reading, meaning)
                settled.add(meaning)
        if "age" not in settled and _ages_stand_amid_their_series(reading):
            _doubt_ages(inquiry, reading)
            settled.add("age")
        if "strength" not in settled and _regions_are_guessed_from_headers(reading):
            _doubt_strength_columns(inquiry, reading)
            settled.add("strength")


def _is_guess(reading: TableReading, meaning: str) -> bool:
    columns = reading.assignment[meaning]
    if not columns or columns[0].meaning == meaning:
        return False
    return meaning != "region" or len({entry.region for entry in reading.entries}) > 1


def _doubt_column(inquiry: Inquiry, reading: TableReading, meaning: str) -> None:
    column, word = reading.assignment[meaning][0], WORDS[meaning]
    others = [other for other in reading.unread if meaning == "region" and _repeats_texts(other)]
    answers = [
        Answer(f"The {word} is in {own.name}", "columns", meaning, own.label)
        for own in [column, *others[:1]]
    ]
    answers.append(Answer(f"No column has the {word}", "columns", meaning, UNREAD))
    sentence = f"The {word} of each row was taken from {column.name}, but no header says so."
    cells = [entry.address(column.index) for entry in reading.entries]
    inquiry.keep_open(Suspicion(CHECK, sentence, cells, reading.entries), answers)


def _repeats_texts(column: Column) -> bool:
    distinct = len({cell.text for cell in column.sample})
    return not column.is_numeric and 1 < distinct <= len(column.cells) / 2


def _ages_stand_amid_their_series(reading: TableReading) -> bool:
    """Say whether different ages were carried down, though the first core has none above it."""
    columns, entries = reading.assignment["age"], reading.entries
    if not columns or entries[0].age or len({entry.age for entry in entries if entry.age}) < 2:
        return False
    return any(entry.age and entry.source.at(columns[0].index) is EMPTY for entry in entries)


def _doubt_ages(inquiry: Inquiry, reading: TableReading) -> None:
    column = reading.assignment["age"][0]
    answers = [
        Answer("Each age holds for the rows below it", "columns", "age", column.label),
        Answer("Do not read the ages", "columns", "age", UNREAD),
    ]
    sentence = (
        f"Each age in {column.name} was taken for the rows below it, but the first core has none. "
        "If the ages stand in the middle of their series, write them into every row."
    )
    cells = [entry.address(column.index) for entry in reading.entries]
    inquiry.keep_open(Suspicion(CHECK, sentence, cells, reading.entries), answers)


def _regions_are_guessed_from_headers(reading: TableReading) -> bool:
    """Say whether several columns under unknown words were read as strengths."""
    columns = reading.assignment["strength"]
    if len(columns) < 2 or any("place" in column.topics for column in columns):
        return False
    titles = [headers.without_unit(column.header) for column in columns]
    are_numbered = len({labels.stem(title) for title in titles}) == 1
    return not are_numbered and any(len(title) > SHORT_HEADER for title in titles)


def _doubt_strength_columns(inquiry: Inquiry, reading: TableReading) -> None:
    columns = reading.assignment["strength"]
    every = "+".join(column.label for column in columns)
    answers = [Answer("All of them are strengths", "columns", "strength", every)]
    for column in (columns[0], columns[-1]):
        answers.append(Answer(f"Only {column.name} is", "columns", "strength", column.label))
    sentence = (
        f"The columns {list_names(columns)} were all read as strengths, but no header says so."
    )
    cells = [entry.address() for entry in reading.entries]
    suspicion = Suspicion(CHECK, sentence, cells, reading.entries)
    options = {} if reading.assignment["region"] else {"together": "All are of one region"}
    if inquiry.ask(suspicion, "strength columns", options, answers):
        for entry in reading.entries:
            entry.region = reading.entries[0].region
