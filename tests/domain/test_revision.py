from dataclasses import replace

import pytest

from shoesched.domain.errors import InputError
from shoesched.domain.ledger import Ledger, shipments_of
from shoesched.domain.matching import NEW_LINE
from shoesched.domain.revision import Answers, revise
from tests.builders import RED, day, order


def delivery(due, pairs=50):
    return order("A", due, pairs={"7G": pairs})


def revised(stored, rows, shipped=0, lines=None):
    """The first `shipped` of the stored lines have left."""
    ledger = Ledger().with_book(replace(o, id=f"line {n}") for n, o in enumerate(stored))
    gone = [s for o in ledger.orders[:shipped] for s in shipments_of(o, o.pairs, day(0))]
    return revise(ledger.with_shipments(gone), rows, (), Answers(lines=lines or {}))


def test_a_moved_due_date_changes_the_order_and_adds_none():
    revision = revised([order("A", 5), order("B")], [order("A", 9)])
    assert revision.book == [order("A", 9), order("B")]
    assert (revision.new, [line.order for line in revision.missing]) == ([], [order("B")])


def test_rows_of_one_order_are_matched_on_their_dates_first():
    revision = revised([order("A", 5), order("A", 9)], [order("A", 7), order("A", 5)])
    assert (revision.changed, revision.doubts) == ([(order("A", 9), order("A", 7))], [])


def test_another_colour_is_a_new_row_and_is_asked_about():
    revision = revised([order()], [order(colour=RED)])
    assert revision.book == [order(), order(colour=RED)] and len(revision.doubts) == 1


def test_a_moved_row_is_the_delivery_still_to_come_not_the_one_that_shipped():
    revision = revised([delivery(5), delivery(20)], [delivery(6)], shipped=1)
    assert (revision.book, revision.doubts) == ([delivery(5), delivery(6)], [])


def test_deliveries_that_all_move_keep_their_order():
    revision = revised([delivery(5), delivery(20)], [delivery(40), delivery(21)], shipped=1)
    assert revision.book == [delivery(21), delivery(40)]


def test_quantities_tell_two_open_deliveries_apart():
    revision = revised([delivery(5, 30), delivery(20)], [delivery(6)])
    assert (revision.book, revision.doubts) == ([delivery(5, 30), delivery(6)], [])


def test_fewer_pairs_on_another_date_than_a_line_that_shipped_are_made():
    revision = revised([delivery(5, 100)], [delivery(20)], shipped=1)
    assert revision.new == [delivery(20)] and not revision.doubts[0].is_likely


@pytest.mark.parametrize(
    ("answer", "dues"), [(None, [6, 20]), ("line 1", [5, 6]), (NEW_LINE, [5, 20, 6])]
)
def test_between_like_deliveries_it_asks(answer, dues):
    lines = {} if answer is None else {delivery(6).key: answer}
    revision = revised([delivery(5), delivery(20)], [delivery(6)], lines=lines)
    assert revision.book == list(map(delivery, dues)) and len(revision.doubts) == 1


def test_two_rows_cannot_be_answered_as_one_line():
    rows = [delivery(6), delivery(21)]
    with pytest.raises(InputError, match="two rows"):
        revised([*map(delivery, (5, 20, 30))], rows, lines={row.key: "line 2" for row in rows})
