"""Spoiled random tables never give wrong cores without a word, and clean ones rarely a doubt."""

from collections import Counter

import pytest

from corewise.reading.attempt import attempt
from tests import spoiled_tables as tables


@pytest.mark.parametrize("count", [300, pytest.param(5000, marks=pytest.mark.slow)])
def test_clean_tables_are_read_rightly_and_at_most_two_per_cent_get_a_doubt(count):
    outcomes = Counter(tables.outcome(tables.clean, seed) for seed in range(count))
    assert set(outcomes) <= {"right", "doubt"}
    assert outcomes["doubt"] <= 0.02 * count


@pytest.mark.parametrize("count", [100, pytest.param(1000, marks=pytest.mark.slow)])
@pytest.mark.parametrize("spoil", tables.SPOILERS)
def test_a_spoiled_table_gives_the_right_cores_a_doubt_or_a_question(spoil, count):
    seeds = range(count // 50 if spoil is tables.covered_value else count)
    assert [seed for seed in seeds if tables.outcome(spoil, seed) == "wrong"] == []


def can_be_answered_rightly(table, choices):
    result = attempt(table.data, choices)
    if not result.doubts:
        return result.reading is not None and tables.is_right(table, result)
    answers = result.doubts[0].answers
    return any(can_be_answered_rightly(table, answer.applied_to(choices)) for answer in answers)


@pytest.mark.parametrize(
    "make",
    [
        tables.number_beside_a_label,
        tables.core_like_a_letterhead,
        tables.summary_row,
        tables.two_concretes,
        tables.repeated_cores,
        tables.corrected_strength,
        tables.no_header,
    ],
)
def test_the_answers_to_a_doubt_lead_to_the_right_cores(make):
    doubted = [seed for seed in range(40) if tables.outcome(make, seed) == "doubt"]
    cases = {seed: tables.case(make, seed) for seed in doubted}
    assert [
        s for s, table in cases.items() if not can_be_answered_rightly(table, table.choices)
    ] == []
