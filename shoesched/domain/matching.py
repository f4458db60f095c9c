"""Which stored line each row of an order file is. docs/reference.md states the rules."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.ledger import Balance, Ledger
from shoesched.domain.orders import Key, Order

NEW_LINE = ""  # as an answer, in place of a line's id


class Doubt(NamedTuple):
    """A row that could be more than one line, or a new one."""

    row: Order
    candidates: list[Balance]
    guess: Balance | None  # None: a new line
    is_likely: bool = False  # so the guess may stand without an answer


class Matching(NamedTuple):
    lines: dict[Key, Balance]  # by the row's key; a new row has none
    doubts: list[Doubt]


def match(ledger: Ledger, rows: Sequence[Order], answers: Mapping[Key, str]) -> Matching:
    removed = [ledger.unserved(order) for order in ledger.removed]
    known = {balance.order.key: balance for balance in (*removed, *ledger.balances)}
    lines = {row.key: known.pop(row.key) for row in rows if row.key in known}
    free: dict[str, list[Balance]] = defaultdict(list)
    for balance in sorted(known.values(), key=lambda each: each.order.due):
        free[balance.order.number].append(balance)
    loose: dict[str, list[Order]] = defaultdict(list)
    for row in sorted((r for r in rows if r.number in free), key=lambda each: each.due):
        if row.key not in lines:
            loose[row.number].append(row)

    doubts, gone = list[Doubt](), {order.id for order in ledger.removed}
    for number, own in loose.items():
        guesses = _Guesses(own, free[number], gone)
        lines |= guesses.lines
        doubts += guesses.doubts()
    _apply(answers, doubts, lines)
    return Matching(lines, doubts)


def _apply(answers: Mapping[Key, str], doubts: list[Doubt], lines: dict[Key, Balance]) -> None:
    for row, candidates, _, _ in doubts:
        if row.key in answers:
            lines.pop(row.key, None)
            lines.update(
                (row.key, line) for line in candidates if line.order.id == answers[row.key]
            )
    taken: set[str] = set()
    for line in lines.values() if answers else ():
        if line.order.id in taken:
            message = tr("{order}: two rows cannot be the same line.", order=line.order.number)
            raise InputError(message)
        taken.add(line.order.id)


class _Guesses:
    """For the rows and lines of one order number that no key joins. Both come by due date."""

    def __init__(self, rows: list[Order], free: list[Balance], removed: set[str]) -> None:
        self._rows, self._free, self._removed = rows, list(free), removed
        self.lines: dict[Key, Balance] = {}
        for boots in dict.fromkeys(map(_boots, rows)):
            self._pair_deliveries([row for row in rows if _boots(row) == boots])
        for row in rows:
            self._take(row, [line for line in self._free if _is_recoloured(row, line)])

    def doubts(self) -> Iterator[Doubt]:
        for row in self._rows:
            line = self.lines.get(row.key)
            rivals = [other for other in self._free if _boots(other.order) == _boots(row)]
            if line is None:
                others = [other for other in self._free if other.order.id not in self._removed]
                if rivals or others:
                    yield Doubt(row, rivals or others, None)
            elif self._is_closed(line) or _boots(line.order) != _boots(row):
                likely = _same_pairs(row, line) and _boots(line.order) == _boots(row)
                yield Doubt(row, [line, *rivals], line, likely and not rivals)
            elif any(self._is_as_likely(row, rival, line) for rival in rivals):
                yield Doubt(row, [line, *rivals], line)

    def _pair_deliveries(self, rows: list[Order]) -> None:
        lines = [line for line in self._free if _boots(line.order) == _boots(rows[0])]
        waiting = [line for line in lines if not self._is_closed(line)]
        # Dates move on deliveries still to come, so one that is over takes only a row to spare.
        for fits in (_same_pairs, _holds_what_shipped):
            for line in filter(self._is_closed, lines):
                row = next((row for row in self._loose(rows) if fits(row, line)), None)
                if row and len(self._loose(rows)) > len(waiting):
                    self._take(row, [line])
        for row in self._loose(rows):
            if len(alike := [line for line in waiting if _same_pairs(row, line)]) == 1:
                self._take(row, alike)
        rows, waiting = self._loose(rows), [line for line in waiting if line in self._free]
        options = [(row, line) for row in rows for line in waiting]
        if len(rows) != len(waiting):  # else they pair off in date order
            options.sort(key=lambda o: (not _same_pairs(*o), abs(o[0].due - o[1].order.due)))
        for row, line in options:
            self._take(row, [line])

    def _take(self, row: Order, lines: list[Balance]) -> None:
        if lines and lines[0] in self._free and row.key not in self.lines:
            self.lines[row.key] = lines[0]
            self._free.remove(lines[0])

    def _loose(self, rows: list[Order]) -> list[Order]:
        return [row for row in rows if row.key not in self.lines]

    def _is_closed(self, line: Balance) -> bool:
        return line.is_shipped or line.order.id in self._removed

    def _is_as_likely(self, row: Order, rival: Balance, guess: Balance) -> bool:
        if self._is_closed(rival):
            return _same_pairs(row, rival) and not _same_pairs(row, guess)
        return _same_pairs(row, rival) or not _same_pairs(row, guess)


def _boots(order: Order) -> tuple[object, ...]:
    return order.model, order.colour


def _same_pairs(row: Order, line: Balance) -> bool:
    return row.pairs == line.order.pairs or (bool(row.pairs) and row.pairs == line.unshipped)


def _holds_what_shipped(row: Order, line: Balance) -> bool:
    return all(row.pairs.get(size, 0) >= pairs for size, pairs in line.shipped.items())


def _is_recoloured(row: Order, line: Balance) -> bool:
    """Only for a line that has shipped: any other loses nothing by staying beside the new row."""
    return bool(line.shipped) and (row.due, row.pairs) == (line.order.due, line.order.pairs)
