import pytest

from shoesched.domain.errors import InputError
from shoesched.domain.names import PAPER_SIZES, Colour, size_key


def test_one_name_means_both_points():
    assert Colour.parse(" navy") == Colour("NAVY", "NAVY")


@pytest.mark.parametrize("text", ["", "A-B-C", "BLACK-"])
def test_a_colour_has_two_points(text):
    with pytest.raises(InputError):
        Colour.parse(text)


@pytest.mark.parametrize(
    "sizes",
    [
        PAPER_SIZES,
        ("10C", "13C", "1Y", "2Y", "7", "7.5", "10"),
        ("36-37", "38-39"),
        ("S", "M", "L"),
    ],
)
def test_sizes_sort_from_the_smallest_foot(sizes):
    assert tuple(sorted(sizes[1:] + sizes[:1], key=size_key)) == sizes
