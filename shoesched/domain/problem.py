from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from functools import cached_property

from shoesched.domain.calendar import Calendar, Period
from shoesched.domain.clock import EPSILON, Clock
from shoesched.domain.machine import Machine, Pin
from shoesched.domain.moulds import Mould, Mounted
from shoesched.domain.names import Colour
from shoesched.domain.orders import PRIORITIES, Order, demand_by_colour
from shoesched.domain.pins import Fault, Pinned, sorted_out
from shoesched.domain.policy import Policy
from shoesched.domain.scrap import Yield, good_share, with_rejects
from shoesched.domain.serving import by_due_date

_FROM_POLICY = "assembly_days", "lost_days_percent", "goal", "confidence_percent"
_LEVEL_WEIGHT = 10**7


def days_in(lateness: float) -> int:
    """The plain days late, in a total that `Problem.weights` has weighted."""
    return sum(int(lateness) // _LEVEL_WEIGHT**n % _LEVEL_WEIGHT for n in range(len(PRIORITIES)))


@dataclass(frozen=True)
class Problem:
    """One model's orders, and the machine and calendar that must make them."""

    model: str
    orders: tuple[Order, ...]  # in the order of the file
    machine: Machine
    calendar: Calendar
    start: datetime
    carried_hours: float = 0.0  # of the first turn or change, already worked before the start
    assembly_days: int = 0
    lost_days_percent: float = Policy.lost_days_percent
    # What to aim for is no part of the facts, so plans for different goals can be compared.
    goal: str = field(default=Policy.goal, compare=False)
    confidence_percent: float = field(default=0, compare=False)
    added_moulds: tuple[str, ...] = field(default=(), compare=False)  # in `machine`, but not bought

    def __post_init__(self) -> None:
        if not self.orders or not all(order.is_planned for order in self.orders):
            raise ValueError("a problem holds active orders with pairs, and at least one")

    @cached_property
    def clock(self) -> Clock:
        return Clock(self.calendar, self.start, self.carried_hours)

    @cached_property
    def shots(self) -> tuple[Order, ...]:
        """The orders, with the pairs to inject: rejects included."""
        if not self.machine.scrap_percent:
            return self.orders
        share = good_share(self.machine.scrap_percent)
        return tuple(with_rejects(order, share) for order in self.orders)

    def yield_in(self, serving: Iterable[int]) -> Yield:
        return Yield((self.orders[at] for at in serving), self.machine.scrap_percent)

    @cached_property
    def demand(self) -> dict[Colour, Counter[str]]:
        """In shots."""
        return demand_by_colour(self.shots)

    @cached_property
    def deadlines(self) -> list[date]:
        """For each order, the last day on which its shells delay nothing."""
        by_due = {due: self.shells_due(due) for due in {order.due for order in self.orders}}
        return [max(by_due[o.due], o.uppers_arrival or date.min) for o in self.orders]

    def shells_due(self, due: date) -> date:
        """In time to be assembled."""
        return self.calendar.last_day_before(due, self.assembly_days)

    def assembled(self, ready: date) -> date:
        return self.calendar.working_days_on(ready, self.assembly_days)

    @cached_property
    def serving_order(self) -> list[int]:
        """Positions in `orders`, by due date: the queue for pairs, unless priorities differ."""
        return by_due_date(self.orders)

    @cached_property
    def weights(self) -> list[int]:
        """Of each order's days late, so that one of a higher priority outweighs all below it."""
        levels = [p for p in reversed(PRIORITIES) if any(o.priority == p for o in self.orders)]
        return [_LEVEL_WEIGHT ** levels.index(order.priority) for order in self.orders]

    @cached_property
    def _pins(self) -> tuple[list[Pinned], dict[Pin, Fault]]:
        return sorted_out(self)

    @property
    def pins(self) -> list[Pinned]:
        """Those that a plan must keep, by day."""
        return self._pins[0]

    @property
    def pin_faults(self) -> dict[Pin, Fault]:
        """Those that no plan can keep."""
        return self._pins[1]

    @property
    def may_wait(self) -> bool:
        """Whether some work is tied to a date, so that added hours do not simply move it all."""
        return bool(self.machine.moulds_away or self.machine.compounds_away or self.pins)

    def hours_to_run(self, colour: Colour) -> float:
        """The machine hour from which its compounds are there."""
        awaited = self.machine.compounds_away and self.machine.compound_awaited(colour)
        return self.clock.hours_before(awaited.back) if awaited else 0.0

    @cached_property
    def mould_back_hours(self) -> dict[Mould, float]:
        """For each mould that is away, the machine hour from which it may be mounted."""
        return {mould: self.clock.hours_before(day) for mould, day in self.machine.returns.items()}

    def copies_at(self, size: str, hours: float) -> int:
        """That are not away at that machine hour."""
        away = (m for m, back in self.mould_back_hours.items() if back > hours + EPSILON)
        return self.machine.copies(size) - sum(mould.size == size for mould in away)

    def hours_to_mount(self, mounted: Mounted, size: str) -> float:
        """The machine hour from which the size can be on as many arms as this."""
        return self.mould_back_hours.get(Mould(size, mounted.count(size)), 0.0)

    def demand_through(
        self, days: Iterable[date], deadlines: Sequence[date] = ()
    ) -> Iterator[tuple[date, dict[Colour, Counter[str]], bool]]:
        """For each of the rising days: the shots whose deadline has come, and whether they grew."""
        waiting = sorted(enumerate(deadlines or self.deadlines), key=lambda o: o[1], reverse=True)
        demand: dict[Colour, Counter[str]] = {}
        for day in days:
            count = len(waiting)
            while waiting and waiting[-1][1] <= day:
                order = self.shots[waiting.pop()[0]]
                demand.setdefault(order.colour, Counter()).update(order.pairs)
            yield day, demand, len(waiting) < count

    @property
    def policy(self) -> Policy:
        """As much of one as it holds."""
        return Policy(**{name: getattr(self, name) for name in _FROM_POLICY})

    def under(self, policy: Policy) -> "Problem":
        return replace(self, **{name: getattr(policy, name) for name in _FROM_POLICY})

    def with_extra(self, periods: Iterable[Period]) -> "Problem":
        return replace(self, calendar=self.calendar.with_extra(periods)) if periods else self

    def with_moulds(self, sizes: Sequence[str], delivery: date | None = None) -> "Problem":
        machine = self.machine.with_moulds(sizes, delivery).on(self.start.date())
        return replace(self, machine=machine, added_moulds=tuple(sizes)) if sizes else self
