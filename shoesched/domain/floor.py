"""A plan as the operator meets it: one shift at a time."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from itertools import pairwise
from math import inf
from typing import NamedTuple

from shoesched.domain.calendar import Span, days_between
from shoesched.domain.clock import EPSILON
from shoesched.domain.moulds import Mounted
from shoesched.domain.names import Colour
from shoesched.domain.plan import Plan
from shoesched.domain.scrap import Cell
from shoesched.domain.steps import ColourChange, MouldChange, Run, Wait


class Stop(NamedTuple):
    """A change of mould (on an arm), a change of colour (no arm), or a wait (nothing on)."""

    moment: datetime
    arm: int | None
    off: str
    on: str
    until: datetime | None = None
    turns: int = 0  # that its shift has made before it
    pairs: int = 0


class Work(NamedTuple):
    shift: Span
    arm: int
    colour: Colour
    size: str
    pairs: int


class FloorDay(NamedTuple):
    day: date  # a night shift belongs to the day on which it starts
    shifts: tuple[Span, ...]
    work: list[Work]


class FloorShift(NamedTuple):
    day: date
    hours: Span
    colour: Colour | None  # at its start
    mounted: Mounted
    stops: list[Stop]
    work: list[Work]  # by arm, in the order that it is made
    next_stops: list[Stop]  # of the next shift that has any work


class Edition(NamedTuple):
    """A published plan, as it stands when its sheets are drawn."""

    published: datetime
    now: datetime = datetime.min  # the first moment that is neither past nor recorded
    excess_pairs: int = 0
    is_replaced: bool = False

    def is_over(self, shift: FloorShift) -> bool:
        return datetime.combine(shift.day, time()) + timedelta(minutes=shift.hours.end) <= self.now


def floor_days(plan: Plan) -> list[date]:
    return list(dict.fromkeys(day for day, _ in _worked_windows(plan)))


def floor_day(plan: Plan, day: date) -> FloorDay:
    windows = _shift_windows(plan, day)
    work = [
        Work(shift, arm, colour, size, pairs)
        for shift, (start, end) in windows.items()
        for (arm, colour, size), pairs in _output(plan, start, end).items()
    ]
    work.sort(key=lambda each: (each.shift, each.arm))
    return FloorDay(day, tuple(windows), work)


def floor_shifts(plan: Plan, days: Iterable[date]) -> Iterator[FloorShift]:
    windows = _worked_windows(plan)
    following = dict(pairwise(windows))
    for day in days:
        sheet = floor_day(plan, day)
        for shift in (shift for shift in sheet.shifts if (day, shift) in windows):
            start, end = windows[day, shift]
            after = windows[following[day, shift]] if (day, shift) in following else (end, end)
            work = [each for each in sheet.work if each.shift == shift]
            stops = stops_between(plan, start, end)
            yield FloorShift(
                day, shift, *setup_at(plan, start), stops, work, stops_between(plan, *after)
            )


@lru_cache(maxsize=16)
def _worked_windows(plan: Plan) -> dict[tuple[date, Span], tuple[float, float]]:
    days = days_between(plan.clock.first_day - timedelta(1), plan.figures.end_date)
    windows = {(day, shift): w for day in days for shift, w in _shift_windows(plan, day).items()}
    return {when: window for when, window in windows.items() if _has_work(plan, *window)}


def setup_at(plan: Plan, hours: float) -> tuple[Colour | None, Mounted]:
    """The colour and moulds once every change begun before `hours` is done."""
    return _setup_before(plan, _steps_begun_before(plan, hours))


def work_in_hand(plan: Plan, hours: float) -> tuple[Colour | None, Mounted, float]:
    """The colour and moulds before the turn or change under way, and the hours that it has had."""
    at = bisect_right(plan.steps, hours + EPSILON, key=lambda timed: timed.end_hours)
    spent = 0.0
    if at < len(plan.steps) and not isinstance((timed := plan.steps[at]).step, Wait):
        spent = hours - timed.start_hours
        if isinstance(timed.step, Run):
            spent -= plan.turns_done(timed, hours) * plan.problem.machine.turn_hours
    return *_setup_before(plan, at), spent if spent > EPSILON else 0.0


def stops_between(plan: Plan, start_hours: float, end_hours: float) -> list[Stop]:
    stops, turns, pairs, first = [], 0, 0, _steps_begun_before(plan, start_hours)
    for at in range(max(0, first - 1), _steps_begun_before(plan, end_hours)):
        timed, (colour, mounted) = plan.steps[at], _setup_before(plan, at)
        if isinstance(step := timed.step, Run):
            before = min(step.turns, plan.turns_done(timed, start_hours))
            turns += step.turns - before
            pairs += sum(step.pairs.values()) - sum(timed.made_in(before).values())
        elif at >= first and not (isinstance(step, Wait) and not step.hours):
            moment = plan.clock.start_moment(max(timed.start_hours, plan.problem.carried_hours))
            if isinstance(step, MouldChange):
                stop = Stop(moment, step.arm, mounted[step.arm - 1] or "", step.size)
            elif isinstance(step, ColourChange):
                stop = Stop(moment, None, str(colour or ""), str(step.colour))
            else:
                stop = Stop(moment, None, "", "", plan.clock.start_moment(timed.end_hours))
            stops.append(stop._replace(turns=turns, pairs=pairs))
    return stops


def planned_pairs(
    plan: Plan, day: date, until: datetime | None = None
) -> Counter[tuple[Colour, str]]:
    pairs: Counter[tuple[Colour, str]] = Counter()
    last_hours = plan.clock.hours_at(until) if until else inf
    for start, end in _shift_windows(plan, day).values():
        for (_, colour, size), n in _output(plan, start, min(end, last_hours)).items():
            pairs[colour, size] += n
    return pairs


def planned_good_pairs(plan: Plan, day: date, until: datetime | None = None) -> Counter[Cell]:
    """The day's shots, less the rejects that the plan allows for."""
    shots, good = planned_pairs(plan, day, until), plan.good_yield.good
    if not plan.problem.machine.scrap_percent or not shots:
        return shots
    before = _shots_before(plan)[day]
    return +Counter({c: good(c, before[c] + n) - good(c, before[c]) for c, n in shots.items()})


@lru_cache(maxsize=64)
def _shots_before(plan: Plan) -> dict[date, dict[Cell, int]]:
    so_far, before = Counter[Cell](), {}
    for day in floor_days(plan):
        shots = planned_pairs(plan, day)
        before[day] = {cell: so_far[cell] for cell in shots}
        so_far += shots
    return before


def _steps_begun_before(plan: Plan, hours: float) -> int:
    return bisect_right(plan.steps, hours - EPSILON, key=lambda timed: timed.start_hours)


def _has_work(plan: Plan, start_hours: float, end_hours: float) -> bool:
    """Not if it lies wholly in a pause that the plan chose, or in the wait for a pin."""
    timed = plan.steps[
        bisect_right(plan.steps, start_hours + EPSILON, key=lambda t: t.start_hours) - 1
    ]
    is_idle = isinstance(timed.step, Wait) and (timed.step.until or timed.step.pin)
    return not is_idle or timed.end_hours < end_hours - EPSILON


def _setup_before(plan: Plan, step: int) -> tuple[Colour | None, Mounted]:
    last = plan.steps[step - 1] if step else plan.problem.machine
    return last.colour, last.mounted


def _shift_windows(plan: Plan, day: date) -> dict[Span, tuple[float, float]]:
    """The machine hours of each of the day's shifts that has a part of the plan."""
    calendar, midnight, windows = plan.clock.calendar, datetime.combine(day, time()), {}
    for shift in calendar.worked_shifts(day):
        start, end = (plan.clock.hours_at(midnight + timedelta(minutes=minute)) for minute in shift)
        if start < min(end, plan.figures.machine_hours) - EPSILON:
            windows[shift] = start, end
    return windows


def _output(plan: Plan, start_hours: float, end_hours: float) -> Counter[tuple[int, Colour, str]]:
    output: Counter[tuple[int, Colour, str]] = Counter()
    first = max(0, _steps_begun_before(plan, start_hours) - 1)
    for timed in plan.steps[first : _steps_begun_before(plan, end_hours)]:
        if isinstance(timed.step, Run) and timed.colour:
            before, by_end = (plan.turns_done(timed, hours) for hours in (start_hours, end_hours))
            for arm, size in enumerate(timed.mounted, 1):
                if size and (pairs := timed.pairs_on(arm)):
                    output[arm, timed.colour, size] += min(pairs, by_end) - min(pairs, before)
    return +output
