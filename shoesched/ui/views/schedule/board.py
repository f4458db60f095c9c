"""The season's blocks, to click and to drag. Plotly cannot drag a bar, so this is our own."""

from collections.abc import Callable
from datetime import date, timedelta
from functools import cache
from importlib.resources import files
from typing import Any

import streamlit as st

from shoesched.domain.calendar import days_between
from shoesched.domain.language import date_text, tr
from shoesched.domain.plan import Block
from shoesched.domain.today import today
from shoesched.planning.analysis.forecast import Forecast
from shoesched.reporting.paint import ink_on, paint
from shoesched.reporting.time_axis import at, tick_days, with_today
from shoesched.reporting.timeline import block_lines, due_marks
from shoesched.ui import say

_KEY = "board"


def board(
    forecast: Forecast,
    picked: int | None,
    on_pick: Callable[[int], None],
    on_move: Callable[[Block, date], None] | None,
) -> None:
    """With no `on_move`, blocks cannot be dragged."""
    plan = forecast.plan
    plan_name = str(hash(plan.figures))

    def moved() -> None:
        # A search may have put another plan in its place while the block was held.
        drop = st.session_state[_KEY].moved
        if on_move and drop and drop["plan"] == plan_name:
            on_move(plan.blocks[drop["number"] - 1], date.fromisoformat(drop["day"]))

    def clicked() -> None:
        if number := st.session_state[_KEY].picked:
            on_pick(min(number, len(plan.blocks)))

    data = _data(forecast, can_move=bool(on_move)) | {"plan": plan_name, "picked": picked}
    draw = st.components.v2.component(
        _KEY, html='<div class="board">\n</div>', css=_source("board.css"), js=_source("board.js")
    )
    draw(key=_KEY, data=data, on_picked_change=clicked, on_moved_change=moved)
    say.caption(tr("◆ due date met · ✕ missed · ● pinned · shaded: extra shifts · dotted: today"))


@cache
def _source(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")


def _data(forecast: Forecast, can_move: bool) -> dict[str, Any]:
    plan, marks = forecast.plan, due_marks(forecast)
    dues, clock = [mark.due for mark in marks], plan.clock
    first = with_today(min(clock.first_day, *dues), today())
    last = max(plan.figures.end_date, *dues)
    edge, pinned = at(first) - 1, {block.number for block in plan.pinned_blocks.values()}
    rows: dict[Any, dict[str, Any]] = {
        colour: {"name": str(colour), "blocks": [], "marks": []}
        | {
            "sole": paint(colour.sole),
            "contour": paint(colour.contour),
            "ink": ink_on(paint(colour.contour)),
        }
        for colour in forecast.colours
    }
    for block in plan.blocks:
        lines = [*block_lines(plan, block), *[tr("Pinned")] * (block.number in pinned)]
        rows[block.colour]["blocks"].append(
            {
                "number": block.number,
                "start": at(clock.start_moment(block.start_hours)) - edge,
                "end": at(clock.end_moment(block.end_hours)) - edge,
                "day": (block.first_day - first).days,
                "title": "\n".join(lines),
                "pinned": block.number in pinned,
            }
        )
    for mark in marks:
        shown = {"x": at(mark.due) - edge, "late": mark.is_missed, "title": "\n".join(mark.lines)}
        rows[mark.colour]["marks"].append(shown)
    ticks, pattern = tick_days(first, last)
    days = days_between(clock.first_day, last) if can_move else []
    extra = (p for p in clock.calendar.extra if p.first <= last and p.last >= first)
    return {
        "width": (last + timedelta(1) - first).days,
        "today": (today() - first).days,
        "rows": list(rows.values()),
        "ticks": [{"x": (day - first).days, "label": date_text(day, pattern)} for day in ticks],
        "extra": [
            [at(max(p.first, first)) - 1 - edge, at(min(p.last, last)) - edge] for p in extra
        ],
        "days": [
            {"x": (day - first).days, "iso": day.isoformat(), "label": date_text(day, "EEE d MMM")}
            for day in days
            if clock.hours_by(day) > clock.hours_before(day)
        ],
    }
