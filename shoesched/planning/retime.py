"""The same sequence of work on a different calendar or machine."""

from collections.abc import Sequence
from dataclasses import replace

from shoesched.domain.calendar import Period
from shoesched.domain.clock import EPSILON
from shoesched.domain.evaluate import evaluate
from shoesched.domain.moulds import mount
from shoesched.domain.plan import Plan
from shoesched.domain.problem import Problem
from shoesched.domain.steps import ColourChange, MouldChange, Run, Schedule, Step, Wait, step_hours
from shoesched.planning.pinning import around_the_pins
from shoesched.planning.runs import pin_start_hours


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
    """Evaluates a schedule that was made for the same pairs on another calendar.

    Pinned blocks keep their days, except in the paper's method.
    """
    longer = problem.with_extra(added)
    plan = evaluate(problem, with_waits(longer, schedule), method, bound_hours, added)
    waits = any(isinstance(s, Wait) and s.pin and s.hours for s in plan.schedule.steps)
    if schedule.formed_blocks or not (waits or plan.broken_pins):
        return plan
    flowed = with_waits(longer, around_the_pins(plan))
    return min(plan, evaluate(problem, flowed, method, bound_hours, added), key=lambda p: p.rank)


def with_waits(problem: Problem, schedule: Schedule) -> Schedule:
    """With the waits that moulds, compounds and pins force on it, and those that it chose."""
    if not problem.may_wait and not any(isinstance(s, Wait) for s in schedule.steps):
        return schedule
    steps: list[Step] = []
    new_ends, machine, pinned_days = {}, problem.machine, {pinned.day for pinned in problem.pins}
    hours, colour, mounted, last_run = 0.0, machine.colour, machine.mounted, None
    for end_step, step in enumerate(schedule.steps, 1):
        ready_hours, wait = 0.0, Wait(0)
        if isinstance(step, MouldChange):
            # No method moves a copy from arm to arm, so a step that seems to wants one more.
            mounted = mount(mounted, step.arm, step.size, machine.copies(step.size))
            ready_hours = problem.hours_to_mount(mounted, step.size)
        elif not isinstance(step, Wait):
            used = step.colour if isinstance(step, ColourChange) else colour
            ready_hours = problem.hours_to_run(used) if used else 0.0
        elif step.until:
            ready_hours, wait = problem.clock.hours_at(step.until), step
        elif step.pin and step.pin in pinned_days:
            ready_hours, wait = pin_start_hours(problem, step.pin, hours), step
        # Where the colour is already running, a wait of no time marks the pinned block's start.
        if ready_hours > hours + EPSILON or (wait.pin and last_run == colour):
            steps.append(replace(wait, hours=max(0.0, ready_hours - hours)))
            hours = max(hours, ready_hours)
        if not isinstance(step, Wait):
            hours += step_hours(step, machine, colour)
            colour = step.colour if isinstance(step, ColourChange) else colour
            last_run = colour if isinstance(step, Run) else last_run
            steps.append(step)
            new_ends[end_step] = len(steps)
    formed = [b._replace(end_step=new_ends[b.end_step]) for b in schedule.formed_blocks]
    return replace(schedule, steps=tuple(steps), formed_blocks=tuple(formed))
