"""Which shifts to add to a given sequence of work.

The fewest hours; a second shift before a third; one unbroken period; as late as it can start.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date, timedelta
from itertools import accumulate, groupby, pairwise

from shoesched.domain.calendar import Calendar
from shoesched.domain.clock import EPSILON
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.planning.goals import SHORTEST
from shoesched.planning.retime import with_shifts
from shoesched.planning.shifts.spare import Shift, SpareShifts, as_periods

Needs = Mapping[date, float]  # added hours wanted by each date
Targets = Mapping[int, date]  # the date to finish by, for orders by their position


def cure(plan: Plan, policy: Policy) -> Plan:
    """Every order on time, or as near to it as the allowed shifts can bring this sequence."""
    plain = with_shifts(plan, ())
    if not plain.figures.days_late:
        return plain
    if not (spare := usable_shifts(plain, policy)):
        return plain
    return meet_targets(plain, targets_reached(plain, spare), spare, policy)


def usable_shifts(plan: Plan, policy: Policy) -> list[Shift]:
    """Those allowed up to the plan's last week, less any stretch too short for the policy."""
    calendar, usable = plan.problem.calendar, []
    last = max(plan.figures.end_date, *(order.due for order in plan.problem.orders))
    spare = SpareShifts(plan.problem, last + timedelta(6 - last.weekday())).shifts
    days: set[date] = set()
    for level in sorted({shift.level for shift in spare}):
        same = [
            shift
            for shift in spare
            if shift.level == level
            and (shift.day in days or calendar.shifts_on(shift.day) == level - 1)
        ]
        stretches = _stretches(same, calendar)
        usable += [s for run in stretches if len(run) >= policy.shortest_period_days for s in run]
        days = {shift.day for shift in usable}
    return usable


def targets_reached(plan: Plan, shifts: Sequence[Shift]) -> dict[int, date]:
    """Each order's due date or, where these shifts cannot meet it, the date that they do reach."""
    helped = with_shifts(plan, as_periods(shifts, plan.problem.calendar))
    return {place: o.met_date for place, o in enumerate(helped.outcomes)}


def meet_targets(plan: Plan, targets: Targets, spare: Sequence[Shift], policy: Policy) -> Plan:
    """`plan` adds no shifts, and all of `spare` together must meet the targets."""
    calendar = plan.problem.calendar
    needs = _needs(plan, targets)

    def retimed(shifts: Sequence[Shift]) -> Plan:
        return with_shifts(plan, as_periods(shifts, calendar))

    def suffice(shifts: Sequence[Shift]) -> bool:
        if not plan.problem.machine.moulds_away:
            return not _still_needed(needs, shifts)
        # Hours added before a mould is back may only lengthen the wait for it.
        outcomes = retimed(shifts).outcomes
        return all(outcomes[place].finish_date <= day for place, day in targets.items())

    seconds, thirds = ([shift for shift in spare if shift.level == level] for level in (2, 3))
    chosen = _latest_run(thirds, _still_needed(needs, seconds), calendar, policy)
    days = {shift.day for shift in chosen}
    run = _latest_run(seconds, _still_needed(needs, chosen), calendar, policy)
    chosen += sorted({*run, *(shift for shift in seconds if shift.day in days)})
    if not suffice(chosen):
        chosen = list(spare)
    if policy.allows_single_shifts:
        chosen = _without_idle_shifts(chosen, suffice)
    return retimed(chosen)


def _needs(plan: Plan, targets: Targets) -> Needs:
    """Only the dates that need more than every earlier one."""
    needs: dict[date, float] = {}
    most = EPSILON
    for day, place in sorted((day, place) for place, day in targets.items()):
        overrun = plan.outcomes[place].finish_hours - plan.clock.hours_by(day)
        if overrun > most:
            needs[day] = most = overrun
    return needs


def _still_needed(needs: Needs, shifts: Sequence[Shift]) -> Needs:
    left = {day: hours - sum(s.hours_by(day) for s in shifts) for day, hours in needs.items()}
    return {day: hours for day, hours in left.items() if hours > EPSILON}


def _latest_run(
    shifts: list[Shift], needs: Needs, calendar: Calendar, policy: Policy
) -> list[Shift]:
    """The best run of consecutive shifts that meets the needs."""
    if not needs:
        return []
    stretches = _stretches(shifts, calendar)
    stretch_of = [n for n, stretch in enumerate(stretches) for _ in stretch]
    edges = [0, *accumulate(map(len, stretches))]
    hours_before = [0.0, *accumulate(shift.hours for shift in shifts)]
    gained = {day: [0.0, *accumulate(s.hours_by(day) for s in shifts)] for day in needs}

    def widened(first: int, end: int) -> tuple[int, int]:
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
            yield widened(first, end)

    def drawback(run: tuple[int, int]) -> tuple[float, int, int]:
        first, end = run
        hours = round(hours_before[end] - hours_before[first], 6)
        return hours, stretch_of[end - 1] - stretch_of[first], -first

    return shifts[slice(*min(runs(), key=drawback, default=(0, len(shifts))))]


def _same_week(shifts: list[Shift], at: int) -> bool:
    return shifts[at - 1].day.isocalendar()[:2] == shifts[at].day.isocalendar()[:2]


def _stretches(shifts: list[Shift], calendar: Calendar) -> list[list[Shift]]:
    """Shifts of one level, split wherever a working day has none."""
    breaks = (len(as_periods(pair, calendar)) > 1 for pair in pairwise(shifts))
    numbered = zip(accumulate(breaks, initial=0), shifts, strict=False)
    return [[shift for _, shift in same] for _, same in groupby(numbered, lambda item: item[0])]


def _without_idle_shifts(
    shifts: list[Shift], suffice: Callable[[Sequence[Shift]], bool]
) -> list[Shift]:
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


def trade_off(
    plans: Sequence[Plan], policy: Policy, most_hours: float, steps: int = 8
) -> list[Plan]:
    """From no added hours up to `most_hours`: the least late of these sequences, retimed."""
    options = []
    for plan in (with_shifts(each, ()) for each in plans):
        spare = usable_shifts(plan, policy)
        hours_before = [0.0, *accumulate(shift.hours for shift in spare)]
        counts = {bisect_left(hours_before, most_hours * n / steps) for n in range(1, steps)}
        options += [plan, cure(plan, policy)]
        # The earliest shifts help the most orders; the same dates can often be met starting later.
        options += [
            meet_targets(plan, targets_reached(plan, spare[:n]), spare, policy) for n in counts
        ]
    curve: list[Plan] = []
    for option in sorted(
        options, key=lambda p: (p.figures.added_hours, SHORTEST.rank_with_shifts(p))
    ):
        if not curve or option.figures.days_late < curve[-1].figures.days_late:
            curve.append(option)
    return curve
