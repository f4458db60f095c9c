"""Searches that improve a plan without making any order later than it is."""

from collections.abc import Sequence

from shoesched.domain.evaluate import evaluate
from shoesched.domain.plan import Plan
from shoesched.domain.steps import Schedule
from shoesched.planning.analysis.chance import buffers_for, chance_of
from shoesched.planning.goals import Goal
from shoesched.planning.limits import Budget, Limits, SearchStatus, Watcher
from shoesched.planning.methods import BEST
from shoesched.planning.pauses import timed_for_goal
from shoesched.planning.search.cooling import least_late_then_shortest, least_risk, least_stock
from shoesched.planning.search.population import Population
from shoesched.planning.search.risks import weigh_risks

_CHANCE_GIVEN_UP = 0.0005  # for the goal's sake, when the level is out of reach
_SAFETY_SHARE = 0.6  # of the time, at most


def refine(
    plan: Plan, goal: Goal, level: float, budget: Budget, seeds: Sequence[Plan] = ()
) -> Plan:
    """Raises the chance up to the level, then does the best by the goal that keeps it there."""
    if level and chance_of(plan).rest_on_time < level:
        plan = safer(plan, level, *budget.stage(_SAFETY_SHARE), seeds)
    if level and (chance := chance_of(plan).rest_on_time) < level:
        level = max(0.0, chance - _CHANCE_GIVEN_UP)
    options = [plan]
    if not budget.stopped:
        population = _population(plan, seeds, (stage := budget.stage(1))[0])
        population.describe_orders("buffer_hours", buffers_for(plan, level))
        cooling = least_stock if goal.waits else least_late_then_shortest
        for share in cooling(population, stage[0].seconds):
            if not stage[1](
                SearchStatus(
                    share, plan.figures.days_overrun, population.hours, chance=level or None
                )
            ):
                break
        found = _evaluated(plan, population.schedule())
        if _is_no_later(found, plan) and (not level or chance_of(found).rest_on_time >= level):
            options.insert(0, found)
    timed = [timed_for_goal(option, level) for option in options]
    return min(timed, key=lambda each: (each.figures.stock_pair_days * goal.waits, each.rank))


def safer(
    plan: Plan, level: float, limits: Limits, watch: Watcher, seeds: Sequence[Plan] = ()
) -> Plan:
    """Ends once it reaches the level."""
    population = _population(plan, seeds, limits)
    days, share_lost = weigh_risks(population, plan), plan.problem.lost_days_percent / 100
    schedule, best, judged = plan.schedule, chance_of(plan).rest_on_time, None
    for share in least_risk(population, limits.seconds):
        # The search follows a smooth stand-in, so each new best is judged by the exact chance.
        if population.score != judged and not (judged := population.score).lateness:
            chance = float(days.chances(population.finish_hours(), [share_lost])[0][0])
            if chance > best:
                schedule, best = population.schedule(), chance
        status = SearchStatus(share, plan.figures.days_overrun, population.hours, chance=best)
        if not watch(status) or best >= level:
            break
    found = _evaluated(plan, schedule)
    return found if _is_no_later(found, plan) else plan


def _population(plan: Plan, seeds: Sequence[Plan], limits: Limits) -> Population:
    return Population(plan.problem, [plan, *seeds], limits, [o.met_date for o in plan.outcomes])


def _evaluated(plan: Plan, schedule: Schedule) -> Plan:
    return evaluate(plan.problem, schedule, BEST, plan.figures.bound_hours)


def _is_no_later(found: Plan, plan: Plan) -> bool:
    return found.lateness <= plan.lateness
