"""A forecast's answer, in sentences."""

from collections import Counter
from collections.abc import Iterator, Sequence

from shoesched.domain.language import plural, tr
from shoesched.planning.analysis.forecast import Delay, Forecast, Line
from shoesched.planning.limits import SearchStatus


def all_on_time(forecasts: Sequence[Forecast]) -> bool:
    """Of the lines that have yet to ship."""
    return all(line.delay is Delay.SHIPPED for each in forecasts for line in each.late)


def verdict(forecasts: Sequence[Forecast]) -> str:
    lines = [line for each in forecasts for line in each.lines]
    late = [line for each in forecasts for line in each.late]
    sentences = [*(_good_news(lines, late) if all_on_time(forecasts) else _bad_news(lines, late))]
    if plans := [each.plan_if_any for each in forecasts if each.plan_if_any]:
        if any(plan.added_shifts for plan in plans):
            sentences.append(tr("That counts on the added shifts."))
        sentences.append(
            tr("Production ends on {end}.", end=max(p.figures.end_date for p in plans))
        )
    elif not all(line.balance.is_shipped for line in lines):
        sentences.append(tr("Everything is made."))
    return " ".join(sentences)


def _good_news(lines: list[Line], late: list[Line]) -> Iterator[str]:
    if all(line.balance.is_shipped for line in lines):
        yield plural("The order has shipped.", "All {n} orders have shipped.", len(lines))
    elif late:
        yield tr("Every open order ships on time.")
    else:
        yield plural("The order ships on time.", "All {n} orders ship on time.", len(lines))
    if late:
        yield plural("{n} order shipped late.", "{n} orders shipped late.", len(late))


def _bad_news(lines: list[Line], late: list[Line]) -> Iterator[str]:
    yield plural(
        "{n} of {orders} orders is late.",
        "{n} of {orders} orders are late.",
        len(late),
        orders=len(lines),
    )
    yield plural(
        "The longest delay is {n} working day.",
        "The longest delay is {n} working days.",
        max(line.days_late for line in late),
    )
    causes = Counter(line.delay for line in late)
    if n := causes[Delay.UPPERS]:
        yield plural(
            "{n} waits for its uppers; no shift can cure that.",
            "{n} wait for their uppers; no shift can cure that.",
            n,
        )
    if n := causes[Delay.NOT_SHIPPED]:
        yield plural(
            "{n} is made, but not marked as shipped.", "{n} are made, but not marked as shipped.", n
        )
    if n := causes[Delay.SHIPPED]:
        yield plural("{n} has already shipped.", "{n} have already shipped.", n)


def progress_text(progress: SearchStatus) -> str:
    if progress.overrun_hours is not None:
        return tr("Best so far: {hours} hours to add.", hours=progress.overrun_hours)
    return plural(
        "Best so far: {n} day late, {hours} machine hours.",
        "Best so far: {n} days late, {hours} machine hours.",
        progress.days_late,
        hours=progress.machine_hours,
    )
