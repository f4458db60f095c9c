"""The step to version 6: every order line gets an id, and shipments are kept by size.

It reads and writes the stored text directly, so that later changes elsewhere cannot alter it.
"""

import hashlib
import json
import tomllib
from datetime import datetime, time
from typing import Any

from duckdb import DuckDBPyConnection

Row = dict[str, Any]
_KEY = "number", "model", "sole", "contour", "due"

_SCHEMA = """
    ALTER TABLE orders ADD COLUMN id VARCHAR;
    CREATE TABLE removed_orders AS FROM orders LIMIT 0;

    DROP TABLE shipments;
    CREATE TABLE shipments (
        day DATE NOT NULL,
        line VARCHAR NOT NULL,
        model VARCHAR NOT NULL,
        sole VARCHAR NOT NULL,
        contour VARCHAR NOT NULL,
        size VARCHAR NOT NULL,
        pairs INTEGER NOT NULL,
        inferred_by VARCHAR NOT NULL,
        from_stock BOOLEAN DEFAULT true
    );

    ALTER TABLE scenarios ADD COLUMN starts TIMESTAMP;
    ALTER TABLE scenarios ADD COLUMN made_before VARCHAR;
"""


def give_lines_ids(connection: DuckDBPyConnection) -> None:
    shipped = connection.execute("SELECT day, shipped FROM shipments ORDER BY rowid").fetchall()
    connection.execute(_SCHEMA)
    # Version 5 knew a line by its key, so an id made from that joins up what it had joined.
    connection.execute(f"UPDATE orders SET id = md5(concat_ws(chr(31), {', '.join(_KEY)}))")
    book = connection.execute("SELECT id, number, model, sole, contour FROM orders").fetchall()
    lines = {line: tuple(boots) for line, *boots in book}
    for day, text in shipped:
        _add_shipment(connection, day, _with_ids(text)[0], lines)
    _upgrade_plans(connection)
    _upgrade_undo(connection, lines)


def _with_ids(text: str) -> list[Row]:
    return [
        row | {"id": hashlib.md5("\x1f".join(row[name] for name in _KEY).encode()).hexdigest()}
        for row in json.loads(text)
    ]


def _add_shipment(
    connection: DuckDBPyConnection, day: Any, row: Row, lines: dict[str, Any]
) -> None:
    connection.execute(
        "INSERT INTO shipments "
        "SELECT ?, ?, ?, ?, ?, unnest(?::VARCHAR[]), unnest(?::INT[]), '', true",
        [
            *(day, row["id"], row["model"], row["sole"], row["contour"]),
            *(list(row["pairs"]), list(row["pairs"].values())),
        ],
    )
    if row["id"] not in lines:
        columns = [name for name in row if name != "pairs"]
        connection.execute(
            f"INSERT INTO removed_orders ({', '.join(columns)}, pairs) "
            f"SELECT {'?, ' * len(columns)} ?::JSON::MAP(VARCHAR, INTEGER) "
            "WHERE ? NOT IN (SELECT id FROM removed_orders)",
            [*(row[name] for name in columns), json.dumps(row["pairs"]), row["id"]],
        )


def _upgrade_plans(connection: DuckDBPyConnection) -> None:
    for digest, orders, toml in connection.execute("FROM plan_inputs").fetchall():
        connection.execute(
            "UPDATE plan_inputs SET orders = ? WHERE digest = ?",
            [json.dumps(_with_ids(orders)), digest],
        )
        settings = tomllib.loads(toml)
        start_time = time.fromisoformat(settings.get("start_time", "00:00"))
        start = datetime.combine(settings["start"], start_time)
        made = connection.execute(
            "SELECT sole, contour, size, sum(good) FROM production "
            "WHERE model = ? AND since < ? GROUP BY ALL",
            [json.loads(orders)[0]["model"], start],
        ).fetchall()
        connection.execute(
            "UPDATE scenarios SET starts = ?, made_before = ? WHERE inputs = ?",
            [start, json.dumps(made), digest],
        )


def _upgrade_undo(connection: DuckDBPyConnection, lines: dict[str, Any]) -> None:
    """A line whose date the last import moved is the same line once that is undone."""
    query = "SELECT payload FROM undo WHERE kind = 'import'"
    removed = {line for (line,) in connection.execute("SELECT id FROM removed_orders").fetchall()}
    for (payload,) in connection.execute(query).fetchall():
        book = _with_ids(json.loads(payload))
        ids = {row["id"] for row in book}
        moved: dict[Any, list[str]] = {}
        for line in (line for line in lines if line not in ids):
            moved.setdefault(lines[line], []).append(line)
        for row in book:
            same = moved.get(tuple(row[name] for name in _KEY[:-1]))
            if same and row["id"] not in lines and row["id"] not in removed:
                row["id"] = same.pop(0)
        upgraded = json.dumps({"book": json.dumps(book), "name": "version 5"})
        connection.execute("UPDATE undo SET payload = ? WHERE kind = 'import'", [upgraded])
