"""The order book."""

import json
from collections.abc import Iterable, Sequence
from datetime import date

from duckdb import DuckDBPyConnection

from shoesched.domain.names import Colour
from shoesched.domain.orders import Order
from shoesched.domain.revision import Revision, revise
from shoesched.store.database import Database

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


def import_orders(database: Database, orders: Sequence[Order], replace: bool = False) -> Revision:
    with database.write() as connection:
        revision = revise(load_orders(connection), orders)
        save_orders(connection, orders if replace else revision.updated_book)
    return revision


def load_orders(connection: DuckDBPyConnection) -> list[Order]:
    rows = connection.execute("SELECT * EXCLUDE position FROM orders ORDER BY position").fetchall()
    return [
        Order(number, Colour(sole, contour), due, pairs, customer, model, uppers_arrival, active)
        for number, customer, model, sole, contour, due, uppers_arrival, active, pairs in rows
    ]


def save_orders(connection: DuckDBPyConnection, orders: Iterable[Order]) -> None:
    # One JSON parameter: row-by-row inserts are a hundred times slower.
    connection.execute("DELETE FROM orders")
    connection.execute(
        "INSERT INTO orders BY NAME SELECT unnest(r) FROM (SELECT unnest(from_json(?, ?)) AS r)",
        [orders_json(orders), json.dumps([_ROW_TYPES])],
    )


def orders_json(orders: Iterable[Order]) -> str:
    return json.dumps(
        [
            {
                "position": position,
                "number": order.number,
                "customer": order.customer,
                "model": order.model,
                "sole": order.colour.sole,
                "contour": order.colour.contour,
                "due": order.due.isoformat(),
                "uppers_arrival": order.uppers_arrival and order.uppers_arrival.isoformat(),
                "active": order.active,
                "pairs": order.pairs,
            }
            for position, order in enumerate(orders)
        ]
    )


def orders_from_json(text: str) -> list[Order]:
    return [
        Order(
            number=row["number"],
            colour=Colour(row["sole"], row["contour"]),
            due=date.fromisoformat(row["due"]),
            pairs=row["pairs"],
            customer=row["customer"],
            model=row["model"],
            uppers_arrival=row["uppers_arrival"] and date.fromisoformat(row["uppers_arrival"]),
            active=row["active"],
        )
        for row in json.loads(text)
    ]
