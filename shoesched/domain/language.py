"""Wording, dates and numbers for people. Everything returned is plain text, never markup."""

from collections.abc import Iterable
from datetime import date, datetime

from babel import Locale, dates, lists, numbers

_LOCALE = "en_GB"


def tr(message: str, /, **values: object) -> str:
    """A message with its `{names}` filled in."""
    return message.format(**{name: _written(value) for name, value in values.items()})


def plural(one: str, many: str, n: float, /, **values: object) -> str:
    """Like `tr`, in the form that suits the count `{n}`."""
    return tr(one if n == 1 else many, n=n, **values)


def number_text(value: float, decimals: int = 1) -> str:
    return numbers.format_decimal(round(value, decimals), locale=_LOCALE)


def percent_text(share: float) -> str:
    return numbers.format_percent(share, "#,##0.#%", locale=_LOCALE)


def date_text(day: date, pattern: str = "d MMMM y") -> str:
    return dates.format_date(day, pattern, locale=_LOCALE)


def moment_text(moment: datetime) -> str:
    return f"{date_text(moment.date(), 'EEE d MMM y')} {moment:%H:%M}"


def list_text(items: Iterable[object], most: int = 6) -> str:
    words = [_written(item) for item in items]
    if len(words) > most:
        words[most - 1 :] = [tr("{n} more", n=len(words) - most + 1)]
    return lists.format_list(words, locale=_LOCALE)


def _written(value: object) -> str:
    if isinstance(value, datetime):
        return moment_text(value)
    if isinstance(value, date):
        return date_text(value)
    if isinstance(value, int | float):
        return number_text(value)
    return str(value)


def country_text(code: str) -> str:
    return str(Locale.parse(_LOCALE).territories.get(code, code))
