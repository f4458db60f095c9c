"""Good pairs, and the shots that it takes to get them when some are rejected."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from math import ceil, floor

from shoesched.domain.names import Colour
from shoesched.domain.orders import Order

Cell = tuple[Colour, str]


def good_share(scrap_percent: float) -> Fraction:
    return 1 - Fraction(str(scrap_percent)) / 100  # exact, so that 97 pairs at 3% take 100 shots


def with_rejects(order: Order, share: Fraction) -> Order:
    return replace(order, pairs={size: ceil(n / share) for size, n in order.pairs.items()})


class Yield:
    """Converts a running total of one colour and size. It is exact at the end of each order."""

    def __init__(self, in_serving_order: Iterable[Order], scrap_percent: float) -> None:
        self._share = good_share(scrap_percent)
        self._good: dict[Cell, list[int]] = defaultdict(lambda: [0])
        self._shots: dict[Cell, list[int]] = defaultdict(lambda: [0])
        for order in in_serving_order if scrap_percent else ():
            for size, pairs in order.pairs.items():
                good, shots = self._good[order.colour, size], self._shots[order.colour, size]
                good.append(good[-1] + pairs)
                shots.append(shots[-1] + ceil(pairs / self._share))

    def good(self, cell: Cell, shots: int) -> int:
        if cell not in self._shots:
            return shots
        done = bisect_right(self._shots[cell], shots) - 1
        return self._good[cell][done] + floor((shots - self._shots[cell][done]) * self._share)

    def shots(self, cell: Cell, good: int) -> int:
        if cell not in self._good:
            return good
        done = bisect_right(self._good[cell], good) - 1
        return self._shots[cell][done] + ceil((good - self._good[cell][done]) / self._share)
