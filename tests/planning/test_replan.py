from collections import Counter
from dataclasses import replace

import pytest

from shoesched.domain.floor import floor_days, floor_shifts, planned_pairs, setup_at
from shoesched.domain.ledger import Entry, Ledger
from shoesched.domain.moulds import MouldAway
from shoesched.domain.steps import Wait
from shoesched.domain.today import midnight
from shoesched.planning.analysis.progress import next_working_day, standing
from shoesched.planning.best import optimise
from shoesched.planning.limits import Limits
from shoesched.planning.methods import simulate
from shoesched.planning.replan import replan
from tests.builders import RED, SEASON, day, order, problem, problem_in, random_problem
from tests.rules import assert_runnable

QUICK = Limits(iterations=20_000)


@pytest.fixture(scope="module")
def published():
    return optimise(replace(problem_in(SEASON), goal="shortest"), Limits(iterations=100_000))


def worked(plan, days, share=1.0):
    return tuple(
        Entry(plan.problem.model, midnight(each), colour, size, int(n * share))
        for each in floor_days(plan)[:days]
        for (colour, size), n in planned_pairs(plan, each).items()
    )


def left_after(plan, entries, **machine):
    """With the machine as the plan has it by then."""
    start = next_working_day(plan.problem.calendar, entries[-1].since.date())
    colour, moulds = setup_at(plan, plan.clock.hours_at(start))
    state = replace(plan.problem.machine, colour=colour, moulds=moulds, **machine)
    orders = tuple(Ledger(plan.problem.orders, entries).left_to_make)
    return orders and replace(plan.problem, orders=orders, start=start, machine=state)


def days_moved(before, after):
    was = {outcome.order.key: outcome.finish_date for outcome in before.outcomes}
    return [
        abs(after.clock.working_days_after(was[o.order.key], o.finish_date)) for o in after.outcomes
    ]


def test_a_small_shortfall_makes_a_small_change(published):
    plan = replan(left_after(published, worked(published, 10, 0.97)), published, QUICK)
    assert plan.figures.days_late == 0
    moved = days_moved(published, plan)
    assert sum(days > 2 for days in moved) <= len(moved) / 10


def test_kept_days_stay_as_published(published):
    left = left_after(published, worked(published, 10, 0.8))
    plan = replan(left, published, QUICK, kept_days=3)
    for each in floor_days(plan)[:3]:
        was, now = planned_pairs(published, each), planned_pairs(plan, each)
        assert now.keys() == was.keys() and all(abs(now[cell] - was[cell]) <= 1 for cell in was)


@pytest.mark.parametrize("seed", range(30))
def test_any_method_replans_within_the_rules(seed):
    (before,) = simulate(random_problem(seed), ["sim3"])
    away = (MouldAway(next(iter(before.problem.orders[0].pairs)), day(12)),) * (seed % 2)
    left = left_after(before, worked(before, 1, 0.5), moulds_away=away, pairs_per_hour=30)
    for method in ("sim1", "sim4", "best"):
        assert_runnable(
            replan(left, before, Limits(iterations=500), method=method, kept_days=seed % 3)
        )


def test_best_waits_for_a_mould_only_when_nothing_else_can_run():
    orders = order("A", 1), order("B", 30, RED, {"8G": 20})
    plan = optimise(problem(*orders, moulds_away=(MouldAway("7G", day(3)),)), QUICK)
    (wait,) = [timed for timed in plan.steps if isinstance(timed.step, Wait)]
    assert plan.outcomes[1].finish_hours <= wait.start_hours


@pytest.mark.parametrize("seed", range(20))
def test_the_floor_sheets_hold_every_pair_and_every_change(seed):
    (plan,) = simulate(random_problem(seed), ["sim4"])
    sheets, pairs = list(floor_shifts(plan, floor_days(plan))), Counter()
    for work in (work for sheet in sheets for work in sheet.work):
        pairs[work.colour, work.size] += work.pairs
    assert pairs == {
        (c, s): n for c, sizes in plan.problem.demand.items() for s, n in sizes.items()
    }
    assert (
        sum(bool(stop.arm) for sheet in sheets for stop in sheet.stops)
        == plan.figures.mould_changes
    )


@pytest.mark.parametrize(("share", "ahead"), [(1, 0), (0.5, -2)])
def test_days_ahead_or_behind(share, ahead):
    (plan,) = simulate(problem(order(pairs={"7G": 400, "8G": 400}), pairs_per_hour=4), ["sim1"])
    assert (
        standing(plan, day(3), sum(e.good for e in worked(plan, 4, share)), 0).days_ahead == ahead
    )
