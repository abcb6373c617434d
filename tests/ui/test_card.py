"""The card and the sidebar never show a result as sound when the verdict has a reservation."""

import re
from pathlib import Path

import pytest

import corewise as cw
from corewise.printing.notation import html
from corewise.strength.inputs import PriorInputs
from corewise.ui.card import card_html
from tests.app import open_page, project_of, sidebar_text

BEST_SPOTS = Path(__file__).parents[1] / "data" / "failing_inputs" / "best_spots.csv"
# f_ck,is is 18.5 MPa, which bears out B25 but not B35.
FIVE = project_of([23.3, 26.2, 20.3, 28.9, 24.7])
WITHDRAWN = FIVE.for_all_regions(lambda _: {"methods": {"headline": "en13791-2008"}})
WEAK_SURVEY = cw.Project.from_table(cw.read_cores(BEST_SPOTS))
STANDINGS = {
    "cw-sound": FIVE,
    "cw-unusable": WITHDRAWN,
    "cw-in-doubt": WEAK_SURVEY,
    "cw-no-result": project_of([30, 34]),
}


def card_of(project, documented=None, required=None):
    prior = PriorInputs.of_class(documented) if documented else PriorInputs()
    return project.for_all_regions(lambda _: {"prior": prior, "required": required}).region().card


@pytest.mark.parametrize("standing", STANDINGS)
def test_the_card_shows_its_standing_and_every_sentence(standing):
    card = card_of(STANDINGS[standing], "B25", required=18)
    markup = card_html(card)
    assert f"cw-card {standing}" in markup
    without_type_sizes = re.sub("</?span[^>]*>", "", markup)
    for sentence in (card.strength, card.check, *card.verdicts, *card.warnings, card.next_step):
        assert html(sentence) in without_type_sizes


def test_the_number_comes_first_in_large_type():
    first_words = re.search(r"<p[^>]*>(.*?</span>)", card_html(card_of(FIVE)))[1]
    assert first_words == '<span class="cw-figure">f<sub>ck,is</sub> = 18.5 MPa</span>'


@pytest.mark.parametrize(
    ("project", "documented", "required", "signs"),
    [
        (FIVE, "B25", 20, ["yes", "no"]),
        (FIVE, "B35", 18, ["no", "yes"]),
        (FIVE, None, 20, ["no"]),
        (FIVE, "B25", None, ["yes"]),
        (WITHDRAWN, "B25", 10, ["doubt", "doubt"]),
        (WEAK_SURVEY, None, 28, ["doubt"]),
    ],
)
def test_each_verdict_has_its_own_sign(project, documented, required, signs):
    markup = card_html(card_of(project, documented, required))
    assert re.findall(r'<li class="cw-(\w+)">', markup) == signs


@pytest.mark.parametrize("standing", STANDINGS)
def test_the_sidebar_gives_the_reservation_in_words(standing):
    card = STANDINGS[standing].region().card
    app = open_page("acceptance", STANDINGS[standing])
    (status,) = (e.proto.body for e in app.sidebar.get("html") if "cw-status" in e.proto.body)
    assert f"cw-status {standing}" in status
    reservation = card.objection or card.qualified
    assert ("cw-reservation" in status) == bool(reservation)
    assert html(reservation) in status
    assert all(caution in sidebar_text(app) for caution in card.warnings)
