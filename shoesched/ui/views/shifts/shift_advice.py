"""The recommended shifts, their rivals, and adopting any of them."""

import secrets
from dataclasses import replace
from functools import lru_cache

import streamlit as st

from shoesched.domain.language import number_text, tr
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.planning.backward_rule import papers_answer
from shoesched.planning.methods import method_text
from shoesched.planning.shifts.choice import trade_off
from shoesched.planning.shifts.closed_days import opened_hours
from shoesched.reporting.decision import advice_text, decided_text, shifts_text
from shoesched.reporting.steering import ignored_text
from shoesched.reporting.tables import moved_table
from shoesched.season.advice import Advice, advice_for, searched_plans
from shoesched.season.publishing import adopt, undo_adoption
from shoesched.store.undo import SHIFTS
from shoesched.ui import access, approvals, say, searches, widgets
from shoesched.ui.charts.capacity import trade_off_chart
from shoesched.ui.charts.timeline import stacked_timelines
from shoesched.ui.session import View
from shoesched.ui.views.compare.adoption import undo_button

_trade_off = lru_cache(maxsize=4)(trade_off)
_papers_answer = lru_cache(maxsize=4)(papers_answer)


def adopt_button(view: View, plan: Plan, label: str, even_without_shifts: bool = False) -> None:
    approvals.approve_button(view.season, plan, tr("Approve these shifts"), label)
    is_published = bool(view.season.published(view.model))
    if widgets.planners_button(
        label,
        type="primary",
        disabled=not (plan.added_shifts or even_without_shifts),
        help=tr("This also publishes its plan to the floor.") if is_published else None,
        key=f"adopt-{label}-{hash((plan.added_shifts, plan.figures))}",  # only what was on screen
    ):
        with say.refusals():
            adopt(access.database(), plan, view.plan)
            if is_published:
                say.done(tr("Adopted. The new plan is published."))
            say.done(tr("Adopted. Every page shows the new plan."))


def decided(view: View, policy: Policy) -> None:
    if text := decided_text(view.problem.calendar, policy):
        say.text(text)
    undo_button(view.season)
    if (SHIFTS, view.model) in view.season.undoable and widgets.planners_button(
        tr("Undo the last adoption"), icon=":material/undo:"
    ):
        undo_adoption(access.database(), view.model)
        say.done(tr("The shifts are out of the calendar again."))


def before_and_after(view: View, after: Plan, expanded: bool = False) -> None:
    if after.schedule.steps == view.plan.schedule.steps:
        say.caption(tr("The same sequence of work, retimed."))
    else:
        say.caption(tr("Planned again: the sequence of work is different."))
    keys, forecast = (
        ["end_date", "late_orders", "days_late", "chance", "added_hours"],
        view.forecast_for(after),
    )
    widgets.figures(forecast, keys, before=view.forecast)
    figure = stacked_timelines([view.plan, after], [tr("Before"), tr("After")])
    widgets.chart(figure, tr("The blocks before and after"))
    with st.expander(tr("Each order, before and after"), expanded):
        widgets.table(moved_table(view.forecast, forecast), tr("moved.csv"))


def recommendation_view(view: View, policy: Policy) -> None:
    advice = advice_for(view.season, view.plan)
    with st.container(horizontal=True):
        adopt_button(view, advice.plan, tr("Adopt the recommendation"), advice.is_new_sequence)
        if widgets.planners_button(tr("Search for fewer shifts")):
            searches.start_advice(access.database(), _sequences(view), secrets.randbits(32))
            st.rerun()
    before_and_after(view, advice.plan)


def _sequences(view: View) -> tuple[Plan, ...]:
    return view.plan, *searched_plans(view.season, view.model)


def against_the_paper(view: View, policy: Policy) -> None:
    ours, papers = advice_for(view.season, view.plan), _papers_answer(view.plan)
    left, right = st.columns(2, border=True)
    with left:
        say.heading(tr("The recommendation"))
        say.text(advice_text(view.forecast, ours, policy))
    with right:
        say.heading(tr("The paper's backward rule"))
        say.text(advice_text(view.forecast, Advice(papers), replace(policy, confidence_percent=0)))
        say.caption(method_text(papers.method))
        if ignored := ignored_text(papers):
            say.warning(ignored)
        adopt_button(view, papers, tr("Adopt the paper's answer"))
    before_and_after(view, papers)


def trade_off_view(view: View, policy: Policy) -> None:
    advised = advice_for(view.season, view.plan).plan
    most_hours = advised.figures.added_hours
    found = *_trade_off(_sequences(view), policy, most_hours), advised
    by_hours = dict(sorted({plan.figures.added_hours: plan for plan in found}.items()))
    options = list(by_hours.values())
    key = f"hours-{hash(tuple(by_hours))}"

    # Closed days have another rate, so with any of them the axis is in hours.
    price = 0 if any(map(opened_hours, options)) else policy.hourly_cost

    def pick_clicked() -> None:
        for point in st.session_state["trade-off"].selection.points:
            st.session_state[key] = min(
                by_hours, key=lambda hours: abs(hours - point["x"] / (price or 1))
            )

    plan = by_hours[st.session_state.setdefault(key, most_hours)]
    alt = tr("Days late and the chance of being on time, against the shifts added")
    figure = trade_off_chart(options, plan, price)
    widgets.chart(figure, alt, key="trade-off", on_select=pick_clicked, selection_mode="points")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        label = tr("Added hours; or click a point")
        st.segmented_control(label, by_hours, required=True, format_func=number_text, key=key)
        adopt_button(view, plan, tr("Adopt this point"))
    if plan.added_shifts:
        say.info(shifts_text(plan, policy))
    before_and_after(view, plan)
