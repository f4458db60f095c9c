"""Carrying on with a published plan, as far as the orders and the machine still allow."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from math import inf

from shoesched.domain.clock import EPSILON
from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.machine import mount
from shoesched.domain.names import Colour
from shoesched.domain.orders import Order
from shoesched.domain.plan import Plan
from shoesched.domain.problem import Problem
from shoesched.domain.production import Item, serve
from shoesched.domain.replay import TimedStep
from shoesched.domain.steps import ColourChange, MouldChange, Run, Schedule, Step, step_hours
from shoesched.planning.bounds import bound_hours
from shoesched.planning.methods import best_simulation, simulate
from shoesched.planning.retime import timed_on


class Follower:
    """Takes the published runs from the problem's start on, for so many machine hours."""

    def __init__(self, published: Plan, problem: Problem, for_hours: float = inf) -> None:
        self._problem = problem
        self._owed = {colour: Counter(pairs) for colour, pairs in problem.demand.items()}
        self._made: Counter[Item] = Counter()
        self._colour, self._mounted = problem.machine.colour, problem.machine.mounted
        self._steps: list[Step] = []
        self._hours = 0.0
        # A repair that the published plan knew of is waited for, as it was there.
        self._foreseen = {
            m.size
            for m in problem.machine.moulds_away
            if m in published.problem.machine.moulds_away
        }
        start_hours = published.clock.hours_at(problem.start)
        for timed in published.steps:
            if isinstance(timed.step, Run) and timed.colour in self._owed:
                done = published.turns_done(timed, start_hours)
                owed = self._owed[timed.colour]
                pairs = {
                    size: min(n - done, owed[size])
                    for size, n in timed.step.pairs.items()
                    if n > done and owed[size] and self._can_have(size)
                }
                if pairs and not self._follow(timed, timed.colour, pairs, for_hours):
                    break

    def completed(self, method: str, plan_rest: Callable[[Problem], Plan]) -> Plan:
        """What was followed, then `plan_rest`'s plan for all that is left."""
        problem, schedule = self._problem, Schedule(tuple(self._steps))
        if left := tuple(order for order in serve(problem.orders, self._made)[0] if order.pairs):
            clock = problem.clock
            away = [m for m in problem.machine.moulds_away if m.size not in self._mounted]
            machine = replace(
                problem.machine, colour=self._colour, moulds=self._mounted, moulds_away=tuple(away)
            )
            start = clock.end_moment(self._hours) if self._steps else problem.start
            rest = plan_rest(replace(problem, orders=left, machine=machine, start=start)).schedule
            schedule = (
                Schedule(schedule.steps + rest.steps, visits=rest.visits) if self._steps else rest
            )
        return timed_on(problem, schedule, method, bound_hours(problem))

    def _can_have(self, size: str) -> bool:
        back_hours = self._problem.mould_back_hours.get(size, 0)
        return size in self._foreseen or back_hours <= self._hours + EPSILON

    def _follow(
        self, timed: TimedStep, colour: Colour, pairs: dict[str, int], limit: float
    ) -> bool:
        """Whether there is room to go on."""
        machine, mounted = self._problem.machine, self._mounted
        if len(pairs) > machine.arms:
            return False
        steps: list[Step] = [ColourChange(colour)] if colour != self._colour else []
        for size in pairs:
            if size not in mounted:
                free = [arm for arm, held in enumerate(mounted) if held not in pairs]
                arm = timed.mounted.index(size) if timed.mounted.index(size) in free else free[0]
                mounted = mount(mounted, arm + 1, size)
                steps.append(MouldChange(arm + 1, size))
        hours = self._hours
        for step in steps:
            if isinstance(step, MouldChange):
                hours = max(hours, self._problem.mould_back_hours.get(step.size, 0))
            hours += step_hours(step, machine, self._colour)
        whole = max(pairs.values())
        turns = int(min(whole, (limit - hours + EPSILON) / machine.turn_hours))
        if turns < 1:
            return False
        pairs = {size: min(n, turns) for size, n in pairs.items()}
        self._steps += [*steps, Run(turns, pairs)]
        self._hours = hours + turns * machine.turn_hours
        self._colour, self._mounted = colour, mounted
        self._owed[colour].subtract(pairs)
        self._made.update({(self._problem.model, colour, size): n for size, n in pairs.items()})
        return turns == whole


def refit(plan: Plan, problem: Problem, accepted: Sequence[Order]) -> Plan:
    """A promise's plan, for the book as it stands once the orders are accepted.

    Their due dates may differ from those planned for, and surplus stock may cover some pairs.
    Raises `InputError` if the promise no longer holds.
    """
    longer = problem.with_extra(plan.added_shifts)
    followed = Follower(plan, longer).completed(plan.method, simulated)
    schedule = replace(followed.schedule, visits=plan.schedule.visits)
    fitted = timed_on(
        problem, schedule, plan.method, followed.figures.bound_hours, plan.added_shifts
    )
    allowed = {o.order.key: o.days_late for o in plan.outcomes} | {o.key: 0 for o in accepted}
    if any(o.days_late > allowed.get(o.order.key, 0) for o in fitted.outcomes):
        raise InputError(tr("The orders or settings have changed since this answer. Ask again."))
    return fitted


def simulated(problem: Problem) -> Plan:
    return best_simulation(simulate(problem))
