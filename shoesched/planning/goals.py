"""What makes one plan better than another. In every rank, lower is better."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date

from shoesched.domain.plan import Plan

Rank = tuple[float, ...]


@dataclass(frozen=True)
class Goal:
    name: str
    rank: Callable[[Plan], Rank]  # lateness comes first

    def best(self, plans: Iterable[Plan]) -> Plan:
        """The first of equals."""
        return min(plans, key=self.rank)

    def rank_with_shifts(self, plan: Plan) -> Rank:
        """Lateness, then added hours, third shifts, periods and an early start, then the rest."""
        (lateness, *rest), periods = self.rank(plan), plan.added_shifts
        thirds = sum(period.shifts == 3 for period in periods)
        start = min((period.first for period in periods), default=date.max).toordinal()
        return lateness, plan.figures.added_hours, thirds, len(periods), -start, *rest

    def best_with_shifts(self, plans: Iterable[Plan]) -> Plan:
        return min(plans, key=self.rank_with_shifts)


SHORTEST = Goal("shortest", lambda plan: plan.rank)
