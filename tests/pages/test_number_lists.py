import pytest

from corewise.errors import InputError
from corewise.ui.number_lists import parse_numbers


@pytest.mark.parametrize(
    "typed", ["12.5 15 9", "12,5; 15; 9", "12.5, 15, 9", "12.5,15,9", "12,5\n15\t9"]
)
def test_lists_of_numbers_are_read_as_people_type_them(typed):
    assert parse_numbers(typed) == (12.5, 15, 9)


@pytest.mark.parametrize("typed", ["12,15,9", "nan", "1.2.3", "1.234,5"])
def test_unclear_lists_are_refused(typed):
    with pytest.raises(InputError):
        parse_numbers(typed)
