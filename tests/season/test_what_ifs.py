from dataclasses import replace
from datetime import time

import pytest

from shoesched.domain.calendar import Period, Span
from shoesched.domain.changes import (
    AddOrder,
    LeaveOut,
    LineName,
    MoreOf,
    MoveDate,
    NewMoulds,
    NewValue,
    Scale,
    WhatIf,
)
from shoesched.domain.errors import InputError
from shoesched.domain.ledger import shipments_of
from shoesched.domain.moulds import MouldAway
from shoesched.domain.settings import Setting, Settings
from shoesched.planning.following import simulated
from shoesched.planning.limits import Budget, Limits, unwatched
from shoesched.reporting.changes import changes_text
from shoesched.season import what_ifs
from shoesched.season.adopting import adopt_moulds, adopt_what_if, undo_what_if
from shoesched.season.book import edit_orders, import_orders
from shoesched.season.moulds import search_moulds
from shoesched.season.outlook import outlook
from shoesched.season.publishing import publish
from shoesched.season.samples import load_sample
from shoesched.season.setup import change_settings
from shoesched.season.state import load_season
from shoesched.store.formats.changes import changes_from_text
from shoesched.store.formats.changes import changes_text as stored_text
from tests.builders import RED, day, order, problem
from tests.season.running import as_planned

QUICK = Limits(iterations=2000)
PACE, ARMS = Setting("machine", "pairs_per_hour"), Setting("machine", "arms")
TWO_SHIFTS = MoreOf(Setting("calendar", "extra"), (Period(day(0), day(4), 2),))


@pytest.fixture
def season(database):
    """Model A is late. B has a pace of its own."""
    orders = [
        order("A1", 2, pairs={"7G": 40, "8G": 40}, model="A"),
        order("A2", 20, RED, model="A"),
        order("B1", 20, model="B"),
    ]
    machines = {"B": {"pairs_per_hour": 3.0}}
    load_sample(
        database,
        orders,
        Settings(day(0), machine=problem(order(), arms=4).machine, machines=machines),
    )
    for model in "AB":
        publish(database, simulated(load_season(database).problem(model)))
    return load_season(database)


def line(season, number):
    return (next(LineName(o.id, o.number) for o in season.orders if o.number == number),)


def every_kind(season):
    return (
        TWO_SHIFTS,
        NewValue(PACE, 5.0),
        NewValue(Setting("", "start"), day(1)),
        NewValue(Setting("calendar", "breaks", "A"), (Span(720, 750),)),
        MoreOf(Setting("machine", "moulds_away", "A"), (MouldAway("9G", day(3)),)),
        NewMoulds("A", ("7G", "8G"), day(2)),
        LeaveOut(line(season, "A2")),
        MoveDate(line(season, "A1"), day(9)),
        Scale("A", 150),
        AddOrder(order("NEW", 15, model="A")),
    )


def run(database, *changes, name="Mine", method="best"):
    what_if = WhatIf(name, name, "A", method, changes)
    what_ifs.save_what_if(database, what_if)
    what_ifs.run_what_if(database, load_season(database), what_if, QUICK, unwatched)
    return trial(database, name)


def trial(database, name="Mine"):
    season = load_season(database)
    return what_ifs.trial_of(season, next(w for w in season.what_ifs if w.id == name))


def adopt(database, tried):
    adopt_what_if(database, tried.what_if, list(tried.plans.values()))
    return load_season(database)


def real(season):
    return season.orders, season.problems, season.settings.policy, season.settings.adopted


def test_every_kind_of_change_is_stored_and_said(season):
    changes = every_kind(season)
    assert changes_from_text(stored_text(changes)) == changes
    assert changes_text(changes) == (
        "2 shifts a day from 1 Mar to 5 Mar · 5 pairs an hour · "
        "starting 2 Mar · Breaks: 12:00-12:30 (A)"
        " · mould 9G away until 4 Mar (A) · more moulds for 7G and 8G, from 3 Mar (A) · without A2"
        " · A1 due 10 Mar · every order at 150% of its pairs"
        " · new order NEW: 10 pairs of BLACK-BLACK, due 16 Mar"
    )


def test_trying_touches_nothing_real_and_adopting_can_be_undone(season, database):
    tried = run(database, *every_kind(season), method="best:safest")
    now = load_season(database)
    assert (now.ledger, now.settings, now.scenarios) == (
        season.ledger,
        season.settings,
        season.scenarios,
    )
    assert tried.is_current and tried.plans["B"].problem.machine.pairs_per_hour == 5
    assert [(o.number, o.total_pairs) for o in tried.plans["A"].problem.orders] == [
        ("A1", 120),
        ("NEW", 10),
    ]

    now = adopt(database, tried)
    assert (
        now.problems == tried.problems and not now.what_ifs and now.settings.policy.goal == "safest"
    )
    for model, plan in tried.plans.items():
        assert now.plan(now.published(model)).schedule == plan.schedule
        assert outlook(now).of(model).forecast.plan.figures == plan.figures

    assert undo_what_if(database) == ([], [])
    now = load_season(database)
    assert real(now) == real(season) and trial(database).is_current
    for model in "AB":
        assert now.plan(now.published(model)).steps == season.plan(season.published(model)).steps
    with pytest.raises(InputError, match="nothing left to undo"):
        undo_what_if(database)


def test_an_undo_keeps_what_was_changed_since(season, database):
    now = adopt(database, run(database, TWO_SHIFTS, NewValue(PACE, 5.0), Scale("A", 50)))
    later, first = Period(day(7), day(8), 3), now.orders[0]
    change_settings(
        database, now.settings, {PACE: 6.0, TWO_SHIFTS.setting: (*TWO_SHIFTS.items, later)}
    )
    edit_orders(database, [(first, replace(first, due=day(3)))])
    assert undo_what_if(database) == ([PACE], ["A1"])
    now = load_season(database)
    assert (now.settings.machine.pairs_per_hour, now.settings.calendar.extra) == (6, (later,))
    assert [o.total_pairs for o in now.orders] == [40, 10, 10]


def test_more_arms_are_undone_although_they_hold_moulds(season, database):
    now = adopt(database, run(database, NewValue(ARMS, 6), NewMoulds(None, ("7G",))))
    full = ("7G", "7G", "8G", "9G", "10G", "11G")
    change_settings(database, now.settings, {Setting("machine", "moulds"): full})
    undo_what_if(database)
    assert load_season(database).settings.machine.mounted == ("7G", None, "8G", "9G")


def test_with_fewer_arms_the_pace_falls_too(season):
    tried = what_ifs.changed(season, [NewValue(ARMS, 2)])
    assert [each.machine.pairs_per_hour for each in tried.problems.values()] == [2, 1.5]


def test_moulds_are_undone_after_they_have_been_used(season, database):
    adopt(database, run(database, NewMoulds("A", ("7G", "8G"))))
    as_planned(database, 0, "A")
    undo_what_if(database)
    assert load_season(database).problem("A").machine.mounted.count("7G") == 1


def test_advice_for_more_moulds_than_there_are_now_arms_is_dropped(season, database):
    search_moulds(
        database, season, outlook(season).of("A").forecast.plan, 2, Budget(QUICK, unwatched)
    )
    change_settings(database, season.settings, {Setting("machine", "mould_copies"): {"7G": 4}})
    assert not outlook(load_season(database)).of("A").mould_options


def test_when_the_data_moves_it_cannot_be_adopted_until_it_is_run_again(season, database):
    tried = run(database, TWO_SHIFTS)
    import_orders(database, [order("B2", model="B")])
    assert not trial(database).is_current
    with pytest.raises(InputError, match="have changed"):
        adopt(database, tried)
    assert not load_season(database).settings.calendar.extra
    assert adopt(database, run(database, TWO_SHIFTS)).settings.calendar.extra


def test_one_whose_order_has_gone_says_so(season, database):
    run(database, LeaveOut(line(season, "A2")))
    edit_orders(database, [(season.orders[1], None)])
    assert trial(database).fault == "There is no open order A2 in the book."


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (LeaveOut((LineName("x", "Z9"),)), "no open order Z9"),
        (NewMoulds("A", ("7G",) * 4), "5 moulds of 7G are more than the machine's 4 arms"),
        (NewValue(Setting("", "start"), day(-1)), "cannot start in the past"),
        (AddOrder(order("A1", 2, model="A")), "already has this colour and due date"),
        (Scale("A", 1), "nothing left to plan"),
    ],
)
def test_a_change_that_makes_no_sense_is_refused(change, message, season, database):
    with pytest.raises(InputError, match=message):
        run(database, change)
    assert not load_season(database).what_ifs


def test_scaling_leaves_shipped_pairs_alone(season):
    gone = shipments_of(season.orders[0], {"7G": 40, "8G": 30}, day(0))
    shipped = replace(season, ledger=season.ledger.with_shipments(gone))
    assert what_ifs.changed(shipped, [Scale("A", 200)]).orders[0].pairs == {"7G": 40, "8G": 50}


def test_a_new_start_is_for_every_machine_from_the_beginning_of_that_day(season):
    settings = replace(season.settings, start_time=time(9), starts={"A": season.problem("A").start})
    tried = what_ifs.changed(
        replace(season, settings=settings), [NewValue(Setting("", "start"), day(3))]
    )
    assert {str(each.start) for each in tried.problems.values()} == {"2027-03-04 00:00:00"}


def test_the_director_makes_what_ifs_but_neither_adopts_nor_edits_the_planners(season, database):
    director, planners = replace(database, may_write=False), run(database, TWO_SHIFTS).what_if
    own = run(director, NewValue(PACE, 9.0), name="Theirs")
    assert own.is_current and own.what_if.by_director
    for refused in (what_ifs.save_what_if, what_ifs.delete_what_if):
        with pytest.raises(InputError, match="is the planner's"):
            refused(director, planners)
    with pytest.raises(InputError, match="Only the planner"):
        adopt(director, own)
    what_ifs.delete_what_if(director, own.what_if)
    assert load_season(database).what_ifs == [planners]


def test_a_sweep_plans_each_value(season):
    paces = [NewValue(PACE, pace) for pace in (2.0, 4.0, 8.0)]
    found = what_ifs.sweep(season, WhatIf("", "", "A", "best", ()), paces, QUICK, unwatched)
    assert [each.figures.days_late for each in found] == [6, 2, 0]


def test_advised_moulds_are_adopted_for_their_model_alone_and_undone(season, database):
    plan = outlook(season).of("A").forecast.plan
    assert not outlook(season).of("A").mould_options
    search_moulds(database, season, plan, 2, Budget(QUICK, unwatched))
    *_, advised = outlook(load_season(database)).of("A").mould_options
    adopt_moulds(database, "Moulds", advised)
    now = load_season(database)
    assert [now.problem(m).machine.mould_copies for m in "AB"] == [{"7G": 2, "8G": 2}, {}]
    assert not outlook(now).of("A").forecast.late and not outlook(now).of("A").mould_options
    assert not outlook(now).of("A").forecast.plan.problem.added_moulds
    undo_what_if(database)
    assert real(load_season(database)) == real(season)
