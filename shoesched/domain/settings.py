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
from shoesched.domain.production import Production

Overrides = Mapping[str, Mapping[str, Any]]  # by model, the fields that differ from the factory's


@dataclass(frozen=True)
class Settings:
    start: date | None = None  # None: today
    start_time: time = time()
    calendar: Calendar = field(default_factory=Calendar)
    machine: Machine = field(default_factory=Machine)
    machines: Overrides = field(default_factory=dict)
    calendars: Overrides = field(default_factory=dict)
    starts: Mapping[str, datetime] = field(default_factory=dict)  # models planned again since
    policy: Policy = field(default_factory=Policy)

    def start_for(self, model: str) -> datetime:
        usual = datetime.combine(self.start or date.today(), self.start_time)
        return self.starts.get(model, usual)

    def own_machine_keys(self, model: str) -> Mapping[str, Any]:
        return _own(self.machines, model)

    def machine_for(self, model: str) -> Machine:
        return replace(self.machine, **self.own_machine_keys(model))

    def calendar_for(self, model: str) -> Calendar:
        return replace(self.calendar, **_own(self.calendars, model))

    def problems(
        self, orders: Iterable[Order], production: Production | None = None
    ) -> list[Problem]:
        """One for each model that has something left to make at its start."""
        by_model: dict[str, list[Order]] = {}
        for order in orders:
            by_model.setdefault(order.model, []).append(order)
        problems = []
        for model, rows in by_model.items():
            start, machine = self.start_for(model), self.machine_for(model)
            left = production.before(model, start).left_to_make(rows) if production else rows
            if planned := tuple(order for order in left if order.is_planned):
                problems.append(Problem(model, planned, machine, self.calendar_for(model), start))
        return problems


def _own(overrides: Overrides, model: str) -> Mapping[str, Any]:
    alike = (keys for name, keys in overrides.items() if name_key(name) == name_key(model))
    return overrides[model] if model in overrides else next(alike, {})
