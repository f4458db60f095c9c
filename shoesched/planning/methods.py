"""From a problem and a method's name to an evaluated plan."""

from collections.abc import Iterable

from shoesched.domain.evaluate import evaluate
from shoesched.domain.language import list_text, tr
from shoesched.domain.plan import Plan
from shoesched.domain.problem import Problem
from shoesched.planning.bounds import bound_hours
from shoesched.planning.packing import Packing
from shoesched.planning.simulations import SIMULATIONS, Recipe, Simulator

BEST = "best"
WITH_SHIFTS = "+shifts"  # after a method's name, for a saved plan that adds shifts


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
    return min(reversed(list(plans)), key=lambda plan: plan.rank)


def method_text(method: str) -> str:
    if method.endswith(WITH_SHIFTS):
        return tr("{name} · with added shifts", name=method_text(method.removesuffix(WITH_SHIFTS)))
    named = {
        BEST: tr("Best · optimised"),
        "sim1": tr("Simulation 1 · due-date order"),
        "sim2": tr("Simulation 2 · merged blocks"),
        "sim3": tr("Simulation 3 · moulds kept on"),
        "sim4": tr("Simulation 4 · idle arms filled"),
    }
    if method in named:
        return named[method]
    recipe = Recipe.of(method)
    parts = [tr("Merged blocks") if recipe.merge_blocks else tr("A block per group")]
    parts.append(list_text(map(packing_text, recipe.packings)))
    return " · ".join(parts + [tr("idle arms filled")] * recipe.fill_arms)


def packing_text(packing: Packing) -> str:
    return {
        Packing.LPT: tr("Longest first"),
        Packing.MULTIFIT: tr("MultiFit"),
        Packing.KEEP_ALL: tr("Keep all moulds"),
        Packing.KEEP_TOP: tr("Keep the top y"),
    }[packing]
