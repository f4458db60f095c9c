"""Pins, compounds and the change table, alone and with everything else."""

from dataclasses import replace

import pytest

from shoesched.domain.errors import RuleError
from shoesched.domain.machine import ColourTime, CompoundAway, Pin
from shoesched.domain.moulds import MouldAway
from shoesched.domain.pins import Fault, serves
from shoesched.domain.policy import GOAL_NAMES, Policy
from shoesched.domain.steps import ColourChange, Run
from shoesched.planning.analysis.causes import Diagnosis
from shoesched.planning.best import optimise
from shoesched.planning.bounds import bound_hours, shortfalls
from shoesched.planning.following import Follower, simulated
from shoesched.planning.limits import Limits
from shoesched.planning.methods import BEST, simulate
from shoesched.planning.pinning import pin_for
from shoesched.planning.promise import promise
from shoesched.planning.replan import replan
from shoesched.planning.retime import timed_on
from shoesched.planning.shifts.choice import cure
from tests.builders import (
    BLACK,
    NAVY,
    RED,
    SEASON,
    day,
    order,
    plan_of,
    problem,
    problem_in,
    random_problem,
    steered,
    with_copies,
)
from tests.planning.exhaustive import optimum, tiny_with_a_table
from tests.planning.test_replan import left_after, worked
from tests.rules import assert_runnable

QUICK = Limits(iterations=2000)
BOOK = order("B", 20, pairs={"7G": 40}), order("R", 20, RED, {"7G": 10})


def with_pins(made, *pins):
    return replace(made, machine=replace(made.machine, pins=pins))


def test_a_change_takes_its_own_time_one_way_and_the_usual_time_back():
    made = problem(*BOOK, colour_change_table=(ColourTime("BLACK", "RED", 120),))
    steps = ColourChange(RED), Run(10, {"7G": 10}), ColourChange(BLACK), Run(40, {"7G": 40})
    assert plan_of(made, *steps).figures.machine_hours == 2 + 50 + 0.75
    assert {plan.figures.machine_hours for plan in simulate(made)} == {2 + 50 + 0.75}


def test_a_colour_is_neither_loaded_nor_run_before_its_compound_comes():
    made = problem(BOOK[1], compounds_away=(CompoundAway("RED", day(2)),))
    for loaded, steps in ((BLACK, [ColourChange(RED)]), (RED, [])):
        on = replace(made, machine=replace(made.machine, colour=loaded))
        with pytest.raises(RuleError, match="compound"):
            plan_of(on, *steps, Run(10, {"7G": 10}))
        for plan in (*simulate(on), optimise(on, QUICK)):
            assert plan.figures.machine_hours == 18 + 0.75 * len(steps) + 10


def test_a_late_compound_is_a_cause_with_a_remedy_that_works():
    orders = BOOK[0], order("R", 4, RED, {"7G": 10})
    plan = optimise(problem(*orders, compounds_away=(CompoundAway("RED", day(7)),)), QUICK)
    diagnosis = Diagnosis(plan, Policy())
    assert diagnosis.cause(1) == CompoundAway("RED", day(7))
    sooner = problem(*orders, compounds_away=(diagnosis.remedy(1).compound,))
    assert not optimise(sooner, QUICK).figures.days_late


@pytest.mark.parametrize("seed", range(12))
def test_the_bounds_hold_when_a_detour_is_quicker_and_a_compound_is_late(seed):
    made = tiny_with_a_table(seed)
    assert bound_hours(made) <= optimum(made, count_lateness=False)[1] + 1e-9
    assert not shortfalls(made) or optimum(made)[0]


@pytest.mark.parametrize(("colour", "offset"), [(RED, 0), (RED, 2), (RED, 14), (BLACK, 3)])
def test_a_pinned_block_makes_its_first_pair_on_its_day(colour, offset):
    pin = Pin(colour, day(offset))
    plan = optimise(with_pins(problem(*BOOK), pin), QUICK)
    assert_runnable(plan)
    assert plan.pinned_blocks[pin].first_day == day(offset)


@pytest.mark.parametrize(
    ("pins", "machine", "fault"),
    [
        ([Pin(RED, day(5))], {}, Fault.CLOSED),
        ([Pin(RED, day(-3))], {}, Fault.PASSED),
        ([Pin(BLACK, day(2)), Pin(RED, day(2))], {}, Fault.SAME_DAY),
        ([Pin(NAVY, day(2))], {}, Fault.NOTHING_LEFT),
        ([Pin(RED, day(2), day(19))], {}, Fault.NOTHING_LEFT),
        ([Pin(RED, day(1)), Pin(RED, day(8))], {}, Fault.NOTHING_LEFT),
        ([Pin(RED, day(2))], {"compounds_away": (CompoundAway("RED", day(3)),)}, Fault.NO_COMPOUND),
        ([Pin(RED, day(2))], {"moulds_away": (MouldAway("7G", day(3)),)}, Fault.NO_MOULD),
    ],
)
def test_a_pin_that_cannot_be_kept_has_its_reason(pins, machine, fault):
    assert problem(*BOOK, pins=tuple(pins), **machine).pin_faults[pins[-1]] is fault


def test_a_block_under_way_runs_on_until_it_is_done():
    made = problem(BOOK[0], order("R", 0, RED, {"7G": 5}), pins=(Pin(BLACK, day(-3)),))
    assert [block.colour for block in optimise(made, QUICK).blocks] == [BLACK, RED]


def test_a_block_is_pinned_where_it_is_or_moved_with_no_search():
    plan = optimise(problem_in(SEASON), Limits(iterations=20_000))
    for block in plan.blocks[1::3]:
        here = pin_for(plan, block, block.first_day)
        kept = timed_on(with_pins(plan.problem, here), plan.schedule, BEST, 0)
        own = (o for o in plan.outcomes if serves(here, o.order))
        finishes_them = all(o.finish_hours <= block.end_hours + 1e-6 for o in own)
        assert here in kept.pinned_blocks and (kept.rank == plan.rank) is finishes_them
        for pin in (here._replace(day=day(7)), here._replace(day=day(140))):
            moved = timed_on(with_pins(plan.problem, pin), plan.schedule, BEST, 0)
            assert_runnable(moved)
            assert pin in moved.pinned_blocks
            assert moved.figures.machine_hours < 1.25 * plan.figures.machine_hours


def test_a_promise_keeps_the_pins():
    current = optimise(with_pins(problem(*BOOK), pin := Pin(RED, day(1), day(20))), QUICK)
    asked = replace(current.problem, orders=(*BOOK, order("NEW", 0, NAVY, {"8G": 12})))
    assert pin in promise(asked, 1, current, QUICK).pinned_blocks


@pytest.mark.parametrize("seed", range(36))
def test_with_copies_repairs_rejects_and_replans_no_rule_is_broken(seed):
    made = random_problem(seed, moulds_away=seed % 5 == 0)
    made = steered(with_copies(made, seed) if seed % 2 else made, seed)
    made = replace(made, goal=GOAL_NAMES[seed % 3])
    plan = optimise(made, QUICK)
    kept = [plan, Follower(plan, made).completed(BEST, simulated), cure(plan, Policy())]
    assert all(each.lateness <= plan.lateness for each in kept)
    assert len(plan.broken_pins) <= max(0, len(made.pins) - 1)  # one alone can always be kept
    if (done := worked(plan, 2, 0.7)) and (left := left_after(plan, done)):
        kept.append(replan(left, plan, Limits(iterations=500), kept_days=seed % 3))
    for each in (*kept, *simulate(made)):
        assert_runnable(each)


@pytest.fixture
def pinned_first():
    orders = order(due=2, pairs={"7G": 18}), order("R", 25, RED, {"7G": 9})
    return optimise(problem(*orders, pins=(Pin(RED, day(1), day(25)),)), Limits(iterations=2000))


def test_a_pin_of_work_that_could_wait_is_named_as_the_cause(pinned_first):
    assert Diagnosis(pinned_first, Policy()).cause(0) == Pin(RED, day(1), day(25))


def test_a_pinned_colour_can_still_be_promised(pinned_first):
    made = pinned_first.problem
    asked = replace(made, orders=(*made.orders, order("NEW", 200, RED, {"7G": 20})))
    plan = promise(asked, 1, pinned_first, Limits(iterations=2000))
    assert plan.outcomes[-1].ships_on_time and not plan.broken_pins
    assert plan.outcomes[0].ships == pinned_first.outcomes[0].ships


def test_a_block_that_waits_for_its_compound_starts_when_it_comes():
    plan = simulated(problem(order(colour=RED), compounds_away=(CompoundAway("RED", day(2)),)))
    assert plan.clock.start_moment(plan.blocks[0].start_hours).date() == day(2)
