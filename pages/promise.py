import streamlit as st

from shoesched.domain.language import tr
from shoesched.reporting.running import unrecorded_text
from shoesched.season.days import gaps_of
from shoesched.ui import navigation, say, session, widgets
from shoesched.ui.views.promise import answers, questions

navigation.enter()
season = session.open_season()
model = session.pick_model(season.models)
session.show_jobs()
with st.container():  # always there, so that the forms keep their place
    if gaps := gaps_of(season, model):
        say.warning(unrecorded_text(gaps))

answers.show_answer(season, model)
widgets.lazy_tabs(
    "promise",
    {
        tr("Enter an order"): lambda: questions.typed_order(season, model),
        tr("Upload orders"): lambda: questions.uploaded_orders(season, model),
    },
)
