"""The shifts to recommend. Everyone is given the same, from what the app's own search has saved."""

from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from shoesched.domain.plan import Plan
from shoesched.planning.goals import GOALS
from shoesched.planning.methods import BEST
from shoesched.planning.shifts.choice import cure, is_secure

if TYPE_CHECKING:
    from shoesched.season.state import Season

ADVICE_METHOD = f"{BEST}+shifts"
_cure = lru_cache(maxsize=32)(cure)


class Advice(NamedTuple):
    plan: Plan
    is_provisional: bool = False  # a sequence retimed, until the search has ended
    is_new_sequence: bool = False


def needs_decision(plan: Plan) -> bool:
    return bool(plan.added_shifts) or not is_secure(plan, plan.problem.policy)


def searched_plans(season: "Season", model: str) -> list[Plan]:
    """For the fewest shifts, from things as they now stand."""
    saved = (each for each in season.scenarios_of(model) if each.method == ADVICE_METHOD)
    plans, problem = map(season.plan, filter(season.is_current, saved)), season.problem(model)
    return [plan for plan in plans if problem and plan.problem.policy == problem.policy]


def advice_for(season: "Season", plan: Plan) -> Advice:
    """The shifts are chosen afresh for each sequence, so that they follow the policy as it is."""
    if not needs_decision(plan):
        return Advice(plan)
    policy, searched = season.settings.policy, searched_plans(season, plan.problem.model)
    retimed = _cure(plan, policy)
    options = [retimed, *(_cure(each, policy) for each in searched)]
    best = GOALS[policy.goal].best_with_shifts(options, policy)
    loses_pauses = not best.added_shifts and best.schedule.steps != plan.schedule.steps
    return Advice(best, not searched, best is not retimed or loses_pauses)
