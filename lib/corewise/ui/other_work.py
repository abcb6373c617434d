"""What the user sees of the browser's storage: trouble with it, and the work of other tabs."""

import streamlit as st

from corewise.ui import state, storage, text

_TROUBLE = {
    "blocked": "This browser does not let Corewise store anything, so a reload or a closed tab "
    "loses your work. Save the project, or allow site data for this address.",
    "full": "This browser's storage is full, so a closed tab loses your latest changes. Save the "
    'project, and delete what you no longer need under "Other work".',
}


def show_notices() -> None:
    """Show any trouble with the storage, and the way back from an example to the user's work."""
    if trouble := storage.trouble():
        text.notice([_TROUBLE[trouble]])
    if state.project().example is None:
        return
    # A damaged record has no date.
    own = [record for record in storage.other_records() if record["when"] and not record["example"]]
    if own:
        latest = own[0]
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button("Back to my work", on_click=storage.open_record, args=(latest["id"],))
            text.paragraph(f'Your own work, "{latest["title"]}", is kept in this browser.')


def show_menu() -> None:
    """Show a menu of the work that other tabs, open or closed, have stored."""
    records = storage.other_records()
    if not records:
        return
    # Work that is neither stored nor saved would be lost by opening other work.
    is_at_risk = bool(storage.trouble()) and state.unsaved()
    advice = "Save this tab's work first." if is_at_risk else "This tab's work stays stored too."
    with st.popover("Other work", type="tertiary"):
        text.caption(f"Also stored in this browser. {advice}")
        for record in records:
            _show_record(record, can_open=not is_at_risk)


def _show_record(record: storage.Record, can_open: bool) -> None:
    record_id = record["id"]
    date = f", {record['when']}" if record["when"] else ""
    with st.container(horizontal=True, vertical_alignment="center", width=480):
        text.paragraph(f'"{record["title"]}"{date}')
        st.button(
            "Open",
            key=f"open work {record_id}",
            on_click=storage.open_record,
            args=(record_id,),
            disabled=not can_open,
        )
        with st.popover("Delete", key=f"ask to delete work {record_id}"):
            st.button(
                "Delete for good",
                key=f"delete work {record_id}",
                on_click=storage.delete_record,
                args=(record_id,),
            )
