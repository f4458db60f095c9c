"""Files of what was made each day, and of what was shipped."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import NamedTuple

from shoesched.domain.errors import InputError
from shoesched.domain.language import list_text, tr
from shoesched.domain.ledger import Entry, Item
from shoesched.domain.names import model_text
from shoesched.domain.orders import Order
from shoesched.domain.today import midnight
from shoesched.importing.body import Body, read_size
from shoesched.importing.cells import Cell, Row, Sheet, folded
from shoesched.importing.dates import DateReader
from shoesched.importing.findings import Finding, Findings
from shoesched.importing.headers import Role
from shoesched.importing.layout import Column, layout_problems, plain_layout
from shoesched.importing.naming import Naming, name_in
from shoesched.importing.produced import warn_of_unordered

_HEADINGS = {
    **dict.fromkeys(["day", "date", "jour"], "day"),
    **dict.fromkeys(["good", "bonnes", "bons"], "good"),
    **dict.fromkeys(["scrap", "rejects", "rebut", "rebuts", "rejets"], "scrap"),
}


class ShippedRow(NamedTuple):
    row: int  # in the file
    day: date
    number: str
    item: Item
    pairs: int
    due: date | None


def read_days(
    sheet: Sheet, orders: Sequence[Order], dates: str | None
) -> tuple[list[Entry], Findings]:
    """Rows of the same day and boots add up, as for several shifts."""
    log = _Log(sheet, orders, dates, [])
    good, scrap = Counter[tuple[date, Item]](), Counter[tuple[date, Item]]()
    for row, day, item, pairs in log.rows():
        good[day, item] += pairs
        if column := log.own.get("scrap"):
            scrap[day, item] += log.body.read(row, column, log.body.quantities.read) or 0
    warn_of_unordered({item for (_, item), n in good.items() if n}, orders, log.findings)
    entries = [
        Entry(model, midnight(day), colour, size, pairs, scrap[day, (model, colour, size)])
        for (day, (model, colour, size)), pairs in good.items()
    ]
    return entries, log.findings


def read_shipments(
    sheet: Sheet, orders: Sequence[Order], dates: str | None
) -> tuple[list[ShippedRow], Findings]:
    log, rows = _Log(sheet, orders, dates, [Role.ORDER]), []
    for row, day, item, pairs in log.rows():
        number = log.body.read(row, log.layout.of(Role.ORDER)[0], name_in) or ""
        due = next((log.day(row, c) for c in log.layout.of(Role.DUE) if row.cells[c.place]), None)
        rows += [ShippedRow(row.number, day, number, item, pairs, due)] if pairs else []
    return rows, log.findings


class _Log:
    """A row for each day, colour and size."""

    def __init__(
        self, sheet: Sheet, orders: Sequence[Order], dates: str | None, needed: list[Role]
    ) -> None:
        self.findings, self._models = Findings(), {order.model for order in orders}
        self.own = _own_columns(plain_layout(sheet).columns)
        roles = {self.own["good"].place: Role.QUANTITY} if "good" in self.own else {}
        self.layout = layout = plain_layout(sheet, roles)
        needed = [*needed, Role.COLOUR, Role.SIZE, Role.QUANTITY]
        problems = layout_problems(layout, needed + [Role.MODEL] * (len(self._models) > 1))
        if "day" not in self.own:
            message = tr('There is no "{role}" column. Add one, or rename one to that.', role="day")
            problems.append(Finding(message, layout.header.number))
        Findings(problems).refuse_if_any()

        used = {column.place for column in self.own.values()}
        if ignored := [
            c.heading for c in layout.of(Role.IGNORED) if c.heading and c.place not in used
        ]:
            message = tr(
                "Ignored columns: {columns}.", columns=list_text(ignored, most=len(ignored))
            )
            self.findings.warnings.append(Finding(message))
        self.body = Body(sheet, layout, self.findings)
        self._naming = Naming(self.body, orders, {})
        dated = [self.own["day"], *layout.of(Role.DUE)]
        self._dates = DateReader(
            (r.cells[c.place] for r in self.body.rows for c in dated), dates, sheet.counts_from_1904
        )
        if problem := self._dates.problem():
            self.findings.problems.append(self.body.finding_at(dated, *problem))

    def rows(self) -> Iterator[tuple[Row, date, Item, int]]:
        (size_column,), (pairs_column,) = self.layout.of(Role.SIZE), self.layout.of(Role.QUANTITY)
        for row in self.body.rows:
            day, model = self.day(row, self.own["day"]), self._model(row)
            colour, size = self._naming.colour(row), self.body.read(row, size_column, read_size)
            pairs = self.body.read(row, pairs_column, self._pairs)
            if day and model is not None and colour and size and pairs is not None:
                yield row, day, (model, colour, size), pairs

    def day(self, row: Row, column: Column) -> date | None:
        return self.body.read(row, column, self._dates.read)

    def _pairs(self, cell: Cell) -> int:
        if cell == "":
            raise InputError(tr("The number of pairs is missing. Write 0 for none."))
        return self.body.quantities.read(cell)

    def _model(self, row: Row) -> str | None:
        model = self._naming.model(row)
        if model == "" and len(self._models) == 1:
            return min(self._models)
        if model is not None and model not in self._models:
            message = tr("The book has no orders for {model}.", model=model_text(model))
            self.findings.problems.append(Finding(message, row.number))
            return None
        return model


def _own_columns(columns: Sequence[Column]) -> Mapping[str, Column]:
    own: dict[str, Column] = {}
    for column in columns:
        if (name := _HEADINGS.get(folded(column.heading))) in own:
            places = list_text([own[name].name, column.name])
            raise InputError(
                tr('{places} could each be "{role}". Keep one.', places=places, role=name)
            )
        if name:
            own[name] = column
    return own
