"""Saved plans. One with no name gives way to the next run of its method; a named one is kept."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from uuid import uuid4

from duckdb import DuckDBPyConnection

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr, translatable
from shoesched.domain.plan import Plan
from shoesched.store.database import Database
from shoesched.store.plans import plan_from_json, plan_json, problem_from_inputs, save_inputs
from shoesched.store.problems import is_current

WITH_SHIFTS = "+shifts"  # after a method's name, for a saved plan that adds shifts
_shared_problem = lru_cache(maxsize=16)(problem_from_inputs)


@dataclass(frozen=True)
class Scenario:
    id: str
    model: str
    method: str
    name: str | None
    chosen: bool  # the one that the model's pages show
    created: datetime
    published: bool


def save_scenarios(
    database: Database, plans: Sequence[Plan], choose: Plan | None = None
) -> dict[Plan, str]:
    """Returns their ids."""
    with database.write(None) as connection:
        return {plan: add_scenario(connection, plan, choose=plan is choose) for plan in plans}


def save_improvement(database: Database, plan: Plan, in_place_of: str) -> None:
    """Saves a search's result, unless the orders or settings have changed while it ran."""
    with database.write(None) as connection:
        if is_current(connection, plan.problem):
            shown = any(s.id == in_place_of and s.chosen for s in load_scenarios(connection))
            add_scenario(connection, plan, choose=shown)


def add_scenario(
    connection: DuckDBPyConnection, plan: Plan, choose: bool, publish: bool = False
) -> str:
    model, scenario_id = plan.problem.model, uuid4().hex
    method = saved_method(plan)
    replaced = connection.execute(
        "DELETE FROM scenarios WHERE model = ? AND method = ? AND name IS NULL "
        "AND NOT published AND NOT ? RETURNING chosen",
        [model, method, publish],
    ).fetchall()
    inputs = save_inputs(connection, plan.problem)
    connection.execute(
        "INSERT INTO scenarios (id, model, method, chosen, created, inputs, plan, published) "
        "VALUES (?, ?, ?, false, ?, ?, ?, ?)",
        [scenario_id, model, method, datetime.now(), inputs, plan_json(plan), publish],
    )
    if choose or (True,) in replaced:
        _choose(connection, scenario_id)
    _drop_unused_inputs(connection)
    return scenario_id


def saved_method(plan: Plan) -> str:
    return plan.method + WITH_SHIFTS * bool(plan.added_shifts)


def choose_scenario(database: Database, scenario: Scenario) -> None:
    with database.write(None) as connection:
        _choose(connection, scenario.id)


def keep_scenario(database: Database, scenario: Scenario, name: str) -> None:
    if not name.strip():
        raise InputError(tr("Give the scenario a name."))
    with database.write(translatable("Named a scenario"), name) as connection:
        query = "UPDATE scenarios SET name = ? WHERE id = ? RETURNING id"
        if not connection.execute(query, [name.strip(), scenario.id]).fetchall():
            raise _gone()


def delete_scenario(database: Database, scenario: Scenario) -> None:
    with database.write(
        translatable("Deleted a scenario"), scenario.name or scenario.method
    ) as connection:
        connection.execute("DELETE FROM scenarios WHERE id = ? AND NOT published", [scenario.id])
        _drop_unused_inputs(connection)


def load_scenarios(connection: DuckDBPyConnection) -> list[Scenario]:
    query = "SELECT id, model, method, name, chosen, created, published FROM scenarios"
    return [
        Scenario(*row) for row in connection.execute(f"{query} ORDER BY created, rowid").fetchall()
    ]


def plan_of_record(scenarios: Sequence[Scenario], model: str) -> Scenario | None:
    return next((s for s in reversed(scenarios) if s.model == model and s.published), None)


@lru_cache(maxsize=48)
def load_plan(database: Database, scenario_id: str) -> Plan:
    """Cached, because a scenario's plan never changes."""
    with database.read() as connection:
        row = connection.execute(
            "SELECT plan, method, orders, settings FROM scenarios "
            "JOIN plan_inputs ON inputs = digest WHERE id = ?",
            [scenario_id],
        ).fetchone()
    if row is None:
        raise _gone()
    plan, method, orders, settings = row
    return plan_from_json(plan, _shared_problem(orders, settings), method.removesuffix(WITH_SHIFTS))


def _choose(connection: DuckDBPyConnection, scenario_id: str) -> None:
    changed = connection.execute(
        "UPDATE scenarios SET chosen = (id = $1) "
        "WHERE model = (SELECT model FROM scenarios WHERE id = $1) RETURNING id",
        [scenario_id],
    )
    if not changed.fetchall():
        raise _gone()


def _drop_unused_inputs(connection: DuckDBPyConnection) -> None:
    connection.execute("DELETE FROM plan_inputs WHERE digest NOT IN (SELECT inputs FROM scenarios)")


def _gone() -> InputError:
    return InputError(tr("That scenario has just been replaced or deleted. Reload the page."))
