"""Trying changes to today's data, without touching it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from shoesched.domain.changes import Change, NewValue, WhatIf, applied
from shoesched.domain.errors import InputError
from shoesched.domain.language import tr, translatable
from shoesched.domain.plan import Plan
from shoesched.domain.problem import Problem
from shoesched.planning.analysis.forecast import Forecast
from shoesched.planning.limits import Budget, Limits, Watcher
from shoesched.planning.methods import BEST, METHODS, simulate
from shoesched.season.promising import current_plan
from shoesched.season.scenarios import goal_of, scenario_for
from shoesched.season.state import Season, changing
from shoesched.store import scenarios, what_ifs
from shoesched.store.database import Database


@dataclass(frozen=True, eq=False)
class Trial:
    """A what-if, as it fares today."""

    what_if: WhatIf
    plans: dict[str, Plan]  # by model, as last run
    problems: dict[str, Problem]  # of the models that it changes, and of its own
    season: Season | None = None  # with the changes; None if they no longer make sense
    fault: str = ""

    @property
    def is_current(self) -> bool:
        planned = {model: plan.problem for model, plan in self.plans.items()}
        return bool(self.season) and planned == self.problems


def changed(season: Season, changes: Sequence[Change]) -> Season:
    """Raises `InputError` on a change that makes no sense."""
    for change in changes:
        if isinstance(change, NewValue) and change.setting.key == "start":
            _refuse_a_past_start(season, change)
    return season.with_data(*applied(changes, season.settings, season.ledger))


def trial_of(season: Season, what_if: WhatIf) -> Trial:
    plans = {each.model: season.plan(each) for each in season.trials_of(what_if.id)}
    try:
        tried, problems = season.once(("tried", what_if.id), lambda: _tried(season, what_if))
    except InputError as refusal:  # not kept, since it is in the asker's language
        return Trial(what_if, plans, {}, fault=str(refusal))
    return Trial(what_if, plans, problems, tried)


def save_what_if(database: Database, what_if: WhatIf) -> None:
    """A new one, or one edited. Plans made for other changes are dropped."""
    what_if = replace(
        what_if, name=what_if.name.strip(), by_director=not database.may_write, approved=None
    )
    if not what_if.name:
        raise InputError(tr("Give the scenario a name."))
    with changing(database.for_trials, None) as (connection, season):
        if any(w.name == what_if.name and w.id != what_if.id for w in season.what_ifs):
            raise InputError(tr("There is already a what-if named {name}.", name=what_if.name))
        _tried(season, what_if)
        for old in (each for each in season.what_ifs if each.id == what_if.id):
            _require_own(database, old)
            if _asks_the_same(old, what_if):
                what_if = replace(what_if, approved=old.approved)
            else:
                _refuse_approved(old)
                scenarios.delete_trials(connection, old.id)
        what_ifs.save_what_if(connection, what_if)


def delete_what_if(database: Database, what_if: WhatIf) -> None:
    _require_own(database, what_if)
    action = translatable("Deleted a scenario")
    with changing(database.for_trials, action, what_if.name) as (connection, season):
        for stored in (each for each in season.what_ifs if each.id == what_if.id):
            _refuse_approved(stored)
        what_ifs.delete_what_if(connection, what_if.id)


def may_edit(database: Database, what_if: WhatIf) -> bool:
    return database.may_write or what_if.by_director


def run_what_if(
    database: Database, season: Season, what_if: WhatIf, limits: Limits, watch: Watcher
) -> None:
    """Stores its plans, unless it was edited or deleted while they were made."""
    (tried, problems), budget = _tried(season, what_if), Budget(limits, watch)
    earlier, plans = trial_of(season, what_if).plans, []
    for done, (model, problem) in enumerate(problems.items()):
        known = [*filter(None, [current_plan(season, model), earlier.get(model)])]
        stage = budget.stage(1 / (len(problems) - done))
        plans.append(_plan_by(what_if.method, problem, *stage, known))
    with changing(database.for_trials, None) as (connection, now):
        if any(each.id == what_if.id and _asks_the_same(each, what_if) for each in now.what_ifs):
            scenarios.delete_trials(connection, what_if.id)
            for plan in plans:
                scenario = replace(scenario_for(tried, plan), trial=what_if.id)
                scenarios.add_scenario(connection, scenario, plan)


def sweep(
    season: Season, base: WhatIf, variants: Sequence[Change], limits: Limits, watch: Watcher
) -> list[Forecast]:
    """The base with each variant in turn, until it is stopped. Nothing is stored."""
    budget, forecasts = Budget(limits, watch), list[Forecast]()
    known = [*filter(None, [current_plan(season, base.model)])]
    for done, variant in enumerate(variants):
        if budget.stopped:
            break
        tried, problems = _tried(season, replace(base, changes=(*base.changes, variant)))
        stage = budget.stage(1 / (len(variants) - done))
        known.append(_plan_by(base.method, problems[base.model], *stage, known[:1] + known[-1:]))
        forecasts.append(tried.forecast(base.model, known[-1]))
    return forecasts


def _plan_by(
    method: str, problem: Problem, limits: Limits, watch: Watcher, known: Sequence[Plan]
) -> Plan:
    """`method` is a scenario's: the optimiser with a goal, or a simulation."""
    if goal := goal_of(method):
        return METHODS[BEST].plan(replace(problem, goal=goal), limits, watch, known)
    return simulate(problem, [method])[0]


def _tried(season: Season, what_if: WhatIf) -> tuple[Season, dict[str, Problem]]:
    tried = changed(season, what_if.changes)
    if what_if.model not in tried.problems:
        raise InputError(tr("With these changes, there is nothing left to plan."))
    return tried, {
        model: problem
        for model, problem in tried.problems.items()
        if model == what_if.model or problem != season.problem(model)
    }


def _asks_the_same(one: WhatIf, other: WhatIf) -> bool:
    return (one.changes, one.method) == (other.changes, other.method)


def _require_own(database: Database, what_if: WhatIf) -> None:
    if not may_edit(database, what_if):
        raise InputError(tr("This what-if is the planner's. Copy it, and change the copy."))


def _refuse_approved(what_if: WhatIf) -> None:
    if what_if.approved:
        raise InputError(
            tr("This what-if is approved. Copy it, or decline or withdraw it on the Overview.")
        )


def _refuse_a_past_start(season: Season, change: NewValue) -> None:
    if change.value < season.today:
        raise InputError(tr("A plan cannot start in the past. Today is {day}.", day=season.today))
    for model in season.problems:
        if change.value <= (last := season.ledger.last_recorded(model).date()):
            raise InputError(tr("Production is recorded for {day}. Start after that.", day=last))
