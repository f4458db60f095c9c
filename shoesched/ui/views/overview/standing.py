"""The parts of the Overview that say where the season stands."""

import streamlit as st

from shoesched.domain.language import tr
from shoesched.domain.names import model_text
from shoesched.reporting.outlook import basis_text, mould_texts, shift_texts, warnings
from shoesched.reporting.steering import pin_warnings
from shoesched.reporting.verdict import all_on_time, is_safe, verdict
from shoesched.season.advice import needs_decision
from shoesched.season.outlook import ModelOutlook, Outlook
from shoesched.season.state import Season
from shoesched.ui import access, approvals, navigation, say, session, widgets


def headline(season: Season, outlook: Outlook) -> None:
    doubts = [
        _prefix(outlook, model) + text for model in outlook.models for text in warnings(model)
    ]
    say.answer(verdict(outlook.forecasts), is_safe(outlook.forecasts) and not doubts)
    with st.container(horizontal=True, vertical_alignment="center"):
        basis = (_prefix(outlook, model) + basis_text(outlook, model) for model in outlook.models)
        st.caption(say.plain("\n".join(basis)), width="stretch")
        _summary_download(outlook)
    with st.container():  # always there, so that what follows keeps its place
        if doubts:
            say.warning("\n".join(doubts))
        if doubts and not access.looks_only():
            _ways_out(season, outlook)


def _ways_out(season: Season, outlook: Outlook) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        if outdated := [model.forecast.model for model in outlook.models if model.is_outdated]:
            session.plan_again_button(season, outdated)
        if any(model.unrecorded_days for model in outlook.models):
            navigation.link("production", tr("Record the missing days"))
        if parted := [
            m.forecast.model for m in outlook.models if m.missed_pairs or m.excess.may_delay
        ]:
            session.catch_up_button(season, parted)
        if any(f.plan_if_any and pin_warnings(f.plan) for f in outlook.forecasts):
            navigation.link("schedule", tr("See the pins"))
        if any(model.unplanned_pairs and model.published_at for model in outlook.models):
            navigation.link("replan", tr("Replan"))


def decisions(season: Season, outlook: Outlook) -> None:
    undecided = any(f.plan_if_any and needs_decision(f.plan) for f in outlook.forecasts)
    texts = [
        _prefix(outlook, model)
        + "\n".join([*shift_texts(outlook, model), *_or_moulds(outlook, model)])
        for model in outlook.models
        if model.forecast.clock.calendar.extra
        or (model.forecast.plan_if_any and needs_decision(model.forecast.plan))
    ]
    with st.container(border=undecided):
        if undecided:
            say.heading(tr("Decision needed"))
        for text in texts:
            say.text(text)
        with st.container(horizontal=True, vertical_alignment="center"):
            for model in outlook.models if undecided and access.looks_only() else ():
                if model.advice and not model.advice.is_provisional:
                    label = say.plain(_prefix(outlook, model) + tr("Approve these shifts"))
                    approvals.approve_button(season, model.advice.plan, label)
            if undecided:
                looks = access.looks_only() or not any(
                    model.advice and model.advice.plan.added_shifts for model in outlook.models
                )
                navigation.link(
                    "shifts",
                    tr("See the other choices") if looks else tr("Review and adopt the shifts"),
                )
            if not all_on_time(outlook.forecasts):
                navigation.link("lateness", tr("See why orders are late"))


def _or_moulds(outlook: Outlook, model: ModelOutlook) -> list[str]:
    if not (model.forecast.plan_if_any and needs_decision(model.forecast.plan)):
        return []
    return [
        "\n" + tr("Or buy moulds. {advice}", advice=text) for text in mould_texts(outlook, model)
    ]


def _summary_download(outlook: Outlook) -> None:
    def pdf() -> bytes:
        from shoesched.exporting.summary_pdf import summary_pdf  # slow to load

        return summary_pdf(outlook)

    widgets.download_button(tr("Summary, PDF"), pdf, tr("summary.pdf"))


def _prefix(outlook: Outlook, model: ModelOutlook) -> str:
    return f"{model_text(model.forecast.model)}: " if len(outlook.models) > 1 else ""
