"""Which of a problem's pins can be kept, and why another cannot."""

from collections import Counter
from collections.abc import Iterable
from datetime import date
from enum import Enum, auto
from typing import TYPE_CHECKING, NamedTuple

from shoesched.domain.clock import EPSILON
from shoesched.domain.language import tr
from shoesched.domain.machine import Pin
from shoesched.domain.orders import Order

if TYPE_CHECKING:
    from shoesched.domain.problem import Problem


class Fault(Enum):
    NOTHING_LEFT = auto()
    PASSED = auto()
    CLOSED = auto()
    SAME_DAY = auto()
    NO_COMPOUND = auto()
    NO_MOULD = auto()
    NOT_KEPT = auto()  # by one plan; another might keep it


class Pinned(NamedTuple):
    """A pin that stands, with what it asks of a plan."""

    pin: Pin
    day: date  # its own or, once its block is under way, the plan's first
    opens_hours: float  # its first turn ends after this machine hour,
    closes_hours: float  # and by this one
    places: list[int]  # of the orders that it finishes, by due date

    @property
    def is_under_way(self) -> bool:
        return self.day != self.pin.day


def serves(pin: Pin, order: Order) -> bool:
    return order.colour == pin.colour and order.due <= (pin.through or date.max)


def following(pin: Pin, moved: Iterable[tuple[Order, Order]]) -> Pin:
    """Still for the same orders, once their due dates have moved from the one to the other."""
    dues = [new.due for old, new in moved if serves(pin, old) and new.colour == pin.colour]
    return pin._replace(through=max([pin.through, *dues])) if pin.through else pin


def is_done(pin: Pin, to_make: Iterable[Order], first_day: date) -> bool:
    return pin.day < first_day and not any(serves(pin, order) for order in to_make)


def sorted_out(problem: "Problem") -> tuple[list[Pinned], dict[Pin, Fault]]:
    """Those that stand, by day, and the others."""
    standing, faults, clock = list[Pinned](), {}, problem.clock
    days = Counter(pin.day for pin in problem.machine.pins)
    for pin in sorted(problem.machine.pins, key=lambda each: each.day):
        places = [at for at in problem.serving_order if serves(pin, problem.orders[at])]
        is_under_way = pin.day < clock.first_day and pin.colour == problem.machine.colour
        day = clock.day_of(problem.machine.turn_hours) if is_under_way else pin.day
        pinned = Pinned(pin, day, clock.hours_before(day), clock.hours_by(day), places)
        finished = {at for earlier in standing for at in earlier.places}
        if finished.issuperset(places):
            faults[pin] = Fault.NOTHING_LEFT
        elif fault := _fault(problem, pinned, is_alone=days[pin.day] == 1):
            faults[pin] = fault
        else:
            standing.append(pinned)
    return standing, faults


def pin_text(pin: Pin) -> str:
    return tr("{colour} on {day}", colour=pin.colour, day=pin.day)


def fault_text(pin: Pin, fault: Fault) -> str:
    reason = {
        Fault.NOTHING_LEFT: tr("There is nothing left for it to make."),
        Fault.PASSED: tr("That day has passed."),
        Fault.CLOSED: tr("The factory is closed that day."),
        Fault.SAME_DAY: tr("Another pin has the same day."),
        Fault.NO_COMPOUND: tr("Its compound is not there by then."),
        Fault.NO_MOULD: tr("A mould that it needs is away then."),
        Fault.NOT_KEPT: tr(
            "An earlier pinned block, or the changes before it, would not end in time."
        ),
    }[fault]
    return tr("The pin of {pin} cannot be kept. {reason}", pin=pin_text(pin), reason=reason)


def _fault(problem: "Problem", pinned: Pinned, is_alone: bool) -> Fault | None:
    sizes = {size for at in pinned.places for size in problem.orders[at].pairs}
    if pinned.day < problem.clock.first_day:
        return Fault.PASSED
    if pinned.closes_hours < pinned.opens_hours + EPSILON:
        return Fault.CLOSED
    if not is_alone:
        return Fault.SAME_DAY
    if problem.hours_to_run(pinned.pin.colour) > pinned.opens_hours + EPSILON:
        return Fault.NO_COMPOUND
    return None if all(problem.copies_at(s, pinned.opens_hours) for s in sizes) else Fault.NO_MOULD
