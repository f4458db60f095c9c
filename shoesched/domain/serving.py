"""The queue for pairs: by due date, but an order passes lower ones as far as that helps it."""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate
from math import inf

from shoesched.domain.clock import EPSILON
from shoesched.domain.moulds import turns_for
from shoesched.domain.names import Colour
from shoesched.domain.orders import PRIORITIES, Order, Pairs
from shoesched.domain.scrap import Cell

# For an order's place, and the pairs needed up to it: those there by the date that it then meets.
Allowance = Callable[[int, Pairs], Pairs]


class Supply:
    """When each colour and size is made."""

    def __init__(self, turn_hours: float) -> None:
        self._turn_hours = turn_hours
        self._runs: dict[Cell, list[tuple[float, int]]] = defaultdict(list)  # start, arms
        self._totals: dict[Cell, list[int]] = defaultdict(lambda: [0])

    def add(self, cell: Cell, start_hours: float, abreast: int, pairs: int) -> None:
        self._runs[cell].append((start_hours, abreast))
        self._totals[cell].append(self._totals[cell][-1] + pairs)

    def hours_for(self, cell: Cell, pairs: int) -> float:
        totals = self._totals[cell]
        if not 0 < pairs <= totals[-1]:
            return inf if pairs > 0 else 0.0
        at = bisect_left(totals, pairs) - 1
        start_hours, abreast = self._runs[cell][at]
        return start_hours + turns_for(pairs - totals[at], abreast) * self._turn_hours

    def made_by(self, cell: Cell, hours: float) -> int:
        if not (begun := bisect_left(self._runs[cell], (hours,))):
            return 0
        (start_hours, abreast), totals = self._runs[cell][begun - 1], self._totals[cell]
        turns = int((hours - start_hours + EPSILON) / self._turn_hours)
        return min(totals[begun], totals[begun - 1] + turns * abreast)


def by_due_date(orders: Sequence[Order]) -> list[int]:
    return sorted(range(len(orders)), key=lambda place: orders[place].due)


def can_pass(orders: Sequence[Order]) -> list[int]:
    """The places of those that have a lower order of their colour ahead of them."""
    lowest: dict[Colour, int] = {}
    found = []
    for place in by_due_date(orders) if len({o.priority for o in orders}) > 1 else ():
        colour, level = orders[place].colour, PRIORITIES.index(orders[place].priority)
        lowest[colour] = max(level, lowest.get(colour, level))
        found += [place] * (level < lowest[colour])
    return found


def serving_order(
    orders: Sequence[Order], allowance: Allowance, at_stake: Sequence[Pairs] = ()
) -> list[int]:
    """Places in `orders`, which are of one model. No queue is less late, level by level.

    `at_stake` is what each takes by standing ahead of a higher order; by default, its pairs.
    """
    queue, at_stake = by_due_date(orders), at_stake or [order.pairs for order in orders]
    for colour in {orders[place].colour for place in can_pass(orders)}:
        own = [place for place in queue if orders[place].colour == colour]
        turn, merged = {place: n for n, place in enumerate(own)}, list[int]()
        for priority in PRIORITIES:
            lower = [place for place in own if orders[place].priority == priority]
            most = _most_ahead(orders, merged, [at_stake[place] for place in lower], allowance)
            due_sooner = (bisect_left(lower, turn[place], key=turn.__getitem__) for place in merged)
            merged = _merged(merged, lower, list(map(min, most, due_sooner)))
        queue = rearranged(queue, merged)
    return queue


def rearranged(queue: Sequence[int], some: Sequence[int]) -> list[int]:
    """With `some` of its members in this order, in the positions that they had between them."""
    members, in_turn = set(some), iter(some)
    return [next(in_turn) if place in members else place for place in queue]


def _most_ahead(
    orders: Sequence[Order], higher: Iterable[int], lower: Sequence[Pairs], allowance: Allowance
) -> list[int]:
    """For each higher order, how many of the lower can come first and make it no later."""
    totals: dict[str, list[int]] = {}
    so_far, most = Counter[str](), []
    for place in higher:
        so_far.update(pairs := orders[place].pairs)
        needed = {size: so_far[size] for size in pairs}
        for size in pairs.keys() - totals.keys():
            totals[size] = list(accumulate(each.get(size, 0) for each in lower))
        there = allowance(place, needed) if lower else needed
        fitting = (bisect_right(totals[s], max(0, there[s] - n)) for s, n in needed.items())
        most.append(min(fitting, default=len(lower)))
    return most


def _merged(higher: list[int], lower: list[int], most_ahead: list[int]) -> list[int]:
    queue, taken = list[int](), 0
    # What is ahead of one order is ahead of all that follow it.
    for place, ahead in zip(higher, [*accumulate(reversed(most_ahead), min)][::-1], strict=True):
        queue += [*lower[taken:ahead], place]
        taken = ahead
    return queue + lower[taken:]
