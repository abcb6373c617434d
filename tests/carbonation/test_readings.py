import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from corewise import InputError
from corewise.carbonation.readings import Readings, parse, parse_by_age, written


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("", ()),
        ("12 15 9", (12, 15, 9)),
        ("12, 15, 9,", (12, 15, 9)),
        ("12,15,9", (12, 15, 9)),
        ("12.5,15", (12.5, 15)),
        ("12,5; 13", (12.5, 13)),
        ("12,5, 13,5", (12.5, 13.5)),
        ("12,50\r\n13,00\r\n", (12.5, 13)),
        ("12\t15\n9\t0", (12, 15, 9, 0)),
    ],
)
def test_reads_typed_and_pasted_numbers(text, values):
    assert parse(text, "Depth") == values


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("12,15", 'Depth 1 is "12,15"'),
        ("12,15, 9", 'Depth 1 is "12,15"'),
        ("12 mm", 'Depth 2 is "mm"'),
        ("12 <1", 'Depth 2 is "<1"'),
        ("10-12", "Depth 1"),
        ("nan", "Depth 1"),
        ("5 -3", "Depth 2 is -3"),
        ("1200", "0 to 300 mm"),
        ("1 " * 5001, "at most 5,000"),
    ],
)
def test_names_what_it_cannot_read(text, named):
    with pytest.raises(InputError, match=named):
        parse(text, "Depth")


@settings(derandomize=True, max_examples=50)
@given(st.lists(st.floats(0, 300)))
def test_reads_back_what_it_wrote(values):
    assert parse(written(values), "Depth") == tuple(values)


def test_reads_surveys_by_age():
    assert parse_by_age("10: 4 5\n\n12,5: 6", (1, 150), "years") == [(10, (4, 5)), (12.5, (6,))]
    with pytest.raises(InputError, match="Line 2 needs"):
        parse_by_age("10: 4\n4 5 6", (1, 150), "years")


def test_extremes_are_the_5_and_95_percent_quantiles():
    found = Readings.from_extremes(5, 20)
    assert (found.mean, found.sd, found.n) == (12.5, approx(4.56, abs=0.005), None)
