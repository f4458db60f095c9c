"""Running, keeping, choosing and deleting scenarios."""

import streamlit as st

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.planning.methods import method_text, packing_text, simulate
from shoesched.planning.paper.packing import Packing
from shoesched.planning.paper.simulations import Recipe
from shoesched.season import scenarios
from shoesched.ui import access, say, session
from shoesched.ui.session import View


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
            session.shelf().save(scenarios.as_scenarios(view.season, simulate(view.problem)))
            say.done(tr("The four simulations are up to date."))
        if run_mix:
            if not packings:
                raise InputError(tr("Pick at least one packing."))
            method = Recipe(merge, tuple(p for p in Packing if p in packings), fill).method
            plans = simulate(view.problem, [method])
            session.shelf().save(scenarios.as_scenarios(view.season, plans))
            say.done(tr("Added: {name}", name=method_text(method)))


def manage(view: View) -> None:
    names = {each: session.scenario_text(each) for each in view.season.scenarios_of(view.model)}
    say.caption(tr("A scenario gives way to the next run of its method, unless you name it."))
    # By method where it has no name, so that a search ending cannot wipe what is being typed.
    places = {s.id if s.is_kept else s.method: s for s in names}
    labels = {place: names[scenario] for place, scenario in places.items()}
    with st.form("scenario", border=False):
        shown = next(at for at, each in enumerate(places.values()) if each.id == view.scenario.id)
        key = f"managed-{view.model}"
        shown = (
            list(places).index(named)
            if (named := st.session_state.get(f"named-{key}")) in places
            else shown
        )
        picked = st.selectbox(tr("Scenario"), places, shown, labels.__getitem__, key=key)
        scenario, may_keep = places[picked], not access.looks_only()
        name = st.text_input(tr("Name"), max_chars=60, key=f"name-{key}") if may_keep else ""
        with st.container(horizontal=True):
            keep = may_keep and st.form_submit_button(tr("Keep under this name"))
            show = st.form_submit_button(tr("Show on every page"))
            delete = may_keep and st.form_submit_button(tr("Delete"))
    with say.refusals():
        if keep:
            scenarios.keep_scenario(access.database(), scenario, name)
            st.session_state[f"named-{key}"] = scenario.id  # its place in the list from now on
            say.done(tr("Kept as {name}.", name=name))
        if show:
            session.shelf().choose(scenario)
            say.done(tr("Every page now shows {name}.", name=names[scenario]))
        if delete:
            if scenario.published:
                raise InputError(tr("A published plan is kept for the record."))
            if scenario.chosen:
                raise InputError(tr("Show another scenario first."))
            scenarios.delete_scenario(access.database(), scenario)
            say.done(tr("Deleted: {name}", name=names[scenario]))
