"""Moulds in place of shifts, or beside them."""

import streamlit as st

from shoesched.domain.language import tr
from shoesched.domain.policy import MOST_ADDED_MOULDS
from shoesched.reporting.moulds import favourite, moulds_table, moulds_text, sizes_text
from shoesched.reporting.outlook import mould_texts
from shoesched.season.adopting import adopt_moulds
from shoesched.season.moulds import USUAL_COUNT
from shoesched.season.outlook import ModelOutlook, Outlook, outlook
from shoesched.ui import access, approvals, navigation, say, searches, widgets
from shoesched.ui.session import View


def options_table(found: Outlook, model: ModelOutlook) -> None:
    """For the director. It offers the search if there has been none."""
    job, options = searches.moulds_job(access.database(), model.forecast.model), model.mould_options
    if job and job.is_active:
        say.text(tr("The sets that could gain most are being planned."))
    elif options:
        say.text(" ".join(mould_texts(found, model)) or moulds_text(options, found.policy))
    else:
        say.text(tr("A size with one mould can leave the other arms idle while it runs."))
        if job and job.failure:
            say.error(job.failure)
        if st.button(tr("Find the moulds to buy")):
            searches.start_moulds(access.database(), model.forecast.model, USUAL_COUNT)
            st.rerun()
    if len(options) > 1:
        widgets.table(moulds_table(options, found.policy), alt=tr("Moulds to buy"))
        if not (found.policy.mould_price and found.policy.hourly_cost) and not access.looks_only():
            navigation.link(
                "setup", tr("Give prices and a delivery date in Setup, under Extra shifts")
            )


def moulds_view(view: View) -> None:
    found = outlook(view.season)
    model = found.of(view.model)
    options_table(found, model)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if options := {sizes_text(p.problem.added_moulds): p for p in model.mould_options[1:]}:
            usual = model.mould_options.index(favourite(model.mould_options)) - 1
            sizes = st.selectbox(tr("Moulds to buy"), list(options), usual, width=280)
            is_published = bool(view.season.published(view.model))
            approvals.approve_button(view.season, options[sizes], tr("Approve these moulds"))
            if widgets.planners_button(
                tr("Adopt these moulds and their shifts"),
                type="primary",
                help=tr("This also publishes its plan to the floor.") if is_published else None,
                key=f"adopt-moulds-{hash(options[sizes].figures)}",  # only what was on screen
            ):
                with say.refusals():
                    name = tr("Moulds for {sizes}", sizes=sizes)
                    adopt_moulds(access.database(), name, options[sizes])
                    say.done(tr("Adopted. Every page shows the new plan."))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        most = st.number_input(
            tr("Most moulds to try"), 1, MOST_ADDED_MOULDS, USUAL_COUNT, width=160
        )
        if st.button(tr("Search again")):
            searches.start_moulds(access.database(), view.model, most)
            st.rerun()
