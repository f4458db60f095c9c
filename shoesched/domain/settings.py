from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from datetime import date, datetime, time
from typing import Any, NamedTuple, TypeVar

from shoesched.domain.calendar import Calendar, Period
from shoesched.domain.machine import Machine
from shoesched.domain.names import name_key
from shoesched.domain.orders import Order
from shoesched.domain.policy import Policy
from shoesched.domain.problem import Problem
from shoesched.domain.today import today

T = TypeVar("T")
Overrides = Mapping[str, Mapping[str, Any]]  # by model, the fields that differ from the factory's


class Setting(NamedTuple):
    """Names one value."""

    section: str  # calendar, machine or policy; empty for the top level
    key: str
    model: str | None = None  # None: the whole factory


@dataclass(frozen=True)
class Settings:
    """A model's name means the same here in any case, spacing or separator."""

    start: date | None = None  # None: today
    start_time: time = time()
    calendar: Calendar = field(default_factory=Calendar)
    machine: Machine = field(default_factory=Machine)
    machines: Overrides = field(default_factory=dict)
    calendars: Overrides = field(default_factory=dict)
    starts: Mapping[str, datetime] = field(default_factory=dict)  # models planned again since
    policy: Policy = field(default_factory=Policy)
    adopted: Mapping[str, tuple[Period, ...]] = field(default_factory=dict)  # on top of `extra`

    def start_for(self, model: str) -> datetime:
        usual = datetime.combine(self.start or today(), self.start_time)
        return [usual, *_entries(self.starts, model)][-1]

    def own_keys(self, section: str, model: str) -> dict[str, Any]:
        tables = _entries(getattr(self, f"{section}s"), model)
        return {key: value for table in tables for key, value in table.items()}

    def adopted_for(self, model: str) -> tuple[Period, ...]:
        return tuple(period for periods in _entries(self.adopted, model) for period in periods)

    def machine_for(self, model: str) -> Machine:
        return replace(self.machine, **self.own_keys("machine", model))

    def calendar_for(self, model: str) -> Calendar:
        own = replace(self.calendar, **self.own_keys("calendar", model))
        return own.with_extra(self.adopted_for(model))

    @property
    def models(self) -> list[str]:
        """Those with settings of their own."""
        return list(dict.fromkeys([*self.machines, *self.calendars, *self.adopted]))

    def value(self, setting: Setting) -> Any:
        """As it is in force."""
        section, key, model = setting
        if model is None:
            return getattr(getattr(self, section) if section else self, key)
        if section:
            return self.own_keys(section, model).get(key, self.value(Setting(section, key)))
        return self.adopted_for(model) if key == "adopted" else self.start_for(model)

    def compounds_of(self, model: str | None) -> Setting:
        """A compound is late for every model, unless a settings file gave one a list of its own."""
        is_own = model is not None and "compounds_away" in self.own_keys("machine", model)
        return Setting("machine", "compounds_away", model if is_own else None)

    def spelling(self, model: str) -> str:
        """As these settings have it, if they do."""
        names = (*self.models, *self.starts)
        return next((name for name in names if name_key(name) == name_key(model)), model)

    def values(self) -> dict[Setting, Any]:
        """The factory's, and those that models have of their own."""
        values = {Setting("", key): getattr(self, key) for key in ("start", "start_time")}
        for section in ("calendar", "machine", "policy"):
            part = getattr(self, section)
            values |= {Setting(section, f.name): getattr(part, f.name) for f in fields(part)}
        for model in dict.fromkeys(map(self.spelling, (*self.models, *self.starts))):
            for section in ("calendar", "machine"):
                own = self.own_keys(section, model)
                values |= {Setting(section, key, model): value for key, value in own.items()}
            for key in ("starts", "adopted"):
                if _entries(getattr(self, key), model):
                    values[Setting("", key, model)] = self.value(Setting("", key, model))
        return values

    def changed(self, values: Mapping[Setting, Any]) -> "Settings":
        """Every other value stays as it is. Raises `InputError` if they do not fit together."""
        tables: dict[tuple[str, str | None], dict[str, Any]] = {}
        for (section, key, model), value in values.items():
            tables.setdefault((section, model), {})[key] = value
        settings = self
        for (section, model), keys in tables.items():
            settings = replace(settings, **settings._fields_with(section, model, keys))
        for model in settings.models:
            settings.machine_for(model)
            settings.calendar_for(model)
        return settings

    def following_the_factory(self, model: str) -> "Settings":
        """Adopted shifts stay: they are decisions, and replace nothing of the factory's."""
        machines, calendars = (_with(own, model, None) for own in (self.machines, self.calendars))
        return replace(self, machines=machines, calendars=calendars)

    def problems(self, orders: Iterable[Order]) -> list[Problem]:
        """One for each model that has something to make."""
        by_model: dict[str, list[Order]] = {}
        for order in orders:
            by_model.setdefault(order.model, []).extend([order] * order.is_planned)
        return [
            Problem(
                m, tuple(own), self.machine_for(m), self.calendar_for(m), self.start_for(m)
            ).under(self.policy)
            for m, own in by_model.items()
            if own
        ]

    def _fields_with(self, section: str, model: str | None, keys: dict[str, Any]) -> dict[str, Any]:
        if model is None:
            return {section: replace(getattr(self, section), **keys)} if section else keys
        if section:
            keys = {f"{section}s": self.own_keys(section, model) | keys}
        return {name: _with(getattr(self, name), model, value) for name, value in keys.items()}


def _entries(by_model: Mapping[str, T], model: str) -> list[T]:
    """Under every spelling of the name; the exact one last, so that it prevails."""
    names = [name for name in by_model if name_key(name) == name_key(model)]
    return [by_model[name] for name in sorted(names, key=lambda name: name == model)]


def _with(by_model: Mapping[str, T], model: str, value: T | None) -> dict[str, T]:
    """One entry for the model, in the spelling that it had; none if the value is empty."""
    alike = [name for name in by_model if name_key(name) == name_key(model)]
    others = {name: own for name, own in by_model.items() if name not in alike}
    return others | ({[*alike, model][0]: value} if value else {})
