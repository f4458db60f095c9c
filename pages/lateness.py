import streamlit as st

from shoesched.domain.language import tr
from shoesched.reporting.tables import block_table, customer_table, line_table
from shoesched.reporting.verdict import is_safe, verdict
from shoesched.ui import navigation, say, session, steering, widgets
from shoesched.ui.charts.slack import slack_chart
from shoesched.ui.views.lateness.why_late import why_late

navigation.enter()
season = session.open_season()
model = session.pick_model(season.models)  # one with nothing left to make can still be late
view = session.view_of(model, with_advice=True) if season.problem(model) else None
forecast = view.forecast if view else season.forecast(model, None)
policy = season.settings.policy
say.answer(verdict([forecast]), is_safe([forecast]))
if view:
    steering.price(view)
widgets.chart(
    slack_chart(forecast.open_lines or forecast.lines, policy.safety_days),
    tr("Each order's days of slack or lateness, by due date"),
)

with st.container(horizontal=True, vertical_alignment="bottom"):
    levels = {"order": tr("By order"), "block": tr("By block"), "customer": tr("By customer")}
    level = st.segmented_control(
        tr("Show"), levels, default="order", required=True, format_func=levels.__getitem__
    )
    sought = st.text_input(tr("Find an order, customer or colour"), width=300).strip()
    late_only = st.toggle(tr("Late only"))

found = [x for x in forecast.lines if x.order.mentions(sought) and (x.days_late or not late_only)]
if level == "block" and (plan := forecast.plan_if_any):
    places = {line.place for line in found}
    table = block_table(plan, (b for b in plan.blocks if not places.isdisjoint(b.pairs_by_order)))
elif level == "customer":
    table = customer_table(found)
else:
    found.sort(
        key=lambda line: (
            line.balance.is_shipped,
            -line.days_late,
            forecast.chance_for(line),
            line.slack_days,
        )
    )
    table = line_table(forecast, found, policy.safety_days)
widgets.table(table, tr("lateness.csv"), {tr("Status"): st.column_config.TextColumn(width=135)})
say.caption(
    tr(
        "Days are working days. An order ships once its shells and its uppers are there, and "
        "assembled. Click a heading to sort."
    )
)
if late := [line for line in forecast.late if line.order.mentions(sought)]:
    why_late(forecast, policy, late, view)
