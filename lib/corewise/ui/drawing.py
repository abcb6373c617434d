"""Drawing a list of blocks on a page."""

from collections.abc import Callable, Iterable, Sequence
from itertools import cycle, groupby

import streamlit as st

from corewise import remarks
from corewise.sections.blocks import (
    Answer,
    Block,
    Cards,
    Figure,
    Heading,
    Items,
    Table,
    Text,
    Working,
)
from corewise.ui import output, text
from corewise.ui.card import card_html


def draw(
    blocks: Iterable[Block], controls: Callable[[], None] | None = None, folded: bool = True
) -> None:
    """Draw the answer, the controls, the other blocks, and last the working.

    `controls` draws the page's widgets. They stand above the cautions, so that a caution which
    comes or goes does not move them. The working is all worked steps and basis remarks. It goes
    into the fold "How this is calculated", unless `folded` is False.
    """
    blocks = list(blocks)
    if blocks and isinstance(blocks[0], Answer):
        _draw_block(blocks.pop(0))
    if controls:
        controls()
    # One container, so that the folds below stay open when a block comes or goes.
    with st.container():
        for is_half_width, neighbours in groupby(blocks, key=_is_half_width_figure):
            if is_half_width:
                _draw_in_two_columns(neighbours)
            else:
                for block in neighbours:
                    _draw_block(block)
    _draw_working(blocks, folded)


def _is_half_width_figure(block: Block) -> bool:
    return isinstance(block, Figure) and block.half_width


def _draw_in_two_columns(blocks: Iterable[Block]) -> None:
    for block, column in zip(blocks, cycle(st.columns(2)), strict=False):
        with column:
            _draw_block(block)


def _draw_block(block: Block) -> None:
    match block:
        case Answer(sentence, detail):
            text.answer(sentence, detail)
        case Cards(regions):
            for region in regions:
                st.html(card_html(region.card))
        case Heading(title):
            st.subheader(text.label(title), anchor=False)
        case Text(paragraph, "plain") if paragraph:
            text.paragraph(paragraph)
        case Text(paragraph) if paragraph:
            text.caption(paragraph)
        case Items(sentences, "warnings"):
            text.warnings(_without_basis(sentences))
        case Items(sentences):
            text.notes(_without_basis(sentences))
        case Table(frame, name, formats, bold, caption):
            output.table(frame, name, formats, caption, bold)
        case Figure(name, make_chart, arguments, caption):
            output.chart(name, make_chart, *arguments, caption=caption)


def _without_basis(sentences: Sequence[str]) -> list[str]:
    basis = remarks.of_kind(sentences, "basis")
    return [sentence for sentence in sentences if sentence and sentence not in basis]


def _draw_working(blocks: Sequence[Block], folded: bool) -> None:
    """Draw all worked steps, and under them the basis remarks."""
    workings = [block for block in blocks if isinstance(block, Working) and block.steps]
    lists = [block for block in blocks if isinstance(block, Items)]
    basis = remarks.of_kind([sentence for items in lists for sentence in items.sentences], "basis")
    if not workings and not basis:
        # The slot stays, as that of an empty list of cautions does.
        st.empty()
        return
    with st.expander("How this is calculated") if folded else st.container():
        for working in workings:
            if working.title:
                st.markdown(f"**{text.label(working.title)}**")
            output.worked_steps(working.steps, title=None)
        text.notes(basis)
