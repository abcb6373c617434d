import re
from importlib import import_module
from pathlib import Path
from urllib.parse import parse_qsl

import nbformat
import pytest
from nbclient import NotebookClient

from corewise.demos.catalogue import DEMONSTRATIONS
from corewise.demos.set_up import SetUp, read_address
from corewise.project.examples import EXAMPLES
from corewise.ui.navigation import TITLES

NOTEBOOKS = sorted((Path(__file__).parents[1] / "notebooks").glob("*.ipynb"))
each_lesson = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


def with_solutions(path):
    """The notebook, with the code of its folded solutions as further cells."""
    notebook = nbformat.read(path, as_version=4)
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    solutions = re.findall(r"```python\n(.*?)```", prose, flags=re.S)
    notebook.cells += [nbformat.v4.new_code_cell(code) for code in solutions]
    return notebook


@pytest.mark.notebook
@each_lesson
def test_a_lesson_runs_with_its_solutions_and_draws_without_a_network(path, tmp_path):
    notebook = with_solutions(path)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert not [output for output in outputs if output.get("name") == "stderr"]
    assert sum("image/png" in output.get("data", {}) for output in outputs) >= 3


@each_lesson
def test_a_lesson_is_stored_without_outputs_and_uses_the_public_interface(path):
    cells = with_solutions(path).cells
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in cells)
    assert 2 <= sum(cell.source.count("<details>") for cell in cells) <= 3
    code = "\n".join(cell.source for cell in cells if cell.cell_type == "code")
    assert not re.search(r"(from|import) corewise\.", code)
    for alias, name in re.findall(
        r"\b(cw|charts|evidence|safety|carbonation|indirect|demos)\.(\w+)", code
    ):
        assert name in import_module("corewise" if alias == "cw" else f"corewise.{alias}").__all__


@each_lesson
def test_a_lesson_links_to_its_page_with_an_example(path):
    opening = nbformat.read(path, as_version=4).cells[0].source
    link = re.search(r"\[(.+)\]\(http://127\.0\.0\.1:8501/(\w+)\?example=(\w+)\)", opening)
    title, page, example = link.groups()
    assert TITLES[page] == title and example in EXAMPLES


@pytest.mark.parametrize("name", DEMONSTRATIONS)
def test_a_demonstrations_lesson_shows_the_chart_that_its_link_opens(name):
    path = NOTEBOOKS[0].with_name(f"{DEMONSTRATIONS[name].lesson}.ipynb")
    text = "\n".join(cell.source for cell in nbformat.read(path, as_version=4).cells)
    query = re.search(r"\(http://127\.0\.0\.1:8501/demonstrations\?(.+?)\)", text)[1]
    linked, complaints = read_address(dict(parse_qsl(query)))
    arguments = re.search(rf"^demos\.{name}\((.*)\)$", text, flags=re.M)[1]
    assert complaints == []
    assert linked == SetUp(name, **eval(f"dict({arguments})"))
