from dataclasses import replace

import pytest

from shoesched.domain.errors import InputError
from shoesched.domain.ledger import Entry
from shoesched.domain.revision import Answers, Fate, Quantities
from shoesched.domain.today import midnight
from shoesched.importing.logs import ShippedRow
from shoesched.season.book import edit_orders, import_orders, undo_import
from shoesched.season.recording import FutureDayError, record
from shoesched.season.shipping import ship, ship_rows, unship
from shoesched.season.state import load_season
from tests.builders import BLACK, RED, day, order
from tests.season.running import balance, book, lines, make, replace_book, send, totals

A, B = order("A", 5), order("B", 9)
OPEN = Answers(Quantities.OPEN)


def made(good, scrap=0, on=0):
    return [Entry("", midnight(day(on)), BLACK, "7G", good, scrap)]


@pytest.fixture(autouse=True)
def twelve_made(database):
    import_orders(database, [A, B])
    make(database, 12, scrap=3)


def test_good_pairs_serve_the_earliest_order_and_scrap_serves_none(database):
    assert totals(database) == [("A", 0, 10, 0), ("B", 0, 2, 8)]


def test_a_correction_replaces_the_day_unless_someone_else_has(database):
    record(database, "", midnight(day(0)), made(11), made(12, scrap=3))
    with pytest.raises(InputError, match="Someone else"):
        record(database, "", midnight(day(0)), made(5), made(12, scrap=3))
    assert totals(database)[1] == ("B", 0, 1, 9)


def test_a_day_to_come_is_recorded_only_once_confirmed(database):
    with pytest.raises(FutureDayError):
        record(database, "", midnight(day(1)), made(5, on=1), [])
    record(database, "", midnight(day(1)), made(5, on=1), [], future=True)
    assert totals(database)[1] == ("B", 0, 7, 3)


def test_shipping_the_less_urgent_order_today_leaves_the_urgent_one_to_make(database):
    send(database, "B")
    assert load_season(database).problem("").orders == (replace(A, pairs={"7G": 8}),)


def test_shipped_pairs_serve_no_other_order_even_once_the_book_drops_it(database):
    shipped = balance(database, "B").order
    send(database, "B")
    replace_book(database, [A])
    assert totals(database) == [("A", 0, 2, 8)]
    unship(database, shipped, day(0))
    assert totals(database) == [("A", 0, 10, 0)] and not load_season(database).ledger.removed


def test_a_shipped_line_that_was_dropped_comes_back_shipped(database):
    send(database, "A")
    replace_book(database, [B])
    import_orders(database, [A])
    assert totals(database) == [("B", 0, 2, 8), ("A", 10, 0, 0)]


@pytest.mark.parametrize("change", [{"due": day(7)}, {"colour": RED}])
@pytest.mark.parametrize("how", ["edit", "import", "import and undo"])
def test_a_shipped_order_stays_shipped(database, change, how):
    send(database, "A")
    if how == "edit":
        edit_orders(database, [(book(database)[0], replace(A, **change))])
    else:
        import_orders(database, [replace(A, **change), B])
    if how == "import and undo":
        undo_import(database)
    assert totals(database) == [("A", 10, 0, 0), ("B", 0, 2, 8)]


def test_an_order_shipped_after_an_import_stays_shipped_when_that_is_undone(database):
    import_orders(database, [replace(A, due=day(7))])
    send(database, "A")
    undo_import(database)
    assert totals(database)[0] == ("A", 10, 0, 0)


def test_a_fall_in_the_open_pairs_ships_them_once_and_can_be_undone(database):
    for _ in range(2):
        import_orders(database, [replace(A, pairs={"7G": 6})], answers=OPEN)
        assert totals(database) == [("A", 4, 6, 0), ("B", 0, 2, 8)]
    undo_import(database)
    assert totals(database) == [("A", 0, 10, 0), ("B", 0, 2, 8)]


def test_a_fall_beyond_the_lines_stock_shrinks_it_and_says_so(database):
    revision = import_orders(database, [replace(B, pairs={"7G": 5})], answers=OPEN)
    assert (totals(database)[1], revision.shrunk) == (("B", 2, 0, 5), [B])


def test_an_open_balance_does_not_ship_again_what_was_entered(database):
    send(database, "A", {"7G": 4})
    import_orders(database, [replace(A, pairs={"7G": 6})], answers=OPEN)
    assert totals(database)[0] == ("A", 4, 6, 0)


def test_the_real_day_of_a_shipment_takes_the_place_of_the_imports(database, set_today):
    set_today(8)
    import_orders(database, [replace(A, pairs={"7G": 6})], answers=OPEN)
    send(database, "A", {"7G": 4}, on=2)
    assert (totals(database)[0], balance(database, "A").last_shipped) == (("A", 4, 6, 0), day(2))


def test_a_smaller_order_frees_its_stock_and_is_pointed_out(database):
    assert import_orders(database, [replace(A, pairs={"7G": 6})]).lowered == [A]
    assert totals(database) == [("A", 0, 6, 0), ("B", 0, 6, 4)]


def test_a_missing_line_can_take_its_stock_with_it(database):
    import_orders(database, [B], answers=Answers(missing={book(database)[0].id: Fate.SHIPPED}))
    assert totals(database) == [("B", 0, 2, 8)]


def test_a_line_cut_below_what_has_shipped_still_adds_up(database):
    send(database, "A")
    import_orders(database, [replace(A, pairs={"7G": 4})])
    assert (balance(database, "A").ordered, totals(database)[0]) == (10, ("A", 10, 0, 0))


def test_no_more_can_ship_than_was_made_or_ordered(database):
    with pytest.raises(InputError, match="BLACK-BLACK 7G: 8"):
        ship(database, [(balance(database, n), {"7G": 10}) for n in "AB"], day(0))
    with pytest.raises(InputError, match="would make 11 shipped"):
        send(database, "A", {"7G": 11})
    send(database, "A")
    with pytest.raises(InputError, match="more pairs would be shipped"):
        make(database, 9)


def test_a_second_click_does_not_ship_again(database):
    going = [(balance(database, "A"), {"7G": 3})]
    ship(database, going, day(0))
    with pytest.raises(InputError, match="just changed"):
        ship(database, going, day(0))


def test_a_shipment_that_a_file_confirms_outlasts_the_import_that_inferred_it(database):
    import_orders(database, [replace(A, pairs={"7G": 6})], answers=OPEN)
    assert ship_rows(database, [ShippedRow(2, day(0), "A", ("", BLACK, "7G"), 4, None)]).pairs == 0
    undo_import(database)
    assert totals(database)[0] == ("A", 4, 6, 0)


def import_delivered(database, line, pairs):
    return import_orders(database, [line], delivered={line.key: {"7G": pairs}})


def test_delivered_pairs_leave_the_stock_whichever_line_it_was_meant_for(database):
    for _ in range(2):
        import_delivered(database, B, 6)
        assert totals(database) == [("A", 0, 6, 4), ("B", 6, 0, 4)]


def test_pairs_already_shipped_are_not_delivered_again(database):
    send(database, "A", {"7G": 4})
    import_delivered(database, A, 7)
    assert totals(database) == [("A", 7, 3, 0), ("B", 0, 2, 8)]


def test_a_new_lines_past_deliveries_take_no_stock_and_are_not_late(database):
    old = order("OLD", -30)
    import_delivered(database, old, 10)
    assert totals(database) == [("A", 0, 10, 0), ("B", 0, 2, 8), ("OLD", 10, 0, 0)]
    assert lines(database)["OLD"].days_late == 0
    undo_import(database)
    assert load_season(database).ledger.shipments == ()


def test_a_shipping_file_takes_the_place_of_unrecorded_deliveries(database):
    line = order("C", 20, RED)
    import_delivered(database, line, 4)
    make(database, 4, colour=RED)
    ship_rows(database, [ShippedRow(2, day(0), "C", ("", RED, "7G"), 4, None)])
    assert totals(database)[2] == ("C", 4, 0, 6)
