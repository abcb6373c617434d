"""The button that gives the short report."""

from typing import Literal

import streamlit as st

from corewise.project import Project
from corewise.ui import state
from corewise.ui.downloads import file_stem


def short_report_button(
    label: str = "Download the PDF", width: Literal["content", "stretch"] = "content"
) -> None:
    """Draw a button that downloads the short report. The PDF is made only when it is pressed."""
    project = state.project()
    st.download_button(
        label,
        lambda: _short_pdf(project),
        file_name=f"{file_stem(project)}-short.pdf",
        mime="application/pdf",
        key="short-pdf",
        type="primary",
        icon=":material/download:",
        width=width,
        on_click="ignore",
    )


def _short_pdf(project: Project) -> bytes:
    # The report loads every page's calculations, which a first visit should not wait for.
    from corewise.report.document import short_pdf

    return short_pdf(project)
