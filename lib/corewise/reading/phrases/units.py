"""Units, their spellings, and the values that each quantity can plausibly take."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from corewise.cores import core
from corewise.reading.languages import lexicon, plain, wording

GRAVITY = 9.80665
POUND = 453.59237
INCH = 25.4
_LBF = POUND * GRAVITY / 1000

STRESS = {
    "MPa": 1.0, "psi": _LBF / INCH**2, "ksi": 1000 * _LBF / INCH**2, "kgf/cm²": GRAVITY / 100,
    "kPa": 0.001, "kN/cm²": 10.0, "daN/cm²": 0.1,
}  # fmt: skip
FORCE = {
    "kN": 1.0, "N": 0.001, "MN": 1000.0, "lbf": _LBF / 1000, "lb": _LBF / 1000, "kip": _LBF,
    "kgf": GRAVITY / 1000, "kg": GRAVITY / 1000, "tf": GRAVITY, "daN": 0.01,
}  # fmt: skip
LENGTH = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": INCH}
MASS = {"g": 1.0, "kg": 1000.0, "lb": POUND}
VELOCITY = {"km/s": 1.0, "m/s": 0.001}


@dataclass(frozen=True)
class Quantity:
    """Something that is measured, with its units and its plausible range.

    what: its name in a sentence.
    units: each with the factor to the first of them, in which `low` and `high` stand.
    assumed: where a file names no unit, the first of these that makes the values plausible.
    """

    what: str
    units: Mapping[str, float]
    low: float
    high: float
    assumed: tuple[str, ...]

    def fits(self, value: float | None) -> bool:
        """Whether a value, in the first unit, is plausible or missing."""
        return value is None or self.low <= value <= self.high


QUANTITIES = {
    "strength": Quantity(
        "a concrete strength", STRESS, core.MIN_STRENGTH, core.MAX_STRENGTH, ("MPa",)
    ),
    "diameter": Quantity("a core's diameter", LENGTH, 20, 600, ("mm",)),
    "height": Quantity("a core's height", LENGTH, 15, 1500, ("mm",)),
    "load": Quantity("a core's failure load", FORCE, 1.5, 10_000, ("kN",)),
    "mass": Quantity("a core's mass", MASS, 25, 500_000, ("g", "kg")),
    "h_over_d": Quantity("a core's height/diameter", {"": 1.0}, 0.2, 10, ("",)),
    "factor": Quantity("a conversion factor", {"": 1.0}, core.MIN_FACTOR, core.MAX_FACTOR, ("",)),
    "edge": Quantity("a cube's edge", LENGTH, 15, 1500, ("mm",)),
    "rebound": Quantity("a rebound number", {"": 1.0}, *core.REBOUND_RANGE, ("",)),
    # A single blow may be far too low. The median leaves it out.
    "blow": Quantity("a rebound number", {"": 1.0}, 1, core.REBOUND_RANGE[1], ("",)),
    "upv": Quantity("a pulse velocity in concrete", VELOCITY, *core.UPV_RANGE, ("km/s", "m/s")),
    "path": Quantity("a pulse's path", LENGTH, 30, 20_000, ("mm", "m")),
    "time": Quantity("a pulse's transit time", {"μs": 1.0}, 5, 20_000, ("μs",)),
}

# As `plain` leaves them, once a language's own spellings have been put into symbols.
SPELLINGS = {
    "MPa": "m ?pa|n/mm2|n mm2|nmm2|n mm 2|n/qmm|mn/m2",
    "psi": "psi|lbf?/in2|lbs/in2",
    "ksi": "ksi|kips?/in2",
    "kgf/cm²": "kgf?[/ ]cm2|kp[/ ]cm2|ksc",
    "kPa": "k ?pa|k ?n/m2",
    "kN/cm²": "k ?n/cm2",
    "daN/cm²": "da ?n/cm2",
    "km/s": "km[/ ]s|mm/[μu]s",
    "m/s": "m[/ ]s",
    "μs": "[μu]s",
    "kN": "k ?n",
    "daN": "da ?n",
    "lb": "lbs?",
    "kip": "kips?",
    "kgf": "kgf|kp",
    "g": "g|gr",
} | {unit: unit.lower() for unit in ("N", "MN", "lbf", "tf", "mm", "cm", "m", "in", "kg")}
# Units of things that Corewise does not read, or in which it does not read them.
FOREIGN = r"(?:da n|[^\W\d]+)/(?:[^\W\d]{1,3}[23]|s|min)|kg m3|(?:[cm]?m|in)[23]|gpa|pa|bar|%"
# These are words or symbols too, so they count as a unit only at the end of a header.
_LAST_ONLY = {"N", "m", "in", "g", "MN", "μs", "daN"}
# Here the last word is a subscript that stands for "mean".
_SYMBOLS_OF_MEANS = {"f cm", "f c m", "fc m", "d m", "h m", "l m", "r m", "q m"}

_SPELT = [(unit, re.compile(pattern)) for unit, pattern in SPELLINGS.items()]
_ANY_UNIT = re.compile(
    rf"(?<!\w)(?:{'|'.join(SPELLINGS[u] for u in (*STRESS, *VELOCITY))}|{FOREIGN}"
    rf"|{'|'.join(SPELLINGS.values())})(?![\w/])"
)


def _in_symbols(text: str) -> str:
    """Return the plain text, with the symbol for each unit that is spelt out."""
    symbols = lexicon().units
    return re.sub(r"[^\W\d]+", lambda word: symbols.get(word[0], word[0]), plain(text))


def _leads_unit(word: str) -> bool:
    """Whether a word is such as the "in" of "in mm"."""
    return "before_unit" in wording(word).topics


@lru_cache(maxsize=1024)
def known_unit(text: str) -> str | None:
    """Return the unit that a text spells, if it says nothing else."""
    if text in ('"', "″"):
        return "in"
    words = _in_symbols(text)
    first, _, rest = words.partition(" ")
    if rest and _leads_unit(first):
        words = rest
    return next((unit for unit, pattern in _SPELT if pattern.fullmatch(words)), None)


def is_unit(text: str) -> bool:
    """Whether a text is a unit and nothing else, even one that Corewise does not read."""
    return bool(known_unit(text) or re.fullmatch(FOREIGN, _in_symbols(text)))


def split_unit(header: str) -> tuple[str, str | None]:
    """Return a header's plain words and its unit. A foreign unit is returned as it is spelt."""
    words = _in_symbols(header)
    bracketed = set(map(_in_symbols, re.findall(r"[(\[]([^()\[\]]+)[)\]]", header)))
    for match in reversed(list(_ANY_UNIT.finditer(words))):
        spelling = match[0]
        unit = known_unit(spelling) or spelling
        before, after = words[: match.start()].rstrip(" /"), words[match.end() :]
        may_be_word = unit in _LAST_ONLY and (after or not before)
        is_subscript = f"{before} {spelling}" in _SYMBOLS_OF_MEANS
        if (may_be_word or is_subscript) and spelling not in bracketed:
            continue
        start, _, last_word = before.rpartition(" ")
        if start and _leads_unit(last_word):
            before = start
        return (before + after).strip(), unit
    return plain(header), None
