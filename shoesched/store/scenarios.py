"""Saved plans. One with no name gives way to the next run of its method; a named one is kept.

A published one is never replaced or deleted; a later one succeeds it.
"""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from uuid import uuid4

from duckdb import DuckDBPyConnection

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.ledger import Item
from shoesched.domain.plan import Plan
from shoesched.domain.today import now
from shoesched.store.formats.plans import (
    inputs_texts,
    made_from_json,
    made_json,
    plan_from_json,
    plan_json,
    problem_from_texts,
)

WITH_SHIFTS = "+shifts"  # after a method's name, for the plan that needs the fewest added shifts
FOR_GOAL = ":"  # between a method and its goal, so that each goal keeps a plan of its own
MOULDS = "moulds"  # the trials behind the advice on moulds
REPLACED = "replaced"  # the plans that an adopted what-if took the place of


@dataclass(frozen=True)
class Scenario:
    id: str
    model: str
    method: str
    name: str | None
    chosen: bool  # the one that the model's pages show
    created: datetime
    published: bool
    starts: datetime
    made_before: Mapping[Item, int] = field(compare=False)  # the good pairs that it counted on
    trial: str = ""  # a what-if's id, MOULDS or REPLACED, if it is no plan of the real data

    @property
    def is_kept(self) -> bool:
        return bool(self.name) or self.published


def plain_method(method: str) -> str:
    return method.removesuffix(WITH_SHIFTS).partition(FOR_GOAL)[0]


def new_scenario(plan: Plan, made: Mapping[Item, int], method: str) -> Scenario:
    model, start = plan.problem.model, plan.problem.start
    own = {item: pairs for item, pairs in made.items() if item[0] == model}
    return Scenario(uuid4().hex, model, method, None, False, now(), False, start, own)


def add_scenario(connection: DuckDBPyConnection, scenario: Scenario, plan: Plan) -> None:
    replaced = connection.execute(
        "DELETE FROM scenarios WHERE model = ? AND method = ? AND name IS NULL "
        "AND trial = ? AND NOT published AND NOT ? RETURNING chosen",
        [scenario.model, scenario.method, scenario.trial, scenario.published],
    ).fetchall()
    orders, settings = inputs_texts(plan.problem)
    digest = hashlib.sha256((orders + settings).encode()).hexdigest()
    connection.execute(
        "INSERT INTO plan_inputs SELECT $1, $2, $3 "
        "WHERE $1 NOT IN (SELECT digest FROM plan_inputs)",
        [digest, orders, settings],
    )
    connection.execute(
        "INSERT INTO scenarios (id, model, method, chosen, created, published, starts, "
        "made_before, inputs, plan, trial) VALUES (?, ?, ?, false, ?, ?, ?, ?, ?, ?, ?)",
        [
            *(scenario.id, scenario.model, scenario.method, scenario.created, scenario.published),
            *(scenario.starts, made_json(scenario.made_before), digest, plan_json(plan)),
            scenario.trial,
        ],
    )
    if scenario.chosen or (True,) in replaced:
        choose(connection, scenario.id)
    _drop_unused_inputs(connection)


def load_scenarios(connection: DuckDBPyConnection) -> list[Scenario]:
    """In the order that they were saved."""
    rows = connection.execute(
        "SELECT id, model, method, name, chosen, created, published, starts, made_before, trial "
        "FROM scenarios ORDER BY rowid"
    ).fetchall()
    return [
        Scenario(
            key,
            model,
            method,
            name,
            chosen,
            at,
            published,
            starts,
            made_from_json(made, model),
            trial,
        )
        for key, model, method, name, chosen, at, published, starts, made, trial in rows
    ]


def load_plan(connection: DuckDBPyConnection, scenario_id: str) -> Plan:
    row = connection.execute(
        "SELECT plan, method, orders, settings FROM scenarios "
        "JOIN plan_inputs ON inputs = digest WHERE id = ?",
        [scenario_id],
    ).fetchone()
    if row is None:
        raise _gone()
    plan, method, *inputs = row
    return plan_from_json(plan, problem_from_texts(*inputs), plain_method(method))


def choose(connection: DuckDBPyConnection, scenario_id: str) -> None:
    changed = connection.execute(
        "UPDATE scenarios SET chosen = (id = $1) "
        "WHERE model = (SELECT model FROM scenarios WHERE id = $1) RETURNING id",
        [scenario_id],
    )
    if not changed.fetchall():
        raise _gone()


def rename(connection: DuckDBPyConnection, scenario_id: str, name: str) -> None:
    query = "UPDATE scenarios SET name = ? WHERE id = ? RETURNING id"
    if not connection.execute(query, [name, scenario_id]).fetchall():
        raise _gone()


def delete(connection: DuckDBPyConnection, scenario_id: str) -> None:
    connection.execute("DELETE FROM scenarios WHERE id = ? AND NOT published", [scenario_id])
    _drop_unused_inputs(connection)


def delete_trials(connection: DuckDBPyConnection, trial: str, model: str | None = None) -> None:
    query = "DELETE FROM scenarios WHERE trial = ? AND model = coalesce(?, model)"
    connection.execute(query, [trial, model])
    _drop_unused_inputs(connection)


def retire_all(connection: DuckDBPyConnection, name: str) -> None:
    """Leaves none chosen or published. Those that were kept stay, under `name` if they had none."""
    connection.execute("DELETE FROM scenarios WHERE name IS NULL AND NOT published")
    connection.execute(
        "UPDATE scenarios SET chosen = false, published = false, name = coalesce(name, ?)", [name]
    )
    _drop_unused_inputs(connection)


def _drop_unused_inputs(connection: DuckDBPyConnection) -> None:
    connection.execute("DELETE FROM plan_inputs WHERE digest NOT IN (SELECT inputs FROM scenarios)")


def _gone() -> InputError:
    return InputError(tr("That scenario has just been replaced or deleted. Reload the page."))
