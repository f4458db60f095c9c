from datetime import timedelta

import streamlit as st

from shoesched.domain.language import tr
from shoesched.reporting.running import day_table, season_text, standing_text, stock_table
from shoesched.season.days import days_so_far, gaps_of, standing_of
from shoesched.ui import access, navigation, say, session, widgets
from shoesched.ui.charts.volumes import planned_against_made
from shoesched.ui.views.production.recording import forgotten_days, opening_stock, record_a_day
from shoesched.ui.views.production.shipping import order_progress

navigation.enter()
season = session.stored_season()
# A model with no active order may still have records to correct.
models = list(dict.fromkeys([*season.models, *(entry.model for entry in season.ledger.entries)]))
model = session.pick_model(models or session.open_season().models)

if not season.problem(model):
    say.info(tr("Everything is made. There is nothing left to plan."))
elif now := standing_of(season, model):
    say.answer(standing_text(now), good=now.days_ahead > -0.05)
    navigation.link("replan", tr("Plan again from here"))
elif season.published(model):
    say.info(tr("Nothing is recorded since this plan took over. A day as planned takes one click."))
else:
    say.info(tr("No plan is published, so there are no planned counts to start from."))
    navigation.link("floor", tr("Publish a plan"))
forgotten_days(season, model)
with st.container():  # always there, so that what follows keeps its place
    if not gaps_of(season, model):  # or an update would ask again for pairs not yet entered
        session.sheets_notice(season, model)


def planned_against_actual() -> None:
    ahead = days_so_far(season, model, season.position(model).start.date() + timedelta(30))
    if ahead:
        widgets.chart(planned_against_made(ahead), tr("Planned against actual"))
    if so_far := [day for day in ahead if day.day < season.today or day.good is not None]:
        say.text(season_text(so_far))
    widgets.table(day_table(so_far), tr("planned-against-actual.csv"))


def stock() -> None:
    widgets.table(stock_table(model, season.ledger), tr("stock.csv"))
    if not access.looks_only():
        say.heading(tr("Opening stock"))
        opening_stock(season, model)


recording = {} if access.looks_only() else {tr("Record a day"): lambda: record_a_day(season, model)}
widgets.lazy_tabs(
    "production",
    {
        **recording,
        tr("Planned against actual"): planned_against_actual,
        tr("Orders and shipping"): lambda: order_progress(season, model),
        tr("Stock"): stock,
    },
)
