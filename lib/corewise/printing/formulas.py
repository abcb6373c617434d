"""Writing one formula as plain text, LaTeX or Typst.

A formula is a Python expression over symbols, such as "m - k_n*s". An underscore starts a
subscript, and the name of a Greek letter stands for that letter.
"""

import ast
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "eta": "η",
    "theta": "θ", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "rho": "ρ",
    "sigma": "σ", "tau": "τ", "omega": "ω", "Gamma": "Γ", "Delta": "Δ", "Phi": "Φ",
}  # fmt: skip

# t(p, df) is Student's p-quantile, t_nc(p, df, shift) the noncentral one, and T(x, df) Student's
# distribution function. Phi is the normal distribution function, and Gamma the gamma function.
_FUNCTIONS_WITH_A_SYMBOL = ("t", "t_nc", "T", "Phi", "Gamma")
# lg is the logarithm to base 10.
_FUNCTIONS_WITH_A_NAME = ("min", "max", "exp", "ln", "lg")
FUNCTIONS = (*_FUNCTIONS_WITH_A_NAME, *_FUNCTIONS_WITH_A_SYMBOL, "sqrt", "abs", "Phi_inv")

# Operator precedence, from the weakest to the strongest.
_SUM, _PRODUCT, _POWER, _ATOM = range(4)


@dataclass(frozen=True)
class Style:
    """How one output format spells the parts of a formula. Each %s stands for an operand."""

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
        """Return a number with its unit, if it has one."""
        return self.unit % (number, unit) if unit else number

    def symbol(self, name: str) -> str:
        """Return a symbol with its subscripts: "f_ck_is" becomes f_ck,is."""
        base, *indices = name.split("_")
        if not indices:
            return self.letter(base)
        if base == "Delta":
            gap = "" if self is PLAIN else " "
            return self.letter(base) + gap + self.symbol("_".join(indices))
        subscript = ",".join(GREEK.get(index, index) for index in indices)
        return self.subscript % (self.letter(base), subscript)

    def write(self, formula: str) -> str:
        """Return the formula in this style, with brackets only where they are needed."""
        return _write(self, formula)


@lru_cache(maxsize=4096)
def _write(style: Style, formula: str) -> str:
    tree = ast.parse(formula, mode="eval").body
    return _Writer(style, formula).term(tree).text


class _Term(NamedTuple):
    """A written part of a formula, and the precedence of its outermost operator."""

    text: str
    precedence: int


@dataclass(frozen=True)
class _Writer:
    """Writes the parts of one parsed formula in one style."""

    style: Style
    formula: str

    def term(self, node: ast.expr) -> _Term:
        """Write any part of the formula."""
        match node:
            case ast.Name(name):
                return _Term(self.style.symbol(name), _ATOM)
            case ast.Constant():
                return self._number(self.formula[node.col_offset : node.end_col_offset])
            case ast.UnaryOp(ast.USub(), operand):
                return _Term(self.style.minus + self._operand(operand, _PRODUCT), _SUM)
            case ast.BinOp(left, ast.Add(), right):
                return self._sum(left, "+", right)
            case ast.BinOp(left, ast.Sub(), right):
                return self._sum(left, self.style.minus, right)
            case ast.BinOp(left, ast.Mult(), right):
                return self._product(left, right)
            case ast.BinOp(left, ast.Div(), right):
                return self._quotient(left, right)
            case ast.BinOp(base, ast.Pow(), exponent):
                return self._power(base, exponent)
            case ast.Call(ast.Name(name), arguments) if name in FUNCTIONS:
                return _Term(self._call(name, arguments), _ATOM)
        raise ValueError(f"Not a formula: {self.formula}")

    def _operand(self, node: ast.expr, precedence: int) -> str:
        """Write a part, in brackets if its own operator is weaker than `precedence`."""
        term = self.term(node)
        return self.style.brackets % term.text if term.precedence < precedence else term.text

    def _number(self, digits: str) -> _Term:
        """Write a number with the digits that it has in the formula, trailing zeros included."""
        mantissa, _, exponent = digits.partition("e")
        if not exponent:
            return _Term(mantissa, _ATOM)
        power = self.style.power % ("10", str(int(exponent)).replace("-", self.style.minus))
        return _Term(mantissa + self.style.times + power, _PRODUCT)

    def _sum(self, left: ast.expr, sign: str, right: ast.expr) -> _Term:
        return _Term(f"{self.term(left).text} {sign} {self._operand(right, _PRODUCT)}", _SUM)

    def _product(self, left: ast.expr, right: ast.expr) -> _Term:
        second = self.style.times + self._operand(right, _PRODUCT)
        if isinstance(left, ast.UnaryOp):
            # −a·b needs no brackets inside, but needs them as a whole after another operator.
            return _Term(self.term(left).text + second, _SUM)
        return _Term(self._operand(left, _PRODUCT) + second, _PRODUCT)

    def _quotient(self, left: ast.expr, right: ast.expr) -> _Term:
        if self.style.fraction:
            text = self.style.fraction % (self.term(left).text, self.term(right).text)
        else:
            text = f"{self._operand(left, _PRODUCT)}/{self._operand(right, _POWER)}"
        return _Term(text, _PRODUCT)

    def _power(self, base: ast.expr, exponent: ast.expr) -> _Term:
        # A style that stacks fractions also raises exponents, which then need no brackets.
        raised = self._operand(exponent, _SUM if self.style.fraction else _ATOM)
        return _Term(self.style.power % (self._operand(base, _ATOM), raised), _POWER)

    def _call(self, name: str, arguments: list[ast.expr]) -> str:
        style = self.style
        inside = ", ".join(self.term(argument).text for argument in arguments)
        if name == "sqrt":
            return style.root % inside
        if name == "abs":
            return style.absolute % inside
        if name == "Phi_inv":
            function = style.power % (style.letter("Phi"), f"{style.minus}1")
        elif name in _FUNCTIONS_WITH_A_SYMBOL:
            function = style.symbol(name)
        else:
            function = style.function % name
        return function + style.brackets % inside


def _plain_letter(name: str) -> str:
    return GREEK.get(name, name)


def _latex_letter(name: str) -> str:
    if name in GREEK:
        return f"\\{name}"
    return name if len(name) == 1 else f"\\mathrm{{{name}}}"


def _typst_letter(name: str) -> str:
    if name in GREEK:
        return GREEK[name]
    return name if len(name) == 1 else f'"{name}"'


PLAIN = Style(
    letter=_plain_letter, subscript="%s_%s", function="%s",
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
