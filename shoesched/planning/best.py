"""The `best` method: fewest days late, then fewest machine hours."""

import time
from collections.abc import Sequence

from shoesched.domain.clock import EPSILON
from shoesched.domain.evaluate import evaluate
from shoesched.domain.plan import Plan
from shoesched.domain.problem import Problem
from shoesched.domain.steps import Schedule
from shoesched.planning.goals import SHORTEST
from shoesched.planning.limits import Limits, SearchStatus, Watcher, unwatched
from shoesched.planning.methods import BEST, simulate
from shoesched.planning.paper.simulations import SIMULATIONS
from shoesched.planning.search.cooling import least_late_then_shortest
from shoesched.planning.search.population import Population
from shoesched.planning.search.warm_up import warm_up


def optimise(
    problem: Problem, limits: Limits, watch: Watcher = unwatched, start_from: Sequence[Plan] = ()
) -> Plan:
    """Never worse than a simulation, nor than a plan of this problem in `start_from`."""
    warm_up()
    started = time.perf_counter()
    plans = with_simulations(problem, start_from)
    known = SHORTEST.best(plan for plan in plans if plan.problem == problem)
    bound = known.figures.bound_hours
    schedules = [Schedule(known.schedule.steps, visits=known.schedule.visits)]
    if not known.is_optimal:
        population = Population(problem, plans, limits, [order.due for order in problem.orders])
        seconds = limits.seconds - (time.perf_counter() - started)
        for share in least_late_then_shortest(population, seconds):
            days_late, hours = min(
                (int(population.score.lateness), population.hours), known.rank[:2]
            )
            proven = not days_late and hours <= bound + EPSILON
            if not watch(SearchStatus(share, days_late, hours)) or proven:
                break
        schedules.insert(0, population.schedule())
    return SHORTEST.best(evaluate(problem, schedule, BEST, bound) for schedule in schedules)


def with_simulations(problem: Problem, plans: Sequence[Plan]) -> list[Plan]:
    """The plans that add no shifts, and whichever of this problem's simulations they lack."""
    plans = [plan for plan in plans if not plan.added_shifts]
    had = {plan.method for plan in plans if plan.problem == problem}
    return plans + simulate(problem, [method for method in SIMULATIONS if method not in had])
