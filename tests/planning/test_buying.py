from itertools import combinations_with_replacement

import pytest

from shoesched.domain.moulds import MouldAway
from shoesched.domain.orders import sizes_of
from shoesched.domain.policy import Policy
from shoesched.planning.bounds import bound_hours
from shoesched.planning.buying import cheapest, plans_with_moulds, sets_to_try, worth_buying
from shoesched.planning.limits import Budget, Limits, unwatched
from shoesched.planning.methods import BEST, METHODS
from shoesched.reporting.moulds import moulds_table, moulds_text
from tests.builders import RED, TIGHT, day, order, problem, problem_in
from tests.rules import assert_runnable

QUICK = Limits(iterations=4000)
UNEVEN = problem(order(due=2, pairs={"7G": 40, "8G": 40}), arms=4)


def options(made, most, policy=None, add_shifts=False):
    policy, best = policy or Policy(), METHODS[BEST]
    if add_shifts:
        without = best.plan_with_shifts(made, policy, QUICK, unwatched, ())
    else:
        without = best.plan(made, QUICK, unwatched, ())
    sets, budget = sets_to_try(made, most, policy), Budget(QUICK, unwatched)
    plans = plans_with_moulds(made, sets, policy, best, budget, [without], add_shifts)
    return worth_buying(without, plans, policy)


def test_two_moulds_are_found_although_neither_gains_alone():
    _, both = options(UNEVEN, 4)
    assert_runnable(both)
    assert both.problem.added_moulds == ("7G", "8G") and both.figures.machine_hours == 1 + 20


@pytest.mark.parametrize("pairs", [{"7G": 40, "8G": 40}, {"7G": 41, "8G": 40}])
def test_no_mould_is_bought_that_gains_nothing(pairs):
    assert len(options(problem(order(pairs=pairs)), 3)) == 1


def test_none_is_bought_that_comes_after_the_season():
    assert len(options(UNEVEN, 2, Policy(mould_delivery=day(30)))) == 1


def test_a_mould_is_not_used_before_it_is_delivered():
    plan = options(UNEVEN, 2, Policy(mould_delivery=day(1)))[-1]
    assert_runnable(plan)
    assert plan.figures.machine_hours == 9 + 1 + 16


def test_a_mould_is_bought_to_stand_in_for_one_that_is_away():
    orders = order(pairs={"7G": 10, "8G": 10}), order("B", colour=RED, pairs={"8G": 2, "9G": 2})
    made = problem(*orders, moulds_away=(MouldAway("7G", day(20)),))
    assert options(made, 1)[-1].problem.added_moulds == ("7G",)


def test_the_shortlist_holds_the_set_with_the_lowest_bound():
    made = problem_in(TIGHT)
    every = combinations_with_replacement(sizes_of(made.orders), 2)
    lowest = min(bound_hours(made.with_moulds(sizes)) for sizes in every)
    listed = sets_to_try(made, 2, Policy())[-1]
    assert min(bound_hours(made.with_moulds(sizes)) for sizes in listed) == lowest


def test_moulds_are_said_as_a_decision_and_priced_against_shifts():
    policy = Policy(hourly_cost=100, mould_price=1000)
    found = options(UNEVEN, 2, policy, add_shifts=True)
    assert moulds_text(found, policy).startswith(
        "Second moulds for 7G and 8G put every order on time with no added shift, "
        "and save 19 machine hours."
    )
    assert moulds_text(found, policy).endswith("$2,000, against $1,600 for shifts alone.")
    assert [row[-1] for row in moulds_table(found, policy).rows] == ["$1,600", "$2,000"]
    assert cheapest(found, policy) is found[0] and not cheapest(found, Policy(hourly_cost=100))


def test_moulds_do_not_promise_an_order_whose_uppers_are_late():
    waiting = order("B", 2, pairs={"7G": 2, "8G": 2}, uppers_arrival=day(9))
    found = options(problem(*UNEVEN.orders, waiting, arms=4), 2, add_shifts=True)
    assert len(found) == 2 and "on time" not in moulds_text(found, Policy())
