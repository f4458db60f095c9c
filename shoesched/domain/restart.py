from datetime import datetime
from typing import Any, NamedTuple

from shoesched.domain.machine import Machine
from shoesched.domain.settings import Setting, Settings
from shoesched.domain.today import today

_STATE = ("colour", "moulds", "moulds_away", "pairs_per_hour")


class Restart(NamedTuple):
    """A moment to plan from, and the machine as it then stands."""

    model: str
    start: datetime
    machine: Machine
    carried_hours: float = 0.0  # as in `Problem`

    def applied_to(self, settings: Settings, only_machine: bool) -> Settings:
        """A factory's only machine needs no settings of its own."""
        shared = only_machine and not settings.machines and not settings.starts
        # A mould that is back is no change: a list of its own would hide the factory's.
        owner, now = None if shared else self.model, settings.machine_for(self.model)
        now, then = now.on(self.start.date()), self.machine.on(self.start.date())
        values: dict[Setting, Any] = {
            Setting("machine", key, owner): getattr(then, key)
            for key in _STATE
            if getattr(then, key) != getattr(now, key)
        }
        if then.compounds_away != now.compounds_away:
            # Those that come before this start may still hold up a model that starts sooner.
            setting, named = settings.compounds_of(self.model), dict(then.compounds_away)
            past = [c for c in settings.value(setting) if c not in now.compounds_away]
            values[setting] = (*(c for c in past if c.colour not in named), *then.compounds_away)
        if settings.start is None:  # or it would move on every day
            values[Setting("", "start")] = today()
        if shared:
            values[Setting("", "start")] = self.start.date()
            values[Setting("", "start_time")] = self.start.time()
        elif self.start != settings.start_for(self.model):
            values[Setting("", "starts", self.model)] = self.start
        return settings.changed(values)
