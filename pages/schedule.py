from functools import partial

import streamlit as st

from shoesched.domain.language import tr
from shoesched.reporting.tables import block_title, layout_table, served_table
from shoesched.ui import access, navigation, say, session, steering, widgets
from shoesched.ui.charts.gantt import gantt
from shoesched.ui.views.schedule import pins
from shoesched.ui.views.schedule.board import board
from shoesched.ui.views.schedule.zoom import pick_window, zoom_to, zoomed_block

navigation.enter()
view = session.open_view()
plan, figures = view.plan, view.plan.figures
plan_id = f"{view.scenario.id}-{figures.blocks}"  # as it is carried on, its blocks are fewer

say.info(
    tr(
        "Production runs from {start} to {end}. Blocks: {blocks}. Mould changes: {moulds}. "
        "Sole or contour changes: {colours}. Click a block to see it arm by arm.",
        start=plan.clock.start_moment(0).date(),
        end=figures.end_date,
        blocks=figures.blocks,
        moulds=figures.mould_changes,
        colours=figures.colour_changes,
    )
    + f" {tr('Drag one to pin it to another day.')}" * (not access.looks_only())
)
may_pin = not access.looks_only()
on_move = partial(pins.move_block, view) if may_pin else None
board(view.forecast, zoomed_block(plan_id), partial(zoom_to, plan_id), on_move)
steering.price(view)
with st.container():  # always there, so that what follows keeps its place
    pins.pin_list(view)

with st.container(horizontal=True, vertical_alignment="bottom"):
    window, block = pick_window(plan, plan_id)
    closed_time = st.toggle(tr("Show closed time"))
if may_pin:
    pins.pin_forms(view, block)
widgets.chart(gantt(plan, window, closed_time), tr("What each arm makes, and every stop"))

if block:
    say.heading(block_title(block))
    with_neighbours = plan.blocks[max(0, block.number - 2) : block.number + 1]
    widgets.table(layout_table(plan, with_neighbours), height="content")
    say.heading(tr("Orders that this block serves"))
    widgets.table(served_table(view.forecast, block))
