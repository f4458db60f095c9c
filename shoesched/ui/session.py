"""What a browser session is looking at: the database, a model, and that model's chosen plan."""

from dataclasses import dataclass
from uuid import uuid4

import streamlit as st

from shoesched.domain.language import list_text, tr
from shoesched.domain.names import model_text
from shoesched.domain.plan import Plan
from shoesched.domain.problem import Problem
from shoesched.planning.methods import best_simulation, method_text, simulate
from shoesched.store import scenarios
from shoesched.store.scenarios import Scenario
from shoesched.store.workspace import Workspace
from shoesched.ui import access, navigation, say, searches
from shoesched.ui.job_status import job_status
from shoesched.ui.shelf import PrivateShelf, Shelf
from shoesched.ui.views.orders.samples import sample_buttons


@dataclass(frozen=True)
class View:
    workspace: Workspace
    problem: Problem  # as the orders and settings stand now
    scenario: Scenario
    plan: Plan

    @property
    def is_stale(self) -> bool:
        return self.plan.problem != self.problem


def shelf() -> Shelf:
    if not access.looks_only():
        return Shelf(access.database())
    private: Shelf = st.session_state.setdefault("shelf", PrivateShelf(access.database()))
    return private


def workspace() -> Workspace:
    return shelf().workspace()


def plan_of(scenario: Scenario) -> Plan:
    return shelf().plan(scenario)


def identity() -> str:
    """Tells this browser session from the others."""
    return str(st.session_state.setdefault("identity", uuid4().hex))


def scenario_text(scenario: Scenario) -> str:
    if scenario.published and not scenario.name:
        return tr("Published · {when}", when=f"{scenario.created:%Y-%m-%d %H:%M}")
    if not scenario.name and scenario.method.endswith(scenarios.WITH_SHIFTS):
        name = method_text(scenario.method.removesuffix(scenarios.WITH_SHIFTS))
        return tr("{name} · with added shifts", name=name)
    return scenario.name or method_text(scenario.method)


def open_view(follow_published: bool = False, warn_if_stale: bool = True) -> View:
    """The plan for this page to show. With no orders, says what to do and stops the page."""
    stored = workspace()
    if not (models := list(stored.problems)):
        _invite(stored)
    if unplanned := [p for p in stored.problems.values() if not _chosen(stored, p.model)]:
        plan_afresh(unplanned, [])
        stored = workspace()
    view = view_of(stored, _pick_model(models), follow_published)
    if follow_published and view.scenario.published:
        st.sidebar.caption(say.plain(scenario_text(view.scenario)))
    else:
        _pick_scenario(view)
    job_status(shelf().owner)
    if view.is_stale and warn_if_stale:
        offer_to_plan_again([view])
    return view


def view_of(stored: Workspace, model: str, follow_published: bool = False) -> View:
    published = scenarios.plan_of_record(stored.scenarios, model) if follow_published else None
    scenario = published or _chosen(stored, model)
    if scenario is None:  # another tab has just deleted it
        st.rerun()
    return View(stored, stored.problems[model], scenario, plan_of(scenario))


def plan_afresh(problems: list[Problem], earlier: list[Plan]) -> None:
    """The paper's plan shows at once; the optimiser's takes its place when it is ready."""
    progress = st.progress(0.0)
    for done, problem in enumerate(problems):
        doing = tr("Planning {model}…", model=model_text(problem.model))
        progress.progress(done / len(problems), say.plain(doing))
        plans = simulate(problem)
        own = [plan for plan in earlier if plan.problem.model == problem.model]
        shown = best_simulation(plans)
        ids = shelf().save(plans, choose=shown)
        searches.start_best(shelf(), problem, plans + own, in_place_of=ids[shown])
    progress.empty()


def _chosen(stored: Workspace, model: str) -> Scenario | None:
    return next((scenario for scenario in stored.scenarios_of(model) if scenario.chosen), None)


def _invite(stored: Workspace) -> None:
    if stored.orders:
        say.info(tr("There is nothing to plan: no active order has any pairs."))
    else:
        say.info(tr("There are no orders yet. Upload your order book, or try a sample."))
    navigation.link("orders", tr("Go to Orders"))
    if not stored.orders:
        sample_buttons(stored)
    st.stop()


def _pick_model(models: list[str]) -> str:
    if len(models) == 1:
        return models[0]
    return st.selectbox(
        tr("Model"), models, format_func=model_text, key="model", persist_state="session", width=280
    )


def _pick_scenario(view: View) -> None:
    saved = {scenario.id: scenario for scenario in view.workspace.scenarios_of(view.problem.model)}
    picked = st.sidebar.selectbox(
        tr("Plan shown"),
        saved,
        list(saved).index(view.scenario.id),
        format_func=lambda key: scenario_text(saved[key]),
        key=f"scenario-{view.workspace.revision}-{view.scenario.id}",
        help=tr("Every page shows this plan. Make others in Compare."),
    )
    if picked != view.scenario.id:
        shelf().choose(saved[picked])
        st.rerun()


def offer_to_plan_again(stale: list[View]) -> None:
    models = list_text(model_text(view.problem.model) for view in stale)
    what_ifs = [view for view in stale if not view.scenario.published]
    with st.container(horizontal=True, vertical_alignment="center"):
        say.warning(
            tr("The plan for {models} was made from older orders or settings.", models=models)
        )
        if len(what_ifs) < len(stale):
            navigation.link("replan", tr("Replan"))
        again = what_ifs and st.button(tr("Plan again"), type="primary", icon=":material/refresh:")
    if again:
        plan_afresh([view.problem for view in what_ifs], [view.plan for view in what_ifs])
        st.rerun()
