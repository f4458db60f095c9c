"""What is needed to take back the latest import, and each model's latest adoption."""

import json
from collections.abc import Sequence
from typing import Any, NamedTuple

from duckdb import DuckDBPyConnection

from shoesched.domain.calendar import Period
from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.orders import Order
from shoesched.domain.plan import Plan
from shoesched.domain.steps import Schedule
from shoesched.store.formats.orders import orders_from_json, orders_json
from shoesched.store.formats.plans import (
    period_rows,
    periods_from_rows,
    plan_json,
    schedule_from_json,
)

IMPORT, SHIFTS = "import", "shifts"


class Adoption(NamedTuple):
    periods: list[Period]
    schedule: Schedule  # of the plan that it replaced
    method: str


def remember_import(connection: DuckDBPyConnection, book: Sequence[Order], name: str) -> None:
    """`name` marks the shipments that the import inferred."""
    _remember(connection, IMPORT, "", {"book": orders_json(book), "name": name})


def take_import(connection: DuckDBPyConnection) -> tuple[list[Order], str]:
    saved = _take(connection, IMPORT, "")
    return orders_from_json(saved["book"]), saved["name"]


def remember_adoption(
    connection: DuckDBPyConnection, periods: Sequence[Period], replaced: Plan
) -> None:
    saved = {
        "periods": period_rows(periods),
        "plan": plan_json(replaced),
        "method": replaced.method,
    }
    _remember(connection, SHIFTS, replaced.problem.model, saved)


def take_adoption(connection: DuckDBPyConnection, model: str) -> Adoption:
    saved = _take(connection, SHIFTS, model)
    periods = periods_from_rows(saved["periods"])
    return Adoption(periods, schedule_from_json(saved["plan"]), saved["method"])


def forget(connection: DuckDBPyConnection, kind: str, model: str) -> None:
    connection.execute("DELETE FROM undo WHERE kind = ? AND model = ?", [kind, model])


def forget_all(connection: DuckDBPyConnection) -> None:
    connection.execute("DELETE FROM undo")


def load_undoable(connection: DuckDBPyConnection) -> set[tuple[str, str]]:
    return set(connection.execute("SELECT kind, model FROM undo").fetchall())


def _remember(connection: DuckDBPyConnection, kind: str, model: str, payload: Any) -> None:
    forget(connection, kind, model)
    connection.execute("INSERT INTO undo VALUES (?, ?, ?)", [kind, model, json.dumps(payload)])


def _take(connection: DuckDBPyConnection, kind: str, model: str) -> Any:
    query = "DELETE FROM undo WHERE kind = ? AND model = ? RETURNING payload"
    if not (rows := connection.execute(query, [kind, model]).fetchall()):
        raise InputError(tr("There is nothing left to undo."))
    return json.loads(rows[0][0])
