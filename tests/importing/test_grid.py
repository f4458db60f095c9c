import pytest

from shoesched.domain.errors import InputError
from shoesched.importing.grid import grid_row, order_from_row
from tests.builders import day, order

STORED = order("007", model="X-100", customer="Total", uppers_arrival=day(2), active=False)


def test_an_untouched_row_is_the_same_order():
    assert order_from_row(grid_row(STORED), ["7G", "8G"], [STORED]) == STORED


@pytest.mark.parametrize(
    ("cells", "message"),
    [({"model": None}, "007: give its model"), ({"due": None}, "007: The due date is missing")],
)
def test_a_row_that_lacks_something_names_it(cells, message):
    with pytest.raises(InputError, match=message):
        order_from_row(grid_row(STORED) | cells, ["7G"], [STORED])
