"""What has really been made and shipped, and so what is left to plan."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date, datetime
from typing import NamedTuple

from shoesched.domain.names import Colour
from shoesched.domain.orders import Order

Item = tuple[str, Colour, str]  # model, colour, size
OPENING = datetime.min  # stands for the stock that was there before any record


class Entry(NamedTuple):
    """One colour and size, on one day."""

    model: str
    since: datetime  # the day's midnight, or the time from which it was planned again that day
    colour: Colour
    size: str
    good: int
    scrap: int = 0  # counts for nothing, so it is made again


class Shipment(NamedTuple):
    day: date
    order: Order  # as it left; it keeps its pairs even if the book drops it


@dataclass(frozen=True)
class Production:
    entries: tuple[Entry, ...] = ()
    shipments: tuple[Shipment, ...] = ()

    def before(self, model: str, start: datetime) -> "Production":
        """What a plan from `start` takes as done. Later records are its progress."""
        entries = (e for e in self.entries if e.model == model and e.since < start)
        shipments = (
            shipment
            for shipment in self.shipments
            if shipment.order.model == model and shipment.day < start.date()
        )
        return Production(tuple(entries), tuple(shipments))

    def last_recorded(self, model: str) -> datetime:
        return max((entry.since for entry in self.entries if entry.model == model), default=OPENING)

    def stock(self) -> Counter[Item]:
        """Good pairs that have not been shipped."""
        stock: Counter[Item] = Counter()
        for entry in self.entries:
            stock[entry.model, entry.colour, entry.size] += entry.good
        for _, order in self.shipments:
            stock.subtract({(order.model, order.colour, s): n for s, n in order.pairs.items()})
        return stock

    def unshipped(self, orders: Iterable[Order]) -> list[Order]:
        shipped = {shipment.order.key for shipment in self.shipments}
        return [order for order in orders if order.key not in shipped]

    def left_to_make(self, orders: Iterable[Order]) -> list[Order]:
        return serve(self.unshipped(orders), self.stock())[0]


def serve(orders: Iterable[Order], stock: Mapping[Item, int]) -> tuple[list[Order], Counter[Item]]:
    """Hands stock to the active orders by due date: what each still lacks, and the surplus."""
    left, surplus = list(orders), +Counter(stock)
    for place in sorted(range(len(left)), key=lambda at: left[at].due) if surplus else ():
        order, lacking = left[place], {}
        if not order.active:
            continue
        for size, pairs in order.pairs.items():
            taken = min(pairs, surplus[order.model, order.colour, size])
            surplus[order.model, order.colour, size] -= taken
            if taken < pairs:
                lacking[size] = pairs - taken
        left[place] = replace(order, pairs=lacking)
    return left, +surplus
