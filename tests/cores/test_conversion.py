import pytest
from pytest import approx

from corewise import remarks
from corewise.cores import checks, conversion
from corewise.cores.core import Core
from corewise.errors import InputError
from corewise.project.examples import EXAMPLES
from tests.calculator import assert_steps_recompute


def core(height, diameter=100, **more):
    return Core(name="K1", tested=40, diameter=diameter, height=height, **more)


@pytest.mark.parametrize(
    ("height", "factor"),
    [(90, 0.82), (100, 0.82), (110, 0.82), (150, 0.91), (190, 1), (210, 1), (300, 1)],
)
def test_factor_by_slenderness(height, factor):
    assert conversion.factor(core(height)) == approx(factor)


def test_a_short_core_is_refused_without_a_factor():
    with pytest.raises(InputError, match="own factor"):
        conversion.factor(core(89))
    assert conversion.factor(core(89, factor=0.8)) == 0.8


def test_dry_storage_counts_for_the_cube_basis_only():
    factors = [conversion.factor(core(height), dry_cubes=True) for height in (100, 200)]
    assert factors == approx([0.82 * 0.92, 1])


@pytest.mark.parametrize(
    ("cores", "id"),
    [
        ([core(150)], "interpolated-factor"),
        ([core(200, rebar=True)], "bar-in-core"),
        ([core(90, 90)], "thin-for-aggregate"),
        ([core(160, 160)], "wide-core"),
    ],
)
def test_an_odd_core_gets_its_caution(cores, id):
    assert remarks.ids(checks.warnings(cores, max_aggregate=32)) == [id]


def test_a_very_slender_core_gets_a_note_and_no_caution():
    assert "very-slender" in remarks.ids(checks.conversion_notes([core(215)]))
    assert checks.warnings([core(215)]) == []


def test_two_millimetres_are_allowed_on_a_diameter():
    assert checks.warnings([core(94, 94)], max_aggregate=32) == []
    assert checks.count_warning(3, 98, None).id == "few-cores"


@pytest.mark.parametrize(("aggregate", "least"), [(16, 5), (32, 6), (None, 6)])
def test_small_cores_call_for_more_of_them(aggregate, least):
    assert checks.count_warning(least - 1, 75, aggregate).id == "too-few-thin-cores"
    assert checks.count_warning(least, 75, aggregate).id == "few-cores"
    assert checks.count_warning(9, 75, aggregate) is None


def test_the_laboratory_example_has_the_means_that_weber_prints():
    frame = EXAMPLES["laboratory"].table().frame
    means = frame.groupby("region", sort=False)["tested_mpa"].mean()
    assert list(means) == approx([66.0, 21.6, 55.7], abs=0.07)
    from_loads = map(conversion.strength_from_load, frame["failure_load_kn"], frame["diameter_mm"])
    assert list(from_loads) == approx(list(frame["tested_mpa"]), abs=0.001)


@pytest.mark.parametrize("dry_cubes", [False, True])
@pytest.mark.parametrize(
    "one",
    [
        core(100),
        core(150),
        core(200),
        core(80, factor=0.75),
        Core(name="K1", tested=40, h_over_d=1.3),
        Core(name="K1", tested=40, basis="cube"),
        core(99, load=324.4).changed({"tested": conversion.strength_from_load(324.4, 100)}),
    ],
)
def test_the_worked_steps_end_at_the_converted_strength(one, dry_cubes):
    steps = conversion.conversion_steps(one, dry_cubes)
    assert_steps_recompute(steps)
    assert steps[-1].value == conversion.convert([one], dry_cubes)["strength"][0]
