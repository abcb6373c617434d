"""All checks, in their order. Each sees the draft as the answers to the earlier ones left it."""

from collections.abc import Sequence

from corewise.reading.assembly import Draft
from corewise.reading.choices import Choices
from corewise.reading.doubts import (
    directions,
    groups,
    guesses,
    loads,
    locations,
    odd_rows,
    pdf_page,
    repeats,
    stray_numbers,
    unread_sheets,
)
from corewise.reading.doubts.inquiry import Inquiry

CHECKS = (
    pdf_page.check,
    stray_numbers.check,
    odd_rows.check,
    repeats.check,
    loads.check,
    guesses.check,
    groups.check,
    locations.check,
    directions.check,
)


def run_checks(
    draft: Draft, choices: Choices, unread: Sequence[unread_sheets.UnreadTable]
) -> Inquiry:
    """Run every check, and change the draft as the user's answers say."""
    inquiry = Inquiry(draft, choices)
    unread_sheets.check(inquiry, unread)
    for check in CHECKS:
        check(inquiry)
    inquiry.note_answers()
    return inquiry
