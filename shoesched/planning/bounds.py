"""Proven limits on what any plan can achieve. docs/method.md has the arguments."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from shoesched.domain.clock import EPSILON
from shoesched.domain.machine import Machine
from shoesched.domain.moulds import Mould
from shoesched.domain.names import Colour, points_changed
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
    return max([turns * machine.turn_hours + least_change_hours(machine, demand), *after_repairs])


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
    entry_points, tour_points = _colour_points(colours, machine.colour)
    points = sum(entry_points[colour] for colour in colours if colour != machine.colour)
    # Each further load of a colour, as its cost in points and the mould changes that it can save.
    reloads = [
        (entry_points[colour], min(machine.arms, left))
        for colour in colours
        for left in range(unmet[colour], 0, -machine.arms)
    ]
    changes = sum(saved for _, saved in reloads)
    return min(
        max(tour_points, points + extra_points) * machine.colour_change_hours
        + max(unmounted, changes - saved) * machine.mould_change_hours
        for extra_points, saved in _most_saved(reloads).items()
    )


def _most_saved(reloads: Iterable[tuple[int, int]]) -> dict[int, int]:
    """A knapsack: for each number of points spent, the most mould changes saved."""
    best = {0: 0}
    for points, saved in reloads:
        for spent, total in list(best.items()):
            best[spent + points] = max(best.get(spent + points, 0), total + saved)
    return best


@lru_cache(maxsize=256)
def _colour_points(
    colours: Sequence[Colour], loaded: Colour | None
) -> tuple[dict[Colour, int], int]:
    """The fewest points that loading each colour can take, and that reaching them all can."""
    entry = {
        colour: min((points_changed(o, colour) for o in {loaded, *colours} - {colour}), default=2)
        for colour in colours
    }
    # A tour is no shorter than the shortest tree that joins the colours (Prim).
    distance = {colour: points_changed(loaded, colour) for colour in colours}
    tree = 0
    while distance:
        nearest = min(distance, key=distance.__getitem__)
        tree += distance.pop(nearest)
        distance = {c: min(points, points_changed(nearest, c)) for c, points in distance.items()}
    return entry, tree
