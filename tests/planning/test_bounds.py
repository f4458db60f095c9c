import random
from dataclasses import replace
from itertools import product

import pytest

from shoesched.domain.moulds import MouldAway
from shoesched.domain.problem import days_in
from shoesched.planning.bounds import bound_hours, least_added_hours, least_days_late, shortfalls
from shoesched.planning.methods import simulate
from shoesched.planning.proofs import lateness
from shoesched.reporting.proof import proof_text
from tests.builders import NAVY, RED, day, order, problem, random_problem, steered
from tests.planning import exhaustive
from tests.planning.exhaustive import optimum

KINDS = {
    exhaustive.tiny_problem: 80,
    exhaustive.tiny_with_a_mould_away: 20,
    exhaustive.tiny_with_copies: 12,
    exhaustive.tiny_with_a_table: 12,
    exhaustive.tiny_with_priorities: 20,
}


@pytest.mark.parametrize(("kind", "seed"), [(k, s) for k, n in KINDS.items() for s in range(n)])
def test_no_plan_beats_the_bounds(kind, seed):
    made = kind(seed)
    assert bound_hours(made) <= optimum(made, count_lateness=False)[1] + 1e-9
    assert least_days_late(made, day(60)) <= days_in(optimum(made)[0])
    for shortfall in shortfalls(made):
        due_by_then = replace(made, orders=tuple(o for o in made.orders if o.due <= shortfall.due))
        assert optimum(due_by_then, count_lateness=False)[1] >= shortfall.needed_hours - 1e-9


@pytest.mark.parametrize("seed", range(1, 12))
def test_the_bound_holds_for_colours_with_more_sizes_than_arms(seed):
    made = exhaustive.tiny_and_wide(seed)
    assert bound_hours(made) <= optimum(made, count_lateness=False)[1] + 1e-9


@pytest.mark.parametrize("seed", range(20))
def test_no_simulation_is_less_late_than_is_proven(seed):
    made = replace(steered(random_problem(seed), seed), assembly_days=seed % 3)
    for plan in simulate(made):
        assert least_days_late(made, plan.figures.end_date) <= plan.figures.days_overrun


def test_three_equal_sizes_on_two_arms_lose_turns_or_take_a_second_change():
    made = problem(order(pairs={"7G": 10, "8G": 10, "9G": 10}))
    assert bound_hours(made) == optimum(made)[1] == 15 + 2 * 0.5


def test_a_late_order_holds_up_those_that_queue_behind_it():
    made = problem(order("A", 0, pairs={"7G": 20}), order("B", 0, pairs={"7G": 1}))
    assert least_days_late(made, day(9)) == 2 + 2
    assert proof_text(*simulate(made, ["sim4"])).endswith("has fewer days late.")
    passing = replace(made, orders=(made.orders[0], replace(made.orders[1], priority="high")))
    assert least_days_late(passing, day(9)) == 2
    assert proof_text(*simulate(passing, ["sim4"])).endswith(
        "Injection is 4 working days late in all; no plan on this calendar gets that below 2. "
        "Priorities and pins come before that total."
    )


@pytest.mark.parametrize("seed", range(10))
def test_orders_left_out_several_at_a_time_are_never_overcounted(seed, monkeypatch):
    rng = random.Random(seed)
    colours = [sorted(rng.uniform(1, 50) for _ in range(rng.randint(1, 15))) for _ in range(3)]
    most_made = max(
        sum(counts)
        for counts in product(*(range(len(own) + 1) for own in colours))
        if sum([0, *own][count] for own, count in zip(colours, counts, strict=True)) <= 45
    )
    fewest = sum(map(len, colours)) - most_made
    assert lateness._fewest_left_out(colours, 45) == fewest
    monkeypatch.setattr(lateness, "_MOST_COUNTS", 3)
    assert min(3, fewest) <= lateness._fewest_left_out(colours, 45) <= fewest


@pytest.mark.parametrize(("short", "added"), [(0, 0), (1, 8), (8, 8), (9, 15), (17, 23), (99, 99)])
def test_added_hours_come_in_whole_shifts(short, added):
    assert least_added_hours(problem(order(due=3, pairs={"7G": 36 + short}))) == added


def test_a_colour_that_shares_no_point_costs_two():
    assert bound_hours(problem(order(colour=NAVY))) == 10 + 1.5


def test_two_colours_cannot_both_have_their_sizes_from_one_mould_change():
    pairs = {"7G": 2, "8G": 2, "9G": 2}
    made = problem(order("A", pairs=pairs), order("B", colour=RED, pairs=pairs))
    assert 6 + 0.75 + 2 * 0.5 < bound_hours(made) == optimum(made)[1]


def test_a_mould_away_bounds_the_plan():
    assert bound_hours(problem(order(), moulds_away=(MouldAway("7G", day(2)),))) == 18 + 0.5 + 10


def test_a_shortfall_says_by_how_many_hours():
    (shortfall,) = shortfalls(problem(order(due=1, pairs={"7G": 25}), order("B", 30)))
    assert (shortfall.due, shortfall.hours) == (day(1), 7)
