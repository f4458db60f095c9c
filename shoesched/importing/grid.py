"""Orders typed into a grid. They pass the same checks as a file's."""

from collections.abc import Mapping, Sequence
from typing import Any

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.orders import FIELDS, Order, priority_text
from shoesched.importing.cells import Cell, Row, Sheet
from shoesched.importing.findings import Finding
from shoesched.importing.headers import Role
from shoesched.importing.orders import read_sheet
from shoesched.importing.reading import Choices


def grid_row(order: Order) -> dict[str, Any]:
    values = order.number, order.customer, order.model, str(order.colour)
    dates = order.due, order.uppers_arrival
    return {
        **dict(zip(FIELDS, (*values, *dates, order.active), strict=True)),
        "priority": priority_text(order.priority),
        **order.pairs,
    }


def order_from_row(row: Mapping[str, Any], sizes: Sequence[str], stored: Sequence[Order]) -> Order:
    names = [*FIELDS, "priority", *sizes]
    cells: list[Cell] = ["" if row.get(name) is None else str(row[name]).strip() for name in names]
    roles = dict.fromkeys(range(len(FIELDS) + 1, len(names)), Role.PAIRS)
    reading = read_sheet(Sheet("", [Row(1, [*names]), Row(3, cells)]), Choices(roles=roles), stored)
    label = cells[0] or tr("A new row")
    if problems := reading.findings.problems:
        lines = (Finding(problem.message, value=problem.value) for problem in problems)
        raise InputError("\n".join(f"{label}: {line}" for line in lines))
    if not reading.orders:
        raise InputError(tr("{order}: give its number, colour and due date.", order=label))
    (order,) = reading.orders
    if not order.model and stored and all(other.model for other in stored):
        raise InputError(tr("{order}: give its model.", order=label))
    return order
