import streamlit as st

from shoesched.domain.language import tr
from shoesched.reporting.running import unrecorded_text
from shoesched.season.days import unrecorded_days
from shoesched.ui import navigation, say, session, widgets
from shoesched.ui.views.promise import answers, questions

navigation.enter()
season = session.open_season()
model = session.pick_model(season.models)
session.show_jobs()
with st.container():  # always there, so that the forms keep their place
    if days := unrecorded_days(season, model):
        say.warning(unrecorded_text(days))

answers.show_answer(season, model)
widgets.lazy_tabs(
    "promise",
    {
        tr("Enter an order"): lambda: questions.typed_order(season, model),
        tr("Upload orders"): lambda: questions.uploaded_orders(season, model),
    },
)
