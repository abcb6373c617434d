"""Worked steps as data: each calculation says once what it did, and pages and reports print it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from corewise.printing import formulas, notation

_SYMBOL = re.compile(r"(?<![\w.])[A-Za-z]\w*\b(?!\()")


@dataclass(frozen=True)
class Step:
    """One line of a calculation.

    `formula` is an expression in Python syntax over the symbols of earlier steps, with the
    functions of `formulas.FUNCTIONS`. It is empty for a value that is given or looked up.
    Symbols spell out Greek letters and subscripts: `gamma_Rd`, `f_ck_is`. While an estimator
    runs, `value` may be an array with one entry per sample.
    """

    symbol: str
    formula: str
    value: Any
    unit: str = ""
    label: str = ""
    source: str = ""
    digits: int = 4
    numbers: str = ""

    @property
    def printed(self) -> str:
        """The value with its significant digits."""
        return notation.significant(float(self.value), self.digits)

    def written(self, style: formulas.Style) -> list[str]:
        """Return the sides of the equation: symbol, formula, numbers put in, result."""
        sides = dict.fromkeys(s for s in (self.symbol, self.formula, self.numbers) if s)
        sides.pop(self.printed, None)
        result = style.quantity(style.write(self.printed), self.unit)
        return [*(style.write(side) for side in sides), result]

    def __str__(self) -> str:
        return " = ".join(self.written(formulas.PLAIN))


class Steps(tuple[Step, ...]):
    """A finished calculation."""

    def __str__(self) -> str:
        return "\n".join(map(str, self))

    def _repr_markdown_(self) -> str:
        rows = [
            f"| {notation.html(s.label)} | ${' = '.join(s.written(formulas.LATEX))}$ "
            f"| {notation.html(s.source)} |"
            for s in self
        ]
        return "\n".join(["| Step | Calculation | Source |", "|:--|:--|:--|", *rows])


def worked(steps: Iterable[Step]) -> Steps:
    """Put the printed value of earlier steps into each formula."""
    known: dict[str, str] = {}
    done = []
    for step in steps:
        numbers = _SYMBOL.sub(lambda match: known[match[0]], step.formula)
        done.append(replace(step, value=float(step.value), numbers=numbers))
        printed = step.printed
        known[step.symbol] = f"({printed})" if printed.startswith("-") else printed
    return Steps(done)
