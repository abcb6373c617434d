"""Report: the calculation as a document to sign."""

import streamlit as st

from corewise import ui
from corewise.report import contents, document, fonts
from corewise.report.workbook import workbook
from corewise.ui import downloads
from corewise.ui.sidebar import file_stem

ui.page("Report")
project, form = ui.project(), ui.Form("report", whole_project=True)
regions = project.regions
if not project.cores and not contents.sections(project, regions[0]):
    ui.answer("There is nothing to report yet.", "Load or type cores first.")
    ui.go_to("data", "Load or type cores")
    st.stop()


def switch(name: str) -> None:
    form.set({"left_out": sorted(set(form.inputs.left_out) ^ {name})})


ui.answer(*contents.scope(project))
# Always there, so that the box that is being typed in stays when a caution comes or goes.
with st.container(key="notices fonts"):
    ui.warnings(fonts.warnings(project))
inputs, preview = st.columns([1, 1.55], gap="large")
with inputs:
    form.text("project", "Project")
    form.text("structure", "Structure")
    left, right = st.columns([3, 2])
    with left:
        form.text("author", "Author")
    with right:
        form.text("date", "Date")
    ui.caption("The cores, the governing method and the sources are always included. And:")
    columns = st.columns(2, gap="xsmall")
    for place, (name, section) in enumerate(contents.SECTIONS.items()):
        available = any(section.wanted(region) for region in regions)
        columns[2 * place // len(contents.SECTIONS)].checkbox(
            section.title,
            available and name not in form.inputs.left_out,
            key=f"{ui.generation()}|section {name} {available}",
            on_change=switch,
            args=(name,),
            disabled=not available,
            help=None if available else "Nothing to include until you have worked on its page.",
        )

    # Only the latest report is kept, and only while the project is the one that it was made from.
    made_from, pdf, sheets = st.session_state.get("report", (None, b"", []))
    buttons = st.container(horizontal=True)
    # The PDF's button may have been pressed straight after typing, while it was still there.
    wanted = downloads.was_pressed("pdf", ready=made_from == project)
    if made_from != project:
        sheets = []
        if wanted or buttons.button("Make the report", type="primary"):
            with ui.progress("Making the report") as advance:
                report = document.compose(project, lambda share: advance(0.7 * share))
                pdf = report.pdf()
                advance(0.8)
                st.session_state["report"] = project, pdf, report.sheets()
            st.rerun()
    else:
        name = f"{file_stem(project)}.pdf"
        buttons.download_button(
            "Download the PDF", pdf, name, key="pdf", type="primary", on_click="ignore"
        )
    buttons.download_button(
        "Download the workbook",
        lambda: workbook(project),
        f"{file_stem(project)}.xlsx",
        key="workbook",
        on_click="ignore",
    )

with preview:
    if sheets:
        number = st.pagination(len(sheets), key=f"sheet of {len(sheets)}")
    with st.container(key="sheet"):
        st.image(sheets[number - 1] if sheets else document.first_sheet(project), width="stretch")
    if not sheets:
        ui.caption("The first sheet. Make the report to see them all.")
