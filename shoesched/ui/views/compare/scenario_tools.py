"""Running, keeping, choosing and deleting scenarios."""

import streamlit as st

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.planning.methods import method_text, packing_text, simulate
from shoesched.planning.paper.packing import Packing
from shoesched.planning.paper.simulations import Recipe
from shoesched.store import scenarios
from shoesched.store.scenarios import Scenario
from shoesched.ui import access, say, session
from shoesched.ui.session import View


def scenario_names(view: View) -> dict[Scenario, str]:
    """The model's scenarios, each under a name that no other has."""
    names: dict[Scenario, str] = {}
    record = scenarios.plan_of_record(view.workspace.scenarios, view.problem.model)
    for scenario in view.workspace.scenarios_of(view.problem.model):
        if scenario.published and scenario not in (record, view.scenario):
            continue
        name = session.scenario_text(scenario)
        if session.plan_of(scenario).problem != view.problem:
            name = tr("{name} (older data)", name=name)
        while name in names.values():
            name += " ′"
        names[scenario] = name
    return names


def run_form(view: View) -> None:
    with st.form("recipe", border=False):
        merge = st.checkbox(tr("Merge groups of one colour into blocks"), True)
        packings = st.pills(
            tr("Packings to try; each block takes the shortest"),
            list(Packing),
            selection_mode="multi",
            default=[Packing.MULTIFIT],
            format_func=packing_text,
        )
        fill = st.checkbox(tr("Fill idle arms with later orders"), True)
        with st.container(horizontal=True):
            run_mix = st.form_submit_button(tr("Run this mix"), type="primary")
            run_all = st.form_submit_button(tr("Run the four simulations"))
    with say.refusals():
        if run_all:
            session.shelf().save(simulate(view.problem))
            say.done(tr("The four simulations are up to date."))
        if run_mix:
            if not packings:
                raise InputError(tr("Pick at least one packing."))
            method = Recipe(merge, tuple(p for p in Packing if p in packings), fill).method
            session.shelf().save(simulate(view.problem, [method]))
            say.done(tr("Added: {name}", name=method_text(method)))


def manage(view: View, names: dict[Scenario, str]) -> None:
    say.caption(tr("A scenario gives way to the next run of its method, unless you name it."))
    by_id = {scenario.id: scenario for scenario in names}
    picked = st.selectbox(
        tr("Scenario"),
        by_id,
        list(by_id).index(view.scenario.id),
        format_func=lambda key: names[by_id[key]],
        key=f"managed-{view.problem.model}",
    )
    scenario = by_id[picked]
    with st.form("scenario", border=False):
        name = st.text_input(tr("Name"), scenario.name or "", 60, key=f"name-{scenario.id}")
        with st.container(horizontal=True):
            keep = st.form_submit_button(tr("Keep under this name"))
            show = st.form_submit_button(tr("Show on every page"), disabled=scenario.chosen)
            delete = st.form_submit_button(
                tr("Delete"),
                disabled=scenario.chosen or scenario.published,
                help=tr("Show another scenario first.") if scenario.chosen else None,
            )
    with say.refusals():
        if keep:
            scenarios.keep_scenario(access.database(), scenario, name)
            say.done(tr("Kept as {name}.", name=name))
        if show:
            session.shelf().choose(scenario)
            say.done(tr("Every page now shows {name}.", name=names[scenario]))
        if delete:
            scenarios.delete_scenario(access.database(), scenario)
            say.done(tr("Deleted: {name}", name=names[scenario]))
