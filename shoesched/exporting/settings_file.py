"""Writes settings in the form of the settings file."""

from collections.abc import Mapping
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

# TOML has no null, and a machine must be able to override a key back to it.
_NO_VALUE = {
    "colour": "",
    "extra_allowed": "any",
    "holidays": {},
    "keep_top": "arms",
    "mould_delivery": "",
}


def settings_toml(settings: Settings) -> str:
    return tomli_w.dumps(settings_document(settings))


def value_toml(setting: Setting, value: Any) -> str:
    """A settings file that gives just this."""
    section, key, model = setting
    document = written({key: value})
    if model is not None:
        document = {f"{section}s": {model: document}} if section else {key: {model: document[key]}}
    elif section:
        document = {section: document}
    return tomli_w.dumps(document)


def settings_document(settings: Settings) -> dict[str, Any]:
    """Only what differs from the defaults."""
    document = {
        "start": settings.start,
        "start_time": settings.start_time != time() and f"{settings.start_time:%H:%M}",
        "calendar": _differences(settings.calendar, Calendar()),
        "machine": _differences(settings.machine, Machine()),
        "starts": dict(settings.starts),
        "policy": _differences(settings.policy, Policy()),
        "adopted": written(settings.adopted),
        "calendars": {model: written(keys) for model, keys in settings.calendars.items() if keys},
        "machines": {model: written(keys) for model, keys in settings.machines.items() if keys},
    }
    return {key: value for key, value in document.items() if value}


def written(value: Any) -> Any:
    """A domain value as the settings file has it."""
    if isinstance(value, Span | Colour):
        return str(value)
    if isinstance(value, Period):
        shifts = {"shifts": value.shifts} if value.shifts else {}
        return (
            {"from": value.first, "to": value.last}
            | shifts
            | ({"open": True} if value.opens else {})
        )
    if isinstance(value, ColourTime):
        return {"from": value.old, "to": value.new, "minutes": value.minutes}
    if isinstance(value, Maintenance | MouldAway | Region | CompoundAway | Pin):
        return {key: written(item) for key, item in value._asdict().items() if item}
    if isinstance(value, Mapping):
        return {k: _NO_VALUE[k] if item is None else written(item) for k, item in value.items()}
    if isinstance(value, tuple):
        return ["" if item is None else written(item) for item in value]
    return value


def _differences(value: Any, default: Any) -> Any:
    keys = [f.name for f in fields(value) if getattr(value, f.name) != getattr(default, f.name)]
    return written({key: getattr(value, key) for key in keys})
