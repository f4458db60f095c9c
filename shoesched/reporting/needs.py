"""What a plan needs, week by week: compounds and uppers."""

from collections import Counter
from collections.abc import Iterable
from datetime import date, timedelta

from shoesched.domain.floor import floor_days, planned_pairs
from shoesched.domain.language import tr
from shoesched.domain.plan import Plan
from shoesched.planning.analysis.forecast import Forecast
from shoesched.reporting.tables import Table


def monday_of(day: date) -> date:
    return day - timedelta(day.weekday())


def compound_table(plan: Plan, mondays: Iterable[date] | None = None) -> Table:
    """In pairs to inject."""
    soles, contours = Counter[tuple[date, str]](), Counter[tuple[date, str]]()
    wanted = None if mondays is None else set(mondays)
    for day in (day for day in floor_days(plan) if wanted is None or monday_of(day) in wanted):
        for (colour, _), pairs in planned_pairs(plan, day).items():
            soles[monday_of(day), colour.sole] += pairs
            contours[monday_of(day), colour.contour] += pairs
    rows = [[*key, soles[key], contours[key]] for key in sorted(soles | contours)]
    return Table([tr("Week of"), tr("Compound"), tr("Soles, pairs"), tr("Contours, pairs")], rows)


def uppers_table(forecast: Forecast, mondays: Iterable[date] | None = None) -> Table:
    """By the day that each open line needs them, to be assembled in time."""
    problem, wanted = forecast.plan.problem, None if mondays is None else set(mondays)
    first = forecast.clock.first_day
    needed = [(problem.shells_due(line.order.due), line) for line in forecast.open_lines]
    rows = [
        [
            *(monday_of(max(day, first)), line.order.number, str(line.order.colour)),
            *(sum(line.balance.unshipped.values()), day, line.order.uppers_arrival),
        ]
        for day, line in sorted(needed, key=lambda each: each[0])
        if wanted is None or monday_of(max(day, first)) in wanted
    ]
    columns = [tr("Week of"), tr("Order"), tr("Colour"), tr("Pairs")]
    return Table([*columns, tr("Uppers needed by"), tr("Uppers arrive")], rows)
