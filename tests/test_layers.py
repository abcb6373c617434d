import ast
import subprocess
import sys
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1] / "lib" / "corewise"
# What is imported, and the only parts that may import it.
ALLOWED = {
    "streamlit": {"ui", "cli"},
    "altair": {"charts"},
    "typst": {"report"},
    "corewise.ui": {"ui"},
    "corewise.report": {"report", "ui", "cli"},
    "corewise.charts": {"charts", "report", "ui"},
    "corewise.project": {"__init__", "summary", "cli", "report", "ui"},
    "corewise.region": {"project", "summary", "findings", "charts", "report", "ui"},
    "corewise.evidence": {"evidence", "settings", "findings", "charts", "report", "ui"},
}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("module", ALLOWED)
def test_imports_point_one_way(module):
    users = {
        path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        for path in PACKAGE.rglob("*.py")
        if any(f"{name}.".startswith(f"{module}.") for name in imports(path))
    }
    assert users
    assert users <= ALLOWED[module]


def test_importing_the_library_loads_nothing_heavy():
    script = "import sys, corewise; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    assert "corewise.project" in loaded.split()
    heavy = {"streamlit", "altair", "typst", "statsmodels", "vl_convert", "scipy.stats"}
    heavy |= {"scipy.optimize", "scipy.interpolate"}
    assert not heavy & set(loaded.split())
