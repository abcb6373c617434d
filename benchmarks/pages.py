"""Each page's rerun after one changed input, against a bare page with one Altair chart.

`python -m benchmarks.pages [PAGE ...]`. Every rerun gets a value that no earlier one had, so no
cache can answer for it.
"""

import itertools
import logging
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from streamlit.testing.v1 import AppTest

from benchmarks.measure import at_most, in_turns, peak_megabytes, seconds
from corewise import Project
from corewise.cores.core import Core
from corewise.ui.navigation import TITLES

APP = Path(__file__).parents[1] / "app.py"
RATIO, MEGABYTES, REPEATS = 8, 1000, 15
BARE = """
import altair as alt, numpy as np, pandas as pd, streamlit as st
shift = st.number_input("Shift", value=0.0)
frame = pd.DataFrame({"x": np.arange(30), "y": np.arange(30) + shift})
st.altair_chart(alt.Chart(frame).mark_point().encode(x="x", y="y"))
"""

# Small amounts by which to change an input, each different from all before.
NEW_STEPS = (i / 10_000 for i in itertools.count(1))

Change = Callable[[Project, float], Project]


def change_a_core(project: Project, step: float) -> Project:
    """Return the project with another strength for its first core."""
    return project.with_cores([project.cores[0].changed({"tested": 30 + step}), *project.cores[1:]])


def settings(changes: Callable[[float], dict[str, Any]], and_core: bool = False) -> Change:
    """Return a change of the current region's settings, and with `and_core` of a core too."""

    def change(project: Project, step: float) -> Project:
        changed = project.with_settings(project.region().settings.changed(changes(step)))
        return change_a_core(changed, step) if and_core else changed

    return change


def view(section: str, name: str) -> Change:
    """Return a change of a core while this view of a page is shown."""
    return settings(lambda step: {section: {"view": name}}, and_core=True)


def carbonation(inputs: Callable[[float], dict[str, Any]]) -> Change:
    """Return a change of the carbonation inputs."""
    return settings(lambda step: {"carbonation": inputs(step)})


def surveyed(method: str) -> Change:
    """Return a change of a core in a region with 200 surveyed locations."""

    def change(project: Project, step: float) -> Project:
        if not project.region().has_survey:
            random = np.random.default_rng(0)
            cores = [
                core.changed({"rebound": round(20 + core.tested / 2 + random.normal(0, 1))})
                for core in project.cores
                if core.tested
            ]
            further = random.normal(37, 3, 200 - len(cores)).round()
            cores += [Core(name=f"P{i}", tested=None, rebound=r) for i, r in enumerate(further)]
            project = project.with_cores(cores)
        return settings(lambda _: {"indirect": {"view": method}}, and_core=True)(project, step)

    return change


# A changed core is timed on every page, and these views and inputs as well. The sliders of the
# demonstrations never reach the server; `benchmarks.demos` times them in the browser.
FURTHER_CHANGES: dict[str, dict[str, Change]] = {
    "distribution": {
        name: view("distribution", name) for name in ("probability", "tail", "sensitivity")
    },
    "bayes": {"prior": settings(lambda step: {"prior": {"known": "1916", "factor": 1 + step}})},
    "indirect": {
        "200 locations": surveyed("en13791-indirect"),
        "200 locations, learned": surveyed("learned-indirect"),
    },
    "acceptance": {
        "specified": settings(lambda step: {"acceptance": {"cylinder_strength": 30 + step}})
    },
    "assessment": {"options": settings(lambda step: {"assessment": {"alpha_cc": 0.7 + step}})},
    "reliability": {"column": settings(lambda step: {"reliability": {"width": 0.45 + step}})},
    "carbonation": {
        "depth": carbonation(lambda step: {"existing": {"depths": (12 + step, 9), "cover": 35}}),
        "climate": carbonation(
            lambda step: {
                "existing": {"depths": (12, 9), "covers": (38, 35), "conditions": {"rh": 70 + step}}
            }
        ),
        "cover": carbonation(lambda step: {"view": "design", "design": {"years": 50 + step}}),
        "national": carbonation(lambda step: {"view": "national", "national_years": 50 + step}),
    },
    "record": {
        "own": view("study", "own"),
        "simulated": settings(lambda step: {"study": {"view": "simulated", "mean": 30 + step}}),
        "database": view("study", "database"),
    },
    "planner": {"required": settings(lambda step: {"required": 27 + step})},
}


# These inputs can only be changed with their fold open.
FOLD_OF_CHANGE = {
    FURTHER_CHANGES["assessment"]["options"]: "Options for the factors",
    FURTHER_CHANGES["reliability"]["column"]: "Edit the column",
    FURTHER_CHANGES["carbonation"]["climate"]: "Concrete, climate and target",
}


def project_of(n: int) -> Project:
    """Return a project with `n` random cores in one region."""
    strengths = np.random.default_rng(n).lognormal(np.log(35), 0.15, n).round(1)
    cores = [
        Core(name=f"K{i}", tested=x, diameter=100, height=200) for i, x in enumerate(strengths)
    ]
    return Project(cores=tuple(cores))


def bare_rerun() -> Callable[[], object]:
    """Open the bare page, and return a function that changes its input and runs it again."""
    app = AppTest.from_string(BARE, default_timeout=60).run()
    return lambda: app.number_input[0].set_value(next(NEW_STEPS)).run()


def page_rerun(name: str, change: Change = change_a_core, n: int = 30) -> Callable[[], object]:
    """Open a page with `n` cores, and return a function that makes the change and runs it again."""
    app = AppTest.from_file(str(APP), default_timeout=300)
    app.session_state["project"] = project_of(n)
    app.run().switch_page(f"pages/{name}.py").run()

    def rerun() -> None:
        if change in FOLD_OF_CHANGE:
            app.session_state[f"fold {FOLD_OF_CHANGE[change]}"] = True
        app.session_state["project"] = change(app.session_state["project"], next(NEW_STEPS))
        if app.run().exception:
            raise RuntimeError(f"{name}: {app.exception[0].message}")

    return rerun


def main() -> int:
    """Time the pages, and return 1 if a target is missed."""
    logging.disable(logging.WARNING)
    names, met = sys.argv[1:] or list(TITLES), []
    for name in names:
        for what, change in {"core": change_a_core, **FURTHER_CHANGES.get(name, {})}.items():
            bare, page = in_turns(bare_rerun(), page_rerun(name, change), REPEATS)
            label = f"{TITLES[name]}, {what}: {1000 * page:.0f} ms over {1000 * bare:.0f} ms"
            met.append(at_most(label, page / bare, RATIO))
    for name in names:
        print(f"{TITLES[name]} with 2,000 cores: {seconds(page_rerun(name, n=2000), 1):.2f} s")
    met.append(at_most("Peak memory, MB", peak_megabytes(), MEGABYTES))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
