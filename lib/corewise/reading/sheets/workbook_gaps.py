"""Closing wide gaps of empty rows and columns in a sheet's XML.

Calamine fills a gap with cells, so one stray cell in a far corner would cost gigabytes.
"""

import re

# A wider gap is closed up to this many rows or columns.
WIDEST_GAP = 100

_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]{1,3})(\d+)"[^>]*(?<!/)>')
_FAR_CELL = re.compile(rb' r="(?:[A-Z]{3}\d|[A-Z]{2}\d{4}|[A-Z]\d{6})')
_CELL_OR_ROW = re.compile(rb'(<(?:\w+:)?(?:c|row) [^>]*?\br=")([A-Z]{0,3})(\d+)"')
_ODS_EMPTY_ROWS = re.compile(
    rb'(number-rows-repeated=")\d{4,}("[^>]*(?:/>|>(?:<table:table-cell(?:(?!value)[^>])*/>)*'
    rb"</table:table-row>))"
)
_ODS_EMPTY_CELLS = re.compile(
    rb'(<table:table-cell(?:(?!value)[^>])*number-columns-repeated=")\d{3,}("(?:(?!value)[^>])*/>)'
)


def close_in_ods(xml: bytes) -> bytes:
    """Return an ods file's content with long runs of empty rows and cells shortened."""
    shorter = rb"\g<1>%d\g<2>" % WIDEST_GAP
    return _ODS_EMPTY_CELLS.sub(shorter, _ODS_EMPTY_ROWS.sub(shorter, xml))


def close_in_xlsx(xml: bytes, most_rows: int) -> bytes | None:
    """Return an xlsx sheet with far-off cells moved near the rest, or None if it is too long."""
    if not _FAR_CELL.search(xml):
        return xml
    rows, columns = set(), set()
    for cell in _FILLED_CELL.finditer(xml):
        columns.add(cell[1])
        rows.add(cell[2])
        if len(rows) > most_rows:
            return None
    new_rows = _new_numbers({int(row) for row in rows})
    new_columns = _new_numbers({_column_number(letters) for letters in columns})
    if not new_rows and not new_columns:
        return xml
    new_letters = {_column_letters(old): _column_letters(new) for old, new in new_columns.items()}

    def move(reference: re.Match[bytes]) -> bytes:
        start, letters, row = reference[1], reference[2], int(reference[3])
        return b'%s%s%d"' % (start, new_letters.get(letters, letters), new_rows.get(row, row))

    return _CELL_OR_ROW.sub(move, xml)


def _new_numbers(used: set[int]) -> dict[int, int]:
    """Return the new number of each row or column that lies beyond a wide gap."""
    moved, previous, shift = {}, 0, 0
    for number in sorted(used):
        shift += max(number - previous - WIDEST_GAP, 0)
        previous = number
        if shift:
            moved[number] = number - shift
    return moved


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**i for i, letter in enumerate(reversed(letters)))


def _column_letters(number: int) -> bytes:
    rest, last = divmod(number - 1, 26)
    return (_column_letters(rest) if rest else b"") + bytes([ord("A") + last])
