"""Time along a chart, on a page or in a PDF."""

from datetime import date, datetime, time, timedelta
from math import ceil

_EPOCH = datetime(1970, 1, 1)
_NEAR = timedelta(31)
_MOST_TICKS = 7


def at(moment: datetime | date) -> float:
    """A position on a time axis, in days. A date stands for its end, when orders fall due.

    Plain numbers keep the browser's time zone and language out of the chart.
    """
    if not isinstance(moment, datetime):
        moment = datetime.combine(moment, time()) + timedelta(1)
    return (moment - _EPOCH) / timedelta(1)


def tick_days(first: date, last: date) -> tuple[list[date], str]:
    """Round dates, few enough for a phone, and the pattern to write them in."""
    days, pattern = [first + timedelta(n) for n in range((last - first).days + 1)], "EEE d MMM"
    if len(days) > 120:
        days, pattern = [day for day in days if day.day == 1], "MMM y"
    elif len(days) > 24:
        days, pattern = [day for day in days if day.weekday() == 0], "d MMM"
    return days[:: max(1, ceil(len(days) / _MOST_TICKS))], pattern


def with_today(first: date, today: date) -> date:
    """An axis that would start just after today starts with it."""
    return today if timedelta(0) < first - today <= _NEAR else first
