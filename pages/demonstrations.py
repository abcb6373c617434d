"""Demonstrations: one idea at a time, against a known truth. The project plays no part here."""

from functools import partial

import streamlit as st

from corewise import ui
from corewise.demos import handout
from corewise.ui import demonstrations

ui.page("Demonstrations", uses_cores=False)
set_up, complaints = demonstrations.set_up_of_address()
shown = set_up.demonstration

demonstrations.chooser(set_up)
ui.answer(shown.question, shown.prediction)
demonstrations.chart(set_up, complaints)
ui.paragraph(f"Try this: {shown.what_to_try}")

st.subheader("Set-up", anchor=False)
with st.container(horizontal=True, vertical_alignment="bottom"):
    demonstrations.widgets(set_up)
    st.download_button(
        "Download",
        partial(handout.html_file, set_up),
        file_name=f"corewise-{set_up.demo}.html",
        mime="text/html",
        key="download demonstration",
        on_click="ignore",
        icon=":material/download:",
    )
ui.caption(
    f"{set_up.sentence} The page’s address holds the set-up, so you can hand it out as a link. "
    f"The download is one HTML file that needs no network. {shown.lesson_in_words}"
)
with st.expander("How this is calculated"):
    ui.notes(shown.notes)
ui.next_page()
