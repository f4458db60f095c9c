"""Writing a plan's added shifts into the calendar, and taking them out again."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from duckdb import DuckDBPyConnection

from shoesched.domain.calendar import Period
from shoesched.domain.evaluate import evaluate
from shoesched.domain.language import translatable
from shoesched.domain.plan import Plan
from shoesched.domain.settings import Settings
from shoesched.store import undo
from shoesched.store.database import Database
from shoesched.store.plans import inputs_digest, plan_from_json, plan_json
from shoesched.store.problems import load_problems, require_current
from shoesched.store.production import load_production
from shoesched.store.scenarios import add_scenario, load_scenarios, plan_of_record
from shoesched.store.settings import load_settings, save_settings

SHIFTS = "shifts"


def adopt_shifts(database: Database, plan: Plan, shown_before: Plan) -> None:
    model = plan.problem.model
    dates = ", ".join(f"{period.first} – {period.last}" for period in plan.added_shifts)
    with database.write(translatable("Adopted shifts"), f"{model} {dates}") as connection:
        require_current(connection, plan.problem)
        _show(connection, write_shifts(connection, plan))
        before = {"method": shown_before.method, "plan": plan_json(shown_before)}
        before["inputs"] = inputs_digest(shown_before.problem)
        periods = [[period.first, period.last, period.shifts] for period in plan.added_shifts]
        undo.remember(connection, SHIFTS, model, {"periods": periods, **before})


def write_shifts(connection: DuckDBPyConnection, plan: Plan) -> Plan:
    """Puts them in the calendar; returns the same plan, on that calendar."""
    model, settings = plan.problem.model, load_settings(connection)
    # With several machines, the shifts are for this one alone.
    own = len(load_problems(connection)) > 1 or _has_own_extra(settings, model)
    _set_extra(connection, settings, model, own, plan.clock.calendar.extra)
    problem = plan.problem.with_extra(plan.added_shifts)
    return evaluate(problem, plan.schedule, plan.method, plan.figures.bound_hours)


def undo_adoption(database: Database, model: str) -> None:
    """Other changes to the calendar stay. The plan shown before comes back if it still fits."""
    with database.write(translatable("Undid adopted shifts"), model) as connection:
        saved, settings = undo.take(connection, SHIFTS, model), load_settings(connection)
        day = date.fromisoformat
        adopted = [Period(day(first), day(last), n) for first, last, n in saved["periods"]]
        extra = [period for period in settings.calendar_for(model).extra if period not in adopted]
        own = _has_own_extra(settings, model)
        _set_extra(connection, settings, model, own, extra)
        problem = load_problems(connection).get(model)
        if problem and inputs_digest(problem) == saved["inputs"]:
            _show(connection, plan_from_json(saved["plan"], problem, saved["method"]))


def _show(connection: DuckDBPyConnection, plan: Plan) -> None:
    """It takes the shown plan's place, on the floor too if that one is the plan of record."""
    record = plan_of_record(load_scenarios(connection), plan.problem.model)
    unstarted = load_production(connection).last_recorded(plan.problem.model) < plan.problem.start
    add_scenario(
        connection, plan, choose=True, publish=bool(record and record.chosen and unstarted)
    )


def _has_own_extra(settings: Settings, model: str) -> bool:
    return "extra" in settings.calendars.get(model, {})


def _set_extra(
    connection: DuckDBPyConnection,
    settings: Settings,
    model: str,
    own: bool,
    extra: Sequence[Period],
) -> None:
    if own:
        keys = {**settings.calendars.get(model, {}), "extra": tuple(extra)}
        if keys["extra"] == settings.calendar.extra:
            del keys["extra"]
        settings = replace(settings, calendars={**settings.calendars, model: keys})
    else:
        settings = replace(settings, calendar=replace(settings.calendar, extra=tuple(extra)))
    save_settings(connection, settings)
