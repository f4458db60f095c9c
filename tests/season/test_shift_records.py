"""Production entered a shift at a time."""

import pytest

from shoesched.domain.calendar import Calendar
from shoesched.domain.errors import InputError
from shoesched.domain.floor import floor_shifts
from shoesched.domain.settings import Settings
from shoesched.domain.today import midnight
from shoesched.reporting.floor_sheet import count_table
from shoesched.reporting.outlook import warnings
from shoesched.season.days import planned_for, shifts_of, standing_of
from shoesched.season.outlook import outlook
from shoesched.season.recording import fill_in, record
from shoesched.season.samples import load_sample
from shoesched.season.state import load_season
from tests.builders import MONDAY, day, order, problem
from tests.season.running import lines, make, published, totals, update_sheets

START = midnight(MONDAY)
UNRECORDED = "Nothing is recorded for 1 March 2027 {}, so it counts as nothing made."


@pytest.fixture
def plan(database):
    """Nine pairs in the first shift and eight in the second, and no slack."""
    settings = Settings(MONDAY, calendar=Calendar(shifts=2), machine=problem(order()).machine)
    load_sample(database, [order(due=5, pairs={"7G": 85})], settings)
    return published(database)


def enter(database, place, good=9):
    season = load_season(database)
    shift = shifts_of(season, "", START)[place]
    entries = [entry._replace(good=good) for entry in planned_for(season, "", START, shift)]
    seen = [entry for entry in season.entries_of("") if entry.shift == shift.start]
    record(database, "", START, entries, seen, shift=shift)


def warned(database):
    return warnings(outlook(load_season(database)).of(""))


def test_the_form_has_the_rows_of_the_shifts_sheet(plan, database):
    for sheet in floor_shifts(plan, [MONDAY]):
        form = planned_for(load_season(database), "", START, sheet.hours)
        assert [[str(e.colour), e.size, e.good] for e in form] == count_table(sheet).rows[:-1]


def test_shifts_add_up_and_one_entered_again_replaces_itself(plan, database):
    enter(database, 0), enter(database, 1), enter(database, 0, good=7)
    assert totals(database) == [("A", 0, 16, 69)]


def test_the_night_shift_is_not_taken_as_lost_while_it_is_still_to_come(plan, database):
    enter(database, 0)
    assert not lines(database)["A"].days_late and not warned(database)
    standing = standing_of(load_season(database), "")
    assert (standing.planned, standing.made) == (9, 9)


def test_a_shift_that_is_never_entered_is_missed_and_can_be_filled_in(plan, database, set_today):
    enter(database, 0)
    set_today(1)
    assert warned(database) == [UNRECORDED.format("(16:00-24:00)")]
    assert lines(database)["A"].days_late
    fill_in(database, "", [day(0)], as_planned=True)
    assert totals(database) == [("A", 0, 17, 68)] and not lines(database)["A"].days_late


def test_a_shift_is_not_added_to_a_day_that_was_recorded_whole(plan, database):
    make(database, 17)
    with pytest.raises(InputError, match="recorded as a whole"):
        enter(database, 1)


def test_a_skipped_shift_is_named_on_the_day_itself(plan, database):
    enter(database, 1, good=8)
    assert warned(database) == [UNRECORDED.format("(07:00-16:00)")]
    fill_in(database, "", [day(0)], as_planned=True)
    assert totals(database) == [("A", 0, 17, 68)] and not warned(database)


def test_a_skipped_shift_is_still_named_once_a_later_plan_has_taken_over(database):
    settings = Settings(MONDAY, calendar=Calendar(shifts=3), machine=problem(order()).machine)
    load_sample(database, [order(pairs={"7G": 85})], settings)
    published(database)
    enter(database, 1)
    update_sheets(database)
    assert warned(database) == [UNRECORDED.format("(00:00-07:00)")]
    fill_in(database, "", [day(0)], as_planned=True)
    assert totals(database) == [("A", 0, 16, 69)] and not warned(database)


def test_only_the_rest_of_a_day_planned_again_is_called_unrecorded(plan, database, set_today):
    enter(database, 0, good=5)
    update_sheets(database)
    assert not warned(database)
    set_today(1)
    assert warned(database) == [UNRECORDED.format("(from 16:00)")]


def test_today_is_unrecorded_once_a_later_day_is_recorded(plan, database):
    make(database, 17, on=1)
    assert outlook(load_season(database)).of("").unrecorded_days == [day(0)]
