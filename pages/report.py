"""Report: the calculation as a document to sign, short or in full."""

import streamlit as st

from corewise import ui
from corewise.findings.data import core_count
from corewise.printing import notation
from corewise.report import contents, document, fonts
from corewise.report.workbook import workbook
from corewise.ui import downloads
from corewise.ui.report import short_report_button

ui.page("Report")
project = ui.project()
regions = project.regions
form = ui.Form("report", whole_project=True)
if not project.cores and not contents.sections(project, regions[0]):
    ui.answer("There is nothing to report yet.", "Load or type cores first.")
    ui.go_to("data", "Load or type cores")
    st.stop()


def edit_title_block() -> None:
    """Draw the inputs of the report's title block."""
    form.text("project", "Project")
    form.text("structure", "Structure")
    left, right = st.columns([3, 2])
    with left:
        form.text("author", "Author")
    with right:
        form.text("date", "Date")


def switch_section(name: str) -> None:
    """Leave a section out of the full report, or put it back."""
    form.set({"left_out": sorted(set(form.inputs.left_out) ^ {name})})


def choose_sections() -> None:
    """Draw a checkbox for each section that some region has content for."""
    available = {
        name: section.title
        for name, section in contents.SECTIONS.items()
        if any(section.has_content(region) for region in regions)
    }
    with st.container(horizontal=True):
        for name, title in available.items():
            st.checkbox(
                title,
                name not in form.inputs.left_out,
                key=f"{ui.generation()}|section {name}",
                on_change=switch_section,
                args=(name,),
            )


def make_full_report() -> None:
    """Make the PDF and the images of its sheets, and keep them with the project they show."""
    with ui.progress("Making the report") as advance:
        report = document.compose(project, lambda share: advance(0.7 * share))
        pdf = report.pdf()
        advance(0.8)
        st.session_state["report"] = project, pdf, report.sheets()


def offer_full_report() -> list[bytes]:
    """Draw the full report's buttons. Return its sheets, if it is made and still up to date."""
    made_from, pdf, sheets = st.session_state.get("report", (None, b"", []))
    is_current = made_from == project
    # The PDF's button may have been pressed straight after typing, while it was still there.
    is_awaited = downloads.was_pressed("pdf", ready=is_current)
    stem = ui.file_stem(project)
    buttons = st.container(horizontal=True)
    if is_current:
        buttons.download_button(
            "Download the PDF", pdf, f"{stem}.pdf", key="pdf", on_click="ignore"
        )
    elif is_awaited or buttons.button("Make the report"):
        make_full_report()
        st.rerun()
    buttons.download_button(
        "Download the workbook",
        lambda: workbook(project),
        f"{stem}.xlsx",
        key="workbook",
        on_click="ignore",
    )
    return sheets if is_current else []


def show_preview(sheets: list[bytes]) -> None:
    """Show one of the full report's sheets, or the first sheet if there are none yet."""
    if sheets:
        number = st.pagination(len(sheets), key=f"sheet of {len(sheets)}")
        image = sheets[number - 1]
    else:
        image = document.preview(project)
    with st.container(key="sheet"):
        st.image(image, width="stretch")


covered = f'"{regions[0].name}"' if len(regions) == 1 else f"{len(regions)} regions"
ui.answer(
    f"The report covers {covered}, with {notation.cores(core_count(project))}.",
    "Its first sheet is the one to sign. The project file is attached to the PDF.",
)
# Always there, so that the box that is being typed in stays when a caution comes or goes.
with st.container(key="notices fonts"):
    ui.warnings(fonts.warnings(project))
inputs, preview = st.columns([1, 1.4], gap="large")
with inputs:
    edit_title_block()
    short_report_button("Download the short report")
    ui.caption("The first sheet, the cores, the hand calculation and the sources.")
    st.subheader("Full report", anchor=False)
    ui.caption("It adds these sections. Other pages appear here once you have worked on them.")
    choose_sections()
    sheets = offer_full_report()
with preview:
    show_preview(sheets)
