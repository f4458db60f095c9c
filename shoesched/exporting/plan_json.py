"""The plan JSON, a public interface: add to it, but never rename or remove."""

import json
from collections import Counter
from collections.abc import Iterable
from dataclasses import asdict
from math import floor
from typing import Any

from shoesched.domain.orders import PRIORITIES
from shoesched.domain.plan import Outcome, Plan
from shoesched.domain.steps import ColourChange, MouldChange, Run, Step
from shoesched.exporting.settings_file import written
from shoesched.planning.analysis.chance import chance_of
from shoesched.reporting.proof import least_days_late_of, shortfalls_of

FORMAT = 1


def plans_json(plans: Iterable[dict[str, Any]]) -> str:
    return json.dumps({"format": FORMAT, "plans": list(plans)}, default=lambda d: d.isoformat())


def plan_document(plan: Plan) -> dict[str, Any]:
    figures, clock = plan.figures, plan.clock
    bound, chance = figures.bound_hours, chance_of(plan)
    served = {place: turn for turn, place in enumerate(plan.serving, 1)}
    return {
        "model": plan.problem.model,
        "method": plan.method,
        "goal": plan.problem.goal,
        "figures": {key: value for key, value in asdict(figures).items() if key != "days_overrun"}
        | {
            "chance_all_on_time": round(chance.all_on_time, 6),
            "days_shipped_late": {
                priority: sum(
                    o.days_shipped_late for o in plan.outcomes if o.order.priority == priority
                )
                for priority in PRIORITIES
            },
            "machine_hours": round(figures.machine_hours, 3),
            "bound_hours": round(bound, 3) if plan.meets_bound else floor(bound * 1e3 + 1e-6) / 1e3,
            "arm_use": round(figures.arm_use, 4),
        },
        "added_shifts": written(plan.added_shifts),
        "added_moulds": Counter(plan.problem.added_moulds),
        "optimal": plan.is_optimal,
        "shortfalls": [{"due": s.due, "hours": round(s.hours, 3)} for s in shortfalls_of(plan)],
        "least_days_late": least_days_late_of(plan),
        "orders": [
            _order_document(outcome)
            | {"chance_on_time": round(chance.by_order[place], 6), "served": served[place]}
            for place, outcome in enumerate(plan.outcomes)
        ],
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
        "priority": order.priority,
        "finish": outcome.finish,
        "days_late": outcome.days_late,
        "ready": outcome.ready,
        "ships": outcome.ships,
        "uppers_days_late": outcome.uppers_days_late,
    }
