"""Wording, dates and numbers for people. Everything returned is plain text, never markup."""

import gettext
import io
from collections.abc import Iterable
from contextvars import ContextVar
from datetime import date, datetime, timedelta
from functools import cache, lru_cache
from pathlib import Path

from babel import Locale, dates, lists, numbers
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

LANGUAGES = {"en": "English", "fr": "Français"}
CATALOGUES = Path(__file__).parents[1] / "locales"

_LOCALES = {"en": "en_GB", "fr": "fr_CA"}
_language = ContextVar("language", default="en")


def speak(language: str) -> None:
    """For the present thread, and any that is given a copy of its context."""
    _language.set(language)


def spoken() -> str:
    return _language.get()


def tr(message: str, /, **values: object) -> str:
    """A message, translated, with its `{names}` filled in."""
    return _filled(_catalogue(_language.get()).gettext(message), values)


def plural(one: str, many: str, n: float, /, **values: object) -> str:
    """Like `tr`, in the form that suits the count `{n}`."""
    count = 1 if _locale().plural_form(round(n, 1)) == "one" else 2  # gettext takes no fractions
    return _filled(_catalogue(_language.get()).ngettext(one, many, count), {"n": n, **values})


def translatable(message: str) -> str:
    """Lists a message for translation that is stored now and passed to `tr` later."""
    return message


def number_text(value: float, decimals: int = 1) -> str:
    rounded = round(value, decimals) or 0  # never "-0", which the cache also takes for 0
    return _format_number(rounded, None, _LOCALES[_language.get()])


def percent_text(share: float) -> str:
    return tr("{n}%", n=share * 100)


def money_text(dollars: float) -> str:
    return tr("${money}", money=round(dollars))


def date_text(day: date, pattern: str = "d MMMM y") -> str:
    if day.day == 1 and _language.get() == "fr":
        pattern = pattern.replace("d ", "d'er' ")
    return _format_date(day, pattern, _LOCALES[_language.get()])


def weekday_text(weekday: int) -> str:
    """From 0, for Monday."""
    return date_text(date.min + timedelta(weekday), "EEE")


def moment_text(moment: datetime) -> str:
    return f"{date_text(moment.date(), 'EEE d MMM y')} {moment:%H:%M}"


def list_text(items: Iterable[object], most: int = 6) -> str:
    words = [_written(item) for item in items]
    if len(words) > most:
        words[most - 1 :] = [tr("{n} more", n=len(words) - most + 1)]
    return lists.format_list(words, locale=_locale())


def country_text(code: str) -> str:
    return str(_locale().territories.get(code, code))


def _filled(message: str, values: dict[str, object]) -> str:
    return message.format(**{name: _written(value) for name, value in values.items()})


def _written(value: object) -> str:
    if isinstance(value, datetime):
        return moment_text(value)
    if isinstance(value, date):
        return date_text(value)
    if isinstance(value, int | float):
        return number_text(value)
    return str(value)


def _locale() -> Locale:
    return _parsed_locale(_LOCALES[_language.get()])


# Babel is slow, and a big chart writes the same few dates and numbers thousands of times.
_parsed_locale = cache(Locale.parse)
_format_date = lru_cache(maxsize=8192)(dates.format_date)
_format_number = lru_cache(maxsize=8192)(numbers.format_decimal)


@cache
def _catalogue(language: str) -> gettext.NullTranslations:
    """Compiled on first use, so that no binary copy can fall out of date."""
    if language == "en":
        return gettext.NullTranslations()
    compiled = io.BytesIO()
    with (CATALOGUES / f"{language}.po").open("rb") as source:
        write_mo(compiled, read_po(source))
    return gettext.GNUTranslations(io.BytesIO(compiled.getvalue()))
