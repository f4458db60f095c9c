"""The running season in words and rows: progress, replans and promises."""

from collections.abc import Sequence

from shoesched.domain.language import list_text, plural, tr
from shoesched.domain.names import size_key
from shoesched.domain.orders import Order
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.domain.production import Production, serve
from shoesched.planning.analysis.progress import Standing
from shoesched.reporting.decision import shifts_text
from shoesched.reporting.tables import Table


def standing_text(standing: Standing) -> str:
    days = round(abs(standing.days_ahead), 1)
    if not days:
        position = tr("Production is on plan.")
    elif standing.days_ahead > 0:
        position = plural(
            "Production is {n} working day ahead.", "Production is {n} working days ahead.", days
        )
    else:
        position = plural(
            "Production is {n} working day behind.", "Production is {n} working days behind.", days
        )
    counts = tr(
        "By {day}: {made} good pairs made of {planned} planned, and {scrap} scrapped.",
        **standing._asdict(),
    )
    return f"{position} {counts}"


def progress_table(orders: Sequence[Order], production: Production) -> Table:
    shipped = {shipment.order.key: shipment.day for shipment in production.shipments}
    lacking = {order.key: order.total_pairs for order in production.left_to_make(orders)}
    rows = []
    for order in sorted((o for o in orders if o.is_planned), key=lambda order: order.due):
        made = order.total_pairs - lacking.get(order.key, 0)
        rows.append(
            [
                *(order.number, order.customer, str(order.colour), order.due, order.total_pairs),
                *(made, made / order.total_pairs, shipped.get(order.key)),
            ]
        )
    columns = [tr("Order"), tr("Customer"), tr("Colour"), tr("Due"), tr("Pairs"), tr("Made")]
    return Table([*columns, tr("Progress"), tr("Shipped")], rows)


def stock_table(model: str, orders: Sequence[Order], production: Production) -> Table:
    stock = production.stock()
    surplus = serve(production.unshipped(orders), stock)[1]
    items = sorted(
        (item for item in +stock if item[0] == model), key=lambda i: (i[1], size_key(i[2]))
    )
    rows = [[str(i[1]), i[2], stock[i], stock[i] - surplus[i], surplus[i]] for i in items]
    return Table(
        [tr("Colour"), tr("Size"), tr("In stock"), tr("Held for orders"), tr("Surplus")], rows
    )


def slipping(before: Plan, after: Plan) -> list[str]:
    """The orders that become late, or later."""
    was = {outcome.order.key: outcome.days_late for outcome in before.outcomes}
    return [
        o.order.number for o in after.outcomes if o.days_late > was.get(o.order.key, o.days_late)
    ]


def change_text(before: Plan, after: Plan) -> str:
    was = {outcome.order.key: outcome.finish_date for outcome in before.outcomes}
    moved = sum(o.finish_date != was.get(o.order.key, o.finish_date) for o in after.outcomes)
    sentence = plural(
        "{n} order finishes on another day.", "{n} orders finish on another day.", moved
    )
    if not moved:
        return tr("Every order finishes on the same day as before.")
    if later := slipping(before, after):
        return (
            f"{sentence} {tr('Now late, or later than before: {orders}.', orders=list_text(later))}"
        )
    return f"{sentence} {tr('None becomes late.')}"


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
