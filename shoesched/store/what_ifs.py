"""What-ifs. Their plans are stored with the scenarios, as trials."""

from duckdb import DuckDBPyConnection

from shoesched.domain.changes import WhatIf
from shoesched.store.formats.changes import changes_from_text, changes_text
from shoesched.store.scenarios import delete_trials


def load_what_ifs(connection: DuckDBPyConnection) -> list[WhatIf]:
    """In the order that they were made."""
    rows = connection.execute(
        "SELECT id, name, model, method, changes, by_director, approved FROM what_ifs "
        "WHERE NOT adopted ORDER BY rowid"
    ).fetchall()
    return [
        WhatIf(key, name, model, method, changes_from_text(changes), *rest)
        for key, name, model, method, changes, *rest in rows
    ]


def save_what_if(connection: DuckDBPyConnection, what_if: WhatIf) -> None:
    row = [
        what_if.name,
        what_if.method,
        changes_text(what_if.changes),
        what_if.approved,
        what_if.id,
    ]
    query = "UPDATE what_ifs SET name = ?, method = ?, changes = ?, approved = ? WHERE id = ?"
    if connection.execute(query, row).fetchall() == [(0,)]:
        connection.execute(
            "INSERT INTO what_ifs (name, method, changes, approved, id, model, by_director, "
            "adopted) VALUES (?, ?, ?, ?, ?, ?, ?, false)",
            [*row, what_if.model, what_if.by_director],
        )


def delete_what_if(connection: DuckDBPyConnection, what_if_id: str) -> None:
    connection.execute("DELETE FROM what_ifs WHERE id = ?", [what_if_id])
    delete_trials(connection, what_if_id)


def mark_adopted(connection: DuckDBPyConnection, what_if_id: str) -> None:
    """Only the latest adoption can be undone, so any adopted before is deleted."""
    for (earlier,) in connection.execute("SELECT id FROM what_ifs WHERE adopted").fetchall():
        delete_what_if(connection, earlier)
    connection.execute("UPDATE what_ifs SET adopted = true WHERE id = ?", [what_if_id])


def unmark_adopted(connection: DuckDBPyConnection) -> None:
    connection.execute("UPDATE what_ifs SET adopted = false")
