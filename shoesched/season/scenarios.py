"""Trying plans, and keeping them."""

from collections.abc import Sequence
from dataclasses import replace

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr, translatable
from shoesched.domain.plan import Plan
from shoesched.planning.goals import GOALS, SHORTEST
from shoesched.planning.methods import BEST
from shoesched.season.state import Season, changing
from shoesched.store import scenarios
from shoesched.store.database import Database
from shoesched.store.scenarios import FOR_GOAL, WITH_SHIFTS, Scenario, add_scenario, new_scenario


def method_for(goal: str) -> str:
    """What the optimiser's plan for this goal is saved as."""
    return BEST if goal == SHORTEST.name else f"{BEST}{FOR_GOAL}{goal}"


def goal_of(method: str) -> str | None:
    return next((goal for goal in GOALS if method_for(goal) == method), None)


def scenario_for(season: Season, plan: Plan, method: str = "") -> Scenario:
    if plan.added_shifts:
        method = method or plan.method + WITH_SHIFTS
    elif plan.method == BEST:
        method = method or method_for(plan.problem.goal)
    return new_scenario(plan, season.ledger.made, method or plan.method)


def as_scenarios(
    season: Season, plans: Sequence[Plan], choose: Plan | None = None
) -> dict[Scenario, Plan]:
    """For plans that were made from this season."""
    return {replace(scenario_for(season, plan), chosen=plan is choose): plan for plan in plans}


def save_scenarios(database: Database, plans: dict[Scenario, Plan]) -> None:
    with database.write(None) as connection:
        for scenario, plan in plans.items():
            add_scenario(connection, scenario, plan)


def save_result(database: Database, plan: Plan, in_place_of: str = "", method: str = "") -> None:
    """Saves what a search found, unless the season has moved on while it ran."""
    with changing(database, None) as (connection, season):
        if season.problem(plan.problem.model) == plan.problem:
            shown = any(each.id == in_place_of and each.chosen for each in season.scenarios)
            scenario = scenario_for(season, plan, method)
            add_scenario(connection, replace(scenario, chosen=shown), plan)


def choose_scenario(database: Database, scenario: Scenario) -> None:
    with database.write(None) as connection:
        scenarios.choose(connection, scenario.id)


def keep_scenario(database: Database, scenario: Scenario, name: str) -> None:
    if not name.strip():
        raise InputError(tr("Give the scenario a name."))
    with database.write(translatable("Named a scenario"), name) as connection:
        scenarios.rename(connection, scenario.id, name.strip())


def delete_scenario(database: Database, scenario: Scenario) -> None:
    detail = scenario.name or scenario.method
    with database.write(translatable("Deleted a scenario"), detail) as connection:
        scenarios.delete(connection, scenario.id)
