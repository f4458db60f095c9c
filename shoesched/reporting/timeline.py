"""What a timeline says of its blocks and due dates."""

from collections import defaultdict
from datetime import date
from typing import NamedTuple

from shoesched.domain.language import list_text, plural, tr
from shoesched.domain.names import Colour
from shoesched.domain.plan import Block, Plan
from shoesched.planning.analysis.forecast import Forecast, Line
from shoesched.reporting.tables import block_title


class DueMark(NamedTuple):
    colour: Colour
    due: date
    is_missed: bool
    lines: list[str]


def due_marks(forecast: Forecast) -> list[DueMark]:
    groups: dict[tuple[Colour, date], list[Line]] = defaultdict(list)
    for line in forecast.open_lines:
        groups[line.order.colour, line.order.due].append(line)
    marks = []
    for (colour, due), own in groups.items():
        late = [line.order.number for line in own if line.days_late]
        lines = [plural("{n} order due {due}", "{n} orders due {due}", len(own), due=due)]
        lines += [tr("Late: {orders}", orders=list_text(late))] if late else []
        marks.append(DueMark(colour, due, bool(late), lines))
    return marks


def block_lines(plan: Plan, block: Block) -> list[str]:
    start, end = plan.clock.start_moment(block.start_hours), plan.clock.end_moment(block.end_hours)
    return [
        block_title(block),
        tr("{start} to {end}", start=start, end=end),
        tr("Pairs: {pairs}. Late orders: {late}.", pairs=block.pairs, late=block.late_orders),
    ]
