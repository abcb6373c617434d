"""Charts, tables and worked steps on a page, each with its download."""

from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from corewise.charts import theme
from corewise.printing import export, formulas, tables
from corewise.steps import Step
from corewise.ui import scripts, text
from corewise.ui.downloads import download, safe_name
from corewise.ui.html_table import html_table
from corewise.ui.sharing import once

# Beyond this many rows a table goes into Streamlit's grid, which draws only what is in view.
_MOST_HTML_ROWS = 150


def chart(name: str, draw: Callable[..., theme.Chart], *arguments: Any, caption: str = "") -> None:
    """Show the chart that `draw(*arguments)` makes.

    `name` says what the chart shows, names its file, and is unique on the page.
    """
    st.vega_lite_chart(spec=once(_spec, draw, *arguments, name=name), width="stretch", alt=name)
    with _footer(name, caption):
        download("SVG", lambda: theme.svg(draw(*arguments), 800), f"{name}.svg")


def table(
    frame: pd.DataFrame,
    name: str,
    formats: Mapping[str, str] | None = None,
    caption: str = "",
    bold: Collection[int] = (),
    on_click: Callable[[int], None] | None = None,
) -> None:
    """Show a table. `name` names its files, and is unique on the page.

    `formats` maps a column to a format such as ".2f", and `bold` holds the indices of rows.
    `on_click` is a callback that gets the index of the row that was clicked.
    """
    if len(frame) > _MOST_HTML_ROWS:
        _show_grid(frame, name, formats, on_click)
    elif on_click:
        with st.container(key=f"rows {safe_name(name)}"):
            st.html(html_table(frame, formats, bold, clickable=True))
            scripts.run("rows", safe_name(name), row=on_click)
    else:
        st.html(html_table(frame, formats, bold))
    with _footer(f"{name} table", caption):
        download("CSV", lambda: export.to_csv(frame), f"{name}.csv")
        download("Excel", lambda: export.to_xlsx({"Corewise": frame}), f"{name}.xlsx")


def worked_steps(steps: Iterable[Step], title: str | None = "How this is calculated") -> None:
    """Show formulas with their numbers, in a fold with this `title`, or unfolded with None."""
    rows = [_step_row(step) for step in steps]
    if not rows:
        return
    holder = st.expander(text.label(title)) if title else st.container()
    holder.markdown("\n".join(["| Step | Formula, numbers, result |", "|:--|:--|", *rows]))


def titled_steps(calculations: Mapping[str, Iterable[Step]]) -> None:
    """Show several calculations, each under its title."""
    for title, steps in calculations.items():
        st.markdown(f"**{text.label(title)}**")
        worked_steps(steps, title=None)


def _spec(draw: Callable[..., theme.Chart], *arguments: Any) -> dict[str, Any]:
    return theme.spec(draw(*arguments))


def _step_row(step: Step) -> str:
    """Return a step as a row of a Markdown table."""
    symbol, *sides = step.written(formulas.LATEX)
    # Separate formulas let a long line break at its equals signs.
    equation = " ".join([f"${symbol}$", *(rf"$\displaystyle{{= {side}}}$" for side in sides)])
    source = f" :gray[({text.label(step.source)})]" if step.source else ""
    return f"| {text.label(step.label)}{source} | {equation} |"


def _footer(name: str, caption: str) -> DeltaGenerator:
    """Draw the line under a chart or table with its caption, and return it for the downloads."""
    footer = st.container(
        horizontal=True, wrap=False, horizontal_alignment="right", key=f"footer {safe_name(name)}"
    )
    if caption:
        with footer:
            text.caption(caption)
    return footer


def _show_grid(
    frame: pd.DataFrame,
    name: str,
    formats: Mapping[str, str] | None,
    on_click: Callable[[int], None] | None,
) -> None:
    columns = {}
    for column, number_format in tables.number_formats(frame, formats).items():
        # The grid takes printf's formats, which agree with Python's only for these two kinds.
        printf_format = f"%{number_format}" if number_format[-1] in "fe" else None
        columns[column] = st.column_config.NumberColumn(format=printf_format)
    selection = _grid_selection(f"rows {name}", on_click) if on_click else {}
    st.dataframe(
        frame, hide_index=True, column_config=columns, placeholder=tables.NO_VALUE, **selection
    )


def _grid_selection(key: str, on_click: Callable[[int], None]) -> dict[str, Any]:
    """Return the arguments with which a grid reports the row of a clicked cell."""

    def on_select() -> None:
        for row, _ in st.session_state[key]["selection"]["cells"]:
            on_click(row)

    return {"key": key, "on_select": on_select, "selection_mode": "single-cell"}
