"""A plan as rows. Cells keep their types, for a page or a spreadsheet to format."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from typing import Any, NamedTuple

from shoesched.domain.arms import arm_spells
from shoesched.domain.language import date_text, number_text, tr
from shoesched.domain.names import model_text
from shoesched.domain.orders import NORMAL, Order, demand_by_colour, priority_text, sizes_of
from shoesched.domain.plan import Block, Plan
from shoesched.domain.steps import ColourChange, MouldChange, Run
from shoesched.planning.analysis.forecast import Delay, Forecast, Line
from shoesched.reporting.measures import chance_text


class Table(NamedTuple):
    columns: list[str]
    rows: list[list[Any]]


def book_table(orders: Sequence[Order]) -> Table:
    sizes = sizes_of(orders)
    columns = [tr("Order"), tr("Customer"), tr("Model"), tr("Colour"), tr("Due")]
    ranked = any(order.priority != NORMAL for order in orders)
    return Table(
        [
            *columns,
            tr("Uppers arrive"),
            tr("Active"),
            *[tr("Priority")] * ranked,
            tr("Pairs"),
            *sizes,
        ],
        [
            [o.number, o.customer, o.model, str(o.colour), o.due, o.uppers_arrival, o.active]
            + [priority_text(o.priority)] * ranked
            + [o.total_pairs, *map(o.pairs.get, sizes)]
            for o in orders
        ],
    )


def status_text(line: Line, safety_days: int = 0) -> str:
    if line.delay:
        return {
            Delay.MACHINE: tr("✕ Late"),
            Delay.UPPERS: tr("✕ Late: uppers"),
            Delay.NOT_SHIPPED: tr("✕ Late: not shipped"),
            Delay.SHIPPED: tr("✕ Shipped late"),
        }[line.delay]
    if line.balance.is_shipped:
        return tr("✓ Shipped")
    return tr("△ At risk") if line.is_at_risk(safety_days) else tr("✓ On time")


def line_table(forecast: Forecast, lines: Iterable[Line], safety_days: int) -> Table:
    ranked = any(line.order.priority != NORMAL for line in forecast.lines)
    return Table(
        [
            *(tr("Order"), *[tr("Priority")] * ranked),
            *(tr("Customer"), tr("Colour"), tr("Pairs"), tr("Status"), tr("Due")),
            *(tr("Ships"), tr("Days late"), tr("Days in hand")),
            *(tr("Chance"), tr("Uppers arrive")),
        ],
        [
            [
                *(line.order.number, *[priority_text(line.order.priority)] * ranked),
                *(line.order.customer, str(line.order.colour)),
                *(line.balance.ordered, status_text(line, safety_days), line.order.due, line.ships),
                *(
                    line.days_late,
                    line.slack_days,
                    chance_text(forecast.chance_for(line)),
                    line.order.uppers_arrival,
                ),
            ]
            for line in lines
        ],
    )


def customer_table(lines: Iterable[Line]) -> Table:
    by_customer: dict[str, list[Line]] = defaultdict(list)
    for line in lines:
        by_customer[line.order.customer].append(line)
    rows: list[list[Any]] = [
        [
            *(customer, len(theirs), sum(line.balance.ordered for line in theirs)),
            sum(line.days_late > 0 for line in theirs),
            sum(line.days_late for line in theirs),
            max(line.days_late for line in theirs),
            min((line.slack_days for line in theirs if not line.balance.is_shipped), default=None),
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


def served_table(forecast: Forecast, block: Block) -> Table:
    served = block.pairs_by_order
    lines = sorted((x for x in forecast.lines if x.place in served), key=lambda x: x.order.due)
    return Table(
        [
            *(tr("Order"), tr("Customer"), tr("Due"), tr("Pairs in this block")),
            *(tr("Pairs ordered"), tr("Finished"), tr("Status")),
        ],
        [
            [
                *(line.order.number, line.order.customer, line.order.due, served[line.place or 0]),
                *(line.balance.ordered, line.finished, status_text(line)),
            ]
            for line in lines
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


def model_table(forecasts: Iterable[Forecast]) -> Table:
    def row(each: Forecast) -> list[Any]:
        worst = max(
            each.open_lines or each.lines,
            key=lambda line: (line.delay is Delay.MACHINE, line.days_late),
        )
        plan = each.plan_if_any
        return [
            *(model_text(each.model), status_text(worst), len(each.lines)),
            *((plan.figures.good_pairs, plan.figures.end_date) if plan else (0, None)),
            *(len(each.late), chance_text(each.figures.chance) if plan else None),
        ]

    columns = [tr("Model"), tr("Status"), tr("Orders"), tr("Pairs to make"), tr("Production ends")]
    return Table([*columns, tr("Late orders"), tr("Chance all on time")], list(map(row, forecasts)))


def moved_lines(before: Forecast, after: Forecast) -> list[tuple[Line, Line]]:
    """Those whose shells are finished on another day, the ones that lose the most first."""
    was = {line.order.identity: line for line in before.lines if line.finished}
    pairs = ((was.get(line.order.identity), line) for line in after.lines if line.finished)
    moved = [(old, new) for old, new in pairs if old and old.finished != new.finished]
    return sorted(
        moved, key=lambda pair: (pair[0].days_late - pair[1].days_late, pair[0].order.due)
    )


def moved_table(before: Forecast, after: Forecast) -> Table:
    return Table(
        [
            *(tr("Order"), tr("Customer"), tr("Colour"), tr("Due"), tr("Finished before")),
            *(tr("Finished after"), tr("Days late before"), tr("Days late after")),
        ],
        [
            [
                *(new.order.number, new.order.customer, str(new.order.colour), new.order.due),
                *(old.finished, new.finished, old.days_late, new.days_late),
            ]
            for old, new in moved_lines(before, after)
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
