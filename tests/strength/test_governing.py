import numpy as np
import pytest
from pytest import approx

from corewise.strength import classes
from corewise.strength.governing import GoverningResult, governing_rule
from corewise.strength.sample import checked
from tests.samples import SLAB_A, WIDE


def governing(values, chosen=None, **options):
    return GoverningResult(checked(values), chosen, options)


@pytest.mark.parametrize(
    ("values", "diameter", "method"),
    [
        (SLAB_A, None, "en13791"),
        (SLAB_A, 50, "a20"),
        (SLAB_A[:7], None, "a20"),
        (WIDE, None, "a20-lognormal"),
        (WIDE * 3, None, "en13791-lognormal"),
    ],
)
def test_the_default_follows_count_diameter_and_scatter(values, diameter, method):
    found = governing(values, diameter=diameter).estimate
    assert (found.method, found.applicable) == (method, True)
    assert governing_rule(checked(values), diameter=diameter).fck == approx(found.fck)


@pytest.mark.parametrize("n", [4, 8, 30, 300])
def test_leaving_one_out_matches_doing_so_for_every_core(n):
    values = np.random.default_rng(n).lognormal(3.5, 0.18, n)
    each = [governing(np.delete(values, i)).estimate.fck for i in range(n)]
    assert governing(values).leave_one_out == approx((min(each), max(each)), abs=0.001)


def test_reaching_agrees_with_the_printed_value_at_every_tie():
    ties = np.arange(21, 4000, 2) / 20
    values = np.concatenate([np.nextafter(ties, 0), ties, np.nextafter(ties, 999)])
    printed = np.array([float(f"{value:.1f}") for value in values])
    for required in [*np.arange(10, 2000, 7) / 10, 29.93, 30]:
        assert (classes.reaches(values, required) == (printed >= required)).all()
    assert classes.reached(29.95) == "C25/30"


@pytest.mark.parametrize(
    ("fck", "name"), [(7.9, None), (8, "C8/10"), (29.94, "C25/30"), (130, "C100/115")]
)
def test_class_reached(fck, name):
    assert classes.reached(fck) == name
