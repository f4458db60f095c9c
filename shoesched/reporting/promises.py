"""A promise, and the ways to a sooner date, in sentences."""

from collections.abc import Sequence

from shoesched.domain.language import list_text, percent_text, tr
from shoesched.domain.orders import Order
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.planning.analysis.forecast import Forecast
from shoesched.reporting.decision import shifts_text
from shoesched.reporting.measures import chance_text


def uppers_text(waiting: Sequence[Order]) -> str:
    return " ".join(
        tr(
            "The uppers of {order} arrive on {day}, so no plan and no shift can meet {asked}.",
            order=order.number,
            day=order.uppers_arrival,
            asked=order.due,
        )
        for order in waiting
    )


def slipping(before: Plan, after: Plan) -> list[str]:
    """The orders that become late, or later."""
    was = {outcome.order.identity: outcome.met_date for outcome in before.outcomes}
    return [
        o.order.number for o in after.outcomes if o.met_date > was.get(o.order.identity, o.met_date)
    ]


def confidence_text(plan: Plan) -> str:
    if not (percent := plan.problem.confidence_percent):
        return ""
    return tr(
        "A date is given only if it is at least {share} likely to be met.",
        share=percent_text(percent / 100),
    )


def chances_text(before: Forecast, after: Forecast) -> str:
    return tr(
        "The chance that no order slips goes from {before} to {after}.",
        before=chance_text(before.chance),
        after=chance_text(after.chance),
    )


def promise_text(asked: Order, promised: Order) -> str:
    dates = {"order": asked.number, "colour": asked.colour, "day": promised.due, "asked": asked.due}
    if promised.due <= asked.due:
        return tr("{order} ({colour}): yes for {asked}. The earliest date found is {day}.", **dates)
    return tr("{order} ({colour}): not for {asked}. The earliest date found is {day}.", **dates)


def sooner_by_shifts_text(plan: Plan | None, policy: Policy) -> str:
    if plan is None:
        return tr("No allowed shifts were found that meet the date asked.")
    if not plan.added_shifts:
        return tr("A further search met the date asked, with no added shift.")
    return f"{shifts_text(plan, policy)} {tr('The date asked is then met, and no order slips.')}"


def sooner_by_slips_text(current: Plan | None, plan: Plan | None) -> str:
    if plan is None:
        return tr("Even putting it first does not meet the date asked.")
    if later := current and slipping(current, plan):
        return tr(
            "With no added shift, these orders would slip: {orders}.", orders=list_text(later, 12)
        )
    return tr("A further search met the date asked, with no added shift.")
