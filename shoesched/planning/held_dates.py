"""The dates, and the hours in hand, that a promise must keep."""

from datetime import date
from typing import NamedTuple

from shoesched.domain.clock import EPSILON
from shoesched.domain.plan import Plan
from shoesched.domain.problem import Problem
from shoesched.planning.analysis.chance import buffers_for, chance_of
from shoesched.planning.analysis.lost_days import LostDays
from shoesched.planning.goals import GOALS


class Held(NamedTuple):
    """What a promise must not spoil: for each order, a date and the hours in hand before it."""

    targets: list[date]
    buffers: list[float]
    spare_risk: float | None = None  # that a new order may add; None: all that its own can bear

    def with_last_of(self, problem: Problem) -> "Held":
        day, level = problem.deadlines[-1], problem.confidence_percent / 100
        risk = 1 - level if self.spare_risk is None else self.spare_risk / 2
        buffer = buffer_before(problem, day, risk) if level else 0.0
        return Held([*self.targets, day], [*self.buffers, buffer], self.spare_risk and risk)

    def is_kept_by(self, plan: Plan) -> bool:
        return not plan.broken_pins and all(
            outcome.finish_hours + hours <= plan.clock.hours_by(day) + EPSILON
            for outcome, day, hours in zip(plan.outcomes, self.targets, self.buffers, strict=True)
        )


def held_by(plan: Plan | None) -> Held:
    """If the book reaches the confidence, so will the book with the new orders."""
    if plan is None:
        return Held([], [])
    problem, targets = plan.problem, [outcome.met_date for outcome in plan.outcomes]
    confidence = problem.confidence_percent / 100
    if not (level := max(confidence, GOALS[problem.goal].level(problem))):
        return Held(targets, [0.0] * len(targets))
    chance = chance_of(plan).rest_on_time
    if not confidence or chance <= confidence:
        return Held(targets, buffers_for(plan, min(level, chance)))
    level = min(chance, max(level, (chance + confidence) / 2))
    return Held(targets, buffers_for(plan, level), level - confidence)


def buffer_before(problem: Problem, day: date, risk: float) -> float:
    days = LostDays(problem.clock, [problem.clock.hours_by(day)])
    return days.tails(problem.lost_days_percent / 100)[0].hours_at(risk)
