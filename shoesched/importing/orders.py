"""The one reader of order files, for the app and the command line."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from statistics import median_low
from typing import Any

from shoesched.domain.clock import HORIZON_YEARS
from shoesched.domain.errors import InputError
from shoesched.domain.language import list_text, tr
from shoesched.domain.names import Colour
from shoesched.domain.orders import Order, sizes_of
from shoesched.importing import limits
from shoesched.importing.body import Body
from shoesched.importing.cells import Cell, Row, Sheet, folded
from shoesched.importing.dates import DateReader, readings
from shoesched.importing.findings import Finding, Findings
from shoesched.importing.headers import Role
from shoesched.importing.layout import Layout, find_layout, layout_problems
from shoesched.importing.naming import Naming, name_in
from shoesched.importing.sheets import load_sheets
from shoesched.importing.spellings import NearMiss

_OPTIONAL = {Role.CUSTOMER: "customer", Role.UPPERS: "uppers_arrival", Role.ACTIVE: "active"}
_YES = frozenset(
    {"1", "1 0", "1 00", "yes", "y", "oui", "o", "true", "vrai", "x", "active", "actif"}
)
_NO = frozenset({"0", "0 0", "0 00", "no", "n", "non", "false", "faux", "inactive", "inactif"})
_DAMAGED_NUMBER = re.compile(r"\d(?:[.,]\d+)?E\+\d+", re.IGNORECASE)


@dataclass(frozen=True)
class Choices:
    """The user's answers, where the file alone does not settle it."""

    dates: str | None = None
    roles: Mapping[int, Role] = field(default_factory=dict)
    same_as: Mapping[str, str] = field(default_factory=dict)
    add_duplicates: bool = False


@dataclass
class Reading:
    layout: Layout
    findings: Findings = field(default_factory=Findings)
    orders: list[Order] = field(default_factory=list)  # to be used only if there is no problem
    date_options: dict[str, date] = field(default_factory=dict)  # an unclear date, in each order
    date_problem: Finding | None = None
    near_misses: list[NearMiss] = field(default_factory=list)
    has_duplicates: bool = False

    @property
    def absent(self) -> list[str]:
        """The fields of an order that the file has no column for."""
        return [name for role, name in _OPTIONAL.items() if not self.layout.of(role)]


def read_orders(content: bytes) -> list[Order]:
    """For a file that needs no answers. Raises `InputError` with every problem in it."""
    reading = read_sheet(pick_sheet(load_sheets(content), None), Choices())
    reading.findings.refuse_if_any()
    return reading.orders


def order_sheets(sheets: Sequence[Sheet]) -> list[Sheet]:
    """Those with orders; failing that, the likeliest, so that its faults can be told."""
    layouts = [(sheet, find_layout(sheet)) for sheet in sheets if len(sheets) > 1]
    found = [sheet for sheet, layout in layouts if layout.has_orders and layout.body]
    found = found or [sheet for sheet, layout in layouts if layout.has_orders][:1]
    return found or [max(sheets, key=lambda sheet: len(sheet.rows), default=Sheet("", []))]


def pick_sheet(sheets: Sequence[Sheet], name: str | None) -> Sheet:
    found = [sheet for sheet in sheets if sheet.name == name] if name else order_sheets(sheets)
    if len(found) == 1:
        return found[0]
    names = list_text((sheet.name for sheet in found or sheets), most=20)
    if name:
        raise InputError(
            tr("There is no sheet {name}. The file has: {names}.", name=name, names=names)
        )
    raise InputError(tr("Several sheets have orders: {names}. Pick one with --sheet.", names=names))


def read_sheet(sheet: Sheet, choices: Choices, stored: Sequence[Order] = ()) -> Reading:
    """Colours and models take the spellings of the `stored` orders."""
    reading = Reading(find_layout(sheet, choices.roles))
    layout, findings = reading.layout, reading.findings
    if not sheet.rows:
        findings.problems.append(Finding(tr("The file is empty. It needs at least a header.")))
        return reading
    if sheet.doubted_encoding:
        message = tr("The text was read as {name}. Check the accents.", name=sheet.doubted_encoding)
        findings.warnings.append(Finding(message))
    findings.problems += layout_problems(layout, [Role.ORDER, Role.COLOUR, Role.DUE])
    has_sizes = layout.of(Role.PAIRS) or layout.of(Role.SIZE)
    # An export of orders with no pairs has every other column, and no more.
    if layout.body and not has_sizes and (reading.absent or layout.of(Role.IGNORED)):
        message = tr("There is no size column. Head each one with its size, such as 7G or 42.")
        findings.problems.append(Finding(message, layout.header.number))
    if not findings.problems:
        _OrderRows(Body(sheet, layout, findings), reading, choices, stored).read()
    return reading


class _OrderRows:
    def __init__(
        self, body: Body, reading: Reading, choices: Choices, stored: Sequence[Order]
    ) -> None:
        self._body, self._reading, self._choices = body, reading, choices
        self._problems = reading.findings.problems
        self._column = {column.role: column for column in body.layout.columns}
        self._naming = Naming(body, stored, choices.same_as)
        self._date_columns = body.layout.of(Role.DUE) + body.layout.of(Role.UPPERS)
        cells = (row.cells[column.place] for row in body.rows for column in self._date_columns)
        self._dates = DateReader(cells, choices.dates)
        flags = {
            folded(cell)
            for cell in {r.cells[c.place] for c in body.layout.of(Role.ACTIVE) for r in body.rows}
        }
        self._blank_is_active = "x" not in flags  # where an x marks the active ones, blank is not
        self._orders: dict[tuple[str, str, Colour, date], tuple[Order, Row]] = {}

    def read(self) -> None:
        readers: dict[Role, tuple[str, Callable[[Cell], Any]]] = {
            Role.ORDER: ("number", _order_number),
            Role.CUSTOMER: ("customer", name_in),
            Role.DUE: ("due", self._due),
            Role.UPPERS: ("uppers_arrival", self._optional_date),
            Role.ACTIVE: ("active", self._flag),
        }
        present = [(self._column[role], *readers[role]) for role in readers if role in self._column]
        for row in self._body.rows:
            problems = len(self._problems)
            fields = {
                name: self._body.read(row, column, reader) for column, name, reader in present
            }
            fields |= {"colour": self._naming.colour(row), "model": self._naming.model(row)}
            pairs = self._body.pairs(row)
            if len(self._problems) == problems:
                self._add(Order(pairs=pairs, **fields), row)  # type: ignore[arg-type]
        self._reading.orders = [order for order, _ in self._orders.values()]
        self._reading.near_misses = self._naming.near_misses
        self._check_dates()
        self._body.warn_of_doubts()
        if len(sizes_of(self._reading.orders)) > limits.MOST_SIZES:
            self._problems.append(
                Finding(tr("There are more than {n} sizes.", n=limits.MOST_SIZES))
            )

    def _add(self, order: Order, row: Row) -> None:
        column = self._column[Role.ORDER]
        if order.key not in self._orders:
            self._orders[order.key] = order, row
            if _looks_damaged(row.cells[column.place]):
                message = tr(
                    "Excel seems to have altered this order number. Format the column as text."
                )
                self._reading.findings.warnings.append(self._body.finding(message, row, column))
            return
        first, first_row = self._orders[order.key]
        repeats = Role.SIZE not in self._column or not first.pairs.keys().isdisjoint(order.pairs)
        self._reading.has_duplicates |= repeats
        if replace(order, pairs={}) != replace(first, pairs={}):
            message = tr(
                "Row {row} has the same order, colour and date, but another customer, uppers date "
                "or active flag. Make them agree.",
                row=str(first_row.number),
            )
        elif repeats and not self._choices.add_duplicates:
            message = tr(
                "This duplicates the order in row {row}. Delete one, or add them together.",
                row=str(first_row.number),
            )
        else:
            sizes = {**first.pairs, **order.pairs}
            pairs = {size: first.pairs.get(size, 0) + order.pairs.get(size, 0) for size in sizes}
            self._orders[order.key] = replace(first, pairs=pairs), first_row
            return
        self._problems.append(self._body.finding(message, row, column))

    def _due(self, cell: Cell) -> date:
        if cell == "":
            raise InputError(tr("The due date is missing. Fill it in."))
        return self._dates.read(cell)

    def _optional_date(self, cell: Cell) -> date | None:
        return self._dates.read(cell) if folded(cell) else None

    def _flag(self, cell: Cell) -> bool:
        if cell == "":
            return self._blank_is_active
        if folded(cell) not in _YES | _NO:
            raise InputError(tr("Write 1 for an active order, or 0."))
        return folded(cell) in _YES

    def _check_dates(self) -> None:
        if problem := self._dates.problem():
            self._problems.append(self._body.finding_at(self._date_columns, *problem))
            if (cell := self._dates.unclear) is not None:
                options = {order: readings(cell)[order] for order in self._dates.possible}
                self._reading.date_options, self._reading.date_problem = options, self._problems[-1]
        elif self._orders:
            usual = median_low(order.due for order, _ in self._orders.values())
            message = tr(
                "This is over {n} years from the other dates. Check the year.", n=HORIZON_YEARS
            )
            self._problems += [
                self._body.finding(message, row, self._column[Role.DUE])
                for order, row in self._orders.values()
                if abs(order.due - usual).days > HORIZON_YEARS * 366
            ]


def _order_number(cell: Cell) -> str:
    if not (number := name_in(cell)):
        raise InputError(tr("The order number is missing. Fill it in."))
    return number


def _looks_damaged(cell: Cell) -> bool:
    if isinstance(cell, str):
        return bool(_DAMAGED_NUMBER.fullmatch(cell))
    return isinstance(cell, date) or cell >= 1e15 or not cell.is_integer()
