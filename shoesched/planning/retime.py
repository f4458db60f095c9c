"""The same sequence of work on a different calendar or machine."""

from collections.abc import Sequence
from dataclasses import replace

from shoesched.domain.calendar import Period
from shoesched.domain.clock import EPSILON
from shoesched.domain.evaluate import evaluate
from shoesched.domain.moulds import mount
from shoesched.domain.plan import Plan
from shoesched.domain.problem import Problem
from shoesched.domain.steps import ColourChange, MouldChange, Schedule, Step, Wait, step_hours


def with_shifts(plan: Plan, added: Sequence[Period]) -> Plan:
    """The plan with these added shifts in place of any it had."""
    if tuple(added) == plan.added_shifts:
        return plan
    return timed_on(plan.problem, plan.schedule, plan.method, plan.figures.bound_hours, added)


def timed_on(
    problem: Problem,
    schedule: Schedule,
    method: str,
    bound_hours: float,
    added: Sequence[Period] = (),
) -> Plan:
    """Evaluates a schedule that was made for the same pairs on another calendar."""
    schedule = with_waits(problem.with_extra(added), schedule)
    return evaluate(problem, schedule, method, bound_hours, added)


def with_waits(problem: Problem, schedule: Schedule) -> Schedule:
    """The schedule with the waits that moulds away force on it, and those that it chose."""
    if not problem.machine.moulds_away and not any(isinstance(s, Wait) for s in schedule.steps):
        return schedule
    steps: list[Step] = []
    new_ends = {}
    machine = problem.machine
    hours, colour, mounted = 0.0, machine.colour, machine.mounted
    for end_step, step in enumerate(schedule.steps, 1):
        if isinstance(step, Wait):
            if step.until and (early_hours := problem.clock.hours_at(step.until) - hours) > EPSILON:
                steps.append(Wait(early_hours, step.until))
                hours += early_hours
            continue
        if isinstance(step, MouldChange):
            # No method moves a copy from arm to arm, so a step that seems to wants one more.
            mounted = mount(mounted, step.arm, step.size, machine.copies(step.size))
            early_hours = problem.hours_to_mount(mounted, step.size) - hours
            if early_hours > EPSILON:
                steps.append(Wait(early_hours))
                hours += early_hours
        hours += step_hours(step, machine, colour)
        colour = step.colour if isinstance(step, ColourChange) else colour
        steps.append(step)
        new_ends[end_step] = len(steps)
    formed = [b._replace(end_step=new_ends[b.end_step]) for b in schedule.formed_blocks]
    return replace(schedule, steps=tuple(steps), formed_blocks=tuple(formed))
