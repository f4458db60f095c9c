import streamlit as st

from shoesched.domain.language import tr
from shoesched.ui import navigation, session, widgets
from shoesched.ui.views.compare import comparison, what_ifs
from shoesched.ui.views.compare.contenders import field_of
from shoesched.ui.views.compare.editor import editor
from shoesched.ui.views.compare.goals import goals_view
from shoesched.ui.views.compare.paper import paper_view
from shoesched.ui.views.compare.scenario_tools import manage
from shoesched.ui.views.compare.search_panel import search_panel
from shoesched.ui.views.compare.sweep import sweep_view

navigation.enter()
view = session.open_view()
field = field_of(view)
with st.container():  # its parts come and go, and what follows must keep its place
    what_ifs.answer(view, field)
    what_ifs.table(view, field)
if editor(view):
    st.stop()
with st.container():
    what_ifs.tools(view, field)


def orders_that_change() -> None:
    by_id = {trial.what_if.id: each for trial, each in field.what_ifs.items()}
    picked = by_id.get(st.session_state.get("picked-what-if", ""))
    comparison.orders_that_change(field.everyone, picked or field.everyone[:2][-1])


def every_figure() -> None:
    comparison.every_figure(field.own, field.today)
    comparison.timelines(field.own)


def saved_plans() -> None:
    with st.container():
        search_panel(view)
    manage(view)


widgets.lazy_tabs(
    "compare",
    {
        tr("Orders that change"): orders_that_change,
        tr("Every figure"): every_figure,
        tr("Sweep"): lambda: sweep_view(view, field),
        tr("Three goals"): lambda: goals_view(view, field),
        tr("The paper's four"): lambda: paper_view(view, field),
        tr("Search and keep"): saved_plans,
    },
)
