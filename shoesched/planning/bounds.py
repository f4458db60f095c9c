"""Proven limits on what any plan can achieve. docs/method.md has the arguments."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from heapq import nlargest
from typing import NamedTuple

from shoesched.domain.clock import EPSILON
from shoesched.domain.machine import Machine
from shoesched.domain.problem import Problem
from shoesched.planning.proofs.changes import Demand, least_change_hours, least_lost_hours
from shoesched.planning.proofs.lateness import overdue_by_day
from shoesched.planning.proofs.repairs import hours_for_size
from shoesched.planning.shifts.spare import SpareShifts

_DATES_LOOKED_AT_CLOSELY = 4  # each takes some milliseconds, and pages ask


class Shortfall(NamedTuple):
    """No plan finishes all the orders due by this date."""

    due: date
    needed_hours: float
    open_hours: float

    @property
    def hours(self) -> float:
        return self.needed_hours - self.open_hours


def bound_hours(problem: Problem) -> float:
    """No plan for these orders, on time or not, is shorter."""
    return least_hours(problem, problem.demand, least_lost_hours)


def shortfalls(problem: Problem) -> list[Shortfall]:
    """In date order. An order that waits for its uppers counts only from their arrival."""
    dues = sorted({order.due for order in problem.orders})

    def demands(days: Sequence[date]) -> Iterator[tuple[date, date, Demand]]:
        by_deadline = problem.demand_through(map(problem.shells_due, days))
        for due, (deadline, demand, _) in zip(days, by_deadline, strict=True):
            if demand:
                yield due, deadline, demand

    found = {
        due: Shortfall(due, least_hours(problem, demand), problem.clock.hours_by(deadline))
        for due, deadline, demand in demands(dues)
    }
    tightest = nlargest(_DATES_LOOKED_AT_CLOSELY, found, key=lambda due: found[due].hours)
    for due, _, demand in demands(sorted(tightest)):
        found[due] = found[due]._replace(
            needed_hours=least_hours(problem, demand, least_lost_hours)
        )
    return [shortfall for shortfall in found.values() if shortfall.hours > EPSILON]


def least_added_hours(problem: Problem) -> float:
    """To meet every deadline with whole shifts, of those that are allowed."""
    if not (short_hours := max((each.hours for each in shortfalls(problem)), default=0.0)):
        return 0.0
    return SpareShifts(problem, max(problem.deadlines)).rounded_up(short_hours)


def least_days_late(problem: Problem, until: date) -> int:
    """No plan's days past the deadlines come to less, counting only those up to `until`."""
    short = [(problem.shells_due(each.due), each.needed_hours) for each in shortfalls(problem)]

    def is_short(day: date) -> bool:
        open_hours = problem.clock.hours_before(day) + EPSILON
        return any(deadline < day and needed > open_hours for deadline, needed in short)

    days = sum(count or is_short(day) for day, count in overdue_by_day(problem, until))
    return max(days, int(bool(short)))


def least_hours(
    problem: Problem,
    demand: Demand,
    changes: Callable[[Machine, Demand], float] = least_change_hours,
) -> float:
    machine = problem.machine
    turns = sum(map(machine.fewest_turns, demand.values()))
    after_repairs = [
        hours_for_size(problem, size, sum(pairs.get(size, 0) for pairs in demand.values()))
        for size in {away.size for away in machine.moulds_away}
    ]
    ready_hours = {colour: problem.hours_to_run(colour) for colour in demand}
    after_compounds = [
        hours
        + machine.turn_hours
        * sum(machine.fewest_turns(demand[c]) for c in demand if ready_hours[c] >= hours)
        for hours in set(ready_hours.values()) - {0}
    ]
    working = turns * machine.turn_hours + changes(machine, demand)
    return max([working, *after_repairs, *after_compounds])
