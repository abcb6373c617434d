"""A PDF is read as it looks: no value may come from text that the page does not plainly show."""

from collections import defaultdict

from corewise.printing.notation import listed
from corewise.reading.doubts.inquiry import Inquiry, Suspicion

CHECK = "pdf-page"
_CAUSES = {
    "covered": "lies under an annotation or a filled box",
    "overlapping": "has characters on top of each other",
    "invisible": "is invisible, as text that a program has recognised in a scan",
}
_OPTIONS = {"same": "The page shows what was read", "skip": "Leave these rows out"}


def check(inquiry: Inquiry) -> None:
    """Doubt the cells that were read from covered, overlapping or invisible text."""
    by_cause = defaultdict(list)
    for reading in inquiry.draft.all_tables:
        sheet = reading.table.sheet
        if not sheet.is_pdf:
            continue
        used = sorted({c.index for columns in reading.assignment.values() for c in columns})
        for entry in reading.entries:
            for index in used:
                if cause := sheet.obscured(entry.row, index):
                    by_cause[cause].append((entry, index))
    for cause, cells in by_cause.items():
        texts = [f'"{entry.source.at(index).text}" in {entry.row_label}' for entry, index in cells]
        sentence = (
            f"In this PDF, some text that was read {_CAUSES[cause]}: {listed(texts, 4)}. "
            "Check it against the page."
        )
        entries = [entry for entry, _ in cells]
        addresses = [entry.address(index) for entry, index in cells]
        suspicion = Suspicion(CHECK, sentence, addresses, entries)
        if inquiry.ask(suspicion, f"{cause} text", _OPTIONS) == "skip":
            inquiry.draft.remove(entries)
            for reading in inquiry.draft.all_tables:
                reading.skipped.update({entry.row: "answer" for entry in entries})
