"""Order lines, recorded production and shipments."""

import json
from collections.abc import Iterable

from duckdb import DuckDBPyConnection

from shoesched.domain.ledger import Entry, Ledger, Shipment
from shoesched.domain.names import Colour
from shoesched.domain.orders import Order
from shoesched.store import undo
from shoesched.store.formats.orders import orders_json

_ORDERS = "number, customer, model, sole, contour, due, uppers_arrival, active, pairs, id, priority"
_ENTRIES = "model", "since", "sole", "contour", "size", "good", "scrap", "shift"
_SHIPMENTS = "day", "line", "model", "sole", "contour", "size", "pairs", "inferred_by", "from_stock"


def load_ledger(connection: DuckDBPyConnection) -> Ledger:
    entries, shipments = (
        connection.execute(f"SELECT {', '.join(columns)} FROM {table} ORDER BY rowid").fetchall()
        for table, columns in (("production", _ENTRIES), ("shipments", _SHIPMENTS))
    )
    return Ledger(
        _load_orders(connection, "orders"),
        tuple(
            Entry(model, since, Colour(sole, contour), *counts)
            for model, since, sole, contour, *counts in entries
        ),
        tuple(
            Shipment(day, line, (model, Colour(sole, contour), size), *rest)
            for day, line, model, sole, contour, size, *rest in shipments
        ),
        _load_orders(connection, "removed_orders"),
        dict(connection.execute("SELECT name, priority FROM customers").fetchall()),
    )


def save_ledger(connection: DuckDBPyConnection, before: Ledger, ledger: Ledger) -> None:
    """Writes the parts that are not those of `before`."""
    if (ledger.entries, ledger.shipments) != (before.entries, before.shipments):
        ledger.refuse_shortages()
    if _with_ids(ledger.orders) != _with_ids(before.orders):
        undo.forget(connection, undo.IMPORT, "")  # undoing it now would lose this change
        _replace_rows(connection, "orders", orders_json(ledger.orders))
    if _with_ids(ledger.removed) != _with_ids(before.removed):
        _replace_rows(connection, "removed_orders", orders_json(ledger.removed))
    if ledger.customers != before.customers:
        _replace_rows(
            connection, "customers", _json(("name", "priority"), ledger.customers.items())
        )
    if ledger.entries != before.entries:
        made = (
            (e.model, e.since, *e.colour, e.size, e.good, e.scrap, e.shift) for e in ledger.entries
        )
        _replace_rows(connection, "production", _json(_ENTRIES, made))
    if ledger.shipments != before.shipments:
        shipped = (
            (day, line, model, *colour, size, *rest)
            for day, line, (model, colour, size), *rest in ledger.shipments
        )
        _replace_rows(connection, "shipments", _json(_SHIPMENTS, shipped))


def _load_orders(connection: DuckDBPyConnection, table: str) -> tuple[Order, ...]:
    rows = connection.execute(f"SELECT {_ORDERS} FROM {table} ORDER BY position").fetchall()
    return tuple(
        Order(number, Colour(sole, contour), due, pairs, customer, model, uppers, active, *rest)
        for number, customer, model, sole, contour, due, uppers, active, pairs, *rest in rows
    )


def _with_ids(orders: Iterable[Order]) -> list[tuple[str, Order]]:
    return [(order.id, order) for order in orders]


def _json(columns: tuple[str, ...], rows: Iterable[tuple[object, ...]]) -> str:
    named = [dict(zip(columns, row, strict=True)) for row in rows]
    return json.dumps(named, default=lambda moment: moment.isoformat())


def _replace_rows(connection: DuckDBPyConnection, table: str, rows: str) -> None:
    """From one JSON parameter: row-by-row inserts are a hundred times slower."""
    types = {name: kind for name, kind, *_ in connection.execute(f"DESCRIBE {table}").fetchall()}
    connection.execute(f"DELETE FROM {table}")
    connection.execute(
        f"INSERT INTO {table} BY NAME SELECT unnest(r) FROM (SELECT unnest(from_json(?, ?)) AS r)",
        [rows, json.dumps([types])],
    )
