"""Making a plan the plan of record, and looking back at earlier ones."""

import streamlit as st

from shoesched.domain.language import moment_text, tr
from shoesched.planning.goals import GOALS
from shoesched.planning.methods import BEST
from shoesched.reporting.decision import shifts_text
from shoesched.reporting.floor_sheet import replaced_text
from shoesched.reporting.running import change_text
from shoesched.reporting.verdict import verdict
from shoesched.season.publishing import publish
from shoesched.store.scenarios import Scenario
from shoesched.ui import access, say, session, widgets
from shoesched.ui.session import View


def publish_offer(record: View) -> None:
    """Offers the plan that the other pages show, unless it is the published one."""
    season = record.season
    shown = View(season, season.chosen(record.model) or record.scenario)
    if record.scenario.published:
        say.answer(
            tr("The floor follows the plan published on {when}.", when=record.scenario.created),
            good=not (season.missed_pairs(record.model) or season.excess(record.model).pairs),
        )
    else:
        say.info(tr("No plan is published yet. Publish one to get its floor sheets."))
    if shown.scenario.published or not season.is_current(shown.scenario):
        return
    with st.container(border=True):
        say.text(f"{session.scenario_text(shown.scenario)}: {verdict([shown.forecast])}")
        if record.scenario.published:
            say.text(change_text(record.forecast, shown.forecast))
        if (
            shown.plan.method == BEST
            and (goal := shown.plan.problem.goal) != season.settings.policy.goal
        ):
            say.text(tr("Publishing it makes this the goal: {goal}.", goal=tr(GOALS[goal].title)))
        if shown.plan.added_shifts:
            say.text(shifts_text(shown.plan, season.settings.policy))
        # Keyed, so that a click can publish only the plan that was on the screen.
        if widgets.planners_button(
            tr("Publish this plan"),
            key=f"publish-{shown.scenario.id}",
            type="primary",
        ):
            with say.refusals():
                publish(access.database(), shown.plan)
                say.done(tr("Published. The floor sheets follow the new plan."))


def pick_publication(view: View) -> Scenario:
    published = {each.id: each for each in reversed(view.season.publications(view.model))}
    if len(published) == 1:
        return view.scenario
    picked = st.sidebar.selectbox(
        tr("Published on"), published, format_func=lambda key: moment_text(published[key].created)
    )
    if picked != view.scenario.id:
        say.warning(replaced_text())
    return published[picked]
