"""The recommended shifts, their rivals, and adopting any of them."""

from functools import lru_cache

import streamlit as st

from shoesched.domain.language import list_text, number_text, tr
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.planning.backward_rule import papers_answer
from shoesched.planning.methods import method_text
from shoesched.planning.shifts.choice import trade_off
from shoesched.reporting.decision import decision_text, period_text, shifts_text
from shoesched.reporting.tables import moved_table
from shoesched.store.adoption import SHIFTS, adopt_shifts, undo_adoption
from shoesched.ui import access, advice, say, searches, session, widgets
from shoesched.ui.charts.capacity import trade_off_chart
from shoesched.ui.charts.timeline import stacked_timelines
from shoesched.ui.session import View

_trade_off = lru_cache(maxsize=4)(trade_off)
_papers_answer = lru_cache(maxsize=4)(papers_answer)


def adopt_button(view: View, plan: Plan, label: str) -> None:
    if st.button(
        label,
        type="primary",
        disabled=view.is_stale or not plan.added_shifts or access.looks_only(),
    ):
        with say.refusals():
            adopt_shifts(access.database(), plan, view.plan)
            if view.scenario.published:
                say.done(tr("The shifts are in the calendar, and the new plan is published."))
            say.done(tr("The shifts are now in the calendar."))


def undo_button(view: View) -> None:
    model = view.problem.model
    if (SHIFTS, model) in view.workspace.undoable:
        periods = list_text(map(period_text, view.problem.calendar.extra))
        if periods:
            say.text(tr("The calendar has {periods}.", periods=periods))
        if st.button(tr("Undo the last adoption"), icon=":material/undo:"):
            undo_adoption(access.database(), model)
            say.done(tr("The shifts are out of the calendar again."))


def before_and_after(before: Plan, after: Plan, expanded: bool = False) -> None:
    if after.schedule.steps == before.schedule.steps:
        say.caption(tr("The same sequence of work, retimed."))
    else:
        say.caption(tr("Planned again: the sequence of work is different."))
    widgets.figures(after, ["end_date", "late_orders", "days_late", "added_hours"], before=before)
    figure = stacked_timelines([before, after], [tr("Before"), tr("After")])
    widgets.chart(figure, tr("The blocks before and after"))
    with st.expander(tr("Each order, before and after"), expanded):
        widgets.table(moved_table(before.outcomes, after.outcomes), "moved.csv")


def recommendation_view(view: View, policy: Policy) -> None:
    plan = advice.recommendation(view)
    with st.container(horizontal=True):
        adopt_button(view, plan, tr("Adopt the recommendation"))
        if st.button(tr("Search for fewer shifts"), disabled=view.is_stale):
            searches.start_advice(session.shelf(), view.problem, policy, advice.sequences(view))
            st.rerun()
    before_and_after(view.plan, plan)


def against_the_paper(view: View, policy: Policy) -> None:
    ours, papers = advice.recommendation(view), _papers_answer(view.plan)
    left, right = st.columns(2, border=True)
    with left:
        say.heading(tr("The recommendation"))
        say.text(decision_text(ours, policy))
    with right:
        say.heading(tr("The paper's backward rule"))
        say.text(decision_text(papers, policy))
        say.caption(method_text(papers.method))
        adopt_button(view, papers, tr("Adopt the paper's answer"))
    before_and_after(view.plan, papers)


def trade_off_view(view: View, policy: Policy) -> None:
    most_hours = advice.recommendation(view).figures.added_hours
    options = _trade_off(tuple(advice.sequences(view)), policy, most_hours)
    by_hours = {plan.figures.added_hours: plan for plan in options}
    key = f"hours-{hash(tuple(by_hours))}"

    def pick_clicked() -> None:
        for point in st.session_state["trade-off"].selection.points:
            st.session_state[key] = min(by_hours, key=lambda hours: abs(hours - point["x"]))

    plan = by_hours[st.session_state.setdefault(key, max(by_hours))]
    alt = tr("Days late and late orders against added hours")
    figure = trade_off_chart(options, plan)
    widgets.chart(figure, alt, key="trade-off", on_select=pick_clicked, selection_mode="points")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        label = tr("Added hours; or click a point")
        st.segmented_control(label, by_hours, required=True, format_func=number_text, key=key)
        adopt_button(view, plan, tr("Adopt this point"))
    if plan.added_shifts:
        say.info(shifts_text(plan, policy))
    before_and_after(view.plan, plan)
