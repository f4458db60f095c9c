from dataclasses import replace
from datetime import datetime
from typing import Any, NamedTuple

from shoesched.domain.machine import Machine
from shoesched.domain.settings import Settings

_STATE = ("colour", "moulds", "moulds_away", "pairs_per_hour")


class Restart(NamedTuple):
    """A moment to plan again from, and the machine as it then stands."""

    model: str
    start: datetime
    machine: Machine

    def applied_to(self, settings: Settings, only_machine: bool) -> Settings:
        """A factory's only machine needs no settings of its own."""
        now = settings.machine_for(self.model)
        changes: dict[str, Any] = {
            key: getattr(self.machine, key)
            for key in _STATE
            if getattr(self.machine, key) != getattr(now, key)
        }
        if only_machine and not settings.machines and not settings.starts:
            machine = replace(settings.machine, **changes)
            return replace(
                settings, start=self.start.date(), start_time=self.start.time(), machine=machine
            )
        own = {**settings.own_machine_keys(self.model), **changes}
        return replace(
            settings,
            starts={**settings.starts, self.model: self.start},
            machines={**settings.machines, self.model: own},
        )
