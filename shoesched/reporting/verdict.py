"""A forecast's answer, in sentences."""

from collections import Counter
from collections.abc import Iterator, Sequence

from shoesched.domain.language import plural, tr
from shoesched.planning.analysis.forecast import USUAL_CONFIDENCE, Delay, Forecast, Line
from shoesched.planning.limits import SearchStatus
from shoesched.reporting.chance import joint_chance, tightest_text
from shoesched.reporting.measures import EVEN_CHANCE, chance_text, unlikely_text
from shoesched.reporting.moulds import sizes_text


def all_on_time(forecasts: Sequence[Forecast]) -> bool:
    """Of the lines that have yet to ship."""
    return all(line.delay is Delay.SHIPPED for each in forecasts for line in each.late)


def is_safe(forecasts: Sequence[Forecast]) -> bool:
    """Whether the answer may be shown as good news."""
    likely = all(each.chance >= (each.confidence or USUAL_CONFIDENCE) for each in forecasts)
    return all_on_time(forecasts) and likely


def verdict(forecasts: Sequence[Forecast]) -> str:
    lines = [line for each in forecasts for line in each.lines]
    late = [line for each in forecasts for line in each.late]
    in_play, chance = any(each.in_play for each in forecasts), chance_text(joint_chance(forecasts))
    if not all_on_time(forecasts):
        sentences = [*_bad_news(lines, late)]
        if in_play:
            sentences.append(tr("The chance that no other slips is {chance}.", chance=chance))
    elif in_play:
        sentences = [_likely_news(len(lines), bool(late), chance, is_safe(forecasts))]
        if joint_chance(forecasts) < EVEN_CHANCE:
            sentences = [unlikely_text(chance)]
        sentences += [*_shipped_late(late), tightest_text(forecasts)]
    else:
        sentences = [_sure_news(lines, bool(late)), *_shipped_late(late)]
    if plans := [each.plan_if_any for each in forecasts if each.plan_if_any]:
        if any(plan.added_shifts for plan in plans):
            sentences.append(tr("That counts on the added shifts."))
        if sizes := [size for plan in plans for size in plan.problem.added_moulds]:
            sentences.append(
                tr("That counts on buying moulds for {sizes}.", sizes=sizes_text(sizes))
            )
        sentences.append(
            tr("Production ends on {end}.", end=max(p.figures.end_date for p in plans))
        )
    elif not all(line.balance.is_shipped for line in lines):
        sentences.append(tr("Everything is made."))
    return " ".join(sentences)


def _likely_news(orders: int, some_shipped_late: bool, chance: str, is_likely: bool) -> str:
    news = _on_time(orders, some_shipped_late)
    if is_likely:
        return tr("{news}, with a chance of {chance}.", news=news, chance=chance)
    return tr("{news} only if little goes wrong: the chance is {chance}.", news=news, chance=chance)


def _sure_news(lines: list[Line], some_shipped_late: bool) -> str:
    if all(line.balance.is_shipped for line in lines):
        return plural("The order has shipped.", "All {n} orders have shipped.", len(lines))
    return f"{_on_time(len(lines), some_shipped_late)}."


def _on_time(orders: int, some_shipped_late: bool) -> str:
    if some_shipped_late:
        return tr("Every open order ships on time")
    return plural("The order ships on time", "All {n} orders ship on time", orders)


def _shipped_late(late: list[Line]) -> Iterator[str]:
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
    if progress.chance is not None:
        return tr(
            "Best so far: {chance} likely to hold, {hours} machine hours.",
            chance=chance_text(progress.chance),
            hours=progress.machine_hours,
        )
    if progress.overrun_hours is not None:
        return tr("Best so far: {hours} hours to add.", hours=progress.overrun_hours)
    return plural(
        "Best so far: {n} day late, {hours} machine hours.",
        "Best so far: {n} days late, {hours} machine hours.",
        progress.days_late,
        hours=progress.machine_hours,
    )
