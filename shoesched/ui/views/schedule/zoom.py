"""Picking the part of a plan that the Gantt chart shows."""

from datetime import timedelta

import streamlit as st

from shoesched.domain.language import date_text, tr
from shoesched.domain.plan import Block, Plan
from shoesched.reporting.tables import block_title
from shoesched.ui.charts.gantt import Window

_MOST_STEPS_DRAWN = 2500


def zoom_to(plan_id: str, number: int) -> None:
    st.session_state[f"block-{plan_id}"], st.session_state["zoom"] = number, "block"


def zoomed_block(plan_id: str) -> int | None:
    is_zoomed = st.session_state.get("zoom", "block") == "block"
    return int(st.session_state.get(f"block-{plan_id}", 1)) if is_zoomed else None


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
