"""The one source of today's date."""

import os
from datetime import date, datetime, time

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr

VARIABLE = "SHOESCHED_TODAY"


def today() -> date:
    if not (pretended := os.environ.get(VARIABLE, "").strip()):
        return date.today()
    try:
        day = date.fromisoformat(pretended)
        if 1990 <= day.year <= 2099:
            return day
    except ValueError:
        pass
    wanted = tr("a date such as 2027-03-01")
    raise InputError(
        f"{VARIABLE}: {tr('Expected {wanted}, not {found}.', wanted=wanted, found=pretended)}"
    )


def now() -> datetime:
    return datetime.combine(today(), datetime.now().time())


def midnight(day: date) -> datetime:
    """The one that begins the day."""
    return datetime.combine(day, time())
