"""Converts between machine hours since the start and the factory's dates and times."""

import threading
from bisect import bisect_left, bisect_right
from datetime import date, datetime, time, timedelta

from shoesched.domain.calendar import DAY_MINUTES, Calendar, Span, days_between
from shoesched.domain.errors import InputError
from shoesched.domain.language import tr

EPSILON = 1e-6  # hours: far above rounding error, far below a turn
HORIZON_YEARS = 20
_HORIZON_DAYS = HORIZON_YEARS * 366
_DAYS_AT_A_TIME = 64


class Clock:
    """Lays the calendar out day by day, only as far as it is asked to."""

    def __init__(self, calendar: Calendar, start: datetime, carried_hours: float = 0.0) -> None:
        self.calendar = calendar
        self.start = start
        self.first_day = start.date()
        self._midnight = datetime.combine(self.first_day, time())
        self._spans: list[Span] = []  # since the first midnight; none crosses a midnight
        self._hours_by_span: list[float] = []
        self._hours_by_day: list[float] = []
        self._working_days_by_day: list[int] = []
        self._working_days_before: dict[date, int] = {}
        self._open_minutes = 0.0
        self._carried_minutes = carried_hours * 60  # they count as part of the first opening
        self._lock = threading.Lock()  # plans are shared between browser sessions

    def end_moment(self, hours: float) -> datetime:
        """Work that ends at closing time ends then, not at the next opening."""
        self._reach_hours(hours)
        return self._moment(bisect_left(self._hours_by_span, hours - EPSILON), hours)

    def start_moment(self, hours: float) -> datetime:
        self._reach_hours(hours + 3 * EPSILON)
        return self._moment(bisect_right(self._hours_by_span, hours + EPSILON), hours)

    def day_of(self, hours: float) -> date:
        """The date on which work that ends after `hours` is finished."""
        self._reach_hours(hours)
        index = bisect_left(self._hours_by_day, max(hours - EPSILON, EPSILON))
        return self.first_day + timedelta(index)

    def hours_by(self, day: date) -> float:
        """Open hours from the start to the end of `day`."""
        return self._hours_by_day[self._index(day)] if day >= self.first_day else 0.0

    def hours_at(self, moment: datetime) -> float:
        """Open hours from the start to `moment`."""
        self._index(max(moment.date(), self.first_day))
        minute = (moment - self._midnight) / timedelta(minutes=1)
        if not (begun := bisect_left(self._spans, minute, key=lambda span: span.start)):
            return 0.0
        return self._hours_by_span[begun - 1] - max(0, self._spans[begun - 1].end - minute) / 60

    def hours_before(self, day: date) -> float:
        return self.hours_by(day - timedelta(1))

    def working_days_by(self, day: date) -> int:
        """Working days from the start to `day`, both included; negative before the start.

        Not those opened as extras, or working a weekend would make a late order later.
        """
        if day >= self.first_day:
            return self._working_days_by_day[self._index(day)]
        if day not in self._working_days_before:
            between = days_between(day, self.first_day)[1:-1]
            self._working_days_before[day] = sum(map(self.calendar.is_usual_day, between))
        return -self._working_days_before[day]

    def days_worked_by(self, day: date) -> int:
        return self.working_days_by(day) + self.calendar.days_opened(self.first_day, day)

    def working_days_after(self, earlier: date, later: date) -> int:
        return self.working_days_by(later) - self.working_days_by(earlier)

    def days_late(self, due: date, finished: date) -> int:
        # A night shift can end on a closed day; that is still late.
        return max(1, self.working_days_after(due, finished)) if finished > due else 0

    def open_times(self, first: date, last: date) -> list[tuple[datetime, datetime]]:
        self._index(last)
        opens, closes = ((day - self.first_day).days * DAY_MINUTES for day in (first, last))
        spans = self._spans[
            bisect_left(self._spans, (opens,)) : bisect_left(self._spans, (closes + DAY_MINUTES,))
        ]
        return [(self._at(span.start), self._at(span.end)) for span in spans]

    def _at(self, minute: float) -> datetime:
        return self._midnight + timedelta(seconds=round(minute * 60))

    def _moment(self, span: int, hours: float) -> datetime:
        return self._at(self._spans[span].end - (self._hours_by_span[span] - hours) * 60)

    def _index(self, day: date) -> int:
        index = min((day - self.first_day).days, _HORIZON_DAYS)
        while index >= len(self._hours_by_day):
            self._lay_out_more()
        return index

    def _reach_hours(self, hours: float) -> None:
        while not self._hours_by_day or self._hours_by_day[-1] < max(hours - EPSILON, EPSILON):
            if len(self._hours_by_day) > _HORIZON_DAYS:
                raise InputError(
                    tr(
                        "The work needs {needed} machine hours, but the calendar opens only "
                        "{open} in the {years} years after the start. Check the quantities, "
                        "the pace and the closed days.",
                        needed=round(hours),
                        open=round(self._hours_by_day[-1]),
                        years=HORIZON_YEARS,
                    )
                )
            self._lay_out_more()

    def _lay_out_more(self) -> None:
        with self._lock:
            first = len(self._hours_by_day)
            overnight = self._spans_started_on(first - 1)
            for index in range(first, first + _DAYS_AT_A_TIME):
                today = self._spans_started_on(index)
                self._lay_out_day(index, overnight + today)
                overnight = today

    def _spans_started_on(self, index: int) -> list[Span]:
        day = self.first_day + timedelta(index)
        spans = self.calendar.open_spans(day, self.calendar.shifts_on(day))
        return [span.moved(index) for span in spans]

    def _lay_out_day(self, index: int, spans: list[Span]) -> None:
        earliest = max(index * DAY_MINUTES, self.start.hour * 60 + self.start.minute)
        for span in spans:
            part = Span(max(span.start, earliest), min(span.end, (index + 1) * DAY_MINUTES))
            if part.start < part.end:
                self._open_minutes += part.end - part.start
                self._open_minutes += 0 if self._spans else self._carried_minutes
                self._spans.append(part)
                self._hours_by_span.append(self._open_minutes / 60)
        before = self._working_days_by_day[-1] if index else 0
        worked = self.calendar.is_usual_day(self.first_day + timedelta(index))
        self._working_days_by_day.append(before + worked)
        # Last, because readers take its length as the days that are ready.
        self._hours_by_day.append(self._open_minutes / 60)
