"""What an imported file, or a set of edits, changes in the ledger."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from uuid import uuid4

from shoesched.domain.ledger import Balance, Ledger
from shoesched.domain.matching import Doubt, match
from shoesched.domain.orders import Key, Order, Pairs

Edit = tuple[Order | None, Order | None]  # as the user saw it, and as it is to be


class Quantities(StrEnum):
    ORDERED = "ordered"  # all that the customer ordered, shipped or not
    OPEN = "open"  # what is still to ship


class Fate(StrEnum):
    """Of a stored line that the file lacks."""

    KEEP = "keep"
    REMOVE = "remove"  # its stock goes to other lines
    SHIPPED = "shipped"  # its stock has left with it


@dataclass(frozen=True)
class Answers:
    """What the file alone does not settle."""

    quantities: Quantities | None = None  # None is read as ordered
    lines: Mapping[Key, str] = field(default_factory=dict)  # for rows in doubt, a line's id
    missing: Mapping[str, Fate] = field(default_factory=dict)  # by id; the others are kept
    erase_uppers: bool = False
    unranked: Collection[Key] = ()  # rows with a blank priority, which keep the stored one


@dataclass
class Revision:
    doubts: list[Doubt]
    book: list[Order] = field(default_factory=list)  # stored lines keep their places
    leaving: list[tuple[Order, Pairs]] = field(default_factory=list)  # taken as shipped
    unrecorded: list[tuple[Order, Pairs]] = field(default_factory=list)  # likewise, never in stock
    new: list[Order] = field(default_factory=list)
    changed: list[tuple[Order, Order]] = field(default_factory=list)  # before and after
    unchanged: list[Order] = field(default_factory=list)
    missing: list[Balance] = field(default_factory=list)
    lowered: list[Order] = field(default_factory=list)  # with stock or shipments
    shrunk: list[Order] = field(default_factory=list)  # open pairs fell further than its stock
    regrown: list[Order] = field(default_factory=list)  # open pairs rose after some had shipped
    blank_uppers: list[Order] = field(default_factory=list)  # stored with a date


def revise(
    ledger: Ledger,
    rows: Sequence[Order],
    absent: Sequence[str],
    answers: Answers,
    delivered: Mapping[Key, Pairs] | None = None,
) -> Revision:
    """Fields that are `absent` from the file keep their stored values.

    A row's pairs include those that the file shows as `delivered`.
    """
    lines, doubts = match(ledger, rows, answers.lines)
    revision, in_book = Revision(doubts), {order.id for order in ledger.orders}
    revised, deliveries, delivered = {}, [], delivered or {}
    for row in rows:
        line = lines.get(row.key)
        if pairs := delivered.get(row.key):
            order = replace(row, id=uuid4().hex)
            if line:
                order = _revised(line, row, absent, answers, revision, pairs)
            deliveries.append((order, line, pairs))
        elif line:
            order = _revised(line, row, absent, answers, revision, {})
        else:
            order = replace(row, id="") if row.id else row
        if order.id in in_book:
            revised[order.id] = order
        else:
            revision.new.append(order)

    _deliver(ledger, deliveries, revision)
    shipping = {order.id for order, _ in (*revision.leaving, *revision.unrecorded)}
    for line in ledger.balances:
        old = line.order
        if new := revised.get(old.id):
            revision.book.append(new)
            if new == old and old.id not in shipping:
                revision.unchanged.append(old)
            else:
                revision.changed.append((old, new))
            continue
        revision.missing.append(line)
        fate = answers.missing.get(old.id, Fate.KEEP)
        if fate is Fate.KEEP:
            revision.book.append(old)
        elif fate is Fate.SHIPPED:
            revision.leaving += [(old, line.in_stock)] * bool(line.in_stock)
            revision.shrunk += [old] * bool(line.to_make)
    revision.book += revision.new
    return revision


def _deliver(
    ledger: Ledger, deliveries: list[tuple[Order, Balance | None, Pairs]], revision: Revision
) -> None:
    """What the ledger does not yet show as shipped leaves the stock, whoever it was meant for.

    A line that is new to the book was served before the records, and takes only spare stock.
    """
    stock, spare = ledger.stock.copy(), ledger.spare.copy() if deliveries else Counter()
    for order, pairs in revision.leaving:
        stock.subtract({(order.model, order.colour, size): n for size, n in pairs.items()})
    for order, line, pairs in sorted(deliveries, key=lambda each: each[1] is None):
        taken, unshipped = Counter[str](), Counter(pairs) - Counter(line.shipped if line else {})
        for size, count in unshipped.items():
            item = order.model, order.colour, size
            taken[size] = max(0, min(count, stock[item], count if line else spare[item]))
            stock[item] -= taken[size]
            spare[item] -= 0 if line else taken[size]
        if +taken:
            revision.leaving.append((order, +taken))
        if unshipped - taken:
            revision.unrecorded.append((order, unshipped - taken))


def _revised(
    line: Balance,
    row: Order,
    absent: Sequence[str],
    answers: Answers,
    revision: Revision,
    delivered: Pairs,
) -> Order:
    old = line.order
    kept = {name: getattr(old, name) for name in absent}
    if row.key in answers.unranked:
        kept["priority"] = old.priority
    if old.uppers_arrival and not row.uppers_arrival and "uppers_arrival" not in absent:
        revision.blank_uppers.append(old)
        if not answers.erase_uppers:
            kept["uppers_arrival"] = old.uppers_arrival
    if (line.in_stock or line.shipped) and Counter(old.pairs) - Counter(row.pairs):
        revision.lowered.append(old)
    if delivered and answers.quantities is Quantities.OPEN:
        still_open = Counter(row.pairs) - Counter(delivered)
        kept["pairs"] = dict(still_open + (Counter(line.shipped) | Counter(delivered)))
    elif answers.quantities is Quantities.OPEN:
        kept["pairs"] = _ordered_pairs(line, Counter(row.pairs), revision)
    return replace(row, id=old.id, **kept)


def _ordered_pairs(line: Balance, still_open: Counter[str], revision: Revision) -> Pairs:
    """A fall in the open pairs has shipped, as far as the line's stock covers it."""
    was_open = Counter(line.unshipped)
    fall = was_open - still_open
    if gone := fall & Counter(line.in_stock):
        revision.leaving.append((line.order, gone))
    if fall - gone:
        revision.shrunk.append(line.order)
    if line.shipped and still_open - was_open:
        revision.regrown.append(line.order)
    return dict(Counter(line.shipped) + gone + still_open)


def edited(book: Sequence[Order], edits: Sequence[Edit]) -> tuple[list[Order], list[Order]]:
    """The new book, and the lines left alone because they are no longer as the user saw them."""
    now = {order.id: order for order in book}
    changes: dict[str, Order | None] = {}
    overtaken = []
    for old, new in edits:
        if old and now.get(old.id) in (old, new):
            changes[old.id] = new and replace(new, id=old.id)
        elif old:
            overtaken.append(old)
    added = [replace(new, id="") for old, new in edits if new and not old]
    return [*filter(None, (changes.get(order.id, order) for order in book)), *added], overtaken
