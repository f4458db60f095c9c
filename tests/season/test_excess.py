"""Floor sheets that ask for pairs which no order still needs."""

from dataclasses import replace

import pytest

from shoesched.domain.floor import floor_days, planned_pairs
from shoesched.domain.settings import Settings
from shoesched.reporting.outlook import warnings
from shoesched.season.days import parts_of, planned_for
from shoesched.season.outlook import outlook
from shoesched.season.recording import record
from shoesched.season.samples import load_sample
from shoesched.season.state import load_season
from tests.builders import MONDAY, RED, day, order, problem, random_problem
from tests.season.running import book, lines, make, published, replace_book, update_sheets


def start(database, red_due):
    """Black takes two days, and red ends on the fourth."""
    orders = [order(due=1, pairs={"7G": 18}), order("B", red_due, RED, {"7G": 15})]
    load_sample(database, orders, Settings(MONDAY, machine=problem(order()).machine))
    published(database)


def warned(database):
    return " ".join(warnings(outlook(load_season(database)).of("")))


def test_an_order_on_time_only_if_the_sheets_are_updated_is_not_simply_on_time(database):
    start(database, red_due=2)
    make(database, 18)
    assert not lines(database)["B"].days_late
    assert "still ask for 9 pairs that are already made" in warned(database)
    update_sheets(database)
    season = load_season(database)
    assert not warned(database) and not season.excess("").pairs
    assert list(planned_pairs(season.plan(season.published("")), day(1))) == [(RED, "7G")]


def test_an_excess_that_can_make_nothing_late_casts_no_doubt_on_the_verdict(database):
    start(database, red_due=20)
    make(database, 11)
    assert load_season(database).excess("") == (2, False) and not warned(database)


def test_the_pairs_of_a_removed_order_are_in_excess(database):
    start(database, red_due=20)
    replace_book(database, book(database)[:1])
    assert load_season(database).excess("").pairs == 15


@pytest.mark.parametrize("seed", range(6))
def test_shifts_as_planned_leave_no_excess_through_any_update(database, set_today, seed):
    made = random_problem(seed)
    machine = replace(made.machine, scrap_percent=7 * (seed % 2))
    load_sample(database, made.orders, Settings(MONDAY, calendar=made.calendar, machine=machine))
    for today in floor_days(published(database))[:2]:
        set_today(today)
        for shift in made.calendar.worked_shifts(today):
            season = load_season(database)
            since = parts_of(season, "", today)[-1]
            record(database, "", since, planned_for(season, "", since, shift), [], shift=shift)
            season = load_season(database)
            assert not season.excess("").pairs and not warned(database)
            if seed % 3 and season.problem(""):
                update_sheets(database)
