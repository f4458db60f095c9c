"""Approving a decision as the director, and adopting it as the planner."""

import streamlit as st

from shoesched.domain.changes import Reply, WhatIf
from shoesched.domain.language import tr
from shoesched.domain.plan import Plan
from shoesched.reporting.changes import changes_text, reply_text
from shoesched.reporting.verdict import verdict
from shoesched.season.adopting import adopt_what_if
from shoesched.season.approving import (
    approve_advice,
    approve_what_if,
    dismiss_reply,
    withdraw_approval,
)
from shoesched.season.requests import changes_for
from shoesched.season.state import Season
from shoesched.season.what_ifs import trial_of
from shoesched.ui import access, say, searches, session


def approve_button(season: Season, plan: Plan, label: str, place: str = "") -> None:
    changes = tuple(changes_for(season, plan))
    is_approved = any(each.approved and each.changes == changes for each in season.what_ifs)
    if not access.looks_only() or not changes or is_approved:
        return
    if st.button(
        label, type="primary", icon=":material/thumb_up:", key=f"approve-{place}-{changes}"
    ):
        with say.refusals():
            approve_advice(access.database(), changes_text(changes)[:60], plan)
            say.done(tr("Approved. The planner will see it on the Overview."))


def approve_what_if_button(what_if: WhatIf) -> None:
    if (
        access.looks_only()
        and not what_if.approved
        and st.button(tr("Approve"), icon=":material/thumb_up:", key=f"approve-{what_if.id}")
    ):
        with say.refusals():
            approve_what_if(access.database(), what_if)
            say.done(tr("Approved. The planner will see it on the Overview."))


def requests(season: Season) -> None:
    with st.container():  # always there, so that what follows keeps its place
        for what_if in (each for each in season.what_ifs if each.approved):
            with st.container(border=True):
                _request(season, what_if)
        for reply in season.replies if access.looks_only() else ():
            with st.container(border=True, horizontal=True, vertical_alignment="center"):
                _reply(reply)


def _reply(reply: Reply) -> None:
    st.markdown(f"**{say.plain(reply_text(reply))}**", width="stretch")
    if st.button(tr("Dismiss"), key=f"dismiss-{reply.changes}"):
        dismiss_reply(access.database(), reply)
        st.rerun()


def _request(season: Season, what_if: WhatIf) -> None:
    trial, changes = trial_of(season, what_if), changes_text(what_if.changes)
    job = searches.what_if_job(session.shelf(), what_if)
    words = tr(
        "Approved by the director on {when}: {changes}.", when=what_if.approved, changes=changes
    )
    if trial.season and trial.is_current:
        news = verdict([trial.season.forecast(model, plan) for model, plan in trial.plans.items()])
        state = tr("Once it is adopted: {verdict}", verdict=news)
    elif trial.fault:
        state = tr("It no longer fits the data. {reason}", reason=trial.fault)
    else:
        state = (job and job.failure) or tr(
            "The approval stands, but the data has changed since. Plan again before it is adopted."
        )
    st.markdown(f"**{say.plain(words)}**  \n{say.plain(state)}")
    with st.container(horizontal=True), say.refusals():
        if not trial.is_current:
            is_offered = not trial.fault and not (job and job.is_active)
            if is_offered and st.button(tr("Plan again"), key=f"again-{what_if.id}"):
                searches.start_what_if(session.shelf(), what_if)
                st.rerun()
        elif not access.looks_only() and st.button(
            tr("Adopt it"),
            type="primary",
            help=tr("This also publishes its plan to the floor.")
            if season.published(what_if.model)
            else None,
            key=f"adopt-{what_if.id}-{hash(tuple(plan.figures for plan in trial.plans.values()))}",
        ):
            adopt_what_if(access.database(), what_if, list(trial.plans.values()))
            say.done(tr("Adopted. Every page shows the new plan."))
        if st.button(
            tr("Withdraw") if access.looks_only() else tr("Decline"), key=f"withdraw-{what_if.id}"
        ):
            withdraw_approval(access.database(), what_if)
            say.done(tr("It stays in Compare, as a what-if."))
