"""Recorded production, held against the published plan."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date, datetime, timedelta
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from shoesched.domain.calendar import DAY_MINUTES, Calendar
from shoesched.domain.clock import Clock
from shoesched.domain.floor import floor_days, planned_good_pairs, planned_pairs, work_in_hand
from shoesched.domain.machine import Machine
from shoesched.domain.moulds import fitting
from shoesched.domain.plan import Plan
from shoesched.domain.restart import Restart
from shoesched.domain.steps import Run
from shoesched.domain.today import midnight


class Standing(NamedTuple):
    day: date
    made: int
    planned: int
    scrap: int
    days_ahead: float  # working days; negative when behind


@lru_cache(maxsize=64)
def daily_pairs(plan: Plan) -> dict[date, int]:
    """By the floor's days, in which a night shift belongs to the day that it starts on."""
    return {day: planned_pairs(plan, day).total() for day in floor_days(plan)}


@lru_cache(maxsize=64)
def _daily_good_pairs(plan: Plan) -> dict[date, int]:
    if not plan.problem.machine.scrap_percent:
        return daily_pairs(plan)
    return {day: planned_good_pairs(plan, day).total() for day in daily_pairs(plan)}


def standing(
    plan: Plan, day: date, made: int, scrap: int, until: datetime | None = None
) -> Standing:
    """At the end of `day`, or `until` a time of it, with so many pairs made since the plan."""
    daily = _daily_good_pairs(plan)
    days_gone: float = sum(each <= day for each in daily)
    planned = sum(pairs for each, pairs in daily.items() if each <= day)
    if until and daily.get(day):
        to_come = daily[day] - planned_good_pairs(plan, day, until).total()
        planned, days_gone = planned - to_come, days_gone - to_come / daily[day]
    if made == planned:
        return Standing(day, made, planned, scrap, 0.0)
    if made < plan.figures.good_pairs:  # the days since the plan should have ended count too
        days_gone += max(0, plan.clock.working_days_after(max(daily), day))
    return Standing(day, made, planned, scrap, _days_to_make(made, daily.values()) - days_gone)


def _days_to_make(made: int, daily: Iterable[int]) -> float:
    daily = list(daily)
    for days, (pairs, total) in enumerate(zip(daily, accumulate(daily), strict=True), 1):
        if pairs and total > made:
            return days - (total - made) / pairs
    return len(daily)


def day_ends(calendar: Calendar, day: date) -> datetime:
    """At midnight, or with its night shift."""
    shifts = calendar.open_spans(day, calendar.shifts_on(day))
    return midnight(day) + timedelta(minutes=max([DAY_MINUTES, *(span.end for span in shifts)]))


def next_working_day(calendar: Calendar, day: date) -> datetime:
    over = day_ends(calendar, day)
    return max(over, midnight(Clock(calendar, over).start_moment(0).date()))


def restart_after(
    published: Plan,
    shots: int,
    last_day: date,
    machine: Machine,
    start: datetime,
    until: datetime | None = None,
) -> Restart:
    """With the colour and moulds that the plan has on once it has made as many pairs as the floor.

    On plan, the turn or change that the day's end cut short is carried over, as the plan has it.
    """
    hours = published.clock.hours_at(until or day_ends(published.clock.calendar, last_day))
    before = sum(n for day, n in daily_pairs(published).items() if day < last_day)
    on_plan = shots == before + planned_pairs(published, last_day, until).total()
    hours = hours if on_plan else _hours_to_make(published, shots)
    colour, mounted, carried_hours = work_in_hand(published, hours)
    moulds = list(fitting(mounted, machine.arms, machine.mould_copies))
    while moulds and moulds[-1] is None:
        moulds.pop()
    state = replace(machine.on(start.date()), colour=colour, moulds=tuple(moulds))
    return Restart(published.problem.model, start, state, carried_hours if on_plan else 0.0)


def _hours_to_make(plan: Plan, pairs: int) -> float:
    """To the start of the run that makes the last of them."""
    hours = 0.0
    for timed in plan.steps:
        if pairs > 0 and isinstance(timed.step, Run):
            hours, pairs = timed.start_hours, pairs - sum(timed.step.pairs.values())
    return hours
