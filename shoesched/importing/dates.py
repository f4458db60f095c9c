"""Dates as people and spreadsheets write them. The day-month order comes from the whole file."""

import re
from collections.abc import Iterable
from datetime import date, timedelta

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.importing.cells import Cell, folded, refuse_uncalculated, text_of
from shoesched.importing.values import EARLIEST_YEAR, LATEST_YEAR

ORDERS = ("dmy", "mdy", "ymd")
Readings = dict[str, date]  # what a cell would be in each order that fits it

_MONTHS = (
    *("january janvier", "february fevrier", "march mars", "april avril", "may mai", "june juin"),
    *("july juillet", "august aout", "september septembre", "october octobre"),
    *("november novembre", "december decembre"),
)
_WEEKDAYS = re.compile(
    r"^(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?|"
    r"(?:lun|mar(?=di|\s\d+\s[a-z])|mer(?:cre)?|jeu|ven(?:dre)?|sam(?:e)?)(?:di)?|"
    r"dim(?:anche)?|le) "
)
_TIME = re.compile(
    r"(?:[\sT,]+|\s+(?:at|à)\s+)\d\d?\s?[:h]\s?\d\d(?::\d\d(?:[.,]\d+)?)?\s*(?:[ap]\.?m\.?)?"
    r"\s*(?:Z|UTC|GMT|[ECMPA][SD]T|CES?T|(?:UTC|GMT)?[+-]\d\d(?::?\d\d)?)?$",
    re.IGNORECASE,
)
_SERIAL = re.compile(r"\d{5}(?:[.,]\d+)?")
_EXCEL_DAY_ZERO = date(1899, 12, 30)
_LONGEST_LIKELY_SPAN = timedelta(5 * 366)


def readings(cell: Cell, from_1904: bool = False) -> Readings:
    """Empty if it is no date at all."""
    if isinstance(cell, date):
        return dict.fromkeys(ORDERS, cell)
    text = _TIME.sub("", text_of(cell)[:80])
    if _SERIAL.fullmatch(text):
        day_zero = date(1904, 1, 1) if from_1904 else _EXCEL_DAY_ZERO
        return dict.fromkeys(ORDERS, day_zero + timedelta(int(text[:5])))
    if re.fullmatch(r"\d{8}|\d{6}", text):
        return _compact(text)
    words = re.sub(r"(?<=\d)(?:st|nd|rd|th|er)\b|\bof\b", "", _WEEKDAYS.sub("", folded(text)))
    parts = re.findall(r"[0-9]+|[^\W0-9]+", words)
    if len(parts) != 3:
        return {}
    named = [at for at, part in enumerate(parts) if not part.isascii() or not part.isdigit()]
    if named:
        parts[named[0]] = _month_number(parts[named[0]])
        order = "mdy" if named[0] == 0 else "ymd" if len(parts[0]) == 4 else "dmy"
        return _in_every_order(_build(parts, order)) if named[0] < 2 else {}
    if len(parts[0]) == 4:
        return _in_every_order(_build(parts, "ymd"))
    return {order: day for order in ORDERS if (day := _build(parts, order))}


class DateReader:
    def __init__(self, cells: Iterable[Cell], chosen: str | None, from_1904: bool = False) -> None:
        self._readings = {c: readings(c, from_1904) for c in dict.fromkeys(cells) if c != ""}
        dates = [found for found in self._readings.values() if found]
        fitting = [order for order in ORDERS if all(order in found for found in dates)]
        # Two-digit years can be read as days, but then the book spans decades.
        brief = [order for order in fitting if _span(dates, order) <= _LONGEST_LIKELY_SPAN]
        self.possible = [chosen] if chosen else brief or fitting
        self._conflict = not self.possible
        if self._conflict:
            self.possible = [max(ORDERS, key=lambda order: sum(order in f for f in dates))]
        self.unclear = next(
            (
                cell
                for cell, found in self._readings.items()
                if found and len({found.get(order) for order in self.possible}) > 1
            ),
            None,
        )

    def read(self, cell: Cell) -> date:
        found, order = self._readings.get(cell), self.possible[0]
        if not found:
            refuse_uncalculated(cell)
            raise InputError(tr("This is not a real date. Write it as 2027-08-16."))
        if order not in found:
            if self._conflict:
                message = tr(
                    "Other dates here are {order}, and this one is not.", order=order_text(order)
                )
            else:
                message = tr("This is not a date in {order} order.", order=order_text(order))
            raise InputError(f"{message} {tr('Write them all one way.')}")
        if not EARLIEST_YEAR <= found[order].year <= LATEST_YEAR:
            raise InputError(tr("The year {year} must be a typo.", year=str(found[order].year)))
        return found[order]

    def problem(self) -> tuple[Cell, str] | None:
        """Why the dates as a whole cannot be trusted, and a cell that shows it."""
        if self.unclear is not None:
            either = " / ".join(f"{order} ({order_text(order)})" for order in self.possible)
            return self.unclear, tr(
                "The dates are ambiguous. Say which way round with --dates: {options}.",
                options=either,
            )
        if (cell := self._half_converted()) is not None:
            return cell, tr(
                "Excel made only some of these into dates, and may have swapped their day and "
                "month. Type them again as 2027-08-16."
            )
        return None

    def _half_converted(self) -> Cell | None:
        """Excel in the wrong language swaps day and month where it can, and leaves the rest."""
        typed = [cell for cell in self._readings if isinstance(cell, date)]
        left_as_text = any(len(found) in (1, 2) for found in self._readings.values())
        if left_as_text and all(cell.day <= 12 for cell in typed):
            return next((cell for cell in typed if cell.day != cell.month), None)
        return None


def order_text(order: str) -> str:
    return {"dmy": tr("day-month-year"), "mdy": tr("month-day-year"), "ymd": tr("year-month-day")}[
        order
    ]


def _compact(digits: str) -> Readings:
    year = len(digits) - 4
    year_first = [digits[:year], digits[year:-2], digits[-2:]]
    year_last = [digits[:2], digits[2:4], digits[4:]]
    found = {order: _build(year_first if order == "ymd" else year_last, order) for order in ORDERS}
    likely = {
        o: day for o, day in found.items() if day and EARLIEST_YEAR <= day.year <= LATEST_YEAR
    }
    return _in_every_order(likely["ymd"]) if year == 4 and "ymd" in likely else likely


def _build(parts: list[str], order: str) -> date | None:
    year, month, day = (parts[order.index(letter)] for letter in "ymd")
    if len(year) not in (2, 4) or len(day) > 2 or len(month) > 2:
        return None
    try:
        return date(int(year) + 2000 * (len(year) == 2), int(month), int(day))
    except ValueError:
        return None


def _in_every_order(day: date | None) -> Readings:
    return dict.fromkeys(ORDERS, day) if day else {}


def _month_number(word: str) -> str:
    fits = [
        n for n, names in enumerate(_MONTHS, 1) if any(m.startswith(word) for m in names.split())
    ]
    return str(fits[0]) if len(word) >= 3 and len(fits) == 1 else ""


def _span(dates: list[Readings], order: str) -> timedelta:
    days = [found[order] for found in dates]
    return max(days) - min(days) if days else timedelta(0)
