"""The parts of the Overview that say how safe the season is."""

from datetime import date
from functools import lru_cache
from math import ceil

import streamlit as st

from shoesched.domain.language import date_text, plural, tr
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.planning.analysis.forecast import Forecast
from shoesched.planning.analysis.margins import latest_start, slowest_pace, weekly_load
from shoesched.planning.pauses import without_pauses
from shoesched.reporting.measures import measures
from shoesched.ui import say, widgets
from shoesched.ui.charts.capacity import load_chart

_weekly_load = lru_cache(maxsize=8)(weekly_load)


@lru_cache(maxsize=8)
def _margins(plan: Plan) -> tuple[date | None, float | None]:
    return latest_start(without_pauses(plan)), slowest_pace(plan)


def headline_figures(forecast: Forecast, policy: Policy) -> None:
    plan = forecast.plan
    start, pace = _margins(plan)
    at_risk = sum(line.is_at_risk(policy.safety_days) for line in forecast.lines)
    usual = plan.problem.machine.pairs_per_hour
    cards = [
        (m.label, m.text(forecast.figures), m.help)
        for m in (measures()[key] for key in ("end_date", "late_orders"))
    ]
    risk_help = plural(
        "On time, but with too low a chance, or less than {n} working day in hand.",
        "On time, but with too low a chance, or less than {n} working days in hand.",
        policy.safety_days,
    )
    cards.append((tr("Orders at risk"), tr("{n}", n=at_risk), risk_help))
    cards.append(
        (
            tr("Latest start"),
            date_text(start, "d MMM y") if start else tr("Too late"),
            tr("The last day on which this plan can start with every order on time."),
        )
    )
    cards.append(
        (
            tr("Slowest safe pace"),
            tr("{n} pairs/h", n=ceil(pace * 10 - 1e-6) / 10) if pace else tr("No margin"),
            tr("The plan counts on {n} pairs an hour. Below this, an order is late.", n=usual),
        )
    )
    widgets.cards(cards)


def load_by_week(plan: Plan) -> None:
    say.heading(tr("Load against capacity, by week"))
    totals = st.toggle(
        tr("Running totals"), True, help=tr("Work can be done early, so the totals decide.")
    )
    widgets.chart(load_chart(_weekly_load(plan), totals), tr("Load against capacity, by week"))
