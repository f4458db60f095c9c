"""The plan JSON, a public interface: add to it, but never rename or remove."""

import json
from collections.abc import Iterable
from dataclasses import asdict
from math import floor
from typing import Any

from shoesched.domain.plan import Outcome, Plan
from shoesched.domain.steps import ColourChange, MouldChange, Run, Step
from shoesched.exporting.settings_file import written
from shoesched.reporting.proof import shortfalls_of

FORMAT = 1


def plans_json(plans: Iterable[dict[str, Any]]) -> str:
    return json.dumps({"format": FORMAT, "plans": list(plans)}, default=lambda d: d.isoformat())


def plan_document(plan: Plan) -> dict[str, Any]:
    figures, clock = plan.figures, plan.clock
    bound = figures.bound_hours
    return {
        "model": plan.problem.model,
        "method": plan.method,
        "figures": asdict(figures)
        | {
            "machine_hours": round(figures.machine_hours, 3),
            "bound_hours": round(bound, 3) if plan.meets_bound else floor(bound * 1e3 + 1e-6) / 1e3,
            "arm_use": round(figures.arm_use, 4),
        },
        "added_shifts": written(plan.added_shifts),
        "optimal": plan.is_optimal,
        "shortfalls": [{"due": s.due, "hours": round(s.hours, 3)} for s in shortfalls_of(plan)],
        "orders": [_order_document(outcome) for outcome in plan.outcomes],
        "steps": [
            _step_document(step)
            | {
                "start": clock.start_moment(start) if end > start else clock.end_moment(end),
                "end": clock.end_moment(end),
            }
            for step, start, end, _, _ in plan.steps
        ],
    }


def _step_document(step: Step) -> dict[str, Any]:
    if isinstance(step, Run):
        return {"kind": "run", "turns": step.turns, "pairs": dict(step.pairs)}
    if isinstance(step, MouldChange):
        return {"kind": "mould", "arm": step.arm, "size": step.size}
    if isinstance(step, ColourChange):
        return {"kind": "colour", "colour": str(step.colour)}
    return {"kind": "wait", "hours": step.hours}


def _order_document(outcome: Outcome) -> dict[str, Any]:
    order = outcome.order
    return {
        "order": order.number,
        "colour": str(order.colour),
        "due": order.due,
        "finish": outcome.finish,
        "days_late": outcome.days_late,
        "ready": outcome.ready,
        "uppers_days_late": outcome.uppers_days_late,
    }
