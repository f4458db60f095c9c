"""Orders as the store writes them in JSON."""

import json
from collections.abc import Iterable
from datetime import date

from shoesched.domain.names import Colour
from shoesched.domain.orders import NORMAL, Order


def orders_json(orders: Iterable[Order]) -> str:
    return json.dumps(
        [
            {
                "position": position,
                "id": order.id,
                "number": order.number,
                "customer": order.customer,
                "model": order.model,
                "sole": order.colour.sole,
                "contour": order.colour.contour,
                "due": order.due.isoformat(),
                "uppers_arrival": order.uppers_arrival and order.uppers_arrival.isoformat(),
                "active": order.active,
                "priority": order.priority,
                "pairs": order.pairs,
            }
            for position, order in enumerate(orders)
        ]
    )


def orders_from_json(text: str) -> list[Order]:
    return [
        Order(
            number=row["number"],
            colour=Colour(row["sole"], row["contour"]),
            due=date.fromisoformat(row["due"]),
            pairs=row["pairs"],
            customer=row["customer"],
            model=row["model"],
            uppers_arrival=row["uppers_arrival"] and date.fromisoformat(row["uppers_arrival"]),
            active=row["active"],
            id=row["id"],
            priority=row.get("priority", NORMAL),
        )
        for row in json.loads(text)
    ]
