"""The app without a browser."""

import html
import re
from pathlib import Path

import numpy as np
from streamlit.components.v2.component_manager import BidiComponentManager
from streamlit.testing.v1 import AppTest

import corewise as cw
from corewise.cores.core import Core

APP = Path(__file__).parents[1] / "app.py"
# Each AppTest would search all installed packages for components, which takes ten times as long as
# a page does. Corewise uses none of them.
BidiComponentManager.discover_and_register_components = lambda *_, **__: None


def project_of(*regions, names=None):
    """A project with a region for each list of cylinder strengths."""
    names = names or [f"Region {i + 1}" for i in range(len(regions))]
    cores = [
        Core(region=name, name=f"K{i + 1}", tested=float(value), basis="cylinder")
        for name, values in zip(names, regions, strict=True)
        for i, value in enumerate(values)
    ]
    return cw.Project(cores=cores)


def surveyed(strengths, **readings):
    """One region, with an entry per location in `strengths` and in `rebound` or `upv`."""
    cores = [
        Core(name=f"K{i + 1}", tested=value, basis=value and "cylinder")
        .changed({test: values[i] for test, values in readings.items()})
        for i, value in enumerate(strengths)
    ]  # fmt: skip
    return cw.Project(cores=cores)


def concrete(n, seed=0):
    return np.random.default_rng(seed).lognormal(np.log(35), 0.15, n).round(1)


def new_app():
    """The app before its first run."""
    return AppTest.from_file(str(APP), default_timeout=120)


def open_page(name, project=None):
    """The page `pages/<name>.py` after its first run; without a project, on the example."""
    app = new_app()
    if project is None:
        app.run()
    else:
        app.session_state["project"] = project
    app.switch_page(f"pages/{name}.py").run()
    assert not app.exception, app.exception[0]
    return app


def unfold(app):
    """Open the folds that are drawn only while open. AppTest closes them again after a run."""
    for key in [key for key in app.session_state if key.startswith("fold ")]:
        app.session_state[key] = True
    return app


def widget(app, kind, field):
    """The widget of this kind ("selectbox", ...) that is bound to the path ending in `field`."""
    return next(w for w in app.get(kind) if (w.key or "").endswith((f"|{field}", f".{field}")))


def change(app, kind, field, value):
    """Set that widget, and return the page's text."""
    if any(key.startswith("fold ") for key in app.session_state):
        unfold(app).run()
    widget(app, kind, field).set_value(value)
    unfold(app).run()
    assert not app.exception, app.exception[0]
    return text_of(app)


def text_of(app):
    """The sentences and tables in the main area; a subscript reads as f_ck,is."""
    return _plain_text(app.main)


def sidebar_text(app):
    """The sentences in the sidebar."""
    return _plain_text(app.sidebar)


def _plain_text(area):
    markup = " ".join(element.proto.body for element in area.get("html"))
    plain = re.sub(r"<[^>]+>", " ", markup.replace("<sub>", "_").replace("</sub>", ""))
    return " ".join(html.unescape(plain).split())
