"""Runs of consecutive shifts that add the hours needed, as the policy allows."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date
from itertools import accumulate, groupby, pairwise

from shoesched.domain.calendar import Calendar
from shoesched.domain.clock import EPSILON
from shoesched.domain.policy import Policy
from shoesched.planning.shifts.spare import Shift, as_periods

Needs = Mapping[date, float]  # added hours wanted by each date
Test = Callable[[Sequence[Shift]], bool]


def runs_for(
    needs: Needs, spare: Sequence[Shift], calendar: Calendar, policy: Policy
) -> list[Shift]:
    seconds, thirds = ([shift for shift in spare if shift.level == level] for level in (2, 3))
    chosen = _latest_run(thirds, still_needed(needs, seconds), calendar, policy)
    days = {shift.day for shift in chosen}
    run = _latest_run(seconds, still_needed(needs, chosen), calendar, policy)
    return chosen + sorted({*run, *(shift for shift in seconds if shift.day in days)})


def runs_after_waits(
    calendar: Calendar, spare: Sequence[Shift], policy: Policy, suffice: Test
) -> list[Shift]:
    """For a plan that waits for a mould, where hours count only on the right side of the wait."""
    return widened(without_idle_shifts(list(spare), suffice), calendar, spare, policy, suffice)


def widened(
    shifts: Sequence[Shift],
    calendar: Calendar,
    spare: Sequence[Shift],
    policy: Policy,
    suffice: Test,
) -> list[Shift]:
    """To the shortest period, or the whole weeks, that the policy asks for."""
    kept = set(shifts)
    if policy.allows_single_shifts:
        return sorted(kept)
    for level in (3, 2):
        same = [shift for shift in spare if shift.level == level]
        thirds = {shift.day for shift in kept if shift.level == 3}
        kept |= {shift for shift in same if shift.day in thirds}
        for stretch in stretches_of(same, calendar):
            kept |= _widened_in(stretch, kept, policy)
    return _without_idle_periods(sorted(kept), calendar, suffice)


def _widened_in(stretch: list[Shift], needed: set[Shift], policy: Policy) -> set[Shift]:
    covered: set[int] = set()
    for at in reversed([at for at, shift in enumerate(stretch) if shift in needed]):
        if at not in covered:
            joins = at + 1 in covered
            first = at if joins else max(0, at + 1 - policy.shortest_period_days)
            covered.update(range(first, at + 1 if joins else first + policy.shortest_period_days))
    chosen = {stretch[at] for at in covered if at < len(stretch)}
    weeks = {shift.day.isocalendar()[:2] for shift in chosen if policy.whole_weeks}
    return chosen | {shift for shift in stretch if shift.day.isocalendar()[:2] in weeks}


def _without_idle_periods(shifts: list[Shift], calendar: Calendar, suffice: Test) -> list[Shift]:
    """Widening one period can make another needless."""
    for level in (3, 2):
        for period in stretches_of([shift for shift in shifts if shift.level == level], calendar):
            days = {shift.day for shift in period}
            rest = [shift for shift in shifts if shift not in period]
            if not any(s.day in days and s.level > level for s in rest) and suffice(rest):
                shifts = rest
    return shifts


def still_needed(needs: Needs, shifts: Sequence[Shift]) -> Needs:
    left = {day: hours - sum(s.hours_by(day) for s in shifts) for day, hours in needs.items()}
    return {day: hours for day, hours in left.items() if hours > EPSILON}


def _latest_run(
    shifts: list[Shift], needs: Needs, calendar: Calendar, policy: Policy
) -> list[Shift]:
    """The best run of consecutive shifts that meets the needs."""
    if not needs:
        return []
    stretches = stretches_of(shifts, calendar)
    stretch_of = [n for n, stretch in enumerate(stretches) for _ in stretch]
    edges = [0, *accumulate(map(len, stretches))]
    hours_before = [0.0, *accumulate(shift.hours for shift in shifts)]
    gained = {day: [0.0, *accumulate(s.hours_by(day) for s in shifts)] for day in needs}

    def stretched(first: int, end: int) -> tuple[int, int]:
        least, head, tail = policy.shortest_period_days, stretch_of[first], stretch_of[end - 1]
        end = min(edges[tail + 1], max(end, max(first, edges[tail]) + least))
        first = min(first, min(end, edges[head + 1]) - least)
        while policy.whole_weeks and first > edges[head] and _same_week(shifts, first):
            first -= 1
        while policy.whole_weeks and end < edges[tail + 1] and _same_week(shifts, end):
            end += 1
        return max(first, edges[head]), end

    def runs() -> Iterator[tuple[int, int]]:
        for first in range(len(shifts)):
            end = max(
                bisect_left(gained[day], gained[day][first] + hours - EPSILON)
                for day, hours in needs.items()
            )
            if end > len(shifts):
                return
            yield stretched(first, end)

    def drawback(run: tuple[int, int]) -> tuple[float, int, int]:
        first, end = run
        hours = round(hours_before[end] - hours_before[first], 6)
        return hours, stretch_of[end - 1] - stretch_of[first], -first

    return shifts[slice(*min(runs(), key=drawback, default=(0, len(shifts))))]


def _same_week(shifts: list[Shift], at: int) -> bool:
    return shifts[at - 1].day.isocalendar()[:2] == shifts[at].day.isocalendar()[:2]


def stretches_of(shifts: list[Shift], calendar: Calendar) -> list[list[Shift]]:
    """Shifts of one level, split wherever a working day has none."""
    breaks = (len(as_periods(pair, calendar)) > 1 for pair in pairwise(shifts))
    numbered = zip(accumulate(breaks, initial=0), shifts, strict=False)
    return [[shift for _, shift in same] for _, same in groupby(numbered, lambda item: item[0])]


def without_idle_shifts(shifts: list[Shift], suffice: Test) -> list[Shift]:
    """Drops what is not needed, thirds and early ones first; many at a time where it can."""
    kept = set(shifts)

    def drop(some: list[Shift]) -> None:
        if suffice(list(kept.difference(some))):
            kept.difference_update(some)
        elif len(some) > 1:
            drop(some[: len(some) // 2])
            drop(some[len(some) // 2 :])

    drop(sorted(shift for shift in kept if shift.level == 3))
    under_a_third = {shift.day for shift in kept if shift.level == 3}
    drop(sorted(shift for shift in kept if shift.day not in under_a_third))
    return sorted(kept)
