"""Each order's risk of being late, as a table for the search to look up."""

import numpy as np

from shoesched.domain.plan import Plan
from shoesched.planning.analysis.lost_days import LostDays
from shoesched.planning.search.population import Population

_COLUMNS = 128
_LEAST_RISK = 1e-6


def weigh_risks(population: Population, plan: Plan) -> LostDays:
    """For the orders that the plan has on time.

    The true risk falls in steps of a day. The table runs smoothly through them, so that every hour
    in hand counts, and holds -log(1 - risk), which stays steep where the risk is high.
    """
    days = LostDays(plan.clock, [plan.clock.hours_by(day) for day in plan.problem.deadlines])
    table, step_hours = [np.zeros(_COLUMNS)], []
    for tail in days.tails(plan.problem.lost_days_percent / 100):
        most = max(1.0, tail.hours_at(_LEAST_RISK))
        hazard = -np.log1p(-np.clip(tail.risk, _LEAST_RISK / 10, 1 - 1e-12))
        row = np.exp(np.interp(np.linspace(0, most, _COLUMNS), tail.hours, np.log(hazard)))
        table.append(row - row[-1])
        step_hours.append(most / (_COLUMNS - 1))
    own = list(zip(days.deadline_of, plan.outcomes, strict=True))
    rows = [0 if outcome.days_overrun else at + 1 for at, outcome in own]
    population.weigh_risks(np.array(table), rows, [step_hours[at] for at, _ in own])
    return days
