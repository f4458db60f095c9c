"""The figures that plans are compared on: each with its name, its help and its wording."""

from collections.abc import Callable
from datetime import date
from math import floor
from typing import NamedTuple

from shoesched.domain.language import date_text, number_text, percent_text, plural, tr
from shoesched.planning.analysis.forecast import ForecastFigures

Value = float | date | None
EVEN_CHANCE = 0.5


def chance_text(chance: float) -> str:
    """Never rounded up."""
    if 0 < chance < 0.01:
        return tr("under {share}", share=percent_text(0.01))
    return percent_text(_whole_percents(chance))


def _whole_percents(chance: float) -> float:
    return floor(chance * 100 + (1e-9 if chance < 0.995 else 1e-13)) / 100


def unlikely_text(chance: str) -> str:
    return tr(
        "Some order will probably be late: the dates are met on paper, but the chance that they "
        "all hold is {chance}.",
        chance=chance,
    )


class Measure(NamedTuple):
    label: str
    help: str
    value: Callable[[ForecastFigures], Value]
    is_share: bool = False
    is_chance: bool = False

    def text(self, figures: ForecastFigures) -> str:
        value = self.value(figures)
        if value is None:
            return "–"
        if self.is_chance and isinstance(value, float):
            return chance_text(value)
        return date_text(value, "d MMM y") if isinstance(value, date) else self._number(value)

    def difference(self, figures: ForecastFigures, baseline: ForecastFigures) -> str:
        """Signed, or empty when there is none to show."""
        value, base = self.value(figures), self.value(baseline)
        if value is None or base is None:
            return ""
        shown = _whole_percents if self.is_chance else float
        change = shown(_as_number(value)) - shown(_as_number(base))
        size = self._number(abs(change))
        if size == self._number(0):
            return ""
        if isinstance(value, date):
            size = plural("{n} calendar day", "{n} calendar days", abs(change))
        return ("+" if change > 0 else "−") + size

    def _number(self, value: float) -> str:
        return percent_text(value) if self.is_share else number_text(value)


def _as_number(value: float | date) -> float:
    return value.toordinal() if isinstance(value, date) else value


def measures() -> dict[str, Measure]:
    """The rows of the paper's Table 1, then ours."""
    return {
        "blocks": Measure(
            tr("Blocks"),
            tr("Stretches of production in one colour."),
            lambda f: f.blocks,
        ),
        "end_date": Measure(
            tr("Production ends"),
            tr("The day on which the last pair is made."),
            lambda f: f.end_date,
        ),
        "working_days": Measure(
            tr("Working days"),
            tr("Open days from the start to the last one used."),
            lambda f: f.working_days,
        ),
        "late_blocks": Measure(
            tr("Block lateness: blocks"),
            tr("The paper's measure: blocks that end after their earliest due date."),
            lambda f: f.block_lateness.late_blocks if f.block_lateness else None,
        ),
        "block_late_orders": Measure(
            tr("Block lateness: orders"),
            tr("The paper's measure: every order in a late block counts as late."),
            lambda f: f.block_lateness.late_orders if f.block_lateness else None,
        ),
        "block_days_late": Measure(
            tr("Block lateness: total days"),
            tr("The paper's measure: each late block's days, times its orders."),
            lambda f: f.block_lateness.days_late if f.block_lateness else None,
        ),
        "block_max_days_late": Measure(
            tr("Block lateness: worst days"),
            tr("The paper's measure: the working days by which the worst block is late."),
            lambda f: f.block_lateness.max_days_late if f.block_lateness else None,
        ),
        "late_orders": Measure(
            tr("Late orders"),
            tr("Orders that ship after their due date, whatever the cause."),
            lambda f: f.late_orders,
        ),
        "uppers_late_orders": Measure(
            tr("Late for their uppers"),
            tr("Of the late orders, those that wait for uppers. No plan can cure them."),
            lambda f: f.uppers_late_orders,
        ),
        "days_late": Measure(
            tr("Total days late"),
            tr("Working days late, added up over the orders. Compare methods on this."),
            lambda f: f.days_late,
        ),
        "max_days_late": Measure(
            tr("Worst days late"),
            tr("Working days by which the worst order is late."),
            lambda f: f.max_days_late,
        ),
        "chance": Measure(
            tr("Chance all on time"),
            tr(
                "That no order is late, if working days are lost as assumed and nobody plans again."
            ),
            lambda f: f.chance,
            is_share=True,
            is_chance=True,
        ),
        "machine_hours": Measure(
            tr("Machine hours"),
            tr("Running, changing and waiting for moulds, added up."),
            lambda f: f.busy_hours,
        ),
        "bound_hours": Measure(
            tr("Proven minimum hours"),
            tr("No plan for these orders, on time or not, can be shorter."),
            lambda f: f.bound_hours,
        ),
        "added_hours": Measure(
            tr("Added shift hours"),
            tr("Open hours that this plan adds to the calendar."),
            lambda f: f.added_hours,
        ),
        "mould_changes": Measure(
            tr("Mould changes"),
            tr("Each one stops every arm."),
            lambda f: f.mould_changes,
        ),
        "colour_changes": Measure(
            tr("Colour changes"),
            tr("Injection points changed: sole and contour count one each."),
            lambda f: f.colour_changes,
        ),
        "emptied_blocks": Measure(
            tr("Blocks absorbed"),
            tr("Blocks that vanished because earlier idle arms made all their pairs."),
            lambda f: f.emptied_blocks if f.block_lateness else None,
        ),
        "arm_use": Measure(
            tr("Arm use"),
            tr("While the machine runs, the share of arms that make a pair."),
            lambda f: f.arm_use,
            is_share=True,
        ),
        "stock_pair_days": Measure(
            tr("Pair-days in stock"),
            tr("Calendar days that each pair of shells waits to ship, added up."),
            lambda f: f.stock_pair_days,
        ),
        "peak_stock_pairs": Measure(
            tr("Peak stock, pairs"),
            tr("The most good pairs that this plan has waiting to ship on any day."),
            lambda f: f.peak_stock_pairs,
        ),
    }
