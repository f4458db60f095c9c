"""The shifts that management would allow beyond those in the calendar."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import replace
from datetime import date, timedelta
from itertools import accumulate, groupby
from math import ceil
from typing import NamedTuple

from shoesched.domain.calendar import DAY_MINUTES, MOST_SHIFTS, Calendar, Period, days_between
from shoesched.domain.clock import EPSILON, HORIZON_YEARS
from shoesched.domain.problem import Problem

OPENED = 1


class Shift(NamedTuple):
    day: date
    level: int  # 2 for a second shift, 3 for a third; OPENED for the whole of a closed day
    hours: float
    hours_before_midnight: float

    def hours_by(self, due: date) -> float:
        if self.day == due:
            return self.hours_before_midnight
        return self.hours if self.day < due else 0.0


class SpareShifts:
    """Every shift that could be added from the start to the last due date, or `until` if later."""

    def __init__(self, problem: Problem, until: date = date.min) -> None:
        first = problem.start.date()
        last = max(until, *(order.due for order in problem.orders))
        days = days_between(first, min(last, first + timedelta(HORIZON_YEARS * 366)))
        calendar = problem.calendar
        self.shifts = [
            _shift(problem, day, level, level - 1)
            for day in filter(calendar.is_usual_day, days)
            for level in range(calendar.shifts_on(day) + 1, calendar.shifts_allowed_on(day) + 1)
        ]
        self.closed_days = [_opened(problem, day) for day in days if calendar.may_open(day)]
        self._all = _Tally(self.shifts)
        lowest = min((shift.level for shift in self.shifts), default=MOST_SHIFTS)
        self._lowest = _Tally([shift for shift in self.shifts if shift.level == lowest])

    def hours_by(self, due: date) -> float:
        return self._all.hours_by(due)

    def rounded_up(self, hours: float) -> float:
        """To the least that some of them add up to, if any do. A third shift needs the second."""
        wanted, totals = ceil((hours - EPSILON) * 60), 1  # a bit for each total, in minutes
        for _, own in groupby(self.shifts + self.closed_days, key=lambda shift: shift.day):
            before = totals & ((1 << wanted) - 1)
            for minutes in accumulate(round(shift.hours * 60) for shift in own):
                totals |= before << minutes
        enough = totals >> wanted
        return (wanted + (enough & -enough).bit_length() - 1) / 60 if enough else hours

    def cure_start(self, due: date, late_hours: float) -> date | None:
        """The date on which the backward rule would start adding shifts; None if it cannot cure."""
        if late_hours > self.hours_by(due) + EPSILON:
            return None
        spare_hours = self._lowest.hours_by(due) - late_hours
        if spare_hours < -EPSILON:
            return self.shifts[0].day
        return self._lowest.day_after(spare_hours)


def as_periods(shifts: Iterable[Shift], calendar: Calendar) -> tuple[Period, ...]:
    """The shifts as the fewest periods: closed days do not break one."""
    totals: dict[date, int] = {}
    opened: list[Period] = []
    for day, level, *_ in sorted(shifts):
        if level != OPENED:
            totals[day] = level
        elif opened and opened[-1].last == day - timedelta(1):
            opened[-1] = replace(opened[-1], last=day)
        else:
            opened.append(Period(day, day, calendar.shifts, opens=True))
    periods: list[Period] = []
    for day, total in totals.items():
        last = periods[-1] if periods else None
        between = days_between(last.last, day)[1:-1] if last else []
        if last and last.shifts == total and not any(map(calendar.is_usual_day, between)):
            periods[-1] = Period(last.first, day, total)
        else:
            periods.append(Period(day, day, total))
    return (*periods, *opened)


class _Tally:
    def __init__(self, shifts: list[Shift]) -> None:
        self._shifts = shifts
        self._days = [shift.day for shift in shifts]
        self._hours_before = [0.0, *accumulate(shift.hours for shift in shifts)]

    def hours_by(self, due: date) -> float:
        whole = bisect_right(self._days, due - timedelta(1))
        on_the_day = self._shifts[whole : whole + MOST_SHIFTS]
        return self._hours_before[whole] + sum(shift.hours_by(due) for shift in on_the_day)

    def day_after(self, skipped_hours: float) -> date:
        """The day of the first shift that skipping these hours does not wholly skip."""
        index = bisect_right(self._hours_before, skipped_hours + EPSILON) - 1
        return self._days[min(index, len(self._days) - 1)]


def _opened(problem: Problem, day: date) -> Shift:
    return _shift(problem, day, problem.calendar.shifts, 0)._replace(level=OPENED)


def _shift(problem: Problem, day: date, level: int, in_place_of: int) -> Shift:
    start = problem.start
    earliest = start.hour * 60 + start.minute if day == start.date() else 0

    def gained_hours(latest: int) -> float:
        without, with_it = (
            sum(
                max(0, min(span.end, latest) - max(span.start, earliest))
                for span in problem.calendar.open_spans(day, shifts)
            )
            for shifts in (in_place_of, level)
        )
        return (with_it - without) / 60

    return Shift(day, level, gained_hours(2 * DAY_MINUTES), gained_hours(DAY_MINUTES))
