"""The user's answers, remembered for each layout of order file."""

import json
from typing import Any

from duckdb import DuckDBPyConnection


def save_layout(connection: DuckDBPyConnection, signature: str, answers: dict[str, Any]) -> None:
    connection.execute("DELETE FROM layouts WHERE signature = ?", [signature])
    connection.execute("INSERT INTO layouts VALUES (?, ?)", [signature, json.dumps(answers)])


def load_layout(connection: DuckDBPyConnection, signature: str) -> dict[str, Any]:
    query = "SELECT choices FROM layouts WHERE signature = ?"
    row = connection.execute(query, [signature]).fetchone()
    return dict(json.loads(row[0])) if row else {}
