"""The sets of moulds that are worth planning with, found from the bound alone."""

from collections import Counter
from datetime import date
from itertools import islice
from math import ceil

import numpy as np
from numpy.typing import NDArray

from shoesched.domain.clock import EPSILON
from shoesched.domain.moulds import Sizes
from shoesched.domain.orders import sizes_of
from shoesched.domain.problem import Problem
from shoesched.planning.bounds import bound_hours
from shoesched.planning.proofs.changes import least_change_hours
from shoesched.planning.proofs.repairs import hours_for_size

Counts = NDArray[np.int64]  # [set, size]
Hours = NDArray[np.float64]

_MOST_DATES = 10
_CELLS_A_COUNT = 6e6  # sets the beam's width, and so the time
_NARROWEST, _WIDEST = 4, 120
_USUAL_EXCESS = 1.05  # of a real plan's hours over the bound, by a due date
_KEPT_BY_EACH_MEASURE = 2


def shortlist(problem: Problem, most: int, delivery: date | None = None) -> list[list[Sizes]]:
    """The likeliest sets for each count that has any. Every mould in a set lowers the bound.

    Moulds gain most together, so this is a beam search, and keeps sets that gain nothing yet.
    """
    floor = _Floor(problem, most, delivery)
    one_more = np.eye(len(floor.sizes), dtype=np.int64)[floor.candidates]
    width = int(np.clip(_CELLS_A_COUNT / (floor.cells * len(one_more) + 1), _NARROWEST, _WIDEST))
    beam, found = np.zeros((1, len(floor.sizes)), np.int64), []
    for _ in range(most):
        sets = np.unique((beam[:, None] + one_more).reshape(-1, len(floor.sizes)), axis=0)
        if not len(sets := sets[(sets <= floor.room).all(axis=1)]):
            break
        overrun, hours, unevenness = floor.measures(sets)
        rankings = np.lexsort((hours, overrun)), np.argsort(hours), np.argsort(unevenness)
        beam = sets[np.unique([ranking[:width] for ranking in rankings])]
        best = [
            floor.named(each)
            for ranking in rankings[:2]
            for each in islice(
                filter(floor.needs_all, sets[ranking[:width]]), _KEPT_BY_EACH_MEASURE
            )
        ]
        found += [list(dict.fromkeys(best))] * bool(best)
    return found


class _Floor:
    """The running bound for many sets at once: by several due dates, and for the whole book."""

    def __init__(self, problem: Problem, most: int, delivery: date | None) -> None:
        machine, clock, self.sizes = problem.machine, problem.clock, sizes_of(problem.orders)
        self._machine = machine
        days = sorted(set(problem.deadlines))
        days = days[:: -ceil(len(days) / _MOST_DATES)][::-1]
        rows = [
            (
                [[demand.get(c, Counter())[s] for s in self.sizes] for c in problem.demand],
                least_change_hours(machine, demand),
            )
            for _, demand, _ in problem.demand_through([*days, days[-1]])
        ]
        self._pairs = np.array([pairs for pairs, _ in rows], float)  # [date, colour, size]
        self._change_hours = np.array([hours for _, hours in rows])
        self._open_hours = np.array([*map(clock.hours_by, days), bound_hours(problem)])
        awaited_hours = clock.hours_before(delivery) if delivery else 0.0
        self._share_here = np.clip(1 - awaited_hours / np.maximum(self._open_hours, 1e-9), 0, 1)
        self._owned = np.array([machine.copies(size) for size in self.sizes])
        self._fair_share = self._pairs.sum(axis=2) / machine.arms
        self.room, self.cells = machine.arms - self._owned, self._pairs.size
        self._repair_hours = {
            at: self._hours_after_repair(problem, at, min(most, self.room[at]), delivery)
            for at, size in enumerate(self.sizes)
            if any(away.size == size for away in machine.moulds_away)
        }
        is_slow = (self._pairs / self._owned > self._fair_share[..., None]).any(axis=(0, 1))
        self.candidates = sorted({*np.flatnonzero(is_slow).tolist(), *self._repair_hours})

    def measures(self, sets: Counts) -> tuple[Hours, Hours, Hours]:
        """For each: hours past the due dates, hours in all, and how uneven the sizes still are."""
        copies = self._owned + sets[:, None, :] * self._share_here[:, None]
        turns = self._pairs / copies[:, :, None, :]
        excess = np.maximum(0, turns - self._fair_share[..., None])
        running = (self._fair_share + excess.max(axis=3)).sum(axis=2) * self._machine.turn_hours
        hours = running + self._change_hours
        for at, by_count in self._repair_hours.items():
            hours = np.maximum(hours, by_count[sets[:, at]])
        overrun = np.maximum(0, hours * _USUAL_EXCESS - self._open_hours)[:, :-1].sum(axis=1)
        return overrun, hours[:, -1], excess.sum(axis=(1, 2, 3))

    def needs_all(self, counts: Counts) -> bool:
        """Whether each mould saves more than the change that it takes to put it on."""
        one_fewer = counts - np.eye(len(counts), dtype=np.int64)[counts > 0]
        overrun, hours, _ = self.measures(np.vstack([counts, one_fewer]))
        saved = np.maximum(overrun[1:] - overrun[0], hours[1:] - hours[0])
        return bool((saved > self._machine.mould_change_hours + EPSILON).all())

    def named(self, counts: Counts) -> Sizes:
        return tuple(size for size, n in zip(self.sizes, counts, strict=True) for _ in range(n))

    def _hours_after_repair(
        self, problem: Problem, at: int, most: int, delivery: date | None
    ) -> Hours:
        """[moulds added, date]"""
        size, pairs = self.sizes[at], self._pairs[:, :, at].sum(axis=1)
        problems = (problem.with_moulds([size] * n, delivery) for n in range(most + 1))
        return np.array([[hours_for_size(each, size, n) for n in pairs] for each in problems])
