import streamlit as st

from shoesched.domain.language import tr
from shoesched.ui import navigation, say, session, widgets
from shoesched.ui.charts.timeline import stacked_timelines
from shoesched.ui.views.compare.comparison import comparison_answer, comparison_table
from shoesched.ui.views.compare.scenario_tools import manage, run_form, scenario_names
from shoesched.ui.views.compare.search_panel import search_panel

navigation.enter()
view = session.open_view()
names = scenario_names(view)
answer = st.container()
search_panel(view)

with st.container(horizontal=True, vertical_alignment="bottom"):
    left_out = st.multiselect(tr("Leave out"), list(names.values()), placeholder=tr("Nothing"))
    shown = [scenario for scenario in names if names[scenario] not in left_out] or list(names)
    labels = [names[scenario] for scenario in shown]
    # The paper found Simulation 3 closest to how the factory planned by hand.
    usual = next((at for at, scenario in enumerate(shown) if scenario.method == "sim3"), 0)
    baseline = labels.index(st.selectbox(tr("Baseline"), labels, usual))
    with st.popover(tr("New scenario"), icon=":material/add:"):
        run_form(view)
    with st.popover(tr("Keep or delete"), icon=":material/bookmark:"):
        manage(view, names)

plans = [session.plan_of(scenario) for scenario in shown]
with answer:
    comparison_answer(plans, labels, baseline)
widgets.chart(stacked_timelines(plans, labels), tr("Each scenario's blocks on one time axis"))
say.heading(tr("Figures"))
comparison_table(plans, labels, baseline)
