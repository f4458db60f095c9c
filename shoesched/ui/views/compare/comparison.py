"""Scenarios side by side."""

from collections.abc import Sequence
from html import escape
from typing import NamedTuple

import streamlit as st

from shoesched.domain.language import number_text, plural, tr
from shoesched.planning.analysis.forecast import Forecast, forecast_of
from shoesched.planning.goals import Goal
from shoesched.reporting.measures import chance_text, measures
from shoesched.reporting.verdict import is_safe
from shoesched.season.scenarios import method_for
from shoesched.store.scenarios import Scenario
from shoesched.ui import say, session, widgets
from shoesched.ui.session import View

_STYLE = """<style>
.comparison { overflow-x: auto; font-size: 0.9rem; white-space: nowrap }
.comparison table { width: 100%; border-collapse: collapse }
.comparison tr { border-bottom: 1px solid #8b929b40 }
.comparison th, .comparison td { padding: 0.3rem 0.5rem; text-align: left; vertical-align: top }
.comparison th { font-weight: 600 }
</style>"""


class Contender(NamedTuple):
    scenario: Scenario
    name: str  # that no other has
    forecast: Forecast
    is_current: bool  # so it can be held against the others


def contenders(view: View) -> list[Contender]:
    """The published plan as it is carried on. Of those from older data, only the ones in use."""
    season, found = view.season, list[Contender]()
    for scenario in season.scenarios_of(view.model):
        name = session.scenario_text(scenario)
        is_current = scenario == season.published(view.model) or (
            not scenario.published and season.is_current(scenario)
        )
        if is_current:
            forecast = View(season, scenario).forecast
        elif scenario.chosen or scenario.name:
            name, forecast = (
                tr("{name} (older data)", name=name),
                forecast_of(season.plan(scenario)),
            )
        else:
            continue
        while any(name == other.name for other in found):
            name += " ′"
        found.append(Contender(scenario, name, forecast, is_current))
    return found


def comparison_answer(shown: Sequence[Contender], baseline: Contender, goal: Goal) -> None:
    def rank(each: Contender) -> tuple[float, ...]:
        """A plan with more hours to work in is no fair rival."""
        plan = each.forecast.plan
        return (
            plan.figures.added_hours,
            *goal.rank(plan),
            each.scenario.method != method_for(goal.name),
        )

    if not (best := min((each for each in shown if each.is_current), key=rank, default=None)):
        say.answer(tr("None of these was made from today's orders and settings."), good=False)
        return
    figures, base = best.forecast.figures, baseline.forecast.figures
    sentence = plural(
        "The best is “{name}”: {n} late order, and production ends on {end}.",
        "The best is “{name}”: {n} late orders, and production ends on {end}.",
        figures.late_orders,
        name=best.name,
        end=figures.end_date,
    )
    if not figures.late_orders:
        sentence += " " + tr(
            "The chance that it holds is {chance}.", chance=chance_text(figures.chance)
        )
    if baseline.is_current and (saved := base.working_days - figures.working_days) > 0:
        sentence += " " + plural(
            "It saves {n} working day on “{baseline}”.",
            "It saves {n} working days on “{baseline}”.",
            saved,
            baseline=baseline.name,
        )
    say.answer(sentence, is_safe([best.forecast]))


def comparison_table(shown: Sequence[Contender], baseline: Contender) -> None:
    names, figures = [each.name for each in shown], [each.forecast.figures for each in shown]
    base, rows = baseline.forecast.figures, []
    for key, measure in measures().items():
        cells = [(measure.text(own), measure.difference(own, base)) for own in figures]
        shows_change = key != "end_date"  # the next rows give it, in working days
        rows.append([measure.label, *(f"{a} ({b})" if b and shows_change else a for a, b in cells)])
        if key == "working_days":
            saved = (base.working_days - own.working_days for own in figures)
            rows.append([tr("Working days saved"), *map(number_text, saved)])
    st.html(_html_table(names, rows))
    say.caption(tr("In brackets: the difference from the baseline."))
    with st.expander(tr("What these figures mean")):
        st.markdown("\n".join(f"- **{m.label}.** {m.help}" for m in measures().values()))
    widgets.download_button(
        tr("Download as CSV"), lambda: widgets.csv_bytes([["", *names], *rows]), "comparison.csv"
    )


def _html_table(names: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """A grid cannot wrap its headings, and `st.table` is slow with this many cells."""
    head = "".join(f"<th>{escape(name).replace(' · ', '<br>')}</th>" for name in ["", *names])
    body = "".join(
        f"<tr><th>{escape(label)}</th>{''.join(f'<td>{escape(cell)}</td>' for cell in cells)}</tr>"
        for label, *cells in rows
    )
    return f'{_STYLE}<div class="comparison"><table><tr>{head}</tr>{body}</table></div>'
