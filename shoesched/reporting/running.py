"""The running season in words and rows: progress, stock and replans."""

from collections.abc import Iterable, Sequence

from shoesched.domain.language import date_text, list_text, percent_text, plural, tr
from shoesched.domain.ledger import Balance, Ledger
from shoesched.domain.names import size_key
from shoesched.planning.analysis.forecast import Forecast
from shoesched.planning.analysis.progress import Standing
from shoesched.reporting.tables import Table, moved_lines
from shoesched.season.days import Day, Gap


def standing_text(standing: Standing) -> str:
    days = round(abs(standing.days_ahead), 1)
    if not days:
        position = tr("In total, production is on plan.")
    elif standing.days_ahead > 0:
        position = plural(
            "Production is {n} working day ahead.", "Production is {n} working days ahead.", days
        )
    else:
        position = plural(
            "Production is {n} working day behind.", "Production is {n} working days behind.", days
        )
    counts = tr(
        "On this plan, by {day}: {made} good pairs of {planned} planned, and {scrap} scrapped.",
        **standing._asdict(),
    )
    return f"{position} {counts}"


def balance_table(balances: Iterable[Balance]) -> Table:
    rows = [
        [
            *(b.order.number, b.order.customer, str(b.order.colour), b.order.due, b.ordered),
            *(*b.totals, 1 - b.totals[2] / b.ordered, b.last_shipped),
        ]
        for b in sorted(balances, key=lambda balance: balance.order.due)
    ]
    columns = [tr("Order"), tr("Customer"), tr("Colour"), tr("Due"), tr("Ordered"), tr("Shipped")]
    return Table([*columns, tr("In stock"), tr("To make"), tr("Made"), tr("Last shipped")], rows)


def stock_table(model: str, ledger: Ledger) -> Table:
    stock, spare = ledger.stock, ledger.spare
    items = sorted((i for i in stock if i[0] == model), key=lambda i: (i[1], size_key(i[2])))
    rows = [[str(i[1]), i[2], stock[i], stock[i] - spare[i], spare[i]] for i in items]
    return Table(
        [tr("Colour"), tr("Size"), tr("In stock"), tr("Held for orders"), tr("Surplus")], rows
    )


def day_table(days: Sequence[Day]) -> Table:
    rows = [[*day, None if day.good is None else day.good - day.planned] for day in reversed(days)]
    return Table([tr("Date"), tr("Planned"), tr("Good pairs"), tr("Scrap"), tr("Difference")], rows)


def season_text(days: Sequence[Day]) -> str:
    good, scrap = sum(day.good or 0 for day in days), sum(day.scrap or 0 for day in days)
    return tr(
        "The whole season: {good} good pairs of {planned} planned, and {scrap} scrapped ({share}).",
        good=good,
        planned=sum(day.planned for day in days),
        scrap=scrap,
        share=percent_text(scrap / max(1, good + scrap)),
    )


def unrecorded_text(gaps: Sequence[Gap]) -> str:
    return plural(
        "Nothing is recorded for {days}, so it counts as nothing made.",
        "Nothing is recorded for {days}, so they count as nothing made.",
        len(gaps),
        days=list_text(map(_gap_text, gaps)),
    )


def _gap_text(gap: Gap) -> str:
    day = gap.since.date()
    if gap.shift:
        return f"{date_text(day)} ({gap.shift})"
    if gap.is_whole_day:
        return date_text(day)
    return tr("{day} (from {time})", day=day, time=f"{gap.since:%H:%M}")


def change_text(before: Forecast, after: Forecast) -> str:
    if not (moved := moved_lines(before, after)):
        return tr("Every order finishes on the same day as before.")
    sentence = plural(
        "{n} order finishes on another day.", "{n} orders finish on another day.", len(moved)
    )
    if later := [new.order.number for old, new in moved if new.days_late > old.days_late]:
        return (
            f"{sentence} {tr('Now late, or later than before: {orders}.', orders=list_text(later))}"
        )
    return f"{sentence} {tr('None becomes late.')}"
