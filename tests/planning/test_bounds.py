from dataclasses import replace

import pytest

from shoesched.domain.moulds import MouldAway
from shoesched.planning.bounds import bound_hours, shortfalls
from tests.builders import NAVY, RED, day, order, problem
from tests.planning.exhaustive import optimum, tiny_problem


@pytest.mark.parametrize("seed", range(80))
def test_no_plan_beats_the_bounds(seed):
    made = tiny_problem(seed)
    assert bound_hours(made) <= optimum(made, count_lateness=False)[1] + 1e-9
    for shortfall in shortfalls(made):
        due_by_then = replace(made, orders=tuple(o for o in made.orders if o.due <= shortfall.due))
        assert optimum(due_by_then, count_lateness=False)[1] >= shortfall.needed_hours - 1e-9
        assert optimum(due_by_then)[0] > 0


def test_a_colour_that_shares_no_point_costs_two():
    assert bound_hours(problem(order(colour=NAVY))) == 10 + 1.5


def test_two_colours_cannot_both_have_their_sizes_from_one_mould_change():
    pairs = {"7G": 2, "8G": 2, "9G": 2}
    made = problem(order("A", pairs=pairs), order("B", colour=RED, pairs=pairs))
    assert bound_hours(made) == 6 + 0.75 + 2 * 0.5


def test_a_mould_away_bounds_the_plan():
    assert bound_hours(problem(order(), moulds_away=(MouldAway("7G", day(2)),))) == 18 + 0.5 + 10


def test_a_shortfall_says_by_how_many_hours():
    (shortfall,) = shortfalls(problem(order(due=1, pairs={"7G": 25}), order("B", 30)))
    assert (shortfall.due, shortfall.hours) == (day(1), 7)
