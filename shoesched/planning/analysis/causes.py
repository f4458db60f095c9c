"""Why an order is late, and what would put it right."""

from bisect import bisect_right
from collections import Counter
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

from shoesched.domain.clock import EPSILON
from shoesched.domain.machine import CompoundAway, Pin
from shoesched.domain.moulds import Mould
from shoesched.domain.orders import Order
from shoesched.domain.plan import Outcome, Plan
from shoesched.domain.policy import Policy
from shoesched.domain.steps import Schedule
from shoesched.planning.bounds import Shortfall, shortfalls
from shoesched.planning.pauses import without_pauses
from shoesched.planning.retime import timed_on, with_shifts
from shoesched.planning.shifts.choice import meet_targets, usable_shifts
from shoesched.planning.shifts.spare import Shift, as_periods

_DELIVERIES_LOOKED_BACK = 3000
_BLOCK_LENGTHS = (1.0, 1.3, 2.0, 4.0)  # to try, as multiples of the least


@dataclass(frozen=True)
class DueBeforeStart:
    first_day: date


@dataclass(frozen=True)
class UppersLate:
    arrival: date


@dataclass(frozen=True)
class TooFewMoulds:
    size: str
    pairs: int  # of every colour, needed by the order's deadline
    possible_pairs: int
    deadline: date
    copies: int = 1
    back: date | None = None  # the first day that one is, if any is away


@dataclass(frozen=True)
class OtherWorkFirst:
    orders: tuple[str, ...]  # none when only changes and waits came before it
    their_hours: float
    due_later: bool
    late_hours: float


Cause = DueBeforeStart | UppersLate | CompoundAway | Pin | TooFewMoulds | Shortfall | OtherWorkFirst


@dataclass(frozen=True)
class Remedy:
    """A change, and the plan that results from it: in that plan the order ships on time."""

    order: Order  # as changed
    plan: Plan
    compound: CompoundAway | None = None  # as it must come; its colour is then made at once


class Diagnosis:
    def __init__(self, plan: Plan, policy: Policy) -> None:
        self._plan, self._policy = plan, policy
        self._problem = plan.problem.with_extra(plan.added_shifts)

    def cause(self, place: int) -> Cause:
        """For the late order at this position. The first that is true is the one given."""
        outcome, clock = self._plan.outcomes[place], self._plan.clock
        order, shells_due = outcome.order, self._problem.shells_due(outcome.order.due)
        if not clock.hours_by(shells_due):
            return DueBeforeStart(clock.day_of(0))
        if order.uppers_arrival and not outcome.days_overrun:
            return UppersLate(order.uppers_arrival)
        if held_back := self._compound(outcome) or self._pin(place):
            return held_back
        overload = self._overloads.get(order.due) if outcome.deadline == shells_due else None
        return self._too_few_moulds(outcome) or overload or self._other_work(place)

    def remedy(self, place: int) -> Remedy:
        """Earlier uppers and added shifts where they are enough; otherwise a later due date."""
        plan, order = self._plan, self._plan.outcomes[place].order
        shells_due = self._problem.shells_due(order.due)
        if isinstance(self.cause(place), CompoundAway) and (found := self._sooner_compound(place)):
            return found
        if self._with_every_shift.outcomes[place].finish_date <= shells_due:
            if plan.outcomes[place].days_late:
                plan = meet_targets(self._plain, {place: shells_due}, self._spare, self._policy)
            if order.uppers_arrival and order.uppers_arrival > shells_due:
                order = replace(order, uppers_arrival=shells_due)
                plan = _with_order(plan, place, order)
            return Remedy(order, plan)
        # A later date also moves the order back in the queue for pairs, so check it again.
        while not plan.outcomes[place].ships_on_time:
            order = replace(order, due=plan.outcomes[place].ships)
            plan = _with_order(plan, place, order)
        return Remedy(order, plan)

    @cached_property
    def _plain(self) -> Plan:
        return without_pauses(with_shifts(self._plan, ()))

    @cached_property
    def _spare(self) -> list[Shift]:
        return usable_shifts(self._plain, self._policy)

    @cached_property
    def _with_every_shift(self) -> Plan:
        return with_shifts(self._plain, as_periods(self._spare, self._plain.problem.calendar))

    @cached_property
    def _overloads(self) -> dict[date, Shortfall]:
        return {shortfall.due: shortfall for shortfall in shortfalls(self._problem)}

    @cached_property
    def _pairs_due_by(self) -> dict[date, Counter[str]]:
        days = sorted(set(self._problem.deadlines))
        return {
            day: sum(demand.values(), Counter[str]())
            for day, demand, _ in self._problem.demand_through(days)
        }

    def _hours_for_colour(self, outcome: Outcome) -> float:
        """At the least, to run its colour as far as its deadline."""
        _, demand, _ = next(self._problem.demand_through([outcome.deadline]))
        machine = self._problem.machine
        return machine.fewest_turns(demand[outcome.order.colour]) * machine.turn_hours

    def _compound(self, outcome: Outcome) -> CompoundAway | None:
        """If its colour could be run in time from the start, but not from when that comes."""
        problem, colour = self._problem, outcome.order.colour
        if not (ready_hours := problem.hours_to_run(colour)):
            return None
        hours = self._hours_for_colour(outcome)
        changes = problem.machine.hours_to_load(None, colour)
        is_cause = hours <= problem.clock.hours_by(outcome.deadline) < ready_hours + changes + hours
        return problem.machine.compound_awaited(colour) if is_cause else None

    def _pin(self, place: int) -> Pin | None:
        """If a pinned block finishes it, or takes the time that it lacks."""
        outcome = self._plan.outcomes[place]
        deadline_hours = self._plan.clock.hours_by(outcome.deadline)
        for pin, block in self._plan.pinned_blocks.items():
            is_own = place in block.pairs_by_order
            if is_own and outcome.finish_hours <= block.end_hours + EPSILON:
                return pin
            is_before = (
                block.start_hours < deadline_hours and block.end_hours <= outcome.finish_hours
            )
            is_enough = block.end_hours - block.start_hours >= outcome.finish_hours - deadline_hours
            could_wait = is_enough and block.due > outcome.order.due
            if is_before and not is_own and (could_wait or deadline_hours < block.end_hours):
                return pin
        return None

    def _sooner_compound(self, place: int) -> Remedy | None:
        plan, outcome = self._plan, self._plan.outcomes[place]
        machine, order, clock = plan.problem.machine, outcome.order, plan.clock
        awaited = machine.compound_awaited(order.colour)
        for share in _BLOCK_LENGTHS:
            spare_hours = clock.hours_by(outcome.deadline) - share * self._hours_for_colour(outcome)
            day = clock.calendar.working_days_on(
                clock.start_moment(max(0.0, spare_hours)).date(), -1
            )
            day = max(day, clock.day_of(0))
            sooner = (c._replace(back=day) if c == awaited else c for c in machine.compounds_away)
            pins = (*machine.pins, Pin(order.colour, day, order.due))
            changed = replace(machine, compounds_away=tuple(sooner), pins=pins)
            problem, schedule = (
                replace(plan.problem, machine=changed),
                Schedule(plan.schedule.steps),
            )
            found = timed_on(problem, schedule, plan.method, 0.0, plan.added_shifts)
            if awaited and found.outcomes[place].ships_on_time:
                return Remedy(order, found, awaited._replace(back=day))
        return None

    def _too_few_moulds(self, outcome: Outcome) -> TooFewMoulds | None:
        problem, order, found = self._problem, outcome.order, []
        machine, open_hours = problem.machine, problem.clock.hours_by(outcome.deadline)
        for size in order.pairs:
            moulds = [Mould(size, copy + 1) for copy in range(machine.copies(size))]
            hours = (open_hours - problem.mould_back_hours.get(mould, 0) for mould in moulds)
            possible = sum(max(0, int(each / machine.turn_hours + EPSILON)) for each in hours)
            if (pairs := self._pairs_due_by[outcome.deadline][size]) > possible:
                back = min(filter(None, map(machine.returns.get, moulds)), default=None)
                found.append(
                    TooFewMoulds(size, pairs, possible, outcome.deadline, len(moulds), back)
                )
        return max(found, key=lambda cause: cause.pairs - cause.possible_pairs, default=None)

    def _other_work(self, place: int) -> OtherWorkFirst:
        """The work done just before the order's last pair, enough to cover its overrun."""
        plan, outcome = self._plan, self._plan.outcomes[place]
        order, pace = outcome.order, plan.problem.machine.pairs_per_hour
        late_hours = outcome.finish_hours - plan.clock.hours_by(outcome.deadline)
        end = bisect_right(
            plan.deliveries,
            outcome.finish_hours + EPSILON,
            key=lambda d: plan.steps[d.step].end_hours,
        )
        before = plan.deliveries[max(0, end - _DELIVERIES_LOOKED_BACK) : end]
        others = [(plan.problem.orders[d.order], d.pairs) for d in before if d.order != place]
        later = [(other, pairs) for other, pairs in others if other.due > order.due]
        named: Counter[str] = Counter()
        for other, pairs in reversed(later or others):
            named[other.number] += pairs
            if named.total() >= late_hours * pace:
                break
        numbers = tuple(number for number, _ in named.most_common())
        their_pairs = sum(pairs for other, pairs in later or others if other.number in named)
        return OtherWorkFirst(numbers, their_pairs / pace, bool(later), late_hours)


def _with_order(plan: Plan, place: int, order: Order) -> Plan:
    orders = plan.problem.orders
    problem = replace(plan.problem, orders=(*orders[:place], order, *orders[place + 1 :]))
    return timed_on(
        problem, plan.schedule, plan.method, plan.figures.bound_hours, plan.added_shifts
    )
