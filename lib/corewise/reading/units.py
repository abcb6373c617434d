"""Units, their spellings, and the values that each quantity can plausibly take."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from corewise.cores.core import MAX_FACTOR, MAX_STRENGTH, MIN_FACTOR, MIN_STRENGTH

GRAVITY = 9.80665
POUND = 453.59237
INCH = 25.4
_LBF = POUND * GRAVITY / 1000

STRESS = {
    "MPa": 1.0, "psi": _LBF / INCH**2, "ksi": 1000 * _LBF / INCH**2, "kgf/cm²": GRAVITY / 100,
    "kPa": 0.001, "kN/cm²": 10.0,
}  # fmt: skip
FORCE = {
    "kN": 1.0, "N": 0.001, "MN": 1000.0, "lbf": _LBF / 1000, "lb": _LBF / 1000, "kip": _LBF,
    "kgf": GRAVITY / 1000, "tf": GRAVITY,
}  # fmt: skip
LENGTH = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": INCH}
MASS = {"g": 1.0, "kg": 1000.0, "lb": POUND}


@dataclass(frozen=True)
class Quantity:
    """`units` give the factor to the first of them, in which `low` and `high` stand.

    Where a file names no unit, the first of `assumed` that makes the values plausible is taken.
    """

    what: str
    units: Mapping[str, float]
    low: float
    high: float
    assumed: tuple[str, ...]


QUANTITIES = {
    "strength": Quantity("a concrete strength", STRESS, MIN_STRENGTH, MAX_STRENGTH, ("MPa",)),
    "diameter": Quantity("a core's diameter", LENGTH, 20, 600, ("mm",)),
    "height": Quantity("a core's height", LENGTH, 15, 1500, ("mm",)),
    "load": Quantity("a core's failure load", FORCE, 1.5, 10_000, ("kN",)),
    "mass": Quantity("a core's mass", MASS, 25, 500_000, ("g", "kg")),
    "h_over_d": Quantity("a core's height/diameter", {"": 1.0}, 0.2, 10, ("",)),
    "factor": Quantity("a conversion factor", {"": 1.0}, MIN_FACTOR, MAX_FACTOR, ("",)),
    "rebound": Quantity("a rebound number", {"": 1.0}, 10, 100, ("",)),
    "upv": Quantity("a pulse velocity in km/s", {"": 1.0}, 1, 6, ("",)),
}

# As `plain` leaves them.
SPELLINGS = {
    "MPa": "mpa|n/mm2|n mm2|nmm2|n mm 2|n/qmm|mn/m2|мпа|мпa|mпа|н/мм2|мн/м2|megapascals?",
    "psi": "psi|lbf?/in2|lbs/in2",
    "ksi": "ksi|kips?/in2",
    "kgf/cm²": "kgf?[/ ]cm2|kp[/ ]cm2|кгс?[/ ]см2|ksc",
    "kPa": "kpa|kn/m2|кпа",
    "kN/cm²": "kn/cm2|кн/см2",
    "kN": "kn|кн",
    "N": "n|н|newtons?",
    "MN": "mn|мн",
    "lbf": "lbf",
    "lb": "lbs?",
    "kip": "kips?",
    "kgf": "kgf|kp|кгс",
    "tf": "tf|тс",
    "mm": "mm|мм",
    "cm": "cm|см",
    "m": "m|м",
    "in": "in|inch|inches|zoll",
    "g": "g|gr|г|гр|grams?|gramm",
    "kg": "kg|кг",
}
# Units of things that Corewise does not read, or in which it does not read them.
FOREIGN = (
    r"[^\W\d]+/(?:[^\W\d]{1,3}[23]|s|sec|min|с)|kg m3|(?:[cm]?m|in|[см]?м)[23]|gpa|гпа|pa|bar|%"
)
# These are words or symbols too, so they count as a unit only at the end of a header.
_LAST_ONLY = {"N", "m", "in", "g", "MN"}
# Here the last word is a subscript that stands for "mean".
_SYMBOLS = {"f cm", "f c m", "fc m", "d m", "h m", "l m"}

_SPELT = [(unit, re.compile(pattern)) for unit, pattern in SPELLINGS.items()]
_ANY = re.compile(
    rf"(?<!\w)(?:{'|'.join(SPELLINGS[u] for u in STRESS)}|{FOREIGN}|{'|'.join(SPELLINGS.values())})"
    r"(?![\w/])"
)
_LETTERS = str.maketrans(
    {"ä": "ae", "ö": "oe", "ü": "ue", "ё": "е", "⌀": "ø", "∅": "ø", "φ": "ø", "^": "", "\xad": ""}
)


def plain(text: str) -> str:
    """Lower case, without punctuation, line breaks or the hyphens that they leave in a word."""
    text = unicodedata.normalize("NFKC", text).replace("#", " no ")
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", re.sub(r"-\s*\n\s*", "", text))
    text = re.sub(r"[^\w/%]+|_", " ", text.casefold().translate(_LETTERS))
    return re.sub(r" ?/ ?", "/", " ".join(text.split()))


@lru_cache(maxsize=1024)
def known_unit(text: str) -> str | None:
    """The unit that `text` spells, if that is all it does."""
    if text in ('"', "″"):
        return "in"
    words = re.sub("^(in|в) ", "", plain(text))
    return next((unit for unit, pattern in _SPELT if pattern.fullmatch(words)), None)


def is_unit(text: str) -> bool:
    return bool(known_unit(text) or re.fullmatch(FOREIGN, plain(text)))


def split_unit(header: str) -> tuple[str, str | None]:
    """A header's plain words and its unit. A foreign unit is returned as it is spelt."""
    words = plain(header)
    for match in reversed(list(_ANY.finditer(words))):
        unit = known_unit(match[0]) or match[0]
        before, after = words[: match.start()].rstrip(" /"), words[match.end() :]
        bracketed = re.search(rf"[(\[]\s*{re.escape(match[0])}\.?\s*[)\]]", header.casefold())
        if unit in _LAST_ONLY and not bracketed and (after or not before):
            continue
        if f"{before} {match[0]}" in _SYMBOLS and not bracketed:
            continue
        return (re.sub(r"\b(in|в)$", "", before).strip() + after).strip(), unit
    return words, None
