"""The three goals side by side, and what each costs."""

from dataclasses import replace

import streamlit as st

from shoesched.domain.language import plural, tr
from shoesched.planning.analysis.forecast import ForecastFigures
from shoesched.planning.goals import GOALS, LEAST_STOCK, SAFEST, SHORTEST
from shoesched.reporting.comparison import Contender
from shoesched.reporting.measures import chance_text
from shoesched.season.scenarios import method_for
from shoesched.ui import access, say, searches, session, widgets
from shoesched.ui.charts.chance import stock_chart
from shoesched.ui.session import View
from shoesched.ui.shelf import shared_shelf
from shoesched.ui.views.compare.comparison import leading_figures
from shoesched.ui.views.compare.contenders import Field


def goals_view(view: View, field: Field) -> None:
    followed = view.season.followed(view.model)
    saved = {s.method: each for s, each in field.saved.items() if each.is_current}
    if followed and not followed.published and view.season.is_current(followed):
        saved[followed.method] = replace(field.today, name=field.today.assumes)
    found = {goal: saved[method_for(goal)] for goal in GOALS if method_for(goal) in saved}
    _find_the_others(view, found)
    if SHORTEST.name in found:
        say.text(" ".join(_prices({goal: each.figures for goal, each in found.items()})))
    if found:
        leading_figures(list(found.values()))
        say.heading(tr("Stock over time"))
        plans = [each.forecast.plan for each in found.values()]
        names = [tr(GOALS[goal].title).capitalize() for goal in found]
        widgets.chart(stock_chart(plans, names), tr("Stock over time"))


def _find_the_others(view: View, found: dict[str, Contender]) -> None:
    """By themselves while the season is being planned. Once it runs, the data changes daily."""
    lacking = [goal for goal in GOALS if goal not in found]
    shelf, season = shared_shelf(access.database()), view.season
    untried = [goal for goal in lacking if not searches.has_tried(shelf, view.problem, goal)]
    if found and untried and not season.published(view.model):
        searches.start_goals(shelf, view.problem, untried, [view.plan])
        st.rerun()
    if lacking and not searches.is_busy(shelf) and st.button(tr("Compare the three goals")):
        searches.start_goals(session.shelf(), view.problem, lacking, [view.plan])
        st.rerun()


def _prices(figures: dict[str, ForecastFigures]) -> list[str]:
    shortest, prices = figures[SHORTEST.name], []
    if (safest := figures.get(SAFEST.name)) and safest.chance > shortest.chance:
        prices.append(
            tr(
                "The safest plan raises the chance from {low} to {high}, for {hours} more machine "
                "hours.",
                low=chance_text(shortest.chance),
                high=chance_text(safest.chance),
                hours=max(0.0, safest.machine_hours - shortest.machine_hours),
            )
        )
        if (days := safest.working_days - shortest.working_days) > 0:
            prices.append(
                plural("It ends {n} working day later.", "It ends {n} working days later.", days)
            )
    if (lean := figures.get(LEAST_STOCK.name)) and lean.stock_pair_days < shortest.stock_pair_days:
        saved = chance_text(1 - lean.stock_pair_days / shortest.stock_pair_days)
        prices.append(
            tr("The least-stock plan holds {share} less stock than the shortest.", share=saved)
        )
    return prices
