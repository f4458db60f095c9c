"""Working closed days, where that is cheaper than shifts or the only way."""

from collections.abc import Callable, Sequence

from shoesched.domain.calendar import days_between
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.planning.shifts.runs import Test, without_idle_shifts
from shoesched.planning.shifts.spare import OPENED, Shift


def with_closed_days(
    spare: Sequence[Shift],
    policy: Policy,
    suffice: Test,
    shifts_beside: Callable[[list[Shift]], list[Shift]],
) -> list[Shift]:
    """`shifts_beside` chooses the second and third shifts that some opened days still need."""
    days, shifts = ([s for s in spare if (s.level == OPENED) is own] for own in (True, False))
    if not days:
        return shifts_beside([])

    def fewest_days(given: list[Shift]) -> list[Shift]:
        return without_idle_shifts(days, lambda some: suffice([*some, *given]))

    last_resort = fewest_days(shifts)
    options = [last_resort + shifts_beside(last_resort)]
    if policy.hourly_cost and policy.open_day_hourly_cost:
        beside_all = [] if suffice(days) else shifts_beside(days)
        options.append(fewest_days(beside_all) + beside_all)
    return min(options, key=lambda chosen: _weighed(chosen, policy))


def opened_hours(plan: Plan) -> float:
    """Of its added hours, those on closed days."""
    if not (opened := [period for period in plan.added_shifts if period.opens]):
        return 0.0
    calendar, longer = plan.problem.calendar, plan.clock.calendar
    days = {
        d for p in opened for d in days_between(p.first, p.last) if not calendar.is_working_day(d)
    }
    return sum(map(longer.open_minutes, days)) / 60


def shift_cost(plan: Plan, policy: Policy) -> float | None:
    """Of its added hours; None if a rate that it needs is not known."""
    opened = opened_hours(plan)
    return policy.cost_of(max(0.0, plan.figures.added_hours - opened), opened)


def _weighed(shifts: Sequence[Shift], policy: Policy) -> float:
    opened = sum(shift.hours for shift in shifts if shift.level == OPENED)
    return policy.weighed_hours(sum(shift.hours for shift in shifts) - opened, opened)
