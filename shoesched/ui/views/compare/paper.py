"""The paper's four simulations, with every row of its Table 1."""

import streamlit as st

from shoesched.domain.language import tr
from shoesched.planning.methods import plan_title, simulate
from shoesched.reporting.comparison import Contender
from shoesched.reporting.steering import ignored_text
from shoesched.store.scenarios import plain_method
from shoesched.ui import say
from shoesched.ui.session import View
from shoesched.ui.views.compare.comparison import every_figure, timelines
from shoesched.ui.views.compare.contenders import Field
from shoesched.ui.views.compare.scenario_tools import run_form


def paper_view(view: View, field: Field) -> None:
    four = view.season.once(("simulations", view.model), lambda: simulate(view.problem))
    shown = [
        Contender(plan_title(plan), "", view.forecast_for(plan), view.problem.calendar)
        for plan in four
    ]
    mixes = (each for scenario, each in field.saved.items() if "+" in plain_method(scenario.method))
    shown += [*mixes, field.today]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        # The paper found Simulation 3 closest to how the factory planned by hand.
        names = [each.name for each in shown]
        baseline = shown[names.index(st.selectbox(tr("Baseline"), names, 2, width=320))]
        with st.popover(tr("Mix its parts"), icon=":material/add:"):
            run_form(view)
    if ignored := ignored_text(four[0]):
        say.info(ignored)
    every_figure(shown, baseline)
    timelines(shown)
