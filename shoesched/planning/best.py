"""The `best` method: fewest days late, then the problem's goal."""

import time
from collections.abc import Container, Sequence
from dataclasses import replace

from shoesched.domain.clock import EPSILON
from shoesched.domain.plan import Plan
from shoesched.domain.problem import Problem, days_in
from shoesched.domain.serving import can_pass, serving_order
from shoesched.domain.steps import Schedule
from shoesched.planning.goals import GOALS, SHORTEST
from shoesched.planning.limits import Budget, Limits, SearchStatus, Watcher, unwatched
from shoesched.planning.methods import BEST, simulate
from shoesched.planning.paper.simulations import SIMULATIONS
from shoesched.planning.pauses import without_pauses
from shoesched.planning.refining import refine
from shoesched.planning.resequencing import resequenced, share_of_time
from shoesched.planning.retime import timed_on
from shoesched.planning.search.cooling import POLISH_FROM, least_late_then_shortest
from shoesched.planning.search.instance import NEVER
from shoesched.planning.search.population import Population
from shoesched.planning.search.warm_up import warm_up

_QUEUES_SHARE = 0.3  # of the time
_MOST_TRIED_ALONE = 3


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
    if known.lateness:
        known = _least_late(problem, *budget.stage(1), plans)
    return refine(known, goal, level, budget, plans)


def _front(problem: Problem, plans: Sequence[Plan]) -> list[Plan]:
    """The least late of those for this problem."""
    own = [plan for plan in plans if plan.problem == problem]
    least = min(plan.lateness for plan in own)
    return [plan for plan in own if plan.lateness == least]


def _least_late(problem: Problem, limits: Limits, watch: Watcher, plans: Sequence[Plan]) -> Plan:
    """Ends as soon as nothing is late, or where `shortest` would turn to the hours."""

    def until_then(now: SearchStatus) -> bool:
        return watch(now) and now.days_late > 0 and now.share < POLISH_FROM

    return shortest(problem, limits, until_then, plans)


def shortest(problem: Problem, limits: Limits, watch: Watcher, start_from: Sequence[Plan]) -> Plan:
    warm_up()
    budget, plans = Budget(limits, watch), with_simulations(problem, start_from)
    known = _as_best(problem, SHORTEST.best(plan for plan in plans if plan.problem == problem))
    queues = _queues_to_try(problem)
    for done, serving in enumerate(queues):
        share = _QUEUES_SHARE / (len(queues) - _QUEUES_SHARE * done)
        known = _searched(known, plans, *budget.stage(share), serving)
    if budget.stopped:
        return known
    seeds, spared = [known, *plans] if queues else plans, share_of_time(known)
    known = _searched(known, seeds, *budget.stage(1), known.serving, spared)
    if budget.stopped or known.is_optimal or not spared:
        return known
    return resequenced(known, *budget.stage(1))


def _searched(
    known: Plan,
    seeds: Sequence[Plan],
    limits: Limits,
    watch: Watcher,
    serving: Sequence[int],
    spared: float = 0,
) -> Plan:
    if known.is_optimal:
        return known
    problem, bound, started = known.problem, known.figures.bound_hours, time.perf_counter()
    population = Population(problem, seeds, limits, problem.deadlines, serving)
    seconds = limits.seconds - (time.perf_counter() - started)
    for share in least_late_then_shortest(population, seconds, spared):
        lateness, hours = min((population.score.lateness, population.hours), known.rank[:2])
        proven = not lateness and hours <= bound + EPSILON
        if not watch(SearchStatus(share, days_in(lateness) or int(lateness > 0), hours)) or proven:
            break
    return SHORTEST.best([timed_on(problem, population.schedule(), BEST, bound), known])


def _queues_to_try(problem: Problem) -> list[list[int]]:
    """One search has one queue for pairs. Where orders may pass, a few get a short search each."""
    if not (passing := can_pass(problem.orders)):
        return []

    def with_passing(places: Container[int]) -> list[int]:
        return serving_order(
            problem.orders,
            lambda at, needed: needed if at in places else dict.fromkeys(needed, NEVER),
        )

    alone = [[place] for place in passing] if 1 < len(passing) <= _MOST_TRIED_ALONE else []
    return [with_passing(places) for places in (passing, *alone, [])]


def with_simulations(problem: Problem, plans: Sequence[Plan]) -> list[Plan]:
    """The plans that add no shifts, and whichever of this problem's simulations they lack."""
    plans = [without_pauses(plan) for plan in plans if not plan.added_shifts]
    had = {plan.method for plan in plans if plan.problem == problem}
    plans += simulate(problem, [method for method in SIMULATIONS if method not in had])
    if problem.pins or can_pass(problem.orders):  # which the simulations ignore
        plans += [_as_best(problem, plan) for plan in plans if plan.problem == problem]
    return plans


def _as_best(problem: Problem, plan: Plan) -> Plan:
    schedule = Schedule(plan.schedule.steps, visits=plan.schedule.visits)
    return timed_on(problem, schedule, BEST, plan.figures.bound_hours)
