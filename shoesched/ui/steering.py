"""What the planner's last priority or pin has cost."""

from collections.abc import Callable
from typing import NamedTuple

import streamlit as st

from shoesched.domain.language import tr
from shoesched.domain.problem import Problem
from shoesched.planning.analysis.forecast import Forecast
from shoesched.reporting.steering import price_text
from shoesched.season.publishing import publish
from shoesched.store.scenarios import Scenario
from shoesched.ui import access, say, searches, session, widgets
from shoesched.ui.session import View


class _Steer(NamedTuple):
    news: Callable[[], str]  # so that it follows the language
    before: Forecast
    problem: Problem  # as it left things; after any other change, the price is no longer its own
    protected: str


def follow_up(
    view: View, steered: Scenario | None, news: Callable[[], str], protected: str = ""
) -> None:
    """`view` is from before the change."""
    if steered:
        problem = session.stored_season().require_problem(view.model)
        st.session_state["steer"] = _Steer(news, view.forecast, problem, protected)
        searches.start_steering(session.shelf(), steered)


def price(view: View) -> None:
    steer: _Steer | None = st.session_state.get("steer")
    with st.container():  # always there, so that what follows keeps its place
        if steer and steer.problem == view.problem:
            with st.container(border=True):
                _price(view, steer)


def _price(view: View, steer: _Steer) -> None:
    job = searches.best_job(session.shelf(), view.model)
    words = price_text(steer.before, view.forecast, steer.protected)
    if is_searching := bool(job and job.is_active):
        words = tr("So far, while the search goes on: {price}", price=words)
    st.markdown(f"**{say.plain(steer.news())}** {say.plain(words)}")
    widgets.figures(
        view.forecast, ["late_orders", "days_late", "chance", "machine_hours"], steer.before
    )
    is_new = view.season.published(view.model) and not view.scenario.published
    if (
        is_new
        and not is_searching
        and st.button(tr("Publish this plan"), type="primary", key=f"publish-{view.scenario.id}")
    ):
        with say.refusals():
            publish(access.database(), view.plan)
            say.done(tr("Published. The floor sheets follow the new plan."))
