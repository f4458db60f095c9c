"""Planning again from a published plan, so that a small disturbance makes a small change."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta
from math import log
from operator import mul

from shoesched.domain.clock import EPSILON
from shoesched.domain.plan import Plan
from shoesched.domain.problem import Problem
from shoesched.planning.analysis.chance import chance_of
from shoesched.planning.best import optimise, with_simulations
from shoesched.planning.following import Follower, simulated
from shoesched.planning.goals import GOALS
from shoesched.planning.limits import Limits, SearchStatus, Watcher, unwatched
from shoesched.planning.methods import BEST, METHODS
from shoesched.planning.pauses import timed_for_goal, without_pauses
from shoesched.planning.retime import timed_on
from shoesched.planning.search.cooling import MOVE_HOURS, steady
from shoesched.planning.search.instance import NONE
from shoesched.planning.search.population import Population
from shoesched.planning.search.risks import weigh_risks
from shoesched.planning.search.warm_up import warm_up

_STOCK_WORTH_MOVING = 0.02
_RISK_HOURS = 300.0  # so a point of chance is worth about three machine hours
_ORDERS_AT_RISK = 3  # the search adds up the risks of orders that would mostly fail together
_LEAST_CHANCE = 0.01


def replan(
    problem: Problem,
    published: Plan,
    limits: Limits,
    watch: Watcher = unwatched,
    method: str = BEST,
    kept_days: int = 0,
) -> Plan:
    """The first `kept_days` working days stay as published."""

    def plan_rest(rest: Problem) -> Plan:
        if method != BEST:
            return METHODS[method].plan(rest, limits, watch, ())
        followed = without_pauses(Follower(published, rest).completed(BEST, simulated))
        as_published = replace(followed, schedule=replace(followed.schedule, formed_blocks=()))
        if GOALS[rest.goal].waits:
            return _least_stock_again(as_published, limits, watch)
        return near_to(published, with_simulations(rest, [as_published]), limits, watch)

    return Follower(published, problem, _kept_hours(problem, kept_days)).completed(
        method, plan_rest
    )


def _least_stock_again(as_published: Plan, limits: Limits, watch: Watcher) -> Plan:
    """The published sequence, with new pauses, unless another does clearly better."""
    problem, kept = as_published.problem, timed_for_goal(as_published)
    found, goal = optimise(problem, limits, watch, [as_published]), GOALS[problem.goal]
    saves = found.figures.stock_pair_days < kept.figures.stock_pair_days * (1 - _STOCK_WORTH_MOVING)
    return found if saves or goal.rank(found)[:2] < goal.rank(kept)[:2] else kept


def near_to(
    published: Plan,
    plans: Sequence[Plan],
    limits: Limits,
    watch: Watcher,
    targets: Sequence[date] = (),
    weights: Sequence[float] = (),
    buffers: Sequence[float] = (),
) -> Plan:
    """Improves on `plans`, of one problem: least late, then shortest with the least moved.

    Lateness counts from the `targets`, which are the deadlines unless given, less any `buffers`.
    Without those, a goal's chance is traded against the hours, up to its level.
    """
    warm_up()
    problem = plans[0].problem
    targets = targets or problem.deadlines
    level = 0 if buffers else GOALS[problem.goal].level(problem)
    buffers = buffers or [0.0] * len(targets)
    weights = weights or [1.0] * len(targets)
    finishes = {outcome.order.identity: outcome.finish for outcome in published.outcomes}
    published_hours = [
        problem.clock.hours_at(finishes[order.identity]) if order.identity in finishes else NONE
        for order in problem.orders
    ]

    def rank(plan: Plan) -> tuple[int, float, int, float]:
        terms = list(zip(plan.outcomes, targets, weights, published_hours, strict=True))
        days = (w * plan.clock.days_late(target, o.finish_date) for o, target, w, _ in terms)
        late = sum(map(mul, days, problem.weights))
        moved = sum(abs(o.finish_hours - hours) for o, _, _, hours in terms if hours != NONE)
        short = sum(
            o.finish_hours + hours > plan.clock.hours_by(target) + EPSILON
            for o, target, hours in zip(plan.outcomes, targets, buffers, strict=True)
            if hours
        )
        risk = -log(max(_LEAST_CHANCE, min(level, chance_of(plan).rest_on_time))) if level else 0
        return (
            len(plan.broken_pins),
            late,
            short,
            plan.figures.machine_hours + MOVE_HOURS * moved + _RISK_HOURS * risk,
        )

    population = Population(problem, [published, *plans], limits, targets)
    population.describe_orders("published_hours", published_hours)
    population.weigh_orders(weights)
    population.describe_orders("buffer_hours", buffers)
    if level:
        weigh_risks(population, min(plans, key=rank))
    for share in steady(population, limits.seconds, _RISK_HOURS / _ORDERS_AT_RISK * bool(level)):
        if not watch(SearchStatus(share, population.days_late, population.hours)):
            break
    found = timed_on(problem, population.schedule(), BEST, plans[0].figures.bound_hours)
    return min([*plans, found], key=rank)


def _kept_hours(problem: Problem, days: int) -> float:
    clock, hours = problem.clock, 0.0
    for _ in range(days):
        day = clock.start_moment(hours).date()
        hours = clock.hours_before(day + timedelta(1))
    return hours
