"""The rows under the header: which hold data, and whether the totals agree with them."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import TypeVar

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.importing.cells import Cell, Row, Sheet, folded, text_of
from shoesched.importing.findings import Finding, Findings
from shoesched.importing.headers import Role, meaning, size_in
from shoesched.importing.layout import Column, Layout
from shoesched.importing.quantities import QuantityReader

T = TypeVar("T")

_TOTAL = re.compile(r"\b(totals?|totaux|subtotal|sum|somme)\b")
_COUNTS = (Role.PAIRS, Role.QUANTITY, Role.TOTAL)
_IDENTITY = (Role.DUE, Role.COLOUR, Role.SOLE, Role.CONTOUR)


class Body:
    def __init__(self, sheet: Sheet, layout: Layout, findings: Findings) -> None:
        self.layout, self.findings = layout, findings
        self._counts = [column for column in layout.columns if column.role in _COUNTS]
        self._identity = [column for column in layout.columns if column.role in _IDENTITY]
        self._labels = [column for column in layout.columns if column.role not in _COUNTS]
        self._repeated = [_texts(row) for row in layout.preamble]
        self.rows: list[Row] = []
        self._totals: list[tuple[int, Row]] = []  # each after so many data rows
        self._sort_rows(sheet)
        ordered = [column for column in self._counts if column.role is not Role.TOTAL]
        self.quantities = QuantityReader(row.cells[c.place] for row in self.rows for c in ordered)
        self._pairs_columns = layout.of(Role.PAIRS)
        self._per_size = layout.of(Role.SIZE) + layout.of(Role.QUANTITY)

    def read(self, row: Row, column: Column, reader: Callable[[Cell], T]) -> T | None:
        """None, with a problem noted, if the reader refuses the cell."""
        try:
            return reader(row.cells[column.place])
        except InputError as error:
            self.findings.problems.append(self.finding(str(error), row, column))
            return None

    def finding(self, message: str, row: Row, column: Column) -> Finding:
        return Finding(message, row.number, column.name, text_of(row.cells[column.place]))

    def finding_at(self, columns: list[Column], cell: Cell, message: str) -> Finding:
        """At the first of these columns' cells that has this value."""
        places = ((row, column) for row in self.rows for column in columns)
        return self.finding(message, *next((r, c) for r, c in places if r.cells[c.place] == cell))

    def pairs(self, row: Row) -> dict[str, int]:
        """By size, leaving out those with none."""
        if self._per_size:
            size_column, quantity_column = self._per_size
            pairs = self.read(row, quantity_column, self.quantities.read)
            size = self.read(row, size_column, read_size) if pairs else None
            return {size: pairs} if size and pairs else {}
        return {
            column.size: pairs
            for column in self._pairs_columns
            if row.cells[column.place] != ""
            and (pairs := self.read(row, column, self.quantities.read))
        }

    def warn_of_doubts(self) -> None:
        """To be called once the rows are read."""
        self.findings.warnings += [*self._wrong_totals(), *self._ignored_numbers()]
        if cell := self.quantities.read_a_dot_as_thousands:
            message = tr(
                "{text} was read as {n} pairs.", text=cell, n=str(self.quantities.read(cell))
            )
            self.findings.warnings.append(Finding(message))

    def _sort_rows(self, sheet: Sheet) -> None:
        width, body = len(self.layout.columns), self.layout.body
        lengths = Counter(len(row.cells) for row in body if row.cells[-1] == "")
        # Some programs leave off a row's empty cells. In other files, a row of another length
        # has lost or gained a separator, and its quantities would land on the wrong sizes.
        usual = {len(self.layout.header.cells)} if lengths else set(range(width + 1))
        if lengths and lengths.most_common(1)[0][1] > len(body) / 2:
            usual = {lengths.most_common(1)[0][0]}
        short = None
        for original in body:
            row = Row(original.number, original.cells + [""] * (width - len(original.cells)))
            for column in self._labels if sheet.merged else ():
                place = row.number, column.place
                row.cells[column.place] = sheet.merged.get(place, row.cells[column.place])
            if not self._is_data(row):
                continue
            if sheet.is_text and (len(original.cells) not in usual or any(row.cells[width:])):
                message = tr(
                    "This row has {n} cells and the header has {header}. "
                    "Look for a missing or extra separator.",
                    n=len(original.cells),
                    header=width,
                )
                self.findings.problems.append(Finding(message, row.number))
            else:
                self.rows.append(row)
                if len(original.cells) < len(self.layout.header.cells):
                    short = short or row
        if short and sheet.is_text:
            message = tr("This row ends early. Its last columns were read as empty.")
            self.findings.warnings.append(Finding(message, short.number))

    def _is_data(self, row: Row) -> bool:
        identity = [row.cells[column.place] for column in self._identity]
        is_header = all(map(_is_heading, identity))
        if "" not in identity and len(set(identity)) >= min(2, len(identity)) and not is_header:
            return True
        if _texts(row) in self._repeated:
            return False
        if is_header:
            message = tr("A different header starts here. Put each table in a file of its own.")
            self.findings.problems.append(Finding(message, row.number))
            return False
        labels = [folded(row.cells[column.place]) for column in self._labels]
        if any(map(_TOTAL.search, labels)) and all(_TOTAL.search(folded(c)) for c in identity if c):
            self._totals.append((len(self.rows), row))
            return False
        if not any(labels) and self._matches_sums(row, self.rows):
            return False
        is_note = len(set(_texts(row))) == 1 or not any(identity)
        if is_note and not any(row.cells[column.place] for column in self._counts if column.place):
            note = _texts(row)[0]
            if re.search(r"\w", note):  # else a ruled line
                message = tr("This row has no pairs, and was skipped as a note.")
                self.findings.warnings.append(Finding(message, row.number, value=note))
            return False
        return True

    def _matches_sums(self, total: Row, rows: list[Row]) -> bool:
        reader = QuantityReader(row.cells[c.place] for row in [*rows, total] for c in self._counts)
        stated = {c: _lenient(reader, total.cells[c.place]) for c in self._counts}
        return len(rows) > 1 and all(
            pairs == sum(_lenient(reader, row.cells[column.place]) or 0 for row in rows)
            for column, pairs in stated.items()
            if column.role is not Role.TOTAL
        )

    def _wrong_totals(self) -> Iterator[Finding]:
        def count(row: Row, column: Column) -> int | None:
            return _lenient(self.quantities, row.cells[column.place])

        def mismatch(row: Row, column: Column, pairs: int) -> Finding:
            return self.finding(
                tr("The pairs add up to {n}, not to this total.", n=pairs), row, column
            )

        totals = self.layout.of(Role.TOTAL)
        for row in self.rows if totals and self._pairs_columns else ():
            pairs = sum(count(row, column) or 0 for column in self._pairs_columns)
            if row.cells[totals[-1].place] != "" and pairs not in [count(row, c) for c in totals]:
                yield mismatch(row, totals[-1], pairs)
        for column in self._counts if self._totals else ():
            sums, starts = [0], {0}
            for row in self.rows:
                sums.append(sums[-1] + (count(row, column) or 0))
            for end, row in self._totals:
                # A total may cover everything above it, or the rows since any earlier total.
                stated = count(row, column)
                if row.cells[column.place] != "" and sums[end] - (stated or 0) not in starts:
                    yield mismatch(row, column, sums[end])
                starts.add(sums[end])

    def _ignored_numbers(self) -> Iterator[Finding]:
        for column in self.layout.of(Role.IGNORED):
            filled = [
                text_of(row.cells[column.place]) for row in self.rows if row.cells[column.place]
            ]
            if filled and all(map(str.isdecimal, filled)):
                message = tr(
                    "This is not a size that is known, so its numbers are not counted as pairs."
                )
                yield Finding(message, column=column.name)


@lru_cache(maxsize=4096)
def _is_heading(cell: Cell) -> bool:
    return meaning(cell) is not None


def _texts(row: Row) -> list[str]:
    return [text_of(cell) for cell in row.cells if cell != ""]


def _lenient(reader: QuantityReader, cell: Cell) -> int | None:
    try:
        return reader.read(cell)
    except InputError:
        return None


def read_size(cell: Cell) -> str:
    if size := size_in(cell):
        return size
    raise InputError(tr("This is not a size. Write it as 7G, 42, 7.5 or 36-37."))
