"""Varying one number over a range."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import streamlit as st

from shoesched.domain.changes import WhatIf
from shoesched.domain.errors import InputError
from shoesched.domain.language import list_text, number_text, tr
from shoesched.domain.problem import Problem
from shoesched.planning.analysis.forecast import Forecast
from shoesched.reporting.measures import chance_text
from shoesched.reporting.tables import Table
from shoesched.reporting.verdict import is_safe
from shoesched.ui import say, searches, session, widgets
from shoesched.ui.charts.sweep import sweep_chart
from shoesched.ui.session import View
from shoesched.ui.views.compare.contenders import Field
from shoesched.ui.views.compare.dials import QUANTITIES, SETTING_DIALS, Dial
from shoesched.ui.views.compare.editor import blank

_MOST_VALUES = 16


class _Question(NamedTuple):
    problem: Problem
    base: str
    dial: Dial
    values: list[float]


def sweep_view(view: View, field: Field) -> None:
    bases = {tr("Today's data"): blank(view)}
    bases |= {trial.what_if.name: trial.what_if for trial in field.what_ifs if not trial.fault}
    dials = {dial.label: dial for dial in (*SETTING_DIALS.values(), QUANTITIES)}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        dial = dials[st.selectbox(tr("Vary"), dials, width=230)]
        now = dial.now(view.season.settings, view.model)
        low, high = (
            st.number_input(label, 0.0, None, max(0.0, now + step), 1.0, "%g", width=110)
            for label, step in zip((tr("From"), tr("To")), dial.span, strict=True)
        )
        count = st.number_input(tr("Values"), 2, _MOST_VALUES, 6, width=110)
        base = st.selectbox(tr("On top of"), bases, width=200)
        wants_run = st.button(tr("Run the sweep"), type="primary")
    if wants_run:
        with say.refusals():
            values = np.linspace(low, high, count).round(0 if dial.is_whole else 1).tolist()
            _start(view, bases[base], _Question(view.problem, base, dial, sorted(set(values))))
    job = searches.sweep_job(session.shelf(), view.model)
    if job and job.failure:
        say.error(job.failure)
    if job and job.result and isinstance(job.subject, _Question):
        _result(view, job.subject, job.result)


def _start(view: View, base: WhatIf, question: _Question) -> None:
    if len(question.values) < 2:
        raise InputError(tr("Give two different values."))
    variants = [question.dial.change(value, view.model, view.model) for value in question.values]
    searches.start_sweep(session.shelf(), replace(base, model=view.model), variants, question)
    st.rerun()


def _result(view: View, question: _Question, forecasts: list[Forecast]) -> None:
    values, label = question.values[: len(forecasts)], question.dial.label
    points = list(zip(values, forecasts, strict=True))
    if question.problem != view.problem:
        say.warning(tr("The orders or settings have changed since this sweep. Run it again."))
    safe = list_text(
        (number_text(value) for value, each in points if is_safe([each])), _MOST_VALUES
    )
    words = {"dial": label, "base": question.base, "values": safe}
    say.text(
        tr("{dial}, on top of “{base}”: every order is safely on time at {values}.", **words)
        if safe
        else tr("{dial}, on top of “{base}”: no value puts every order safely on time.", **words)
    )
    figure = sweep_chart(label, values, [each.figures for each in forecasts])
    widgets.chart(figure, tr("Lateness, chance and the end date, for each value"))
    say.caption(tr("Each value has a short search, so a what-if may do a little better."))
    columns = [label, tr("Late orders"), tr("Total days late"), tr("Chance all on time")]
    rows = [
        [value, f.late_orders, f.days_late, chance_text(f.chance), f.end_date]
        for value, each in points
        for f in [each.figures]
    ]
    widgets.table(Table([*columns, tr("Production ends")], rows), tr("sweep.csv"))
