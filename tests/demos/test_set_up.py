import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corewise import remarks
from corewise.demos.set_up import SetUp, read_address


def test_an_address_gives_its_set_up_back():
    set_up = SetUp("outlier", shape="normal", mean=42.5, cov=0.1, rules="europe", seed=70)
    assert read_address(set_up.address) == (set_up, [])
    assert read_address({"example": "slabs"}) == (SetUp(), [])


@pytest.mark.parametrize(
    ("key", "text"),
    [
        ("demo", "fifth"),
        ("shape", ""),
        ("mean", "500"),
        ("mean", "nan"),
        ("mean", "9" * 5000),
        ("cov", "20%"),
        ("cov", "inf"),
        ("rules", "1"),
        ("seed", "1.5"),
        ("seed", "-3"),
    ],
    ids=lambda text: text[:8],
)
def test_a_bad_part_gets_its_default_and_a_remark_and_the_rest_counts(key, text):
    good = {"seed": "9"} if key != "seed" else {"mean": "40"}
    set_up, complaints = read_address(good | {key: text})
    assert set_up == read_address(good)[0] != SetUp()
    assert remarks.ids(complaints) == [f"address-{key}"]


def test_an_unknown_key_gets_a_remark():
    set_up, complaints = read_address({"cores": "5"})
    assert set_up == SetUp() and remarks.ids(complaints) == ["address-unknown"]


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.dictionaries(st.sampled_from([*SetUp().address, "x"]), st.text() | st.floats().map(str)))
def test_any_address_gives_a_set_up_that_a_link_can_hold(address):
    set_up, _ = read_address(address)
    assert read_address(set_up.address) == (set_up, [])
