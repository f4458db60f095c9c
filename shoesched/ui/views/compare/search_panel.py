"""Watching the optimiser, and giving it more time."""

import streamlit as st

from shoesched.domain.language import tr
from shoesched.planning.goals import GOALS, SHORTEST
from shoesched.planning.methods import BEST
from shoesched.reporting.proof import proof_text
from shoesched.ui import say, searches, session, widgets
from shoesched.ui.charts.search import search_chart
from shoesched.ui.jobs import Job
from shoesched.ui.language_choice import apply_language
from shoesched.ui.session import View


def search_panel(view: View) -> None:
    season, model = view.season, view.model
    unpublished = (each for each in season.scenarios_of(model) if not each.published)
    plans = [view.plan, *(season.plan(each) for each in unpublished if season.is_current(each))]
    plans = [plan for plan in plans if not plan.added_shifts]
    if not plans:
        return
    job, bound = searches.best_job(session.shelf(), model), plans[0].figures.bound_hours
    if job and job.is_active:
        _live(job, bound)
        return
    if job and job.failure:
        say.error(job.failure)
    goal = GOALS[view.problem.goal]
    best = min((p for p in plans if p.method == BEST), key=goal.rank, default=None)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(say.plain(proof_text(best)) if best else "", width="stretch")
        choices = {tr("10 seconds"): 10, tr("1 minute"): 60, tr("5 minutes"): 300}
        label = tr("Keep searching") if best else tr("Optimise")
        picked = st.menu_button(
            label, list(choices), disabled=bool(best and best.is_optimal and goal is SHORTEST)
        )
    if picked:
        searches.start_best(session.shelf(), view.problem, plans, view.scenario.id, choices[picked])
        st.rerun()
    if job and job.history and job.result and job.result.problem == view.problem:
        with st.expander(tr("How the last search went")):
            _chart(job, bound)


@st.fragment(run_every=1)
def _live(job: Job, bound_hours: float) -> None:
    apply_language()
    if job.history:
        _chart(job, bound_hours)


def _chart(job: Job, bound_hours: float) -> None:
    figure = search_chart(job.history[:], bound_hours)
    widgets.chart(figure, tr("The best plan so far against the proven minimum"), key="search")
