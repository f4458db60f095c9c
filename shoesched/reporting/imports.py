"""An order file, and what importing it does, in words."""

from collections.abc import Sequence

from shoesched.domain.language import plural, tr
from shoesched.domain.orders import Order, sizes_of
from shoesched.domain.revision import Revision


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
