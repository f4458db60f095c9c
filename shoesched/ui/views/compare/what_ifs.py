"""The planner's scenarios, and what can be done with each."""

import streamlit as st

from shoesched.domain.language import plural, tr
from shoesched.planning.analysis.forecast import USUAL_CONFIDENCE
from shoesched.reporting.comparison import leader, leader_text
from shoesched.reporting.verdict import is_safe, verdict
from shoesched.season.what_ifs import Trial, delete_what_if, may_edit
from shoesched.ui import access, approvals, say, searches, session, widgets
from shoesched.ui.session import View
from shoesched.ui.views.compare.adoption import adopt_button, undo_button
from shoesched.ui.views.compare.comparison import leading_figures
from shoesched.ui.views.compare.contenders import Field, assumptions_text
from shoesched.ui.views.compare.editor import blank, copy_of, open_editor


def answer(view: View, field: Field) -> None:
    if sum(each.is_current for each in field.own) == 1:
        today = [field.today.forecast]
        say.answer(tr("As it stands: {verdict}", verdict=verdict(today)), is_safe(today))
        return
    best = leader(field.own, view.season.settings.policy.confidence or USUAL_CONFIDENCE)
    say.answer(leader_text(best, field.today), best is field.today and is_safe([best.forecast]))


def table(view: View, field: Field) -> None:
    waiting = [
        (trial.what_if.name, assumptions_text(view, trial), _state_text(trial))
        for trial, contender in field.what_ifs.items()
        if not contender or trial.fault
    ]
    faulty = [contender for trial, contender in field.what_ifs.items() if trial.fault]
    leading_figures([each for each in field.own if each not in faulty], waiting)


def tools(view: View, field: Field) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        if st.button(tr("New what-if"), icon=":material/add:", type="primary"):
            open_editor(blank(view))
        _run_again_button(
            [t for t in field.what_ifs if not (t.is_current or t.fault or _is_running(t))]
        )
        undo_button(view.season)
        widgets.download_button(tr("Workbook"), lambda: _workbook(field), tr("comparison.xlsx"))
    if field.what_ifs:
        _own_tools(view, {trial.what_if.id: trial for trial in field.what_ifs})
    else:
        say.caption(
            tr("Try more shifts, another pace or a season without an order. Nothing real changes.")
        )


def _own_tools(view: View, trials: dict[str, Trial]) -> None:
    latest = st.session_state.get("latest-what-if")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        picked = st.selectbox(
            tr("What-if"),
            trials,
            list(trials).index(latest) if latest in trials else len(trials) - 1,
            lambda name: trials[name].what_if.name,
            width=380,
        )
        trial, database = trials[picked], access.database()
        st.session_state["picked-what-if"], what_if = picked, trial.what_if
        is_own = may_edit(database, what_if)
        if is_own and st.button(tr("Edit"), icon=":material/edit:"):
            open_editor(what_if)
        if st.button(tr("Copy"), icon=":material/content_copy:"):
            open_editor(copy_of(what_if))
        # Keyed by the what-if, so that a double click cannot reach the next one.
        if is_own and st.button(tr("Delete"), icon=":material/delete:", key=f"delete-{picked}"):
            with say.refusals():
                delete_what_if(database, what_if)
                say.done(tr("Deleted: {name}", name=what_if.name))
        adopt_button(view.season, trial)
        if trial.is_current:
            approvals.approve_what_if_button(what_if)


def _run_again_button(stale: list[Trial]) -> None:
    label = plural("Run {n} what-if again", "Run {n} what-ifs again", len(stale))
    if stale and st.button(
        label, icon=":material/refresh:", help=tr("On today's orders and settings.")
    ):
        for trial in stale:
            searches.start_what_if(session.shelf(), trial.what_if)
        st.rerun()


def _is_running(trial: Trial) -> bool:
    job = searches.what_if_job(session.shelf(), trial.what_if)
    return bool(job and job.is_active)


def _state_text(trial: Trial) -> str:
    if trial.fault:
        return tr("It no longer fits the data. {reason}", reason=trial.fault)
    job = searches.what_if_job(session.shelf(), trial.what_if)
    return (
        tr("Being planned…")
        if _is_running(trial)
        else (job and job.failure) or tr("Not planned yet.")
    )


def _workbook(field: Field) -> bytes:
    from shoesched.exporting.workbook import comparison_bytes  # slow to load

    return comparison_bytes([field.everyone])
