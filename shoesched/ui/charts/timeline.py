"""Blocks along the season."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

import plotly.graph_objects as go

from shoesched.domain.language import tr
from shoesched.domain.plan import Block, Plan
from shoesched.planning.analysis.forecast import Forecast
from shoesched.reporting.paint import ACCENT, EXTRA_SHIFTS, LATE
from shoesched.reporting.time_axis import at
from shoesched.reporting.timeline import block_lines, due_marks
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
_ABOVE = 0.42  # of a row, which keeps a mark off the block's number
_LATE_MARK = {"symbol": "x", "size": 11, "color": LATE, "line": {"color": "white", "width": 1}}


def block_timeline(forecast: Forecast) -> go.Figure:
    """A row per colour, with its blocks and its due dates."""
    plan, rows = forecast.plan, {colour: row for row, colour in enumerate(forecast.colours)}
    figure = new_figure(70 + 28 * max(len(rows), 3))
    _shade_extra_shifts(figure, plan, row=(len(rows) - 1) / 2, rows=len(rows), legend=True)
    bars = [_bar(plan, block, rows[block.colour], str(block.number)) for block in plan.blocks]
    add_boot_bars(figure, bars, [block.colour for block in plan.blocks])
    marks = due_marks(forecast)
    met, missed = (
        [
            (at(m.due), rows[m.colour] - _ABOVE, literal(*m.lines))
            for m in marks
            if m.is_missed is own
        ]
        for own in (False, True)
    )
    diamond = {"symbol": "diamond", "size": 9, "line": {"color": "white", "width": 1}}
    add_marks(figure, met, tr("Due date met"), color=ACCENT, **diamond)
    add_marks(figure, missed, tr("Due date missed"), **_LATE_MARK)

    row_axis(figure, list(rows))
    figure.update_yaxes(showgrid=True, range=[len(rows) - 0.5, -0.8])
    dues = [mark.due for mark in marks]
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
    hover = literal(*block_lines(plan, plan.blocks[block.number - 1]))  # it may stand for several
    return Bar(row, at(start), at(end), hover, label, block.number)


def _shade_extra_shifts(figure: go.Figure, plan: Plan, row: float, rows: int, legend: bool) -> bool:
    bands = [Bar(row, at(p.first) - 1, at(p.last), "") for p in plan.clock.calendar.extra]
    name = tr("Extra shifts") if legend else None
    add_bars(figure, bands, name, width=rows, marker_color=EXTRA_SHIFTS, hoverinfo="skip")
    return bool(bands)
