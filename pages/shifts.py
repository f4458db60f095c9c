import streamlit as st

from shoesched.domain.calendar import Period
from shoesched.domain.language import list_text, tr
from shoesched.planning.backward_rule import backward_rule
from shoesched.planning.retime import with_shifts
from shoesched.reporting.verdict import all_on_time, period_text, verdict
from shoesched.ui import navigation, say, session, widgets
from shoesched.ui.charts.timeline import stacked_timelines
from shoesched.ui.views.scope import DATE_LIMITS

navigation.enter()
view = session.open_view()
plan, key = view.plan, f"trial-{view.scenario.id}"
say.answer(verdict([plan]), all_on_time([plan]))

with st.form("period"), st.container(horizontal=True, vertical_alignment="bottom"):
    first = st.date_input(tr("From"), plan.clock.first_day, **DATE_LIMITS)
    last = st.date_input(tr("To"), plan.figures.end_date, **DATE_LIMITS)
    totals = {2: tr("Second shift"), 3: tr("Second and third")}
    shifts = st.selectbox(tr("Add"), list(totals), format_func=totals.__getitem__)
    if st.form_submit_button(tr("Try these shifts"), type="primary"):
        with say.refusals():
            st.session_state[key] = (Period(first, last, shifts),)
if st.button(tr("Apply the paper's backward rule")):
    st.session_state[key] = backward_rule(plan)

if periods := st.session_state.get(key):
    after = with_shifts(plan, periods)
    say.heading(tr("With {shifts}", shifts=list_text(map(period_text, periods))))
    say.answer(verdict([after]), all_on_time([after]))
    widgets.figures(after, ["end_date", "late_orders", "days_late", "added_hours"], before=plan)
    figure = stacked_timelines([plan, after], [tr("Before"), tr("After")])
    widgets.chart(figure, tr("The blocks before and after"))
