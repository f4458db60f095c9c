"""An order file, and what importing it does, in words."""

from collections.abc import Sequence
from itertools import chain

from shoesched.domain.language import list_text, plural, tr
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


def leftover_text(revision: Revision) -> str:
    """A changed colour or model looks like a new row, and would be made twice."""
    new = {order.number for order in revision.new}
    if numbers := dict.fromkeys(order.number for order in revision.missing if order.number in new):
        return tr(
            "{orders}: the file adds rows, and the book has others that the file lacks. "
            "An update keeps both; delete the old rows if the new ones replace them.",
            orders=list_text(numbers),
        )
    return ""


def revision_table(revision: Revision) -> Table:
    parts = (
        (tr("Changed from"), [old for old, _ in revision.changed]),
        (tr("Changed to"), [new for _, new in revision.changed]),
        (tr("New"), revision.new),
        (tr("Not in the file"), revision.missing),
        (tr("Unchanged"), revision.unchanged),
    )
    before, after, *others = ([(label, order) for order in orders] for label, orders in parts)
    labelled = [*chain.from_iterable(zip(before, after, strict=True)), *chain(*others)]
    book = book_table([order for _, order in labelled])
    rows = [[label, *row] for (label, _), row in zip(labelled, book.rows, strict=True)]
    return Table([tr("Status"), *book.columns], rows)
