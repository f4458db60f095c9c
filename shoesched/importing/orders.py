"""Reads an order file in the clean form."""

import csv
import io
import re
from collections.abc import Callable
from datetime import date
from typing import Any

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.names import Colour, tidy_name, tidy_size
from shoesched.domain.orders import Order
from shoesched.importing import values
from shoesched.importing.decoding import decode

_REQUIRED = ("order", "colour", "due")


def read_orders(content: bytes) -> list[Order]:
    """Raises `InputError` with every problem in the file, each by row and column."""
    try:
        header, *rows = list(csv.reader(io.StringIO(decode(content), newline=""))) or [[]]
    except csv.Error as error:
        raise InputError(tr("The file is not a CSV table: {error}", error=error)) from None
    columns = [name if name in _FIELDS else tidy_size(name) for name in map(str.strip, header)]
    problems = [
        tr("Row 1: there is no {name} column.", name=n) for n in _REQUIRED if n not in columns
    ]
    for name in dict.fromkeys(columns):
        if columns.count(name) > 1 or not (name in _FIELDS or re.search(r"\d", name)):
            problems.append(tr("Row 1, column {name}: unknown or repeated column.", name=name))
    if problems:
        raise InputError("\n".join(problems))

    orders: dict[object, Order] = {}
    for row_number, row in enumerate(rows, 2):
        if not any(row):
            continue
        if len(row) != len(columns):
            problems.append(tr("Row {row}: its cells do not match the header.", row=row_number))
            continue
        cells = {}
        for name, cell in zip(columns, row, strict=True):
            try:
                cells[name] = _FIELDS.get(name, _pairs)(cell.strip())
            except InputError as error:
                problems.append(tr("Row {r}, column {c}: {e}", r=row_number, c=name, e=error))
        if len(cells) == len(columns):
            fields = {name: cells.pop(name) for name in _FIELDS if name in cells}
            pairs = {size: n for size, n in cells.items() if n}
            order = Order(number=fields.pop("order"), pairs=pairs, **fields)
            if orders.setdefault(order.key, order) is not order:
                problems.append(tr("Row {row}: it repeats an earlier row.", row=row_number))
    if problems:
        raise InputError("\n".join(problems))
    return list(orders.values())


def _matching(pattern: str, cell: str, remedy: str) -> str:
    if not re.fullmatch(pattern, cell):
        raise InputError(f'"{cell}". {remedy}')
    return cell


def _pairs(cell: str) -> int:
    return int(_matching("[0-9]{0,7}", cell, tr("Give a whole number of pairs.")) or 0)


def _optional_day(cell: str) -> date | None:
    return values.day(cell) if cell else None


_FIELDS: dict[str, Callable[[str], Any]] = {
    "order": lambda cell: _matching(".+", cell, tr("Give the order number.")),
    "customer": str,
    "model": tidy_name,
    "colour": Colour.parse,
    "due": values.day,
    "uppers_arrival": _optional_day,
    "active": lambda cell: _matching("[01]?", cell, tr("Write 1 or 0.")) != "0",
}
