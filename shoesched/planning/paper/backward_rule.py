"""The paper's rule for adding shifts (§4.2)."""

from shoesched.domain.calendar import Period
from shoesched.domain.clock import EPSILON
from shoesched.domain.plan import Plan
from shoesched.planning.shifts.spare import Shift, SpareShifts, as_periods


def backward_rule(plan: Plan) -> tuple[Period, ...]:
    """For each late block: second shifts backwards from its due date, then third shifts.

    A plan that was not made of the paper's blocks is cured order by order.
    """
    if plan.schedule.formed_blocks:
        targets = [(plan.problem.shells_due(block.due), block.end_hours) for block in plan.blocks]
    else:
        targets = sorted((outcome.deadline, outcome.finish_hours) for outcome in plan.outcomes)
    problem = plan.problem
    spare = sorted(SpareShifts(problem).shifts, key=lambda s: (s.level, -s.day.toordinal()))
    added: set[Shift] = set()
    for due, end_hours in targets:
        late_hours = end_hours - problem.clock.hours_by(due)
        late_hours -= sum(shift.hours_by(due) for shift in added)
        for shift in spare:
            if late_hours <= EPSILON:
                break
            if shift.day <= due and shift not in added:
                added.add(shift)
                late_hours -= shift.hours_by(due)
    return as_periods(added, problem.calendar)
