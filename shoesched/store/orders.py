"""The order book."""

import dataclasses
import json
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain

from duckdb import DuckDBPyConnection

from shoesched.domain.errors import InputError
from shoesched.domain.language import list_text, tr, translatable
from shoesched.domain.names import Colour
from shoesched.domain.orders import Order
from shoesched.domain.production import Shipment
from shoesched.domain.revision import Revision, revise
from shoesched.store import undo
from shoesched.store.copies import DAILY
from shoesched.store.database import Database
from shoesched.store.history import numbers_of
from shoesched.store.order_json import orders_from_json, orders_json
from shoesched.store.production import load_production, save_shipments

_ROW_TYPES = {
    "position": "INTEGER",
    "number": "VARCHAR",
    "customer": "VARCHAR",
    "model": "VARCHAR",
    "sole": "VARCHAR",
    "contour": "VARCHAR",
    "due": "DATE",
    "uppers_arrival": "DATE",
    "active": "BOOLEAN",
    "pairs": "MAP(VARCHAR, INTEGER)",
}


IMPORT = "import"
Edit = tuple[Order | None, Order | None]  # as the user saw it, and as it is to be


def import_orders(
    database: Database, orders: Sequence[Order], replace: bool = False, absent: Sequence[str] = ()
) -> Revision:
    action = translatable("Replaced the order book") if replace else translatable("Imported orders")
    with database.write(
        action, numbers_of(orders), "before-replace" if replace else DAILY
    ) as connection:
        stored = load_orders(connection)
        revision = revise(stored, orders, absent)
        book = revision.replaced_book if replace else revision.updated_book
        if book != stored:
            save_orders(connection, book)
            undo.remember(connection, IMPORT, "", orders_json(stored))
    return revision


def undo_import(database: Database) -> None:
    with database.write(translatable("Undid an import"), backup="before-replace") as connection:
        save_orders(connection, orders_from_json(undo.take(connection, IMPORT, "")))


def edit_orders(database: Database, edits: Sequence[Edit]) -> None:
    """All or nothing. Refuses to overwrite an order that is no longer as the user saw it."""
    with database.write(
        translatable("Added, edited or deleted orders"), numbers_of(filter(None, chain(*edits)))
    ) as connection:
        save_orders(connection, edited_book(load_orders(connection), edits))
        # A shipped order that is renamed or given another date is still shipped.
        edited = {old.key: new for old, new in edits if old and new}
        shipments = [
            Shipment(day, dataclasses.replace(order, number=new.number, due=new.due))
            for day, order in load_production(connection).shipments
            for new in [edited.get(order.key, order)]
        ]
        save_shipments(connection, shipments)


def edited_book(stored: Sequence[Order], edits: Sequence[Edit]) -> list[Order]:
    now = {order.key: order for order in stored}
    if stale := [old.number for old, _ in edits if old and now.get(old.key) != old]:
        raise InputError(
            tr(
                "Someone else has just changed {orders}, so nothing was saved. "
                "Look at their change, then make yours again.",
                orders=list_text(stale),
            )
        )
    changes = {old.key: new for old, new in edits if old}
    rows = [changes.get(order.key, order) for order in stored] + [
        new for old, new in edits if not old
    ]
    book = [order for order in rows if order]
    if twice := [
        key[0] for key, count in Counter(order.key for order in book).items() if count > 1
    ]:
        message = tr(
            "{orders}: the book already has this colour and due date.", orders=list_text(twice)
        )
        raise InputError(message)
    return book


def load_orders(connection: DuckDBPyConnection) -> list[Order]:
    rows = connection.execute("SELECT * EXCLUDE position FROM orders ORDER BY position").fetchall()
    return [
        Order(number, Colour(sole, contour), due, pairs, customer, model, uppers_arrival, active)
        for number, customer, model, sole, contour, due, uppers_arrival, active, pairs in rows
    ]


def save_orders(connection: DuckDBPyConnection, orders: Iterable[Order]) -> None:
    undo.forget(connection, IMPORT, "")  # undoing it now would lose this change
    # One JSON parameter: row-by-row inserts are a hundred times slower.
    connection.execute("DELETE FROM orders")
    connection.execute(
        "INSERT INTO orders BY NAME SELECT unnest(r) FROM (SELECT unnest(from_json(?, ?)) AS r)",
        [orders_json(orders), json.dumps([_ROW_TYPES])],
    )
