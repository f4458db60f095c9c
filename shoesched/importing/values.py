"""Checks for the values in a settings file. Each takes what TOML gave and returns ours."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from datetime import date, datetime, time
from difflib import get_close_matches
from typing import Any, TypeVar

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr

T = TypeVar("T")
Check = Callable[[Any], T]

EARLIEST_YEAR, LATEST_YEAR = 1990, 2099


class KeyedError(InputError):
    def __init__(self, key: str, message: str) -> None:
        super().__init__(f"{key}: {message}")
        self.key, self.message = key, message


@contextmanager
def under(key: str) -> Iterator[None]:
    """Puts `key` at the head of the path that an error names."""
    try:
        yield
    except KeyedError as error:
        dot = "" if error.key.startswith("[") else "."
        raise KeyedError(key + dot + error.key, error.message) from None
    except InputError as error:
        raise KeyedError(key, str(error)) from None


def table(value: Any, checks: Mapping[str, Check[Any]], *required: str) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise _expected(tr("a table of keys"), value)
    checked = {}
    for key, item in value.items():
        with under(key):
            if key not in checks:
                near = get_close_matches(key, checks, n=1)
                if near:
                    raise InputError(tr("Unknown key. Did you mean {key}?", key=near[0]))
                raise InputError(tr("Unknown key. Use one of: {keys}.", keys=", ".join(checks)))
            checked[key] = checks[key](item)
    for key in required:
        if key not in checked:
            raise KeyedError(key, tr("This key is required."))
    return checked


def list_of(check: Check[T], least: int = 0, most: int = 10_000) -> Check[tuple[T, ...]]:
    def check_list(value: Any) -> tuple[T, ...]:
        if not isinstance(value, list):
            raise _expected(tr("a list in [brackets]"), value)
        if not least <= len(value) <= most:
            raise InputError(tr("Give from {least} to {most} items.", least=least, most=most))
        items = []
        for place, item in enumerate(value, 1):
            with under(f"[{place}]"):
                items.append(check(item))
        return tuple(items)

    return check_list


def whole(least: int, most: int) -> Check[int]:
    def check(value: Any) -> int:
        if type(value) is not int or not least <= value <= most:
            wanted = tr("a whole number from {least} to {most}", least=least, most=most)
            raise _expected(wanted, value)
        return value

    return check


def number(least: float, most: float) -> Check[float]:
    def check(value: Any) -> float:
        if type(value) not in (int, float) or not least <= value <= most:
            raise _expected(tr("a number from {least} to {most}", least=least, most=most), value)
        return float(value)

    return check


def boolean(value: Any) -> bool:
    if not isinstance(value, bool):
        raise _expected(tr("true or false"), value)
    return value


def text(value: Any) -> str:
    if not isinstance(value, str):
        raise _expected(tr('text in "quotes"'), value)
    return value


def day(value: Any) -> date:
    if isinstance(value, str):
        try:
            value = date.fromisoformat(value)
        except ValueError:
            raise _expected(tr("a date such as 2027-03-01"), value) from None
    if not isinstance(value, date) or isinstance(value, datetime):
        raise _expected(tr("a date such as 2027-03-01"), value)
    if not EARLIEST_YEAR <= value.year <= LATEST_YEAR:
        years = tr("a year from {first} to {last}", first=str(EARLIEST_YEAR), last=str(LATEST_YEAR))
        raise _expected(years, value)
    return value


def moment(value: Any) -> datetime:
    if not isinstance(value, datetime) or value.tzinfo:
        raise _expected(tr("a date and time such as 2027-03-01T13:30:00"), value)
    return datetime.combine(day(value.date()), time_of_day(value.time()))


def time_of_day(value: Any) -> time:
    try:
        value = time.fromisoformat(value) if isinstance(value, str) else value
        if isinstance(value, time) and not value.tzinfo:
            return time(value.hour, value.minute)
    except ValueError:
        pass
    raise _expected(tr('a time such as "13:30"'), value)


def _expected(wanted: str, found: object) -> InputError:
    return InputError(tr("Expected {wanted}, not {found}.", wanted=wanted, found=str(found)[:60]))
