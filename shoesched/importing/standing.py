"""Whether a row is to be made at all."""

from enum import StrEnum
from itertools import pairwise
from math import inf

from shoesched.domain.language import plural, tr
from shoesched.importing import vocabulary
from shoesched.importing.body import Body
from shoesched.importing.cells import Cell, Row, Sheet, text_of
from shoesched.importing.dates import readings
from shoesched.importing.findings import Question
from shoesched.importing.headers import MARKS, PARTS, Role
from shoesched.importing.layout import Column
from shoesched.importing.questions import Asker, rows_text
from shoesched.importing.vocabulary import phrase, words_of


class Standing(StrEnum):
    """Where a row's marks disagree, the last of these wins."""

    MAKE = "make"
    HELD = "held"  # drafts and inactive lines too
    DELIVERED = "delivered"
    CANCELLED = "cancelled"
    OTHER = "other"  # a quote, a return or a charge
    SKIPPED = "skipped"  # hidden or struck through


_RANKS = {standing: rank for rank, standing in enumerate(Standing)}
_MARKED = {
    Role.CANCELLED: Standing.CANCELLED,
    Role.HELD: Standing.HELD,
    Role.CLOSED: Standing.DELIVERED,
}


def standing_names() -> dict[Standing, str]:
    return {
        Standing.MAKE: tr("To make"),
        Standing.DELIVERED: tr("Delivered"),
        Standing.CANCELLED: tr("Cancelled"),
        Standing.HELD: tr("On hold, draft or inactive"),
        Standing.OTHER: tr("Not an order"),
        Standing.SKIPPED: tr("Hidden or struck through"),
    }


class Standings:
    def __init__(self, body: Body, sheet: Sheet, asker: Asker) -> None:
        self._body, self._asker = body, asker
        self._marks = [
            (column.place, {cell: self._meaning(column, cell) for cell in body.values(column)})
            for column in body.layout.of(*MARKS)
        ]
        self._whole_rows = self._sections()
        self._whole_rows |= dict.fromkeys(
            self._hidden(sheet) | self._struck(sheet), Standing.SKIPPED
        )

    def of(self, row: Row) -> Standing:
        if standing := self._whole_rows.get(row.number):
            return standing
        found = (known.get(row.cells[place], Standing.MAKE) for place, known in self._marks)
        return max(found, key=_RANKS.__getitem__, default=Standing.MAKE)

    def _meaning(self, column: Column, cell: Cell) -> Standing:
        value = phrase(cell)
        if value in vocabulary.NOTHING:
            return Standing.MAKE
        if column.role in _MARKED:
            if value in vocabulary.NO:
                return Standing.MAKE
            is_reason = vocabulary.REASONS.intersection(words_of(column.heading))
            if is_reason or value in vocabulary.YES or readings(cell):
                return _MARKED[column.role]
        key = f"status:{text_of(cell)}"
        known = vocabulary.STATUSES.get(value) if self._asker.given(key) is None else None
        if known == "partial" and self._body.layout.of(*PARTS):
            return Standing.MAKE
        if known and known != "partial":
            return Standing(known)
        text = tr(
            '{rows}: {column} is "{value}". What are those lines?',
            rows=rows_text(self._body.rows_with(column, {cell})),
            column=column.name,
            value=text_of(cell),
        )
        if known:
            text += " " + tr("No column says how many of their pairs are left.")
        return self._ask(key, text)

    def _ask(self, key: str, text: str) -> Standing:
        options = {str(s): name for s, name in standing_names().items() if s != Standing.SKIPPED}
        return Standing(self._asker.ask(Question(key, text, options)) or Standing.MAKE)

    def _sections(self) -> dict[int, Standing]:
        """The rows under a title such as "Cancelled orders", down to the next title."""
        found: dict[int, Standing] = {}
        for start, end in pairwise([*self._body.notes, inf]):
            title = self._body.notes[int(start)]
            words = [word.removesuffix("s") for word in words_of(title)] + [*words_of(title)]
            if all(vocabulary.STATUSES.get(word, "make") == "make" for word in words):
                continue
            if rows := [row.number for row in self._body.rows if start < row.number < end]:
                text = tr(
                    '{rows}: under the title "{title}". What are those lines?',
                    rows=rows_text(rows),
                    title=title,
                )
                if (standing := self._ask(f"section:{title}", text)) is not Standing.MAKE:
                    found |= dict.fromkeys(rows, standing)
        return found

    def _hidden(self, sheet: Sheet) -> set[int]:
        rows = sheet.hidden_rows.intersection(row.number for row in self._body.rows)
        text = plural(
            "{rows} is hidden or filtered out.",
            "{rows} are hidden or filtered out.",
            len(rows),
            rows=rows_text(rows),
        )
        return rows if rows and self._asker.skips("hidden-rows", text) else set()

    def _struck(self, sheet: Sheet) -> set[int]:
        """A row struck only in some of its quantities loses just those."""
        layout, whole, cells = self._body.layout, set(), []
        counts = [column.place for column in layout.of(Role.PAIRS, Role.QUANTITY)]
        names = [c.place for c in layout.of(Role.ORDER, Role.COLOUR, Role.SOLE, Role.SIZE)]
        for row in self._body.rows if sheet.struck else ():
            filled = [place for place in counts if row.cells[place] != ""]
            struck = [place for place in filled if (row.number, place) in sheet.struck]
            if (filled and struck == filled) or any((row.number, p) in sheet.struck for p in names):
                whole.add(row.number)
            else:
                cells += [(row, place) for place in struck]
        rows = whole | {row.number for row, _ in cells}
        text = plural(
            "{rows} is struck through, in whole or in part.",
            "{rows} are struck through, in whole or in part.",
            len(rows),
            rows=rows_text(rows),
        )
        if not rows or not self._asker.skips("struck-rows", text):
            return set()
        for row, place in cells:
            row.cells[place] = ""
        return whole
