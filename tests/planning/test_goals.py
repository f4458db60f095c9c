from dataclasses import replace

import pytest

from shoesched.domain.policy import Policy
from shoesched.domain.steps import Wait
from shoesched.planning.analysis.causes import Diagnosis
from shoesched.planning.analysis.chance import chance_of
from shoesched.planning.analysis.forecast import forecast_of
from shoesched.planning.analysis.margins import slowest_pace
from shoesched.planning.best import optimise
from shoesched.planning.bounds import shortfalls
from shoesched.planning.goals import GOALS
from shoesched.planning.limits import Budget, Limits, unwatched
from shoesched.planning.methods import simulate
from shoesched.planning.promise import answer
from shoesched.planning.replan import replan
from shoesched.planning.retime import timed_on
from shoesched.planning.shift_search import recommend
from shoesched.reporting.causes import remedy_text
from shoesched.reporting.verdict import verdict
from tests.builders import RED, SEASON, day, order, problem, problem_in, random_problem
from tests.rules import assert_runnable

QUICK = Limits(iterations=3000)


@pytest.fixture(scope="module")
def plans():
    season = problem_in(SEASON)
    return {
        goal: optimise(replace(season, goal=goal), Limits(iterations=150_000)) for goal in GOALS
    }


def real(seed, **aims):
    """With rejects, assembly, and some uppers that come late."""
    made = random_problem(seed, moulds_away=seed % 3 == 0)
    orders = [replace(o, uppers_arrival=[None, day(20)][n % 2]) for n, o in enumerate(made.orders)]
    machine = replace(made.machine, scrap_percent=[0, 3, 12.5][seed % 3])
    return replace(made, orders=tuple(orders), machine=machine, assembly_days=seed % 4, **aims)


def test_each_goal_is_best_at_its_own_measure_with_nothing_late(plans):
    shortest, safest, lean = plans.values()
    assert not any(plan.figures.days_late for plan in plans.values())
    assert chance_of(safest).all_on_time > 0.5 + chance_of(shortest).all_on_time
    assert safest.figures.machine_hours < 1.02 * shortest.figures.machine_hours
    assert lean.figures.stock_pair_days < 0.8 * shortest.figures.stock_pair_days
    assert lean.figures.peak_stock_pairs <= shortest.figures.peak_stock_pairs


@pytest.mark.parametrize("goal", ["safest", "least-stock"])
@pytest.mark.parametrize("seed", range(20))
def test_every_goal_keeps_the_rules_and_is_no_later_than_a_simulation(goal, seed):
    made = real(seed, goal=goal, confidence_percent=seed % 2 * 80)
    assert_runnable(plan := optimise(made, QUICK))
    assert plan.figures.days_overrun <= min(each.figures.days_overrun for each in simulate(made))
    assert not (shortfalls(made) and not plan.figures.days_overrun)


@pytest.mark.parametrize("goal", GOALS)
@pytest.mark.parametrize("seed", range(6))
def test_advice_keeps_the_rules_under_every_goal(goal, seed):
    made = real(seed)
    plan = recommend(made, replace(made.policy, goal=goal, confidence_percent=seed % 2 * 90), QUICK)
    assert_runnable(plan)
    assert plan.figures.days_overrun <= min(each.figures.days_overrun for each in simulate(made))


def test_least_stock_starts_as_late_as_it_can_or_as_its_confidence_allows():
    made = replace(problem(order(due=11, pairs={"7G": 18})), goal="least-stock")
    last_moment, careful = (optimise(replace(made, confidence_percent=n), QUICK) for n in (0, 95))
    assert (last_moment.schedule.steps[0].hours, last_moment.figures.stock_pair_days) == (72, 9)
    assert isinstance(careful.schedule.steps[0], Wait) and careful.figures.end_date == day(10)
    assert chance_of(careful).all_on_time >= 0.95


def test_shells_are_not_hurried_before_their_uppers():
    waiting, urgent = order(due=0, uppers_arrival=day(20)), order("B", 1, RED, {"7G": 17})
    figures = optimise(problem(waiting, urgent), QUICK).figures
    assert (figures.days_overrun, figures.days_shipped_late) == (0, 14)


def test_a_shell_finished_on_the_due_date_does_not_ship_that_day():
    made = replace(problem(order(due=4, pairs={"7G": 45})), assembly_days=2)
    (outcome,) = simulate(made, ["sim4"])[0].outcomes
    assert (outcome.deadline, outcome.ships, outcome.days_late) == (day(2), day(8), 2)
    assert shortfalls(made)[0].hours == 18


def test_rejects_are_planned_for_each_size_of_each_order():
    orders = order(pairs={"7G": 97, "8G": 1}), order("B", pairs={"7G": 1})
    figures = simulate(problem(*orders, scrap_percent=3), ["sim4"])[0].figures
    assert (figures.pairs, figures.good_pairs) == (104, 99)


def test_a_replan_keeps_the_goal(plans):
    for goal in ("safest", "least-stock"):
        before = plans[goal]
        after = replan(before.problem, before, Limits(iterations=20_000))
        assert after.figures.stock_pair_days < 1.05 * before.figures.stock_pair_days
        assert chance_of(after).all_on_time >= min(0.99, chance_of(before).all_on_time) - 0.02


@pytest.mark.parametrize("goal", GOALS)
@pytest.mark.parametrize("seed", range(8))
def test_a_promise_reaches_the_confidence_and_keeps_the_books(goal, seed):
    made = real(seed, goal=goal, confidence_percent=90)
    relaxed = [replace(o, due=day((o.due - day(0)).days + seed % 2 * 200)) for o in made.orders]
    asked = replace(made, orders=(*relaxed, order("NEW", 2, RED, {"7G": 60})))
    found = answer(asked, 1, None, made.policy, Budget(QUICK, unwatched))
    assert_runnable(found.plan)
    assert found.plan.outcomes[-1].ships_on_time and chance_of(found.plan).by_order[-1] >= 0.9
    assert chance_of(found.plan).all_on_time >= 0.9 or chance_of(found.current).all_on_time <= 0.9


def waiting_plan(**aims):
    orders = order(due=11, pairs={"7G": 18}), order("B", 40, RED, pairs={"7G": 18})
    return optimise(replace(problem(*orders), goal="least-stock", **aims), QUICK)


def test_the_slowest_pace_of_a_plan_that_waits_counts_from_the_end_of_each_wait():
    plan = waiting_plan(confidence_percent=95)
    late = []
    for less in (0, 0.01):
        machine = replace(plan.problem.machine, pairs_per_hour=slowest_pace(plan) - less)
        slower = timed_on(replace(plan.problem, machine=machine), plan.schedule, "best", 0)
        late.append(slower.figures.days_late)
    assert plan.paused_hours and late[0] == 0 < late[1]


def test_a_remedy_that_drops_the_waits_says_so():
    plan = waiting_plan()
    machine = replace(plan.problem.machine, pairs_per_hour=plan.problem.machine.pairs_per_hour / 2)
    slow = timed_on(replace(plan.problem, machine=machine), plan.schedule, "best", 0)
    text = remedy_text(slow, 0, Diagnosis(slow, Policy()).remedy(0), Policy())
    assert text == "Plan again, so that the machine does not wait. It then ships on time."


def test_an_order_that_is_unlikely_to_hold_is_at_risk_and_not_called_on_time():
    found = forecast_of(waiting_plan(lost_days_percent=40))
    assert all(line.is_at_risk(0) for line in found.lines)
    assert verdict([found]).startswith("Some order will probably be late")
