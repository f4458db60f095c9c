"""Blocks along the season."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from itertools import groupby

import plotly.graph_objects as go

from shoesched.domain.language import list_text, plural, tr
from shoesched.domain.names import Colour
from shoesched.domain.plan import Block, Plan
from shoesched.planning.analysis.forecast import Forecast, Line
from shoesched.reporting.paint import ACCENT, EXTRA_SHIFTS, LATE
from shoesched.reporting.tables import block_title
from shoesched.reporting.time_axis import at
from shoesched.ui.charts.base import (
    Bar,
    add_bars,
    add_boot_bars,
    add_marks,
    literal,
    new_figure,
    row_axis,
    time_axis,
)

_MOST_BLOCKS_IN_A_ROW = 150
_LATE_MARK = {"symbol": "x", "size": 11, "color": LATE, "line": {"color": "white", "width": 1}}


def block_timeline(forecast: Forecast, picked: Block | None = None) -> go.Figure:
    """A row per colour, with its blocks and its due dates."""
    plan, rows = forecast.plan, {colour: row for row, colour in enumerate(forecast.colours)}
    figure = new_figure(70 + 25 * max(len(rows), 3))
    _shade_extra_shifts(figure, plan, row=(len(rows) - 1) / 2, rows=len(rows), legend=True)
    bars = [_bar(plan, block, rows[block.colour], str(block.number)) for block in plan.blocks]
    add_boot_bars(figure, bars, [block.colour for block in plan.blocks])
    if picked:
        frame = {"color": "rgba(0,0,0,0)", "line": {"color": ACCENT, "width": 3}}
        add_bars(figure, [bars[picked.number - 1]], width=0.98, marker=frame)

    groups: dict[tuple[Colour, date], list[Line]] = defaultdict(list)
    for line in forecast.open_lines:
        groups[line.order.colour, line.order.due].append(line)
    met: list[tuple[float, float, str]] = []
    missed: list[tuple[float, float, str]] = []
    for (colour, due), own in groups.items():
        late = [line.order.number for line in own if line.days_late]
        lines = [plural("{n} order due {due}", "{n} orders due {due}", len(own), due=due)]
        lines += [tr("Late: {orders}", orders=list_text(late))] if late else []
        (missed if late else met).append((at(due), rows[colour], literal(*lines)))
    diamond = {"symbol": "diamond", "size": 9, "line": {"color": "white", "width": 1}}
    add_marks(figure, met, tr("Due date met"), color=ACCENT, **diamond)
    add_marks(figure, missed, tr("Due date missed"), **_LATE_MARK)

    row_axis(figure, list(rows))
    figure.update_yaxes(showgrid=True)
    dues = [due for _, due in groups]
    time_axis(figure, min(plan.clock.first_day, *dues), max(plan.figures.end_date, *dues))
    return figure


def stacked_timelines(plans: Sequence[Plan], names: Sequence[str]) -> go.Figure:
    """A row per plan, on one axis."""
    figure = new_figure(70 + 58 * len(plans))
    bars, colours, late, legend = [], [], [], True
    for row, plan in enumerate(plans):
        legend &= not _shade_extra_shifts(figure, plan, row, rows=1, legend=legend)
        for block in _coarse_blocks(plan):
            bars.append(_bar(plan, block, row, literal(*dict.fromkeys(reversed(block.colour)))))
            colours.append(block.colour)
            if block.late_orders:
                late.append((bars[-1].end, row - 0.38, bars[-1].hover))
    add_boot_bars(figure, bars, colours)
    add_marks(figure, late, tr("Block that finishes a late order"), **_LATE_MARK)
    row_axis(figure, names)
    figure.update_yaxes(range=[len(plans) - 0.5, -0.6])
    first = min(plan.clock.first_day for plan in plans)
    time_axis(figure, first, max(plan.figures.end_date for plan in plans))
    return figure


def _coarse_blocks(plan: Plan) -> list[Block]:
    """Where there are too many blocks to see, the longest of each stretch stands for it."""
    if len(plan.blocks) <= _MOST_BLOCKS_IN_A_ROW:
        return plan.blocks
    stretch_hours, coarse = plan.figures.machine_hours / _MOST_BLOCKS_IN_A_ROW, []
    for _, same in groupby(plan.blocks, lambda block: block.end_hours // stretch_hours):
        blocks = list(same)
        coarse.append(
            replace(
                max(blocks, key=lambda block: block.end_hours - block.start_hours),
                start_hours=blocks[0].start_hours,
                end_hours=blocks[-1].end_hours,
                late_orders=sum(block.late_orders for block in blocks),
            )
        )
    return coarse


def _bar(plan: Plan, block: Block, row: int, label: str) -> Bar:
    start, end = plan.clock.start_moment(block.start_hours), plan.clock.end_moment(block.end_hours)
    hover = literal(
        block_title(block),
        tr("{start} to {end}", start=start, end=end),
        tr("Pairs: {pairs}. Late orders: {late}.", pairs=block.pairs, late=block.late_orders),
    )
    own = plan.blocks[block.number - 1]
    hover = hover if block is own else _bar(plan, own, row, "").hover  # it stands for several
    return Bar(row, at(start), at(end), hover, label, block.number)


def _shade_extra_shifts(figure: go.Figure, plan: Plan, row: float, rows: int, legend: bool) -> bool:
    bands = [Bar(row, at(p.first) - 1, at(p.last), "") for p in plan.clock.calendar.extra]
    name = tr("Extra shifts") if legend else None
    add_bars(figure, bands, name, width=rows, marker_color=EXTRA_SHIFTS, hoverinfo="skip")
    return bool(bands)
