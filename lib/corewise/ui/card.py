"""A region's card as HTML: the number first, then all that must be read with it."""

import re
from itertools import zip_longest

from corewise.printing.notation import html
from corewise.project.card import Card
from corewise.ui import text

# The CSS class of each verdict, which gives it a sign and a colour. The words say the same.
_VERDICT_CLASSES = {"yes": "cw-yes", "no": "cw-no", "in doubt": "cw-doubt", None: "cw-doubt"}
_EQUATION = re.compile(r"\S+ = [\d.]+( MPa)?")


def card_html(card: Card) -> str:
    """Return the card as HTML."""
    parts = [f'<p class="cw-lead">{_with_large_number(card)}</p>']
    if card.check:
        parts.append(f'<p class="cw-check">{_with_unbroken_equations(card.check)}</p>')
    if card.verdicts:
        parts.append(f'<ul class="cw-verdicts">{_verdict_items(card)}</ul>')
    if card.warnings:
        cautions = f"<b>Caution</b><ul>{text.list_items(card.warnings)}</ul>"
        parts.append(f'<div class="cw-warning" role="note">{cautions}</div>')
    if card.next_step:
        parts.append(f'<p class="cw-next"><b>Next step</b> {html(card.next_step)}</p>')
    return f'<div class="cw-answer cw-card {standing_class(card)}">{"".join(parts)}</div>'


def standing_class(card: Card) -> str:
    """Return the CSS class that says how far the result can be relied on."""
    if card.fck is None:
        return "cw-no-result"
    if card.objection:
        return "cw-unusable"
    if card.qualified:
        return "cw-in-doubt"
    return "cw-sound"


def _with_large_number(card: Card) -> str:
    """Return the card's first sentence, in large type as far as the number and its unit."""
    if card.fck is None:
        return html(card.strength)
    start, number, rest = card.strength.partition(f"{card.fck:.1f} MPa")
    return f'<span class="cw-figure">{html(start + number)}</span>{html(rest)}'


def _with_unbroken_equations(sentence: str) -> str:
    """Return a sentence as HTML in which no line ends between a symbol, its value and its unit."""
    return _EQUATION.sub(r'<span class="cw-equation">\g<0></span>', html(sentence))


def _verdict_items(card: Card) -> str:
    # The verdicts stand in this order. A result that cannot be judged has no answers at all.
    answers = [answer for answer in (card.borne_out, card.reached) if answer]
    return "".join(
        f'<li class="{_VERDICT_CLASSES[answer]}">{_with_unbroken_equations(sentence)}</li>'
        for sentence, answer in zip_longest(card.verdicts, answers)
    )
