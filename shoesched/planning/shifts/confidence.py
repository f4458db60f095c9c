"""The fewest shifts that make a given sequence likely enough to hold."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cache
from math import floor

from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.domain.steps import Wait
from shoesched.planning.analysis.chance import finish_hours, lost_days
from shoesched.planning.retime import with_shifts
from shoesched.planning.shifts.closed_days import with_closed_days
from shoesched.planning.shifts.runs import Test, runs_after_waits, widened
from shoesched.planning.shifts.spare import OPENED, Shift, as_periods


def shifts_for_confidence(plan: Plan, spare: Sequence[Shift], policy: Policy) -> list[Shift] | None:
    """For the orders that all of `spare` can put on time; None if they leave no real chance.

    Where the policy's confidence is out of reach, it aims at the whole percent that is not.
    """
    problem = plan.problem
    waits = any(isinstance(step, Wait) and step.hours for step in plan.schedule.steps)
    is_retimed = waits or problem.may_wait

    @cache
    def odds(shifts: frozenset[Shift]) -> tuple[int, float]:
        """The orders on time, and the chance that they stay so."""
        periods = as_periods(shifts, problem.calendar)
        timed = with_shifts(plan, periods) if is_retimed else plan
        clock = timed.clock if is_retimed else problem.with_extra(periods).clock
        days, finish = lost_days(timed, clock), finish_hours(timed)
        (chance,), _ = days.chances(finish, [problem.lost_days_percent / 100])
        return int(days.in_time(finish).sum()), float(chance)

    spare = [shift for shift in spare if shift.day <= max(problem.deadlines)]
    curable, most = odds(frozenset(spare))
    if not (level := policy.confidence if most >= policy.confidence else floor(most * 100) / 100):
        return None

    def suffice(shifts: Sequence[Shift]) -> bool:
        on_time, chance = odds(frozenset(shifts))
        return on_time == curable and chance >= level

    def shifts_beside(days: list[Shift]) -> list[Shift]:
        def are_enough(some: Sequence[Shift]) -> bool:
            return suffice([*days, *some])

        shifts = [shift for shift in spare if shift.level != OPENED]
        if not waits and are_enough(run := _one_run(shifts, are_enough)):
            return widened(run, problem.calendar, shifts, policy, are_enough)
        return runs_after_waits(problem.calendar, shifts, policy, are_enough)

    return with_closed_days(spare, policy, suffice, shifts_beside)


def _one_run(spare: Sequence[Shift], suffice: Test) -> list[Shift]:
    seconds, thirds = ([shift for shift in spare if shift.level == level] for level in (2, 3))
    thirds = _fewest_and_latest(thirds, seconds, suffice)
    under_thirds = [shift for shift in seconds if shift.day in {third.day for third in thirds}]
    others = [shift for shift in seconds if shift not in under_thirds]
    chosen = [*thirds, *under_thirds]
    return chosen + _fewest_and_latest(others, chosen, suffice)


def _fewest_and_latest(shifts: list[Shift], given: list[Shift], suffice: Test) -> list[Shift]:
    """The earliest help the most orders, so they set the count. Then the run slides later."""
    count = bisect_left(range(len(shifts)), True, key=lambda n: suffice(given + shifts[:n]))
    hours = sum(shift.hours for shift in shifts[:count])

    def fails(first: int) -> bool:
        run = shifts[first : first + count]
        return sum(shift.hours for shift in run) > hours or not suffice(given + run)

    first = bisect_left(range(1, len(shifts) - count + 1), True, key=fails) if count else 0
    run = shifts[first : first + count]
    if run and suffice(given + run[:-1]):  # the earliest only lengthened a wait
        return run[: bisect_left(range(count), True, key=lambda n: suffice(given + run[:n]))]
    return run
