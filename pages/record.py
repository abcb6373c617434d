"""Track record: how often each method is right, on real structures and on the user's own."""

import streamlit as st

from corewise import ui
from corewise.charts import record as charts
from corewise.evidence import core_database, record
from corewise.evidence.core_database import subsets
from corewise.evidence.record import resampling, study
from corewise.findings import record as findings
from corewise.printing import export
from corewise.strength.rule_sets import RULE_SETS

region = ui.page("Track record")
form = ui.Form("study")
headline = region.settings.methods.headline
default = study.default_of(region.options)
VIEWS = {
    "record": "Real structures",
    "own": "Your cores",
    "simulated": "Simulated concrete",
    "database": "Database",
}


def answer(sentence: str, detail: str = "") -> None:
    with head:
        ui.answer(sentence, detail)


def cores_drawn(following: int) -> int:
    sizes = {None: "Automatic"} | {n: str(n) for n in record.SIZES}
    form.select("cores", "Cores drawn", sizes, width=140)
    return findings.drawn(form.inputs, following)


def measures_explained() -> None:
    with st.expander("How this is calculated"):
        ui.paragraph(
            "A few cores are drawn from a large set, each method gives its f_ck,is, and that is "
            "compared with the reference and with the cores that were not drawn. Cores below and "
            "loss need no reference and assume no distribution, so trust them most."
        )
        ui.notes(f"{name}: {meaning}" for name, meaning in findings.MEASURES.values())


def show_draws(found: resampling.Resampling) -> None:
    method = findings.marked(headline, found.record)
    answer(found.sentence(method), " ".join(found.notes))
    ui.chart(
        "Scatter of the estimates",
        charts.scatter,
        found,
        method,
        caption="Small dots are single draws. The bar holds the middle half, the line 9 of 10, "
        "and the large mark is the median. No strength counts as 0.",
    )
    table = findings.table_of(found.record, found.n)
    ui.table(table, "Resampling", findings.FORMATS, bold=[found.record.index.get_loc(method)])
    measures_explained()


def real_structures() -> None:
    with controls:
        cores_drawn(region.n)
        names = {key: name for key, (name, _) in findings.MEASURES.items()}
        meaning = findings.MEASURES[form.select("measure", "Measure", names, width=200)][1]
    found = ui.once(findings.standing, form.inputs, region.n, headline, default)
    answer(found.sentence, f"{found.detail} Rule set: {RULE_SETS[region.rules].name}.")
    interval = f"Lines are {100 * record.LEVEL:.0f} % intervals over the sites."
    ui.chart("Track record", charts.ranking, found, caption=f"{meaning} {interval}")
    bold = [found.measures.index.get_loc(found.method)]
    ui.table(found.table, "Track record", findings.FORMATS, found.basis, bold)
    ui.notes(found.notes)
    st.subheader("With fewer or more cores", anchor=False)
    ui.chart("Track record by number of cores", charts.by_size, found)
    measures_explained()


def own_cores() -> None:
    with controls:
        n = cores_drawn(0)
    if obstacle := resampling.obstacle(region.strengths, n):
        answer(f'Region "{region.name}" cannot be resampled.', obstacle)
        return
    wanted, count = (region.strengths.tobytes(), n, default), subsets.count(region.n, n)
    if st.session_state.get("resampled", [None])[0] != wanted:
        start = st.empty()
        if count > subsets.RANDOM and not start.button("Rate them all", type="primary"):
            answer(f"{region.n} cores have {count:,} subsets of {n}.")
            return
        start.empty()
        with ui.progress("Rating the subsets") as advance:
            found = resampling.of_cores(region.sample, n, advance, default)
        st.session_state["resampled"] = wanted, found
    show_draws(st.session_state["resampled"][1])


def simulated_concrete() -> None:
    with controls:
        n = cores_drawn(region.n)
        shapes = {"lognormal": "Log-normal", "normal": "Normal"}
        shape = form.select("shape", "Distribution", shapes, width=130)
        mean = form.number("mean", "Mean (MPa)", step=1.0, width=110)
        cov = form.number("cov", "Scatter v", step=0.01, width=110)
    with ui.guard():
        show_draws(resampling.simulated(shape, mean, cov, n, default))


def the_database() -> None:
    with controls:
        axes = {"strength": "Strength", "member": "Member", "year": "Year built"}
        axis = form.select("axis", "Scatter against", axes, width=170)
    answer(findings.database_sentence(region.strengths), findings.database_detail())
    undated = " Sets without a known year are not drawn." if axis == "year" else ""
    ui.chart(
        "Database", charts.database, axis, region.strengths, caption=f"A dot per concrete.{undated}"
    )
    labelled = "Site, structure and member are model-labelled from the names in the source."
    ui.table(findings.database_table(), "Database sets", findings.DATABASE_FORMATS, labelled)
    ui.download(
        "All cores as CSV", lambda: export.to_csv(core_database.database()), "Database cores.csv"
    )


head = st.container()
controls = st.container(horizontal=True, vertical_alignment="bottom")
with controls:
    view = form.segments("view", "View", VIEWS)
{
    "record": real_structures,
    "own": own_cores,
    "simulated": simulated_concrete,
    "database": the_database,
}[view]()
ui.go_to("planner")
