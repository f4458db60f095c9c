from dataclasses import replace

import pytest

from shoesched.domain.orders import HIGH, LOW
from shoesched.domain.steps import Run
from shoesched.planning.best import optimise
from shoesched.planning.limits import Limits
from shoesched.planning.methods import simulate
from tests.builders import RED, TIGHT, order, plan_of, problem, problem_in
from tests.planning.exhaustive import optimum, tiny_with_priorities


def days_late(plan):
    return [outcome.days_late for outcome in plan.outcomes]


@pytest.mark.parametrize(("due", "serving"), [(2, [1, 0]), (3, [0, 1])])
def test_an_order_passes_a_lower_one_only_if_that_helps_it(due, serving):
    orders = order("N", 1, pairs={"7G": 18}), order("H", due, pairs={"7G": 18}, priority=HIGH)
    plan = plan_of(problem(*orders), Run(36, {"7G": 36}))
    assert plan.serving == serving and days_late(plan) == [2 * (due == 2), 0]


def test_it_passes_no_more_than_it_must_and_the_lowest_first():
    orders = [order(name, due, pairs={"7G": 9}) for name, due in (("N1", 0), ("N2", 1))]
    orders += [
        order("L", 0, pairs={"7G": 9}, priority=LOW),
        order("H", 1, priority=HIGH, pairs={"7G": 9}),
    ]
    plan = plan_of(problem(*orders), Run(36, {"7G": 36}))
    assert [orders[place].number for place in plan.serving] == ["N1", "H", "N2", "L"]


def test_one_day_of_a_high_order_outweighs_many_of_normal_ones():
    normal = [order(f"N{n}", 0, pairs={"7G": 1}) for n in range(8)]
    made = problem(*normal, order("H", 4, RED, {"8G": 44}, priority=HIGH))
    plan = optimise(made, Limits(iterations=5000))
    assert days_late(plan)[-1] == 0 and plan.figures.days_late >= 8 * 5


def test_the_papers_method_ignores_priorities():
    made = problem_in(TIGHT)
    ranked = replace(
        made,
        orders=tuple(replace(o, priority=(HIGH, LOW)[n % 2]) for n, o in enumerate(made.orders)),
    )
    assert [p.figures for p in simulate(ranked)] == [p.figures for p in simulate(made)]


@pytest.mark.parametrize("seed", range(30))
def test_it_finds_the_optimum_of_tiny_cases(seed):
    made = tiny_with_priorities(seed)
    lateness, hours = optimum(made)
    assert optimise(made, Limits(iterations=40_000)).rank[:2] == (lateness, pytest.approx(hours))
