"""Entering the orders that a customer asks for."""

from dataclasses import replace

import streamlit as st

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.names import model_text
from shoesched.domain.orders import Order
from shoesched.importing.limits import MOST_MEGABYTES
from shoesched.planning.limits import Budget, Watcher
from shoesched.season.promising import current_plan, question
from shoesched.season.state import Season
from shoesched.ui import jobs, say
from shoesched.ui.views.orders.grid import size_columns
from shoesched.ui.views.orders.order_inputs import order_inputs
from shoesched.ui.views.orders.upload import FILE_TYPES, read_with_answers
from shoesched.ui.views.promise.answers import job_key


def typed_order(season: Season, model: str) -> None:
    stored = season.orders
    sizes = size_columns(stored)
    with st.form("new-order"):
        read = order_inputs(stored, model, sizes, "new-order")
        if st.form_submit_button(tr("Find the earliest date"), type="primary"):
            with say.refusals():
                _start(season, model, [read()])


def uploaded_orders(season: Season, model: str) -> None:
    if file := st.file_uploader(
        tr("Order file: CSV or a workbook"), FILE_TYPES, max_upload_size=MOST_MEGABYTES
    ):
        with say.refusals():
            answered = read_with_answers(file.getvalue(), file.file_id, season)
            if answered and st.button(tr("Find the earliest date"), type="primary"):
                _start(
                    season, model, [replace(o, model=o.model or model) for o in answered[0].orders]
                )


def _start(season: Season, model: str, asked: list[Order]) -> None:
    if any(order.model != model for order in asked):
        raise InputError(
            tr("Promise one model at a time. This page is on {model}.", model=model_text(model))
        )
    problem = question(season, model, asked)

    def work(watch: Watcher) -> object:
        from shoesched.planning.promise import answer  # numba is slow to load

        current, budget = current_plan(season, model), Budget(jobs.BRIEF_LIMITS, watch)
        return answer(problem, len(asked), current, season.settings.policy, budget)

    jobs.submit(job_key(model), tr("Looking for the earliest date"), work, season.position(model))
    st.rerun()
