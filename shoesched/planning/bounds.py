"""Proven limits on what any plan can achieve. docs/method.md has the arguments."""

from collections.abc import Callable
from datetime import date
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from shoesched.domain.clock import EPSILON
from shoesched.domain.machine import Machine
from shoesched.domain.moulds import Mould
from shoesched.domain.problem import Problem
from shoesched.planning.proofs.changes import Demand, least_change_hours, least_lost_hours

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
    by_deadline = problem.demand_through(map(problem.shells_due, dues))
    found = (
        Shortfall(due, least_hours(problem, demand), problem.clock.hours_by(deadline))
        for due, (deadline, demand, _) in zip(dues, by_deadline, strict=True)
        if demand
    )
    return [shortfall for shortfall in found if shortfall.hours > EPSILON]


def least_hours(
    problem: Problem, demand: Demand, changes: Callable[[Machine, Demand], float] = least_change_hours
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


def hours_for_size(problem: Problem, size: str, pairs: int) -> float:
    """If every copy made nothing else, from the moment that it can be on."""
    machine = problem.machine
    backs = (problem.mould_back_hours.get(Mould(size, n + 1)) for n in range(machine.copies(size)))
    starts = [0.0 if back is None else back + machine.mould_change_hours for back in backs]
    work_hours = pairs * machine.turn_hours
    finishes = ((work_hours + idle) / used for used, idle in enumerate(accumulate(starts), 1))
    return min(finishes) if pairs else 0.0


