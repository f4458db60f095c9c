from shoesched.domain.revision import revise
from tests.builders import RED, order


def test_a_moved_due_date_changes_the_order_and_adds_none():
    revision = revise([order("A", 5), order("B")], [order("A", 9)])
    assert revision.updated_book == [order("A", 9), order("B")]
    assert (revision.new, revision.missing) == ([], [order("B")])


def test_rows_of_one_order_are_matched_on_their_dates_first():
    revision = revise([order("A", 5), order("A", 9)], [order("A", 7), order("A", 5)])
    assert revision.changed == [(order("A", 9), order("A", 7))]


def test_another_colour_is_a_new_row():
    assert revise([order()], [order(colour=RED)]).updated_book == [order(), order(colour=RED)]
