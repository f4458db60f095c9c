"""When the factory is open. Times are wall-clock minutes, so no time zone can move them."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from functools import cache, cached_property
from itertools import pairwise
from typing import NamedTuple

from shoesched.domain.errors import InputError
from shoesched.domain.language import spoken, tr

WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
DAY_MINUTES = 24 * 60
MOST_SHIFTS = 3


class Span(NamedTuple):
    """Minutes after a day's midnight. One that crosses the next midnight ends past 1,440."""

    start: int
    end: int

    def __str__(self) -> str:
        end = self.end if self.end == DAY_MINUTES else self.end % DAY_MINUTES
        return "-".join(f"{minute // 60:02}:{minute % 60:02}" for minute in (self.start, end))

    @classmethod
    def parse(cls, text: str) -> "Span":
        time = r"\s*(\d\d?)[:h]([0-5]\d)\s*"
        if found := re.fullmatch(f"{time}[-–]{time}", text):
            start, end = (int(found[at]) * 60 + int(found[at + 1]) for at in (1, 3))
            if start < DAY_MINUTES and end <= DAY_MINUTES and start != end:
                return cls(start, end if end > start else end + DAY_MINUTES)
        raise InputError(tr('"{text}" is not a span of time such as 07:00-16:00.', text=text))

    def moved(self, days: int) -> "Span":
        return Span(self.start + days * DAY_MINUTES, self.end + days * DAY_MINUTES)


@dataclass(frozen=True)
class Period:
    """Dates, both included, and the day's total of shifts on them (0 for a shutdown)."""

    first: date
    last: date
    shifts: int = 0
    opens: bool = False  # its closed days are worked too

    def __post_init__(self) -> None:
        if self.last < self.first:
            raise InputError(
                tr(
                    "The period ends on {last}, before it starts on {first}.",
                    first=self.first,
                    last=self.last,
                )
            )

    def __contains__(self, day: date) -> bool:
        return self.first <= day <= self.last


class Maintenance(NamedTuple):
    day: date
    hours: Span


class Region(NamedTuple):
    country: str
    province: str | None = None


@dataclass(frozen=True)
class Calendar:
    weekdays: tuple[str, ...] = WEEKDAYS[:5]
    closed: tuple[date, ...] = ()
    shifts: int = 1
    extra: tuple[Period, ...] = ()
    extra_allowed: tuple[Period, ...] | None = None  # None: any working day, up to three shifts
    shift_hours: tuple[Span, ...] = (Span(420, 960), Span(960, 1440), Span(0, 420))
    weekday_hours: Mapping[str, tuple[Span, ...]] = field(default_factory=dict)
    breaks: tuple[Span, ...] = ()
    holidays: Region | None = None
    shutdowns: tuple[Period, ...] = ()
    maintenance: tuple[Maintenance, ...] = ()
    open_days: tuple[date, ...] = ()  # worked, whatever would close them
    open_allowed: tuple[date | str, ...] = ()  # closed dates, or weekdays, that advice may open

    def __post_init__(self) -> None:
        if not self.weekdays:
            raise InputError(tr("weekdays: the factory is never open. Name at least one day."))
        most = max([self.shifts, *(period.shifts for period in self.extra)])
        if most > len(self.shift_hours):
            raise InputError(tr("shift_hours: shift {n} is worked but has no hours.", n=most))
        self._refuse_overlapping_shifts()
        if self.holidays:
            _public_holidays(self.holidays, 2000)

    def is_working_day(self, day: date) -> bool:
        return self.is_usual_day(day) or any(day in period for period in self._openings)

    def days_opened(self, first: date, last: date) -> int:
        spans = (days_between(max(first, p.first), min(last, p.last)) for p in self._openings)
        return len({day for days in spans for day in days if not self.is_usual_day(day)})

    def may_open(self, day: date) -> bool:
        """A weekday that is allowed does not open its holidays and shutdowns; a date does."""
        is_weekend = WEEKDAYS[day.weekday()] in self.open_allowed and not self._is_shut(day)
        return (is_weekend or day in self.open_allowed) and not self.is_working_day(day)

    def is_usual_day(self, day: date) -> bool:
        """Worked without being opened as an extra."""
        is_weekday = WEEKDAYS[day.weekday()] in self.weekdays
        return (is_weekday and not self._is_shut(day)) or day in self.open_days

    def _is_shut(self, day: date) -> bool:
        return (
            day in self._closed_days
            or any(day in shutdown for shutdown in self.shutdowns)
            or bool(self.holidays and day in _public_holidays(self.holidays, day.year))
        )

    def working_days_on(self, day: date, count: int) -> date:
        """The `count`th working day after `day`, or before it if negative.

        A day opened as an extra is the machine's alone: nothing is assembled on it.
        """
        step = timedelta(1 if count > 0 else -1)
        for _ in range(abs(count)):
            day += step
            while not self.is_usual_day(day):
                day += step
        return day

    def last_day_before(self, day: date, count: int) -> date:
        """The last date that has `count` working days after it, up to and including `day`."""
        return self.working_days_on(day + timedelta(1), -count) - timedelta(1)

    def holiday_name(self, day: date) -> str | None:
        return (
            _public_holidays(self.holidays, day.year, spoken()).get(day) if self.holidays else None
        )

    def shifts_on(self, day: date) -> int:
        if self.is_usual_day(day):
            return self._most_shifts(day, self.extra)
        opened = max((period.shifts for period in self._openings if day in period), default=0)
        return opened and min(opened, len(self.shift_hours_on(day)))

    def shifts_allowed_on(self, day: date) -> int:
        if not self.is_usual_day(day):
            return self._most_shifts(day, ()) if self.may_open(day) else self.shifts_on(day)
        if self.extra_allowed is None:
            return len(self.shift_hours_on(day))
        return self._most_shifts(day, self.extra + self.extra_allowed)

    def open_spans(self, day: date, shifts: int) -> list[Span]:
        """When the machine runs in the first `shifts` shifts that start on `day`, in order."""
        spans = sorted(self.shift_hours_on(day)[:shifts])
        stops = [stop.moved(days) for stop in self.breaks for days in (-1, 0, 1)]
        stops += [hours.moved((on - day).days) for on, hours in self.maintenance]
        for stop in stops:
            spans = [part for span in spans for part in _without(span, stop)]
        return spans

    def worked_shifts(self, day: date) -> list[Span]:
        """In the order of the clock."""
        return sorted(self.shift_hours_on(day)[: self.shifts_on(day)])

    def open_minutes(self, day: date) -> int:
        return sum(span.end - span.start for span in self.open_spans(day, self.shifts_on(day)))

    def with_extra(self, periods: Iterable[Period]) -> "Calendar":
        return replace(self, extra=(*self.extra, *periods))

    @cached_property
    def _openings(self) -> list[Period]:
        return [period for period in self.extra if period.opens]

    @cached_property
    def _closed_days(self) -> frozenset[date]:
        return frozenset(self.closed)

    def shift_hours_on(self, day: date) -> tuple[Span, ...]:
        return self.weekday_hours.get(WEEKDAYS[day.weekday()], self.shift_hours)

    def _most_shifts(self, day: date, periods: tuple[Period, ...]) -> int:
        shifts = max([self.shifts, *(period.shifts for period in periods if day in period)])
        return min(shifts, len(self.shift_hours_on(day)))

    def _refuse_overlapping_shifts(self) -> None:
        # Eight days, so that Sunday night meets Monday morning.
        opened = [*self.open_days, *self.open_allowed]
        opened += (day for p in self._openings for day in days_between(p.first, p.last)[:7])
        worked = {
            *self.weekdays,
            *(d if isinstance(d, str) else WEEKDAYS[d.weekday()] for d in opened),
        }
        week = sorted(
            (span.moved(day), span, name)
            for day, name in enumerate((*WEEKDAYS, WEEKDAYS[0]))
            if name in worked
            for span in self.weekday_hours.get(name, self.shift_hours)
        )
        for (earlier, first, one_day), (later, second, other_day) in pairwise(week):
            if later.start < earlier.end:
                own = sorted({one_day, other_day} & self.weekday_hours.keys())
                key = f"weekday_hours.{own[0]}" if own else "shift_hours"
                message = tr("The shifts {first} and {second} overlap.", first=first, second=second)
                raise InputError(f"{key}: {message}")


def days_between(first: date, last: date) -> list[date]:
    """Both included."""
    return [first + timedelta(n) for n in range((last - first).days + 1)]


def _without(span: Span, stop: Span) -> list[Span]:
    parts = Span(span.start, min(span.end, stop.start)), Span(max(span.start, stop.end), span.end)
    return [part for part in parts if part.start < part.end]


@cache
def _public_holidays(region: Region, year: int, language: str = "en") -> dict[date, str]:
    import holidays  # slow to load, and most plans never need it

    try:
        country = holidays.country_holidays(region.country)
        named = (
            each for each in country.subdivisions if each.upper() == (region.province or "").upper()
        )
        known = next(
            (each for each in country.supported_languages if each.startswith(language)), None
        )
        province = next(named, region.province)
        return dict(holidays.country_holidays(region.country, province, year, language=known))
    except NotImplementedError:
        raise InputError(
            tr(
                "holidays: none are known for {region}. Use ISO codes, such as CA and QC.",
                region=" ".join(filter(None, region)),
            )
        ) from None
