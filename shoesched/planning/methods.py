"""The methods, in one table. The commands and the pages offer whatever is in it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from shoesched.domain.evaluate import evaluate
from shoesched.domain.language import list_text, tr, translatable
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.domain.problem import Problem
from shoesched.planning.bounds import bound_hours
from shoesched.planning.goals import GOALS
from shoesched.planning.limits import Limits, Watcher
from shoesched.planning.paper.backward_rule import backward_rule
from shoesched.planning.paper.packing import Packing
from shoesched.planning.paper.simulations import SIMULATIONS, Recipe, Simulator
from shoesched.planning.retime import with_shifts
from shoesched.planning.shifts.choice import cure

BEST = "best"


@dataclass(frozen=True)
class Method:
    title: str
    plan: Callable[[Problem, Limits, Watcher, Sequence[Plan]], Plan]  # may use the plans known
    plan_with_shifts: Callable[[Problem, Policy, Limits, Watcher, Sequence[Plan]], Plan]
    searches: bool = False  # so it takes time, and needs the compiled optimiser


def simulate(problem: Problem, methods: Iterable[str] = SIMULATIONS) -> list[Plan]:
    if not (methods := list(methods)):
        return []
    bound = bound_hours(problem)
    problem.clock.day_of(bound)  # refuses at once a book that no calendar could hold
    simulator = Simulator(problem)
    return [
        evaluate(problem, simulator.schedule(Recipe.of(method)), method, bound)
        for method in methods
    ]


def best_simulation(plans: Iterable[Plan]) -> Plan:
    """Of equal plans, the later simulation."""
    plans = list(plans)[::-1]
    return GOALS[plans[0].problem.goal].best(plans)


def _simulation(name: str, title: str) -> Method:
    def plan(problem: Problem, *_: object) -> Plan:
        return simulate(problem, [name])[0]

    def plan_with_shifts(problem: Problem, policy: Policy, *_: object) -> Plan:
        plain = plan(problem)
        if policy.confidence:  # the paper's rule knows of none
            return cure(plain, policy)
        return with_shifts(plain, backward_rule(plain))

    return Method(title, plan, plan_with_shifts)


# The search is imported only when it is used, because numba is slow to load.
def _optimise(problem: Problem, limits: Limits, watch: Watcher, known: Sequence[Plan]) -> Plan:
    from shoesched.planning.best import optimise

    return optimise(problem, limits, watch, known)


def _recommend(
    problem: Problem, policy: Policy, limits: Limits, watch: Watcher, known: Sequence[Plan]
) -> Plan:
    from shoesched.planning.shift_search import recommend

    return recommend(problem, policy, limits, watch, known)


METHODS = {
    "sim1": _simulation("sim1", translatable("Simulation 1 · due-date order")),
    "sim2": _simulation("sim2", translatable("Simulation 2 · merged blocks")),
    "sim3": _simulation("sim3", translatable("Simulation 3 · moulds kept on")),
    "sim4": _simulation("sim4", translatable("Simulation 4 · idle arms filled")),
    BEST: Method(translatable("Best · optimised"), _optimise, _recommend, searches=True),
}


def method_text(method: str) -> str:
    """Also for a mix of the paper's parts that is not in the table."""
    if method in METHODS:
        return tr(METHODS[method].title)
    recipe = Recipe.of(method)
    parts = [tr("Merged blocks") if recipe.merge_blocks else tr("A block per group")]
    parts.append(list_text(map(packing_text, recipe.packings)))
    return " · ".join(parts + [tr("idle arms filled")] * recipe.fill_arms)


def goal_title(goal: str) -> str:
    return f"{method_text(BEST)} · {tr(GOALS[goal].title)}"


def plan_title(plan: Plan) -> str:
    return goal_title(plan.problem.goal) if plan.method == BEST else method_text(plan.method)


def packing_text(packing: Packing) -> str:
    return {
        Packing.LPT: tr("Longest first"),
        Packing.MULTIFIT: tr("MultiFit"),
        Packing.KEEP_ALL: tr("Keep all moulds"),
        Packing.KEEP_TOP: tr("Keep the top y"),
    }[packing]
