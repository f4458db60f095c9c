"""Planning again from where the season really is."""

from dataclasses import replace
from datetime import datetime, time
from typing import Any

import streamlit as st

from shoesched.domain.language import tr
from shoesched.domain.restart import Restart
from shoesched.domain.settings import Setting
from shoesched.importing.settings_file import parse_values
from shoesched.importing.values import under
from shoesched.planning.limits import Watcher
from shoesched.planning.methods import BEST, METHODS, method_text
from shoesched.reporting.running import change_text
from shoesched.reporting.verdict import is_safe, verdict
from shoesched.season.publishing import Proposal, publish_proposals, still_holds
from shoesched.season.replanning import problem_to_replan, propose, usual_restart
from shoesched.ui import access, jobs, say, session, widgets
from shoesched.ui.session import View
from shoesched.ui.views.setup.form_errors import in_form_words
from shoesched.ui.views.setup.machine_form import compounds_editor, moulds_away_editor, setup_inputs
from shoesched.ui.views.setup.scope import DATE_LIMITS, Scope
from shoesched.ui.views.shifts.shift_advice import before_and_after


def replan_form(view: View) -> None:
    view = widgets.as_seen("replan", view)
    stored, model = view.season, view.model
    usual = usual_restart(stored, model)
    with st.container(horizontal=True):
        limits: dict[str, Any] = DATE_LIMITS | {"min_value": stored.today}
        day = st.date_input(tr("Plan again from"), usual.start.date(), width=170, **limits)
        start = datetime.combine(day, st.time_input(tr("Time"), usual.start.time(), width=120))
    machine = usual.machine
    scope = Scope(replace(stored.settings, machine=machine, machines={}), model)
    with st.form("replan"):
        say.caption(
            tr("By the records, this colour and these moulds are on. Correct them if need be.")
        )
        orders = [order for order in stored.orders if order.model == model]
        values = setup_inputs(machine.colour, machine.moulds, machine.arms, orders)
        left, right = st.columns(2)
        with left:
            values["moulds_away"] = moulds_away_editor(scope)
        with right:
            values["compounds_away"] = compounds_editor(scope, orders)
        with st.container(horizontal=True):
            pace = float(machine.pairs_per_hour)
            values["pairs_per_hour"] = st.number_input(
                tr("Pairs an hour"), 0.1, None, pace, 1.0, "%g", width=150
            )
            kept_days = st.number_input(tr("Working days to keep as published"), 0, 60, width=250)
            method = st.selectbox(
                tr("Method"), METHODS, list(METHODS).index(BEST), format_func=method_text, width=280
            )
        with st.container(horizontal=True):
            repaired = st.date_input(tr("Broken down until"), None, width=170, **DATE_LIMITS)
            repaired_at = st.time_input(tr("Repaired at"), time(7), width=120)
        if widgets.submit_button("replan", tr("Plan again")):
            with say.refusals(), in_form_words():
                if repaired:
                    start = max(start, datetime.combine(repaired, repaired_at))
                typed = parse_values({Setting("machine", key): v for key, v in values.items()})
                with under("machine"):
                    state = replace(machine, **{setting.key: v for setting, v in typed.items()})
                _start(view, Restart(model, start, state), method, kept_days)
                st.rerun()


def proposal(view: View) -> bool:
    """Whether there is one to show."""
    job = jobs.find(_job_key(view))
    if job and job.failure:
        say.error(job.failure)
    if not job or not job.result:
        return False
    found: Proposal = job.result
    if not still_holds(view.season, found):
        say.warning(tr("The orders or settings have changed since this plan. Plan again first."))
        return False
    after = view.forecast_for(found.plan)
    say.answer(f"{verdict([after])} {change_text(view.forecast, after)}", is_safe([after]))
    with st.container(horizontal=True):
        if widgets.planners_button(
            tr("Publish this plan"),
            type="primary",
            key=f"publish-{id(found)}",
        ):
            with say.refusals():
                publish_proposals(access.database(), [found])
                say.done(tr("Published. The floor sheets follow the new plan."))
        if st.button(tr("Discard it")):
            jobs.discard(_job_key(view))
            st.rerun()
    before_and_after(view, found.plan, expanded=True)
    return True


def _start(view: View, restart: Restart, method: str, kept_days: int) -> None:
    problem_to_replan(view.season, restart)  # so that a refusal comes at once

    def work(watch: Watcher) -> Proposal:
        return propose(view.season, restart, jobs.BRIEF_LIMITS, watch, method, kept_days)

    jobs.submit(_job_key(view), tr("Planning again"), work)


def _job_key(view: View) -> jobs.Key:
    return session.shelf().owner, "replan", view.scenario.id
