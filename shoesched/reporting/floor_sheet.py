"""A floor sheet's words and rows, the same on a page, in a PDF and in text."""

from collections import Counter
from collections.abc import Iterable
from datetime import date
from typing import Any, NamedTuple

from shoesched.domain.arms import arm_spells
from shoesched.domain.floor import Edition, FloorShift, Stop, floor_day, floor_days, stops_between
from shoesched.domain.language import date_text, list_text, number_text, percent_text, plural, tr
from shoesched.domain.names import Colour, model_text, size_key
from shoesched.domain.plan import Plan
from shoesched.domain.scrap import Cell
from shoesched.reporting.tables import Table


class ArmCard(NamedTuple):
    title: str
    lines: list[str]
    is_idle: bool


def shift_title(plan: Plan, shift: FloorShift) -> str:
    name = date_text(shift.day, "EEEE d MMMM y")
    return f"{model_text(plan.problem.model)} · {name} · {shift.hours}"


def version_text(edition: Edition | None) -> str:
    if edition is None:
        return tr("This plan is not published.")
    return tr("Plan published on {when}.", when=edition.published)


def caution_text(edition: Edition | None, shift: FloorShift) -> str:
    """Why the sheet must not be followed as it is; empty if it may be."""
    if edition is None:
        return ""
    if edition.is_replaced:
        return replaced_text()
    if edition.is_over(shift):
        return over_text()
    return excess_text(edition.excess_pairs) if edition.excess_pairs else ""


def replaced_text() -> str:
    return tr("This is an earlier plan. The floor no longer follows it.")


def over_text() -> str:
    return tr("This shift is past, or already recorded. Do not make its pairs again.")


def excess_text(pairs: int) -> str:
    return plural(
        "The floor sheets still ask for {n} pair that is already made or no longer ordered.",
        "The floor sheets still ask for {n} pairs that are already made or no longer ordered.",
        pairs,
    )


def start_text(shift: FloorShift) -> str:
    if not shift.colour:
        return tr("The colour on the machine is not known.")
    return tr("Start with {colour}.", colour=shift.colour)


def arm_cards(shift: FloorShift) -> list[ArmCard]:
    """Each with the mould that it starts with, then what it makes."""
    cards, has_colours = [], len({work.colour for work in shift.work}) > 1
    for arm, size in enumerate(shift.mounted, 1):
        lines = [
            f"{work.size} × {number_text(work.pairs)}" + f" · {work.colour}" * has_colours
            for work in shift.work
            if work.arm == arm
        ]
        title = tr("Arm {n}: {size}", n=arm, size=size or tr("empty"))
        cards.append(ArmCard(title, lines or [tr("Idle")], not lines))
    return cards


def stop_table(shift: FloorShift) -> Table:
    rows = [
        [stop.turns, stop.pairs, f"{stop.moment:%H:%M}", _what(stop), stop.off, stop.on]
        for stop in shift.stops
    ]
    columns = [tr("After turn"), tr("Pairs so far"), tr("About"), tr("Change")]
    return Table([*columns, tr("Take off"), tr("Put on")], rows)


def count_table(shift: FloorShift) -> Table:
    """The rows of the Production form, in its order, and their total."""
    pairs = Counter[Cell]()
    for work in shift.work:
        pairs[work.colour, work.size] += work.pairs
    rows: list[list[Any]] = [[str(c), size, pairs[c, size]] for c, size in in_form_order(pairs)]
    return Table(
        [tr("Colour"), tr("Size"), tr("Planned")], [*rows, [tr("Total"), "", pairs.total()]]
    )


def in_form_order(cells: Iterable[Cell]) -> list[Cell]:
    return sorted(cells, key=lambda cell: (cell[0], size_key(cell[1])))


def ready_text(shift: FloorShift) -> str:
    moulds = [stop.on for stop in shift.next_stops if stop.arm]
    loads = (stop for stop in shift.next_stops if stop.on and not stop.arm)
    compounds = [
        new
        for stop in loads
        for old, new in zip(Colour.parse(stop.off or "?"), Colour.parse(stop.on), strict=True)
        if old != new
    ]
    if not moulds and not compounds:
        return tr("The next shift needs no other mould or compound.")
    needs = [tr("moulds {sizes}", sizes=list_text(dict.fromkeys(moulds), 64))] * bool(moulds)
    needs += [tr("compound {names}", names=list_text(dict.fromkeys(compounds), 20))] * bool(
        compounds
    )
    return tr("Have ready for the next shift: {needs}.", needs="; ".join(needs))


def rejects_text(plan: Plan) -> str:
    """Empty unless the plan allows for rejects."""
    share = percent_text(plan.problem.machine.scrap_percent / 100)
    return tr("These pairs allow for {share} of rejects.", share=share) * bool(
        plan.problem.machine.scrap_percent
    )


def pairs_by_shift(plan: Plan, days: Iterable[date] | None = None) -> Table:
    sheets = (floor_day(plan, day) for day in (floor_days(plan) if days is None else days))
    columns = [tr("Date"), tr("Shift"), tr("Arm"), tr("Colour"), tr("Size"), tr("Pairs to make")]
    return Table(
        columns,
        [
            [s.day, str(w.shift), w.arm, str(w.colour), w.size, w.pairs]
            for s in sheets
            for w in s.work
        ],
    )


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
