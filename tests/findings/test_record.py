import re

import pytest

from corewise import evidence, remarks
from corewise.evidence.inputs import StudyInputs
from corewise.findings import record as findings


def numbers_in(sentence):
    return [float(number) for number in re.findall(r"\d+(?:\.\d+)?", sentence)]


def test_the_sentences_give_the_records_figures_and_what_they_rest_on():
    five = findings.track_record_for(StudyInputs(), 5)
    below = round(100 * evidence.track_record(5).at["headline", "cores_below"], 1)
    assert numbers_in(five.sentence) == [5, 20, 9, 100]
    assert numbers_in(five.detail) == [30, 10, 100, below, 5]
    assert numbers_in(five.basis)[:2] == [34, 22]


@pytest.mark.parametrize(
    ("chosen", "region_cores", "n", "is_only_nearest"),
    [(None, 5, 5, False), (None, 0, 5, False), (None, 2000, 20, True), (3, 2000, 3, False)],
)
def test_the_record_is_that_of_the_nearest_number_of_cores(
    chosen, region_cores, n, is_only_nearest
):
    record = findings.track_record_for(StudyInputs(cores=chosen), region_cores)
    assert record.n == n
    assert ("2,000" in record.detail) == is_only_nearest


def test_only_large_subsets_get_a_caution():
    few, many = (findings.track_record_for(StudyInputs(), n).notes for n in (5, 20))
    assert remarks.of_kind(few, "caution") == []
    assert remarks.ids(remarks.of_kind(many, "caution")) == ["subset-is-most-of-reference"]
