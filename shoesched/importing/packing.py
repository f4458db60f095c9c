"""How many pairs each number in a row stands for, and whether the totals agree."""

import re
from collections import Counter
from collections.abc import Callable

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.importing import vocabulary
from shoesched.importing.body import Body
from shoesched.importing.cells import Cell, Row, text_of
from shoesched.importing.columns import column_question
from shoesched.importing.findings import Question
from shoesched.importing.headers import PACKING, Role
from shoesched.importing.layout import Column
from shoesched.importing.questions import Asker, rows_text
from shoesched.importing.vocabulary import phrase, words_of

_LARGEST_CARTON = 48  # pairs; a row with more cannot be the contents of one
_COUNT = re.compile(r"[1-9][0-9]{0,3}")
_MONEY = re.compile(r"[$€£]|[.,]\d\d$")


class Packing:
    def __init__(self, body: Body, asker: Asker) -> None:
        self._body, self._asker = body, asker
        layout, self._units = body.layout, dict[Cell, int]()
        self._ordered = []
        if layout.of(Role.TOTAL, *PACKING):
            self._ordered = [(row, body.ordered(row)) for row in body.rows]
        money = [column for column in layout.of(Role.TOTAL) if self._is_money(column)]
        body.layout = layout.ignoring(money)
        self._totals = body.layout.of(Role.TOTAL)
        self._multiplier = self._find_multiplier()
        self._unit = None if self._multiplier else next(iter(layout.of(Role.UNIT)), None)
        self._usual = 1 if self._multiplier or self._unit else self._unit_in_titles()
        self.is_needed = bool(self._multiplier or self._unit or self._usual > 1)

    def factor(self, row: Row) -> int:
        if self._multiplier:
            is_loose = row.cells[self._multiplier.place] == "" and any(
                self._body.count(row, total) == self._body.ordered(row) for total in self._totals
            )
            return 1 if is_loose else self._body.read(row, self._multiplier, self._cartons) or 0
        return (
            self._pairs_in(self._unit, row.cells[self._unit.place]) if self._unit else self._usual
        )

    def check_totals(self, rows: set[int]) -> None:
        """A total may be the row's, its line's or its order's. Only these rows' totals matter."""
        body = self._body
        rows = rows - {problem.row for problem in body.findings.problems}
        ordered = [(r, n, n * self.factor(r)) for r, n in self._ordered if n and r.number in rows]
        for column in self._totals:
            stated = [(r, n, pairs, body.count(r, column)) for r, n, pairs in ordered]
            wrong = [(r, pairs) for r, n, pairs, total in stated if total not in (None, n, pairs)]
            if wrong and not self._totals_a_group(column) and not self._is_subtotal(column):
                why = str(body.mismatch(wrong[0][0], column, wrong[0][1]))
                self._asker.ask(column_question(column, why, [])._replace(lasts=False))
        if wrong_rows := list(body.wrong_total_rows()):
            text = f"{wrong_rows[0]} {tr('Rows may be missing.')}"
            options = {"ignore": tr("Ignore the total rows")}
            self._asker.ask(Question("totals", text, options, lasts=False))

    def _totals_a_group(self, column: Column) -> bool:
        layout = self._body.layout
        order = layout.of(Role.ORDER)
        for keys in (order, order + layout.of(Role.MODEL, Role.COLOUR, Role.SOLE, Role.CONTOUR)):
            groups = [tuple(row.cells[c.place] for c in keys) for row, _ in self._ordered]
            sums: Counter[tuple[Cell, ...]] = Counter()
            for group, (_, pairs) in zip(groups, self._ordered, strict=True):
                sums[group] += pairs
            stated = (self._body.count(row, column) for row in self._body.rows)
            if all(total in (None, sums[g]) for g, total in zip(groups, stated, strict=True)):
                return True
        return False

    def _is_subtotal(self, column: Column) -> bool:
        """Of the sizes since the last total, as after each of two scales."""
        body = self._body
        start = max((c.place for c in self._totals if c.place < column.place), default=-1)
        sizes = [c for c in body.layout.of(Role.PAIRS) if start < c.place < column.place]
        return bool(sizes) and all(
            body.count(row, column) in (None, sum(body.count(row, c) or 0 for c in sizes))
            for row in body.rows
        )

    def _is_money(self, column: Column) -> bool:
        """A bare "Total" may be an amount."""
        body, layout = self._body, self._body.layout
        if column.is_stated or not column.doubt or self._holds(column, lambda _, pairs: pairs):
            return False
        if layout.of(Role.SIZE) and not layout.has_size_pairs and not layout.of(*PACKING):
            return True
        if any(_MONEY.search(text_of(cell)) for cell in body.values(column)):
            return True
        return any(
            all(
                abs(_amount(row.cells[price.place]) * n - _amount(row.cells[column.place])) < 1
                for row, n in self._ordered
            )
            for price in layout.of(Role.IGNORED)
        )

    def _holds(self, column: Column, expected: Callable[[Row, int], int]) -> bool:
        stated = [(self._body.count(row, column), row, n) for row, n in self._ordered]
        return any(total for total, _, _ in stated) and all(
            total in (None, expected(row, n)) for total, row, n in stated
        )

    def _find_multiplier(self) -> Column | None:
        body, columns = self._body, self._body.layout.of(*PACKING)
        if len(columns) == 2 and all(
            n == (body.count(row, columns[0]) or 0) * (body.count(row, columns[1]) or 0)
            for row, n in self._ordered
        ):
            return None
        varied = [c for c in columns if any(body.count(r, c) not in (None, 1) for r in body.rows)]
        varied.sort(key=lambda column: column.role is not Role.CARTONS)
        for column in varied:
            if any(self._holds(total, self._times(column)) for total in self._totals):
                return column
        if not varied:
            return None
        column = varied[0]
        if column.role is Role.CARTONS:
            if any(self._holds(c, lambda _, pairs: pairs) for c in body.layout.of(Role.PER_CARTON)):
                return column
            if min((n for _, n in self._ordered if n), default=0) > _LARGEST_CARTON:
                return None
        text = tr("Are the quantities to be multiplied by {column}?", column=column.name)
        options = {"multiply": tr("Yes, multiply"), "ignore": tr("No, they are already pairs")}
        return column if self._asker.ask(Question("cartons", text, options)) == "multiply" else None

    def _times(self, column: Column) -> Callable[[Row, int], int]:
        return lambda row, pairs: pairs * (self._body.count(row, column) or 1)

    def _cartons(self, cell: Cell) -> int:
        if cell == "":
            raise InputError(tr("This number is missing. Write 1 for loose pairs."))
        return self._body.quantities.read(cell)

    def _unit_in_titles(self) -> int:
        layout = self._body.layout
        titles = [text_of(cell) for row in layout.preamble[:-1] for cell in row.cells]
        titles += [*self._body.notes.values(), *(c.heading for c in layout.of(Role.QUANTITY))]
        for title in titles:
            if vocabulary.DOZENS.intersection(words_of(title)):
                text = tr('The file says "{title}". How many pairs is each unit?', title=title)
                return self._ask_for_pairs("unit", text)
        return 1

    def _ask_for_pairs(self, key: str, text: str) -> int:
        return int(self._asker.ask(Question(key, text, {}, example="12"), _COUNT.fullmatch) or 1)

    def _pairs_in(self, column: Column, unit: Cell) -> int:
        if unit not in self._units:
            self._units[unit] = 1
            if unit != "" and vocabulary.UNITS.get(phrase(unit)) != "pair":
                text = tr(
                    '{rows}: {column} is "{unit}", not pairs. How many pairs is that?',
                    rows=rows_text(self._body.rows_with(column, {unit})),
                    column=column.name,
                    unit=text_of(unit),
                )
                self._units[unit] = self._ask_for_pairs(f"unit:{text_of(unit)}", text)
        return self._units[unit]


def _amount(cell: Cell) -> float:
    try:
        return float(text_of(cell).strip("$€£ ").replace(",", "."))
    except ValueError:
        return 0
