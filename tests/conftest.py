"""Which tests run: plain `pytest` leaves out the slow ones, and `pytest -m slow` runs those."""

import pytest

SLOW_KINDS = ("browser", "install", "notebook")


def pytest_configure(config):
    # Tests that are asked for by their path or by a mark always run.
    if config.args_source != config.ArgsSource.ARGS and not config.option.markexpr:
        config.option.markexpr = "not slow"


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "browser" in item.fixturenames:
            item.add_marker("browser")
        if any(item.get_closest_marker(kind) for kind in SLOW_KINDS):
            item.add_marker("slow")
