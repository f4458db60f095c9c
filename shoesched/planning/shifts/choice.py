"""Which shifts to add to a given sequence of work.

The fewest hours; a second shift before a third; one unbroken period; as late as it can start.
"""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from itertools import accumulate

from shoesched.domain.clock import EPSILON
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.planning.goals import SHORTEST
from shoesched.planning.retime import with_shifts
from shoesched.planning.shifts.runs import (
    Needs,
    runs_after_waits,
    runs_for,
    still_needed,
    stretches_of,
    without_idle_shifts,
)
from shoesched.planning.shifts.spare import Shift, SpareShifts, as_periods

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
        stretches = stretches_of(same, calendar)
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
            return not still_needed(needs, shifts)
        # Hours added before a mould is back may only lengthen the wait for it.
        outcomes = retimed(shifts).outcomes
        return all(outcomes[place].finish_date <= day for place, day in targets.items())

    chosen = runs_for(needs, spare, calendar, policy)
    if not suffice(chosen):
        chosen = runs_after_waits(calendar, spare, policy, suffice)
    elif policy.allows_single_shifts:
        chosen = without_idle_shifts(chosen, suffice)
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
