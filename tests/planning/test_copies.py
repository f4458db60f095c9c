"""More than one mould of a size."""

from collections import Counter
from dataclasses import replace

import pytest

from shoesched.domain.arms import arm_spells
from shoesched.domain.errors import InputError, RuleError
from shoesched.domain.floor import floor_day, floor_days
from shoesched.domain.machine import Machine
from shoesched.domain.moulds import MouldAway
from shoesched.domain.policy import Policy
from shoesched.domain.steps import MouldChange, Run
from shoesched.planning.analysis.causes import Diagnosis, TooFewMoulds
from shoesched.planning.best import optimise
from shoesched.planning.bounds import bound_hours, shortfalls
from shoesched.planning.following import Follower, simulated
from shoesched.planning.limits import Limits
from shoesched.planning.methods import simulate
from shoesched.planning.replan import replan
from shoesched.planning.shifts.choice import cure
from tests.builders import day, order, plan_of, problem, random_problem, with_copies
from tests.planning.exhaustive import optimum, tiny_with_copies
from tests.planning.test_replan import left_after, worked
from tests.rules import assert_runnable

TWO = {"7G": 2}


def test_a_size_on_two_arms_makes_its_nth_pair_at_half_the_turns():
    orders = order("A", 1, pairs={"7G": 3}), order("B", 2, pairs={"7G": 2})
    plan = plan_of(problem(*orders, mould_copies=TWO), MouldChange(2, "7G"), Run(3, {"7G": 5}))
    assert [outcome.finish_hours for outcome in plan.outcomes] == [2.5, 3.5]
    assert [(s.arm, s.pairs) for s in arm_spells(plan, plan.blocks)] == [(1, 3), (2, 2), (2, 0)]
    assert [(work.arm, work.pairs) for work in floor_day(plan, day(0)).work] == [(1, 3), (2, 2)]


def test_with_no_copy_spare_a_change_takes_the_one_on_the_lowest_other_arm():
    made = problem(order(), arms=3, moulds=("7G", "7G"), mould_copies=TWO)
    plan = plan_of(made, MouldChange(3, "7G"), Run(5, {"7G": 10}))
    assert plan.steps[0].mounted == (None, "7G", "7G")


def test_a_copy_that_is_away_makes_nothing():
    made = problem(order(), mould_copies=TWO, moulds_away=(MouldAway("7G", day(1)),))
    with pytest.raises(RuleError, match="do not fit"):
        plan_of(made, MouldChange(2, "7G"), Run(5, {"7G": 10}))
    assert replace(made.machine, moulds=("7G", "7G")).mounted == ("7G", None)


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"mould_copies": {"7G": 9}}, "9 moulds of 7G are more than the machine's 8 arms"),
        ({"mould_copies": TWO, "moulds": ("7G",) * 3}, "listed 3 times, but it has 2 moulds"),
        ({"moulds_away": (MouldAway("7G", day(1)),) * 2}, "listed 2 times, but it has 1 mould"),
    ],
)
def test_moulds_that_cannot_be_are_refused(fields, message):
    with pytest.raises(InputError, match=message):
        Machine(**fields)


def test_every_simulation_shares_a_size_between_its_copies():
    for plan in simulate(problem(order(pairs={"7G": 40}), mould_copies=TWO)):
        assert plan.figures.machine_hours == 0.5 + 20


def test_the_cause_counts_every_copy_from_its_return():
    away = (MouldAway("7G", day(1)),)
    made = problem(order(due=1, pairs={"7G": 30}), mould_copies=TWO, moulds_away=away)
    cause = Diagnosis(simulated(made), Policy()).cause(0)
    assert cause == TooFewMoulds("7G", 30, 18 + 9, day(1), copies=2, back=day(1))


def test_the_bounds_always_and_best_nearly_always_agree_with_exhaustive_search():
    missed = 0
    for made in map(tiny_with_copies, range(40)):
        least, found = optimum(made), optimise(made, Limits(iterations=20_000)).rank[:2]
        assert bound_hours(made) <= optimum(made, count_lateness=False)[1] + 1e-9
        assert least[0] or not shortfalls(made)
        assert found >= least or found == pytest.approx(least)
        missed += found != pytest.approx(least)
    assert missed <= 2  # a visit cannot stop part of the way through an order's size


@pytest.mark.parametrize("seed", range(30))
def test_plans_retimed_followed_and_replanned_keep_the_rules(seed):
    made = with_copies(random_problem(seed, moulds_away=seed % 3 == 0), seed)
    *simulations, best = *simulate(made), optimise(made, Limits(iterations=2000))
    for plan in (*simulations, best, cure(best, Policy()), cure(simulations[-1], Policy())):
        assert_runnable(plan)
    on_sheets = Counter()
    for work in (work for each in floor_days(best) for work in floor_day(best, each).work):
        on_sheets[work.colour, work.size] += work.pairs
    assert on_sheets == {(c, s): n for c, sizes in made.demand.items() for s, n in sizes.items()}
    assert Follower(best, made).completed("best", simulated).rank[:2] <= best.rank[:2]
    broken = MouldAway(next(iter(made.machine.mould_copies), "7G"), day(12))
    if (done := worked(best, 1, 0.5)) and (left := left_after(best, done, moulds_away=(broken,))):
        for method in ("sim4", "best"):
            again = replan(left, best, Limits(iterations=300), method=method, kept_days=seed % 3)
            assert_runnable(again)
