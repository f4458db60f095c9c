from dataclasses import replace
from datetime import datetime

import pytest

from shoesched.domain.errors import InputError
from shoesched.domain.production import Entry
from shoesched.store.orders import edit_orders, import_orders
from shoesched.store.production import record, ship, unship
from shoesched.store.workspace import load_workspace
from tests.builders import BLACK, day, order

MONDAY = datetime(2027, 3, 1)
A, B = order("A", 5), order("B", 9)


def made(good, scrap=0):
    return [Entry("", MONDAY, BLACK, "7G", good, scrap)]


def left(database):
    stored = load_workspace(database)
    return {o.number: o.total_pairs for o in stored.production.left_to_make(stored.orders)}


@pytest.fixture(autouse=True)
def twelve_made(database):
    import_orders(database, [A, B])
    record(database, "", MONDAY, made(12, scrap=3), [])


def test_good_pairs_serve_the_earliest_order_and_scrap_serves_none(database):
    assert left(database) == {"A": 0, "B": 8}


def test_a_correction_replaces_the_day_unless_someone_else_has(database):
    record(database, "", MONDAY, made(11), made(12, scrap=3))
    with pytest.raises(InputError, match="Someone else"):
        record(database, "", MONDAY, made(5), made(12, scrap=3))
    assert left(database) == {"A": 0, "B": 9}


def test_shipped_pairs_serve_no_other_order_even_once_the_book_drops_it(database):
    ship(database, [B], day(0))
    assert left(database) == {"A": 8}
    import_orders(database, [A], replace=True)
    assert left(database) == {"A": 8}
    unship(database, [B])
    assert left(database) == {"A": 0}


def test_a_shipped_order_stays_shipped_when_it_is_edited(database):
    ship(database, [A], day(0))
    edit_orders(database, [(A, replace(A, due=day(7)))])
    assert left(database) == {"B": 8}


def test_no_more_can_ship_than_was_made(database):
    with pytest.raises(InputError, match="BLACK-BLACK 7G: 8"):
        ship(database, [A, B], day(0))
    ship(database, [A], day(0))
    with pytest.raises(InputError, match="more pairs would be shipped"):
        record(database, "", MONDAY, made(9), made(12, scrap=3))
