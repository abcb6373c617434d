import csv
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import corewise as cw
from corewise import remarks
from corewise.screening.criteria import CRITERIA
from tests.calculator import assert_steps_recompute
from tests.samples import SLAB_A, SLAB_B

SAMPLES = list(
    csv.DictReader((Path(__file__).parents[1] / "data/outliers.csv").read_text().splitlines())
)


def numbers(cell):
    return [float(word) for word in cell.split(";") if word]


@pytest.mark.parametrize("row", SAMPLES, ids=lambda row: row["sample_id"])
def test_flags_on_webers_samples(row):
    values = numbers(row["values"])
    for column, expected in list(row.items())[2:]:
        if expected != "n/a":
            test, alpha = column.split()
            screening = cw.screen(values, test, float(alpha))
            assert screening.outliers == numbers(expected), column
            assert [values[i] for i in screening.positions] == screening.outliers


@pytest.mark.parametrize("test", CRITERIA)
@pytest.mark.parametrize("log", [False, True])
def test_every_test_finds_a_gross_error_and_shows_its_working(test, log):
    screening = cw.screen([*SLAB_B, *SLAB_B, 12.0], test, log=log)
    assert screening.outliers[0] == 12
    assert "weak-spot" in remarks.ids(screening.notes)
    assert_steps_recompute(screening.steps)


def test_two_weak_cores_hide_from_grubbs_but_not_from_the_median_test():
    values = [*SLAB_B, *SLAB_B[:8], 25, 25.5]
    assert cw.screen(values).outliers == []
    assert cw.screen(values, "median").outliers[:2] == [25, 25.5]


def test_a_strong_outlier_is_no_weak_spot():
    assert cw.screen([*SLAB_B, 90]).notes == []


def test_more_than_two_flags_cast_doubt_on_the_region():
    notes = cw.screen(np.linspace(20, 50, 12), "bs6089").notes
    assert remarks.ids(remarks.of_kind(notes, "caution")) == ["many-flagged", "weak-spot"]
    assert remarks.ids(remarks.of_kind(notes, "basis")) == ["bs6089-withdrawn"]


def test_median_test_at_four_cores_only_suspects():
    screening = cw.screen([10, 40, 41, 42], "median")
    assert (screening.outliers, screening.suspicious) == ([], [10])
    assert remarks.ids(screening.notes) == ["only-suspects"]


def test_limits_between_table_rows_are_interpolated_in_ln_n():
    share = np.log(22 / 20) / np.log(25 / 20)
    limit = cw.screen(np.linspace(30, 40, 22), "dixon").steps[-1].value
    assert limit == approx(0.450 + share * (0.406 - 0.450))


@pytest.mark.parametrize(
    ("values", "test", "alpha", "reason"),
    [
        ([30, 31], "grubbs", None, "too-few-cores"),
        ([30, 31, 32], "dhp", None, "too-few-cores"),
        (SLAB_A * 3, "dixon", None, "too-many-cores"),
        (SLAB_A, "dixon", 0.025, "level-not-tabulated"),
        ([30] * 5, "median", None, "all-equal"),
    ],
)
def test_out_of_range_says_why(values, test, alpha, reason):
    screening = cw.screen(values, test, alpha)
    assert (screening.applicable, screening.outliers) == (False, [])
    assert remarks.ids(screening.notes) == [reason]
    assert screening.notes[0] in screening.verdict


@pytest.mark.parametrize("test", CRITERIA)
def test_ties_end_the_search_without_dividing_by_zero(test):
    assert cw.screen([30] * 24 + [10], test).outliers == [10]


@pytest.mark.parametrize("arguments", [{"test": "tukey"}, {"alpha": 5}, {"alpha": 0}])
def test_bad_choices_are_refused(arguments):
    with pytest.raises(cw.InputError):
        cw.screen(SLAB_A, **arguments)
