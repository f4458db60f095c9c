from dataclasses import replace

import pytest

from shoesched.domain.calendar import Period
from shoesched.domain.errors import InputError
from shoesched.domain.policy import Policy
from shoesched.domain.settings import Setting, Settings
from shoesched.planning.methods import simulate
from shoesched.planning.shifts.choice import cure
from shoesched.season.publishing import adopt, undo_adoption
from shoesched.season.samples import load_sample
from shoesched.season.setup import change_settings
from shoesched.season.state import load_season
from tests.builders import MONDAY, day, order
from tests.season.running import lines, make, published

KING = "SNOW KING"
SETTINGS = Settings(
    MONDAY,
    calendars={"SNOW-KING": {"shutdowns": (Period(day(20), day(25)),)}},
    machines={"SNOW-KING": {"arms": 4, "pairs_per_hour": 27.5}},
)


@pytest.fixture
def late(database):
    orders = [order(m, due=4, pairs={"7G": 400}, model=m) for m in (KING, "B")]
    load_sample(database, orders, SETTINGS)
    return simulate(load_season(database).problems[KING], ["sim4"])[0]


def shown(database):
    season = load_season(database)
    return season.plan(season.chosen(KING))


def change(database, setting, value, seen=None):
    return change_settings(database, seen or load_season(database).settings, {setting: value})


def test_adopting_changes_one_machines_calendar_and_undoing_restores_it(database, late):
    advised = cure(late, Policy())
    adopt(database, advised, late)
    problems = load_season(database).problems
    assert problems[KING].calendar == replace(late.problem.calendar, extra=advised.added_shifts)
    assert problems[KING].calendar.shutdowns and not problems["B"].calendar.extra
    assert shown(database).problem == problems[KING] and shown(database).figures.days_late == 0

    undo_adoption(database, KING)
    assert load_season(database).settings == SETTINGS
    assert shown(database).figures == late.figures


def test_the_factorys_shifts_reach_a_model_that_has_adopted_some(database, late):
    adopt(database, advised := cure(late, Policy()), late)
    change(database, Setting("calendar", "extra"), everyone := (Period(day(7), day(9), 2),))
    assert load_season(database).problems[KING].calendar.extra == everyone + advised.added_shifts


def test_shifts_are_adopted_in_mid_season_and_none_lies_in_the_past(database, late, set_today):
    published(database, KING)
    make(database, 40, model=KING)
    set_today(2)
    season = load_season(database)
    behind = season.carried_on(season.published(KING)).plan
    adopt(database, advised := cure(behind, Policy()), behind)
    assert min(period.first for period in advised.added_shifts) >= day(2)
    assert not lines(database)[KING].days_late
    assert len(load_season(database).publications(KING)) == 2


def test_advice_for_older_settings_cannot_be_adopted(database, late):
    change(database, Setting("calendar", "shifts"), 2)
    with pytest.raises(InputError, match="Plan again"):
        adopt(database, cure(late, Policy()), late)


def test_saving_one_field_under_another_spelling_keeps_the_others(database, late):
    change(database, Setting("machine", "mould_change_minutes", KING), 20)
    own = {"arms": 4, "pairs_per_hour": 27.5, "mould_change_minutes": 20}
    assert load_season(database).settings.machines == {"SNOW-KING": own}


def test_the_second_to_save_a_field_is_told_and_keeps_their_other_changes(database, late):
    pace, arms = Setting("machine", "pairs_per_hour"), Setting("machine", "arms")
    change(database, pace, 50)
    assert change_settings(database, SETTINGS, {pace: 60, arms: 6}) == [pace]
    assert change(database, pace, 55, seen=SETTINGS) == []  # left as it was seen
    machine = load_season(database).settings.machine
    assert (machine.pairs_per_hour, machine.arms) == (50, 6)
