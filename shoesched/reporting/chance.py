"""The chance that a plan holds, in a director's words. It is never rounded up."""

from collections.abc import Sequence
from math import prod

from shoesched.domain.language import list_text, percent_text, plural, tr
from shoesched.domain.names import name_key
from shoesched.domain.problem import Problem
from shoesched.planning.analysis.forecast import Forecast
from shoesched.reporting.measures import chance_text
from shoesched.reporting.tables import Table
from shoesched.season.days import Experience

_TIGHTEST_LISTED = 5


def joint_chance(forecasts: Sequence[Forecast]) -> float:
    """As if each machine lost days of its own, which is the cautious view."""
    return prod(forecast.chance for forecast in forecasts)


def tightest_text(forecasts: Sequence[Forecast]) -> str:
    lines = [(f.chance_for(line), line) for f in forecasts for line in f.in_play[:1]]
    if not lines:
        return ""
    _, line = min(lines, key=lambda both: (both[0], both[1].slack_days))
    order = line.order
    return plural(
        "The tightest, {order}, has {n} working day in hand.",
        "The tightest, {order}, has {n} working days in hand.",
        line.slack_days,
        order=f"{order.number} ({order.customer})" if order.customer else order.number,
    )


def tightest_table(forecast: Forecast) -> Table:
    rows = [
        [
            x.order.number,
            x.order.customer,
            x.order.due,
            x.slack_days,
            chance_text(forecast.chance_for(x)),
        ]
        for x in forecast.in_play[:_TIGHTEST_LISTED]
    ]
    return Table([tr("Order"), tr("Customer"), tr("Due"), tr("Days in hand"), tr("Chance")], rows)


def assumptions_text(problem: Problem) -> str:
    assumed = [
        tr(
            "{share} of working days are lost at random",
            share=percent_text(problem.lost_days_percent / 100),
        )
    ]
    if scrap := problem.machine.scrap_percent:
        assumed.append(tr("{share} of pairs are rejected", share=percent_text(scrap / 100)))
    if days := problem.assembly_days:
        assumed.append(
            plural("assembly takes {n} working day", "assembly takes {n} working days", days)
        )
    used = {name_key(compound) for colour in problem.demand for compound in colour}
    compounds = (away for away in problem.machine.compounds_away if name_key(away.colour) in used)
    awaited = (*problem.machine.moulds_away, *compounds)
    assumed += [tr("{name} is there from {day}", name=name, day=back) for name, back in awaited]
    assumed.append(tr("nobody plans again"))
    return tr("The chance assumes that {assumptions}.", assumptions=list_text(assumed))


def experience_text(problem: Problem, experience: Experience, lost_percent: float) -> str:
    return tr(
        "Over {days} recorded days, {lost} of planned time was lost (assumed: {assumed_lost}) and "
        "{scrap} of pairs were rejected (assumed: {assumed_scrap}).",
        days=experience.days,
        lost=percent_text(lost_percent / 100),
        assumed_lost=percent_text(problem.lost_days_percent / 100),
        scrap=percent_text(experience.scrap_percent / 100),
        assumed_scrap=percent_text(problem.machine.scrap_percent / 100),
    )
