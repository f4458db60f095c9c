"""Planning again from a published plan, so that a small disturbance makes a small change."""

from collections.abc import Sequence
from datetime import date, timedelta

from shoesched.domain.evaluate import evaluate
from shoesched.domain.plan import Plan
from shoesched.domain.problem import Problem
from shoesched.planning.following import Follower, simulated
from shoesched.planning.limits import Limits, SearchStatus, Watcher, unwatched
from shoesched.planning.methods import BEST, METHODS, simulate
from shoesched.planning.search.cooling import MOVE_HOURS, steady
from shoesched.planning.search.instance import NONE
from shoesched.planning.search.population import Population
from shoesched.planning.search.warm_up import warm_up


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
        as_published = Follower(published, rest).completed(BEST, simulated)
        return near_to(published, [as_published, *simulate(rest)], limits, watch)

    return Follower(published, problem, _kept_hours(problem, kept_days)).completed(
        method, plan_rest
    )


def near_to(
    published: Plan,
    plans: Sequence[Plan],
    limits: Limits,
    watch: Watcher,
    targets: Sequence[date] = (),
    weights: Sequence[float] = (),
) -> Plan:
    """Improves on `plans`, of one problem: least late, then shortest with the least moved.

    Lateness counts from the `targets`, which are the due dates unless given.
    """
    warm_up()
    problem = plans[0].problem
    targets = targets or [order.due for order in problem.orders]
    weights = weights or [1.0] * len(targets)
    finishes = {outcome.order.identity: outcome.finish for outcome in published.outcomes}
    published_hours = [
        problem.clock.hours_at(finishes[order.identity]) if order.identity in finishes else NONE
        for order in problem.orders
    ]

    def rank(plan: Plan) -> tuple[float, float]:
        terms = list(zip(plan.outcomes, targets, weights, published_hours, strict=True))
        late = sum(w * plan.clock.days_late(target, o.finish_date) for o, target, w, _ in terms)
        moved = sum(abs(o.finish_hours - hours) for o, _, _, hours in terms if hours != NONE)
        return late, plan.figures.machine_hours + MOVE_HOURS * moved

    population = Population(problem, [published, *plans], limits, targets)
    population.describe_orders("published_hours", published_hours)
    population.describe_orders("weight", weights)
    for share in steady(population, limits.seconds):
        if not watch(SearchStatus(share, int(population.score.lateness), population.hours)):
            break
    found = evaluate(problem, population.schedule(), BEST, plans[0].figures.bound_hours)
    return min([*plans, found], key=rank)


def _kept_hours(problem: Problem, days: int) -> float:
    clock, hours = problem.clock, 0.0
    for _ in range(days):
        day = clock.start_moment(hours).date()
        hours = clock.hours_before(day + timedelta(1))
    return hours
