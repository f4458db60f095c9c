"""The shifts to recommend for what a page is showing."""

from functools import lru_cache

from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.planning.goals import SHORTEST
from shoesched.planning.methods import BEST
from shoesched.planning.shifts.choice import cure
from shoesched.store.scenarios import WITH_SHIFTS
from shoesched.ui import session
from shoesched.ui.session import View

_cure = lru_cache(maxsize=32)(cure)


def sequences(view: View) -> list[Plan]:
    """The plan shown, and any that the optimiser has made for the fewest shifts."""
    saved = view.workspace.scenarios_of(view.problem.model)
    plans = [session.plan_of(each) for each in saved if each.method == BEST + WITH_SHIFTS]
    return [view.plan, *(plan for plan in plans if plan.problem == view.plan.problem)]


def recommendation(view: View) -> Plan:
    """Chosen afresh for each sequence, so that it follows the policy as it stands."""
    policy: Policy = view.workspace.settings.policy
    return SHORTEST.best_with_shifts(_cure(plan, policy) for plan in sequences(view))


def needs_decision(plan: Plan) -> bool:
    return bool(plan.figures.days_late or plan.added_shifts)
