import random
from dataclasses import replace

import pytest

from shoesched.domain.calendar import Calendar
from shoesched.domain.policy import Policy
from shoesched.domain.steps import ColourChange, Run
from shoesched.planning.analysis.causes import (
    Diagnosis,
    DueBeforeStart,
    OtherWorkFirst,
    TooFewMoulds,
    UppersLate,
)
from shoesched.planning.bounds import Shortfall
from shoesched.planning.methods import simulate
from shoesched.reporting.causes import cause_text, remedy_text
from tests.builders import BLACK, RED, day, order, plan_of, problem, random_problem
from tests.planning.exhaustive import optimum, tiny_problem


def first_cause(*orders):
    return Diagnosis(simulate(problem(*orders), ["sim4"])[0], Policy()).cause(0)


def test_each_cause_with_its_numbers():
    assert first_cause(order(due=-3)) == DueBeforeStart(day(0))
    assert first_cause(order(due=3, uppers_arrival=day(9))) == UppersLate(day(9))
    assert first_cause(order(due=0)) == TooFewMoulds("7G", 10, 9, day(0))
    spread = dict.fromkeys(["7G", "8G", "9G"], 8)
    assert first_cause(order(due=0, pairs=spread)) == Shortfall(day(0), 13, 9)


def test_other_work_put_first_is_named():
    made = problem(order(due=1), order("B", 9, RED))
    ten = Run(10, {"7G": 10})
    plan = plan_of(made, ColourChange(RED), ten, ColourChange(BLACK), ten)
    assert Diagnosis(plan, Policy()).cause(0) == OtherWorkFirst(("B",), 5, True, 3.5)


@pytest.mark.parametrize("seed", range(60))
def test_a_cause_that_blames_the_machine_holds_for_every_plan(seed):
    made = tiny_problem(seed)
    (plan,) = simulate(made, ["sim1"])
    causes = {
        place: Diagnosis(plan, Policy()).cause(place)
        for place in (at for at, o in enumerate(plan.outcomes) if not o.ships_on_time)
    }
    assert len(causes) == plan.figures.late_orders
    for place, cause in causes.items():
        if isinstance(cause, TooFewMoulds | Shortfall):
            due = made.orders[place].due
            due_by_then = replace(made, orders=tuple(o for o in made.orders if o.due <= due))
            assert optimum(due_by_then)[0] > 0


@pytest.mark.parametrize("seed", range(40))
def test_each_cause_is_true_and_each_remedy_works(seed):
    rng, made = random.Random(seed), random_problem(seed, moulds_away=seed % 4 == 0)
    orders = [replace(o, uppers_arrival=rng.choice([None, day(25)])) for o in made.orders]
    calendar = Calendar(extra_allowed=rng.choice([None, ()]))
    (plan,) = simulate(replace(made, orders=tuple(orders), calendar=calendar), ["sim2"])
    diagnosis = Diagnosis(plan, Policy())
    for place in (at for at, o in enumerate(plan.outcomes) if not o.ships_on_time):
        late, cause, outcome = orders[place], diagnosis.cause(place), plan.outcomes[place]
        assert isinstance(cause, DueBeforeStart) == (late.due < day(0))
        if isinstance(cause, UppersLate):
            assert late.due < late.uppers_arrival >= outcome.finish_date
        elif isinstance(cause, TooFewMoulds):
            needed = (o.order for o in plan.outcomes if o.deadline <= outcome.deadline)
            due = sum(order.pairs.get(cause.size, 0) for order in needed)
            assert cause.size in late.pairs and due == cause.pairs > cause.possible_pairs
        elif isinstance(cause, OtherWorkFirst):
            begun = {
                d.order
                for d in plan.deliveries
                if plan.steps[d.step].end_hours <= outcome.finish_hours + 1e-6
            }
            allowed = [
                orders[at] for at in begun if orders[at].due > late.due or not cause.due_later
            ]
            assert set(cause.orders) <= {o.number for o in allowed} - {late.number}
        remedy = diagnosis.remedy(place)
        assert remedy.plan.outcomes[place].ships_on_time
        assert cause_text(late, cause) and remedy_text(plan, place, remedy, Policy())


def test_a_remedy_that_costs_more_than_curing_every_order_points_to_that_cure():
    made = problem(order(due=4), order("B", 3, RED, {"7G": 30}), order("C", 40, RED, {"7G": 30}))
    ten, sixty = Run(10, {"7G": 10}), Run(60, {"7G": 60})
    plan = plan_of(made, ColourChange(RED), sixty, ColourChange(BLACK), ten)
    remedy, (cure_all,) = Diagnosis(plan, Policy()).remedy(0), simulate(made, ["sim1"])
    assert remedy.plan.figures.added_hours > cure_all.figures.added_hours
    assert "and the others too" in remedy_text(plan, 0, remedy, Policy(), cure_all)
    assert "Better" not in remedy_text(plan, 0, remedy, Policy(), remedy.plan)
