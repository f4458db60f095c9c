"""What a summary must say to be understood away from the app."""

from collections import defaultdict
from datetime import date

from shoesched.domain.calendar import WEEKDAYS
from shoesched.domain.language import date_text, list_text, plural, tr, weekday_text
from shoesched.domain.policy import Policy
from shoesched.planning.analysis.forecast import Forecast, Line
from shoesched.reporting.changes import changes_text, reply_text
from shoesched.reporting.outlook import shift_texts
from shoesched.reporting.tables import Table
from shoesched.season.outlook import ModelOutlook, Outlook

_MOST_CUSTOMERS = 12


def season_progress_text(forecast: Forecast) -> str:
    shipped, in_stock, to_make = map(
        sum, zip(*(x.balance.totals for x in forecast.lines), strict=True)
    )
    return tr(
        "Of {ordered} pairs ordered, {shipped} have shipped, {in_stock} are in stock and "
        "{to_make} are still to make.",
        ordered=shipped + in_stock + to_make,
        shipped=shipped,
        in_stock=in_stock,
        to_make=to_make,
    )


def spending_texts(outlook: Outlook, model: ModelOutlook) -> list[str]:
    texts, is_decided = shift_texts(outlook, model), bool(model.forecast.clock.calendar.extra)
    if not is_decided:
        texts.append(tr("No extra shift is decided."))
    if not outlook.policy.hourly_cost and (
        is_decided or (model.advice and model.advice.plan.added_shifts)
    ):
        texts.append(tr("No hourly cost is set, so the shifts are not priced."))
    texts += [
        tr("Approved, and not yet adopted: {changes}.", changes=changes_text(each.changes))
        for each in outlook.approved
        if each.model == model.forecast.model
    ]
    return texts + [reply_text(r) for r in outlook.replies if r.model == model.forecast.model]


def setup_texts(forecast: Forecast, policy: Policy) -> list[str]:
    calendar = forecast.clock.calendar
    days = list_text((weekday_text(WEEKDAYS.index(day)) for day in calendar.weekdays), 7)
    texts = [
        plural(
            "{n} shift a day, on {days}.",
            "{n} shifts a day, on {days}.",
            calendar.shifts,
            days=days,
        )
    ]
    if plan := forecast.plan_if_any:
        machine = plan.problem.machine
        texts.append(
            tr(
                "{pace} pairs an hour on {arms} arms.",
                pace=machine.pairs_per_hour,
                arms=machine.arms,
            )
        )
        texts += [tr("No rejects are allowed for.")] * (not machine.scrap_percent)
    if calendar.holidays:
        region = " ".join(filter(None, calendar.holidays))
        texts.append(tr("The public holidays of {region} are closed.", region=region))
    else:
        texts.append(tr("No public holidays are set."))
    texts += [tr("No shutdown is set.")] * (not calendar.shutdowns and not calendar.closed)
    texts += [tr("No time is allowed for assembly.")] * (not policy.assembly_days)
    if n := sum(not line.order.uppers_arrival for line in forecast.open_lines):
        texts.append(
            plural(
                "{n} open order has no uppers date; its uppers are taken to be in time.",
                "{n} open orders have no uppers date; their uppers are taken to be in time.",
                n,
            )
        )
    return texts


def call_table(forecast: Forecast, safety_days: int) -> Table:
    """Those with an open order that is late or at risk; the latest first."""
    by_customer: dict[str, list[Line]] = defaultdict(list)
    for line in sorted(forecast.open_lines, key=lambda x: (-x.days_late, forecast.chance_for(x))):
        if line.days_late or line.is_at_risk(safety_days):
            by_customer[line.order.customer].append(line)
    rows = [
        [
            customer or "–",
            list_text(
                tr(
                    "{order}, due {due}, ships {ships}",
                    order=x.order.number,
                    due=_day(x.order.due),
                    ships=_day(x.ships),
                )
                for x in lines
                if x.days_late
            ),
            list_text(dict.fromkeys(x.order.number for x in lines if not x.days_late)),
        ]
        for customer, lines in by_customer.items()
    ]
    if others := list(by_customer)[_MOST_CUSTOMERS:]:
        rows[_MOST_CUSTOMERS:] = [[tr("Also {customers}", customers=list_text(others, 30)), "", ""]]
    return Table([tr("Customer"), tr("Late"), tr("At risk")], rows)


def _day(day: date) -> str:
    return date_text(day, "d MMM")
