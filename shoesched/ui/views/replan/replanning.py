"""Planning again from where the season really is."""

from dataclasses import replace
from datetime import datetime, time
from typing import Any, NamedTuple

import streamlit as st

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.plan import Plan
from shoesched.domain.restart import Restart
from shoesched.importing.settings_file import parse_settings
from shoesched.planning.analysis.progress import first_unrecorded, proposed_restart
from shoesched.planning.limits import Watcher
from shoesched.planning.methods import BEST, METHODS, method_text
from shoesched.reporting.running import change_text
from shoesched.reporting.verdict import all_on_time, verdict
from shoesched.store.publishing import publish
from shoesched.ui import access, jobs, say, session
from shoesched.ui.session import View
from shoesched.ui.views.setup.form_errors import in_form_words
from shoesched.ui.views.setup.machine_form import moulds_away_editor, setup_inputs
from shoesched.ui.views.setup.scope import DATE_LIMITS, Scope
from shoesched.ui.views.shifts.shift_advice import before_and_after


class Proposal(NamedTuple):
    restart: Restart
    plan: Plan


def replan_form(view: View) -> None:
    stored, problem = view.workspace, view.problem
    usual = first_unrecorded(problem, stored.production)
    with st.container(horizontal=True):
        day = st.date_input(tr("Plan again from"), usual.date(), width=170, **DATE_LIMITS)
        start = datetime.combine(day, st.time_input(tr("Time"), usual.time(), width=120))
    machine = proposed_restart(view.plan, problem.machine, start).machine
    scope = Scope(replace(stored.settings, machine=machine, machines={}), problem.model)
    with st.form("replan"):
        say.caption(
            tr("The plan has this colour and these moulds on then. Correct them if need be.")
        )
        orders = [order for order in stored.orders if order.model == problem.model]
        values = setup_inputs(machine.colour, machine.moulds, machine.arms, orders)
        values["moulds_away"] = moulds_away_editor(scope)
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
        if st.form_submit_button(tr("Plan again"), type="primary"):
            with say.refusals(), in_form_words():
                if repaired:
                    start = max(start, datetime.combine(repaired, repaired_at))
                _start(view, _restart(view, start, values), method, kept_days)
                st.rerun()


def proposal(view: View) -> bool:
    """Whether there is one to show."""
    job = jobs.find(_job_key(view))
    if job and job.failure:
        say.error(job.failure)
    if (
        not job
        or not job.result
        or job.result.plan.problem != view.workspace.problem_from(job.result.restart)
    ):
        return False
    restart, plan = job.result
    say.answer(f"{verdict([plan])} {change_text(view.plan, plan)}", all_on_time([plan]))
    with st.container(horizontal=True):
        if st.button(tr("Publish this plan"), type="primary", disabled=access.looks_only()):
            with say.refusals():
                publish(access.database(), plan, restart)
                say.done(tr("Published. The floor sheets follow the new plan."))
        if st.button(tr("Discard it")):
            jobs.discard(_job_key(view))
            st.rerun()
    before_and_after(view.plan, plan, expanded=True)
    return True


def _restart(view: View, start: datetime, values: dict[str, Any]) -> Restart:
    model = view.problem.model
    if start <= (last := view.workspace.production.last_recorded(model)):
        raise InputError(tr("Production is recorded for {day}. Start after that.", day=last.date()))
    typed = parse_settings({"machine": values | {"arms": view.problem.machine.arms}}).machine
    machine = replace(view.problem.machine, **{key: getattr(typed, key) for key in values})
    return Restart(model, start, machine)


def _start(view: View, restart: Restart, method: str, kept_days: int) -> None:
    if (problem := view.workspace.problem_from(restart)) is None:
        raise InputError(tr("Everything is made. There is nothing left to plan."))

    def work(watch: Watcher) -> Proposal:
        from shoesched.planning.replan import replan

        limits = jobs.BRIEF_LIMITS
        return Proposal(restart, replan(problem, view.plan, limits, watch, method, kept_days))

    jobs.submit(_job_key(view), tr("Planning again"), work)


def _job_key(view: View) -> jobs.Key:
    return session.shelf().owner, "replan", view.scenario.id
