"""How much room a plan has, and what takes it away."""

from bisect import bisect_left
from collections import defaultdict
from datetime import date, timedelta
from typing import NamedTuple

from shoesched.domain.calendar import days_between
from shoesched.domain.clock import EPSILON
from shoesched.domain.plan import Plan
from shoesched.domain.steps import Run, is_pause
from shoesched.planning.bounds import least_hours


class Week(NamedTuple):
    monday: date
    needed_hours: float  # at the least, for all that is due by its end
    open_hours: float  # by its end


def latest_start(plan: Plan) -> date | None:
    """The last day on which this sequence can start and be on time; None if it is late now."""
    if plan.figures.days_overrun:
        return None
    slack = min(plan.clock.hours_by(o.deadline) - o.finish_hours for o in plan.outcomes)
    return plan.clock.start_moment(max(0.0, slack)).date()


def slowest_pace(plan: Plan) -> float | None:
    """The pairs an hour below which an order of this sequence is late; None if one is now."""
    if plan.figures.days_overrun:
        return None
    ends = [timed.end_hours for timed in plan.steps]
    finishing = defaultdict(list)  # by step: the hours into it, and the deadline
    for outcome in plan.outcomes:
        step = bisect_left(ends, outcome.finish_hours - EPSILON)
        into = outcome.finish_hours - plan.steps[step].start_hours
        finishing[step].append((into, plan.clock.hours_by(outcome.deadline)))
    # A pause shrinks to let slower work through, but nothing starts before its end.
    pauses = [at for at, t in enumerate(plan.steps) if is_pause(t.step)]
    share = 0.0
    for first in (0, *(at + 1 for at in pauses)):
        running, fixed = 0.0, plan.steps[first].start_hours
        for at, timed in enumerate(plan.steps[first:], first):
            if isinstance(timed.step, Run):
                for into, limit in finishing[at]:
                    share = max(share, (running + into) / (limit - fixed))
                running += timed.end_hours - timed.start_hours
            elif not is_pause(timed.step):
                fixed += timed.end_hours - timed.start_hours
    return share * plan.problem.machine.pairs_per_hour


def weekly_load(plan: Plan) -> list[Week]:
    problem = plan.problem
    first = plan.clock.first_day + timedelta(6 - plan.clock.first_day.weekday())
    sundays = days_between(first, max(first, max(problem.deadlines) + timedelta(6)))[::7]
    weeks, needed = [], 0.0
    for sunday, demand, has_grown in problem.demand_through(sundays):
        needed = least_hours(problem, demand) if has_grown else needed
        weeks.append(Week(sunday - timedelta(6), needed, plan.clock.hours_by(sunday)))
    return weeks
