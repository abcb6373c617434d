"""Every public function and class shows its options, and has an example that runs."""

import doctest
import inspect
from importlib import import_module, metadata

import pytest

import corewise as cw

PACKAGES = ["acceptance", "carbonation", "demos", "evidence", "indirect", "safety"]
MODULES = [cw, *(import_module(f"corewise.{package}") for package in PACKAGES)]
PUBLIC = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in MODULES
    for name in module.__all__
    if name != "InputError"
}


@pytest.mark.parametrize("name", PUBLIC)
def test_the_example_in_the_docstring_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    public = PUBLIC[name]
    names = dict(vars(import_module(public.__module__)))
    runner = doctest.DocTestRunner()
    for example in doctest.DocTestFinder().find(public, name, globs=names):
        runner.run(example)
    assert runner.tries > 0
    assert runner.failures == 0


@pytest.mark.parametrize("name", [name for name in PUBLIC if inspect.isfunction(PUBLIC[name])])
def test_a_function_names_its_options_in_its_signature_and_its_docstring(name):
    parameters = inspect.signature(PUBLIC[name]).parameters.values()
    assert [p.name for p in parameters if p.kind is p.VAR_KEYWORD] == []
    assert [p.name for p in parameters if p.name not in PUBLIC[name].__doc__] == []


def test_the_version_is_that_of_the_installed_package():
    assert cw.__version__ == metadata.version("corewise")


def test_names_that_are_loaded_late_can_be_found_like_the_others():
    assert set(cw.__all__) <= set(dir(cw))
    assert cw.safety.target_beta("CC2", years=13) == pytest.approx(2.79, abs=0.005)
    assert not hasattr(cw, "no_such_name")
