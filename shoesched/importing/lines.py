"""The rows of an order file, gathered into lines of the book."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from operator import attrgetter
from statistics import median_low
from typing import Any

from shoesched.domain.clock import HORIZON_YEARS
from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.orders import NORMAL, Key, Order, Pairs, sizes_of
from shoesched.importing import limits
from shoesched.importing.body import Body
from shoesched.importing.cells import Cell, Row, Sheet, folded, text_of
from shoesched.importing.dates import DateReader, readings
from shoesched.importing.findings import Finding
from shoesched.importing.headers import Role
from shoesched.importing.naming import Naming, name_in
from shoesched.importing.packing import Packing
from shoesched.importing.priorities import priorities_in
from shoesched.importing.questions import Asker
from shoesched.importing.reading import Choices, Reading, Tally
from shoesched.importing.shares import Shares, Sharing
from shoesched.importing.sizing import Sizing
from shoesched.importing.standing import Standing, Standings
from shoesched.importing.vocabulary import NO, YES, phrase

_details = attrgetter("customer", "uppers_arrival", "active", "priority")
_DAMAGED_NUMBER = re.compile(r"\d(?:[.,]\d+)?E\+\d+", re.IGNORECASE)


class LineReader:
    def __init__(
        self,
        body: Body,
        sheet: Sheet,
        reading: Reading,
        choices: Choices,
        stored: Sequence[Order],
        asker: Asker,
    ) -> None:
        self._body, self._reading, self._choices = body, reading, choices
        self._problems = reading.findings.problems
        self._column = {column.role: column for column in body.layout.columns}
        self._naming = Naming(body, stored, choices.same_as)
        self._packing, self._sizing = Packing(body, asker), Sizing(body, asker)
        self._standings, self._sharing = Standings(body, sheet, asker), Sharing(body, asker)
        self._priorities = priorities_in(body, asker)
        self._date_columns = body.layout.of(Role.DUE) + body.layout.of(Role.UPPERS)
        cells = (row.cells[column.place] for row in body.rows for column in self._date_columns)
        self._dates = DateReader(cells, choices.dates, sheet.counts_from_1904)
        flags = {folded(cell) for c in body.layout.of(Role.ACTIVE) for cell in body.values(c)}
        self._blank_is_active = "x" not in flags  # where an x marks the active ones, blank is not
        self._orders: dict[Key, tuple[Order, Row]] = {}  # with the pairs to make
        self._unmade: dict[Key, Order] = {}  # with the pairs set aside

    def read(self) -> None:
        readers: dict[Role, tuple[str, Callable[[Cell], Any]]] = {
            Role.ORDER: ("number", _order_number),
            Role.CUSTOMER: ("customer", self._naming.customer),
            Role.DUE: ("due", self._due),
            Role.UPPERS: ("uppers_arrival", self._optional_date),
            Role.ACTIVE: ("active", self._flag),
            Role.PRIORITY: ("priority", lambda cell: self._priorities.get(cell, NORMAL)),
        }
        present = [(self._column[role], *readers[role]) for role in readers if role in self._column]
        places: dict[Key, None] = {}
        for row in self._body.rows:
            known, standing = len(self._problems), self._standings.of(row)
            fields = {
                name: self._body.read(row, column, reader) for column, name, reader in present
            }
            fields |= {"colour": self._naming.colour(row), "model": self._naming.model(row)}
            shares = self._shares(row, standing)
            faults = [fault for fault in self._problems[known:] if not fault.question]
            if standing is not Standing.MAKE:  # a fault in a row that is not made stops nothing
                self._problems[known:] = [p for p in self._problems[known:] if p.question]
            self._tally(row, standing, shares, fields.get("active") is not False)
            if not faults and standing not in (Standing.OTHER, Standing.SKIPPED):
                order = Order(pairs=shares.to_make, **fields)  # type: ignore[arg-type]
                places[order.key] = None
                if (ranking := self._column.get(Role.PRIORITY)) and row.cells[ranking.place] == "":
                    self._reading.unranked.add(order.key)
                self._add(order, row, standing, shares)
        self._finish(list(places))

    def _shares(self, row: Row, standing: Standing) -> Shares:
        shares = self._sharing.of(row, standing)
        if self._packing.is_needed and any(shares) and (factor := self._packing.factor(row)) != 1:
            shares = Shares(*({s: n * factor for s, n in p.items() if factor} for p in shares))
            if max(shares.to_make.values(), default=0) > limits.MOST_PAIRS:
                message = tr("More than {n} pairs must be a typo.", n=limits.MOST_PAIRS)
                self._problems.append(Finding(message, row.number))
        if self._sizing.is_needed:
            shares = Shares(*(self._sizing.whole(row, pairs) for pairs in shares))
        return shares

    def _tally(self, row: Row, standing: Standing, shares: Shares, is_active: bool) -> None:
        to_make, delivered, aside = (sum(pairs.values()) for pairs in shares)
        if standing is Standing.MAKE and not is_active:
            standing, to_make, aside = Standing.HELD, 0, aside + to_make
        elif standing is Standing.MAKE and not to_make and (delivered or aside):
            standing = Standing.DELIVERED if delivered else Standing.CANCELLED
        number = text_of(row.cells[self._column[Role.ORDER].place])
        self._reading.tallies.append(Tally(row.number, number, standing, to_make, delivered, aside))

    def _add(self, order: Order, row: Row, standing: Standing, shares: Shares) -> None:
        key, delivered = order.key, self._reading.delivered
        if shares.delivered:
            delivered[key] = _sum(delivered.get(key, {}), shares.delivered)
        if standing is Standing.MAKE and (order.pairs or not any(shares)):
            self._add_to_make(order, row)
        else:
            first = self._unmade.get(key, order)
            self._unmade[key] = replace(first, pairs=_sum(first.pairs, shares.aside))

    def _add_to_make(self, order: Order, row: Row) -> None:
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
        has_rows_by_size = Role.SIZE in self._column or self._sizing.is_needed
        repeats = not has_rows_by_size or not first.pairs.keys().isdisjoint(order.pairs)
        self._reading.has_duplicates |= repeats
        if _details(order) != _details(first):
            message = tr(
                "Row {row} has the same order, colour and date, but another customer, uppers date, "
                "priority or active flag. Make them agree.",
                row=str(first_row.number),
            )
        elif repeats and not self._choices.add_duplicates:
            message = tr(
                "This duplicates the order in row {row}. Delete one, or add them together "
                "(--add-duplicates).",
                row=str(first_row.number),
            )
        else:
            self._orders[order.key] = (
                replace(first, pairs=_sum(first.pairs, order.pairs)),
                first_row,
            )
            return
        self._problems.append(self._body.finding(message, row, column))

    def _finish(self, keys: list[Key]) -> None:
        reading = self._reading
        for key in keys:
            delivered = reading.delivered.get(key)
            if key in self._orders:
                left = self._orders[key][0]
                line = replace(left, pairs=_sum(left.pairs, delivered)) if delivered else left
            elif delivered:
                line = replace(self._unmade[key], pairs=delivered)
                left = replace(line, active=False)
            else:
                line = left = replace(self._unmade[key], active=False)
            reading.orders.append(left)
            reading.lines.append(line)
        reading.near_misses = self._naming.near_misses
        self._check_dates()
        made = {tally.row for tally in reading.tallies if tally.standing is Standing.MAKE}
        self._packing.check_totals(made)
        self._body.warn_of_dots()
        if len(sizes_of(reading.lines)) > limits.MOST_SIZES:
            self._problems.append(
                Finding(tr("There are more than {n} sizes.", n=limits.MOST_SIZES))
            )

    def _due(self, cell: Cell) -> date:
        if cell == "":
            raise InputError(tr("The due date is missing. Fill it in."))
        return self._dates.read(cell)

    def _optional_date(self, cell: Cell) -> date | None:
        return self._dates.read(cell) if folded(cell) else None

    def _flag(self, cell: Cell) -> bool:
        if cell == "":
            return self._blank_is_active
        if phrase(cell) not in YES | NO:
            raise InputError(tr("Write 1 for an active order, or 0."))
        return phrase(cell) in YES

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


def _sum(one: Pairs, other: Pairs) -> Pairs:
    return {**one, **{size: one.get(size, 0) + pairs for size, pairs in other.items()}}
