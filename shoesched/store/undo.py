"""What is needed to take back the latest import and what-if, and each model's last shifts."""

import json
from collections.abc import Sequence
from typing import Any, NamedTuple

from duckdb import DuckDBPyConnection

from shoesched.domain.calendar import Period
from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.orders import Order
from shoesched.domain.plan import Plan
from shoesched.domain.revision import Edit
from shoesched.domain.settings import Settings
from shoesched.domain.steps import Schedule
from shoesched.store.formats.orders import orders_from_json, orders_json
from shoesched.store.formats.plans import (
    period_rows,
    periods_from_rows,
    plan_json,
    schedule_from_json,
)
from shoesched.store.formats.settings import settings_from_text, settings_text

IMPORT, SHIFTS, WHAT_IF = "import", "shifts", "what-if"


class Adoption(NamedTuple):
    periods: list[Period]
    schedule: Schedule  # of the plan that it replaced
    method: str


class AdoptedWhatIf(NamedTuple):
    name: str
    before: Settings
    after: Settings
    edits: list[Edit]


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


def remember_what_if(connection: DuckDBPyConnection, adopted: AdoptedWhatIf) -> None:
    saved = {
        "name": adopted.name,
        "settings": [settings_text(adopted.before), settings_text(adopted.after)],
        "edits": [[line and orders_json([line]) for line in edit] for edit in adopted.edits],
    }
    _remember(connection, WHAT_IF, "", saved)


def take_what_if(connection: DuckDBPyConnection) -> AdoptedWhatIf:
    saved = _take(connection, WHAT_IF, "")
    before, after = map(settings_from_text, saved["settings"])
    edits = [(_line(old), _line(new)) for old, new in saved["edits"]]
    return AdoptedWhatIf(saved["name"], before, after, edits)


def adopted_name(connection: DuckDBPyConnection) -> str | None:
    """Of the what-if that can be undone."""
    rows = connection.execute("SELECT payload FROM undo WHERE kind = ?", [WHAT_IF]).fetchall()
    return json.loads(rows[0][0])["name"] if rows else None


def forget(connection: DuckDBPyConnection, kind: str, model: str) -> None:
    connection.execute("DELETE FROM undo WHERE kind = ? AND model = ?", [kind, model])


def forget_all(connection: DuckDBPyConnection) -> None:
    connection.execute("DELETE FROM undo")


def load_undoable(connection: DuckDBPyConnection) -> set[tuple[str, str]]:
    return set(connection.execute("SELECT kind, model FROM undo").fetchall())


def _line(text: str | None) -> Order | None:
    return orders_from_json(text)[0] if text else None


def _remember(connection: DuckDBPyConnection, kind: str, model: str, payload: Any) -> None:
    forget(connection, kind, model)
    connection.execute("INSERT INTO undo VALUES (?, ?, ?)", [kind, model, json.dumps(payload)])


def _take(connection: DuckDBPyConnection, kind: str, model: str) -> Any:
    query = "DELETE FROM undo WHERE kind = ? AND model = ? RETURNING payload"
    if not (rows := connection.execute(query, [kind, model]).fetchall()):
        raise InputError(tr("There is nothing left to undo."))
    return json.loads(rows[0][0])
