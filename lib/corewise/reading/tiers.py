"""A header that runs over several rows: merged cells, symbols, units, column numbers."""

from corewise.reading import cells, headers
from corewise.reading.grid import Row, as_text
from corewise.reading.headers import RESULTS, result_columns
from corewise.reading.units import is_unit, known_unit


def header_texts(rows: list[Row], at: int) -> tuple[list[str], int]:
    """A header joined with its further rows, and how many rows it has."""
    texts = [as_text(rows[at].at(i)) for i in range(len(rows[at].cells))]
    if at and len(rows[at - 1].filled()) > 1 and not cells.has_number(rows[at - 1]):
        upper = [as_text(rows[at - 1].at(i)) for i in range(len(texts))]
        if any(
            not own and headers.understand(up).meaning for own, up in zip(texts, upper, strict=True)
        ):
            texts = _joined(upper, texts)
    used = 1
    for row in rows[at + 1 : at + 4]:
        lower = [as_text(row.at(i)) for i in range(max(len(texts), len(row.cells)))]
        if _numbers_columns(row, texts):
            return texts, used + 1
        if not _continues(texts, lower):
            break
        texts, used = _joined(texts + [""] * (len(lower) - len(texts)), lower), used + 1
    return texts, used


def _numbers_columns(row: Row, texts: list[str]) -> bool:
    """Russian forms have a row 1, 2, 3, ... under the header."""
    shown = [as_text(row.cells[i]) for i in row.filled()]
    counting = shown == [str(i + 1) for i in range(len(shown))]
    return counting and len(shown) >= max(sum(map(bool, texts)), 3)


def _continues(texts: list[str], lower: list[str]) -> bool:
    filled = [i for i, text in enumerate(lower) if text]
    if any(cells.number(lower[i]) and lower[i] not in ("1", "2", "3", "4") for i in filled):
        return False
    if any(cells.number(lower[i]) for i in result_columns(texts)):
        return False
    first = next(i for i, text in enumerate(texts) if text)
    if any(is_unit(lower[i]) and (len(lower[i]) > 1 or i != first) for i in filled):
        # Otherwise this is the header itself, below a title that mentions a strength.
        return (
            not any(
                headers.understand(lower[i]).meaning in RESULTS and not is_unit(lower[i])
                for i in filled
            )
            or not lower[first]
        )
    under_merged = any(i >= len(texts) or not texts[i] for i in filled)
    symbols = all(len(lower[i]) < 8 and headers.understand(lower[i]).meaning for i in filled)
    return len(filled) > 1 and not lower[first] and (under_merged or symbols)


def _joined(upper: list[str], lower: list[str]) -> list[str]:
    """A merged cell has its text in its first column only; it holds for the readings below it."""
    joined, group, unit = [], "", ""
    for top, bottom in zip(upper, lower, strict=True):
        bottom = "" if cells.is_blank(bottom) else bottom
        group = top or (group if bottom else "")
        if is_unit(bottom):
            unit = f"[{bottom.strip('[]()')}]"
            joined.append(f"{group} {unit}".strip())
            continue
        outer, inner = headers.understand(group), headers.understand(bottom)
        if (
            inner.meaning
            and inner.meaning not in (outer.meaning, "other")
            and outer.meaning not in RESULTS
        ):
            # "Dimensions [mm]" over "d" and "h" lends its unit and no more.
            shared = (
                f" [{outer.unit}]"
                if outer.unit and known_unit(outer.unit) and not inner.unit
                else ""
            )
            joined.append(bottom + shared)
        else:
            joined.append(f"{group} {bottom}".strip())
    return joined
