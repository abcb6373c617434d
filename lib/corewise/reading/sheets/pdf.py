"""A PDF's text layer to one sheet, with each table joined over its pages."""

import re
from itertools import combinations

from corewise.errors import InputError
from corewise.printing.notation import listed
from corewise.reading.phrases import labels
from corewise.reading.phrases.headers import READINGS, RESULTS, understand
from corewise.reading.phrases.numerals import number
from corewise.reading.sheets import guard, pdf_tables
from corewise.reading.sheets.grid import MAX_ROWS, Grid, Line, quoted, too_many
from corewise.reading.sheets.pdf_tables import Block, Phrase, TextLine

SIGNATURE = b"%PDF-"
MAX_PAGES = 100
CHECK = "This table was taken from a PDF's layout. Check its rows and columns against the report."

_INSTEAD = "Ask the laboratory for the table as a workbook, or type the cores."
_REFUSALS = {
    "damaged": f"This PDF cannot be read: it is damaged, or too complex. {_INSTEAD}",
    "slow": "This PDF takes too long to read. Save the pages with the cores as a PDF of their own.",
    "locked": "This PDF is locked with a password. Save a copy without one.",
    "long": f"This PDF has more than {MAX_PAGES} pages. Save those with the cores as a PDF of "
    "their own.",
}
# Why a page, or some of it, gives no text.
_UNREADABLE = {
    "garbled": "has fonts that do not tell which letters they show",
    "sideways": "has text that is turned on its side",
    "scanned": "is a scan or a picture, without a text layer for its table",
}
_OF_SAMPLE = {"region", "member", "place", "age", "days", "tensile", "other_test"}
_NEEDED = {*RESULTS, "diameter", "height", "h_over_d", "age"}


def read_pdf(data: bytes) -> Grid[Line]:
    answer = guard.run("pdf_process.py", data, {"pages": MAX_PAGES}, _REFUSALS)
    if sum(len(page["lines"]) for page in answer) > MAX_ROWS:
        raise too_many()
    pages: list[list[TextLine]] = []
    blocks: list[Block] = []
    for n, page in enumerate(answer, start=1):
        lines = [
            TextLine(a, b, ruled, [Phrase(*p) for p in ps]) for a, b, ruled, ps in page["lines"]
        ]
        pages.append(_without_page_number(lines))
        headed = next((block for block in reversed(blocks) if block.header), None)
        own = pdf_tables.blocks_on(n, pages[-1], headed)
        page["scanned"] = page["pictured"] and not own and len(lines) < 10
        blocks += own
    notes = [CHECK]
    for fault, cause in _UNREADABLE.items():
        if numbers := [str(n) for n, page in enumerate(answer, start=1) if page[fault]]:
            if not blocks:
                raise InputError(f"This PDF {cause}. {_INSTEAD}")
            notes.append(f"Page {listed(numbers)} {cause}. Any cores there are missing.")
    if not blocks:
        raise InputError(f"No table of numbers was found in this PDF. {_INSTEAD}")
    for block in blocks:
        pdf_tables.find_spans(block)
    _refuse_spilled(blocks)
    return _joined(pages, blocks, notes)


def _without_page_number(lines: list[TextLine]) -> list[TextLine]:
    """It could pass for a strength. It is first or last, and stands apart or says "Page"."""

    def counts(line: TextLine, gap: float) -> bool:
        bare = re.fullmatch(r"[-– ]*\d{1,3}( ?[/|] ?\d{1,3})?[-– ]*", line.text)
        worded = labels.is_letterhead_alone(labels.said(line.text))
        return not line.ruled and (worded or (bool(bare) and gap > 1.5))

    if len(lines) > 1 and counts(lines[-1], lines[-2].gap_to(lines[-1])):
        lines = lines[:-1]
    return lines[1:] if len(lines) > 1 and counts(lines[0], lines[0].gap_to(lines[1])) else lines


def _refuse_spilled(blocks: list[Block]) -> None:
    """As many rows again on a later page, under other headers, are the rest of the same rows."""
    headed = [
        (block, {understand(cell).meaning for row in pdf_tables.header_rows(block) for cell in row})
        for block in blocks
        if block.header
    ]
    for (one, first), (other, second) in combinations(headed[: 2 * MAX_PAGES], 2):
        own, later = first & _NEEDED, second & _NEEDED
        if one.page == other.page or own & later or not (first | second) & {*RESULTS, *READINGS}:
            continue
        gap = abs(one.length - other.length)
        completes = bool(own and later) and gap <= 2 and not (own | later) <= {*RESULTS}
        completes |= bool((own | later) & {*RESULTS}) and gap == 0 and "core" not in second
        if completes and "tensile" not in first | second and other.length > 1:
            raise _spilled(one.page, other.page)


def _spilled(first: int, second: int) -> InputError:
    return InputError(
        f"The columns of the table on page {first} seem to spill onto page {second}, so its rows "
        f"cannot be put together safely. {_INSTEAD}"
    )


def _continues(block: Block, before: Block) -> bool:
    """Whether rows without a header are more of the table before. If so, they take its columns."""
    full = block.full or block.body
    for shift in (0, block.spans[-1][1] - before.spans[-1][1] if block.spans else 0):
        spans = [(left + shift, right + shift) for left, right in before.spans]
        inside = all(any(p.overlap(s) > 0 for s in spans) for line in full for p in line.phrases)
        apart = all(sum(map(bool, pdf_tables.cells(r, spans))) == len(r.phrases) for r in full)
        alike = block.width >= before.width - 1 or (not shift and full[0].numbers > 1)
        if inside and apart and alike and _kinds(block, spans) <= _kinds(before, before.spans):
            block.spans = spans
            return True
    # Columns that are as wide as their contents move from page to page.
    same = len(block.spans) == len(before.spans)
    return same and _kinds(block, block.spans) == _kinds(before, before.spans)


def _kinds(block: Block, spans: list[pdf_tables.Span]) -> set[int]:
    """The columns with numbers."""
    rows = (pdf_tables.cells(line, spans) for line in block.full)
    return {i for row in rows for i, text in enumerate(row) if number(text)}


def _joined(pages: list[list[TextLine]], blocks: list[Block], notes: list[str]) -> Grid[Line]:
    """A table's later parts follow its first. Text around it has rows that no table runs over."""
    rows: list[list[str]] = []
    breaks: set[int] = set()
    loose: list[TextLine] = []
    passed: list[str] = []
    letterhead: set[str] = set()
    before: Block | None = None

    def put_loose() -> None:
        breaks.add(len(rows) + 1)
        rows.extend(map(_as_text, loose))
        if before:
            passed.extend(quoted(t.text) for t in loose if t.is_row and t.text not in letterhead)
        breaks.add(len(rows) + 1)

    starts = {(block.header or block.body)[0]: block for block in blocks}
    owned = {line for block in blocks for line in block.header + block.body}
    for line in (line for lines in pages for line in lines):
        block = starts.get(line)
        if block is None:
            loose += [line] * (line not in owned)
            continue
        new = [line for line in loose if line.text not in letterhead]
        bare = not block.stands_alone
        if bare and all(row.text in letterhead for row in block.body if row.is_row):
            loose += block.body
            continue
        if before and (_continues(block, before) if bare else _repeats(block, before, new)):
            passed += [quoted(line.text) for line in new]
        elif before and bare and block.page > before.page and len(block.full) > 2:
            raise _spilled(before.page, block.page)
        elif bare and (before or len(block.full) < 3) and len(blocks) > 1:
            loose += block.body
            continue
        else:
            put_loose()
            rows += pdf_tables.header_rows(block)
            before, letterhead = block, {line.text for line in loose}
        loose = []
        rows += pdf_tables.body_rows(block)
    put_loose()
    if passed:
        texts = listed([*dict.fromkeys(passed)], 4)
        notes.append(f"Lines outside the table were not read: {texts}.")
    lines = [Line(n, list(row)) for n, row in enumerate(rows, start=1)]
    return Grid("", lines, notes=tuple(notes), breaks=frozenset(breaks))


def _as_text(line: TextLine) -> list[str]:
    """In cells of their own, a letterhead's numbers would look like a table."""
    texts: list[str] = []
    for text, _, _ in line.phrases:
        if texts and (number(text) or number(texts[-1])):
            text = f"{texts.pop()} {text}"
        texts.append(text)
    return texts


def _repeats(block: Block, before: Block, new: list[TextLine]) -> bool:
    """The same header on a later page, without a title of its own or word of another sample."""
    same = block.heading == before.heading != [] and len(block.spans) == len(before.spans)
    titled = bool(new) and 0 < new[-1].gap_to(block.header[0]) < 2.5
    other = any(labels.said(line.text).topics & _OF_SAMPLE for line in new)
    copy = [line.text for line in block.full] == [line.text for line in before.full]
    return same and block.page > before.page and not (titled or other or copy)
