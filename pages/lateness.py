import streamlit as st

from shoesched.domain.language import tr
from shoesched.reporting.causes import late_places
from shoesched.reporting.tables import block_table, customer_table, outcome_table
from shoesched.reporting.verdict import all_on_time, verdict
from shoesched.ui import navigation, say, session, widgets
from shoesched.ui.charts.slack import slack_chart
from shoesched.ui.views.lateness.why_late import why_late

navigation.enter()
view = session.open_view()
plan, policy = view.plan, view.workspace.settings.policy
say.answer(verdict([plan]), all_on_time([plan]))
widgets.chart(
    slack_chart(plan, policy.safety_days), tr("Each order's days of slack or lateness, by due date")
)

with st.container(horizontal=True, vertical_alignment="bottom"):
    levels = {"order": tr("By order"), "block": tr("By block"), "customer": tr("By customer")}
    level = st.segmented_control(
        tr("Show"), levels, default="order", required=True, format_func=levels.__getitem__
    )
    sought = st.text_input(tr("Find an order, customer or colour"), width=300).strip()
    late_only = st.toggle(tr("Late only"))

found = {
    place: outcome
    for place, outcome in enumerate(plan.outcomes)
    if outcome.order.mentions(sought) and not (late_only and outcome.ships_on_time)
}
if level == "block":
    blocks = [block for block in plan.blocks if not found.keys().isdisjoint(block.pairs_by_order)]
    table = block_table(plan, blocks)
elif level == "customer":
    table = customer_table(found.values())
else:
    worst_first = sorted(
        found.values(), key=lambda o: (-o.days_late, -o.uppers_days_late, o.slack_days)
    )
    table = outcome_table(worst_first, policy.safety_days)
widgets.table(table, download=f"lateness-by-{level}.csv")
say.caption(
    tr(
        "Days are working days. An order is finished when its last shell is made, and ready once "
        "its uppers have arrived too. Click a heading to sort."
    )
)
if late := [place for place in late_places(plan) if place in found]:
    why_late(plan, policy, late)
