"""Charts, tables and worked steps on a page, each with its download."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping
from html import escape
from typing import Any

import pandas as pd
import streamlit as st

from corewise.charts import theme
from corewise.printing import export, notation, tables
from corewise.steps import Step
from corewise.ui import scripts, text
from corewise.ui.sharing import once

# Beyond this many rows a table goes into Streamlit's grid, which draws only what is in view.
_HTML_ROWS = 150
# Characters that fit across a table on the narrowest screen we lay out for.
_LINE = 120


def chart(name: str, draw: Callable[..., theme.Chart], *arguments: Any, caption: str = "") -> None:
    """`name` says what the chart shows, names its file, and is unique on the page."""
    st.vega_lite_chart(spec=once(_spec, draw, *arguments, name=name), width="stretch", alt=name)
    with _footer(name, caption):
        download("SVG", lambda: theme.svg(draw(*arguments), 800), f"{name}.svg")


def _spec(draw: Callable[..., theme.Chart], *arguments: Any) -> dict[str, Any]:
    return theme.spec(draw(*arguments))


def table(
    frame: pd.DataFrame,
    name: str,
    formats: Mapping[str, str] | None = None,
    caption: str = "",
    bold: Collection[int] = (),
    on_click: Callable[[int], None] | None = None,
) -> None:
    """`formats` maps a column to a format such as ".2f"; `bold` holds row numbers from 0.

    Symbols get their subscripts, except in the columns `tables.TYPED`, which hold a user's text.
    `on_click` is a callback that gets the number of the row that was clicked.
    """
    if len(frame) > _HTML_ROWS:
        numbers = {
            column: st.column_config.NumberColumn(format=f"%{spec}" if spec[-1] in "fe" else None)
            for column, spec in tables.number_formats(frame, formats).items()
        }
        choosing = _grid_clicks(f"rows {name}", on_click) if on_click else {}
        st.dataframe(
            frame, hide_index=True, column_config=numbers, placeholder=tables.NONE, **choosing
        )
    elif on_click:
        with st.container(key=f"rows {safe_name(name)}"):
            st.html(_html_table(frame, formats, bold, clickable=True))
            scripts.run("rows", safe_name(name), row=on_click)
    else:
        st.html(_html_table(frame, formats, bold))
    with _footer(f"{name} table", caption):
        download("CSV", lambda: export.to_csv(frame), f"{name}.csv")
        download("Excel", lambda: export.to_xlsx({"Corewise": frame}), f"{name}.xlsx")


def download(label: str, content: Callable[[], bytes | str], file_name: str) -> None:
    """A quiet button. The file is made only when it is pressed."""
    st.download_button(
        label,
        content,
        file_name=safe_name(file_name).lower(),
        key=f"download {file_name}",
        on_click="ignore",
        type="tertiary",
        icon=":material/download:",
    )


def safe_name(name: str) -> str:
    return re.sub(r"[^\w.]+", "-", name).strip("-.")


def worked_steps(steps: Iterable[Step], title: str | None = "How this is calculated") -> None:
    """Folded under `title`; with None, in place."""
    rows = []
    for step in steps:
        symbol, *sides = step.written(notation.LATEX)
        # Separate formulas let a long line break at its equals signs.
        equation = " ".join([f"${symbol}$", *(rf"$\displaystyle{{= {side}}}$" for side in sides)])
        source = f" :gray[({text.label(step.source)})]" if step.source else ""
        rows.append(f"| {text.label(step.label)}{source} | {equation} |")
    if rows:
        with st.expander(text.label(title)) if title else st.container():
            st.markdown("\n".join(["| Step | Formula, numbers, result |", "|:--|:--|", *rows]))


def titled_steps(calculations: Mapping[str, Iterable[Step]]) -> None:
    for title, steps in calculations.items():
        st.markdown(f"**{text.label(title)}**")
        worked_steps(steps, title=None)


def _footer(name: str, caption: str) -> Any:
    footer = st.container(
        horizontal=True, wrap=False, horizontal_alignment="right", key=f"footer {safe_name(name)}"
    )
    if caption:
        with footer:
            text.caption(caption)
    return footer


def _grid_clicks(key: str, on_click: Callable[[int], None]) -> dict[str, Any]:
    def selected() -> None:
        for row, _ in st.session_state[key]["selection"]["cells"]:
            on_click(row)

    return {"key": key, "on_select": selected, "selection_mode": "single-cell"}


def _html_table(
    frame: pd.DataFrame,
    formats: Mapping[str, str] | None,
    bold: Collection[int],
    clickable: bool = False,
) -> str:
    numeric, rows = tables.number_formats(frame, formats), tables.printed(frame, formats)
    unbroken = tables.unbroken(frame.columns, rows, _LINE)

    def cell(tag: str, column: str, content: str) -> str:
        typed = tag == "td" and column in tables.TYPED
        kind = "cw-number" if column in numeric else "cw-typed" if typed else ""
        if tag == "td" and column in unbroken and not kind:
            kind = "cw-line"
        shown = (escape if typed else notation.html)(content)
        if clickable and tag == "td" and column == frame.columns[0]:
            shown = f"<button>{shown}</button>"
        return f'<{tag} class="{kind}">{shown}</{tag}>'

    head = "".join(cell("th", column, column) for column in frame.columns)
    body = "".join(
        f'<tr class="{"cw-bold" if number in bold else ""}" data-row="{number}">'
        + "".join(cell("td", *pair) for pair in zip(frame.columns, row, strict=True))
        + "</tr>"
        for number, row in enumerate(rows)
    )
    long = " cw-long" if len(frame) > 20 else ""
    return (
        f'<div class="cw-table{long}"><table><thead><tr>{head}</tr></thead>'
        f"<tbody>{body}</tbody></table></div>"
    )
