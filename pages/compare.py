import streamlit as st

from shoesched.domain.language import tr
from shoesched.planning.goals import GOALS
from shoesched.ui import navigation, say, session, widgets
from shoesched.ui.charts.timeline import stacked_timelines
from shoesched.ui.views.compare import goals
from shoesched.ui.views.compare.comparison import comparison_answer, comparison_table, contenders
from shoesched.ui.views.compare.scenario_tools import manage, run_form
from shoesched.ui.views.compare.search_panel import search_panel

navigation.enter()
view = session.open_view()
everyone = contenders(view)
answer = st.container()
with st.container():  # its parts come and go, and what follows must keep its place
    search_panel(view)
    goals.find_the_others(view, by_goal := goals.by_goal(everyone))
    goals.side_by_side(by_goal)

with st.container(horizontal=True, vertical_alignment="bottom"):
    left_out = st.multiselect(
        tr("Leave out"),
        [each.name for each in everyone],
        placeholder=tr("Nothing"),
        select_all=False,
    )
    shown = [each for each in everyone if each.name not in left_out] or everyone
    names = [each.name for each in shown]
    # The paper found Simulation 3 closest to how the factory planned by hand.
    usual = max(shown, key=lambda each: (each.is_current, each.scenario.method == "sim3"))
    baseline = shown[names.index(st.selectbox(tr("Baseline"), names, shown.index(usual)))]
    with st.popover(tr("New scenario"), icon=":material/add:"):
        run_form(view)
    with st.popover(tr("Keep or delete"), icon=":material/bookmark:"):
        manage(view, {each.scenario: each.name for each in everyone})

with answer:
    comparison_answer(shown, baseline, GOALS[view.season.settings.policy.goal])
plans = [each.forecast.plan for each in shown]
widgets.chart(stacked_timelines(plans, names), tr("Each scenario's blocks on one time axis"))
say.heading(tr("Figures"))
comparison_table(shown, baseline)
goals.stock_over_time(by_goal)
