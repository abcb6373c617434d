"""Characteristic in-situ concrete strength from drilled cores. Strengths are in MPa.

Importing the package loads the statistics alone. The rest is loaded at its first use.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from corewise.errors import InputError
from corewise.release import VERSION
from corewise.screening.description import describe
from corewise.screening.outliers import screen
from corewise.strength.bayes import Prior
from corewise.strength.estimation import compare, estimate

if TYPE_CHECKING:
    from corewise.project import Project
    from corewise.project.quick_check import assess
    from corewise.reading import read_cores

__version__ = VERSION

__all__ = [
    "InputError",
    "Prior",
    "Project",
    "assess",
    "compare",
    "describe",
    "estimate",
    "read_cores",
    "screen",
]

_MODULE_OF = {
    "Project": "corewise.project",
    "assess": "corewise.project.quick_check",
    "read_cores": "corewise.reading",
}
_PUBLIC_PACKAGES = (
    "acceptance",
    "carbonation",
    "charts",
    "demos",
    "evidence",
    "indirect",
    "safety",
)


def __getattr__(name: str) -> Any:
    """Load a public name or package when it is first used."""
    if name in _MODULE_OF:
        return getattr(import_module(_MODULE_OF[name]), name)
    if name in _PUBLIC_PACKAGES:
        return import_module(f"corewise.{name}")
    raise AttributeError(f"module 'corewise' has no attribute '{name}'")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
