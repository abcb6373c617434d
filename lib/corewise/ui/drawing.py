"""Drawing a list of blocks on a page."""

from collections.abc import Callable, Iterable, Sequence

import streamlit as st

from corewise import remarks
from corewise.sections.blocks import Answer, Block, Figure, Heading, Items, Table, Text, Working
from corewise.ui import output, text


def draw(blocks: Iterable[Block], controls: Callable[[], None] | None = None) -> None:
    """Draw the answer, the controls, the cautions, the other blocks, and the folded working.

    `controls` draws the page's widgets. They stand above the cautions, so that a caution which
    comes or goes does not move them.
    """
    blocks = list(blocks)
    if blocks and isinstance(blocks[0], Answer):
        _draw_block(blocks.pop(0))
    if controls:
        controls()
    # One container, so that the folds below stay open when a block comes or goes.
    with st.container():
        for block in blocks:
            _draw_block(block)
    _draw_working(blocks)


def _draw_block(block: Block) -> None:
    match block:
        case Answer(sentence, detail):
            text.answer(sentence, detail)
        case Heading(title):
            st.subheader(text.label(title), anchor=False)
        case Text(paragraph, "plain") if paragraph:
            text.paragraph(paragraph)
        case Text(paragraph) if paragraph:
            text.caption(paragraph)
        case Items(sentences, kind):
            basis = remarks.of_kind(sentences, "basis")
            shown = [sentence for sentence in sentences if sentence and sentence not in basis]
            if kind == "warnings":
                text.warnings(shown)
            else:
                text.notes(shown)
        case Table(frame, name, formats, bold, caption):
            output.table(frame, name, formats, caption, bold)
        case Figure(name, make_chart, arguments, caption):
            output.chart(name, make_chart, *arguments, caption=caption)


def _draw_working(blocks: Sequence[Block]) -> None:
    """Draw all worked steps and basis remarks in one fold."""
    workings = [block for block in blocks if isinstance(block, Working) and block.steps]
    sentences = [text for block in blocks if isinstance(block, Items) for text in block.sentences]
    basis = remarks.of_kind(sentences, "basis")
    if not workings and not basis:
        return
    with st.expander("How this is calculated"):
        for working in workings:
            if working.title:
                st.markdown(f"**{text.label(working.title)}**")
            output.worked_steps(working.steps, title=None)
        text.notes(basis)
