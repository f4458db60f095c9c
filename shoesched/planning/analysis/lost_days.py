"""Exact chances when each open day is lost whole, independently of the others.

It follows the distribution of the hours worked, day by day. Work never gets ahead of the plan, so a
wait absorbs the days lost before it.
"""

from collections.abc import Iterator, Sequence
from datetime import timedelta
from functools import lru_cache
from math import lgamma
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shoesched.domain.calendar import DAY_MINUTES
from shoesched.domain.clock import EPSILON, Clock
from shoesched.planning.analysis.progress import day_ends

Array = NDArray[Any]
Waits = Sequence[tuple[float, float]]  # from and to, in machine hours
_NEGLIGIBLE = 1e-16


class Tail(NamedTuple):
    """The hours that may be lost by some moment, rising, and the chance of losing more."""

    hours: Array
    risk: Array

    def hours_at(self, risk: float) -> float:
        """The fewest hours in hand that leave no more than this risk."""
        return float(self.hours[np.argmax(self.risk <= risk)])


class _Stretch(NamedTuple):
    """Days of one length that can be taken together, and the deadlines that fall in the last."""

    days: int
    day_hours: float
    end_hours: float
    deadlines: list[int]


class LostDays:
    """For one calendar and one set of deadlines, in machine hours."""

    def __init__(self, clock: Clock, deadline_hours: Sequence[float], waits: Waits = ()) -> None:
        self.deadlines, self.deadline_of = np.unique(deadline_hours, return_inverse=True)
        self._waits = waits
        edges = np.array([0.0, *(hours for wait in waits for hours in wait)])
        waited = np.diff(edges, prepend=0.0) * (np.arange(len(edges)) % 2 == 0)
        self._edges, self._waited = edges, waited.cumsum()
        self._stretches = list(self._gather(clock))

    def in_time(self, finish_hours: Sequence[float]) -> Array:
        """If no day is lost."""
        return np.asarray(np.asarray(finish_hours) <= self.deadlines[self.deadline_of] + EPSILON)

    def chances(
        self, finish_hours: Sequence[float], shares: Sequence[float]
    ) -> tuple[Array, Array]:
        """For each share of days lost: that all who are on time stay so, and that each does."""
        finish, count = np.asarray(finish_hours), len(shares)
        in_time = self.in_time(finish_hours)
        needed, each = self._work_by(finish) - EPSILON, np.zeros((len(finish), count))
        together = np.ones(count)
        for deadline, worked, odds in self._walk([*shares, *shares]):
            if len(own := np.flatnonzero((self.deadline_of == deadline) & in_time)):
                each[own] = (worked >= needed[own, None]) @ odds[:, :count]
                odds[worked < needed[own].max(), count:] = 0
                together = odds[:, count:].sum(axis=0)
        return np.minimum(together, 1), np.minimum(each, 1)

    def tails(self, share: float) -> list[Tail]:
        """By deadline."""
        tails = [Tail(np.zeros(1), np.zeros(1))] * len(self.deadlines)
        for deadline, worked, odds in self._walk([share]):
            hours, chance = _merged(worked, odds)
            fewer = np.append(0.0, chance.cumsum()[:-1])
            tails[deadline] = Tail(
                np.maximum(0, self.deadlines[deadline] - hours)[::-1], fewer[::-1]
            )
        return tails

    def _work_by(self, hours: Any) -> Any:
        """As planned: the hours less the waits."""
        return hours - np.interp(hours, self._edges, self._waited) if self._waits else hours

    def _walk(self, shares: Sequence[float]) -> Iterator[tuple[int, Array, Array]]:
        """At each deadline: the hours worked, and their odds for each share, to be changed."""
        worked, odds = np.zeros(1), np.ones((1, len(shares)))
        for days, day_hours, end_hours, deadlines in self._stretches:
            days_worked, weights = _binomial(days, tuple(shares))
            odds = (odds[:, None] * weights).reshape(-1, len(shares))
            for hours, deadline in [*((self.deadlines[d], d) for d in deadlines), (end_hours, -1)]:
                gained = days_worked * (day_hours - (end_hours - hours))
                reached = np.minimum((worked[:, None] + gained).ravel(), self._work_by(hours))
                if deadline >= 0:
                    yield deadline, reached, odds
            worked, odds = _merged(reached, odds)

    def _gather(self, clock: Clock) -> Iterator[_Stretch]:
        deadlines, waits = self.deadlines.tolist(), list(self._waits)[::-1]
        at, start, days, usual = sum(hours <= EPSILON for hours in deadlines), 0.0, 0, 0.0
        for end in _day_ends(clock, deadlines[-1]):
            first = at
            while at < len(deadlines) and deadlines[at] <= end + EPSILON:
                at += 1
            while waits and waits[-1][1] <= start + EPSILON:
                waits.pop()
            alone = (waits and waits[-1][0] < end) or (
                first < at and deadlines[first] < end - EPSILON
            )
            if days and (alone or abs(end - start - usual) > EPSILON):
                yield _Stretch(days, usual, start, [])
                days = 0
            days, usual, start = days + 1, end - start, end
            if alone or first < at:
                yield _Stretch(days, usual, end, list(range(first, at)))
                days = 0


def _day_ends(clock: Clock, last_hours: float) -> Iterator[float]:
    """A night shift is lost with the day on which it starts."""
    calendar, day, hours = clock.calendar, clock.first_day - timedelta(1), 0.0
    shifts = (calendar.shift_hours, *calendar.weekday_hours.values())
    has_nights = any(span.end > DAY_MINUTES for spans in shifts for span in spans)
    while hours < last_hours - EPSILON:
        end = clock.hours_at(day_ends(calendar, day)) if has_nights else clock.hours_by(day)
        if end > hours + EPSILON:
            yield (hours := end)
        day += timedelta(1)


@lru_cache(maxsize=512)
def _binomial(days: int, shares: tuple[float, ...]) -> tuple[Array, Array]:
    """The numbers of days that may be worked, and their odds for each share."""
    worked, lost = np.arange(days + 1)[:, None], np.maximum(shares, 1e-300)
    ways = [[lgamma(days + 1) - lgamma(n + 1) - lgamma(days - n + 1)] for n in range(days + 1)]
    odds = np.exp(np.array(ways) + worked * np.log1p(-lost) + (days - worked) * np.log(lost))
    likely = odds.max(axis=1) > _NEGLIGIBLE
    return worked[likely, 0], odds[likely]


def _merged(worked: Array, odds: Array) -> tuple[Array, Array]:
    order = np.argsort(worked, kind="stable")
    worked = worked[order]
    firsts = np.flatnonzero(np.diff(worked, prepend=-1.0) > EPSILON / 100)
    odds = np.add.reduceat(odds[order], firsts)
    likely = odds.max(axis=1) > _NEGLIGIBLE
    return worked[firsts][likely], odds[likely]
