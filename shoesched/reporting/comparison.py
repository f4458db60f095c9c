"""Scenarios side by side."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

from shoesched.domain.calendar import Calendar
from shoesched.domain.clock import Clock
from shoesched.domain.language import number_text, plural, tr
from shoesched.planning.analysis.forecast import Forecast, ForecastFigures, Line
from shoesched.reporting.measures import chance_text, measures
from shoesched.reporting.tables import Table

LEADING = "late_orders", "days_late", "chance", "end_date", "machine_hours", "added_hours"


@dataclass(frozen=True, eq=False)
class Contender:
    name: str
    assumes: str  # its changes and its method, in words
    forecast: Forecast
    usual_calendar: Calendar  # that its added hours are counted from
    is_current: bool = True  # so it can be held against the others

    @cached_property
    def figures(self) -> ForecastFigures:
        plan, figures = self.forecast.plan, self.forecast.figures
        usual = Clock(self.usual_calendar, plan.problem.start, plan.problem.carried_hours)
        gained = plan.clock.hours_by(figures.end_date) - usual.hours_by(figures.end_date)
        return replace(figures, added_hours=max(figures.added_hours, round(gained, 6)))


def best_in(contenders: Sequence[Contender], key: str) -> list[Contender]:
    """Those that show the best figure; none if all show the same."""
    measure, current = measures()[key], [each for each in contenders if each.is_current]
    pick = max if measure.is_chance else min
    best = pick(current, key=lambda each: measure.value(each.figures) or 0, default=None)
    alike = [e for e in current if best and measure.text(e.figures) == measure.text(best.figures)]
    return alike if len(alike) < len(current) else []


def leader(contenders: Sequence[Contender], confidence: float) -> Contender:
    """Least late; likeliest, up to the confidence; fewest added hours; then the soonest done."""

    def rank(each: Contender) -> tuple[int, float, float, date]:
        figures = each.figures
        likely = min(round(figures.chance, 2), confidence)
        return figures.days_late, -likely, figures.added_hours, figures.end_date

    return min((each for each in contenders if each.is_current), key=rank)


def leader_text(best: Contender, baseline: Contender) -> str:
    figures = best.figures
    sentences = [
        plural(
            "The best is “{name}”: {n} late order, and production ends on {end}.",
            "The best is “{name}”: {n} late orders, and production ends on {end}.",
            figures.late_orders,
            name=best.name,
            end=figures.end_date,
        )
    ]
    if not figures.late_orders:
        chance = chance_text(figures.chance)
        sentences.append(tr("The chance that it holds is {chance}.", chance=chance))
    if best is not baseline and best.assumes != best.name:
        sentences.append(tr("It assumes: {changes}.", changes=best.assumes))
    return " ".join(sentences)


def figure_table(contenders: Sequence[Contender], baseline: Contender) -> Table:
    """A column for each, with its difference from the baseline."""
    base, rows = baseline.figures, []
    for key, measure in measures().items():
        cells = [(measure.text(e.figures), measure.difference(e.figures, base)) for e in contenders]
        shows_change = key != "end_date"  # the next rows give it, in working days
        if any(text != "–" for text, _ in cells):
            rows.append(
                [measure.label, *(f"{a} ({b})" if b and shows_change else a for a, b in cells)]
            )
        if key == "working_days":
            saved = (base.working_days - each.figures.working_days for each in contenders)
            rows.append([tr("Working days saved"), *map(number_text, saved)])
    return Table([" ", *(each.name for each in contenders)], rows)


def changed_orders(one: Contender, other: Contender) -> Table:
    """Those that ship on another day, differ or are in only one; the biggest change first."""
    left = {line.order.identity: line for line in one.forecast.open_lines}
    by_key = {line.order.key: name for name, line in left.items()}  # an added order has no id yet
    pairs: list[tuple[Line | None, Line | None]] = []
    for line in other.forecast.open_lines:
        name = (
            line.order.identity if line.order.identity in left else by_key.get(line.order.key, "")
        )
        pairs.append((left.pop(name, None), line))
    pairs += [(line, None) for line in left.values()]

    def facts(line: Line | None) -> tuple[date | None, date | None, int | None, int | None]:
        if line is None:
            return None, None, None, None
        return line.order.due, line.ships, line.days_late, line.balance.ordered

    def weight(pair: tuple[Line | None, Line | None]) -> tuple[bool, int]:
        old, new = pair
        return (True, -abs(old.days_late - new.days_late)) if old and new else (False, 0)

    rows = []
    for old, new in sorted(pairs, key=weight):
        if (either := new or old) and facts(old) != facts(new):
            order = either.order
            (_, ships_a, late_a, _), (_, ships_b, late_b, _) = facts(old), facts(new)
            rows.append(
                [
                    order.number,
                    order.customer,
                    str(order.colour),
                    order.due,
                    _what_changes(old, new),
                ]
                + [late_a, late_b, ships_a, ships_b]
            )
    columns = [tr("Order"), tr("Customer"), tr("Colour"), tr("Due"), tr("In B")]
    return Table(
        [*columns, tr("Days late, A"), tr("Days late, B"), tr("Ships, A"), tr("Ships, B")], rows
    )


def _what_changes(old: Line | None, new: Line | None) -> str:
    if not old or not new:
        return tr("Added") if new else tr("Left out")
    if bool(old.days_late) != bool(new.days_late):
        return tr("✕ Now late") if new.days_late else tr("✓ Now on time")
    if old.ships == new.ships:
        return tr("Changed")
    return tr("Sooner") if new.ships < old.ships else tr("Later")
