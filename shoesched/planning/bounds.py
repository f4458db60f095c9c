"""Proven limits on what any plan can achieve. docs/method.md has the arguments."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from functools import lru_cache
from itertools import accumulate, product
from math import inf
from typing import NamedTuple

from shoesched.domain.clock import EPSILON
from shoesched.domain.machine import ColourTime, Machine
from shoesched.domain.moulds import Mould
from shoesched.domain.names import Colour
from shoesched.domain.problem import Problem

Demand = Mapping[Colour, Mapping[str, int]]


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
    return least_hours(problem, problem.demand)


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


def least_hours(problem: Problem, demand: Demand) -> float:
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
    working = turns * machine.turn_hours + least_change_hours(machine, demand)
    return max([working, *after_repairs, *after_compounds])


def hours_for_size(problem: Problem, size: str, pairs: int) -> float:
    """If every copy made nothing else, from the moment that it can be on."""
    machine = problem.machine
    backs = (problem.mould_back_hours.get(Mould(size, n + 1)) for n in range(machine.copies(size)))
    starts = [0.0 if back is None else back + machine.mould_change_hours for back in backs]
    work_hours = pairs * machine.turn_hours
    finishes = ((work_hours + idle) / used for used, idle in enumerate(accumulate(starts), 1))
    return min(finishes) if pairs else 0.0


def least_change_hours(machine: Machine, demand: Demand) -> float:
    """Every colour must meet each of its sizes on the machine.

    Loading a colour meets at most an armful of its sizes; each other size takes a mould change
    while that colour is on. So fewer mould changes cost more colour changes.
    """
    colours = tuple(demand)
    mounted = set(machine.mounted)
    unmounted = len({size for pairs in demand.values() for size in pairs} - mounted)
    unmet = {
        colour: len(pairs.keys() - mounted)
        if colour == machine.colour
        else len(pairs) - machine.arms
        for colour, pairs in demand.items()
    }
    rule = machine.colour_change_minutes, machine.colour_change_table
    entry_hours, tour_hours = _loading_hours(colours, machine.colour, *rule)
    hours = sum(entry_hours[colour] for colour in colours if colour != machine.colour)
    # Each further load of a colour, as its cost in hours and the mould changes that it can save.
    reloads = [
        (entry_hours[colour], min(machine.arms, left))
        for colour in colours
        for left in range(unmet[colour], 0, -machine.arms)
    ]
    changes = sum(saved for _, saved in reloads)
    return min(
        max(tour_hours, hours + extra_hours)
        + max(unmounted, changes - saved) * machine.mould_change_hours
        for saved, extra_hours in _cheapest_savings(reloads).items()
    )


def _cheapest_savings(reloads: Iterable[tuple[float, int]]) -> dict[int, float]:
    """A knapsack: for each number of mould changes saved, the fewest hours of reloading."""
    best = {0: 0.0}
    for hours, saved in reloads:
        for total, spent in list(best.items()):
            best[total + saved] = min(best.get(total + saved, inf), spent + hours)
    return best


@lru_cache(maxsize=256)
def _loading_hours(
    colours: Sequence[Colour], loaded: Colour | None, minutes: float, table: tuple[ColourTime, ...]
) -> tuple[dict[Colour, float], float]:
    """The least that loading each colour can take, and that reaching them all can."""
    machine = Machine(colour_change_minutes=minutes, colour_change_table=table)
    shortest = _shortest_changes(machine, {name for c in (*colours, loaded) if c for name in c})

    def least(old: Colour | None, new: Colour) -> float:
        if old is None or not table:
            return machine.hours_to_load(old, new)
        return sum(shortest[change] for change in zip(old, new, strict=True))

    entry = {
        colour: min((least(old, colour) for old in {loaded, *colours} - {colour}), default=0.0)
        for colour in colours
    }
    # A tour is no shorter than the shortest tree that joins the colours, either way (Prim).
    distance = {colour: least(loaded, colour) for colour in colours}
    tree = 0.0
    while distance:
        near = min(distance, key=distance.__getitem__)
        tree += distance.pop(near)
        distance = {c: min(h, least(near, c), least(c, near)) for c, h in distance.items()}
    return entry, tree


def _shortest_changes(machine: Machine, names: set[str]) -> dict[tuple[str, str], float]:
    """A change may be quicker by way of another compound, even one that no order has (Floyd)."""
    if not machine.colour_change_table:
        return {}
    names = names | {name for row in machine.colour_change_table for name in row[:2]} | {""}
    hours = {(old, new): machine.point_hours(old, new) for old in names for new in names}
    for via, old, new in product(names, repeat=3):
        hours[old, new] = min(hours[old, new], hours[old, via] + hours[via, new])
    return hours
