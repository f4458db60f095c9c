"""The status JSON, a public interface: add to it, but never rename or remove."""

import json
from datetime import date
from typing import Any

from shoesched.domain.ledger import Balance
from shoesched.planning.analysis.forecast import Line
from shoesched.reporting.chance import joint_chance
from shoesched.reporting.verdict import all_on_time
from shoesched.season.outlook import Outlook

FORMAT = 1


def status_json(outlook: Outlook) -> str:
    lines = [_order(x.balance, x, f.chance_for(x)) for f in outlook.forecasts for x in f.lines]
    empty = [_order(Balance(order, {}, {}, {}), None, 1) for order in outlook.empty_lines]
    document = {
        "format": FORMAT,
        "today": outlook.today,
        "unrecorded_days": [
            {"model": model.forecast.model, "day": day}
            for model in outlook.models
            for day in model.unrecorded_days
        ],
        "spare_pairs": outlook.spare_pairs,
        "late_orders": sum(len(forecast.late) for forecast in outlook.forecasts),
        "chance_all_on_time": round(
            joint_chance(outlook.forecasts) * all_on_time(outlook.forecasts), 6
        ),
        "orders": lines + empty,
    }
    return json.dumps(document, default=date.isoformat)


def _order(balance: Balance, line: Line | None, chance: float) -> dict[str, Any]:
    order = balance.order
    return {
        "order": order.number,
        "model": order.model,
        "colour": str(order.colour),
        "due": order.due,
        "priority": order.priority,
        "ordered": balance.ordered,
        **dict(zip(("shipped", "in_stock", "to_make"), balance.totals, strict=True)),
        "ships": line and line.ships,
        "days_late": line.days_late if line else 0,
        "chance_on_time": round(chance, 6),
        "cause": line.delay.name.lower() if line and line.delay else None,
    }
