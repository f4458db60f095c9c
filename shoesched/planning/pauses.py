"""Starting late and waiting, so that pairs spend less time in stock."""

from collections.abc import Sequence
from itertools import accumulate
from math import floor, inf

from shoesched.domain.clock import EPSILON
from shoesched.domain.plan import Plan
from shoesched.domain.steps import Run, Schedule, Step, Wait, is_pause
from shoesched.planning.analysis.chance import buffers_for, chance_of
from shoesched.planning.goals import GOALS
from shoesched.planning.retime import timed_on

_SHORTEST_PAUSE_HOURS = 2.0
_BISECTIONS = 6


def without_pauses(plan: Plan) -> Plan:
    steps = tuple(s for s in plan.schedule.steps if not is_pause(s))
    return plan if len(steps) == len(plan.steps) else _with_steps(plan, steps)


def timed_for_goal(plan: Plan, level: float | None = None) -> Plan:
    """For a goal that waits: as late as makes no order later, and keeps the chance to its level."""
    goal = GOALS[plan.problem.goal]
    if not goal.waits or plan.schedule.formed_blocks:  # the paper's method never waits
        return plan
    plan = without_pauses(plan)
    level = min(goal.level(plan.problem) if level is None else level, chance_of(plan).rest_on_time)
    buffers = buffers_for(plan, level)
    best, enough, too_little = _delayed(plan, buffers), 1.0, 0.0
    # A pause absorbs the days lost before it, so less than the whole buffer may do.
    for _ in range(_BISECTIONS if any(buffers) else 0):
        share = (enough + too_little) / 2
        later = _delayed(plan, [hours * share for hours in buffers])
        if chance_of(later).rest_on_time >= level:
            best, enough = later, share
        else:
            too_little = share
    return best if not level or chance_of(best).rest_on_time >= level else plan


def _delayed(plan: Plan, buffers: Sequence[float]) -> Plan:
    room = [inf] * len(plan.steps)
    for place, step in {delivery.order: delivery.step for delivery in plan.deliveries}.items():
        outcome = plan.outcomes[place]
        slack = plan.clock.hours_by(outcome.met_date) - outcome.finish_hours - buffers[place]
        room[step] = min(room[step], slack)
    for block in plan.pinned_blocks.values():
        room[block.steps[-1]] = 0.0
    delays = list(accumulate(reversed(room), min))[::-1]
    steps: list[Step] = []
    delay = 0.0
    for timed, allowed in zip(plan.steps, delays, strict=True):
        resumes = floor((timed.start_hours + allowed + EPSILON / 2) * 4) / 4  # on a quarter hour
        more = resumes - timed.start_hours - delay
        if more >= _SHORTEST_PAUSE_HOURS and (not steps or isinstance(steps[-1], Run)):
            steps.append(Wait(more, plan.clock.start_moment(resumes)))
            delay += more
        steps.append(timed.step)
    return _with_steps(plan, tuple(steps))


def _with_steps(plan: Plan, steps: tuple[Step, ...]) -> Plan:
    schedule, bound = Schedule(steps, visits=plan.schedule.visits), plan.figures.bound_hours
    return timed_on(plan.problem, schedule, plan.method, bound, plan.added_shifts)
