from itertools import product

import pytest

from shoesched.domain.calendar import Calendar, Period
from shoesched.domain.errors import InputError
from shoesched.domain.moulds import MouldAway
from shoesched.domain.steps import Wait
from shoesched.planning.methods import simulate
from shoesched.planning.paper.groups import form_groups
from shoesched.planning.paper.packing import Packing
from shoesched.planning.paper.simulations import SIMULATIONS, Recipe
from tests.builders import BLACK, RED, day, order, problem, random_problem
from tests.rules import assert_runnable

MIXES = [Recipe(m, (p,), f).method for m, p, f in product([False, True], Packing, [False, True])]


@pytest.mark.parametrize("seed", range(60))
def test_every_method_keeps_the_rules(seed):
    for plan in simulate(random_problem(seed, moulds_away=seed % 3 == 0), [*SIMULATIONS, *MIXES]):
        assert_runnable(plan)


def test_a_mix_is_found_again_by_its_name():
    assert [Recipe.of(method).method for method in MIXES] == MIXES


def test_groups_sort_by_due_date_then_shortest_first():
    made = problem(order("A", 9), order("B", 9), order("C", 9, RED, {"7G": 15}), order("D", 5))
    groups = form_groups(made.orders, made.machine)
    assert [(g.colour, g.orders) for g in groups] == [(BLACK, 1), (RED, 1), (BLACK, 2)]


@pytest.mark.parametrize(
    ("allowed", "blocks"),
    [
        (None, 3),  # appending can be cured by a later shift
        ((), 2),  # neither can be cured, and merging is less late
    ],
)
def test_when_both_options_are_late(allowed, blocks):
    orders = order("A", 4, pairs={"7G": 1}), order("B", 4, RED, {"7G": 1})
    last = order("C", 8, pairs={"8G": 40})
    slow = problem(
        *orders, last, calendar=Calendar(extra_allowed=allowed), colour_change_minutes=1080
    )
    assert simulate(slow, ["sim2"])[0].figures.blocks == blocks


def test_filling_idle_arms_can_absorb_a_later_block():
    first, later = order("A", 1, pairs={"7G": 10, "8G": 4}), order("B", 9, pairs={"8G": 6})
    unfilled, filled = simulate(problem(first, later), ["multifit", "multifit+fill"])
    assert (unfilled.figures.machine_hours, filled.figures.machine_hours) == (16, 10)
    assert (filled.figures.blocks, filled.figures.emptied_blocks) == (1, 1)


def test_other_work_runs_while_a_mould_is_away():
    orders = order("A", 1), order("B", 30, RED, {"8G": 20})
    for plan in simulate(problem(*orders, moulds_away=(MouldAway("7G", day(3)),))):
        assert plan.outcomes[1].finish_hours == 20.75
        assert Wait(27 - 20.75 - 0.75) in plan.schedule.steps


def test_a_calendar_that_never_opens_is_refused():
    shut = Calendar(shutdowns=(Period(day(0), day(9000)),))
    with pytest.raises(InputError, match="opens only 0"):
        simulate(problem(order(), calendar=shut))
