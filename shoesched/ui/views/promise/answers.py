"""The dates that can be promised, what they move, and accepting one."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import streamlit as st

from shoesched.domain.language import list_text, tr
from shoesched.domain.orders import Order
from shoesched.domain.plan import Plan
from shoesched.planning.analysis.forecast import forecast_of
from shoesched.reporting import promises
from shoesched.reporting.running import change_text
from shoesched.reporting.tables import moved_table
from shoesched.season.promising import accept, current_plan
from shoesched.season.state import Season
from shoesched.ui import access, jobs, say, session, widgets

if TYPE_CHECKING:
    from shoesched.planning.promise import Answer


def job_key(model: str) -> jobs.Key:
    return session.shelf().owner, "promise", model, session.identity()


def show_answer(season: Season, model: str) -> None:
    with st.container():  # always there, so that the forms below keep what is typed in them
        job = jobs.find(job_key(model))
        if job and job.failure:
            say.error(job.failure)
        if not job or not job.result:
            say.info(
                tr("Can we take this order, and for when? Nothing is stored until you accept.")
            )
        elif not _still_holds(season, model, job):
            say.warning(tr("The orders or settings have changed since this answer. Ask again."))
        else:
            _answer(season, model, job.result)


def _still_holds(season: Season, model: str, job: jobs.Job) -> bool:
    current = job.result.current
    return (season.position(model), season.problem(model)) == (
        job.subject,
        current and current.problem,
    )


def _answer(season: Season, model: str, found: "Answer") -> None:
    dates = zip(found.asked, found.promised, strict=True)
    say.answer("\n".join(promises.promise_text(*both) for both in dates), found.is_in_time)
    if confidence := promises.confidence_text(found.plan):
        say.caption(confidence)
    booked = {order.number for order in season.orders}
    if again := dict.fromkeys(order.number for order in found.asked if order.number in booked):
        message = tr(
            "The book already has {orders}. Accepting adds another row.", orders=list_text(again)
        )
        say.warning(message)
    _moves(season, model, found.plan, "promised")
    with st.container(horizontal=True):
        if found.is_in_time:
            _accept(tr("Accept, for the date asked"), found.plan, found.asked)
        _accept(tr("Accept, for the earliest date"), found.plan, found.promised)
        if st.button(tr("Discard it")):
            jobs.discard(job_key(model))
            st.rerun()
    if season.published(model):
        say.caption(tr("Accepting also publishes the new plan to the floor."))
    if uppers := promises.uppers_text(found.waiting_for_uppers):
        say.text(uppers)
    elif sooner := found.sooner:
        say.heading(tr("If the customer cannot wait"))
        if sooner.with_shifts and not sooner.with_shifts.added_shifts:
            say.text(promises.sooner_by_shifts_text(sooner.with_shifts, season.settings.policy))
            _moves(season, model, sooner.with_shifts, "with-shifts")
            _accept(tr("Accept, for the date asked"), sooner.with_shifts, found.asked)
            return
        left, right = st.columns(2, border=True)
        with left:
            say.text(promises.sooner_by_shifts_text(sooner.with_shifts, season.settings.policy))
            _moves(season, model, sooner.with_shifts, "with-shifts")
            _accept(tr("Accept, and add the shifts"), sooner.with_shifts, found.asked)
        with right:
            say.text(promises.sooner_by_slips_text(found.current, sooner.with_slips))
            _moves(season, model, sooner.with_slips, "with-slips")
            _accept(tr("Accept, with no added shift"), sooner.with_slips, found.asked)


def _moves(season: Season, model: str, plan: Plan | None, name: str) -> None:
    if not plan or not (current := current_plan(season, model)):
        return
    before, after = season.forecast(model, current), forecast_of(plan)
    say.text(f"{change_text(before, after)} {promises.chances_text(before, after)}")
    if (table := moved_table(before, after)).rows:
        with st.expander(tr("Each order, before and after"), expanded=name == "promised"):
            widgets.table(
                table,
                tr("moved.csv"),
                download_key=name,
                height=min(250, 38 + 35 * len(table.rows)),
            )


def _accept(label: str, plan: Plan | None, orders: Sequence[Order]) -> None:
    if plan and widgets.planners_button(label, icon=":material/check:"):
        with say.refusals():
            accept(access.database(), orders, plan)
            jobs.discard(job_key(plan.problem.model))
            say.done(tr("Accepted. The order is in the book, and the plan includes it."))
