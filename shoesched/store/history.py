"""Who changed what, and when."""

from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple

from shoesched.domain.orders import Order
from shoesched.store.database import Database


class Change(NamedTuple):
    when: datetime
    user: str
    action: str  # in English, to be translated when shown
    detail: str


def load_history(database: Database, most: int = 5000) -> list[Change]:
    """The newest first."""
    with database.read() as connection:
        query = "SELECT * FROM history ORDER BY rowid DESC LIMIT ?"
        return [Change(*row) for row in connection.execute(query, [most]).fetchall()]


def numbers_of(orders: Iterable[Order]) -> str:
    """A change's detail, in no language."""
    numbers = list(dict.fromkeys(order.number for order in orders))
    return ", ".join(numbers[:12]) + (f" … ({len(numbers)})" if len(numbers) > 12 else "")
