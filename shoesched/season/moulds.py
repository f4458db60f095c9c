"""The moulds to recommend. As with shifts, everyone is given what one search has saved."""

from dataclasses import replace

from shoesched.domain.errors import InputError
from shoesched.domain.plan import Plan
from shoesched.domain.problem import Problem
from shoesched.planning.buying import plans_with_moulds, sets_to_try, worth_buying
from shoesched.planning.limits import Budget
from shoesched.planning.methods import BEST, METHODS
from shoesched.planning.shifts.choice import cure
from shoesched.season.advice import searched_plans
from shoesched.season.scenarios import scenario_for
from shoesched.season.state import Season
from shoesched.store import scenarios
from shoesched.store.database import Database

USUAL_COUNT = 4


def search_moulds(
    database: Database, season: Season, plan: Plan, most: int, budget: Budget
) -> None:
    """`plan` is the one followed. Each count is given the shifts that it still needs."""
    model, policy = plan.problem.model, season.settings.policy
    known = [plan, *searched_plans(season, model)]
    problem, best = season.require_problem(model), METHODS[BEST]
    sets = sets_to_try(problem, most, policy)
    plans = plans_with_moulds(problem, sets, policy, best, budget, known, add_shifts=True)
    with database.for_trials.write(None) as connection:
        scenarios.delete_trials(connection, scenarios.MOULDS, model)
        for each in plans or [plan]:  # with none, it records that none would gain
            count = len(each.problem.added_moulds)
            scenario = scenario_for(season, each, f"{BEST}{scenarios.FOR_GOAL}{count}")
            scenarios.add_scenario(connection, replace(scenario, trial=scenarios.MOULDS), each)


def searched_moulds(season: Season, model: str) -> list[Plan]:
    """Empty unless they were planned from things as they now stand."""
    problem, delivery = season.require_problem(model), season.settings.policy.mould_delivery
    plans = [
        season.plan(each) for each in season.trials_of(scenarios.MOULDS) if each.model == model
    ]

    def is_current(planned: Problem) -> bool:
        try:
            with_moulds = problem.with_moulds(planned.added_moulds, delivery)
        except InputError:  # there are now too many for the arms
            return False
        return planned == with_moulds and (
            planned.policy == problem.policy or not planned.added_moulds
        )

    return [plan for plan in plans if is_current(plan.problem)]


def mould_options(season: Season, advised: Plan) -> list[Plan]:
    """`advised`, which buys none, then each count that gains. Empty until there is a search."""

    def work_out() -> list[Plan]:
        policy, found = season.settings.policy, searched_moulds(season, advised.problem.model)
        # The shifts follow the policy as it now is.
        cured = (cure(plan, policy) for plan in found if plan.problem.added_moulds)
        return worth_buying(advised, cured, policy) if found else []

    return season.once(("moulds", advised), work_out)
