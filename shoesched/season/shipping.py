"""Pairs leaving the factory, in whole lines or in part."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from shoesched.domain.errors import InputError
from shoesched.domain.language import list_text, tr, translatable
from shoesched.domain.ledger import Balance, Ledger, Shipment, shipments_of
from shoesched.domain.orders import Order, Pairs
from shoesched.importing.findings import Finding, Findings
from shoesched.importing.logs import ShippedRow
from shoesched.season.state import season_in
from shoesched.store.database import Database
from shoesched.store.history import numbers_of
from shoesched.store.ledger import save_ledger

_ACTION = translatable("Marked orders shipped")


class Shipped(NamedTuple):
    pairs: int
    repeated_pairs: int  # that were already entered, and so did not ship again
    beside_inferred: list[str]  # orders for which an import had inferred a shipment that same day


def ship(database: Database, going: Sequence[tuple[Balance, Pairs]], day: date) -> None:
    """Each line comes as the user saw it, so that a second click cannot ship it twice."""
    with database.write(_ACTION, numbers_of(seen.order for seen, _ in going)) as connection:
        before, added = season_in(connection).ledger, []
        book = {order.id: order for order in before.orders}
        for seen, pairs in going:
            order = seen.order
            if book.get(order.id) != order or before.unserved(order).shipped != seen.shipped:
                message = tr("{order} has just changed. Look at it again.", order=order.number)
                raise InputError(message)
            added += shipments_of(order, pairs, day)
        ledger = before.with_shipments(added)
        for seen, pairs in going:
            for size in pairs:
                _refuse_excess(before, ledger, seen.order, size)
        save_ledger(connection, before, ledger)


def unship(database: Database, order: Order, day: date) -> None:
    """Takes back all that the line shipped on that day."""
    with database.write(translatable("Put orders back in stock"), order.number) as connection:
        before = season_in(connection).ledger
        unwanted = (each for each in before.shipments if (each.line, each.day) == (order.id, day))
        save_ledger(connection, before, before.without_shipments(unwanted))


def ship_rows(database: Database, rows: Sequence[ShippedRow]) -> Shipped:
    """All or nothing. A row that is already in the ledger is passed over."""
    numbers = ", ".join(list(dict.fromkeys(row.number for row in rows))[:12])
    with database.write(_ACTION, numbers) as connection:
        before, findings = season_in(connection).ledger, Findings()
        log, added = _Log(before), []
        for row in rows:
            try:
                if not log.has_already(row):
                    added.append((row, log.line_for(row)))
            except InputError as error:
                findings.problems.append(Finding(str(error), row.row))
        ledger = log.confirmed().with_shipments(
            Shipment(row.day, order.id, row.item, row.pairs) for row, order in added
        )
        short = ledger.shortages()
        for row, order in added:
            try:
                _refuse_excess(before, ledger, order, row.item[2])
                if row.item in short:
                    raise InputError(_shortage_text(row, *short[row.item]))
            except InputError as error:
                findings.problems.append(Finding(str(error), row.row))
        findings.refuse_if_any()
        save_ledger(connection, before, ledger)
    pairs = sum(row.pairs for row, _ in added)
    inferred = {
        (each.day, each.line) for each in before.shipments if each.inferred_by and each.from_stock
    }
    beside = {row.number for row, order in added if (row.day, order.id) in inferred}
    return Shipped(pairs, sum(row.pairs for row in rows) - pairs, sorted(beside))


class _Log:
    """Finds the line that a row of a shipping file means."""

    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        self._lines: dict[str, list[Order]] = defaultdict(list)
        for order in (*ledger.orders, *ledger.removed):
            self._lines[order.number].append(order)
        self._entered: dict[tuple[object, ...], list[int]] = defaultdict(list)
        for place, shipment in enumerate(ledger.shipments):
            if shipment.from_stock:  # the others give way to a row that names their pairs
                self._entered[shipment[:4]].append(place)
        self._repeated: set[int] = set()

    def confirmed(self) -> Ledger:
        """A shipment that the file repeats no longer depends on the import that inferred it."""
        shipments = tuple(
            shipment._replace(inferred_by="") if place in self._repeated else shipment
            for place, shipment in enumerate(self._ledger.shipments)
        )
        return replace(self._ledger, shipments=shipments)

    def has_already(self, row: ShippedRow) -> bool:
        """Whatever has since become of the line's date or colour."""
        lines = self._lines[row.number]
        named = [o for o in lines if (o.model, o.colour, o.due) == (*row.item[:2], row.due)]
        for order in named or lines:
            if same := self._entered[row.day, order.id, row.item, row.pairs]:
                self._repeated.add(same.pop(0))
                return True
        return False

    def line_for(self, row: ShippedRow) -> Order:
        model, colour, size = row.item
        lines = [o for o in self._lines[row.number] if (o.model, o.colour) == (model, colour)]
        words = {"order": row.number, "boots": f"{model} {colour}".strip()}
        if not lines:
            raise InputError(tr("The book has no order {order} for {boots}.", **words))
        words["dates"] = list_text(order.due for order in lines)
        if row.due:
            if not (lines := [order for order in lines if order.due == row.due]):
                raise InputError(tr("{order} is not due then, but on {dates}.", **words))
            return lines[0]
        lines = [order for order in lines if order not in self._ledger.removed] or lines
        waiting = [order for order in lines if size in self._ledger.unserved(order).to_make]
        if len(waiting) > 1:
            message = tr("{order} has deliveries on {dates}. Pick one in a due column.", **words)
            raise InputError(message)
        return (waiting or lines)[0]


def _refuse_excess(before: Ledger, ledger: Ledger, order: Order, size: str) -> None:
    had, has = (each.unserved(order).shipped.get(size, 0) for each in (before, ledger))
    if has > max(had, order.pairs.get(size, 0)):
        raise InputError(
            tr(
                "{order} has {ordered} pairs of {size}, and this would make {shipped} shipped.",
                order=order.number,
                ordered=order.pairs.get(size, 0),
                size=size,
                shipped=has,
            )
        )


def _shortage_text(row: ShippedRow, day: date, pairs: int) -> str:
    return tr(
        "{boots} is not in stock: by {day} it is {n} short. Record its production first.",
        boots=f"{row.item[1]} {row.item[2]}",
        day=day,
        n=pairs,
    )
