"""What makes one plan better than another. In every rank, lower is better."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from shoesched.domain.language import translatable
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.domain.problem import Problem
from shoesched.planning.analysis.chance import chance_of
from shoesched.planning.shifts.closed_days import opened_hours

Rank = tuple[float, ...]
SAFE_ENOUGH = 0.99
_CHANCE_STEP = 0.001  # a smaller gain is worth no machine time


@dataclass(frozen=True)
class Goal:
    """Each puts lateness first, then the chance up to its level, then its own measure."""

    name: str
    title: str
    least_chance: float = 0.0
    keeps_confidence: bool = False
    waits: bool = False  # so as to hold less stock

    def level(self, problem: Problem) -> float:
        return max(self.least_chance, problem.confidence_percent / 100 * self.keeps_confidence)

    def rank(self, plan: Plan) -> Rank:
        (lateness, *length), level = plan.rank, self.level(plan.problem)
        stock = plan.figures.stock_pair_days * self.waits
        return lateness, self.shortfall(plan, level), stock, *length

    @staticmethod
    def shortfall(plan: Plan, level: float) -> int:
        if not level or (chance := chance_of(plan).rest_on_time) >= level:
            return 0
        step = _CHANCE_STEP * (10 if plan.figures.days_overrun else 1)
        return round(level / _CHANCE_STEP) + 1 - round(chance // step * step / _CHANCE_STEP)

    def best(self, plans: Iterable[Plan]) -> Plan:
        """The first of equals."""
        return min(plans, key=self.rank)

    def rank_with_shifts(self, plan: Plan, policy: Policy) -> Rank:
        """Lateness and confidence; added hours, third shifts, periods, an early start; the rest."""
        (lateness, *rest), periods = self.rank(plan), plan.added_shifts
        reached = chance_of(plan).reached(policy.confidence) if policy.confidence else 0
        opened = opened_hours(plan)
        hours = policy.weighed_hours(plan.figures.added_hours - opened, opened)
        thirds = sum(period.shifts == 3 for period in periods)
        start = min((period.first for period in periods), default=date.max).toordinal()
        # When shifts start matters more than a few machine hours, but less than chance or stock.
        shape = (thirds, len(periods), -start)
        tail = (*shape, *rest) if self is SHORTEST else (thirds, *rest, *shape)
        return lateness, -reached, hours, *tail

    def best_with_shifts(self, plans: Iterable[Plan], policy: Policy) -> Plan:
        return min(plans, key=lambda plan: self.rank_with_shifts(plan, policy))


SHORTEST = Goal("shortest", translatable("shortest"))
SAFEST = Goal("safest", translatable("safest"), least_chance=SAFE_ENOUGH, keeps_confidence=True)
LEAST_STOCK = Goal("least-stock", translatable("least stock"), keeps_confidence=True, waits=True)
GOALS = {goal.name: goal for goal in (SHORTEST, SAFEST, LEAST_STOCK)}
