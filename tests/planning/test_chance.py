import random
from dataclasses import replace
from datetime import timedelta
from itertools import product

import pytest

from shoesched.domain.calendar import Calendar, Period, Span, days_between
from shoesched.domain.steps import Run, Wait
from shoesched.planning.analysis.chance import buffers_for, chance_curve, chance_of
from shoesched.planning.methods import simulate
from shoesched.planning.pauses import timed_for_goal
from tests.builders import day, order, plan_of, problem, random_problem


def on_time(plan, lost):
    """Plays the steps through a season in which these days are lost. A wait ends when it was to."""
    calendar, start = plan.clock.calendar, plan.problem.start.date()
    last = max(plan.problem.deadlines)
    opened, worked, by_midnight = 0.0, [], {}
    for each in days_between(start, last):
        spans = calendar.open_spans(each, calendar.shifts_on(each))
        hours = sum(span.end - span.start for span in spans) / 60
        by_midnight[each] = opened + sum(min(span.end, 1440) - span.start for span in spans) / 60
        worked += [] if each in lost else [(opened, opened + hours)]
        opened += hours

    def after(now, hours):
        for opens, closes in worked:
            if (there := closes - max(now, opens)) >= hours - 1e-9 and closes > now:
                return max(now, opens) + hours
            hours -= max(0, there)
        return float("inf")

    now, since, verdicts = 0.0, 0.0, []
    waits = [timed for timed in plan.steps if isinstance(timed.step, Wait)]
    for outcome in plan.outcomes:
        now = since = 0.0
        for wait in (each for each in waits if each.start_hours < outcome.finish_hours - 1e-9):
            work = wait.start_hours - since
            now, since = max(after(now, work) if work else now, wait.end_hours), wait.end_hours
        done = after(now, outcome.finish_hours - since)
        verdicts.append(done <= by_midnight.get(outcome.deadline, 0) + 1e-6)
    return verdicts


def test_a_week_with_no_slack_holds_only_if_no_day_is_lost():
    plan = plan_of(problem(order(due=4, pairs={"7G": 45})), Run(45, {"7G": 45}))
    assert chance_of(plan).all_on_time == pytest.approx(0.95**5)
    assert chance_curve(plan, [0, 50]) == pytest.approx([1, 0.5**5])


def test_a_late_order_leaves_no_chance_but_the_others_keep_theirs():
    orders = order(due=0), order("B", 2, pairs={"7G": 8})
    chance = chance_of(plan_of(problem(*orders), Run(18, {"7G": 18})))
    two_of_three = pytest.approx(0.95**3 + 3 * 0.05 * 0.95**2)
    assert chance == (0, two_of_three, [0, two_of_three])


def test_a_wait_absorbs_the_days_lost_before_it():
    orders = order(due=30, pairs={"7G": 9}), order("B", 3, pairs={"8G": 9})
    plan = plan_of(problem(*orders), Run(9, {"7G": 9}), Wait(18), Run(9, {"8G": 9}))
    assert chance_of(plan).by_order[1] == pytest.approx((1 - 0.05**3) * 0.95)


def test_with_night_shifts_it_equals_the_sum_over_every_season():
    nights = tuple(map(Span.parse, ["07:00-16:00", "22:00-06:00"]))
    calendar = Calendar(shift_hours=nights, extra=(Period(day(1), day(4), 2),))
    orders = order(due=2, pairs={"7G": 20}), order("B", 4, pairs={"7G": 25}), order("C", 8)
    made = replace(problem(*orders, calendar=calendar), lost_days_percent=30)
    plan = plan_of(made, Run(20, {"7G": 20}), Wait(7), Run(35, {"7G": 35}))
    days, exact = [each for each in map(day, range(9)) if each.weekday() < 5], 0.0
    for flags in product([False, True], repeat=len(days)):
        lost = {each for each, flag in zip(days, flags, strict=True) if flag}
        exact += all(on_time(plan, lost)) * 0.3 ** len(lost) * 0.7 ** (len(days) - len(lost))
    assert 0.1 < exact < 0.9 and chance_of(plan).all_on_time == pytest.approx(exact)


@pytest.mark.parametrize("seed", range(12))
def test_it_agrees_with_sampled_seasons_with_waits_and_unequal_shifts(seed):
    rng, made = random.Random(seed), random_problem(seed, moulds_away=seed % 2 == 0)
    calendar = Calendar(
        extra=(Period(day(3), day(9), 2), Period(day(14), day(16), 3)),
        weekday_hours={"fri": (Span.parse("07:00-12:30"),)},
    )
    made = replace(made, calendar=calendar, lost_days_percent=15, assembly_days=seed % 3)
    (plan,) = simulate(made, ["sim2"])
    orders = [replace(o.order, due=o.ships + timedelta(rng.randint(1, 9))) for o in plan.outcomes]
    (plan,) = simulate(replace(made, orders=tuple(orders), goal="least-stock"), ["sim2"])
    plan = timed_for_goal(plan_of(plan.problem, *plan.schedule.steps), 0.3) if seed % 2 else plan
    days = days_between(day(0), max(plan.problem.deadlines))
    seasons = [on_time(plan, {d for d in days if rng.random() < 0.15}) for _ in range(1000)]
    chance = chance_of(plan)
    assert chance.all_on_time == pytest.approx(sum(map(all, seasons)) / 1000, abs=0.05)
    assert chance.by_order == pytest.approx(
        [sum(own) / 1000 for own in zip(*seasons, strict=True)], abs=0.05
    )


def test_buffers_are_the_fewest_days_in_hand_that_reach_the_level():
    plan = plan_of(problem(order(due=11)), Run(10, {"7G": 10}))
    # Of ten days, none is lost 59.9% of the time, and at most one 91.4%.
    assert [buffers_for(plan, level) for level in (0.5, 0.9, 0.95)] == [[0], [9], [18]]
