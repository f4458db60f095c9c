"""What is needed to take back the latest change of each kind."""

import json
from datetime import date
from typing import Any

from duckdb import DuckDBPyConnection

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr


def remember(connection: DuckDBPyConnection, kind: str, model: str, payload: Any) -> None:
    forget(connection, kind, model)
    text = json.dumps(payload, default=date.isoformat)
    connection.execute("INSERT INTO undo VALUES (?, ?, ?)", [kind, model, text])


def forget(connection: DuckDBPyConnection, kind: str, model: str) -> None:
    connection.execute("DELETE FROM undo WHERE kind = ? AND model = ?", [kind, model])


def take(connection: DuckDBPyConnection, kind: str, model: str) -> Any:
    query = "DELETE FROM undo WHERE kind = ? AND model = ? RETURNING payload"
    if not (rows := connection.execute(query, [kind, model]).fetchall()):
        raise InputError(tr("There is nothing left to undo."))
    return json.loads(rows[0][0])


def load_undoable(connection: DuckDBPyConnection) -> set[tuple[str, str]]:
    return set(connection.execute("SELECT kind, model FROM undo").fetchall())
