"""Which shifts to add to a given sequence of work.

The fewest hours; a second shift before a third; one unbroken period; as late as it can start.
"""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date, timedelta
from itertools import accumulate

from shoesched.domain.clock import EPSILON
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.planning.analysis.chance import chance_of
from shoesched.planning.pauses import timed_for_goal, without_pauses
from shoesched.planning.retime import with_shifts
from shoesched.planning.shifts.closed_days import with_closed_days
from shoesched.planning.shifts.confidence import shifts_for_confidence
from shoesched.planning.shifts.runs import (
    Needs,
    runs_after_waits,
    runs_for,
    still_needed,
    stretches_of,
    without_idle_shifts,
)
from shoesched.planning.shifts.spare import OPENED, Shift, SpareShifts, as_periods

Targets = Mapping[int, date]  # the date to finish by, for orders by their position
_TOP_UPS = 4
_CURVE_PERCENTS = (25, 50, 75, 90, 95, 99)


def cure(plan: Plan, policy: Policy) -> Plan:
    """Every order on time at the policy's confidence, or as near as the allowed shifts come."""
    plain = with_shifts(plan, ())
    if is_secure(plain, policy):
        return plain
    cured = plain = without_pauses(plain)
    if not is_secure(plain, policy) and (spare := usable_shifts(plain, policy)):
        cured = _with_fewest(plain, spare, policy)
    return timed_for_goal(cured, policy.confidence)


def is_secure(plan: Plan, policy: Policy) -> bool:
    if plan.figures.days_overrun:
        return False
    return not policy.confidence or chance_of(plan).all_on_time >= policy.confidence


def _with_fewest(plan: Plan, spare: Sequence[Shift], policy: Policy) -> Plan:
    targets = targets_reached(plan, spare)
    if not policy.confidence or (shifts := shifts_for_confidence(plan, spare, policy)) is None:
        return meet_targets(plan, targets, spare, policy)
    confident = with_shifts(plan, as_periods(shifts, plan.problem.calendar))
    if all(confident.outcomes[place].finish_date <= day for place, day in targets.items()):
        return confident
    # Orders that stay late whatever is done are still brought as near as they can be.
    on_paper = meet_targets(plan, targets, spare, policy).clock.calendar
    shifts += [shift for shift in spare if on_paper.shifts_on(shift.day) >= shift.level]
    return with_shifts(plan, as_periods(shifts, plan.problem.calendar))


def usable_shifts(plan: Plan, policy: Policy) -> list[Shift]:
    """Those allowed up to the plan's last week, less any stretch too short for the policy."""
    calendar, usable = plan.problem.calendar, []
    last = max(plan.figures.end_date, *plan.problem.deadlines)
    allowed = SpareShifts(plan.problem, last + timedelta(6 - last.weekday()))
    spare = allowed.shifts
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
    return usable + allowed.closed_days


def targets_reached(plan: Plan, shifts: Sequence[Shift]) -> dict[int, date]:
    """Each order's deadline or, where these shifts cannot meet it, the date that they do reach."""
    helped = with_shifts(plan, as_periods(shifts, plan.problem.calendar))
    return {place: o.met_date for place, o in enumerate(helped.outcomes)}


def meet_targets(plan: Plan, targets: Targets, spare: Sequence[Shift], policy: Policy) -> Plan:
    """`plan` adds no shifts, and all of `spare` together must meet the targets."""
    calendar = plan.problem.calendar
    needs = _needs(plan, targets)

    def retimed(shifts: Sequence[Shift]) -> Plan:
        return with_shifts(plan, as_periods(shifts, calendar))

    def suffice(shifts: Sequence[Shift]) -> bool:
        if not plan.problem.may_wait:
            return not still_needed(needs, shifts)
        # Hours added before a wait may only lengthen it.
        outcomes = retimed(shifts).outcomes
        return all(outcomes[place].finish_date <= day for place, day in targets.items())

    def shifts_beside(days: list[Shift]) -> list[Shift]:
        def are_enough(some: Sequence[Shift]) -> bool:
            return suffice([*days, *some])

        shifts = [shift for shift in spare if shift.level != OPENED]
        wanted = dict(still_needed(needs, days))
        for _ in range(_TOP_UPS):
            if are_enough(chosen := runs_for(wanted, shifts, calendar, policy)):
                is_pruned = policy.allows_single_shifts and not plan.problem.pins
                return without_idle_shifts(chosen, are_enough) if is_pruned else chosen
            # Flowing round a pin takes changes of its own.
            for day, hours in _needs(retimed([*days, *chosen]), targets).items():
                wanted[day] = max(wanted.get(day, 0), sum(s.hours_by(day) for s in chosen)) + hours
        return runs_after_waits(calendar, shifts, policy, are_enough)

    return retimed(with_closed_days(spare, policy, suffice, shifts_beside))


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
    """These sequences retimed: less late up to `most_hours`, and then likelier to hold."""
    options, levels = [], {*_CURVE_PERCENTS, policy.confidence_percent, 0}
    for plan in (without_pauses(with_shifts(each, ())) for each in plans):
        spare = usable_shifts(plan, policy)
        hours_before = [0.0, *accumulate(shift.hours for shift in spare)]
        counts = {bisect_left(hours_before, most_hours * n / steps) for n in range(1, steps)}
        options += [plan, *(cure(plan, replace(policy, confidence_percent=n)) for n in levels)]
        # The earliest shifts help the most orders; the same dates can often be met starting later.
        options += [
            meet_targets(plan, targets_reached(plan, spare[:n]), spare, policy) for n in counts
        ]
    curve: list[Plan] = []
    for option in sorted(options, key=lambda plan: (plan.figures.added_hours, _merit(plan))):
        if not curve or _merit(option) < _merit(curve[-1]):
            curve.append(option)
    return curve


def _merit(plan: Plan) -> tuple[int, int]:
    return plan.figures.days_overrun, -int(chance_of(plan).rest_on_time * 100)
