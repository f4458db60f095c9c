"""What a browser session is looking at: the season, a model, and one of that model's plans."""

import threading
from collections.abc import Sequence
from dataclasses import dataclass
from uuid import uuid4

import streamlit as st

from shoesched.domain.language import list_text, tr
from shoesched.domain.names import model_text
from shoesched.domain.plan import Plan
from shoesched.domain.problem import Problem
from shoesched.planning.analysis.forecast import Forecast
from shoesched.planning.methods import best_simulation, goal_title, method_text, simulate
from shoesched.reporting.outlook import outdated_text, sheet_warnings, unplanned_text
from shoesched.reporting.running import unrecorded_text
from shoesched.reporting.steering import ignored_text, pin_warnings
from shoesched.reporting.verdict import all_on_time
from shoesched.season.advice import ADVICE_METHOD
from shoesched.season.days import gaps_of
from shoesched.season.outlook import outlook
from shoesched.season.publishing import publish
from shoesched.season.scenarios import as_scenarios, goal_of
from shoesched.season.state import Season, load_season
from shoesched.store.scenarios import Scenario, plain_method
from shoesched.ui import access, jobs, navigation, say, searches
from shoesched.ui.job_status import job_status
from shoesched.ui.shelf import PrivateShelf, Shelf, shared_shelf
from shoesched.ui.views.orders.samples import sample_buttons

_first_plans_lock = threading.Lock()


@dataclass(frozen=True)
class View:
    season: Season
    scenario: Scenario

    @property
    def model(self) -> str:
        return self.scenario.model

    @property
    def problem(self) -> Problem:
        return self.season.require_problem(self.model)

    @property
    def plan(self) -> Plan:
        """The scenario, carried on to things as they stand."""
        return self.season.carried_on(self.scenario).plan

    @property
    def forecast(self) -> Forecast:
        return self.forecast_for(self.plan)

    def forecast_for(self, plan: Plan) -> Forecast:
        return self.season.forecast(self.model, plan)


def shelf() -> Shelf:
    if not access.looks_only():
        return Shelf(access.database())
    private: Shelf = st.session_state.setdefault("shelf", PrivateShelf(access.database()))
    return private


def stored_season() -> Season:
    """The same for every visitor."""
    return load_season(access.database())


def identity() -> str:
    """Tells this browser session from the others."""
    return str(st.session_state.setdefault("identity", uuid4().hex))


def scenario_text(scenario: Scenario) -> str:
    if scenario.name:
        return scenario.name
    if scenario.published:
        return tr("Published · {when}", when=f"{scenario.created:%Y-%m-%d %H:%M}")
    if scenario.method == ADVICE_METHOD:
        return tr("Best · fewest added shifts")
    return saved_method_text(scenario.method)


def saved_method_text(method: str) -> str:
    return goal_title(goal) if (goal := goal_of(method)) else method_text(plain_method(method))


def open_season() -> Season:
    """With a plan for every model that needs one. With no orders, says so and stops the page."""
    if not (season := stored_season()).models:
        jobs.prepare()
        _invite(season)
    progress = st.container()  # always there, so that what follows keeps its place
    if any(not season.chosen(model) for model in season.problems):
        with _first_plans_lock, progress:
            season = stored_season()
            unplanned = [model for model in season.problems if not season.chosen(model)]
            plan_afresh(shared_shelf(access.database()), season, unplanned)
        season = stored_season()
    return season


def open_view(follow_published: bool = False, with_advice: bool = False) -> View:
    """The plan for this page to show, under any notice that goes with it."""
    if not (models := list(open_season().problems)):
        say.info(tr("Everything is made. There is nothing left to plan."))
        navigation.link("production", tr("Go to Production"))
        st.stop()
    return view_of(pick_model(models), follow_published, with_advice)


def view_of(model: str, follow_published: bool = False, with_advice: bool = False) -> View:
    view = _view(model, follow_published)
    if with_advice and searches.advise_if_lacking(access.database(), view.plan):
        view = _view(model, follow_published)
    if follow_published and view.scenario.published:
        st.sidebar.caption(say.plain(scenario_text(view.scenario)))
    else:
        _pick_scenario(view)
    show_jobs()
    with st.container():  # always there, so that what follows keeps its place
        _notices(view)
    return view


def show_jobs() -> None:
    job_status(shared_shelf(access.database()).owner, shelf().owner)


def pick_model(models: Sequence[str]) -> str:
    if len(models) == 1:
        return models[0]
    forecasts = outlook(stored_season()).forecasts
    late = [each.model for each in forecasts if each.model in models and not all_on_time([each])]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        usual = models.index(late[0]) if late else 0
        model = st.selectbox(
            tr("Model"), models, usual, model_text, key="model", persist_state="session", width=280
        )
        if others := [model_text(each) for each in late if each != model]:
            say.text(tr("✕ There are late orders for {models}.", models=list_text(others)))
    return model


def plan_afresh(onto: Shelf, season: Season, models: Sequence[str]) -> None:
    """The paper's plan shows at once; the optimiser's takes its place when it is ready."""
    progress = st.progress(0.0)
    for done, model in enumerate(models):
        doing = tr("Planning {model}…", model=model_text(model))
        progress.progress(done / len(models), say.plain(doing))
        problem, earlier = season.require_problem(model), season.chosen(model)
        plans = simulate(problem)
        saved = as_scenarios(season, plans, choose=best_simulation(plans))
        plans += [season.plan(earlier)] if earlier else []
        onto.save(saved)
        shown = next(scenario for scenario in saved if scenario.chosen)
        searches.start_best(onto, problem, plans, in_place_of=shown.id)
    progress.empty()


def plan_again_button(season: Season, models: Sequence[str], key: str = "plan-afresh") -> None:
    if st.button(tr("Plan again"), type="primary", icon=":material/refresh:", key=key):
        plan_afresh(shelf(), season, models)
        st.rerun()


def catch_up_button(season: Season, models: Sequence[str]) -> None:
    """Publishes the forecast itself: the same sequence, from where the floor really is."""
    if not access.looks_only() and st.button(
        tr("Update the floor sheets"), icon=":material/print:"
    ):
        with say.refusals():
            for published in filter(None, map(season.published, models)):
                publish(access.database(), season.carried_on(published).plan)
            say.done(tr("Published. The floor sheets follow the new plan."))


def sheets_notice(season: Season, model: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        if found := sheet_warnings(season.missed_pairs(model), season.excess(model).pairs):
            say.warning("\n".join(found))
            catch_up_button(season, [model])


def _view(model: str, follow_published: bool) -> View:
    season = shelf().season()
    scenario = season.followed(model) if follow_published else season.chosen(model)
    if scenario is None or not season.problem(model):  # another tab has just changed it
        st.rerun()
    return View(season, scenario)


def _invite(season: Season) -> None:
    if season.orders:
        say.info(tr("There is nothing to plan: no active order has any pairs."))
    else:
        say.info(tr("There are no orders yet. Upload your order book, or try a sample."))
    navigation.link("orders", tr("Go to Orders"))
    if not season.orders:
        sample_buttons(season)
    st.stop()


def _pick_scenario(view: View) -> None:
    saved = {scenario.id: scenario for scenario in view.season.scenarios_of(view.model)}
    picked = st.sidebar.selectbox(
        tr("Plan shown"),
        saved,
        list(saved).index(view.scenario.id),
        format_func=lambda key: scenario_text(saved[key]),
        key=f"scenario-{view.season.revision}-{view.scenario.id}",
        help=tr("Every page shows this plan. Make others in Compare."),
    )
    if picked != view.scenario.id:
        shelf().choose(saved[picked])
        st.rerun()


def _notices(view: View) -> None:
    season, scenario, published = view.season, view.scenario, view.season.published(view.model)
    if gaps := gaps_of(season, view.model):
        say.warning(unrecorded_text(gaps))
    if flagged := [*filter(None, [ignored_text(view.plan)]), *pin_warnings(view.plan)]:
        say.warning("\n".join(flagged))
    if published and published.id == scenario.id:
        if pairs := season.carried_on(scenario).unplanned_pairs:
            say.warning(unplanned_text(pairs))
        sheets_notice(season, view.model)
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        if not season.is_current(scenario):
            say.warning(outdated_text())
            plan_again_button(season, [view.model])
        elif published:
            say.info(
                tr("This is a scenario. The floor and the Overview follow the published plan.")
            )
        if published and st.button(tr("Show the published plan")):
            shelf().choose(published)
            st.rerun()
