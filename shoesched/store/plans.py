"""A plan as stored: its inputs and its steps. Figures are derived again on loading."""

import hashlib
import json
from datetime import date
from typing import Any

from duckdb import DuckDBPyConnection

from shoesched.domain.calendar import Period
from shoesched.domain.evaluate import evaluate
from shoesched.domain.names import Colour
from shoesched.domain.plan import Plan
from shoesched.domain.problem import Problem
from shoesched.domain.settings import Settings
from shoesched.domain.steps import (
    ColourChange,
    FormedBlock,
    MouldChange,
    Run,
    Schedule,
    Step,
    VisitNote,
    Wait,
)
from shoesched.exporting.plan_json import step_document
from shoesched.exporting.settings_file import settings_toml
from shoesched.importing.settings_file import read_settings
from shoesched.store.order_json import orders_from_json, orders_json


def _inputs(problem: Problem) -> tuple[str, str, str]:
    start = problem.start
    settings = settings_toml(
        Settings(start.date(), start.time(), problem.calendar, problem.machine)
    )
    orders = orders_json(problem.orders)
    return hashlib.sha256((orders + settings).encode()).hexdigest(), orders, settings


def inputs_digest(problem: Problem) -> str:
    return _inputs(problem)[0]


def save_inputs(connection: DuckDBPyConnection, problem: Problem) -> str:
    """Returns the digest that names them."""
    digest, orders, settings = _inputs(problem)
    connection.execute(
        "INSERT INTO plan_inputs SELECT $1, $2, $3 "
        "WHERE $1 NOT IN (SELECT digest FROM plan_inputs)",
        [digest, orders, settings],
    )
    return digest


def problem_from_inputs(orders: str, settings: str) -> Problem:
    (problem,) = read_settings(settings.encode()).problems(orders_from_json(orders))
    return problem


def plan_json(plan: Plan) -> str:
    return json.dumps(
        {
            "steps": [step_document(step) for step in plan.schedule.steps],
            "formed_blocks": plan.schedule.formed_blocks,
            "emptied_blocks": plan.schedule.emptied_blocks,
            "visits": plan.schedule.visits,
            "added_shifts": [[p.first, p.last, p.shifts] for p in plan.added_shifts],
            "bound_hours": plan.figures.bound_hours,
        },
        default=date.isoformat,
    )


def plan_from_json(text: str, problem: Problem, method: str) -> Plan:
    saved, day = json.loads(text), date.fromisoformat
    schedule = Schedule(
        tuple(map(_step, saved["steps"])),
        tuple(FormedBlock(end, day(due), orders) for end, due, orders in saved["formed_blocks"]),
        saved["emptied_blocks"],
        tuple(
            VisitNote(Colour(*colour), day(due), order, low, high, tuple(style))
            for colour, due, order, low, high, style in saved.get("visits", ())
        ),
    )
    added = [Period(day(first), day(last), n) for first, last, n in saved["added_shifts"]]
    return evaluate(problem, schedule, method, saved["bound_hours"], added)


def _step(saved: dict[str, Any]) -> Step:
    match saved["kind"]:
        case "run":
            return Run(saved["turns"], saved["pairs"])
        case "mould":
            return MouldChange(saved["arm"], saved["size"])
        case "colour":
            return ColourChange(Colour.parse(saved["colour"]))
        case _:
            return Wait(saved["hours"])
