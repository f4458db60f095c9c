"""A plan as rows. Cells keep their types, for a page or a spreadsheet to format."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from typing import Any, NamedTuple

from shoesched.domain.arms import arm_spells
from shoesched.domain.language import date_text, number_text, tr
from shoesched.domain.names import model_text
from shoesched.domain.orders import Order, demand_by_colour, sizes_of
from shoesched.domain.plan import Block, Outcome, Plan
from shoesched.domain.steps import ColourChange, MouldChange, Run


class Table(NamedTuple):
    columns: list[str]
    rows: list[list[Any]]


def book_table(orders: Sequence[Order]) -> Table:
    sizes = sizes_of(orders)
    columns = [tr("Order"), tr("Customer"), tr("Model"), tr("Colour"), tr("Due")]
    return Table(
        [*columns, tr("Uppers arrive"), tr("Active"), tr("Pairs"), *sizes],
        [
            [o.number, o.customer, o.model, str(o.colour), o.due, o.uppers_arrival, o.active]
            + [o.total_pairs, *map(o.pairs.get, sizes)]
            for o in orders
        ],
    )


def status_text(outcome: Outcome, safety_days: int = 0) -> str:
    if outcome.is_at_risk(safety_days):
        return tr("△ At risk")
    if outcome.days_late:
        return tr("✕ Late")
    return tr("◷ Uppers late") if outcome.uppers_days_late else tr("✓ On time")


def outcome_table(outcomes: Iterable[Outcome], safety_days: int) -> Table:
    return Table(
        [
            *(tr("Order"), tr("Customer"), tr("Colour"), tr("Pairs"), tr("Status"), tr("Due")),
            *(tr("Finished"), tr("Days late"), tr("Days of slack")),
            *(tr("Ready"), tr("Days lost to uppers")),
        ],
        [
            [
                *(o.order.number, o.order.customer, str(o.order.colour), o.order.total_pairs),
                *(
                    status_text(o, safety_days),
                    o.order.due,
                    o.finish_date,
                    o.days_late,
                    o.slack_days,
                ),
                *(o.ready, o.uppers_days_late),
            ]
            for o in outcomes
        ],
    )


def customer_table(outcomes: Iterable[Outcome]) -> Table:
    by_customer: dict[str, list[Outcome]] = defaultdict(list)
    for outcome in outcomes:
        by_customer[outcome.order.customer].append(outcome)
    rows: list[list[Any]] = [
        [
            *(customer, len(theirs), sum(o.order.total_pairs for o in theirs)),
            sum(o.days_late > 0 for o in theirs),
            sum(o.days_late for o in theirs),
            max(o.days_late for o in theirs),
            min(o.slack_days for o in theirs),
        ]
        for customer, theirs in sorted(by_customer.items())
    ]
    columns = [tr("Customer"), tr("Orders"), tr("Pairs"), tr("Late orders")]
    columns += [tr("Total days late"), tr("Worst days late"), tr("Least days of slack")]
    return Table(columns, sorted(rows, key=lambda row: -row[4]))


def block_table(plan: Plan, blocks: Iterable[Block]) -> Table:
    columns = [tr("Block"), tr("Colour"), tr("Starts"), tr("Ends"), tr("Pairs")]
    columns += [tr("Orders served"), tr("Earliest due"), tr("Late orders")]
    columns += [tr("Block lateness in days")] * bool(plan.schedule.formed_blocks)
    rows = [
        [
            *(block.number, str(block.colour), plan.clock.start_moment(block.start_hours)),
            *(plan.clock.end_moment(block.end_hours), block.pairs, len(block.pairs_by_order)),
            *(block.due, block.late_orders, block.days_late),
        ][: len(columns)]
        for block in blocks
    ]
    return Table(columns, rows)


def served_table(plan: Plan, block: Block) -> Table:
    served = [(plan.outcomes[place], pairs) for place, pairs in block.pairs_by_order.items()]
    return Table(
        [
            *(tr("Order"), tr("Customer"), tr("Due"), tr("Pairs in this block")),
            *(tr("Pairs ordered"), tr("Finished"), tr("Status")),
        ],
        [
            [
                *(o.order.number, o.order.customer, o.order.due, pairs),
                *(o.order.total_pairs, o.finish_date, status_text(o)),
            ]
            for o, pairs in sorted(served, key=lambda item: item[0].order.due)
        ],
    )


def block_title(block: Block) -> str:
    return tr("Block {n} · {colour}", n=block.number, colour=block.colour)


def layout_table(plan: Plan, blocks: Sequence[Block]) -> Table:
    """The paper's Table 2: a column per block, a row per arm, then the hours."""
    labels = [tr("Arm {n}", n=arm) for arm in range(1, plan.problem.machine.arms + 1)]
    labels += [tr("Colour change, hours"), tr("Mould changes, hours"), tr("Running, hours")]
    labels.append(tr("Length in day shifts"))
    columns = [_layout_column(plan, block) for block in blocks]
    return Table(
        [" ", *map(block_title, blocks)], list(map(list, zip(labels, *columns, strict=True)))
    )


def _layout_column(plan: Plan, block: Block) -> list[str]:
    spells, cells = arm_spells(plan, [block]), []
    for arm in range(1, plan.problem.machine.arms + 1):
        own = [spell for spell in spells if spell.arm == arm]
        work = " + ".join(f"{s.size}: {number_text(s.pairs)}" for s in own if s.pairs)
        cells.append(work or (tr("{size}: idle", size=own[0].size) if own[0].size else tr("empty")))
    steps = plan.steps[block.steps.start : block.steps.stop]
    hours = [
        sum(timed.end_hours - timed.start_hours for timed in steps if isinstance(timed.step, kind))
        for kind in (ColourChange, MouldChange, Run)
    ]
    day_shift = plan.problem.calendar.shift_hours[0]
    shifts = sum(hours) * 60 / (day_shift.end - day_shift.start)
    return cells + [number_text(value, 2) for value in (*hours, shifts)]


def model_table(plans: Iterable[tuple[Plan, bool]]) -> Table:
    """Each plan comes with whether it is out of date."""
    return Table(
        [
            *(tr("Model"), tr("Status"), tr("Orders"), tr("Pairs"), tr("Production ends")),
            *(tr("Late orders"), tr("Total days late")),
        ],
        [
            [
                model_text(plan.problem.model),
                tr("↻ Plan again") if stale else status_text(max(plan.outcomes, key=_lateness)),
                *(len(plan.outcomes), plan.figures.pairs, plan.figures.end_date),
                *(plan.figures.late_orders, plan.figures.days_late),
            ]
            for plan, stale in plans
        ],
    )


def _lateness(outcome: Outcome) -> tuple[int, int]:
    return outcome.days_late, outcome.uppers_days_late


def moved_table(before: Iterable[Outcome], after: Iterable[Outcome]) -> Table:
    """The orders whose finishing date differs, those that lose the most first."""
    was = {outcome.order.key: outcome for outcome in before}
    pairs = [(was[now.order.key], now) for now in after if now.order.key in was]
    moved = [(old, new) for old, new in pairs if old.finish_date != new.finish_date]
    moved.sort(key=lambda pair: (pair[0].days_late - pair[1].days_late, pair[0].order.due))
    return Table(
        [
            *(tr("Order"), tr("Customer"), tr("Colour"), tr("Due"), tr("Finished before")),
            *(tr("Finished after"), tr("Days late before"), tr("Days late after")),
        ],
        [
            [
                *(new.order.number, new.order.customer, str(new.order.colour), new.order.due),
                *(old.finish_date, new.finish_date, old.days_late, new.days_late),
            ]
            for old, new in moved
        ],
    )


def group_table(orders: Iterable[Order]) -> Table:
    """The paper's grouped orders: one row for each model, colour and due date."""
    groups: dict[tuple[str, date, str], list[Order]] = defaultdict(list)
    for order in orders:
        groups[order.model, order.due, str(order.colour)].append(order)
    sizes = sizes_of(order for group in groups.values() for order in group)
    rows = []
    for (model, due, colour), group in sorted(groups.items()):
        (pairs,) = demand_by_colour(group).values()
        rows.append([model, colour, due, len(group), pairs.total(), *map(pairs.get, sizes)])
    return Table([tr("Model"), tr("Colour"), tr("Due"), tr("Orders"), tr("Pairs"), *sizes], rows)


def cell_text(cell: object) -> str:
    if isinstance(cell, datetime):
        return f"{cell:%Y-%m-%d %H:%M}"
    if isinstance(cell, date):
        return date_text(cell, "d MMM y")
    return number_text(cell) if isinstance(cell, int | float) else str(cell or "")
