"""Adopting a what-if, and undoing that."""

import streamlit as st

from shoesched.domain.language import list_text, tr
from shoesched.reporting.changes import changes_text
from shoesched.reporting.settings import setting_text
from shoesched.reporting.verdict import verdict
from shoesched.season.adopting import adopt_what_if, undo_what_if
from shoesched.season.state import Season
from shoesched.season.what_ifs import Trial
from shoesched.ui import access, say


def adopt_button(season: Season, trial: Trial) -> None:
    """It says what will change before it does."""
    if access.looks_only() or not trial.season or not trial.is_current:
        return
    what_if, plans = trial.what_if, trial.plans
    with st.popover(tr("Adopt"), icon=":material/check:", key=f"adopting-{what_if.id}"):
        say.text(
            tr("This changes the real data: {changes}.", changes=changes_text(what_if.changes))
        )
        say.text(verdict([trial.season.forecast(model, plan) for model, plan in plans.items()]))
        if any(map(season.published, plans)):
            say.text(tr("This also publishes its plan to the floor."))
        seen = hash(tuple(plan.figures for plan in plans.values()))
        if st.button(tr("Adopt this what-if"), type="primary", key=f"adopt-{what_if.id}-{seen}"):
            with say.refusals():
                adopt_what_if(access.database(), what_if, list(plans.values()))
                say.done(tr("Adopted. Every page shows the new plan."))


def undo_button(season: Season) -> None:
    if season.adopted_what_if is None or access.looks_only():
        return
    label = say.plain(tr("Undo “{name}”", name=season.adopted_what_if))
    if st.button(label, icon=":material/undo:"):
        with say.refusals():
            settings, orders = undo_what_if(access.database())
            if kept := [*(setting_text(setting.key) for setting in settings), *orders]:
                message = tr(
                    "Undone, but for what has been changed again since: {fields}.",
                    fields=list_text(kept),
                )
                say.later(message, refused=True)
                st.rerun()
            say.done(tr("Undone. The orders and settings are as they were."))
