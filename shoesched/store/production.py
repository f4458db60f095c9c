"""Recorded production and shipments. They never depend on the order book's rows."""

from collections.abc import Sequence
from datetime import date, datetime

from duckdb import DuckDBPyConnection

from shoesched.domain.errors import InputError
from shoesched.domain.language import list_text, tr, translatable
from shoesched.domain.names import Colour
from shoesched.domain.orders import Order
from shoesched.domain.production import OPENING, Entry, Production, Shipment
from shoesched.store.database import Database
from shoesched.store.history import numbers_of
from shoesched.store.order_json import orders_from_json, orders_json


def record(
    database: Database, model: str, since: datetime, entries: Sequence[Entry], seen: Sequence[Entry]
) -> None:
    """Replaces that day's entries, so that submitting twice counts once.

    `seen` is what the user had before them; another's entries since are not overwritten.
    """
    action = (
        translatable("Recorded opening stock")
        if since == OPENING
        else translatable("Recorded production")
    )
    with database.write(
        action, model if since == OPENING else f"{model} {since.date()}"
    ) as connection:
        before = load_production(connection)
        stored = {entry for entry in before.entries if (entry.model, entry.since) == (model, since)}
        if stored not in (set(seen), set(entries)):
            raise InputError(
                tr("Someone else has just recorded this day. Check their entries first.")
            )
        connection.execute("DELETE FROM production WHERE model = ? AND since = ?", [model, since])
        if entries:
            rows = [(model, since, *e.colour, e.size, e.good, e.scrap) for e in entries]
            connection.executemany("INSERT INTO production VALUES (?, ?, ?, ?, ?, ?, ?)", rows)
        _refuse_negative_stock(load_production(connection))


def ship(database: Database, orders: Sequence[Order], day: date) -> None:
    with database.write(translatable("Marked orders shipped"), numbers_of(orders)) as connection:
        production = load_production(connection)
        shipments = [
            *production.shipments,
            *(Shipment(day, o) for o in production.unshipped(orders)),
        ]
        _refuse_negative_stock(Production(production.entries, tuple(shipments)))
        save_shipments(connection, shipments)


def unship(database: Database, orders: Sequence[Order]) -> None:
    keys = {order.key for order in orders}
    with database.write(translatable("Put orders back in stock"), numbers_of(orders)) as connection:
        shipments = load_production(connection).shipments
        save_shipments(connection, [each for each in shipments if each.order.key not in keys])


def load_production(connection: DuckDBPyConnection) -> Production:
    entries = connection.execute("SELECT * FROM production ORDER BY since, rowid").fetchall()
    shipments = connection.execute("SELECT day, shipped FROM shipments ORDER BY rowid").fetchall()
    return Production(
        tuple(
            Entry(model, since, Colour(sole, contour), size, good, scrap)
            for model, since, sole, contour, size, good, scrap in entries
        ),
        tuple(Shipment(day, *orders_from_json(shipped)) for day, shipped in shipments),
    )


def save_shipments(connection: DuckDBPyConnection, shipments: Sequence[Shipment]) -> None:
    connection.execute("DELETE FROM shipments")
    connection.execute(
        "INSERT INTO shipments SELECT unnest(?::DATE[]), unnest(?::VARCHAR[])",
        [[day for day, _ in shipments], [orders_json([order]) for _, order in shipments]],
    )


def _refuse_negative_stock(production: Production) -> None:
    """On every shipping day, since a plan may start after any of them."""
    for day in {shipment.day for shipment in production.shipments}:
        so_far = Production(
            tuple(entry for entry in production.entries if entry.since.date() <= day),
            tuple(shipment for shipment in production.shipments if shipment.day <= day),
        )
        if short := [f"{colour} {size}: {n}" for (_, colour, size), n in (-so_far.stock()).items()]:
            raise InputError(
                tr(
                    "By {day}, more pairs would be shipped than were made. Short: {short}.",
                    day=day,
                    short=list_text(short),
                )
            )
