"""A row per arm, over a window of the plan."""

from collections.abc import Callable
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

import plotly.graph_objects as go

from shoesched.domain.arms import Spell, arm_spells
from shoesched.domain.language import date_text, moment_text, number_text, tr
from shoesched.domain.plan import Plan
from shoesched.domain.steps import ColourChange, MouldChange, Wait
from shoesched.reporting.paint import CLOSED, COLOUR_STOP, MOULD_STOP, MUTED, OUTLINE
from shoesched.reporting.tables import block_title
from shoesched.reporting.time_axis import at, tick_days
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

_NIGHTS_SHOWN_UP_TO_DAYS = 45  # beyond this they would be a blur


class Window(NamedTuple):
    start_hours: float
    end_hours: float

    def overlaps(self, start_hours: float, end_hours: float) -> bool:
        return start_hours < self.end_hours and end_hours > self.start_hours


Place = Callable[[float, float], tuple[float, float]]  # machine hours to the chart's x


def gantt(plan: Plan, window: Window, closed_time: bool) -> go.Figure:
    clock, arms = plan.clock, plan.problem.machine.arms

    def place(start: float, end: float) -> tuple[float, float]:
        start, end = max(start, window.start_hours), min(end, window.end_hours)
        if closed_time:
            return at(clock.start_moment(start)), at(clock.end_moment(end))
        return start, end

    figure = new_figure(80 + 36 * (arms + 1))
    first, last = clock.start_moment(window.start_hours).date(), clock.day_of(window.end_hours)
    closed = _closed_bars(plan, first, last) if closed_time else []
    if closed_time:
        shade = {"color": CLOSED, "line_width": 0}
        add_bars(figure, closed, tr("Closed"), width=arms + 1, marker=shade, hoverinfo="skip")
        time_axis(figure, first, last, reach_today=False)
    else:
        days, pattern = tick_days(first, last)
        days = [day for day in days if clock.hours_by(day) > clock.hours_before(day)]
        figure.update_xaxes(
            tickvals=[clock.hours_before(day) for day in days],
            ticktext=[date_text(day, pattern) for day in days],
            range=list(window),
            showgrid=True,
        )
    _add_spells(figure, plan, window, place, closed)
    _add_stops(figure, plan, window, place)
    row_axis(figure, [tr("Stops"), *(tr("Arm {n}", n=arm) for arm in range(1, arms + 1))])
    return figure.update_xaxes(fixedrange=False)


def _add_spells(
    figure: go.Figure, plan: Plan, window: Window, place: Place, closed: list[Bar]
) -> None:
    def bar(spell: Spell) -> Bar:
        if spell.pairs:
            label = f"{spell.size} · {number_text(spell.pairs)}"
        else:
            label = tr("{size}: idle", size=spell.size) if spell.size else tr("empty")
        start, end = spell.start_hours, spell.end_hours
        when = tr(
            "{start} to {end}", start=plan.clock.start_moment(start), end=plan.clock.end_moment(end)
        )
        hover = literal(label, block_title(spell.block), when)
        return Bar(spell.arm, *place(start, end), hover, literal(label))

    blocks = [b for b in plan.blocks if window.overlaps(b.start_hours, b.end_hours)]
    spells = [s for s in arm_spells(plan, blocks) if window.overlaps(s.start_hours, s.end_hours)]
    pieces = [(piece, spell) for spell in spells for piece in _open_pieces(bar(spell), closed)]
    working = [(piece, spell.block.colour) for piece, spell in pieces if spell.pairs]
    idle = [piece for piece, spell in pieces if not spell.pairs]
    add_boot_bars(figure, [piece for piece, _ in working], [colour for _, colour in working])
    hatching = {"shape": "/", "fgcolor": OUTLINE, "fgopacity": 0.5, "size": 7, "solidity": 0.12}
    add_bars(
        figure,
        idle,
        tr("Idle arm"),
        width=0.76,
        marker={"color": "rgba(0,0,0,0)", "pattern": hatching, "line_color": OUTLINE},
        text=[bar.label for bar in idle],
        textposition="inside",
        insidetextanchor="middle",
        textangle=0,
        textfont_size=12,
    )


def _open_pieces(bar: Bar, closed: list[Bar]) -> list[Bar]:
    """Only the longest keeps the label, which is for them all."""
    gaps = [gap for gap in closed if bar.start < gap.start and gap.end < bar.end]
    edges = zip(
        [bar.start, *(gap.end for gap in gaps)],
        [*(gap.start for gap in gaps), bar.end],
        strict=True,
    )
    pieces = [bar._replace(start=start, end=end) for start, end in edges]
    longest = max(pieces, key=lambda piece: piece.end - piece.start)
    return [piece if piece is longest else piece._replace(label="") for piece in pieces]


def _add_stops(figure: go.Figure, plan: Plan, window: Window, place: Place) -> None:
    """Each stop crosses every arm, and has a mark above that shows at any zoom."""
    arms = plan.problem.machine.arms
    stops: dict[type, list[Bar]] = {ColourChange: [], MouldChange: [], Wait: []}
    for step, start, end, _, _ in plan.steps:
        if type(step) in stops and end > start and window.overlaps(start, end):
            if isinstance(step, MouldChange):
                what = tr("Mount {size} on arm {arm}", size=step.size, arm=step.arm)
            elif isinstance(step, ColourChange):
                what = tr("Change the colour to {colour}", colour=step.colour)
            else:
                what = tr("Wait")
            hover = literal(what, moment_text(plan.clock.start_moment(start)))
            stops[type(step)].append(Bar((arms + 1) / 2, *place(start, end), hover))
    for kind, name, colour, symbol, row in (
        (ColourChange, tr("Colour stop"), COLOUR_STOP, "circle", -0.15),
        (MouldChange, tr("Mould stop"), MOULD_STOP, "triangle-down", 0.25),
        (Wait, tr("Waiting"), MUTED, "square", 0.0),
    ):
        add_bars(figure, stops[kind], width=arms, marker={"color": colour, "line_width": 0})
        marks = [(bar.start, row, bar.hover) for bar in stops[kind]]
        add_marks(figure, marks, name, color=colour, symbol=symbol, size=10)


def _closed_bars(plan: Plan, first: date, last: date) -> list[Bar]:
    arms, closed = plan.problem.machine.arms, []
    shortest = timedelta(0 if (last - first).days <= _NIGHTS_SHOWN_UP_TO_DAYS else 1)
    since, end = datetime.combine(first, time()), datetime.combine(last + timedelta(1), time())
    for opens, closes in [*plan.clock.open_times(first, last), (end, end)]:
        if opens - since > shortest:
            closed.append(Bar(arms / 2, at(since), at(opens), ""))
        since = closes
    return closed
