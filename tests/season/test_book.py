from dataclasses import replace

import pytest

from shoesched.domain.errors import InputError
from shoesched.domain.revision import Answers, Fate
from shoesched.season.book import edit_orders, import_orders, undo_import
from tests.builders import day, order
from tests.season.running import book, replace_book


def test_an_import_can_be_undone_even_after_repeating_it(database):
    import_orders(database, [order("A")])
    for _ in range(2):
        replace_book(database, [order("B")])
    undo_import(database)
    assert book(database) == [order("A")]


def test_an_import_cannot_be_undone_over_a_later_edit(database):
    import_orders(database, [order("A")])
    edit_orders(database, [(None, order("B"))])
    with pytest.raises(InputError, match="nothing left to undo"):
        undo_import(database)


def test_a_line_keeps_its_id_through_an_edit_an_import_and_its_undoing(database):
    import_orders(database, [order("A")])
    (first,) = book(database)
    edit_orders(database, [(first, order("RENAMED"))])
    import_orders(database, [order("RENAMED", due=40)])
    ids = [book(database)[0].id]
    undo_import(database)
    assert first.id and [*ids, book(database)[0].id] == [first.id] * 2


def test_a_file_without_a_column_keeps_what_the_planner_recorded(database):
    import_orders(database, [order(uppers_arrival=day(3), active=False)])
    import_orders(database, [order(due=40)], absent=["uppers_arrival", "active"])
    assert book(database) == [order(due=40, uppers_arrival=day(3), active=False)]


@pytest.mark.parametrize(("erase", "left"), [(False, day(3)), (True, None)])
def test_a_blank_cell_erases_an_uppers_date_only_when_told_to(database, erase, left):
    import_orders(database, [order(uppers_arrival=day(3))])
    revision = import_orders(database, [order()], answers=Answers(erase_uppers=erase))
    assert (book(database)[0].uppers_arrival, len(revision.blank_uppers)) == (left, 1)


def test_lines_missing_from_a_file_are_removed_one_by_one(database):
    import_orders(database, [order(number) for number in "ABC"])
    import_orders(
        database, [order("A")], answers=Answers(missing={book(database)[1].id: Fate.REMOVE})
    )
    assert book(database) == [order("A"), order("C")]


def test_the_second_to_edit_an_order_is_told_and_keeps_their_other_edits(database):
    import_orders(database, [order("A"), order("B")])
    a, b = book(database)
    edit_orders(database, [(a, replace(a, customer="first"))])
    assert edit_orders(database, [(b, None), (a, replace(a, customer="second"))]) == [a]
    assert book(database) == [replace(a, customer="first")]


def test_an_edit_cannot_make_a_duplicate(database):
    import_orders(database, [order("A"), order("B")])
    with pytest.raises(InputError, match="already has"):
        edit_orders(database, [(book(database)[1], order("A"))])
