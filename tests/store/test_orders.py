from dataclasses import replace

import pytest

from shoesched.domain.errors import InputError
from shoesched.store.orders import edit_orders, import_orders, undo_import
from shoesched.store.workspace import load_workspace
from tests.builders import day, order


def book(database):
    return load_workspace(database).orders


def test_an_import_can_be_undone_even_after_repeating_it(database):
    import_orders(database, [order("A")])
    for _ in range(2):
        import_orders(database, [order("B")], replace=True)
    undo_import(database)
    assert book(database) == [order("A")]


def test_an_import_cannot_be_undone_over_a_later_edit(database):
    import_orders(database, [order("A")])
    edit_orders(database, [(None, order("B"))])
    with pytest.raises(InputError, match="nothing left to undo"):
        undo_import(database)


@pytest.mark.parametrize("replace_all", [False, True])
def test_a_file_without_a_column_keeps_what_the_planner_recorded(database, replace_all):
    import_orders(database, [order(uppers_arrival=day(3), active=False)])
    import_orders(database, [order(due=40)], replace_all, absent=["uppers_arrival", "active"])
    assert book(database) == [order(due=40, uppers_arrival=day(3), active=False)]


def test_the_second_to_edit_an_order_is_told_and_saves_nothing(database):
    a, b = order("A"), order("B")
    import_orders(database, [a, b])
    edit_orders(database, [(a, replace(a, customer="first"))])
    with pytest.raises(InputError, match="Someone else has just changed A"):
        edit_orders(database, [(b, None), (a, replace(a, customer="second"))])
    assert book(database) == [replace(a, customer="first"), b]


def test_an_edit_cannot_make_a_duplicate(database):
    import_orders(database, [order("A"), order("B")])
    with pytest.raises(InputError, match="already has"):
        edit_orders(database, [(order("B"), order("A"))])
