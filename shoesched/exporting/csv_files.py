import csv
import io
import re
from collections.abc import Iterable, Sequence

from shoesched.domain.orders import FIELDS, NORMAL, Order, sizes_of

_FORMULA = re.compile(r"'*[=+\-@]")


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows(
        [f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell for cell in row]
        for row in rows
    )
    return buffer.getvalue()


def clean_csv(orders: Sequence[Order]) -> str:
    sizes = sizes_of(orders)
    ranked = any(order.priority != NORMAL for order in orders)
    rows = (
        [o.number, o.customer, o.model, str(o.colour), o.due, o.uppers_arrival, int(o.active)]
        + [o.priority] * ranked
        + [o.pairs.get(size) for size in sizes]
        for o in orders
    )
    return csv_text([[*FIELDS, *["priority"] * ranked, *sizes], *rows])


def guarded_from_apostrophes(text: str) -> str:
    """The reader takes one apostrophe off such text, so one that it really has is doubled."""
    return f"'{text}" if text.startswith("'") and _FORMULA.match(text) else text
