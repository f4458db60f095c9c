"""The fewest orders that can be overdue on a day, whatever is done on the others."""

from bisect import insort
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np

from shoesched.domain.clock import EPSILON
from shoesched.domain.names import Colour
from shoesched.domain.orders import PRIORITIES
from shoesched.domain.problem import Problem
from shoesched.planning.proofs.changes import own_change_hours
from shoesched.planning.proofs.loading import loading_hours
from shoesched.planning.proofs.repairs import hours_for_size

_MOST_COUNTS = 128  # beyond this, orders are left out several at a time


class _Claim(NamedTuple):
    """What finishing an order takes, with the pairs of those that must be served before it."""

    ready_hours: float  # it cannot be finished sooner
    hours: float  # given to its colour
    colour: Colour


def overdue_by_day(problem: Problem, until: date) -> Iterator[tuple[date, int]]:
    """For each usual working day up to `until`: how many are past their deadline as it begins."""
    clock, deadlines = problem.clock, problem.deadlines
    coming = sorted(((deadlines[at], claim) for at, claim in _claims(problem)), reverse=True)
    impossible: list[_Claim] = []
    possible: dict[Colour, list[float]] = defaultdict(list)
    day = coming[-1][0]
    while (day := day + timedelta(1)) <= until:
        if not problem.calendar.is_usual_day(day):
            continue
        while coming and coming[-1][0] < day:
            impossible.append(coming.pop()[1])
        open_hours = clock.hours_before(day) + EPSILON
        for ready_hours, hours, colour in impossible:
            if ready_hours <= open_hours:
                insort(possible[colour], hours)
        impossible = [claim for claim in impossible if claim.ready_hours > open_hours]
        yield day, len(impossible) + _fewest_left_out(list(possible.values()), open_hours)


def _claims(problem: Problem) -> Iterable[tuple[int, _Claim]]:
    machine = problem.machine
    entry_hours, _ = loading_hours(machine, list(problem.demand))
    away = {mould.size for mould in machine.moulds_away}
    ahead: dict[tuple[Colour, str], Counter[str]] = defaultdict(Counter)
    for at in problem.serving_order:
        order = problem.shots[at]
        colour = order.colour
        for priority in PRIORITIES[PRIORITIES.index(order.priority) :]:
            ahead[colour, priority].update(order.pairs)
        pairs = {size: ahead[colour, order.priority][size] for size in order.pairs}
        running = machine.fewest_turns(pairs) * machine.turn_hours
        hours = running + own_change_hours(machine, pairs, entry_hours[colour])
        hours += entry_hours[colour] * (colour != machine.colour)
        repaired = (hours_for_size(problem, size, pairs[size]) for size in away & pairs.keys())
        yield (
            at,
            _Claim(max(hours, problem.hours_to_run(colour) + running, *repaired), hours, colour),
        )


def _fewest_left_out(colours: Sequence[list[float]], open_hours: float, stride: int = 1) -> int:
    """Finishing m orders of a colour takes at least its m-th least hours: a knapsack."""
    if sum(own[-1] for own in colours) <= open_hours:
        return 0
    least_hours = np.zeros(_MOST_COUNTS)  # by the strides left out
    for own in colours:
        options = [0.0, *own][::-1]  # by the orders left out
        after = np.full(_MOST_COUNTS, np.inf)
        for strides in range(min(_MOST_COUNTS, len(own) // stride + 1)):
            hours = options[min(len(own), (strides + 1) * stride - 1)]
            after[strides:] = np.minimum(
                after[strides:], least_hours[: _MOST_COUNTS - strides] + hours
            )
        least_hours = after
    if least_hours[-1] > open_hours:
        return max(_MOST_COUNTS * stride, _fewest_left_out(colours, open_hours, stride * 4))
    return stride * int(np.argmax(least_hours <= open_hours))
