"""The shifts to recommend. Everyone is given the same, from what the app's own search has saved."""

from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from shoesched.domain.plan import Plan
from shoesched.planning.goals import SHORTEST
from shoesched.planning.methods import BEST
from shoesched.planning.shifts.choice import cure

if TYPE_CHECKING:
    from shoesched.season.state import Season

ADVICE_METHOD = f"{BEST}+shifts"
_cure = lru_cache(maxsize=32)(cure)


class Advice(NamedTuple):
    plan: Plan
    is_provisional: bool = False  # a sequence retimed, until the search has ended
    is_new_sequence: bool = False


def needs_decision(plan: Plan) -> bool:
    return bool(plan.figures.days_late or plan.added_shifts)


def searched_plans(season: "Season", model: str) -> list[Plan]:
    """For the fewest shifts, from things as they now stand."""
    saved = (each for each in season.scenarios_of(model) if each.method == ADVICE_METHOD)
    return [season.plan(scenario) for scenario in saved if season.is_current(scenario)]


def advice_for(season: "Season", plan: Plan) -> Advice:
    """The shifts are chosen afresh for each sequence, so that they follow the policy as it is."""
    if not needs_decision(plan):
        return Advice(plan)
    policy, searched = season.settings.policy, searched_plans(season, plan.problem.model)
    retimed = _cure(plan, policy)
    best = SHORTEST.best_with_shifts([retimed, *(_cure(each, policy) for each in searched)])
    return Advice(best, not searched, best is not retimed)
