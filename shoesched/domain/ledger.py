"""Pairs ordered, made and shipped. What is in stock and what is left derive from these alone."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from functools import cached_property
from typing import NamedTuple
from uuid import uuid4

from shoesched.domain.errors import InputError
from shoesched.domain.language import list_text, tr
from shoesched.domain.names import Colour
from shoesched.domain.orders import NORMAL, Key, Order, Pairs, refuse_duplicates
from shoesched.domain.serving import by_due_date, rearranged

Item = tuple[str, Colour, str]  # model, colour, size
OPENING = datetime.min  # stands for the stock that was there before any record


class Entry(NamedTuple):
    """What was made of one colour and size, on one day."""

    model: str
    since: datetime  # the day's midnight, or the time from which it was planned again that day
    colour: Colour
    size: str
    good: int
    scrap: int = 0  # counts for nothing, so it is made again
    shift: int | None = None  # the minute of the day at which it starts; None: the whole day

    @property
    def item(self) -> Item:
        return self.model, self.colour, self.size


class Shipment(NamedTuple):
    """Pairs that left for one line. They stay the boots they were, whatever the line becomes."""

    day: date
    line: str  # its id
    item: Item
    pairs: int
    inferred_by: str = ""  # the import that showed them gone; `day` is then only the latest
    from_stock: bool = True  # else an order file showed them delivered, with no record of making

    @property
    def size(self) -> str:
        return self.item[2]


@dataclass(frozen=True, slots=True)
class Balance:
    """Where one line's pairs are."""

    order: Order
    shipped: Pairs
    in_stock: Pairs
    to_make: Pairs
    last_shipped: date | None = None

    @property
    def totals(self) -> tuple[int, int, int]:
        """Shipped, in stock and to make."""
        return sum(self.shipped.values()), sum(self.in_stock.values()), sum(self.to_make.values())

    @property
    def ordered(self) -> int:
        """Pairs that have left stay ordered, even if the line is later cut below them."""
        return sum(self.totals)

    @property
    def unshipped(self) -> Pairs:
        return _less(self.order.pairs, self.shipped)

    @property
    def is_shipped(self) -> bool:
        return bool(self.shipped) and not self.in_stock and not self.to_make


@dataclass(frozen=True)
class Ledger:
    orders: tuple[Order, ...] = ()
    entries: tuple[Entry, ...] = ()
    shipments: tuple[Shipment, ...] = ()
    removed: tuple[Order, ...] = ()  # lines that left the book after something shipped
    customers: Mapping[str, str] = field(default_factory=dict)  # the priority of their new lines
    queue: tuple[str | Key, ...] = field(default=(), compare=False)  # where not by due date

    @cached_property
    def made(self) -> Counter[Item]:
        """Good pairs, shipped or not."""
        made: Counter[Item] = Counter()
        for entry in self.entries:
            made[entry.item] += entry.good
        return made

    @cached_property
    def stock(self) -> Counter[Item]:
        stock = self.made.copy()
        for shipment in self.shipments:
            stock[shipment.item] -= shipment.pairs * shipment.from_stock
        return +stock

    @cached_property
    def balances(self) -> list[Balance]:
        """In the book's order. Stock goes to the active lines in turn, as pairs do in a plan."""
        balances, free = [self.unserved(order) for order in self.orders], self.stock.copy()
        for place in self._in_turn if free else ():
            order, lacking, taken = self.orders[place], balances[place].to_make, {}
            for size, pairs in lacking.items() if order.active else ():
                if there := free.get(item := (order.model, order.colour, size)):
                    taken[size] = min(pairs, there)
                    free[item] -= taken[size]
            if taken:
                left = _less(lacking, taken)
                balances[place] = replace(balances[place], in_stock=taken, to_make=left)
        return balances

    @cached_property
    def spare(self) -> Counter[Item]:
        """Stock that no line wants."""
        spare = self.stock.copy()
        for balance in self.balances:
            order = balance.order
            for size, pairs in balance.in_stock.items():
                spare[order.model, order.colour, size] -= pairs
        return +spare

    @cached_property
    def left_to_make(self) -> list[Order]:
        """The active lines that still lack pairs, each with just those."""
        return [
            b.order if b.to_make is b.order.pairs else replace(b.order, pairs=b.to_make)
            for b in self.balances
            if b.order.active and b.to_make
        ]

    @cached_property
    def complete_since(self) -> dict[Key, date]:
        """For each line that is wholly in stock, the day on which its last pair was made."""
        days: dict[Item, list[date]] = defaultdict(list)
        totals: dict[Item, list[int]] = defaultdict(list)
        for entry in sorted(self.entries, key=lambda each: each.since):
            days[entry.item].append(entry.since.date())
            totals[entry.item].append(entry.good + sum(totals[entry.item][-1:]))
        claimed, since = self.made - self.stock, {}
        for balance in (b for place in self._in_turn if (b := self.balances[place]).in_stock):
            order = balance.order
            items = {(order.model, order.colour, size): n for size, n in balance.in_stock.items()}
            claimed.update(items)
            if not balance.to_make:
                since[order.key] = max(days[i][bisect_left(totals[i], claimed[i])] for i in items)
        return since

    def unserved(self, order: Order) -> Balance:
        """The line's balance before it is given any stock."""
        if not (own := self._shipments_by_line.get(order.id)):
            return Balance(order, {}, {}, order.pairs)
        shipped: Counter[str] = Counter()
        for shipment in own:
            shipped[shipment.size] += shipment.pairs
        # Nothing tells when unrecorded pairs left, so they are not called late.
        last = max(s.day if s.from_stock else min(s.day, order.due) for s in own)
        return Balance(order, shipped, {}, _less(order.pairs, shipped), last)

    def last_recorded(self, model: str) -> datetime:
        return max((entry.since for entry in self.entries if entry.model == model), default=OPENING)

    def with_book(self, book: Iterable[Order]) -> "Ledger":
        """New lines get ids. One that comes back as it was removed gets its shipments back."""
        known = {order.id for order in self.orders}
        book = [order if order.id in known else self.as_new(order) for order in book]
        refuse_duplicates(book)
        kept = {order.id for order in book}
        gone = [
            order
            for order in (*self.removed, *self.orders)
            if order.id not in kept and order.id in self._shipments_by_line
        ]
        former = {order.key: order.id for order in gone}
        book = [o if o.id else replace(o, id=former.get(o.key) or uuid4().hex) for o in book]
        kept = {order.id for order in book}
        return replace(self, orders=tuple(book), removed=tuple(o for o in gone if o.id not in kept))

    def as_new(self, order: Order) -> Order:
        usual = self.customers.get(order.customer) if order.priority == NORMAL else None
        return replace(order, priority=usual) if usual else order

    def with_shipments(self, added: Iterable[Shipment]) -> "Ledger":
        """One dated before an import that showed its pairs gone takes their place."""
        shipments = list(self.shipments)
        inferred = [place for place, shipment in enumerate(shipments) if shipment.inferred_by]
        for new in added:
            unexplained = new.pairs
            for place in () if new.inferred_by else inferred:
                old = shipments[place]
                is_earlier = new.day < old.day if old.from_stock else new.day <= old.day
                if (old.line, old.size) == (new.line, new.size) and is_earlier:
                    shipments[place] = old._replace(pairs=max(0, old.pairs - unexplained))
                    unexplained = max(0, unexplained - old.pairs)
            shipments.append(new)
        return replace(self, shipments=tuple(each for each in shipments if each.pairs))

    def without_shipments(self, unwanted: Iterable[Shipment]) -> "Ledger":
        dropped = set(unwanted)
        shipments = tuple(each for each in self.shipments if each not in dropped)
        return replace(self, shipments=shipments).with_book(self.orders)

    def shortages(self) -> dict[Item, tuple[date, int]]:
        """The first day by which more of an item would have shipped than was made, and how many."""
        shipped = {shipment.item for shipment in self.shipments}
        moves: Counter[tuple[date, Item]] = Counter()
        for entry in self.entries:
            if entry.item in shipped:
                moves[entry.since.date(), entry.item] += entry.good
        for shipment in self.shipments:
            moves[shipment.day, shipment.item] -= shipment.pairs * shipment.from_stock
        stock: Counter[Item] = Counter()
        short: dict[Item, tuple[date, int]] = {}
        for (day, item), pairs in sorted(moves.items()):
            stock[item] += pairs
            if stock[item] < 0:
                short.setdefault(item, (day, -stock[item]))
        return short

    def refuse_shortages(self) -> None:
        if short := self.shortages():
            first = min(day for day, _ in short.values())
            boots = [f"{c} {size}: {n}" for (_, c, size), (day, n) in short.items() if day == first]
            raise InputError(
                tr(
                    "By {day}, more pairs would be shipped than were made. Short: {short}.",
                    day=first,
                    short=list_text(boots),
                )
            )

    @cached_property
    def _in_turn(self) -> list[int]:
        place_of = {
            order.identity: at for at, order in enumerate(self.orders if self.queue else ())
        }
        queued = [place_of[name] for name in self.queue if name in place_of]
        return rearranged(by_due_date(self.orders), queued)

    @cached_property
    def _shipments_by_line(self) -> dict[str, list[Shipment]]:
        by_line = defaultdict(list)
        for shipment in self.shipments:
            by_line[shipment.line].append(shipment)
        return dict(by_line)


def with_stock(orders: Sequence[Order], stock: Mapping[Item, int]) -> Ledger:
    """The ledger of a book that has only these pairs to its name."""
    entries = (Entry(model, OPENING, colour, size, n) for (model, colour, size), n in stock.items())
    return Ledger(tuple(orders), tuple(entries))


def shipments_of(order: Order, pairs: Pairs, day: date, inferred_by: str = "") -> list[Shipment]:
    return [
        Shipment(day, order.id, (order.model, order.colour, size), n, inferred_by)
        for size, n in pairs.items()
        if n
    ]


def _less(pairs: Pairs, taken: Pairs) -> dict[str, int]:
    return {size: left for size, n in pairs.items() if (left := n - taken.get(size, 0)) > 0}
