"""A row's pairs, shared out into those to make, those delivered and those set aside."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from shoesched.domain.language import tr
from shoesched.domain.orders import Pairs
from shoesched.importing.body import Body, read_size
from shoesched.importing.cells import Row
from shoesched.importing.columns import column_question
from shoesched.importing.findings import Question
from shoesched.importing.headers import PARTS, Role
from shoesched.importing.layout import Column
from shoesched.importing.questions import Asker
from shoesched.importing.standing import Standing


class Shares(NamedTuple):
    to_make: Pairs
    delivered: Pairs
    aside: Pairs  # cancelled, on hold or no order


class Sharing:
    def __init__(self, body: Body, asker: Asker) -> None:
        self._body, self._asker = body, asker
        self._parts = {role: columns for role in PARTS if (columns := body.layout.of(role))}
        self._has_ordered = bool(body.layout.of(Role.PAIRS, Role.QUANTITY))
        self._size = [] if body.layout.has_size_pairs else body.layout.of(Role.SIZE)

    def of(self, row: Row, standing: Standing) -> Shares:
        ordered = self._body.pairs(row)
        if not self._parts and standing is Standing.MAKE:
            return Shares(ordered, {}, {})
        left, delivered, aside = self._stated(row, Counter(ordered))
        if standing is Standing.MAKE:
            return Shares(dict(left), dict(delivered), dict(aside))
        if standing is Standing.DELIVERED and Role.DELIVERED not in self._parts:
            return Shares({}, dict(delivered + left), dict(aside))
        if standing in (Standing.OTHER, Standing.SKIPPED):
            return Shares({}, {}, dict(left + delivered + aside))
        if standing is Standing.CANCELLED and Role.DELIVERED not in self._parts:
            return Shares({}, {}, dict(left + delivered + aside))  # its open pairs fell to none
        return Shares({}, dict(delivered), dict(left + aside))

    def _stated(self, row: Row, ordered: Counter[str]) -> tuple[Counter[str], ...]:
        parts = {role: self._part(row, columns, ordered) for role, columns in self._parts.items()}
        delivered, still_open, refunded = (parts.get(role) for role in PARTS)
        gone, aside = delivered or Counter(), refunded or Counter()
        if not self._has_ordered:
            return still_open or Counter(), gone, aside
        left = ordered - gone - aside
        is_blank = ordered and any(row.cells[c.place] == "" for c in self._parts.get(Role.OPEN, ()))
        if still_open is None and is_blank and Role.DELIVERED not in parts:
            still_open = Counter() if self._blank_means_none(row) else None
        if still_open is not None and still_open != left:
            if Role.DELIVERED not in parts and not still_open - left:
                gone, left = left - still_open, still_open
            elif self._trusts_open(row, still_open, left):
                left = still_open
        gone &= ordered
        return left, gone, ordered - gone - left

    def _part(self, row: Row, columns: list[Column], ordered: Pairs) -> Counter[str] | None:
        """None if the row does not say."""
        body, column = self._body, columns[0]
        if column.size:
            return Counter(body.band(row, columns))
        if row.cells[column.place] == "":
            return None
        if not (count := body.read(row, column, body.quantities.read)):
            return Counter()
        if self._size:
            size = body.read(row, self._size[0], read_size)
            return Counter({size: count} if size else {})
        if len(ordered) == 1:
            return Counter(dict.fromkeys(ordered, count))
        if count == sum(ordered.values()):
            return Counter(ordered)
        why = tr(
            "Row {row} has {n} pairs there, but not their sizes.", row=str(row.number), n=count
        )
        self._asker.ask(column_question(column, why, [])._replace(lasts=False))
        return None

    def _blank_means_none(self, row: Row) -> bool:
        text = tr(
            "Row {row}: {column} is blank. What is left to deliver on such a line?",
            row=str(row.number),
            column=self._parts[Role.OPEN][0].name,
        )
        options = {"nothing": tr("Nothing"), "all": tr("All that is ordered")}
        return self._asker.ask(Question("blank", text, options)) == "nothing"

    def _trusts_open(self, row: Row, still_open: Pairs, left: Mapping[str, int]) -> bool:
        name = self._parts[Role.OPEN][0].name
        text = tr(
            "Row {row}: {column} says {stated} pairs are left, but ordered less delivered is {n}.",
            row=str(row.number),
            column=name,
            stated=sum(still_open.values()),
            n=sum(left.values()),
        )
        options = {"open": name, "difference": tr("Ordered less delivered")}
        return self._asker.ask(Question("left", f"{text} {tr('Which counts?')}", options)) == "open"
