"""Settings as stored: TOML, holding only what differs from the defaults."""

import tomllib
from collections.abc import Callable, Mapping
from dataclasses import fields
from datetime import time
from typing import Any

import tomli_w

from shoesched.domain.calendar import Calendar, Maintenance, Period, Region, Span
from shoesched.domain.machine import ColourTime, CompoundAway, Machine, Pin
from shoesched.domain.moulds import MouldAway
from shoesched.domain.names import Colour
from shoesched.domain.policy import Policy
from shoesched.domain.settings import Setting, Settings

# TOML has no null.
_NONE = {
    "colour": "",
    "extra_allowed": "any",
    "holidays": {},
    "keep_top": "arms",
    "mould_delivery": "",
}


def settings_text(settings: Settings) -> str:
    return tomli_w.dumps(_written(settings))


def settings_from_text(text: str) -> Settings:
    return Settings(**_read(tomllib.loads(text)))


def value_stored(setting: Setting, value: Any) -> Any:
    return _written({setting.key: value})[setting.key]


def value_from_stored(setting: Setting, stored: Any) -> Any:
    if setting.key == "adopted":  # here, one model's
        return _periods(stored)
    return _read({setting.key: stored})[setting.key]


def _written(value: Any) -> Any:
    match value:
        case Settings() | Calendar() | Machine() | Policy():
            own, usual = (
                {f.name: getattr(v, f.name) for f in fields(v)} for v in (value, type(value)())
            )
            return _written({key: item for key, item in own.items() if item != usual[key]})
        case Span() | Colour():
            return str(value)
        case time():
            return f"{value:%H:%M}"
        case Period():
            opens = {"open": True} if value.opens else {}
            return {"from": value.first, "to": value.last, "shifts": value.shifts} | opens
        case ColourTime():
            return value._asdict()
        case Maintenance() | MouldAway() | Region() | CompoundAway() | Pin():
            return {key: _written(item) for key, item in value._asdict().items() if item}
        case Mapping():
            return {k: _NONE[k] if item is None else _written(item) for k, item in value.items()}
        case tuple():
            return ["" if item is None else _written(item) for item in value]
    return value


def _read(table: Mapping[str, Any]) -> dict[str, Any]:
    return {
        key: None if key in _NONE and value == _NONE[key] else _READERS.get(key, _same)(value)
        for key, value in table.items()
    }


def _same(value: Any) -> Any:
    return value


def _each(read: Callable[[Any], Any]) -> Callable[[Any], tuple[Any, ...]]:
    return lambda items: tuple(map(read, items))


def _by_name(read: Callable[[Any], Any]) -> Callable[[Any], dict[str, Any]]:
    return lambda table: {name: read(item) for name, item in table.items()}


_periods = _each(lambda p: Period(p["from"], p["to"], p.get("shifts", 0), p.get("open", False)))
_spans = _each(Span.parse)
_READERS: dict[str, Callable[[Any], Any]] = {
    "start_time": time.fromisoformat,
    "calendar": lambda table: Calendar(**_read(table)),
    "machine": lambda table: Machine(**_read(table)),
    "policy": lambda table: Policy(**_read(table)),
    "calendars": _by_name(_read),
    "machines": _by_name(_read),
    "adopted": _by_name(_periods),
    "weekdays": tuple,
    "closed": tuple,
    "open_days": tuple,
    "open_allowed": tuple,
    "colour_change_table": _each(lambda row: ColourTime(**row)),
    "compounds_away": _each(lambda row: CompoundAway(**row)),
    "pins": _each(lambda pin: Pin(Colour.parse(pin["colour"]), pin["day"], pin.get("through"))),
    "extra": _periods,
    "extra_allowed": _periods,
    "shutdowns": _periods,
    "shift_hours": _spans,
    "breaks": _spans,
    "weekday_hours": _by_name(_spans),
    "holidays": lambda region: Region(**region),
    "maintenance": _each(lambda work: Maintenance(work["day"], Span.parse(work["hours"]))),
    "colour": Colour.parse,
    "moulds": _each(lambda size: size or None),
    "moulds_away": _each(lambda mould: MouldAway(**mould)),
}
