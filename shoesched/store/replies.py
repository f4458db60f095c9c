"""The planner's replies to the director's approvals."""

from collections.abc import Sequence

from duckdb import DuckDBPyConnection

from shoesched.domain.changes import Change, Reply, WhatIf
from shoesched.domain.today import now
from shoesched.store.formats.changes import changes_from_text, changes_text


def load_replies(connection: DuckDBPyConnection) -> list[Reply]:
    query = "SELECT model, changes, adopted, moment FROM replies ORDER BY rowid"
    return [
        Reply(model, changes_from_text(changes), *rest)
        for model, changes, *rest in connection.execute(query).fetchall()
    ]


def save_reply(connection: DuckDBPyConnection, what_if: WhatIf, is_adopted: bool) -> None:
    delete_reply(connection, what_if.changes)
    row = [what_if.model, changes_text(what_if.changes), is_adopted, now()]
    connection.execute("INSERT INTO replies VALUES (?, ?, ?, ?)", row)


def delete_reply(connection: DuckDBPyConnection, changes: Sequence[Change]) -> None:
    connection.execute("DELETE FROM replies WHERE changes = ?", [changes_text(changes)])
