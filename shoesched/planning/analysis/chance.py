"""The chance that a plan holds, if days are lost and nobody plans again."""

from collections.abc import Sequence
from functools import lru_cache
from math import floor
from typing import TYPE_CHECKING, NamedTuple

from shoesched.domain.clock import EPSILON, Clock
from shoesched.domain.plan import Plan
from shoesched.domain.steps import Wait

if TYPE_CHECKING:
    from shoesched.planning.analysis.lost_days import LostDays

_BISECTIONS = 14
_LEAST_RISK = 1e-6


class Chance(NamedTuple):
    """That shells meet their deadlines."""

    all_on_time: float
    rest_on_time: float  # leaving out the orders that the plan itself makes late
    by_order: list[float]

    def reached(self, level: float) -> float:
        """The level if the rest reach it, or else the whole percent that they do."""
        return level if self.rest_on_time >= level else floor(self.rest_on_time * 100) / 100


@lru_cache(maxsize=64)
def chance_of(plan: Plan) -> Chance:
    share = plan.problem.lost_days_percent / 100
    (rest,), each = lost_days(plan).chances(finish_hours(plan), [share])
    return Chance(
        0.0 if plan.figures.days_overrun else float(rest), float(rest), each[:, 0].tolist()
    )


def chance_curve(plan: Plan, percents: Sequence[float]) -> list[float]:
    """That the rest are on time, for each percentage of days lost."""
    shares = [percent / 100 for percent in percents]
    return list(lost_days(plan).chances(finish_hours(plan), shares)[0].tolist())


def finish_hours(plan: Plan) -> list[float]:
    return [outcome.finish_hours for outcome in plan.outcomes]


def lost_days(plan: Plan, clock: Clock | None = None) -> "LostDays":
    """Another `clock` suits only a plan with no waits."""
    from shoesched.planning.analysis.lost_days import LostDays  # numpy is slow to load

    clock = clock or plan.clock
    waits = [(t.start_hours, t.end_hours) for t in plan.steps if isinstance(t.step, Wait)]
    return LostDays(clock, [clock.hours_by(day) for day in plan.problem.deadlines], waits)


def buffers_for(plan: Plan, level: float) -> list[float]:
    """Hours for each order to keep in hand, so that any plan that does reaches the level.

    The plan keeps them, and so they reach no more than it does. Late orders get none.
    """
    from shoesched.planning.analysis.lost_days import LostDays

    deadlines = [plan.clock.hours_by(day) for day in plan.problem.deadlines]
    slacks = [due - finish for due, finish in zip(deadlines, finish_hours(plan), strict=True)]
    if not level:
        return [0.0] * len(slacks)
    days, share = LostDays(plan.clock, deadlines), plan.problem.lost_days_percent / 100
    tails, most = days.tails(share), [float("inf")] * len(days.deadlines)
    for at, slack in zip(days.deadline_of, slacks, strict=True):
        if slack > -EPSILON:
            whole_days = tails[at].hours[tails[at].hours <= slack + EPSILON]
            most[at] = min(most[at], whole_days.max(initial=0.0))

    def buffers(risk: float) -> list[float]:
        own = [min(cap, tail.hours_at(risk)) for cap, tail in zip(most, tails, strict=True)]
        return [own[at] * (s > -EPSILON) for at, s in zip(days.deadline_of, slacks, strict=True)]

    safe, risky = _LEAST_RISK, 1.0
    for _ in range(_BISECTIONS):
        risk = (safe * risky) ** 0.5
        latest = [
            d - b - min(0, s) for d, b, s in zip(deadlines, buffers(risk), slacks, strict=True)
        ]
        safe, risky = (
            (risk, risky) if days.chances(latest, [share])[0][0] >= level else (safe, risk)
        )
    return buffers(safe)
