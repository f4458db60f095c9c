from datetime import datetime

import pytest

from shoesched.domain.errors import RuleError
from shoesched.domain.moulds import MouldAway
from shoesched.domain.names import Colour
from shoesched.domain.steps import ColourChange, MouldChange, Run, Wait
from tests.builders import BLACK, RED, day, order, plan_of, problem

TEN = Run(10, {"7G": 10})


@pytest.mark.parametrize(
    ("steps", "fault"),
    [
        ([MouldChange(1, "9G"), TEN], "mould 7G is not on the machine"),
        ([MouldChange(3, "7G"), TEN], "there is no arm 3"),
        ([Run(9, {"7G": 10})], "do not fit in 9 turns"),
        ([Run(11, {"7G": 11})], "more BLACK-BLACK 7G made than ordered"),
        ([Run(9, {"7G": 9})], "order A is short"),
        ([ColourChange(RED), TEN], "more BLACK-RED 7G made than ordered"),
        ([Wait(-1), TEN], "a wait cannot be negative"),
        ([Run(0, {}), TEN], "at least one turn"),
    ],
)
def test_steps_that_break_a_rule_are_rejected(steps, fault):
    with pytest.raises(RuleError, match=fault):
        plan_of(problem(order()), *steps)


def test_a_mould_that_is_away_is_mounted_only_once_back():
    away = problem(order(), moulds_away=(MouldAway("7G", day(1)),))
    with pytest.raises(RuleError, match="is away"):
        plan_of(away, Wait(8.9), MouldChange(1, "7G"), TEN)
    assert plan_of(away, Wait(9), MouldChange(1, "7G"), TEN).figures.machine_hours == 19.5


def test_moving_a_mould_is_a_change_and_empties_its_arm():
    plan = plan_of(problem(order()), MouldChange(2, "7G"), TEN)
    assert plan.steps[0].mounted == (None, "7G")
    assert plan.figures.machine_hours == 10.5


@pytest.mark.parametrize(
    ("loaded", "points"), [(BLACK, 1), (Colour("RED", "BLACK"), 2), (None, 2), (RED, 0)]
)
def test_each_injection_point_that_changes_costs_45_minutes(loaded, points):
    plan = plan_of(problem(order(colour=RED), colour=loaded), ColourChange(RED), TEN)
    assert (plan.figures.colour_changes, plan.figures.machine_hours) == (points, 10 + points * 0.75)


def test_pairs_go_to_orders_by_due_date_then_by_position():
    orders = [order(name, due, pairs={"7G": 2}) for name, due in (("A", 9), ("B", 5), ("C", 5))]
    plan = plan_of(problem(*orders), Run(6, {"7G": 6}))
    assert [outcome.finish_hours for outcome in plan.outcomes] == [6, 2, 4]


@pytest.mark.parametrize(
    ("due", "pairs", "days_late"), [(4, 45, 0), (4, 46, 1), (5, 46, 1), (4, 55, 2), (-4, 1, 2)]
)
def test_days_late_are_working_days_after_the_due_date(due, pairs, days_late):
    plan = plan_of(problem(order(due=due, pairs={"7G": pairs})), Run(pairs, {"7G": pairs}))
    assert plan.figures.days_late == days_late


def test_a_step_that_ends_at_closing_time_ends_then():
    plan = plan_of(problem(order(pairs={"7G": 9})), Run(9, {"7G": 9}))
    assert plan.outcomes[0].finish == datetime(2027, 3, 1, 16)
    assert plan.clock.start_moment(9) == datetime(2027, 3, 2, 7)


def test_uppers_lateness_is_kept_apart_from_the_machines():
    (outcome,) = plan_of(problem(order(due=0, uppers_arrival=day(4))), TEN).outcomes
    assert (outcome.days_late, outcome.uppers_days_late, outcome.ready) == (1, 3, day(4))


def test_arm_use_and_pair_days_in_stock():
    plan = plan_of(problem(order(due=3, pairs={"7G": 10, "8G": 5})), Run(10, {"7G": 10, "8G": 5}))
    assert plan.pairs_by_day == {day(0): 14, day(1): 1}
    assert (plan.figures.arm_use, plan.figures.stock_pair_days) == (0.75, 14 * 3 + 1 * 2)
