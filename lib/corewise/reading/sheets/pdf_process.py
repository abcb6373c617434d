"""What opens a PDF, in the process that `guard` starts: each page to lines of placed phrases.

A phrase is (text, left, right), and a line is (top, bottom, whether it is ruled, phrases).
"""

import io
import logging
import re
from itertools import islice
from typing import Any

import pdfplumber
from pdfminer.pdfdocument import PDFEncryptionError
from pdfminer.pdfpage import PDFPage

# Searching for a table among more strokes than these, as in a drawing, takes too long.
MOST_EDGES = 8000
# In heights of the type: a wider gap parts two cells, and a narrower one parts no words.
WIDEST_SPACE, USUAL_SPACE, NARROWEST_SPACE = 0.5, 0.29, 0.12

Word = dict[str, Any]
Phrase = tuple[str, float, float]
Line = tuple[float, float, bool, list[Phrase]]

_RAISED = str.maketrans("123456789()abc", "¹²³⁴⁵⁶⁷⁸⁹⁽⁾ᵃᵇᶜ")
_DECIMAL = re.compile(r"\d[.,]\d+$")


def height(word: Word) -> float:
    return word["bottom"] - word["top"]


def middle(word: Word) -> float:
    return (word["top"] + word["bottom"]) / 2


def text_lines(words: list[Word]) -> list[Line]:
    """Large type first, so that a subscript or a footnote mark finds the line that it is on."""
    rows: list[list[Word]] = []
    for word in sorted(words, key=lambda word: -round(height(word), 1)):
        near = [row for row in rows if abs(middle(word) - middle(row[0])) < 0.7 * height(row[0])]
        small = [row for row in near if height(word) < 0.85 * height(row[0])]
        own = [row for row in small if any(abs(word["x0"] - w["x1"]) < 2 for w in row)]
        own += [row for row in near if abs(middle(word) - middle(row[0])) < 0.35 * height(row[0])]
        if own:
            own[0].append(word)
        else:
            rows.append([word])
    return sorted((row[0]["top"], row[0]["bottom"], False, phrases(row)) for row in rows)


def phrases(row: list[Word]) -> list[Phrase]:
    found: list[Phrase] = []
    last = row[0]
    for word in sorted(row, key=lambda word: word["x0"]):
        text, gap = word["text"], word["x0"] - last["x1"]
        size = max(height(word), height(last))
        widths = [(w["x1"] - w["x0"]) / len(w["text"]) for w in (last, word)]
        typewritten = all(abs(gap - width) < 0.02 * width for width in widths)
        two_numbers = _DECIMAL.search(last["text"]) and text[0].isdigit()
        spaced = last.get("spaced", True) or gap < USUAL_SPACE * size
        # Read in line, the mark of 31.2¹ would be another digit.
        mark = height(word) < 0.85 * height(last) and word["bottom"] < last["bottom"] - 0.2 * size
        if found and gap < WIDEST_SPACE * size and mark:
            found[-1] = (found[-1][0] + text.translate(_RAISED), found[-1][1], word["x1"])
        elif found and gap < NARROWEST_SPACE * size:
            found[-1] = (found[-1][0] + text, found[-1][1], word["x1"])
        elif found and (gap < WIDEST_SPACE * size or typewritten) and spaced and not two_numbers:
            found[-1] = (f"{found[-1][0]} {text}", found[-1][1], word["x1"])
        else:
            found.append((text, word["x0"], word["x1"]))
        last = word
    return found


def within(words: list[Word], box: tuple[float, float, float, float]) -> list[Word]:
    left, top, right, bottom = box
    return [
        w for w in words if top <= middle(w) < bottom and left <= (w["x0"] + w["x1"]) / 2 < right
    ]


def ruled_lines(table: Any, words: list[Word]) -> list[Line]:
    """None unless its rules set every value apart. A frame or a shaded row does not."""
    lines = []
    for row in table.rows:
        boxes = [box for box in row.cells if box]
        near, cells = within(words, row.bbox), []
        for box in boxes:
            inner = [line[3] for line in text_lines(within(near, box))]
            numbers = [re.fullmatch(r"[\d.,]+", p[0]) for line in inner for p in line]
            if sum(map(bool, numbers)) > 1:
                return []
            if text := "\n".join(" ".join(phrase[0] for phrase in line) for line in inner):
                cells.append((text, box[0] + 1, box[2] - 1))
        if cells:
            lines.append((row.bbox[1], min(box[3] for box in boxes), True, cells))
    has_figures = any(cell[0][0].isdigit() for line in lines for cell in line[3])
    return lines if len(lines) > 1 and has_figures else []


def read_page(page: Any) -> dict[str, Any]:
    """Slanted type is a watermark or a stamp. Bold type may be printed twice."""
    chars, seen, sideways = [], set(), 0
    for char in page.chars:
        a, b = char["matrix"][:2]
        key = (char["text"], round(char["x0"]), round(char["top"]))
        if abs(b) < 0.02 * a and key not in seen and height(char) > 0:
            chars.append(char)
            seen.add(key)
        sideways += abs(a) < 0.02 * abs(b)
    words = pdfplumber.utils.extract_words(
        chars, x_tolerance_ratio=NARROWEST_SPACE, y_tolerance=1, extra_attrs=["size"]
    )
    # Where spaces are written out, a gap without one parts two cells even if it is narrow.
    spaces = {(round(c["x0"]), round(c["top"])) for c in chars if c["text"].isspace()}
    for word in words if spaces else ():
        x, y = round(word["x1"]), round(word["top"])
        word["spaced"] = any((x + i, y + j) in spaces for i in (-1, 0, 1) for j in range(-3, 4))
    lines: list[Line] = []
    for table in page.find_tables() if len(page.edges) < MOST_EDGES else ():
        inside = within(words, table.bbox)
        ruled = ruled_lines(table, inside)
        taken = {id(word) for box in table.cells for word in within(inside, box)} if ruled else ()
        if ruled and len(taken) == len(inside) and not beside(words, table.bbox):
            lines += ruled
            words = [word for word in words if id(word) not in taken]
    found = {
        "lines": sorted(lines + text_lines(words)),
        "pictured": bool(page.images),
        "sideways": sideways > 2,
        "garbled": 5 * sum(char["text"].startswith("(cid:") for char in chars) > len(chars),
    }
    page.close()
    return found


def beside(words: list[Word], box: tuple[float, float, float, float]) -> bool:
    """Where a table has no outer rules, its first and last columns lie outside the grid."""
    left, top, right, bottom = box
    return len([w for w in words if top < middle(w) < bottom and not left <= w["x0"] < right]) > 1


def answer(data: bytes, limits: dict[str, int]) -> object:
    logging.disable()
    try:
        with pdfplumber.open(io.BytesIO(data)) as pdf:
            if next(islice(PDFPage.create_pages(pdf.doc), limits["pages"], None), None):
                return "long"
            return [read_page(page) for page in pdf.pages]
    except Exception as error:
        causes = (error, error.__context__, *error.args)
        return "locked" if any(isinstance(c, PDFEncryptionError) for c in causes) else "damaged"
