"""Trying shifts of the user's own choosing."""

from datetime import date, timedelta
from typing import Any

import streamlit as st

from shoesched.domain.calendar import Calendar, Period, days_between
from shoesched.domain.errors import InputError
from shoesched.domain.language import list_text, tr
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.planning.retime import with_shifts
from shoesched.reporting.decision import period_text, shifts_text
from shoesched.reporting.verdict import is_safe, verdict
from shoesched.ui import say, searches, session
from shoesched.ui.session import View
from shoesched.ui.views.setup.scope import DATE_LIMITS
from shoesched.ui.views.shifts.shift_advice import adopt_button, before_and_after


def simulator(view: View, policy: Policy) -> None:
    plan = view.plan
    periods: list[Period] = st.session_state.setdefault(f"periods-{plan.problem.model}", [])
    periods[:] = [period for period in periods if period.first >= plan.clock.first_day]
    _period_form(plan, periods)
    with st.container(horizontal=True):
        for period in periods:
            if st.button(
                say.plain(period_text(period)), icon=":material/close:", help=tr("Remove")
            ):
                periods.remove(period)
                st.rerun()
    if not periods:
        return

    job = searches.trial_job(session.shelf(), view.problem, tuple(periods))
    after = job.result if job and job.result else with_shifts(plan, periods)
    forecasts = [view.forecast_for(after)]
    say.answer(f"{shifts_text(after, policy)} {verdict(forecasts)}", is_safe(forecasts))
    calendar = plan.problem.calendar
    days = sorted({day for period in periods for day in days_between(period.first, period.last)})
    if barred := [
        d for d in days if after.clock.calendar.shifts_on(d) > calendar.shifts_allowed_on(d)
    ]:
        say.warning(tr("Setup does not allow these shifts on {days}.", days=list_text(barred, 3)))
    with st.container(horizontal=True):
        adopt_button(view, after, tr("Adopt these shifts"))
        if st.button(tr("Plan again with these shifts"), disabled=bool(job and job.is_active)):
            searches.start_trial(session.shelf(), after, tuple(periods))
            st.rerun()
    before_and_after(view, after)


def _period_form(plan: Plan, periods: list[Period]) -> None:
    missed = [outcome.order.due for outcome in plan.outcomes if outcome.days_late]
    start = plan.clock.first_day
    usual_last = max(start, min(missed, default=plan.figures.end_date))
    limits: dict[str, Any] = DATE_LIMITS | {
        "min_value": start
    }  # the days before it are past, or recorded
    with st.form("period"):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            first = st.date_input(tr("From"), max(start, usual_last - timedelta(13)), **limits)
            last = st.date_input(tr("To"), usual_last, **limits)
            calendar = plan.problem.calendar
            totals = {2: tr("Second shift"), 3: tr("Second and third"), 0: tr("The closed days")}
            choices = [n for n in totals if n <= len(calendar.shift_hours)]
            shifts = st.selectbox(tr("Add"), choices, format_func=totals.__getitem__)
            tried = st.form_submit_button(tr("Try these shifts"))
        with say.refusals():
            if tried and (period := _period(calendar, first, last, shifts)) not in periods:
                periods.append(period)


def _period(calendar: Calendar, first: date, last: date, shifts: int) -> Period:
    """Dates that are all closed can only be meant to be opened."""
    period, is_open = (
        Period(first, last, shifts),
        list(map(calendar.is_working_day, days_between(first, last))),
    )
    if not shifts or not any(is_open):
        period = Period(first, last, calendar.shifts, opens=True)
    if not shifts and all(is_open):
        raise InputError(tr("There is no closed day between those dates."))
    longer = calendar.with_extra([period])
    if all(longer.shifts_on(day) == calendar.shifts_on(day) for day in days_between(first, last)):
        raise InputError(tr("That adds nothing: those shifts are already worked."))
    return period
