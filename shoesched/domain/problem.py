from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property

from shoesched.domain.calendar import Calendar, Period
from shoesched.domain.clock import Clock
from shoesched.domain.machine import Machine
from shoesched.domain.names import Colour
from shoesched.domain.orders import Order, demand_by_colour


@dataclass(frozen=True)
class Problem:
    """One model's orders, and the machine and calendar that must make them."""

    model: str
    orders: tuple[Order, ...]  # in the order of the file
    machine: Machine
    calendar: Calendar
    start: datetime
    carried_hours: float = 0.0  # of the first turn or change, already worked before the start

    def __post_init__(self) -> None:
        if not self.orders or not all(order.is_planned for order in self.orders):
            raise ValueError("a problem holds active orders with pairs, and at least one")

    @cached_property
    def clock(self) -> Clock:
        return Clock(self.calendar, self.start, self.carried_hours)

    @cached_property
    def demand(self) -> dict[Colour, Counter[str]]:
        return demand_by_colour(self.orders)

    @cached_property
    def serving_order(self) -> list[int]:
        """Positions in `orders`, in the order that pairs go to them."""
        return sorted(range(len(self.orders)), key=lambda place: self.orders[place].due)

    @cached_property
    def mould_back_hours(self) -> dict[str, float]:
        """For each mould that is away, the machine hour from which it may be mounted."""
        return {size: self.clock.hours_before(back) for size, back in self.machine.moulds_away}

    def with_extra(self, periods: Iterable[Period]) -> "Problem":
        return replace(self, calendar=self.calendar.with_extra(periods))
