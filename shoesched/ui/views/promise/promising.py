"""Can we take this order, and for when?"""

from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

import pandas as pd
import streamlit as st

from shoesched.domain.errors import InputError
from shoesched.domain.language import list_text, tr
from shoesched.domain.names import model_text
from shoesched.domain.orders import Order
from shoesched.domain.plan import Plan
from shoesched.domain.restart import Restart
from shoesched.importing.grid import order_from_row
from shoesched.importing.limits import MOST_PAIRS
from shoesched.planning.analysis.progress import first_unrecorded, proposed_restart
from shoesched.planning.limits import Budget, Watcher
from shoesched.reporting.running import (
    change_text,
    promise_text,
    sooner_by_shifts_text,
    sooner_by_slips_text,
)
from shoesched.store.orders import edited_book
from shoesched.store.publishing import accept_orders
from shoesched.ui import access, jobs, say, session
from shoesched.ui.session import View
from shoesched.ui.views.orders.grid import size_columns
from shoesched.ui.views.orders.upload import FILE_TYPES, read_with_answers
from shoesched.ui.views.setup.scope import DATE_LIMITS

if TYPE_CHECKING:
    from shoesched.planning.promise import Sooner


class Answer(NamedTuple):
    asked: list[Order]
    restart: Restart | None
    current: Plan | None
    promised: Plan
    sooner: "Sooner | None"


def typed_order(view: View) -> None:
    stored = view.workspace.orders
    sizes = size_columns(stored)
    with st.form("new-order"):
        with st.container(horizontal=True):
            colours = sorted({str(o.colour) for o in stored if o.model == view.problem.model})
            row = {
                "order": st.text_input(tr("Order")),
                "customer": st.text_input(tr("Customer")),
                "colour": st.selectbox(
                    tr("Colour"), colours, None, accept_new_options=True, placeholder=""
                ),
                "due": st.date_input(tr("Wanted by"), None, **DATE_LIMITS),
                "uppers_arrival": st.date_input(tr("Uppers arrive"), None, **DATE_LIMITS),
            }
        number = st.column_config.NumberColumn
        columns = {s: number(s, width=58, min_value=0, max_value=MOST_PAIRS, step=1) for s in sizes}
        say.text(tr("Pairs by size"))
        blank = pd.DataFrame([dict.fromkeys(sizes)], dtype="Int64")
        typed = st.data_editor(
            blank, column_config=columns, hide_index=True, placeholder="", alt=tr("Pairs by size")
        )
        if st.form_submit_button(tr("Find the earliest date"), type="primary"):
            with say.refusals():
                pairs = {str(size): int(n) for size, n in typed.iloc[0].dropna().items()}
                _start(
                    view,
                    [order_from_row({**row, **pairs, "model": view.problem.model}, sizes, stored)],
                )


def uploaded_orders(view: View) -> None:
    if file := st.file_uploader(tr("Order file: CSV or a workbook"), FILE_TYPES):
        with say.refusals():
            answered = read_with_answers(file.getvalue(), file.file_id, view.workspace)
            if answered and st.button(tr("Find the earliest date"), type="primary"):
                model = view.problem.model
                _start(view, [replace(o, model=o.model or model) for o in answered[0].orders])


def answer(view: View) -> None:
    job = jobs.find(_job_key(view))
    if job and job.failure:
        say.error(job.failure)
    if not job or not job.result:
        say.info(tr("Can we take this order, and for when? Nothing is stored until you accept."))
        return
    found: Answer = job.result
    promised = _as_planned(found.asked, found.promised)
    dates = list(zip(found.asked, promised, strict=True))
    in_time = all(given.due <= asked.due for asked, given in dates)
    say.answer("\n".join(promise_text(asked, given) for asked, given in dates), in_time)
    booked = {order.number for order in view.workspace.orders}
    if again := dict.fromkeys(order.number for order in found.asked if order.number in booked):
        say.warning(
            tr(
                "The book already has {orders}. Accepting adds another row.",
                orders=list_text(again),
            )
        )
    if found.current:
        say.text(change_text(found.current, found.promised))
    with st.container(horizontal=True):
        if in_time:
            _accept(tr("Accept, for the date asked"), found, found.promised, found.asked)
        _accept(tr("Accept, for the earliest date"), found, found.promised, promised)
        if st.button(tr("Discard it")):
            jobs.discard(_job_key(view))
            st.rerun()
    if sooner := found.sooner:
        say.heading(tr("If the customer cannot wait"))
        left, right = st.columns(2, border=True)
        with left:
            say.text(sooner_by_shifts_text(sooner.with_shifts, view.workspace.settings.policy))
            _accept(tr("Accept, and add the shifts"), found, sooner.with_shifts, found.asked)
        with right:
            say.text(sooner_by_slips_text(found.current, sooner.with_slips))
            _accept(tr("Accept, and let them slip"), found, sooner.with_slips, found.asked)


def _as_planned(asked: list[Order], plan: Plan) -> list[Order]:
    planned = plan.problem.orders[-len(asked) :]
    return [replace(order, due=own.due) for order, own in zip(asked, planned, strict=True)]


def _accept(label: str, found: Answer, plan: Plan | None, orders: list[Order]) -> None:
    if plan and st.button(label, icon=":material/check:", disabled=access.looks_only()):
        with say.refusals():
            accept_orders(access.database(), orders, plan, found.restart)
            say.done(tr("Accepted. The order is in the book, and the plan includes it."))


def _start(view: View, asked: list[Order]) -> None:
    stored, model = view.workspace, view.problem.model
    if not asked or not all(order.is_planned for order in asked):
        raise InputError(tr("Every new order must be active and have pairs."))
    if any(order.model != model for order in asked):
        raise InputError(
            tr("Promise one model at a time. This page is on {model}.", model=model_text(model))
        )
    edited_book(stored.orders, [(None, order) for order in asked])  # refuses a duplicate
    start = first_unrecorded(view.problem, stored.production)
    # Hours that have passed cannot be used for the new order.
    restart = (
        proposed_restart(view.plan, view.problem.machine, start)
        if start > view.problem.start
        else None
    )
    booked = stored.problem_from(restart) if restart else view.problem
    where = restart or Restart(model, start, view.problem.machine)
    orders = (*(booked.orders if booked else ()), *asked)
    problem = replace(view.problem, orders=orders, start=where.start, machine=where.machine)

    def work(watch: Watcher) -> Answer:
        from shoesched.planning.promise import promise, sooner
        from shoesched.planning.replan import replan

        budget, current, new = Budget(jobs.BRIEF_LIMITS, watch), None, len(asked)
        if booked == view.plan.problem and not view.plan.added_shifts:
            current = view.plan
        elif booked:
            current = replan(booked, view.plan, *budget.stage(0.25))
        plan = promise(problem, new, current, *budget.stage(0.7))
        ways = None
        if any(o.due > a.due for o, a in zip(plan.problem.orders[-new:], asked, strict=True)):
            ways = sooner(problem, new, current, plan, stored.settings.policy, *budget.stage(1))
        return Answer(asked, restart, current, plan, ways)

    jobs.submit(_job_key(view), tr("Looking for the earliest date"), work)
    st.rerun()


def _job_key(view: View) -> jobs.Key:
    """A promise holds only for the plan that it was made against."""
    return session.shelf().owner, "promise", view.scenario.id, session.identity()
