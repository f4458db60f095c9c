"""An order file, and what importing it does, in words."""

from collections.abc import Iterable, Sequence
from itertools import chain

from shoesched.domain.language import list_text, plural, tr
from shoesched.domain.ledger import Balance
from shoesched.domain.matching import Doubt
from shoesched.domain.orders import Order, sizes_of
from shoesched.domain.revision import Revision
from shoesched.reporting.tables import Table, book_table


def book_text(orders: Sequence[Order]) -> str:
    if not orders:
        return tr("No orders.")
    dues = [order.due for order in orders]
    return tr(
        "{orders}: {pairs} in {colours} and {sizes}, due from {first} to {last}.",
        orders=plural("{n} order", "{n} orders", len(orders)),
        pairs=plural("{n} pair", "{n} pairs", sum(order.total_pairs for order in orders)),
        colours=plural("{n} colour", "{n} colours", len({order.colour for order in orders})),
        sizes=plural("{n} size", "{n} sizes", len(sizes_of(orders))),
        first=min(dues),
        last=max(dues),
    )


def revision_text(revision: Revision) -> str:
    return tr(
        "New: {new}. Changed: {changed}. Unchanged: {unchanged}. Not in the file: {missing}.",
        new=len(revision.new),
        changed=len(revision.changed),
        unchanged=len(revision.unchanged),
        missing=len(revision.missing),
    )


def line_text(balance: Balance) -> str:
    order = balance.order
    return tr(
        "{order} · {colour} · due {due} · {ordered} pairs, {shipped} shipped",
        order=order.number,
        colour=f"{order.model} {order.colour}".strip(),
        due=order.due,
        ordered=balance.ordered,
        shipped=balance.totals[0],
    )


def doubt_text(doubt: Doubt) -> str:
    """How a command, which cannot ask, has read the row."""
    row = tr(
        "{order} ({colour}, due {due})",
        order=doubt.row.number,
        colour=doubt.row.colour,
        due=doubt.row.due,
    )
    if doubt.guess:
        return tr(
            "{row} was taken to be the stored line {line}.", row=row, line=line_text(doubt.guess)
        )
    return tr(
        "{row} was added as a new line. If it replaces {line}, delete that one in Orders.",
        row=row,
        line=line_text(doubt.candidates[0]),
    )


def lowered_text(revision: Revision) -> str:
    return tr(
        "The file lowers {orders}, which had pairs in stock or shipped.",
        orders=_numbers(revision.lowered),
    )


def blank_uppers_text(revision: Revision) -> str:
    return tr(
        "The file has no uppers date for {orders}, and the book has one.",
        orders=_numbers(revision.blank_uppers),
    )


def shipped_text(revision: Revision) -> str:
    if not (shipped := revision.leaving + revision.unrecorded):
        return ""
    pairs = sum(sum(own.values()) for _, own in shipped)
    return plural(
        "{n} pair is taken as shipped: {orders}.",
        "{n} pairs are taken as shipped: {orders}.",
        pairs,
        orders=_numbers(order for order, _ in shipped),
    )


def open_balance_warnings(revision: Revision) -> list[str]:
    found = []
    if revision.shrunk:
        message = tr(
            "{orders}: more pairs are gone from the file than the line has in stock, so the rest "
            "count as cancelled. If they were shipped, their production and shipment must be "
            "entered before this import, or other orders will count on them.",
            orders=_numbers(revision.shrunk),
        )
        found.append(message)
    new = {order.id for order in revision.new}
    if known := [order for order, _ in revision.unrecorded if order.id not in new]:
        message = tr(
            "{orders}: more pairs are delivered than were recorded as made. If days are still to "
            "be recorded, record them before this import, or those pairs will also count as stock.",
            orders=_numbers(known),
        )
        found.append(message)
    if revision.regrown:
        message = tr(
            "{orders}: the open pairs rose after some had shipped. "
            "Check that the file is not older than those shipments.",
            orders=_numbers(revision.regrown),
        )
        found.append(message)
    return found


def missing_with_stock_text(revision: Revision) -> str:
    if not (lines := [line.order for line in revision.missing if line.in_stock]):
        return ""
    return tr(
        "{orders}: not in the file, with pairs in stock. If they have left, enter the shipment.",
        orders=_numbers(lines),
    )


def _numbers(orders: Iterable[Order]) -> str:
    return list_text(dict.fromkeys(order.number for order in orders), most=20)


def revision_table(revision: Revision) -> Table:
    parts = (
        (tr("Changed from"), [old for old, _ in revision.changed]),
        (tr("Changed to"), [new for _, new in revision.changed]),
        (tr("New"), revision.new),
        (tr("Not in the file"), [line.order for line in revision.missing]),
        (tr("Unchanged"), revision.unchanged),
    )
    before, after, *others = ([(label, order) for order in orders] for label, orders in parts)
    labelled = [*chain.from_iterable(zip(before, after, strict=True)), *chain(*others)]
    book = book_table([order for _, order in labelled])
    rows = [[label, *row] for (label, _), row in zip(labelled, book.rows, strict=True)]
    return Table([tr("Status"), *book.columns], rows)
