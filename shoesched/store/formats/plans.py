"""A plan as stored: its inputs and its steps. Figures are derived again on loading."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import date, datetime
from functools import lru_cache
from typing import Any

from shoesched.domain.calendar import Period
from shoesched.domain.evaluate import evaluate
from shoesched.domain.ledger import Item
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
from shoesched.store.formats.orders import orders_from_json, orders_json
from shoesched.store.formats.settings import settings_from_text, settings_text

_day = date.fromisoformat


def inputs_texts(problem: Problem) -> tuple[str, str]:
    """The orders and the settings."""
    start = problem.start
    settings = Settings(
        start.date(), start.time(), problem.calendar, problem.machine, policy=problem.policy
    )
    return orders_json(problem.orders), settings_text(settings)


@lru_cache(maxsize=16)
def problem_from_texts(orders: str, settings: str) -> Problem:
    """Cached, so that plans of the same inputs share one problem."""
    (problem,) = settings_from_text(settings).problems(orders_from_json(orders))
    return problem


def plan_json(plan: Plan) -> str:
    return json.dumps(
        {
            "steps": [_step_row(step) for step in plan.schedule.steps],
            "formed_blocks": plan.schedule.formed_blocks,
            "emptied_blocks": plan.schedule.emptied_blocks,
            "visits": plan.schedule.visits,
            "added_shifts": period_rows(plan.added_shifts),
            "bound_hours": plan.figures.bound_hours,
            "carried_hours": plan.problem.carried_hours,
            "added_moulds": plan.problem.added_moulds,
        },
        default=date.isoformat,
    )


def plan_from_json(text: str, problem: Problem, method: str) -> Plan:
    saved = json.loads(text)
    if carried_hours := saved.get("carried_hours"):
        problem = replace(problem, carried_hours=carried_hours)
    if added_moulds := saved.get("added_moulds"):
        problem = replace(problem, added_moulds=tuple(added_moulds))
    added = periods_from_rows(saved["added_shifts"])
    return evaluate(problem, _schedule(saved), method, saved["bound_hours"], added)


def schedule_from_json(text: str) -> Schedule:
    return _schedule(json.loads(text))


def period_rows(periods: Iterable[Period]) -> list[list[Any]]:
    return [
        [period.first.isoformat(), period.last.isoformat(), period.shifts, period.opens]
        for period in periods
    ]


def periods_from_rows(rows: Iterable[list[Any]]) -> list[Period]:
    return [Period(_day(first), _day(last), *rest) for first, last, *rest in rows]


def made_json(made: Mapping[Item, int]) -> str:
    return json.dumps([[*colour, size, pairs] for (_, colour, size), pairs in made.items()])


def made_from_json(text: str, model: str) -> dict[Item, int]:
    rows = json.loads(text)
    return {(model, Colour(sole, contour), size): pairs for sole, contour, size, pairs in rows}


def _schedule(saved: dict[str, Any]) -> Schedule:
    return Schedule(
        tuple(map(_step, saved["steps"])),
        tuple(FormedBlock(end, _day(due), orders) for end, due, orders in saved["formed_blocks"]),
        saved["emptied_blocks"],
        tuple(
            VisitNote(Colour(*colour), _day(due), order, low, high, tuple(style))
            for colour, due, order, low, high, style in saved.get("visits", ())
        ),
    )


def _step_row(step: Step) -> dict[str, Any]:
    match step:
        case Run():
            return {"kind": "run", "turns": step.turns, "pairs": dict(step.pairs)}
        case MouldChange():
            return {"kind": "mould", "arm": step.arm, "size": step.size}
        case ColourChange():
            return {"kind": "colour", "colour": str(step.colour)}
        case Wait():
            return {
                "kind": "wait",
                "hours": step.hours,
                "until": step.until and step.until.isoformat(),
                "pin": step.pin,
            }


def _step(saved: dict[str, Any]) -> Step:
    match saved["kind"]:
        case "run":
            return Run(saved["turns"], saved["pairs"])
        case "mould":
            return MouldChange(saved["arm"], saved["size"])
        case "colour":
            return ColourChange(Colour.parse(saved["colour"]))
        case _:
            until, pin = saved.get("until"), saved.get("pin")
            return Wait(saved["hours"], until and datetime.fromisoformat(until), pin and _day(pin))
