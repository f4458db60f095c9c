"""What there is to compare."""

from dataclasses import replace
from typing import NamedTuple

from shoesched.domain.language import list_text, tr
from shoesched.domain.names import model_text
from shoesched.planning.analysis.forecast import forecast_of
from shoesched.planning.methods import plan_title
from shoesched.planning.retime import with_shifts
from shoesched.reporting.changes import changes_text
from shoesched.reporting.comparison import Contender
from shoesched.season.scenarios import method_for
from shoesched.season.what_ifs import Trial, trial_of
from shoesched.store.scenarios import Scenario
from shoesched.ui import session
from shoesched.ui.session import View


class Field(NamedTuple):
    today: Contender
    what_ifs: dict[Trial, Contender | None]  # None until it has been run
    saved: dict[Scenario, Contender]  # the model's other plans

    @property
    def own(self) -> list[Contender]:
        """Today's plan, then what the planner has made or named."""
        named = (each for s, each in self.saved.items() if s.name or s.chosen)
        return [self.today, *filter(None, self.what_ifs.values()), *named]

    @property
    def everyone(self) -> list[Contender]:
        return list(dict.fromkeys([*self.own, *self.saved.values()]))


def field_of(view: View) -> Field:
    season, names = view.season, set[str]()

    def apart(contender: Contender) -> Contender:
        while contender.name in names:
            contender = replace(contender, name=contender.name + " ′")
        names.add(contender.name)
        return contender

    followed = View(season, season.followed(view.model) or view.scenario)
    forecast = view.forecast_for(with_shifts(followed.plan, ()))
    title = session.scenario_text(followed.scenario)
    today = apart(Contender(tr("Today's plan"), title, forecast, view.problem.calendar))
    trials = (trial_of(season, what_if) for what_if in season.what_ifs)
    what_ifs = {
        trial: (found := _what_if(view, trial)) and apart(found)
        for trial in trials
        if view.model in (trial.what_if.model, *trial.problems)
    }
    others = (each for each in season.scenarios_of(view.model) if each != followed.scenario)
    saved = {scenario: apart(found) for scenario in others if (found := _saved(view, scenario))}
    return Field(today, what_ifs, saved)


def assumptions_text(view: View, trial: Trial) -> str:
    what_if = trial.what_if
    parts = [changes_text(what_if.changes)] * bool(what_if.changes)
    if not parts or what_if.method != method_for(view.season.settings.policy.goal):
        parts.append(session.saved_method_text(what_if.method))
    if others := [model_text(model) for model in trial.problems if model != view.model]:
        parts.append(tr("also changes {models}", models=list_text(others)))
    return " · ".join(parts + [tr("approved")] * bool(what_if.approved))


def _what_if(view: View, trial: Trial) -> Contender | None:
    if not (plan := trial.plans.get(view.model)):
        return None
    name, assumes, calendar = (
        trial.what_if.name,
        assumptions_text(view, trial),
        view.problem.calendar,
    )
    if trial.season and trial.is_current:
        return Contender(name, assumes, trial.season.forecast(view.model, plan), calendar)
    own = plan.problem.calendar  # closures made since are no part of what it adds
    extra = tuple(period for period in own.extra if period in calendar.extra)
    usual = replace(own, extra=extra, shifts=min(own.shifts, calendar.shifts))
    return Contender(_older(name), assumes, forecast_of(plan), usual, is_current=False)


def _saved(view: View, scenario: Scenario) -> Contender | None:
    """Of those from older data, only the ones in use."""
    season, name, calendar = view.season, session.scenario_text(scenario), view.problem.calendar
    is_current = not scenario.published and season.is_current(scenario)
    if not (is_current or scenario.chosen or scenario.name):
        return None
    plan = season.plan(scenario)
    if is_current:
        return Contender(name, plan_title(plan), View(season, scenario).forecast, calendar)
    return Contender(
        _older(name), plan_title(plan), forecast_of(plan), plan.problem.calendar, is_current=False
    )


def _older(name: str) -> str:
    return tr("{name} (older data)", name=name)
