from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time
from typing import Any

from shoesched.domain.calendar import Calendar
from shoesched.domain.machine import Machine
from shoesched.domain.names import name_key
from shoesched.domain.orders import Order
from shoesched.domain.policy import Policy
from shoesched.domain.problem import Problem

Overrides = Mapping[str, Mapping[str, Any]]  # by model, the fields that differ from the factory's


@dataclass(frozen=True)
class Settings:
    start: date | None = None  # None: today
    start_time: time = time()
    calendar: Calendar = field(default_factory=Calendar)
    machine: Machine = field(default_factory=Machine)
    machines: Overrides = field(default_factory=dict)
    calendars: Overrides = field(default_factory=dict)
    policy: Policy = field(default_factory=Policy)

    def machine_for(self, model: str) -> Machine:
        return replace(self.machine, **_own(self.machines, model))

    def calendar_for(self, model: str) -> Calendar:
        return replace(self.calendar, **_own(self.calendars, model))

    def problems(self, orders: Iterable[Order]) -> list[Problem]:
        """One for each model that has something to make."""
        by_model: dict[str, list[Order]] = {}
        for order in orders:
            if order.is_planned:
                by_model.setdefault(order.model, []).append(order)
        start = datetime.combine(self.start or date.today(), self.start_time)
        return [
            Problem(model, tuple(rows), self.machine_for(model), self.calendar_for(model), start)
            for model, rows in by_model.items()
        ]


def _own(overrides: Overrides, model: str) -> Mapping[str, Any]:
    alike = (keys for name, keys in overrides.items() if name_key(name) == name_key(model))
    return overrides[model] if model in overrides else next(alike, {})
