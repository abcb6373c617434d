import ast
import subprocess
import sys
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1] / "lib" / "corewise"
# From the bottom up. A step prints itself, so it shares the row of `printing`.
ROWS = [
    "errors remarks release saved files",
    "printing steps",
    "cores",
    "reading",
    "screening strength",
    "evidence safety carbonation indirect acceptance",
    "project",
    "findings charts",
    "sections demos",
    "cli ui report __init__",
]
ROW = {part: row for row, parts in enumerate(ROWS) for part in parts.split()}
# A library, and the only parts that may import it.
CONFINED = {"streamlit": {"ui", "cli"}, "altair": {"charts", "demos"}, "typst": {"report"}}
MODULES = {
    ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__"): path
    for path in PACKAGE.rglob("*.py")
}


def imports(module):
    """Those inside functions and for type checking too."""
    for node in ast.walk(ast.parse(MODULES[module].read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{module} has a relative import"
            names = (f"{node.module}.{alias.name}" for alias in node.names)
            yield from (name if name in MODULES else node.module for name in names)


IMPORTS = {module: set(imports(module)) for module in MODULES}
OWN = {module: names & MODULES.keys() for module, names in IMPORTS.items()}


def part(module):
    return f"{module}.__init__".split(".")[1]


def test_every_part_imports_only_from_its_own_row_and_those_below():
    upward = [(a, b) for a in OWN for b in OWN[a] if ROW[part(b)] > ROW[part(a)]]
    assert {part(module) for module in MODULES} <= ROW.keys()
    assert upward == []


@pytest.mark.parametrize("unit", [str, part], ids=["modules", "packages"])
def test_there_is_no_import_circle(unit):
    graph = TopologicalSorter()
    for module, names in OWN.items():
        graph.add(unit(module), *({unit(name) for name in names} - {unit(module)}))
    assert set(graph.static_order()) == set(map(unit, MODULES))  # a circle raises CycleError


@pytest.mark.parametrize("library", CONFINED)
def test_a_front_end_library_stays_in_its_place(library):
    users = {part(m) for m in IMPORTS if any(n.split(".")[0] == library for n in IMPORTS[m])}
    assert users
    assert users <= CONFINED[library]


def test_estimating_loads_only_the_statistics():
    script = "import sys, corewise; corewise.estimate([30, 31, 35]); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    ours = {part(name) for name in loaded.split() if name.startswith("corewise.")}
    assert "strength" in ours
    assert max(ROW[name] for name in ours) == ROW["strength"]
    assert "reading" not in ours
    heavy = {"streamlit", "altair", "typst", "statsmodels", "vl_convert", "scipy.stats"}
    heavy |= {"scipy.optimize", "scipy.interpolate", "pdfplumber"}
    assert not heavy & set(loaded.split())
