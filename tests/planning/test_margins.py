from dataclasses import replace
from datetime import datetime, time, timedelta

import pytest

from shoesched.domain.steps import Run
from shoesched.planning.analysis.margins import (
    latest_start,
    slowest_pace,
    weekly_load,
)
from shoesched.planning.methods import simulate
from shoesched.planning.retime import timed_on
from tests.builders import SEASON, day, order, plan_of, problem, problem_in


@pytest.fixture(scope="module")
def plan():
    roomy = replace(problem_in(SEASON), start=datetime(2027, 2, 1))
    return timed_on(roomy, simulate(problem_in(SEASON))[-1].schedule, "sim4", 0)


def days_late(plan, **changes):
    return timed_on(replace(plan.problem, **changes), plan.schedule, "sim4", 0).figures.days_late


def test_the_latest_start_is_the_last_that_is_on_time(plan):
    start = datetime.combine(latest_start(plan), time())
    assert days_late(plan, start=start) == 0 < days_late(plan, start=start + timedelta(1))


def test_the_slowest_pace_is_the_last_that_is_on_time(plan):
    at, below = (
        replace(plan.problem.machine, pairs_per_hour=slowest_pace(plan) - d) for d in (0, 0.01)
    )
    assert days_late(plan, machine=at) == 0 < days_late(plan, machine=below)


def test_a_late_plan_has_no_margin():
    (late,) = simulate(problem(order(due=0)), ["sim1"])
    assert latest_start(late) is None and slowest_pace(late) is None


def test_weekly_load_runs_to_the_last_due_date():
    (plan,) = simulate(problem(order(due=2), order("B", 15)), ["sim1"])
    assert weekly_load(plan) == [(day(0), 10, 45), (day(7), 10, 90), (day(14), 20, 135)]


def test_an_order_that_ends_part_way_through_a_run_needs_only_its_own_part_in_time():
    made = problem(order(due=1, pairs={"7G": 9}), order("B", 30, pairs={"7G": 30}))
    assert slowest_pace(plan_of(made, Run(39, {"7G": 39}))) == made.machine.pairs_per_hour / 2
