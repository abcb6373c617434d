import csv
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import corewise as cw
from corewise.screening.criteria import CRITERIA
from corewise.screening.outliers import WEAK_SPOT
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
            found = cw.screen(values, test, float(alpha))
            assert found.outliers == numbers(expected), column
            assert [values[i] for i in found.positions] == found.outliers


@pytest.mark.parametrize("test", CRITERIA)
@pytest.mark.parametrize("log", [False, True])
def test_every_test_finds_a_gross_error_and_shows_its_working(test, log):
    found = cw.screen([*SLAB_B, *SLAB_B, 12.0], test, log=log)
    assert found.outliers[0] == 12
    assert WEAK_SPOT in found.notes
    assert_steps_recompute(found.steps)


def test_two_weak_cores_hide_from_grubbs_but_not_from_the_median_test():
    values = [*SLAB_B, *SLAB_B[:8], 25, 25.5]
    assert cw.screen(values).outliers == []
    assert cw.screen(values, "median").outliers[:2] == [25, 25.5]


def test_a_strong_outlier_is_no_weak_spot():
    assert cw.screen([*SLAB_B, 90]).notes == []


def test_more_than_two_flags_cast_doubt_on_the_region():
    assert "not one concrete" in cw.screen(np.linspace(20, 50, 12), "bs6089").notes[0]


def test_median_test_at_four_cores_only_suspects():
    found = cw.screen([10, 40, 41, 42], "median")
    assert (found.outliers, found.suspicious) == ([], [10])


def test_limits_between_table_rows_are_interpolated_in_ln_n():
    share = np.log(22 / 20) / np.log(25 / 20)
    limit = cw.screen(np.linspace(30, 40, 22), "dixon").steps[-1].value
    assert limit == approx(0.450 + share * (0.406 - 0.450))


@pytest.mark.parametrize(
    ("values", "test", "alpha", "reason"),
    [
        ([30, 31], "grubbs", None, "At least 3"),
        ([30, 31, 32], "dhp", None, "At least 4"),
        (SLAB_A * 3, "dixon", None, "ends at 25"),
        (SLAB_A, "dixon", 0.025, "0.01 and 0.05"),
        ([30] * 5, "median", None, "equal"),
    ],
)
def test_out_of_range_says_why(values, test, alpha, reason):
    found = cw.screen(values, test, alpha)
    assert (found.applicable, found.outliers) == (False, [])
    assert reason in found.verdict


@pytest.mark.parametrize("test", CRITERIA)
def test_ties_end_the_search_without_dividing_by_zero(test):
    assert cw.screen([30] * 24 + [10], test).outliers == [10]


@pytest.mark.parametrize("arguments", [{"test": "tukey"}, {"alpha": 5}, {"alpha": 0}])
def test_bad_choices_are_refused(arguments):
    with pytest.raises(cw.InputError):
        cw.screen(SLAB_A, **arguments)
