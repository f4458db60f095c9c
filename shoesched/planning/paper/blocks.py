"""Block forming (§4.3 of the paper): merge a group into its colour's last block, or append it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from shoesched.domain.clock import EPSILON
from shoesched.domain.moulds import Mounted
from shoesched.domain.names import Colour
from shoesched.planning.paper.groups import Batch


class Setup(NamedTuple):
    colour: Colour | None
    mounted: Mounted


@dataclass(frozen=True)
class Shop:
    """All that block forming knows of the factory."""

    start: Setup
    merge: Callable[[Batch, Batch], Batch]
    make: Callable[[Batch, Setup], tuple[float, Setup]]  # the hours, and the setup left behind
    deadline_hours: Callable[[date], float]
    # The latest start of an extra shift that adds these hours by this date, if there is one.
    cure_start: Callable[[date, float], date | None]


class Slot(NamedTuple):
    """A block in its place in the list."""

    batch: Batch
    before: Setup
    after: Setup
    hours: float
    end_hours: float
    deadline_hours: float

    @property
    def late_hours(self) -> float:
        return max(0.0, self.end_hours - self.deadline_hours)


def form_blocks(groups: Iterable[Batch], shop: Shop) -> list[Slot]:
    slots: list[Slot] = []
    last_of_colour: dict[Colour, int] = {}
    for group in groups:
        count = len(slots)
        if group.colour in last_of_colour:
            slots = _merged_or_appended(group, slots, last_of_colour[group.colour], shop)
        else:
            slots.append(_slot(group, slots[-1] if slots else None, shop))
        if len(slots) > count:
            last_of_colour[group.colour] = count
    return slots


def _merged_or_appended(group: Batch, slots: list[Slot], at: int, shop: Shop) -> list[Slot]:
    def new_late_hours(option: list[Slot]) -> float:
        late_hours = sum(slot.late_hours for slot in option[at:])
        return round(late_hours - sum(slot.late_hours for slot in slots[at:]), 6)

    def drawback(option: list[Slot]) -> tuple[int, float, float]:
        return -_cure_start(option, shop).toordinal(), new_late_hours(option), option[-1].end_hours

    merged = slots[:at]
    merged.append(_slot(shop.merge(slots[at].batch, group), merged[-1] if at else None, shop))
    for slot in slots[at + 1 :]:
        merged.append(_retimed(slot, merged[-1], shop))
    if new_late_hours(merged) <= 0:  # the paper's r1
        return merged
    appended = [*slots, _slot(group, slots[-1], shop)]
    if new_late_hours(appended) <= 0:  # and r2
        return appended
    return min(merged, appended, key=drawback)


def _cure_start(slots: list[Slot], shop: Shop) -> date:
    """When an extra shift must start to put every block on time; `date.min` if none can."""
    first = date.max
    for slot in slots:
        if slot.late_hours > EPSILON:
            start = shop.cure_start(slot.batch.due, slot.late_hours)
            if start is None:
                return date.min
            first = min(first, start)
    return first


def _slot(batch: Batch, previous: Slot | None, shop: Shop) -> Slot:
    before, start_hours = (previous.after, previous.end_hours) if previous else (shop.start, 0.0)
    hours, after = shop.make(batch, before)
    return Slot(batch, before, after, hours, start_hours + hours, shop.deadline_hours(batch.due))


def _retimed(slot: Slot, previous: Slot, shop: Shop) -> Slot:
    if previous.after != slot.before:
        return _slot(slot.batch, previous, shop)
    return slot._replace(end_hours=previous.end_hours + slot.hours)
