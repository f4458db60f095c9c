from dataclasses import replace

import pytest

from shoesched.domain.moulds import MouldAway
from shoesched.domain.policy import Policy
from shoesched.planning.best import optimise
from shoesched.planning.following import refit
from shoesched.planning.limits import Budget, Limits, unwatched
from shoesched.planning.methods import simulate
from shoesched.planning.promise import Sooner, answer, promise, sooner
from shoesched.reporting.promises import slipping
from tests.builders import RED, day, order, problem, random_problem
from tests.rules import assert_runnable

QUICK = Limits(iterations=8000)


def ask(made, *new):
    current, together = optimise(made, QUICK), replace(made, orders=(*made.orders, *new))
    return together, current, promise(together, len(new), current, QUICK)


@pytest.mark.parametrize("seed", range(30))
def test_a_promise_is_kept_and_makes_no_order_later(seed):
    made = random_problem(seed, moulds_away=seed % 4 == 0)
    first = made.orders[0]
    new = replace(first, number="NEW"), order("NEW2", 0, RED, uppers_arrival=day(seed))
    _, current, plan = ask(made, *new)
    assert_runnable(plan)
    assert all(outcome.ships_on_time for outcome in plan.outcomes[-2:])
    assert slipping(current, plan) == []


def test_it_goes_first_when_the_others_have_room():
    plan = ask(problem(order(due=30, pairs={"7G": 90})), order("N", 60, pairs={"7G": 10}))[2]
    assert plan.problem.orders[-1].due == day(1)


def test_sooner_means_shifts_or_slips():
    booked = problem(order(due=4, pairs={"7G": 45}))
    together, current, plan = ask(booked, order("N", 2, pairs={"7G": 16}))
    assert plan.problem.orders[-1].due == day(8)
    ways = sooner(together, 1, current, plan, Policy(), QUICK)
    assert (ways.with_shifts.figures.added_hours, ways.with_shifts.figures.days_late) == (16, 0)
    assert slipping(current, ways.with_slips) == ["A"]


def test_nothing_meets_a_date_before_the_uppers_arrive():
    late = order("N", 2, uppers_arrival=day(16))
    together, current, plan = ask(problem(order(due=30)), late)
    assert plan.problem.orders[-1].due == day(16)
    assert sooner(together, 1, current, plan, Policy(), QUICK) == Sooner(None, None)


def test_a_promise_can_be_accepted_when_the_plan_waits_for_a_mould():
    away = (MouldAway("8G", day(3)),)
    booked = problem(
        order(due=4, pairs={"8G": 10}), order("B", 9, RED, {"8G": 9}), moulds_away=away
    )
    together, current, plan = ask(booked, order("N", 4, pairs={"7G": 5, "8G": 20}))
    assert slipping(current, plan) == []
    shifted = sooner(together, 1, current, plan, Policy(), QUICK).with_shifts
    assert shifted.added_shifts
    assert refit(shifted, together, together.orders[-1:]).schedule.steps == shifted.schedule.steps


@pytest.mark.parametrize("seed", range(15))
def test_an_answer_makes_no_order_later_than_the_plan_that_is_followed(seed):
    (followed,) = simulate(made := random_problem(seed), ["sim1"])
    together = replace(made, orders=(*made.orders, order("NEW", 3)))
    found = answer(together, 1, followed, Policy(), Budget(QUICK, unwatched))
    plans = found.plan, found.sooner and found.sooner.with_shifts
    assert not any(slipping(followed, plan) for plan in plans if plan)
