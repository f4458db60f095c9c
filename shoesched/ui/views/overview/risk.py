"""How likely the season is to hold, what that assumes, and the offers that would improve it."""

import streamlit as st

from shoesched.domain.language import percent_text, tr
from shoesched.domain.settings import Setting
from shoesched.planning.goals import SAFEST, SHORTEST
from shoesched.planning.methods import BEST
from shoesched.reporting.chance import tightest_table
from shoesched.reporting.outlook import chance_texts
from shoesched.reporting.verdict import all_on_time, is_safe
from shoesched.season.days import lost_percent_to_assume
from shoesched.season.outlook import ModelOutlook, Outlook
from shoesched.season.setup import change_settings
from shoesched.season.state import Season
from shoesched.ui import access, navigation, say, session, widgets
from shoesched.ui.charts.chance import chance_chart


def how_safe(season: Season, outlook: Outlook, model: ModelOutlook) -> None:
    forecast = model.forecast
    if not forecast.in_play:
        return
    say.heading(
        tr("Will it hold?") if all_on_time([forecast]) else tr("Will the other orders hold?")
    )
    left, right = st.columns([2, 3])
    with left:
        figure = chance_chart(forecast.plan, outlook.policy.confidence_percent)
        widgets.chart(figure, tr("The chance against the share of days lost"))
    with right:
        widgets.table(tightest_table(forecast), alt=tr("The tightest orders"))
    say.caption(" ".join(chance_texts(outlook, model)))
    if not access.looks_only():
        with st.container(horizontal=True, vertical_alignment="center"):
            _offer_own_figures(season, model)
            _offer_goal(season, model)


def _offer_own_figures(season: Season, model: ModelOutlook) -> None:
    if not model.experience:
        return
    name = model.forecast.model
    is_apart = len(season.models) > 1 or "scrap_percent" in season.settings.own_keys(
        "machine", name
    )
    seen = {
        Setting("policy", "lost_days_percent"): (lost := lost_percent_to_assume(season)),
        Setting(
            "machine", "scrap_percent", name if is_apart else None
        ): model.experience.scrap_percent,
    }
    differs = any(season.settings.value(setting) != value for setting, value in seen.items())
    note = tr(
        "{share} of days are then assumed lost. A few good weeks prove little, so a low figure is "
        "drawn towards the usual one.",
        share=percent_text(lost / 100),
    )
    if differs and st.button(tr("Assume the factory's own figures"), help=note):
        change_settings(access.database(), season.settings, seen)
        say.done(tr("Saved."))


def _offer_goal(season: Season, model: ModelOutlook) -> None:
    goal, plan = season.settings.policy.goal, model.forecast.plan
    unpublished = [name for name in season.problems if not season.published(name)]
    if goal == SHORTEST.name and all_on_time([model.forecast]) and not is_safe([model.forecast]):
        note = tr("It finishes a day or so later, and is far likelier to hold.")
        if st.button(tr("Plan for the safest instead"), type="primary", help=note):
            change_settings(
                access.database(), season.settings, {Setting("policy", "goal"): SAFEST.name}
            )
            session.plan_afresh(session.shelf(), session.stored_season(), unpublished)
            say.done(tr("The goal is now the safest plan. A published plan changes with Replan."))
    elif model.published_at:
        if (published := season.published(plan.problem.model)) and season.plan(
            published
        ).problem.goal != goal:
            navigation.link("replan", tr("Replan for the new goal"))
    elif plan.method == BEST and plan.problem.goal != goal and not model.is_outdated:
        say.text(tr("This plan was made for another goal than the one in Setup."))
        session.plan_again_button(season, [plan.problem.model], key="for-the-goal")
