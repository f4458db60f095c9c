"""Carrying on with a published plan, as far as the orders and the machine still allow."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from math import inf
from typing import NamedTuple

from shoesched.domain.clock import EPSILON
from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.ledger import Item, with_stock
from shoesched.domain.moulds import Mould, MouldAway, moulds_on, mount, turns_for
from shoesched.domain.names import Colour
from shoesched.domain.orders import Order
from shoesched.domain.plan import Plan
from shoesched.domain.problem import Problem
from shoesched.domain.replay import TimedStep
from shoesched.domain.scrap import Cell
from shoesched.domain.steps import ColourChange, MouldChange, Run, Schedule, Step, Wait, step_hours
from shoesched.planning.bounds import bound_hours
from shoesched.planning.methods import best_simulation, simulate
from shoesched.planning.retime import timed_on


class Follower:
    """Takes up the published runs that are still to do, for so many machine hours.

    Given the pairs `made` since the plan, it takes up every run that they do not cover. Without
    them it goes by the clock, from the problem's start.
    """

    def __init__(
        self,
        published: Plan,
        problem: Problem,
        for_hours: float = inf,
        made: Mapping[Item, int] | None = None,
    ) -> None:
        self._problem = problem
        self._owed = {colour: Counter(pairs) for colour, pairs in problem.demand.items()}
        self._made: Counter[Item] = Counter()
        self._colour, self._mounted = problem.machine.colour, problem.machine.mounted
        self._steps: list[Step] = []
        self._hours = 0.0
        # A repair that the published plan knew of is waited for, as it was there.
        known = set(published.problem.machine.moulds_away)
        self._foreseen = {m for m, day in problem.machine.returns.items() if (m.size, day) in known}
        if made is None:
            runs = _runs_after(published, published.clock.hours_at(problem.start))
        else:
            runs = _runs_lacking(published, made, problem)
        for timed, colour, wanted, pause in runs:
            owed = self._owed.get(colour, Counter())
            pairs = {
                size: min(n, owed[size])
                for size, n in wanted.items()
                if n > 0 and owed[size] and self._can_have(Mould(size))
            }
            if pairs and not self._follow(timed, colour, pairs, pause, for_hours):
                break

    @property
    def pairs(self) -> int:
        """That were followed."""
        return self._made.total()

    def completed(self, method: str, plan_rest: Callable[[Problem], Plan]) -> Plan:
        """What was followed, then `plan_rest`'s plan for all that is left."""
        problem, schedule = self._problem, Schedule(tuple(self._steps))
        if left := tuple(with_stock(problem.shots, self._made).left_to_make):
            clock = problem.clock
            away = [
                MouldAway(mould.size, day)
                for mould, day in problem.machine.returns.items()
                if mould not in moulds_on(self._mounted)
            ]
            machine = replace(
                problem.machine,
                colour=self._colour,
                moulds=self._mounted,
                moulds_away=tuple(away),
                scrap_percent=0,  # what is left has its rejects in it already
            )
            later = replace(problem, orders=left, machine=machine)
            if self._steps:
                start = max(problem.start, clock.end_moment(self._hours))
                later = replace(later, start=start, carried_hours=0.0)
            rest = plan_rest(later).schedule
            schedule = (
                Schedule(schedule.steps + rest.steps, visits=rest.visits) if self._steps else rest
            )
        return timed_on(problem, schedule, method, bound_hours(problem))

    def _can_have(self, mould: Mould) -> bool:
        return mould in self._foreseen or mould.copy <= self._problem.copies_at(
            mould.size, self._hours
        )

    def _follow(
        self,
        timed: TimedStep,
        colour: Colour,
        pairs: dict[str, int],
        pause: Wait | None,
        limit: float,
    ) -> bool:
        """Whether there is room to go on."""
        machine, mounted = self._problem.machine, self._mounted
        wanted = [
            mould
            for size, n in pairs.items()
            for copy in range(min(n, timed.mounted.count(size)))
            if self._can_have(mould := Mould(size, copy + 1))
        ]
        if len(wanted) > machine.arms:
            return False
        steps: list[Step] = [ColourChange(colour)] if colour != self._colour else []
        hours = max(
            self._hours, self._problem.clock.hours_at(pause.until) if pause and pause.until else 0
        )
        hours += sum(step_hours(step, machine, self._colour) for step in steps)
        for mould in wanted:
            if mould not in (held := moulds_on(mounted)):
                free = [arm for arm, other in enumerate(held) if other not in wanted]
                arm = next((a for a in free if timed.mounted[a : a + 1] == (mould.size,)), free[0])
                mounted = mount(mounted, arm + 1, mould.size, machine.copies(mould.size))
                steps.append(MouldChange(arm + 1, mould.size))
                hours = max(hours, self._problem.hours_to_mount(mounted, mould.size))
                hours += machine.mould_change_hours
        whole = max(turns_for(n, mounted.count(size)) for size, n in pairs.items())
        turns = int(min(whole, (limit - hours + EPSILON) / machine.turn_hours))
        if turns < 1:
            return False
        pairs = {size: min(n, turns * mounted.count(size)) for size, n in pairs.items()}
        self._steps += [*filter(None, [pause]), *steps, Run(turns, pairs)]
        self._hours = hours + turns * machine.turn_hours
        self._colour, self._mounted = colour, mounted
        self._owed[colour].subtract(pairs)
        self._made.update({(self._problem.model, colour, size): n for size, n in pairs.items()})
        return turns == whole


class _Run(NamedTuple):
    timed: TimedStep
    colour: Colour
    pairs: dict[str, int]  # still to make
    pause: Wait | None  # that the plan chose to make before it


def _runs_after(plan: Plan, hours: float) -> Iterator[_Run]:
    pause = None
    for timed in plan.steps:
        if isinstance(timed.step, Wait) and timed.step.until:
            pause = timed.step
        elif isinstance(timed.step, Run) and timed.colour:
            done = timed.made_in(plan.turns_done(timed, hours))
            pairs = {size: n - done[size] for size, n in timed.step.pairs.items()}
            yield _Run(timed, timed.colour, pairs, pause)
            pause = None


def _runs_lacking(plan: Plan, made: Mapping[Item, int], problem: Problem) -> Iterator[_Run]:
    """Reckoned in good pairs, so that the rejects allowed for are today's, and only once.

    A count corrected downwards is negative in `made`, and lengthens its first run.
    """
    planned, lacking = Counter[Cell](), Counter[Cell]()
    for run in _runs_after(plan, 0.0):
        for size, shots in run.pairs.items():
            planned[cell := (run.colour, size)] += shots
            good = plan.problem.good_yield.good(cell, planned[cell])
            good = max(0, good - made.get((problem.model, *cell), 0))
            run.pairs[size] = problem.good_yield.shots(cell, good) - lacking[cell]
            lacking[cell] += run.pairs[size]
        yield run


class CarriedOn(NamedTuple):
    plan: Plan
    unplanned_pairs: int = 0  # that the sequence has no place for, and so are made last


def carry_on(plan: Plan, made: Mapping[Item, int], problem: Problem) -> CarriedOn:
    """The plan's sequence, less the pairs `made` since, for the problem as it now stands."""
    if plan.problem == problem and not any(made.values()):
        same_aims = plan.problem.policy == problem.policy
        return CarriedOn(plan if same_aims else replace(plan, problem=problem))
    follower = Follower(plan, problem, made=made)
    whole = follower.completed(plan.method, simulated)
    schedule = replace(whole.schedule, visits=plan.schedule.visits + whole.schedule.visits)
    return CarriedOn(replace(whole, schedule=schedule), whole.figures.pairs - follower.pairs)


def left_behind(plan: Plan, carried: CarriedOn) -> int:
    """The pairs that going by the plan's own dates passes over; 0 if that makes no order later."""
    if carried.plan.schedule is plan.schedule:
        return 0
    follower = Follower(plan, carried.plan.problem)
    missed = carried.plan.figures.pairs - carried.unplanned_pairs - follower.pairs
    if missed <= 0:
        return 0
    both = zip(
        follower.completed(plan.method, simulated).outcomes, carried.plan.outcomes, strict=True
    )
    return missed if any(by_date.met_date > own.met_date for by_date, own in both) else 0


def refit(plan: Plan, problem: Problem, accepted: Sequence[Order]) -> Plan:
    """A promise's plan, for the book as it stands once the orders are accepted.

    Their due dates may differ from those planned for, and surplus stock may cover some pairs.
    Raises `InputError` if the promise no longer holds.
    """
    longer = problem.with_extra(plan.added_shifts)
    followed = Follower(plan, longer, made={}).completed(plan.method, simulated)
    schedule = replace(followed.schedule, visits=plan.schedule.visits)
    fitted = timed_on(
        problem, schedule, plan.method, followed.figures.bound_hours, plan.added_shifts
    )
    allowed = {o.order.key: o.days_overrun for o in plan.outcomes} | {o.key: 0 for o in accepted}
    if any(o.days_overrun > allowed.get(o.order.key, 0) for o in fitted.outcomes):
        raise InputError(tr("The orders or settings have changed since this answer. Ask again."))
    return fitted


def simulated(problem: Problem) -> Plan:
    return best_simulation(simulate(problem))
