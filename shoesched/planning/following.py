"""Carrying on with a published plan, as far as the orders and the machine still allow."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from math import inf
from typing import NamedTuple

from shoesched.domain.clock import EPSILON
from shoesched.domain.errors import InputError
from shoesched.domain.evaluate import evaluate
from shoesched.domain.language import tr
from shoesched.domain.ledger import Item, with_stock
from shoesched.domain.moulds import Mould, MouldAway, moulds_on
from shoesched.domain.names import Colour
from shoesched.domain.orders import Order, demand_by_colour
from shoesched.domain.plan import Plan
from shoesched.domain.problem import Problem
from shoesched.domain.scrap import Cell
from shoesched.domain.serving import rearranged
from shoesched.domain.steps import Schedule, Wait
from shoesched.planning.bounds import bound_hours
from shoesched.planning.methods import BEST, best_simulation, simulate
from shoesched.planning.retime import timed_on
from shoesched.planning.runs import Work, Writer, moulds_for, with_only, work_in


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
        self._writer = Writer(problem)
        # A repair or a compound that the published plan knew of is waited for, as it was there.
        self._known, returns = published.problem.machine, problem.machine.returns
        self._foreseen = {
            m for m, day in returns.items() if (m.size, day) in self._known.moulds_away
        }
        if made is None:
            runs = _runs_after(published, published.clock.hours_at(problem.start))
        else:
            runs = _runs_lacking(published, made, problem)
        for planned in runs:
            owed = self._owed.get(planned.colour, Counter())
            pairs = {size: min(n, owed[size]) for size, n in planned.pairs.items()}
            work = with_only(planned._replace(pairs=pairs), self._can_have)
            if work.pairs and self._can_load(work.colour) and not self._follow(work, for_hours):
                break

    @property
    def pairs(self) -> int:
        """That were followed."""
        return self._made.total()

    def completed(self, method: str, plan_rest: Callable[[Problem], Plan]) -> Plan:
        """What was followed, then `plan_rest`'s plan for all that is left."""
        problem, writer = self._problem, self._writer
        schedule = Schedule(tuple(writer.steps))
        if left := tuple(with_stock(problem.shots, self._made).left_to_make):
            clock = problem.clock
            away = [
                MouldAway(mould.size, day)
                for mould, day in problem.machine.returns.items()
                if mould not in moulds_on(writer.mounted)
            ]
            machine = replace(
                problem.machine,
                colour=writer.colour,
                moulds=writer.mounted,
                moulds_away=tuple(away),
                scrap_percent=0,  # what is left has its rejects in it already
            )
            later = replace(problem, orders=left, machine=machine)
            if writer.steps:
                start = max(problem.start, clock.end_moment(writer.hours))
                later = replace(later, start=start, carried_hours=0.0)
            rest = plan_rest(later).schedule
            is_the_papers = not writer.steps and method != BEST
            schedule = (
                rest if is_the_papers else Schedule(schedule.steps + rest.steps, visits=rest.visits)
            )
        return timed_on(problem, schedule, method, bound_hours(problem))

    def _can_have(self, mould: Mould) -> bool:
        here = self._problem.copies_at(mould.size, self._writer.hours)
        return mould in self._foreseen or mould.copy <= here

    def _can_load(self, colour: Colour) -> bool:
        is_here = self._problem.hours_to_run(colour) <= self._writer.hours + EPSILON
        return (
            is_here or self._problem.machine.compound_awaited(colour) in self._known.compounds_away
        )

    def _follow(self, work: Work, limit: float) -> bool:
        """Whether there is room to go on."""
        if len(moulds_for(work)) > self._problem.machine.arms:
            return False
        is_pinned = any(pinned.day == work.pinned_on for pinned in self._problem.pins)
        made = self._writer.make(work, limit, Wait(0, pin=work.pinned_on) if is_pinned else None)
        self._owed[work.colour].subtract(made)
        self._made.update({(self._problem.model, work.colour, s): n for s, n in made.items()})
        return made == work.pairs


def _runs_after(plan: Plan, hours: float) -> Iterator[Work]:
    for timed, work in work_in(plan.steps):
        done = timed.made_in(plan.turns_done(timed, hours))
        yield work._replace(pairs={size: n - done[size] for size, n in work.pairs.items()})


def _runs_lacking(plan: Plan, made: Mapping[Item, int], problem: Problem) -> Iterator[Work]:
    """Reckoned in good pairs, so that the rejects allowed for are today's, and only once.

    A count corrected downwards is negative in `made`, and lengthens its first run.
    """
    planned, lacking = Counter[Cell](), Counter[Cell]()
    place_of = {order.identity: place for place, order in enumerate(problem.orders)}
    served = (plan.problem.orders[place].identity for place in plan.serving)
    as_planned = [place_of[name] for name in served if name in place_of]
    has_passing = plan.serving != plan.problem.serving_order
    good_yield = problem.yield_in(
        rearranged(problem.serving_order, as_planned if has_passing else ())
    )
    for run in _runs_after(plan, 0.0):
        for size, shots in run.pairs.items():
            planned[cell := (run.colour, size)] += shots
            good = plan.good_yield.good(cell, planned[cell])
            good = max(0, good - made.get((problem.model, *cell), 0))
            run.pairs[size] = good_yield.shots(cell, good) - lacking[cell]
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
    follower = Follower(plan, _with_pins_of(plan, problem), made=made)
    whole = follower.completed(plan.method, simulated)
    schedule = replace(whole.schedule, visits=plan.schedule.visits + whole.schedule.visits)
    if whole.problem is not problem:
        whole = evaluate(problem, schedule, plan.method, whole.figures.bound_hours)
    return CarriedOn(replace(whole, schedule=schedule), whole.figures.pairs - follower.pairs)


def _with_pins_of(plan: Plan, problem: Problem) -> Problem:
    """A pin that the plan does not keep is not on its floor sheets, so it moves nothing there."""
    days = {(pin.colour, pin.day) for pin in plan.pinned_blocks}
    kept = tuple(pin for pin in problem.machine.pins if (pin.colour, pin.day) in days)
    is_same = kept == problem.machine.pins
    return problem if is_same else replace(problem, machine=replace(problem.machine, pins=kept))


def left_behind(plan: Plan, carried: CarriedOn) -> int:
    """The pairs that going by the plan's own dates passes over; 0 if that makes no order later."""
    if carried.plan.schedule is plan.schedule:
        return 0
    problem = carried.plan.problem
    asked, owed = _asked_and_owed(plan, problem)
    if owed <= asked and problem.machine.scrap_percent == plan.problem.machine.scrap_percent:
        return 0  # though the rejects on what is left may round up to a shot more
    follower = Follower(plan, _with_pins_of(plan, problem))
    missed = carried.plan.figures.pairs - carried.unplanned_pairs - follower.pairs
    if missed <= 0:
        return 0
    both = zip(
        follower.completed(plan.method, simulated).outcomes, carried.plan.outcomes, strict=True
    )
    return missed if any(by_date.met_date > own.met_date for by_date, own in both) else 0


class Excess(NamedTuple):
    """Good pairs that a plan's coming shifts ask for, and that no order still needs."""

    pairs: int = 0
    may_delay: bool = False  # so that making them could leave an order later than forecast


def excess_of(plan: Plan, carried: CarriedOn) -> Excess:
    asked, owed = _asked_and_owed(plan, carried.plan.problem)
    if not (pairs := (asked - owed).total()):
        return Excess()
    printed = {each.order.identity: each.finish_date for each in plan.outcomes}
    is_later = any(
        printed.get(each.order.identity, date.min) > each.met_date for each in carried.plan.outcomes
    )
    # What the sheets lack would be made after them, and so after the excess too.
    return Excess(pairs, is_later or bool(owed - asked))


def _asked_and_owed(plan: Plan, problem: Problem) -> tuple[Counter[Cell], Counter[Cell]]:
    """In good pairs: what the plan makes from the problem's start on, and what the orders need."""
    good, demand = plan.good_yield.good, demand_by_colour(problem.orders).items()
    every, coming = (_shots_after(plan, at) for at in (0.0, plan.clock.hours_at(problem.start)))
    return (
        Counter({c: good(c, every[c]) - good(c, every[c] - n) for c, n in coming.items()}),
        Counter({(colour, size): n for colour, pairs in demand for size, n in pairs.items()}),
    )


def _shots_after(plan: Plan, hours: float) -> Counter[Cell]:
    shots = Counter[Cell]()
    for run in _runs_after(plan, hours):
        shots.update({(run.colour, size): n for size, n in run.pairs.items()})
    return shots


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
