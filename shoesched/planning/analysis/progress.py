"""Recorded production, held against the published plan."""

from collections import Counter
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from itertools import accumulate
from typing import NamedTuple

from shoesched.domain.floor import floor_days, planned_pairs, setup_at
from shoesched.domain.machine import Machine
from shoesched.domain.plan import Plan
from shoesched.domain.problem import Problem
from shoesched.domain.production import Production
from shoesched.domain.restart import Restart


class Standing(NamedTuple):
    day: date  # the last one recorded
    made: int
    planned: int
    scrap: int
    days_ahead: float  # working days; negative when behind


def made_by_day(plan: Plan, production: Production) -> Counter[date]:
    """Since the plan's start. A day recorded with no pairs is there, as 0."""
    made: Counter[date] = Counter()
    for entry in production.entries:
        if entry.model == plan.problem.model and entry.since >= plan.problem.start:
            made[entry.since.date()] += entry.good
    return made


def standing(plan: Plan, production: Production) -> Standing | None:
    """None until something is recorded."""
    if not (made := made_by_day(plan, production)):
        return None
    last, problem = max(made), plan.problem
    daily = {day: planned_pairs(plan, day).total() for day in floor_days(plan)}
    days_gone = sum(day <= last for day in daily)
    planned = sum(pairs for day, pairs in daily.items() if day <= last)
    # The point in the plan, in working days, at which it has made as many pairs.
    reached = float(days_gone) if made.total() == planned else float(len(daily))
    for days, (pairs, total) in enumerate(
        zip(daily.values(), accumulate(daily.values()), strict=True), 1
    ):
        if total > made.total() != planned:
            reached = days - (total - made.total()) / pairs
            break
    own = (e for e in production.entries if e.model == problem.model and e.since >= problem.start)
    return Standing(last, made.total(), planned, sum(e.scrap for e in own), reached - days_gone)


def first_unrecorded(problem: Problem, production: Production) -> datetime:
    """The start; or, if production is recorded since, the next working day."""
    last = production.last_recorded(problem.model)
    if last < problem.start:
        return problem.start
    clock, day = problem.clock, last.date()
    shifts = problem.calendar.open_spans(day, problem.calendar.shifts_on(day))
    day_over = datetime.combine(day, time()) + timedelta(
        minutes=max([1440, *(s.end for s in shifts)])
    )
    opens = clock.start_moment(clock.hours_at(day_over))
    return max(day_over, datetime.combine(opens.date(), time()))


def proposed_restart(published: Plan, machine: Machine, start: datetime) -> Restart:
    """With the colour and moulds that the plan has on at that moment."""
    colour, mounted = setup_at(published, published.clock.hours_at(start))
    moulds = list(mounted[: machine.arms])
    while moulds and moulds[-1] is None:
        moulds.pop()
    away = tuple(mould for mould in machine.moulds_away if mould.back > start.date())
    state = replace(machine, colour=colour, moulds=tuple(moulds), moulds_away=away)
    return Restart(published.problem.model, start, state)
