"""The rows under the header: which hold data, and whether the totals agree with them."""

import re
from collections import Counter
from collections.abc import Callable, Container, Iterator
from functools import cached_property, lru_cache
from typing import TypeVar

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.importing.cells import Cell, Row, Sheet, folded, text_of
from shoesched.importing.findings import Finding, Findings
from shoesched.importing.headers import PACKING, PARTS, Role, meaning, size_in
from shoesched.importing.layout import Column, Layout
from shoesched.importing.quantities import QuantityReader

T = TypeVar("T")

_TOTAL = re.compile(r"\b(totals?|totaux|subtotal|sum|somme)\b")
_COUNTS = (Role.PAIRS, Role.QUANTITY, Role.TOTAL, *PARTS, *PACKING)
_IDENTITY = (Role.DUE, Role.COLOUR, Role.SOLE, Role.CONTOUR)


class Body:
    def __init__(self, sheet: Sheet, layout: Layout, findings: Findings) -> None:
        self.layout, self.findings = layout, findings
        self._counts = [column for column in layout.columns if column.role in _COUNTS]
        self._identity = [column for column in layout.columns if column.role in _IDENTITY]
        self._labels = [column for column in layout.columns if column.role not in _COUNTS]
        self._repeated = [_texts(row) for row in layout.preamble]
        self.rows: list[Row] = []
        self.notes: dict[int, str] = {}  # by row; one may head a section
        self._totals: list[tuple[int, Row]] = []  # each after so many data rows
        self._sort_rows(sheet)

    # These three are first used once the layout is settled.
    @cached_property
    def quantities(self) -> QuantityReader:
        columns = self.layout.of(Role.PAIRS, Role.QUANTITY, *PARTS)
        return QuantityReader(row.cells[c.place] for row in self.rows for c in columns)

    @cached_property
    def _pairs_columns(self) -> list[Column]:
        return self.layout.of(Role.PAIRS)

    @cached_property
    def _size_pairs(self) -> list[tuple[Column, Column]]:
        return list(zip(self.layout.of(Role.SIZE), self.layout.of(Role.QUANTITY), strict=False))

    def cells(self, column: Column) -> list[Cell]:
        return [row.cells[column.place] for row in self.rows]

    def values(self, column: Column) -> list[Cell]:
        """Each once, and none empty."""
        return [cell for cell in dict.fromkeys(self.cells(column)) if cell != ""]

    def rows_with(self, column: Column, cells: Container[Cell]) -> list[int]:
        return [row.number for row in self.rows if row.cells[column.place] in cells]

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
        pairs = self.band(row, self._pairs_columns)
        for size_column, quantity_column in self._size_pairs:
            count = self.read(row, quantity_column, self.quantities.read)
            if count and (size := self.read(row, size_column, read_size)):
                pairs[size] = pairs.get(size, 0) + count
        return pairs

    def band(self, row: Row, columns: list[Column]) -> dict[str, int]:
        """The pairs under headings that are sizes."""
        return {
            column.size: pairs
            for column in columns
            if row.cells[column.place] != ""
            and (pairs := self.read(row, column, self.quantities.read))
        }

    def warn_of_doubts(self) -> None:
        """For files that raise no questions, once their rows are read."""
        self.findings.warnings += [*self._wrong_row_totals(), *self.wrong_total_rows()]
        self.findings.warnings += self._ignored_numbers()
        self.warn_of_dots()

    def warn_of_dots(self) -> None:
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
                self.notes[row.number] = note
                message = tr("This row has no pairs, and was skipped as a note.")
                self.findings.warnings.append(Finding(message, row.number, value=note))
            return False
        return True

    def _matches_sums(self, total: Row, rows: list[Row]) -> bool:
        reader = QuantityReader(row.cells[c.place] for row in [*rows, total] for c in self._counts)
        stated = {c: reader.read_if_pairs(total.cells[c.place]) for c in self._counts}
        return len(rows) > 1 and all(
            pairs == sum(reader.read_if_pairs(row.cells[column.place]) or 0 for row in rows)
            for column, pairs in stated.items()
            if column.role in (Role.PAIRS, Role.QUANTITY)
        )

    def count(self, row: Row, column: Column) -> int | None:
        """None if the cell is empty, or is no number of pairs."""
        cell = row.cells[column.place]
        return None if cell == "" else self.quantities.read_if_pairs(cell)

    def ordered(self, row: Row) -> int:
        columns = self._pairs_columns or [column for _, column in self._size_pairs]
        return sum(self.count(row, column) or 0 for column in columns)

    def mismatch(self, row: Row, column: Column, pairs: int) -> Finding:
        return self.finding(tr("The pairs add up to {n}, not to this total.", n=pairs), row, column)

    def _wrong_row_totals(self) -> Iterator[Finding]:
        totals = self.layout.of(Role.TOTAL)
        for row in self.rows if totals and self._pairs_columns else ():
            pairs = self.ordered(row)
            if row.cells[totals[-1].place] != "" and all(
                self.count(row, c) != pairs for c in totals
            ):
                yield self.mismatch(row, totals[-1], pairs)

    def wrong_total_rows(self) -> Iterator[Finding]:
        for column in self.layout.of(Role.PAIRS, Role.QUANTITY, Role.TOTAL) if self._totals else ():
            sums, starts = [0], {0}
            for row in self.rows:
                sums.append(sums[-1] + (self.count(row, column) or 0))
            for end, row in self._totals:
                # A total may cover everything above it, or the rows since any earlier total.
                stated = self.count(row, column)
                if stated is not None and sums[end] - stated not in starts:
                    yield self.mismatch(row, column, sums[end])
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


def read_size(cell: Cell) -> str:
    if size := size_in(cell):
        return size
    raise InputError(tr("This is not a size. Write it as 7G, 42, 7.5 or 36-37."))
