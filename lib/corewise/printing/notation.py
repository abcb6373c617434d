"""One formula, written as plain text, LaTeX or Typst; and symbols inside sentences."""

import ast
import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from html import escape
from typing import Any

GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "eta": "η",
    "theta": "θ", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "rho": "ρ",
    "sigma": "σ", "tau": "τ", "omega": "ω", "Delta": "Δ", "Phi": "Φ",
}  # fmt: skip

# t(p, df) is Student's p-quantile and t_nc(p, df, shift) the noncentral one; lg is to base 10.
FUNCTIONS = ("min", "max", "exp", "ln", "lg", "sqrt", "abs", "t", "t_nc", "Phi", "Phi_inv")

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def significant(value: float, digits: int = 4) -> str:
    """`value` to so many digits. Trailing zeros go only where the value is exact without them."""
    if value == 0:
        return "0"
    if not 1e-4 <= abs(value) < 1e7:
        return f"{value:.{digits - 1}e}"
    decimals = max(digits - 1 - math.floor(math.log10(abs(value))), 0)
    text = f"{value:.{decimals}f}"
    exact = math.isclose(float(text), value, rel_tol=1e-12)
    return text.rstrip("0").rstrip(".") if exact and "." in text else text


@dataclass(frozen=True)
class Style:
    """How one output format spells the parts of a formula."""

    letter: Callable[[str], str]
    subscript: str
    function: str
    brackets: str
    times: str
    minus: str
    power: str
    root: str
    absolute: str
    fraction: str | None
    unit: str

    def quantity(self, number: str, unit: str) -> str:
        return self.unit % (number, unit) if unit else number

    def symbol(self, name: str) -> str:
        base, *indices = name.split("_")
        if base == "Delta" and indices:
            gap = "" if self is PLAIN else " "
            return self.letter(base) + gap + self.symbol("_".join(indices))
        index = ",".join(GREEK.get(part, part) for part in indices)
        return self.subscript % (self.letter(base), index) if index else self.letter(base)

    def write(self, formula: str) -> str:
        return _written(self, formula)


@lru_cache(maxsize=4096)
def _written(style: Style, formula: str) -> str:
    def inside(node: ast.expr, binding: int) -> str:
        text, own = write(node)
        return style.brackets % text if own < binding else text

    def write(node: ast.expr) -> tuple[str, int]:
        match node:
            case ast.Name(name):
                return style.symbol(name), _ATOM
            case ast.Constant():
                mantissa, _, exponent = formula[node.col_offset : node.end_col_offset].partition(
                    "e"
                )
                if not exponent:
                    return mantissa, _ATOM
                power = style.power % ("10", str(int(exponent)).replace("-", style.minus))
                return f"{mantissa}{style.times}{power}", _PRODUCT
            case ast.UnaryOp(ast.USub(), operand):
                return style.minus + inside(operand, _PRODUCT), _SUM
            case ast.BinOp(left, ast.Add() | ast.Sub() as sign, right):
                operator = "+" if isinstance(sign, ast.Add) else style.minus
                return f"{write(left)[0]} {operator} {inside(right, _PRODUCT)}", _SUM
            case ast.BinOp(left, ast.Mult(), right):
                first = write(left)[0] if isinstance(left, ast.UnaryOp) else inside(left, _PRODUCT)
                binding = _SUM if isinstance(left, ast.UnaryOp) else _PRODUCT
                return first + style.times + inside(right, _PRODUCT), binding
            case ast.BinOp(left, ast.Div(), right) if style.fraction:
                return style.fraction % (write(left)[0], write(right)[0]), _PRODUCT
            case ast.BinOp(left, ast.Div(), right):
                return f"{inside(left, _PRODUCT)}/{inside(right, _POWER)}", _PRODUCT
            case ast.BinOp(left, ast.Pow(), right):
                exponent = write(right)[0] if style.fraction else inside(right, _ATOM)
                return style.power % (inside(left, _ATOM), exponent), _POWER
            case ast.Call(ast.Name("sqrt"), [argument]):
                return style.root % write(argument)[0], _ATOM
            case ast.Call(ast.Name("abs"), [argument]):
                return style.absolute % write(argument)[0], _ATOM
            case ast.Call(ast.Name(name), arguments) if name in FUNCTIONS:
                listed = style.brackets % ", ".join(write(a)[0] for a in arguments)
                if name == "Phi_inv":
                    return style.power % (style.letter("Phi"), f"{style.minus}1") + listed, _ATOM
                is_symbol = name in ("t", "t_nc", "Phi")
                return (style.symbol(name) if is_symbol else style.function % name) + listed, _ATOM
        raise ValueError(f"Not a formula: {formula}")

    return write(ast.parse(formula, mode="eval").body)[0]


def _latex_letter(name: str) -> str:
    return f"\\{name}" if name in GREEK else name if len(name) == 1 else f"\\mathrm{{{name}}}"


def _typst_letter(name: str) -> str:
    return GREEK.get(name, name if len(name) == 1 else f'"{name}"')


PLAIN = Style(
    letter=lambda name: GREEK.get(name, name), subscript="%s_%s", function="%s",
    brackets="(%s)", times="·", minus="−", power="%s^%s", root="√(%s)", fraction=None,
    absolute="|%s|", unit="%s %s",
)  # fmt: skip
LATEX = Style(
    letter=_latex_letter, subscript=r"%s_{\mathrm{%s}}", function=r"\operatorname{%s}",
    brackets=r"\left(%s\right)", times=r" \cdot ", minus="-", power="{%s}^{%s}",
    root=r"\sqrt{%s}", fraction=r"\frac{%s}{%s}", unit=r"%s\ \text{%s}",
    absolute=r"\left\lvert %s\right\rvert ",
)  # fmt: skip
TYPST = Style(
    letter=_typst_letter, subscript='%s_"%s" ', function='op("%s")', brackets="(%s)",
    times=" dot ", minus="-", power="%s^(%s) ", root="sqrt(%s)", fraction="frac(%s, %s)",
    absolute="abs(%s)", unit='%s thick "%s"',
)  # fmt: skip

_IN_PROSE = re.compile(r'"[^"]*"|(?<![\w.])([A-Za-zα-ω])_([A-Za-z0-9θ]+(?:,[A-Za-z0-9]+)*)')
_UNPRINTABLE = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]")


def prose(text: str) -> Iterator[tuple[str, str]]:
    """Split a sentence into (text, subscript) pairs, so that f_ck,is can be set properly.

    What stands in double quotes is the user's own text and is left alone.
    """
    start = 0
    for match in _IN_PROSE.finditer(text):
        if match[1]:
            yield text[start : match.end(1)], match[2]
            start = match.end()
    yield text[start:], ""


def html(text: str) -> str:
    """A sentence as HTML: escaped, with real subscripts."""
    return "".join(escape(run) + (f"<sub>{sub}</sub>" if sub else "") for run, sub in prose(text))


def printable(data: Any) -> Any:
    """Text, or lists and dicts of it, with a space for each control character but the newline.

    XML forbids them, fonts lack them, and the chart renderer would end the whole process.
    """
    if isinstance(data, dict):
        return {key: printable(value) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [printable(item) for item in data]
    return _UNPRINTABLE.sub(" ", data) if isinstance(data, str) else data


def listed(items: Sequence[str], most: int = 6) -> str:
    """A long list is cut short and counted."""
    more = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(items[:most]) + more


def raised(exponent: int) -> str:
    return str(exponent).translate(_SUPERSCRIPTS)


def cores(n: int) -> str:
    return f"{n:,} core" if n == 1 else f"{n:,} cores"
