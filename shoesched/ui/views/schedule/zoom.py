"""Picking the part of a plan that the Gantt chart shows."""

from datetime import timedelta

import streamlit as st

from shoesched.domain.language import date_text, tr
from shoesched.domain.plan import Block, Plan
from shoesched.planning.analysis.forecast import Forecast
from shoesched.reporting.tables import block_title
from shoesched.ui import widgets
from shoesched.ui.charts.gantt import Window
from shoesched.ui.charts.timeline import block_timeline

_MOST_STEPS_DRAWN = 2500


def clickable_timeline(forecast: Forecast, plan_id: str) -> None:
    plan = forecast.plan

    def zoom_to_clicked() -> None:
        points = st.session_state["timeline"].selection.points
        if number := next((p["customdata"] for p in points if p.get("customdata")), None):
            st.session_state[f"block-{plan_id}"] = int(number)
            st.session_state["zoom"] = "block"

    zoomed = st.session_state.get("zoom", "block") == "block"
    picked = plan.blocks[st.session_state.get(f"block-{plan_id}", 1) - 1] if zoomed else None
    widgets.chart(
        block_timeline(forecast, picked),
        tr("Blocks and due dates by colour"),
        key="timeline",
        on_select=zoom_to_clicked,
        selection_mode="points",
    )


def pick_window(plan: Plan, plan_id: str) -> tuple[Window, Block | None]:
    zooms = {"block": tr("A block"), "week": tr("A week")}
    if len(plan.steps) <= _MOST_STEPS_DRAWN:
        zooms["all"] = tr("The whole plan")
    zoom = st.segmented_control(
        tr("Zoom to"),
        zooms,
        default="block",
        required=True,
        format_func=zooms.__getitem__,
        key="zoom",
    )
    clock, hours = plan.clock, plan.figures.machine_hours
    if zoom == "all":
        return Window(0, hours), None
    if zoom == "week":
        mondays = sorted({day - timedelta(day.weekday()) for day in plan.pairs_by_day})
        monday = st.selectbox(tr("Week of"), mondays, format_func=date_text, width=380)
        end_hours = min(hours, clock.hours_by(monday + timedelta(6)))
        return Window(clock.hours_before(monday), end_hours), None

    def block_text(number: int) -> str:
        block = plan.blocks[number - 1]
        start = clock.start_moment(block.start_hours).date()
        return f"{block_title(block)} · {date_text(start, 'd MMM y')}"

    numbers = range(1, len(plan.blocks) + 1)
    number = st.selectbox(
        tr("Block"), numbers, format_func=block_text, key=f"block-{plan_id}", width=380
    )
    block = plan.blocks[number - 1]
    return Window(block.start_hours, block.end_hours), block
