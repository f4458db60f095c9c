"""The `best` method: fewest days late, then the problem's goal."""

import time
from collections.abc import Sequence
from dataclasses import replace

from shoesched.domain.clock import EPSILON
from shoesched.domain.evaluate import evaluate
from shoesched.domain.plan import Plan
from shoesched.domain.problem import Problem
from shoesched.domain.steps import Schedule
from shoesched.planning.goals import GOALS, SHORTEST
from shoesched.planning.limits import Budget, Limits, SearchStatus, Watcher, unwatched
from shoesched.planning.methods import BEST, simulate
from shoesched.planning.paper.simulations import SIMULATIONS
from shoesched.planning.pauses import without_pauses
from shoesched.planning.refining import refine
from shoesched.planning.search.cooling import POLISH_FROM, least_late_then_shortest
from shoesched.planning.search.population import Population
from shoesched.planning.search.warm_up import warm_up


def optimise(
    problem: Problem,
    limits: Limits,
    watch: Watcher = unwatched,
    start_from: Sequence[Plan] = (),
    least_chance: float = 0,
) -> Plan:
    """Never worse than a simulation, nor than a plan of this problem in `start_from`.

    `least_chance` comes before the goal, as far as it can be reached.
    """
    goal = GOALS[problem.goal]
    if least_chance > goal.level(problem):
        goal = replace(goal, least_chance=least_chance)
    if goal is SHORTEST:
        return shortest(problem, limits, watch, start_from)
    warm_up()
    budget, plans = Budget(limits, watch), with_simulations(problem, start_from)
    level = goal.level(problem)
    known = goal.best(_as_best(problem, plan) for plan in _front(problem, plans))
    if known.figures.days_overrun:
        known = _least_late(problem, *budget.stage(1), plans)
    return refine(known, goal, level, budget, plans)


def _front(problem: Problem, plans: Sequence[Plan]) -> list[Plan]:
    """The least late of those for this problem."""
    own = [plan for plan in plans if plan.problem == problem]
    least = min(plan.figures.days_overrun for plan in own)
    return [plan for plan in own if plan.figures.days_overrun == least]


def _least_late(problem: Problem, limits: Limits, watch: Watcher, plans: Sequence[Plan]) -> Plan:
    """Ends as soon as nothing is late, or where `shortest` would turn to the hours."""

    def until_then(now: SearchStatus) -> bool:
        return watch(now) and now.days_late > 0 and now.share < POLISH_FROM

    return shortest(problem, limits, until_then, plans)


def shortest(problem: Problem, limits: Limits, watch: Watcher, start_from: Sequence[Plan]) -> Plan:
    warm_up()
    started = time.perf_counter()
    plans = with_simulations(problem, start_from)
    known = SHORTEST.best(plan for plan in plans if plan.problem == problem)
    bound, options = known.figures.bound_hours, [_as_best(problem, known)]
    if not known.is_optimal:
        population = Population(problem, plans, limits, problem.deadlines)
        seconds = limits.seconds - (time.perf_counter() - started)
        for share in least_late_then_shortest(population, seconds):
            found = int(population.score.lateness), population.hours
            days_late, hours = min(found, known.rank[:2])
            proven = not days_late and hours <= bound + EPSILON
            if not watch(SearchStatus(share, days_late, hours)) or proven:
                break
        options.insert(0, evaluate(problem, population.schedule(), BEST, bound))
    return SHORTEST.best(options)


def with_simulations(problem: Problem, plans: Sequence[Plan]) -> list[Plan]:
    """The plans that add no shifts, and whichever of this problem's simulations they lack."""
    plans = [without_pauses(plan) for plan in plans if not plan.added_shifts]
    had = {plan.method for plan in plans if plan.problem == problem}
    return plans + simulate(problem, [method for method in SIMULATIONS if method not in had])


def _as_best(problem: Problem, plan: Plan) -> Plan:
    schedule = Schedule(plan.schedule.steps, visits=plan.schedule.visits)
    return evaluate(problem, schedule, BEST, plan.figures.bound_hours)
