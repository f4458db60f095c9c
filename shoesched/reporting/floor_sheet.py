"""A floor sheet's words and rows, the same on a page, in a PDF and in text."""

from collections.abc import Iterable
from datetime import date

from shoesched.domain.arms import arm_spells
from shoesched.domain.floor import (
    FloorDay,
    Stop,
    floor_day,
    floor_days,
    planned_good_pairs,
    stops_between,
)
from shoesched.domain.language import date_text, list_text, tr
from shoesched.domain.names import model_text
from shoesched.domain.plan import Plan
from shoesched.reporting.tables import Table


def day_title(plan: Plan, day: FloorDay) -> str:
    name = date_text(day.day, "EEEE d MMMM y")
    return f"{model_text(plan.problem.model)} · {name} · {list_text(day.shifts)}"


def rejects_text(plan: Plan, day: FloorDay) -> str:
    """Empty unless the plan allows for rejects."""
    if not plan.problem.machine.scrap_percent:
        return ""
    return tr(
        "These {shots} pairs allow for rejects: {good} good pairs are expected.",
        shots=sum(work.pairs for work in day.work),
        good=planned_good_pairs(plan, day.day).total(),
    )


def setup_table(day: FloorDay) -> Table:
    arms = [tr("Arm {n}", n=arm) for arm in range(1, len(day.mounted) + 1)]
    moulds = [size or tr("empty") for size in day.mounted]
    return Table([tr("Start with"), *arms], [[str(day.colour or tr("Unknown")), *moulds]])


def stop_table(day: FloorDay) -> Table:
    rows = [[f"{stop.moment:%H:%M}", _what(stop), stop.off, stop.on] for stop in day.stops]
    return Table([tr("Time"), tr("Change"), tr("Take off"), tr("Put on")], rows)


def work_table(day: FloorDay) -> Table:
    columns = [tr("Shift"), tr("Arm"), tr("Colour"), tr("Size"), tr("Pairs to make")]
    return Table(columns, [[str(w.shift), w.arm, str(w.colour), w.size, w.pairs] for w in day.work])


def pairs_by_shift(plan: Plan, days: Iterable[date] | None = None) -> Table:
    sheets = [floor_day(plan, day) for day in (floor_days(plan) if days is None else days)]
    rows = [[sheet.day, *row] for sheet in sheets for row in work_table(sheet).rows]
    return Table([tr("Date"), *work_table(floor_day(plan, plan.clock.first_day)).columns], rows)


def change_table(plan: Plan) -> Table:
    stops = stops_between(plan, 0, plan.figures.machine_hours)
    rows = [[stop.moment, _what(stop), stop.off, stop.on] for stop in stops]
    return Table([tr("Time"), tr("Change"), tr("Take off"), tr("Put on")], rows)


def arm_table(plan: Plan) -> Table:
    clock = plan.clock
    rows = [
        [
            *(spell.block.number, spell.arm, str(spell.block.colour), spell.size, spell.pairs),
            *(clock.start_moment(spell.start_hours), clock.end_moment(spell.end_hours)),
        ]
        for spell in arm_spells(plan, plan.blocks)
    ]
    columns = [
        tr("Block"),
        tr("Arm"),
        tr("Colour"),
        tr("Size"),
        tr("Pairs"),
        tr("Starts"),
        tr("Ends"),
    ]
    return Table(columns, rows)


def _what(stop: Stop) -> str:
    if stop.arm:
        return tr("Mould on arm {n}", n=stop.arm)
    return tr("Wait until {moment}", moment=stop.until) if stop.until else tr("Colour")
