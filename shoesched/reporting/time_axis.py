"""Time along a chart, on a page or in a PDF."""

from datetime import date, datetime, time, timedelta

_EPOCH = datetime(1970, 1, 1)
_NEAR = timedelta(31)


def at(moment: datetime | date) -> float:
    """A position on a time axis, in days. A date stands for its end, when orders fall due.

    Plain numbers keep the browser's time zone and language out of the chart.
    """
    if not isinstance(moment, datetime):
        moment = datetime.combine(moment, time()) + timedelta(1)
    return (moment - _EPOCH) / timedelta(1)


def tick_days(first: date, last: date) -> tuple[list[date], str]:
    """Up to a dozen round dates, and the pattern to write them in."""
    days = [first + timedelta(n) for n in range((last - first).days + 1)]
    if len(days) <= 24:
        return days[:: 1 + len(days) // 13], "EEE d MMM"
    if len(days) <= 120:
        return [day for day in days if day.weekday() == 0][:: 1 + len(days) // 85], "d MMM"
    return [day for day in days if day.day == 1][:: 1 + len(days) // 370], "MMM y"


def with_today(first: date, today: date) -> date:
    """An axis that would start just after today starts with it."""
    return today if timedelta(0) < first - today <= _NEAR else first
