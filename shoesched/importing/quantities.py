"""Pairs as people and spreadsheets write them."""

import re
from collections.abc import Iterable
from decimal import Decimal

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.importing.cells import Cell, refuse_uncalculated, text_of
from shoesched.importing.limits import MOST_PAIRS

_NONE = frozenset({"", "-", "--", "–", "—", "−"})
_PLAIN = re.compile(r"\+?([0-9]{1,15})(?:([.,])([0-9]*))?")
_GROUPED = re.compile(
    r"\+?([1-9][0-9]{0,2}([\s.,'’])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)([.,])([0-9]+))?"
)
_SCIENTIFIC = re.compile(r"[0-9](?:[.,][0-9]{1,15})?[Ee][+-][0-9]{1,2}")
_EITHER = re.compile(r"[1-9][0-9]{0,2}([.,])([0-9]{3})")  # thousands, or three decimals?


class QuantityReader:
    """`1.200` and `12,000` are read as the file's other numbers show that they must be."""

    def __init__(self, cells: Iterable[Cell]) -> None:
        self._decimal_marks: set[str] = set()
        self._thousands_marks: set[str] = set()
        self._known: dict[Cell, int] = {}
        plain: list[int] = []
        either: set[str] = set()
        for text in {text_of(cell) for cell in set(cells) if isinstance(cell, str)}:
            if unsure := _EITHER.fullmatch(text):
                (either if unsure[2] == "000" else self._thousands_marks).add(unsure[1])
            elif grouped := _GROUPED.fullmatch(text):
                self._thousands_marks.add(grouped[2])
                self._decimal_marks.add(grouped[3])
            elif number := _PLAIN.fullmatch(text):
                if number[2] and not number[3].strip("0"):
                    self._decimal_marks.add(number[2])
                elif not number[2] and int(number[1]):
                    plain.append(int(number[1]))
        # Where small numbers have no decimals and no big one lacks the mark, it marks thousands.
        if plain and max(plain) < 1000:
            self._thousands_marks |= either
        self.read_a_dot_as_thousands: Cell | None = None

    def read(self, cell: Cell) -> int:
        if cell not in self._known:
            self._known[cell] = self._parse(cell)
        return self._known[cell]

    def read_if_pairs(self, cell: Cell) -> int | None:
        try:
            return self.read(cell)
        except InputError:
            return None

    def _parse(self, cell: Cell) -> int:
        text = text_of(cell)
        if text in _NONE:
            return 0
        refuse_uncalculated(text)
        if text.startswith(("#", "Err:")):
            raise InputError(tr("This is a spreadsheet error. Mend it."))
        if re.fullmatch(r"[-−–]\s*\d.*|\d.*-|\(\d.*\)", text):
            raise InputError(tr("Pairs cannot be negative. Correct the quantity."))
        whole, decimals = self._split(cell, text)
        if decimals.strip("0"):
            raise InputError(tr("Pairs must be a whole number. Correct the quantity."))
        if len(whole) > 15 or int(whole) > MOST_PAIRS:
            raise InputError(tr("More than {n} pairs must be a typo.", n=MOST_PAIRS))
        return int(whole)

    def _split(self, cell: Cell, text: str) -> tuple[str, str]:
        is_decimal = not isinstance(cell, str)
        if _SCIENTIFIC.fullmatch(text):
            is_decimal, text = True, f"{Decimal(text.replace(',', '.')):f}"
        if not is_decimal and (unsure := _EITHER.fullmatch(text)):
            is_decimal = unsure[1] in self._decimal_marks
            if not is_decimal and unsure[1] not in self._thousands_marks:
                raise InputError(tr("This could be thousands or decimals. Write only digits."))
            if not is_decimal and unsure[1] == ".":
                self.read_a_dot_as_thousands = cell
        if not is_decimal and (grouped := _GROUPED.fullmatch(text)):
            return re.sub(r"\D", "", grouped[1]), grouped[4] or ""
        if number := _PLAIN.fullmatch(text):
            return number[1], number[3] or ""
        raise InputError(tr("This is not a number of pairs. Write digits, or leave it empty."))
