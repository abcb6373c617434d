"""Track record: how often each method is right, on real structures and on the user's own."""

import streamlit as st

from corewise import ui
from corewise.evidence import core_database, record
from corewise.evidence.core_database import subsets
from corewise.evidence.record import resampling, study
from corewise.findings import record as findings
from corewise.printing import export
from corewise.sections import record as sections
from corewise.sections.blocks import Answer, Block

VIEWS = {
    "record": "Real structures",
    "own": "Your cores",
    "simulated": "Simulated concrete",
    "database": "Database",
}
region = ui.page("Track record")
form = ui.Form("study")
# The answer stands above the controls, but is known only after them.
answer_area = st.container()
controls = st.container(horizontal=True, vertical_alignment="bottom")


def show(blocks: list[Block]) -> None:
    """Draw the first block, which is the answer, above the controls and the rest below them."""
    with answer_area:
        ui.draw(blocks[:1])
    ui.draw(blocks[1:])


def ask_for_cores_drawn() -> None:
    """Draw the widget for the number of cores in a draw."""
    sizes = {None: "Automatic"} | {n: str(n) for n in record.SIZES}
    form.select("cores", "Cores drawn", sizes, width=140)


def show_real_structures() -> None:
    """Draw the stored track record."""
    with controls:
        ask_for_cores_drawn()
        names = {key: measure.name for key, measure in findings.MEASURES.items()}
        form.select("measure", "Measure", names, width=200)
    show(ui.once(sections.real_structures, region, form.inputs))


def show_own_cores() -> None:
    """Resample the region's cores. A long run waits for a button, and is kept for the session."""
    with controls:
        ask_for_cores_drawn()
    n = form.inputs.cores or findings.USUAL_CORES
    if obstacle := resampling.obstacle(region.strengths, n):
        show([Answer(f'Region "{region.name}" cannot be resampled.', obstacle)])
        return

    rule_set_row = study.default_of(region.options)
    wanted = region.strengths.tobytes(), n, rule_set_row
    kept_for, draws = st.session_state.get("resampled", (None, None))
    if kept_for != wanted:
        count, button_area = subsets.count(region.n, n), st.empty()
        if count > subsets.RANDOM and not button_area.button("Rate them all", type="primary"):
            show([Answer(f"{region.n} cores have {count:,} subsets of {n}.")])
            return
        button_area.empty()
        with ui.progress("Rating the subsets") as advance:
            draws = resampling.of_cores(region.sample, n, advance, rule_set_row)
        st.session_state["resampled"] = wanted, draws
    show(sections.own_cores(region, draws))


def show_simulated_concrete() -> None:
    """Draw cores from a simulated concrete, and link to the demonstration with the same one."""
    with controls:
        ask_for_cores_drawn()
        shapes = {"lognormal": "Log-normal", "normal": "Normal"}
        shape = form.select("shape", "Distribution", shapes, width=130)
        mean = form.number("mean", "Mean (MPa)", step=1.0, width=110)
        cov = form.number("cov", "Scatter v", step=0.01, width=110)
    concrete = {"shape": shape, "mean": f"{mean:g}", "cov": f"{cov:g}", "rules": region.rules}
    ui.go_to("demonstrations", "See it move: how close do a few cores come?", query=concrete)
    with ui.guard():
        show(sections.simulated_concrete(region, form.inputs))


def show_database() -> None:
    """Draw the database, and offer all its cores as a file."""
    with controls:
        axes = {"strength": "Strength", "member": "Member", "year": "Year built"}
        form.select("axis", "Scatter against", axes, width=170)
    show(sections.database(region, form.inputs))
    ui.download(
        "All cores as CSV", lambda: export.to_csv(core_database.database()), "Database cores.csv"
    )


with controls:
    view = form.segments("view", "View", VIEWS)
if view == "record":
    show_real_structures()
elif view == "own":
    show_own_cores()
elif view == "simulated":
    show_simulated_concrete()
else:
    show_database()
ui.next_page()
