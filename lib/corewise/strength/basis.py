"""Standing facts about the codes' rules: which edition each is, and how it is known."""

from corewise import remarks
from corewise.remarks import Remark
from corewise.strength.methods import Method

INDEPENDENT_CORES = remarks.basis(
    "independent-cores",
    "The cores are taken as a random sample of one concrete, each independent of the others.",
)
LOGNORMAL_FORM = remarks.basis(
    "lognormal-form",
    "The log-normal form above v = 0.20 and its floor of 0.08 are Weber's, and part of A20.",
)
_EN13791 = remarks.basis(
    "edition-en13791",
    "EN 13791:2019, 8.1, as Weber (2019) reports its 2018 draft, with which that clause agrees.",
)
_A20 = remarks.basis(
    "edition-a20",
    "DIN EN 13791/A20:2017. Its successor, A20:2022-04, could not be consulted: check which "
    "edition is in force.",
)
_EN13791_SMALL = remarks.basis(
    "edition-en13791-small",
    "EN 13791:2019, 8.1(7), as the BRMCA guide, TFB-Bulletin 1/2021 and Sefrin et al. (2022) are "
    "quoted.",
)
_EN1990 = remarks.basis("edition-en1990", "EN 1990 annex D, as Weber (2019) reports it.")

_DERECHENNIK = remarks.basis(
    "edition-derechennik",
    "Derechennik and Tur, on order statistics and the average level of structural reliability.",
)

# The first remark of each method names its edition.
_BY_METHOD = {
    "en13791": (_EN13791,),
    "en13791-lognormal": (_EN13791, LOGNORMAL_FORM),
    "en13791-small": (_EN13791_SMALL,),
    "a20": (_A20,),
    "a20-lognormal": (_A20, LOGNORMAL_FORM),
    "en1990-normal": (_EN1990,),
    "en1990-lognormal": (_EN1990,),
    "order-statistics": (_DERECHENNIK,),
    "alsr": (_DERECHENNIK,),
}


def basis_of(method_id: str, method: Method) -> tuple[Remark, ...]:
    """Return the basis remarks of a method, with its edition first."""
    if method_id in _BY_METHOD:
        return _BY_METHOD[method_id]
    source = method.source.rstrip(".")
    text = f"{source}." if source == method.name else f"{method.name}: {source}."
    return (remarks.basis(f"edition-{method_id}", text),)
