"""Reads the TOML settings file. Setup's forms go through the same checks."""

import tomllib
from collections.abc import Mapping
from datetime import date
from functools import partial
from typing import Any

from shoesched.domain.calendar import (
    MOST_SHIFTS,
    WEEKDAYS,
    Calendar,
    Maintenance,
    Period,
    Region,
    Span,
)
from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.machine import ColourTime, CompoundAway, Machine, Pin
from shoesched.domain.moulds import MouldAway
from shoesched.domain.names import Colour, tidy_name, tidy_size
from shoesched.domain.policy import GOAL_NAMES, Policy
from shoesched.domain.settings import Setting, Settings
from shoesched.importing.decoding import decode
from shoesched.importing.values import (
    Check,
    boolean,
    day,
    list_of,
    moment,
    number,
    table,
    text,
    time_of_day,
    under,
    whole,
)

MOST_ARMS = 64


def read_settings(content: bytes) -> Settings:
    return parse_settings(_document(content))


def read_values(content: bytes) -> dict[Setting, Any]:
    """Just the keys that the file gives, to lay over other settings."""
    sections = {name: partial(table, checks=checks) for name, checks in _SECTIONS.items()}
    values: dict[Setting, Any] = {}
    for name, value in table(_document(content), _top_level(sections)).items():
        if name in sections:
            values |= {Setting(name, key): item for key, item in value.items()}
        elif name in ("machines", "calendars"):
            for model, own in value.items():
                values |= {Setting(name[:-1], key, model): item for key, item in own.items()}
        elif isinstance(value, dict):
            values |= {Setting("", name, model): item for model, item in value.items()}
        else:
            values[Setting("", name)] = value
    return values


def parse_settings(document: Mapping[str, Any]) -> Settings:
    sections: dict[str, Check[Any]] = {
        "calendar": lambda value: Calendar(**table(value, _CALENDAR)),
        "machine": lambda value: Machine(**table(value, _MACHINE)),
        "policy": lambda value: Policy(**table(value, _POLICY)),
    }
    fields = table(dict(document), _top_level(sections))
    settings = Settings(**fields)
    for model in settings.machines:
        with under(f"machines.{model}"):
            settings.machine_for(model)
    for model in settings.calendars:
        with under(f"calendars.{model}"):
            settings.calendar_for(model)
    for model in settings.adopted:
        with under(f"adopted.{model}"):
            settings.calendar_for(model)
    return settings


def parse_values(values: Mapping[Setting, Any]) -> dict[Setting, Any]:
    """Single values, each in the form that the file gives it."""
    top: dict[str, Check[Any]] = {"start": day, "adopted": list_of(_shift_period)}
    checks = {"": top, **_SECTIONS}
    return {s: table({s.key: value}, checks[s.section])[s.key] for s, value in values.items()}


def _document(content: bytes) -> dict[str, Any]:
    try:
        return tomllib.loads(decode(content))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(tr("The settings are not valid TOML: {error}", error=error)) from None


def _top_level(sections: Mapping[str, Check[Any]]) -> dict[str, Check[Any]]:
    return {
        "start": day,
        "start_time": time_of_day,
        **sections,
        "machines": _by_model(lambda value: table(value, _MACHINE)),
        "calendars": _by_model(lambda value: table(value, _CALENDAR)),
        "starts": _by_model(moment),
        "adopted": _by_model(list_of(_shift_period)),
    }


def _by_model(each: Check[Any]) -> Check[dict[str, Any]]:
    def check(value: Any) -> dict[str, Any]:
        names = value if isinstance(value, dict) else ()
        tables = table(value, dict.fromkeys(names, each))
        by_model = {tidy_name(name): keys for name, keys in tables.items()}
        if len(by_model) < len(tables):
            raise InputError(tr("A model is named twice."))
        return by_model

    return check


def _weekday(value: Any) -> str:
    if text(value).lower() not in WEEKDAYS:
        raise InputError(tr("{day} is not one of {days}.", day=value, days=", ".join(WEEKDAYS)))
    return str(value).lower()


def _goal(value: Any) -> str:
    if text(value) not in GOAL_NAMES:
        raise InputError(tr("{day} is not one of {days}.", day=value, days=", ".join(GOAL_NAMES)))
    return str(value)


def _span(value: Any) -> Span:
    return Span.parse(text(value))


def _dates(value: Any) -> Period:
    keys = table(value, {"from": day, "to": day}, "from", "to")
    return Period(keys["from"], keys["to"])


def _shift_period(value: Any) -> Period:
    checks = {"from": day, "to": day, "shifts": whole(1, MOST_SHIFTS), "open": boolean}
    keys = table(value, checks, "from", "to", "shifts")
    return Period(keys["from"], keys["to"], keys["shifts"], keys.get("open", False))


def _region(value: Any) -> Region | None:
    keys = table(value, {"country": text, "province": text})
    if not keys:
        return None
    province = keys.get("province", "")
    is_code = len(province) <= 3  # some are names, such as Augsburg
    return Region(
        keys.get("country", "").upper(), (province.upper() if is_code else province) or None
    )


def _maintenance(value: Any) -> Maintenance:
    return Maintenance(**table(value, {"day": day, "hours": _span}, "day", "hours"))


def _size(value: Any) -> str:
    return tidy_size(str(value) if type(value) in (int, float) else text(value))


def _mould_away(value: Any) -> MouldAway:
    return MouldAway(**table(value, {"size": _size, "back": day}, "size", "back"))


def _colour(value: Any) -> Colour:
    return Colour.parse(text(value))


def _compound(value: Any) -> str:
    sole, contour = _colour(value)
    if sole != contour:
        raise InputError(tr("Name one compound, such as RED, not a sole and a contour."))
    return sole


def _colour_time(value: Any) -> ColourTime:
    checks = {"from": _compound, "to": _compound, "minutes": number(0, 10_000)}
    keys = table(value, checks, *checks)
    return ColourTime(keys["from"], keys["to"], keys["minutes"])


def _compound_away(value: Any) -> CompoundAway:
    return CompoundAway(**table(value, {"colour": _compound, "back": day}, "colour", "back"))


def _pin(value: Any) -> Pin:
    return Pin(**table(value, {"colour": _colour, "day": day, "through": day}, "colour", "day"))


def _day_or_weekday(value: Any) -> date | str:
    return _weekday(value) if isinstance(value, str) and value.isalpha() else day(value)


def _mould_copies(value: Any) -> dict[str, int]:
    names = value if isinstance(value, dict) else ()
    counts = table(value, dict.fromkeys(names, whole(1, MOST_ARMS)))
    copies = {tidy_size(size): count for size, count in counts.items()}
    if len(copies) < len(counts):
        raise InputError(tr("A size is named twice."))
    return {size: count for size, count in copies.items() if count > 1}


_SHIFT_HOURS = list_of(_span, 1, MOST_SHIFTS)
_CALENDAR: dict[str, Check[Any]] = {
    "weekdays": list_of(_weekday),
    "closed": list_of(day),
    "open_days": list_of(day),
    "open_allowed": list_of(_day_or_weekday),
    "shifts": whole(1, MOST_SHIFTS),
    "extra": list_of(_shift_period),
    "extra_allowed": lambda value: None if value == "any" else list_of(_shift_period)(value),
    "shift_hours": _SHIFT_HOURS,
    "weekday_hours": lambda value: table(value, dict.fromkeys(WEEKDAYS, _SHIFT_HOURS)),
    "breaks": list_of(_span, most=24),
    "holidays": _region,
    "shutdowns": list_of(_dates),
    "maintenance": list_of(_maintenance),
}
_MACHINE: dict[str, Check[Any]] = {
    "arms": whole(1, MOST_ARMS),
    "pairs_per_hour": number(0.1, 100_000),
    "mould_change_minutes": number(0, 10_000),
    "colour_change_minutes": number(0, 10_000),
    "colour": lambda value: Colour.parse(value) if text(value) else None,
    "moulds": list_of(lambda value: _size(value) or None),
    "moulds_away": list_of(_mould_away),
    "colour_change_table": list_of(_colour_time),
    "compounds_away": list_of(_compound_away),
    "pins": list_of(_pin, most=200),
    "mould_copies": _mould_copies,
    "scrap_percent": number(0, 90),
    "keep_top": lambda value: None if value == "arms" else whole(0, 200)(value),
}
_POLICY: dict[str, Check[Any]] = {
    "hourly_cost": number(0, 1_000_000),
    "shortest_period_days": whole(1, 260),
    "whole_weeks": boolean,
    "safety_days": whole(0, 260),
    "goal": _goal,
    "assembly_days": whole(0, 260),
    "lost_days_percent": number(0, 90),
    "confidence_percent": number(0, 99.9),
    "open_day_hourly_cost": number(0, 1_000_000),
    "mould_price": number(0, 100_000_000),
    "mould_delivery": lambda value: None if value == "" else day(value),
}
_SECTIONS = {"calendar": _CALENDAR, "machine": _MACHINE, "policy": _POLICY}
